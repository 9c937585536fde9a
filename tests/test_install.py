"""Each way to install, outside the checkout, up to a notebook that draws a lattice."""

import json
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import nbformat
import pytest

from frontend import DIAMOND, notebook

KERNELSPEC = "share/jupyter/kernels/congrua"

# What is tested is the packaging, and optimising would take minutes for each way.
PROFILE = "first"


def call(*command, **options):
    run = subprocess.run(command, capture_output=True, text=True, **options)
    assert run.returncode == 0, run.stdout + run.stderr
    return run.stdout


class Machine:
    """A home, and a Python environment that has Jupyter, has no kernel, and is not activated."""

    def __init__(self, folder):
        self.home = folder
        self.prefix = folder / "an environment"
        self.python = self.prefix / "bin/python"
        venv.create(self.prefix, symlinks=True)
        (packages,) = self.prefix.glob("lib/python*/site-packages")
        (packages / "jupyter.pth").write_text(sysconfig.get_path("purelib"))

    def run(self, *command, **env):
        return call(*command, cwd=self.home, env={"HOME": str(self.home), "PATH": "", **env})

    def pip_install(self, requirement, env):
        call(self.python, "-m", "pip", "install", "--no-index", "--no-build-isolation",
             "--no-cache-dir", requirement, cwd=self.home, env=env)  # fmt: skip

    def kernelspec(self):
        listing = self.run(self.python, "-m", "jupyter_client.kernelspecapp", "list", "--json")
        return Path(json.loads(listing)["kernelspecs"]["congrua"]["resource_dir"])

    def draws_a_lattice(self):
        path = self.home / "lattice.ipynb"
        nbformat.write(notebook(DIAMOND), path)
        self.run(self.python, "-m", "nbconvert", "--execute", "--inplace", path)
        (output,) = nbformat.read(path, 4).cells[0].outputs
        return (
            "<svg" in output.data["image/svg+xml"] and (self.kernelspec() / "logo-svg.svg").exists()
        )


@pytest.fixture
def machine(tmp_path):
    return Machine(tmp_path)


@pytest.fixture
def lone_binary(binary, tmp_path):
    return shutil.copy(binary, tmp_path / "congrua")


@pytest.mark.parametrize(
    "flags", [[], ["--user"], ["--sys-prefix"], ["--prefix", "an environment"]]
)
def test_a_binary_alone_installs_itself(machine, lone_binary, flags):
    machine.run(lone_binary, "install", *flags, PATH=str(machine.python.parent))
    assert machine.kernelspec().is_relative_to(machine.prefix) == ("prefix" in str(flags))
    assert machine.kernelspec().is_relative_to(machine.home)
    assert machine.draws_a_lattice()


@pytest.mark.parametrize(
    ("flag", "variable", "place"),
    [
        ("--user", "JUPYTER_DATA_DIR", "kernels/congrua"),
        ("--sys-prefix", "VIRTUAL_ENV", KERNELSPEC),
        ("--sys-prefix", "CONDA_PREFIX", KERNELSPEC),
    ],
)
def test_install_follows_the_environment(binary, tmp_path, flag, variable, place):
    call(binary, "install", flag, env={variable: str(tmp_path), "HOME": str(tmp_path)})
    assert json.loads((tmp_path / place / "kernel.json").read_text())["argv"][0] == str(binary)


def test_install_names_the_place_that_it_cannot_write(binary, tmp_path):
    (file := tmp_path / "file").touch()
    run = subprocess.run([binary, "install", "--prefix", file], capture_output=True, text=True)
    assert run.returncode == 1
    assert f"cannot write {file}" in run.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="ldd is Linux's")
def test_the_binary_needs_only_the_c_library(binary):
    libraries = set(re.findall(r"^\s*(lib\w+)\.so", call("ldd", binary), re.MULTILINE))
    assert {"libc"} <= libraries <= {"libc", "libm", "libdl", "libpthread", "librt", "libutil"}


@pytest.fixture(scope="module")
def build_env(root):
    """The builds share a directory, but not the checkout's: they move the binary out of it."""
    return {
        **os.environ,
        "CARGO_TARGET_DIR": str(root / "target/install"),
        "PATH": sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"],
        "MATURIN_PEP517_ARGS": f"--profile {PROFILE}",
    }


@pytest.fixture(scope="module")
def repository(root, tmp_path_factory):
    """The URL of a repository that holds the checkout as it stands, committed or not."""
    folder = tmp_path_factory.mktemp("repository")
    git = ["git", f"--git-dir={folder}", f"--work-tree={root}"]
    call("git", "init", "--bare", folder)
    call(*git, "add", "--all", cwd=root)
    author = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
    call(*git, *author, "commit", "--no-gpg-sign", "--no-verify", "--message", "Snapshot")
    return folder.as_uri()


@pytest.fixture(scope="module")
def wheel(root, build_env, tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    call(root / "python/build-wheel", "--profile", PROFILE, "--out", folder, env=build_env)
    (wheel,) = folder.glob("*.whl")
    return wheel


@pytest.mark.install
def test_pip_installs_a_wheel(machine, wheel, build_env):
    assert "-abi3-" in wheel.name
    assert sys.platform != "linux" or "manylinux_2_17" in wheel.name
    machine.pip_install(wheel, build_env)
    assert machine.kernelspec() == machine.prefix / KERNELSPEC
    assert machine.draws_a_lattice()
    assert str(machine.prefix) in machine.run(
        machine.python, "-c", "import congrua; print(congrua)"
    )
    code = (
        "import papermill.translators as t; print(t.translate_parameters('congrua', '', {'n': 4}))"
    )
    assert "n := 4" in machine.run(machine.python, "-c", code)


@pytest.mark.install
def test_the_installed_wheel_passes_pythons_tests(machine, root, wheel, build_env):
    machine.pip_install(wheel, build_env)
    shutil.copytree(root / "tests/installed", machine.home / "tests")
    shutil.copy(root / "docs/python.md", machine.home / "tests")
    machine.run(machine.python, "-m", "pytest", "-p", "no:cacheprovider", "tests")


@pytest.mark.install
@pytest.mark.parametrize("source", ["git", "sdist"])
def test_pip_installs_from_source(machine, root, repository, build_env, source):
    requirement = f"git+{repository}"
    if source == "sdist":
        call("maturin", "sdist", "--out", machine.home, cwd=root, env=build_env)
        (requirement,) = machine.home.glob("*.tar.gz")
    machine.pip_install(requirement, build_env)
    assert machine.kernelspec() == machine.prefix / KERNELSPEC
    assert machine.draws_a_lattice()
    code = "from congrua import *; print(size(Con(cyclic_group(6))))"
    assert machine.run(machine.python, "-c", code) == "4\n"


@pytest.mark.install
def test_cargo_installs_from_git(machine, repository, build_env):
    # Cargo takes what it has built from git as unchanged, even if that was an earlier run's code.
    for built in Path(build_env["CARGO_TARGET_DIR"], PROFILE).glob(".fingerprint/congrua-*"):
        shutil.rmtree(built)
    call("cargo", "install", "--git", repository, "congrua", "--locked", "--profile", PROFILE,
         "--root", machine.home, cwd=machine.home, env=build_env)  # fmt: skip
    machine.run(machine.home / "bin/congrua", "install")
    assert machine.draws_a_lattice()
