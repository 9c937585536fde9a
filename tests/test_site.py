"""The static site in Chromium, served with no special headers: the kernel in WebAssembly."""

import csv
import json
import re
import shutil
import subprocess
import sys

import nbformat
import pytest
from playwright.sync_api import expect

import lite
from frontend import DIAMOND, ENDLESS, PATIENCE, Answer, Kernel, eventually, notebook
from test_jupyterlab import DIAGRAM, type_into

READ = """async path =>
  JSON.stringify(await jupyterapp.serviceManager.contents.get(path, { content: true }))"""


def make_site(root, *arguments):
    command = [root / "notebooks/site", *arguments]
    return subprocess.run(command, capture_output=True, text=True)


@pytest.fixture(scope="module")
def url(root, browser, give_up, tmp_path_factory):
    """The site, with a lecturer's own folder on it."""
    folder = tmp_path_factory.mktemp("host")
    (own := folder / "week 1").mkdir()
    nbformat.write(notebook("", "", ""), own / "blank.ipynb")
    (own / "parity.csv").write_text("+,even,odd\neven,even,odd\nodd,odd,even")
    run = make_site(root, own, "--out", folder / "site")
    if "install rustup or micromamba" in run.stderr:
        give_up(run.stderr)
    assert run.returncode == 0, run.stderr
    with lite.serving(folder / "site") as url:
        yield url


@pytest.fixture
def page(browser, url):
    """A visitor without service workers, as without HTTPS. Nothing may come from elsewhere."""
    requests = []
    with browser.new_context(service_workers="block") as context:
        context.set_default_timeout(PATIENCE * 1000)
        context.on("request", lambda request: requests.append(request.url))
        yield context.new_page()
    assert [each for each in requests if not each.startswith((url, "blob:", "data:"))] == []


class Session(lite.Kernel):
    def answer(self):
        return Answer(*super().answer()[:2])


@pytest.fixture
def session(page, url):
    lite.visit(page, url + "repl/index.html?kernel=congrua")
    return Session(page)


def open_notebook(page, address):
    page.goto(address)
    expect(page.get_by_text("Congrua | Idle")).to_be_visible()
    return page.locator(".jp-Notebook:visible .jp-CodeCell")


def run_all_and_save(page, path):
    for command in ["notebook:clear-all-cell-outputs", "notebook:run-all-cells", "docmanager:save"]:
        page.evaluate("async name => { await jupyterapp.commands.execute(name); }", command)
    return nbformat.reads(json.dumps(json.loads(page.evaluate(READ, path))["content"]), 4)


def outputs(answer):
    """What a notebook would save, however the text was cut into batches."""
    saved = []
    for message in answer.published:
        kind, content = message["msg_type"], message["content"]
        if kind == "clear_output":
            saved.clear()
        elif kind == "stream" and saved and saved[-1][0] == kind:
            saved[-1][1]["text"] += content["text"]
        elif kind != "execute_input" and not content.get("transient"):
            saved.append((kind, dict(content)))
    return saved


def test_the_tour_opens_and_gives_its_saved_outputs(root, page, url):
    open_notebook(page, url)
    fresh = run_all_and_save(page, "tour.ipynb")
    for before, after in zip(
        nbformat.read(root / "notebooks/tour.ipynb", 4).cells, fresh.cells, strict=True
    ):
        assert after.get("outputs") == before.get("outputs")
    assert fresh.metadata.kernelspec.name == fresh.metadata.language_info.name == "congrua"


def test_a_long_cell_is_stopped_and_the_bindings_stay(page, url):
    cells = open_notebook(page, url + "lab/index.html?path=week 1/blank.ipynb")
    cell = type_into(page, 0, f'L := {DIAMOND}\nprint(size(load("parity.csv")))\n{ENDLESS}')
    page.keyboard.press("Shift+Enter")
    expect(cell.locator("progress")).to_be_visible()
    # The page answers meanwhile.
    type_into(page, 1, "L")
    page.locator("[data-command='notebook:interrupt-kernel']:visible").click()
    expect(cell.locator(".jp-OutputArea-output")).to_contain_text(["2", "was interrupted"])
    expect(cell.locator("progress")).to_have_count(0)
    cells.nth(1).locator(".cm-content").click()
    page.keyboard.press("Shift+Enter")
    expect(cells.nth(1).locator(DIAGRAM)).to_be_visible()


