"""`explore` in headless Chromium: as a saved page, and in JupyterLab."""

import itertools
import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from jupyter_core.paths import jupyter_config_dir
from nbconvert import HTMLExporter
from playwright.sync_api import expect

import test_jupyterlab
from frontend import eventually, notebook, saved_outputs

folder = test_jupyterlab.folder
server, open_notebook = test_jupyterlab.server, test_jupyterlab.open_notebook

HOSTILE = ["</script><script>alert(1)</script>", "<img src=x onerror=alert(1)>", "<!--", "$x_1$"]
SQUARE = f"relabel(boolean_lattice(2), {json.dumps(HOSTILE)})"


@pytest.fixture
def run(binary, tmp_path):
    def run(code):
        done = subprocess.run([binary, "run", "-e", code], cwd=tmp_path, capture_output=True)
        assert done.returncode == 0, done.stderr.decode()
        return done.stdout.decode()

    return run


@pytest.fixture
def open_page(browser, run, tmp_path):
    """Runs code that saves page.html, and opens that. It may load nothing, and raise no error."""
    contexts, faults = [], []

    def open_(code, width=1000, height=700, **options):
        run(code)
        options |= {"viewport": {"width": width, "height": height}, "offline": True}
        contexts.append(browser.new_context(**options))
        page, url = contexts[-1].new_page(), (tmp_path / "page.html").as_uri()
        page.on("request", lambda it: it.url.startswith((url, "data:")) or faults.append(it.url))
        page.on("pageerror", faults.append)
        page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
        page.goto(url)
        settle(page)
        return page

    yield open_
    for context in contexts:
        context.close()
    assert not faults


def settle(scope):
    """Waits until the next frame has been drawn in full."""
    scope.locator(".stage").evaluate("() => new Promise(requestAnimationFrame)")
    expect(scope.locator(".stage")).to_have_attribute("aria-busy", "false")


def centre(scope, text):
    box = scope.locator(".nodes").get_by_text(str(text), exact=True).bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def lit(scope, state):
    return sorted(map(int, scope.locator(f".nodes text.{state}").all_text_contents()))


def roles(scope):
    """The name of the node that has each role, such as x ∨ y."""
    cards = zip(
        *(scope.locator(f".card .{c}").all_text_contents() for c in ("role", "name")), strict=True
    )
    return {role: name for several, name in cards for role in several.split(" = ")}


def assert_fits(scope, count):
    stage = scope.locator(".stage").bounding_box()
    drawing = scope.locator(".nodes").evaluate("nodes => nodes.getBBox().width")
    assert 0 < drawing <= stage["width"]
    expect(scope.locator(".nodes text")).to_have_count(count)


def brightness(locator):
    colour = locator.evaluate("element => getComputedStyle(element).backgroundColor")
    return int(re.findall(r"\d+", colour)[0])


def edge_brightness(scope):
    """The red of the most opaque pixel on the canvas."""
    return scope.locator("canvas").evaluate(
        """canvas => {
            const {data} = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
            let best = 0;
            for (let at = 0; at < data.length; at += 4)
                if (data[at + 3] > data[best + 3]) best = at;
            return data[best];
        }"""
    )


def test_a_click_lights_the_order_and_two_give_the_join_and_meet(open_page):
    page = open_page('save(divisor_lattice(60), "page.html")')
    page.mouse.click(*centre(page, 6))
    assert (lit(page, "above"), lit(page, "below")) == ([12, 30, 60], [1, 2, 3])
    page.mouse.click(*centre(page, 10))
    assert roles(page) == {"x": "6", "y": "10", "x ∨ y": "30", "x ∧ y": "2"}
    assert (lit(page, "above"), lit(page, "below")) == ([30, 60], [1, 2])
    page.mouse.click(*centre(page, 4))
    page.mouse.click(*centre(page, 60))
    assert roles(page) == {"x": "4", "y": "60", "x ∨ y": "60", "x ∧ y": "4"}
    page.mouse.click(5, 100)
    assert (roles(page), lit(page, "dim")) == ({}, [])


