"""Fixtures for the tests that drive the real binary."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from frontend import PATIENCE, Kernel
from lite import OFFLINE

ROOT = Path(__file__).resolve().parent.parent


@pytest.fixture(scope="session")
def root():
    """The top of the checkout."""
    return ROOT


@pytest.fixture(scope="session")
def binary():
    """The binary that CONGRUA_BINARY names, or else the release build."""
    path = Path(os.environ.get("CONGRUA_BINARY", ROOT / "target/release/congrua")).resolve()
    if not path.is_file():
        pytest.fail(f"{path} is missing: run `cargo build --release`, or set CONGRUA_BINARY")
    return path


@pytest.fixture(scope="session")
def kernelspec(binary, tmp_path_factory):
    """Registers the binary as the kernel `congrua`, in a Jupyter home of the tests' own."""
    home = tmp_path_factory.mktemp("jupyter")
    subprocess.run([binary, "install", "--prefix", home], check=True, capture_output=True)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("JUPYTER_PATH", str(home / "share/jupyter"))
        for kind in ("CONFIG", "DATA", "RUNTIME"):
            patch.setenv(f"JUPYTER_{kind}_DIR", str(home / kind.lower()))
        yield "congrua"


@pytest.fixture
def kernel(kernelspec, tmp_path):
    """A new kernel that works in `tmp_path`, with one client."""
    with Kernel(tmp_path) as kernel:
        yield kernel


@pytest.fixture
def client(kernel):
    return kernel.client


@pytest.fixture(scope="session")
def give_up():
    """Skips a test for want of a tool, but fails it in CI."""
    return pytest.fail if os.environ.get("CI") == "true" else pytest.skip


@pytest.fixture(scope="session")
def program(give_up):
    """Finds a program under any of its names."""

    def find(*names):
        for path in filter(None, map(shutil.which, names)):
            return path
        give_up(f"{names[0]} is not on the PATH")

    return find


@pytest.fixture(scope="module")
def browser(program):
    chromium = program("chromium", "chromium-browser", "google-chrome")
    expect.set_options(timeout=PATIENCE * 1000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=OFFLINE)