def test_an_error_stops_the_cells_behind_it_and_each_is_answered(session):
    script = """kernel => Promise.all(["n := 1", "Con(n)", "n := 2"].map(
      code => kernel.requestExecute({ code, stop_on_error: true }).done.then(m => m.content.status)
    ))"""
    assert session.connection.evaluate(script) == ["ok", "error", "aborted"]
    assert session.run("n").result == "1"


def test_a_cell_that_answers_an_error_runs(session):
    script = """kernel => new Promise(done => {
      kernel.requestExecute({ code: "Con(1)", stop_on_error: true }).onIOPub = ({ header }) => {
        if (header.msg_type === "error") done(kernel.requestExecute({ code: "1" }).done);
      };
    }).then(reply => reply.content.status)"""
    assert session.connection.evaluate(script) == "ok"


def interrupt_once_the_bar_shows(session, code):
    session.begin(code)
    has_bar = "kernel => kernel.published.some(({ content }) => content.transient?.display_id)"
    eventually(lambda: session.connection.evaluate(has_bar))
    session.call("interrupt")
    return session.answer()


def test_a_search_reports_its_progress_and_is_stopped(session):
    answer = interrupt_once_the_bar_shows(session, "n := 9; count(models(Semigroups, n))")
    assert re.search(r"\d s", answer.contents("display_data")[0]["data"]["text/plain"])
    assert answer.reply["ename"] == "KeyboardInterrupt"
    assert session.run("n").result == "9"


def test_a_cell_that_cannot_be_asked_to_stop_says_that_the_bindings_are_gone(page, session):
    page.evaluate("() => { URL.revokeObjectURL = () => {}; }")
    answer = interrupt_once_the_bar_shows(session, f"n := 9; print(n); {ENDLESS}")
    (_, printed), (_, error) = outputs(answer)
    assert (printed["text"], error["ename"]) == ("9\n", "KeyboardInterrupt")
    assert "all bindings are gone" in error["evalue"]
    after = session.run("n").reply
    assert (after["status"], after["execution_count"]) == ("error", 2)


@pytest.mark.parametrize(
    ("code", "name", "words"),
    [
        ("f := n -> 1 + f(n + 1); f(0)", "LimitError", "nested deeper"),
        ("list([1..10^9])", "MemoryError", "memory budget"),
        ("xs := [[1..9] + [n] for n in [1..10^9]]", "MemoryError", "memory budget"),
    ],
)
def test_running_out_is_an_error_that_keeps_the_bindings(session, code, name, words):
    session.run("A := cyclic_group(6)")
    for count in (2, 4):
        reply = session.run(code).reply
        assert (reply["ename"], reply["execution_count"]) == (name, count)
        assert words in reply["evalue"]
        assert session.run("[size(Con(A)) for i in [1, 2]]").result == "[4, 4]"


def test_integers_are_not_cut_to_32_bits(session):
    assert session.run("size([1..10^12])").result == str(10**12)
    for code in ["[7, 8][2^32 + 1]", "Con(cyclic_group(2))[2^32 + 1]", "cyclic_group(2^32 + 2)"]:
        assert session.run(code).reply["status"] == "error"


def test_files_are_those_that_the_page_shows(page, session):
    assert session.run('size(load("week 1/../ring.ua"))').result == "12"
    session.run('save("θ", "week 1/note.txt"); save(cyclic_group(3), "c3.xlsx")')
    assert json.loads(page.evaluate(READ, "week 1/note.txt"))["size"] == len("θ".encode())
    assert Session(page).run('load("c3.xlsx") = cyclic_group(3)').result == "true"

    # Another tab of the same site edits the file.
    lite.visit(other := page.context.new_page(), page.url)
    edit = """jupyterapp.serviceManager.contents.save("week 1/note.txt",
      { type: "file", format: "text", content: "φ" })"""
    other.evaluate(edit)
    eventually(lambda: session.run('lines("week 1/note.txt")').result == '["φ"]')

    assert 'did you mean "ring.ua"' in session.run('load("rnig.ua")').reply["evalue"]
    assert "folder does not exist" in session.run('save("", "no/a.txt")').reply["evalue"]
    assert "it is a folder" in session.run('save("", "classroom")').reply["evalue"]
    code = 'load("week 1/pa'
    reply = session.call("requestComplete", code=code, cursor_pos=len(code))
    assert reply["matches"] == ["parity.csv"]


