"""Printed text and the progress bar."""

import re
import time

import pytest
import zmq

from frontend import DIAMOND, ENDLESS, PATIENCE, Answer, saved_outputs

PADDING = "." * 100
FLOOD = f'[print([n, "{PADDING}"]) for n in [1..100000]];;'


def check_flood(text):
    numbers = [line[1 : line.index(",")] for line in text.splitlines()]
    assert numbers == [str(n) for n in range(1, 100_001)]


def narrow_subscriber(kernel, context):
    """A subscriber with next to no buffers, so that the kernel feels how slowly it reads."""
    subscriber = context.socket(zmq.SUB)
    subscriber.rcvhwm, subscriber.rcvbuf, subscriber.linger = 1, 65536, 0
    subscriber.subscribe(b"")
    subscriber.connect(f"tcp://{kernel.manager.ip}:{kernel.manager.iopub_port}")
    assert subscriber.poll(PATIENCE * 1000)
    return subscriber


def test_a_slow_client_loses_no_line_and_delays_nobody(kernel, client):
    with zmq.Context() as context, narrow_subscriber(kernel, context) as slow:
        answer = client.run(FLOOD)
        check_flood(answer.printed)
        assert len(answer.published) < 2000

        messages = []
        while not messages or messages[-1]["content"] != {"execution_state": "idle"}:
            time.sleep(0.002)
            assert slow.poll(PATIENCE * 1000)
            messages.append(kernel.manager.session.recv(slow)[1])
        check_flood(Answer({}, messages).printed)


def test_the_bar_updates_in_place_and_is_cleared(kernel, client):
    request = client.begin(ENDLESS)
    shown, moved = client.until(request, "update_display_data")
    assert shown["msg_type"] == "display_data"
    assert "<progress" in shown["content"]["data"]["text/html"]
    assert (
        shown["content"]["transient"]["display_id"] == moved["content"]["transient"]["display_id"]
    )
    kernel.manager.interrupt_kernel()
    assert Answer({}, client.until_idle(request)).kinds[-2:] == ["clear_output", "error"]


@pytest.mark.parametrize(
    "items", ["models(Semigroups, 8)", "S for n in [7, 8] for S in models(Semigroups, n)"]
)
def test_a_search_shows_its_count_so_far_and_no_fraction(kernel, client, items):
    request, counts = client.begin(f"count({items})"), set()
    while len(counts) < 3:
        shown = client.until(request, "update_display_data")[-1]["content"]["data"]
        assert "%" not in shown["text/plain"]
        assert "value=" not in shown["text/html"]
        counts.update(re.findall(r"([0-9,]+) so far, [0-9]+ s", shown["text/plain"]))
    kernel.manager.interrupt_kernel()


def test_a_notebook_gets_back_what_stood_above_the_bar(kernel, client):
    code = f"print(1)\n{ENDLESS}"
    request = client.send("execute_request", {"code": code}, metadata={"cellId": "c"})
    assert Answer({}, client.until(request, "update_display_data")).printed == "1\n"
    kernel.manager.interrupt_kernel()
    rest = Answer({}, client.until_idle(request))
    assert (rest.kinds[-3:], rest.printed) == (["clear_output", "stream", "error"], "1\n")


def test_a_console_never_gets_a_line_twice(kernel, client):
    request = client.begin(f"print(1)\n{ENDLESS}")
    time.sleep(1.5)
    kernel.manager.interrupt_kernel()
    assert Answer({}, client.until_idle(request)).kinds == ["stream", "error"]


def test_saved_outputs_do_not_depend_on_how_long_a_cell_takes(kernelspec, client):
    def work(steps):
        return f"count(x for x in [1..{steps}] if x < 0)"

    steps = 100_000
    while "update_display_data" not in client.run(work(steps)).kinds:
        steps *= 2

    def cells(steps):
        return [f"print(1); print({work(steps)}); print(2); {DIAMOND}"]

    slow = saved_outputs(*cells(steps))
    assert slow == saved_outputs(*cells(1))
    assert [output.output_type for output in slow[0]] == ["stream", "execute_result"]