def test_joins_and_meets_are_the_kernels_and_the_code_is_copied(open_page, run):
    setup = "L := Sub(symmetric_group(4))\n"
    page = open_page(setup + 'save(L, "page.html")', permissions=["clipboard-read"])
    claims = []
    for x, y in itertools.combinations([2, 9, 16, 28], 2):
        page.mouse.click(*centre(page, x))
        page.mouse.click(*centre(page, y))
        for role, operation in [("x ∨ y", "join"), ("x ∧ y", "meet")]:
            card = page.locator(".card", has=page.locator(".role", has_text=role))
            claims.append(f"{card.locator('.code').input_value()} = {operation}(L, L[{x}], L[{y}])")
        page.keyboard.press("Escape")
    page.mouse.click(*centre(page, 28))
    page.get_by_label("Copy the code for node 28").click()
    expect(page.locator(".copy button")).to_have_text("Copied")
    claims.append(page.evaluate("navigator.clipboard.readText()") + " = L[28]")
    assert run(setup + "\n".join(claims)).split() == ["true"] * 13


ODD = json.dumps([1, "1", 'a "b"', "\\", "x|y", "\n"])


@pytest.mark.parametrize(
    ("setup", "lattice", "form"),
    [
        ("L := Con(gossip_monoid(3))", "L", "L["),
        ("", "Con(gossip_monoid(3))", "Con(gossip_monoid(3))["),
        ("P := partition_monoid(3)", "Con(P)", "Cg(P, "),
        (f"A := relabel(integers_mod(6), {ODD})", "Con(A)", "Cg(A, "),
        (f"G := relabel(symmetric_group(3), {ODD})", "Sub(G)", "Sg(G, "),
        ("A := chain_lattice(3)", "Sub(A)", "Sg(A, "),
        ("G := cyclic_group(6); Sg := 1", "Sub(G)", "Sub(G)["),
        ("G := symmetric_group(4); L := Sub(G)", "interval(L, L[2], top(L))", "Sg(G, "),
        ("L := Sub(symmetric_group(4)); M := interval(L, L[2], top(L))", "M", "M["),
        ("L := Con(integers_mod(60))", "interval(L, L[2], top(L))", "interval("),
        (f"K := relabel(divisor_lattice(12), {ODD})", "K", ""),
    ],
)
def test_the_code_of_each_node_gives_that_node(run, tmp_path, setup, lattice, form):
    # The label of a node is its place among the members, so it tells which one the page means.
    members = f"elements({lattice})"
    run(f'{setup}\nsave(explore({lattice}, labels: x -> position({members}, x)), "page.html")')
    nodes = data(tmp_path / "page.html")["nodes"]
    assert all(node["code"].startswith(form) for node in nodes)
    claims = [f"{node['code']} = {members}[{dict(node['facts'])['Label']}]" for node in nodes]
    printed = run("\n".join([setup, f"count({members})", *claims]))
    assert printed.split() == [str(len(nodes))] + ["true"] * len(nodes)


def test_code_never_borrows_a_name_that_means_something_else(run, tmp_path):
    run('A := cyclic_group(6)\n(A -> save(Con(A), "page.html"))(cyclic_group(4))')
    assert data(tmp_path / "page.html")["nodes"][1]["code"] == "Cg(the_algebra, 0, 2)"


def data(path):
    return json.loads(re.search('json">(.*?)</script>', path.read_text())[1])


def test_pointing_gives_the_blocks_and_the_quotient(open_page):
    page = open_page('save(Con(integers_mod(30)), "page.html")')
    page.mouse.move(*centre(page, 2))
    tip = page.locator(".tip")
    expect(tip).to_contain_text(re.compile(r"node 2.*Quotient 15 elements.*Blocks \|0 15\|1 16\|"))
    page.mouse.move(5, 100)
    expect(tip).to_be_hidden()


