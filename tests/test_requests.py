"""Each request of the protocol, and its options."""

import pytest

from frontend import ENDLESS


@pytest.mark.parametrize("channel", ["shell", "control"])
def test_kernel_info(client, channel):
    info = client.ask("kernel_info_request", channel).reply
    assert info["protocol_version"] == "5.4"
    assert info["language_info"]["name"] == "congrua"


def test_a_good_cell_follows_a_bad_one_with_the_bindings_kept(client):
    assert client.run("x := 6").kinds == ["execute_input"]
    bad = client.run("y := 7\nprint(1)\nnowhere")
    assert bad.kinds == ["execute_input", "stream", "error"]
    assert (bad.reply["status"], bad.reply["execution_count"]) == ("error", 2)
    assert "nowhere" in bad.reply["evalue"]
    good = client.run("x * y")
    assert (good.result, good.reply["execution_count"]) == ("42", 3)


def test_prints_and_values_keep_their_order(client):
    answer = client.run("print(1)\n2\nprint(3)\n4")
    assert answer.kinds == ["execute_input", "stream", "display_data", "stream", "execute_result"]


@pytest.mark.parametrize(("code", "status"), [("print(1); 2; 3", "ok"), ("nowhere", "error")])
def test_a_silent_cell_runs_and_leaves_no_trace(client, code, status):
    answer = client.run(f"x := 5; {code}", silent=True)
    assert (answer.reply["status"], answer.reply["execution_count"]) == (status, 0)
    assert answer.published == []
    assert client.ask("history_request", hist_access_type="tail").reply["history"] == []
    assert client.run("x").result == "5"


def test_history_holds_the_cells_that_ask_for_it(client):
    for code in ["1 + 1", "x := 2", "1 + 1"]:
        client.run(code)
        assert client.run("9", store_history=False).result == "9"

    def history(kind, **query):
        return client.ask("history_request", hist_access_type=kind, **query).reply["history"]

    assert history("tail", n=2, output=True) == [[1, 2, ["x := 2", None]], [1, 3, ["1 + 1", "2"]]]
    assert history("range", session=0, start=2, stop=3) == [[1, 2, "x := 2"]]
    assert history("range", session=-1, start=1) == []
    assert history("search", pattern="1*", unique=True) == [[1, 3, "1 + 1"]]


def test_user_expressions_fail_one_by_one(client):
    answer = client.run("x := 4", user_expressions={"good": "x + 1", "bad": "nowhere"})
    values = answer.reply["user_expressions"]
    assert values["good"]["data"]["text/plain"] == "5"
    assert (answer.reply["status"], values["bad"]["status"]) == ("ok", "error")
    assert answer.kinds == ["execute_input"]


@pytest.mark.parametrize(("stop", "status", "x"), [(True, "aborted", "1"), (False, "ok", "2")])
def test_stop_on_error(kernel, client, stop, status, x):
    client.run("x := 1")
    failing = client.execute(ENDLESS, stop_on_error=stop)
    question, queued = client.kernel_info(), client.execute("x := 2")
    # The progress bar takes a second to appear, by when the other two are waiting.
    client.until(failing, "display_data")
    kernel.manager.interrupt_kernel()
    assert client.reply(failing)["status"] == "error"
    assert client.answer(question).reply["status"] == "ok"
    reply = client.answer(queued).reply
    assert (reply["status"], reply["execution_count"]) == (status, 2 if stop else 3)
    assert client.run("x").result == x


def test_out_is_numbered_as_the_notebook_shows_it(client):
    client.run("x := 1")
    client.run('"unnumbered"', store_history=False)
    number = client.run("6 * 7", user_expressions={"aside": "1"}).reply["execution_count"]
    assert client.run(f"[_, Out[{number}], list(Out)]").result == f"[42, 42, [{number}]]"
    assert "no result of cell 1" in client.run("Out[1]").reply["evalue"]


def test_cursors_count_code_points(client):
    before = '"𝔸θ"; '
    code = f"{before}is_monoli(A)"
    cursor = code.index("(")
    reply = client.ask("complete_request", code=code, cursor_pos=cursor).reply
    assert reply["matches"] == ["is_monolithic"]
    assert (reply["cursor_start"], reply["cursor_end"]) == (len(before), cursor)

    code = '"𝔸𝔸𝔸𝔸𝔸𝔸"; Con; 123456789'
    reply = client.ask("inspect_request", code=code, cursor_pos=code.index("on")).reply
    assert "Con(" in reply["data"]["text/plain"]


def test_a_cursor_past_the_end_stands_at_the_end(client):
    reply = client.ask("complete_request", code="θ; is_monoli", cursor_pos=99).reply
    assert (reply["matches"], reply["cursor_end"]) == (["is_monolithic"], 12)
    assert client.ask("inspect_request", code="nowhere", cursor_pos=99).reply["found"] is False


def test_there_are_no_comms(client):
    opened = client.send("comm_open", {"comm_id": "c", "target_name": "jupyter.widget", "data": {}})
    (closed,) = client.bracketed(opened)
    assert (closed["msg_type"], closed["content"]["comm_id"]) == ("comm_close", "c")
    assert client.ask("comm_info_request").reply == {"status": "ok", "comms": {}}


@pytest.mark.parametrize("channel", ["shell", "control"])
def test_an_unknown_message_gets_its_busy_and_idle(client, channel):
    assert client.bracketed(client.send("teleport_request", {}, channel)) == []
    assert client.run("1").result == "1"


@pytest.mark.parametrize("kind", ["execute", "complete", "inspect", "is_complete", "history"])
def test_malformed_content_gets_an_error(client, kind):
    for content in [b"{", b"\xff", b"7", b'{"code": 1, "n": "x"}', b"[" * 9999]:
        request = client.session.msg(f"{kind}_request")
        client.shell_channel.send({**request, "content": content})
        assert client.answer(request["msg_id"]).reply["ename"] == "ProtocolError"
    assert client.run("1").result == "1"


def test_a_cell_past_the_size_limit_is_refused_by_name(client):
    answer = client.run("#" * 32_000_001)
    assert "limit of 32 MB" in answer.contents("error")[0]["evalue"]
    assert client.run("1").result == "1"
