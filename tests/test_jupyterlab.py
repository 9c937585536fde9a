"""JupyterLab in headless Chromium, used as a person would."""

import json
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from jupyter_core.paths import jupyter_runtime_dir
from playwright.sync_api import expect

from frontend import DIAMOND, ENDLESS, PATIENCE, eventually, notebook, saved_outputs

DIAGRAM = ".jp-OutputArea-output img"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("lab")


@pytest.fixture(scope="module")
def server(browser, kernelspec, folder):
    """What a running JupyterLab records of itself: its URL and its token."""
    command = [sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root", "--ip=127.0.0.1"]
    command += ["--LabApp.news_url=", "--LabApp.extension_manager=readonly"]
    command += ["--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"]
    with subprocess.Popen(command, cwd=folder) as lab:
        try:
            record = Path(jupyter_runtime_dir(), f"jpserver-{lab.pid}.json")
            yield json.loads(eventually(lambda: record.exists() and record.read_text()))
        finally:
            lab.terminate()


@pytest.fixture
def open_notebook(browser, server, folder, request):
    """Saves a notebook, and opens it in a page of its own with the kernel at rest."""
    page = browser.new_page(viewport={"width": 1200, "height": 1000})
    page.set_default_timeout(PATIENCE * 1000)

    def open_(content):
        name = request.node.name
        nbformat.write(content, folder / f"{name}.ipynb")
        page.goto(f"{server['url']}lab/workspaces/{name}/tree/{name}.ipynb?token={server['token']}")
        expect(page.get_by_text("Congrua | Idle")).to_be_visible()
        return page

    yield open_
    page.close()


def type_into(page, index, code):
    cell = page.locator(".jp-Notebook:visible .jp-CodeCell").nth(index)
    cell.locator(".cm-content").click()
    page.keyboard.insert_text(code)
    return cell


def test_a_session_at_the_keyboard(open_notebook, folder):
    page = open_notebook(notebook(""))

    cell = type_into(page, 0, f"L := {DIAMOND}  # five congruences\nL")
    page.keyboard.press("Shift+Enter")
    expect(cell.locator(DIAGRAM)).to_be_visible()
    comment = cell.locator(".cm-line > span", has_text="# five congruences")
    expect(comment).to_have_css("font-style", "italic")

    cell = type_into(page, 1, '"𝔸θ";; is_monoli')
    page.keyboard.press("Tab")
    expect(page.locator(".jp-Completer-item")).to_contain_text(["is_monolithic"])
    page.keyboard.press("Enter")
    expect(cell.locator(".cm-content")).to_have_text('"𝔸θ";; is_monolithic')
    page.keyboard.press("Shift+Tab")
    expect(page.locator(".jp-Tooltip")).to_contain_text("is_monolithic(")
    page.keyboard.press("Escape")
    cell.locator(".cm-content").click()
    page.keyboard.press("Shift+Enter")

    cell = type_into(page, 2, f"print(size(L))\n{ENDLESS}")
    page.keyboard.press("Shift+Enter")
    expect(cell.locator("progress")).to_be_visible()
    page.locator("[data-command='notebook:interrupt-kernel']").first.click()
    expect(cell.locator(".jp-OutputArea")).to_contain_text("interrupted")

    page.keyboard.press("ControlOrMeta+s")
    (path,) = folder.glob("*keyboard.ipynb")
    saved = eventually(lambda: "interrupted" in (text := path.read_text()) and text)
    printed, error = nbformat.reads(saved, 4).cells[2].outputs
    assert (printed.text, error.ename) == ("5\n", "KeyboardInterrupt")


def test_a_result_survives_a_reload_during_its_cell(open_notebook, folder):
    """The cell waits for a file, so that it ends only once the page has been loaded again."""
    gate = folder / "gate.txt"
    gate.write_text("shut")
    page = open_notebook(notebook('while lines("gate.txt") = ["shut"] { }\n6 * 7', "", ""))
    cells = page.locator(".jp-Notebook .jp-CodeCell")
    cells.first.locator(".cm-content").click()
    page.keyboard.press("Shift+Enter")
    expect(cells.first.locator(".jp-OutputArea")).to_contain_text("so far")

    page.on("dialog", lambda dialog: dialog.accept())
    page.reload()
    expect(cells).to_have_count(3)
    gate.write_text("open")
    expect(page.get_by_text("Congrua | Idle")).to_be_visible()
    for index, code, shown in [(1, "_ + 1", "43"), (2, "[Out[1], _]", "[42, 43]")]:
        cell = type_into(page, index, code)
        page.keyboard.press("Shift+Enter")
        expect(cell.locator(".jp-OutputArea-output")).to_have_text(shown)


def test_the_sanitised_export_shows_no_markup_as_text(browser, server, folder):
    cells = ["cyclic_group(3)", "tally([7, 7, 8])", DIAMOND, f"explore({DIAMOND})"]
    sent = notebook(*cells)
    for cell, outputs in zip(sent.cells, saved_outputs(*cells), strict=True):
        cell.outputs = outputs
    nbformat.write(sent, folder / "export.ipynb")
    page = browser.new_page()
    # The export asks for MathJax and the like, which it does not need here.
    page.route(lambda url: not url.startswith(server["url"]), lambda route: route.abort())
    address = f"{server['url']}nbconvert/html/export.ipynb"
    page.goto(f"{address}?sanitize_html=true&token={server['token']}")
    outputs = page.locator(".jp-OutputArea-output")
    expect(outputs).to_have_count(4)
    expect(outputs.nth(0).locator("tr").first.locator("td > b")).to_have_text(["*", "0", "1", "2"])
    expect(outputs.nth(1).locator("td")).to_have_text(["value", "count", "7", "2", "8", "1"])
    assert outputs.nth(2).locator("img").evaluate("image => image.naturalWidth") > 0
    assert all("<" not in text and len(text) < 500 for text in outputs.all_inner_texts())
    page.close()


def test_a_diagram_shows_in_a_notebook_that_is_not_trusted(open_notebook):
    sent = notebook(DIAMOND)
    (sent.cells[0].outputs,) = saved_outputs(DIAMOND)
    diagram = open_notebook(sent).locator(DIAGRAM)
    expect(diagram).to_be_visible()
    assert diagram.get_attribute("src").startswith("data:image/png")
    assert diagram.evaluate("image => image.naturalWidth") > 0