def test_zooming_and_panning_a_large_lattice(open_page):
    page = open_page('save(boolean_lattice(11), "page.html")')
    expect(page.locator(".nodes text")).to_have_count(0)
    for number in ("1000", "1001"):
        page.get_by_placeholder("Find a node").fill(number)
        page.keyboard.press("Enter")
    settle(page)
    x, y, join, meet = (
        set(re.findall(r"\d+", roles(page)[r])) for r in ("x", "y", "x ∨ y", "x ∧ y")
    )
    assert (join, meet) == (x | y, x & y)
    assert x != y
    label = page.locator(".nodes text.chosen").last
    before, text = label.bounding_box(), label.text_content()
    left, top = centre(page, text)
    page.mouse.move(left, top)
    page.mouse.wheel(0, -150)
    page.mouse.down()
    page.mouse.move(left + 40, top + 30, steps=2)
    page.mouse.up()
    settle(page)
    assert centre(page, text) == pytest.approx((left + 40, top + 30), abs=2)
    assert (
        page.locator(".nodes").get_by_text(text, exact=True).bounding_box()["width"]
        > before["width"]
    )
    page.get_by_label("Fit the window").click()
    settle(page)
    assert_fits(page, 0)


def test_the_keyboard_alone_is_enough(open_page):
    page = open_page('save(divisor_lattice(12), "page.html")')
    page.get_by_label("Full screen").focus()
    for key in ["Tab", "ArrowUp", "ArrowUp"]:
        page.keyboard.press(key)
    settle(page)
    side = (
        "ArrowRight"
        if centre(page, page.locator(".tip .name").text_content())[0] < centre(page, 1)[0]
        else "ArrowLeft"
    )
    for key in ["Enter", side, "Enter"]:
        page.keyboard.press(key)
    assert (roles(page)["x ∨ y"], roles(page)["x ∧ y"]) == ("6", "1")


def test_a_phone_in_the_dark(open_page):
    phone = {"has_touch": True, "is_mobile": True, "color_scheme": "dark"}
    page = open_page('save(divisor_lattice(60), "page.html")', 340, 640, **phone)
    assert_fits(page, 12)
    assert page.evaluate("[document.body.scrollWidth, document.body.scrollHeight]") == [340, 640]
    assert brightness(page.locator(".frame")) < 50 < 150 < edge_brightness(page)
    page.touchscreen.tap(*centre(page, 4))
    page.touchscreen.tap(*centre(page, 3))
    assert roles(page)["x ∨ y"] == "12"
    (x, y), gap = centre(page, 6), centre(page, 2)[1] - centre(page, 6)[1]
    touch = page.context.new_cdp_session(page)
    for kind, spread in [("touchStart", 20), ("touchMove", 30), ("touchMove", 45), ("touchEnd", 0)]:
        points = [{"x": x + side * spread, "y": y, "id": side + 1} for side in (-1, 1) if spread]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    settle(page)
    assert centre(page, 2)[1] - centre(page, 6)[1] > 1.3 * gap


@pytest.mark.parametrize("display", ["block", "none"])
def test_the_edges_follow_a_new_theme(open_page, display):
    """JupyterLab hides its page as the theme changes, for less than a frame."""
    page = open_page('save(divisor_lattice(60), "page.html")')
    assert edge_brightness(page) < 120
    page.evaluate(
        """display => {
            const {body} = document;
            body.style.display = display;
            body.style.setProperty("--jp-layout-color0", "black");
            body.style.setProperty("--jp-content-font-color1", "white");
            body.getBoundingClientRect();
            body.style.display = "";
        }""",
        display,
    )
    eventually(lambda: edge_brightness(page) > 150)


