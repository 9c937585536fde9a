"""The kernel in Chromium beside the binary on one thread, on the rows about congruences."""

import argparse
import base64
import re
import shutil
import statistics
import tempfile
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

import lite
from cases import TABLES, Case
from compare import duration, heading, row, times
from programs import Programs

ROOT = Path(__file__).resolve().parent.parent

# A quick question is repeated until the binary takes this many seconds.
SECONDS = 0.3

UPLOAD = """([path, content]) =>
  jupyterapp.serviceManager.contents.save(path, { type: "file", format: "base64", content })"""


def measure(case: Case, programs: Programs, browser: Browser, url: str) -> None:
    def natively(code: str) -> tuple[str, float]:
        run = programs.once([programs.build / "congrua", "run", "--threads", "1", "-e", code])
        return run.output, run.seconds

    def in_browser(code: str) -> tuple[str, float]:
        reply, published, seconds = kernel.run(code)
        if reply["status"] != "ok":
            raise SystemExit(f"{case.name}: {reply['evalue']}")
        return published[-1]["content"].get("data", {}).get("text/plain", ""), seconds

    def repeated(rounds: int) -> str:
        return f"for round in [1..{rounds}] {{ answer := {case.code} }}"

    programs.prepare(case.setup)
    with browser.new_page() as page:
        lite.visit(page, url + "repl/index.html?kernel=congrua")
        if case.setup:
            content = base64.b64encode((programs.folder / "A.g").read_bytes()).decode()
            page.evaluate(UPLOAD, ["A.g", content])
        kernel = lite.Kernel(page)
        (answer, once), (theirs, first) = natively(case.code), in_browser(case.code)
        if answer != theirs:
            raise SystemExit(f"{case.name}: {answer}, but in the browser {theirs}")
        rounds = 1
        while once < SECONDS and natively(repeated(rounds))[1] < SECONDS:
            rounds *= 2
        loop = repeated(rounds)
        pairs = [(once, first)]
        if once < 5:
            pairs = [(natively(loop)[1] / rounds, in_browser(loop)[1] / rounds) for _ in range(3)]
    ratio = statistics.median(slow / quick for quick, slow in pairs)
    quick, slow = next(pair for pair in pairs if pair[1] / pair[0] == ratio)
    row(case.name, duration(quick), duration(slow), times(ratio), duration(first))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="?", default="", help="a pattern for a table or a row")
    parser.add_argument("--build", type=Path, default=ROOT / "target/release")
    parser.add_argument("--site", type=Path, default=ROOT / "target/site")
    arguments = parser.parse_args()
    (kernel,) = arguments.site.glob("extensions/congrua/*/congrua.wasm.gz")
    print(f"The kernel is {kernel.stat().st_size / 1e6:.2f} MB with gzip.")
    heading("In the browser", "work", "binary", "browser", "ratio", "first cell")
    with (
        tempfile.TemporaryDirectory() as folder,
        lite.serving(arguments.site) as url,
        sync_playwright() as playwright,
    ):
        programs = Programs(arguments.build, Path(folder), "", "", "", "")
        chromium = shutil.which("chromium") or shutil.which("google-chrome")
        browser = playwright.chromium.launch(executable_path=chromium, args=lite.OFFLINE)
        for title, cases in TABLES.items():
            for case in cases:
                name = f"{title} {case.name}"
                if "congruences" in name.lower() and re.search(arguments.only, name, re.IGNORECASE):
                    measure(case, programs, browser, url)


if __name__ == "__main__":
    main()
