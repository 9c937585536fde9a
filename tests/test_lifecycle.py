"""Starting, interrupting, restarting and ending, and many clients and kernels at once."""

import json
import signal
import subprocess
import sys
from contextlib import ExitStack

import psutil
import pytest
import zmq
from jupyter_client import write_connection_file

from frontend import DIAMOND, ENDLESS, PATIENCE, Client, Kernel, eventually

INTERRUPTS = {
    "message": lambda kernel: kernel.client.send("interrupt_request", {}, "control"),
    "signal": lambda kernel: kernel.process.send_signal(signal.SIGINT),
    "kernelspec": lambda kernel: kernel.manager.interrupt_kernel(),
}


@pytest.mark.parametrize("way", INTERRUPTS)
def test_an_interrupt_ends_the_cell_and_keeps_the_bindings(kernel, client, way):
    client.run("x := 6")
    for _ in range(3):
        request = client.execute(f"y := 7; print(y)\n{ENDLESS}")
        client.until(request, "stream")
        INTERRUPTS[way](kernel)
        assert client.reply(request)["ename"] == "KeyboardInterrupt"
    assert client.run("x * y").result == "42"


def test_an_interrupt_at_rest_harms_no_later_cell(client):
    assert client.ask("interrupt_request", "control").reply == {"status": "ok"}
    assert client.run(f"size({DIAMOND})").result == "5"


def test_heartbeat_and_control_answer_during_a_cell(kernel, client):
    client.begin(ENDLESS)
    with zmq.Context() as context, context.socket(zmq.REQ) as heart:
        heart.rcvtimeo, heart.linger = PATIENCE * 1000, 0
        heart.connect(f"tcp://{kernel.manager.ip}:{kernel.manager.hb_port}")
        for ping in (b"ping", b"\x00\xff"):
            heart.send(ping)
            assert heart.recv() == ping
    assert client.ask("kernel_info_request", "control").reply["status"] == "ok"


@pytest.mark.parametrize(("channel", "code"), [("control", ENDLESS), ("shell", "1")])
@pytest.mark.parametrize("restart", [False, True])
def test_shutdown_is_answered_and_obeyed(kernel, client, channel, code, restart):
    client.begin(code)
    answer = client.ask("shutdown_request", channel, restart=restart)
    assert answer.reply == {"status": "ok", "restart": restart}
    assert kernel.process.wait(PATIENCE) == 0


def test_a_restart_forgets_the_session(kernel, client):
    client.run("x := 1")
    kernel.manager.restart_kernel()
    client.until(None, "iopub_welcome")
    reply = client.run("x").reply
    assert (reply["status"], reply["execution_count"]) == ("error", 1)


def test_sigterm_ends_the_kernel_cleanly(kernel, client):
    client.begin(ENDLESS)
    kernel.process.terminate()
    assert kernel.process.wait(PATIENCE) == 0


LAUNCHER = """
import os, subprocess, sys
subprocess.run(sys.argv[1:], env={**os.environ, "JPY_PARENT_PID": str(os.getpid())})
"""


@pytest.mark.parametrize(
    "wrapper", [[], ["sh", "-c", '"$@"; true', "sh"]], ids=["child", "wrapped"]
)
def test_the_kernel_ends_when_its_launcher_dies(binary, tmp_path, wrapper):
    file, _ = write_connection_file(str(tmp_path / "kernel.json"), ip="127.0.0.1", key=b"key")
    command = [sys.executable, "-c", LAUNCHER, *wrapper, binary, "kernel", "-f", file]
    with subprocess.Popen(command) as launcher:
        try:
            client = Client.of(file)
            client.begin(ENDLESS)
            client.stop_channels()
            orphan = psutil.Process(launcher.pid).children(recursive=True)[-1]
        finally:
            launcher.kill()
    try:
        eventually(lambda: not orphan.is_running() or orphan.status() == psutil.STATUS_ZOMBIE)
    except psutil.NoSuchProcess:
        pass
    except AssertionError:
        orphan.kill()
        raise


@pytest.mark.parametrize(
    ("change", "complaint"),
    [
        ({"signature_scheme": "hmac-md5"}, "hmac-md5"),
        ({"curve_publickey": "0" * 40, "curve_secretkey": "0" * 40}, "cannot encrypt"),
        ({"transport": "pigeon"}, "pigeon"),
        ({"shell_port": 70000}, "70000"),
        ({}, "cannot listen on 127.0.0.1"),
    ],
)
def test_an_unusable_connection_file_is_refused(binary, kernel, tmp_path, change, complaint):
    in_use = {**kernel.manager.get_connection_info(), "key": "key"}
    (file := tmp_path / "kernel.json").write_text(json.dumps(in_use | change))
    command = [binary, "kernel", "-f", file]
    run = subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE)
    assert run.returncode == 1
    assert complaint in run.stderr


def test_two_clients_share_the_session_and_its_output(kernel, client):
    other = kernel.connect()
    request = client.execute("x := 3; print(x)")
    assert client.answer(request).printed == "3\n"
    assert other.bracketed(request)[-1]["content"]["text"] == "3\n"
    assert not other.shell_channel.msg_ready()
    assert other.run("x + 1").result == "4"


def test_a_client_that_comes_back_gets_the_reply_that_it_left(kernel, client):
    client.run("x := 3")
    request = client.begin(ENDLESS)
    client.stop_channels()
    back = Client.of(kernel.manager.connection_file, session=client.session)
    kernel.clients.append(back)
    # By the next move of the progress bar, the shell socket has connected too.
    back.until(request, "update_display_data")
    kernel.manager.interrupt_kernel()
    assert back.reply(request)["ename"] == "KeyboardInterrupt"
    assert back.run("x").result == "3"


def test_clients_that_leave_are_forgotten(kernel, client):
    client.ask("kernel_info_request", "control")
    client.run("1")
    process = psutil.Process(kernel.process.pid)
    before = process.num_fds()
    for _ in range(20):
        visitor = kernel.connect()
        visitor.execute("print(1)")
        visitor.stop_channels()
    assert client.run("1").result == "1"
    eventually(lambda: process.num_fds() < before + 10)


def test_a_thousand_queued_cells_are_answered_in_order(client):
    requests = [client.execute(f"{n} + 1") for n in range(1000)]
    for n, request in enumerate(requests, 1):
        answer = client.answer(request)
        assert (answer.result, answer.reply["execution_count"]) == (str(n), n)


def test_a_class_of_thirty_kernels(kernelspec, tmp_path):
    with ExitStack() as stack:
        kernels = [stack.enter_context(Kernel(tmp_path)) for _ in range(30)]
        for kernel in kernels:
            assert psutil.Process(kernel.process.pid).memory_info().rss < 30e6
        requests = [k.client.execute(f"size({DIAMOND}) + {n}") for n, k in enumerate(kernels)]
        for n, (kernel, request) in enumerate(zip(kernels, requests, strict=True)):
            assert kernel.client.answer(request).result == str(5 + n)
