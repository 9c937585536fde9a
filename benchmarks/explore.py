"""Measures how smoothly `explore` follows a reader in headless Chromium, on large lattices."""

import argparse
import math
import shutil
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

LATTICES = ["Sub(symmetric_group(6))", "boolean_lattice(11)", "Con(null_semigroup(8))"]
STEPS = 60
# Notes the time of every frame.
PROBE = """
window.frameTimes = [];
const tick = () => { frameTimes.push(performance.now()); requestAnimationFrame(tick); };
requestAnimationFrame(tick);
"""


def point(page: Page) -> None:
    for step in range(STEPS):
        page.mouse.move(200 + 8 * step, 420 + 150 * math.sin(step / 6))


def zoom(page: Page) -> None:
    page.mouse.move(450, 420)
    for step in range(STEPS):
        page.mouse.wheel(0, -50 if step < 0.6 * STEPS else 50)


def pan(page: Page) -> None:
    page.mouse.move(450, 420)
    page.mouse.down()
    point(page)
    page.mouse.up()


def choose(page: Page) -> None:
    """Chooses nodes all over the whole lattice, which lights and redraws all of it."""
    page.keyboard.press("0")
    for key in ["ArrowUp", "Enter"] * 6:
        page.keyboard.press(key)
        settle(page)


def settle(page: Page) -> None:
    page.evaluate("new Promise(requestAnimationFrame)")
    page.wait_for_selector(".stage[aria-busy=false]")


def frames(page: Page, action: Callable[[Page], None]) -> str:
    """The median, the 95th percentile and the longest of the frames, until all is drawn again."""
    page.evaluate("frameTimes.length = 0")
    action(page)
    settle(page)
    times = page.evaluate("frameTimes.slice(1).map((time, at) => time - frameTimes[at])")
    late = statistics.quantiles(times, n=20, method="inclusive")[-1]
    return f"{statistics.median(times):.0f}, {late:.0f}, {max(times):.0f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", nargs="?", type=Path, default=Path("target/release/congrua"))
    binary = parser.parse_args().binary.resolve()
    actions = [point, zoom, pan, choose]
    print("Frames in ms: median, 95th percentile, longest.\n")
    print(
        "| lattice | nodes | save | file | open | " + " | ".join(a.__name__ for a in actions), "|"
    )
    print("|---" * (5 + len(actions)) + "|")
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        chromium = shutil.which("chromium") or shutil.which("google-chrome")
        browser = playwright.chromium.launch(executable_path=chromium)
        file = Path(folder, "page.html")
        for lattice in LATTICES:
            start = time.perf_counter()
            code = f'L := {lattice}\nsave(L, "{file}")\nsize(L)'
            size = int(subprocess.check_output([binary, "run", "-e", code]))
            saved = time.perf_counter() - start
            page = browser.new_page(viewport={"width": 1280, "height": 800})
            page.goto(file.as_uri())
            settle(page)
            opened = page.evaluate("performance.now()")
            page.evaluate(PROBE)
            cells = [f"`{lattice}`", f"{size:,}", f"{saved:.2f} s"]
            cells += [f"{file.stat().st_size / 1e6:.1f} MB", f"{opened / 1000:.2f} s"]
            print("|", " | ".join(cells + [frames(page, action) for action in actions]), "|")
            page.close()


if __name__ == "__main__":
    main()