def test_a_file_that_cannot_be_stored_fails_its_cell(page, session):
    page.evaluate("""() => {
      jupyterapp.serviceManager.contents.save = () => Promise.reject(new Error("no room"));
    }""")
    assert "cannot write /a.txt: no room" in session.run('save("", "a.txt")').reply["evalue"]


def test_completion_and_help_are_the_native_kernels(session, client):
    for method, kind, content in [
        ("requestComplete", "complete_request", {"code": '"𝔸"; is_mono', "cursor_pos": 12}),
        ("requestInspect", "inspect_request", {"code": "Con(", "cursor_pos": 4, "detail_level": 0}),
        ("requestIsComplete", "is_complete_request", {"code": "Con("}),
        ("requestKernelInfo", "kernel_info_request", {}),
    ]:
        assert session.call(method, **content) == client.ask(kind, **content).reply


def test_the_reference_examples_show_the_same(root, kernelspec, page, session, tmp_path):
    """Diagrams too, to the byte. Each topic is a session, up to an example that rebinds `size`."""
    reference = (root / "docs/reference.md").read_text()
    compared = 0
    for topic in re.split(r"\n## |(?=\n### `help)", reference)[1:]:
        session = Session(page)
        with Kernel(tmp_path) as native:
            for block in re.findall(r"```text\n((?:> .*\n)+)", topic):
                code = re.sub(r"(?m)^> ", "", block)
                session.begin(code)
                expected = native.client.run(code)
                assert expected.reply["status"] == "ok", code
                assert outputs(session.answer()) == outputs(expected), code
                compared += 1
        session.call("shutdown")
    assert compared == reference.count("\n### ")


def test_a_sheet_done_in_the_browser_is_marked(root, kernelspec, page, url, tmp_path):
    course, path = tmp_path / "course", "classroom/cosets/cosets.ipynb"
    shutil.copytree(root / "notebooks/classroom", course)
    source = nbformat.read(course / "source/cosets/cosets.ipynb", 4)
    answers = {cell.id: cell.source for cell in source.cells if "BEGIN SOLUTION" in cell.source}
    open_notebook(page, f"{url}lab/index.html?path={path}")
    sheet = page.evaluate(READ, path)
    assert "SOLUTION" not in sheet
    assert "HIDDEN" not in sheet
    page.evaluate(
        """answers => {
          for (const { sharedModel } of jupyterapp.shell.currentWidget.content.model.cells) {
            if (sharedModel.id in answers) sharedModel.setSource(answers[sharedModel.id]);
          }
        }""",
        answers,
    )
    done = run_all_and_save(page, path)
    assert all(cell.execution_count for cell in done.cells if cell.cell_type == "code")
    (course / "submitted/student/cosets").mkdir(parents=True)
    nbformat.write(done, course / "submitted/student/cosets/cosets.ipynb")
    for step in [["generate_assignment", "cosets"], ["autograde", "cosets"], ["export"]]:
        subprocess.run([sys.executable, "-m", "nbgrader", *step], cwd=course, check=True)
    with (course / "grades.csv").open() as grades:
        assert [float(row["score"]) for row in csv.DictReader(grades)] == [9]


def test_the_site_is_refused_solutions_and_replaces_nothing_else(root, tmp_path):
    sheet = root / "notebooks/classroom/source/cosets"
    assert "holds solutions" in make_site(root, "--only", sheet, "--out", tmp_path).stderr
    (tmp_path / "thesis.tex").touch()
    assert "would be replaced" in make_site(root, "--out", tmp_path).stderr
    assert [path.name for path in tmp_path.iterdir()] == ["thesis.tex"]