def test_labels_stay_text(open_page):
    names = "x -> string(x)"
    options = (
        f'labels: "full", colour: {names}, edge_labels: (x, y) -> "<b>", caption: "</title><i>"'
    )
    page = open_page(f'save(explore({SQUARE}, {options}), "page.html")')
    assert set(page.locator(".nodes text").all_text_contents()) == {*HOSTILE, "<b>"}
    assert set(HOSTILE) <= set(page.locator(".entry").all_text_contents())
    assert page.title() == "</title><i>"
    page.mouse.click(*centre(page, HOSTILE[1]))
    assert roles(page) == {"x": HOSTILE[1]}
    expect(page.locator(".frame img, .frame script, .frame i")).to_have_count(0)


@pytest.fixture
def settings():
    """Forgets what a test has changed in JupyterLab's settings."""
    yield
    shutil.rmtree(Path(jupyter_config_dir(), "lab/user-settings"), ignore_errors=True)


@pytest.mark.usefixtures("settings")
def test_two_explorers_in_jupyterlab(open_notebook):
    page = open_notebook(
        notebook("explore(divisor_lattice(60))", f'explore({SQUARE}, labels: "full")')
    )
    page.set_viewport_size({"width": 1200, "height": 1400})
    faults = []
    page.on("pageerror", faults.append)
    home = page.url.split("/lab/")[0]
    page.on("request", lambda it: it.url.startswith((home, "data:")) or faults.append(it.url))
    page.locator(".jp-CodeCell .cm-content").first.click()
    page.keyboard.press("Shift+Enter")
    page.keyboard.press("Shift+Enter")
    first, second = page.locator(".frame").first, page.locator(".frame").nth(1)
    assert_fits(first, 12)
    assert_fits(second, 4)
    assert set(second.locator(".nodes text").all_text_contents()) == set(HOSTILE)

    page.mouse.click(*centre(first, 4))
    # These keys would otherwise add a cell, cut one, and go to the cell above.
    for key in ["a", "x", "ArrowUp", "Enter"]:
        page.keyboard.press(key)
    assert roles(first)["x ∧ y"] == "4" != roles(first)["y"]
    assert roles(second) == {}
    expect(page.locator(".jp-CodeCell")).to_have_count(3)

    assert edge_brightness(second) < 120 < 200 < brightness(second)
    page.keyboard.press("Tab")
    page.get_by_role("menuitem", name="Settings").click()
    page.locator(".lm-Menu").get_by_text("Theme", exact=True).click()
    page.get_by_text("JupyterLab Dark", exact=True).click()
    expect(second).to_have_css("background-color", "rgb(17, 17, 17)")
    eventually(lambda: edge_brightness(second) > 150)

    page.set_viewport_size({"width": 700, "height": 1400})
    settle(first)
    assert_fits(first, 12)
    box = first.bounding_box()
    assert box["x"] + box["width"] <= 700
    assert not faults


def test_a_notebook_that_is_sent_shows_the_plain_picture_or_its_text(open_notebook):
    sent = notebook("explore(divisor_lattice(60))")
    (sent.cells[0].outputs,) = saved_outputs(sent.cells[0].source)
    page = open_notebook(sent)
    output = page.locator(".jp-OutputArea-output")
    expect(output.locator("img")).to_be_visible()
    assert output.locator("img").evaluate("image => image.naturalWidth") > 0
    advice = "A lattice of 12 elements. Run the cell, or trust the notebook, to explore it."
    assert output.inner_text().strip() == advice

    page = page.context.browser.new_page(offline=True)
    page.set_content(HTMLExporter(sanitize_html=True).from_notebook_node(sent)[0])
    text = sent.cells[0].outputs[0].data["text/plain"]
    assert page.locator(".jp-OutputArea-output").inner_text().split() == f"{advice} {text}".split()
    page.set_content(HTMLExporter().from_notebook_node(sent)[0])
    assert_fits(page, 12)
    page.close()
