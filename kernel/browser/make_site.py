"""Builds a static site on which Congrua's notebooks run in the visitor's browser."""

import argparse
import gzip
import hashlib
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
OURS = ["tour.ipynb", "research.ipynb", "variety.ipynb", "polin.ua", "ring.ua", "classroom"]
SECRETS = ["BEGIN SOLUTION", "BEGIN HIDDEN TESTS"]


def run(*command: str | Path, folder: Path) -> None:
    """Runs a tool, and shows what it has said only if it fails."""
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    if done.returncode:
        raise SystemExit(f"{done.stdout}{done.stderr}{command[0]} {command[2]} failed")


def write_json(path: Path, content: object) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(content))


def add(source: Path, target: Path) -> None:
    """Copies a file or a folder. Of an nbgrader course, it copies only the students' sheets."""
    if (source / "nbgrader_config.py").exists():
        add_course(source, target)
    elif source.is_dir():
        target.mkdir(exist_ok=True)
        for inner in source.iterdir():
            if not inner.name.startswith(".") and not (inner / "jupyter-lite.json").exists():
                add(inner, target / inner.name)
    elif source.suffix == ".ipynb" and any(
        word.encode() in source.read_bytes() for word in SECRETS
    ):
        raise SystemExit(
            f"{source} holds solutions; give its course's folder, or its released form"
        )
    else:
        shutil.copyfile(source, target)


def add_course(course: Path, target: Path) -> None:
    with tempfile.TemporaryDirectory() as name:
        copy = Path(name)
        shutil.copy(course / "nbgrader_config.py", copy)
        shutil.copytree(course / "source", copy / "source")
        # The configuration may name the real course, whose files must stay as they are.
        root = f"--CourseDirectory.root={copy}"
        run(
            sys.executable,
            "-m",
            "nbgrader",
            "generate_assignment",
            "*",
            "--no-db",
            root,
            folder=copy,
        )
        shutil.copytree(copy / "release", target, dirs_exist_ok=True)


def make_extension(folder: Path) -> None:
    """The files stand under their digest, so that no browser mixes old ones with new."""
    files = folder / "static"
    shutil.copytree(HERE / "extension", files)
    for logo in ROOT.glob("kernelspec/logo-*"):
        shutil.copy(logo, files)
    if subprocess.run([HERE / "build", files]).returncode:
        raise SystemExit("the kernel could not be built")
    kernel = files / "congrua_bg.wasm"
    (files / "congrua.wasm.gz").write_bytes(gzip.compress(kernel.read_bytes(), mtime=0))
    kernel.unlink()
    content = b"".join(file.read_bytes() for file in sorted(files.iterdir()))
    digest = hashlib.sha256(content).hexdigest()[:16]
    files.rename(folder / digest)
    build = {"load": f"{digest}/entry.js", "extension": "./extension"}
    package = {"name": "congrua", "version": "1.0.0", "jupyterlab": {"_build": build}}
    write_json(folder / "package.json", package)


def open_at_first(notebook: str, project: Path) -> None:
    """A first visit shows this notebook. A later one shows what the visitor had open."""
    tab = f"notebook:{notebook}"
    main = {"dock": {"type": "tab-area", "currentIndex": 0, "widgets": [tab]}, "current": tab}
    left = {"collapsed": False, "visible": True, "current": "filebrowser"}
    layout = {"main": main, "left": left, "relativeSizes": [0.2, 0.8, 0]}
    data = {
        "layout-restorer:data": layout,
        tab: {"data": {"path": notebook, "factory": "Notebook"}},
    }
    workspace = {"data": data, "metadata": {"id": "default"}}
    write_json(project / "workspaces/default.jupyterlab-workspace", workspace)


def build(sources: list[Path], project: Path) -> Path:
    (files := project / "files").mkdir()
    for source in sources:
        add(source, files / source.name)
    if notebooks := [source.name for source in sources if source.suffix == ".ipynb"]:
        open_at_first(notebooks[0], project)
    make_extension(project / "congrua")
    settings = {"appName": "Congrua", "defaultKernelName": "congrua", "exposeAppInBrowser": True}
    write_json(project / "jupyter-lite.json", {"jupyter-config-data": settings})
    options = {
        "federated_extensions": [str(project / "congrua")],
        "ignore_sys_prefix": True,
        "no_sourcemaps": True,
        # JupyterLite leaves out names such as lib/ and dist/ unless it is told otherwise.
        "ignore_contents": [],
    }
    write_json(project / "jupyter_lite_config.json", {"LiteBuildConfig": options})
    run(sys.executable, "-m", "jupyterlite_core", "build", folder=project)
    return project / "_output"


def main() -> None:
    parser = argparse.ArgumentParser(prog="notebooks/site", description=__doc__)
    parser.add_argument("paths", nargs="*", type=Path, help="notebooks, files and folders to add")
    parser.add_argument("--only", action="store_true", help="leave out the tour and our sheets")
    parser.add_argument("--out", type=Path, metavar="FOLDER", help="[default: target/site]")
    arguments = parser.parse_args()
    out = (
        arguments.out or Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target"), "site")
    ).resolve()
    if (
        out.exists()
        and not (out / "extensions/congrua").exists()
        and (out.is_file() or any(out.iterdir()))
    ):
        parser.error(f"{out} holds something that is no earlier site, and would be replaced")
    sources = [] if arguments.only else [ROOT / "notebooks" / name for name in OURS]
    for path in arguments.paths:
        if not path.exists():
            parser.error(f"there is no {path}")
        if (path := path.resolve()).name in [source.name for source in sources]:
            parser.error(f"two things would be called {path.name}; --only leaves ours out")
        sources.append(path)
    with tempfile.TemporaryDirectory() as project:
        site = build(sources, Path(project))
        # What is hidden, such as the .git of a published site, stays.
        for old in out.glob("[!.]*"):
            shutil.rmtree(old) if old.is_dir() and not old.is_symlink() else old.unlink()
        shutil.copytree(site, out, dirs_exist_ok=True)
    print(f"The site is in {out}. To try it: python3 -m http.server --directory {out}")


if __name__ == "__main__":
    main()
