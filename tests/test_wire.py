"""The kernel's sockets: what they bind, and what they do with messages that they must not trust."""

import socket
import tempfile
from contextlib import suppress
from pathlib import Path

import psutil
import pytest
import zmq
from jupyter_client.session import Session

from frontend import PATIENCE, Kernel

CHANNELS = ["shell", "control", "iopub", "stdin", "hb"]


def cell_frames(session, code):
    return session.serialize(session.msg("execute_request", {"code": code}))


@pytest.mark.parametrize("key", [b"", b"another key"])
def test_a_cell_without_the_right_signature_is_not_run(client, key):
    client.run("x := 1")
    client.shell_channel.socket.send_multipart(cell_frames(Session(key=key), "x := 2"))
    answer = client.run("x")
    assert (answer.result, answer.reply["execution_count"]) == ("1", 2)


def test_a_forged_shutdown_is_ignored(client):
    forger = Session(key=b"another key")
    forger.send(client.control_channel.socket, "shutdown_request", {"restart": False})
    assert client.ask("kernel_info_request", "control").reply["status"] == "ok"
    assert client.run("1").result == "1"


def test_a_replayed_cell_runs_once(kernel, client):
    client.run("x := 0")
    frames = cell_frames(client.session, "x := x + 1")
    for sender in (client, client, kernel.connect()):
        sender.shell_channel.socket.send_multipart(frames)
        assert sender.run("x").result == "1"


def test_an_empty_key_turns_signing_off(kernelspec, tmp_path):
    with Kernel(tmp_path, session=Session(key=b"")) as kernel:
        assert kernel.client.run("1").result == "1"


@pytest.mark.parametrize("channel", ["shell", "control", "stdin"])
def test_broken_messages_are_dropped(client, channel):
    whole = cell_frames(client.session, "1")
    headless = [b"not json", b"{}", b"{}", b"{}"]
    broken = [[b""], [b"noise"] * 9, [b"<IDS|MSG>", client.session.sign(headless), *headless]]
    for frames in broken + [whole[:length] for length in range(1, len(whole))]:
        getattr(client, f"{channel}_channel").socket.send_multipart(frames)
    assert client.ask("kernel_info_request", "control").reply["status"] == "ok"
    assert client.run("1").reply["execution_count"] == 1


@pytest.mark.parametrize("channel", CHANNELS)
def test_a_bad_stream_closes_only_its_own_connection(kernel, channel):
    greeting = b"\xff" + bytes(8) + b"\x7f\x03\x00" + b"NULL".ljust(52, b"\0")
    huge_frames = [greeting + b"\x02" + (2**bits).to_bytes(8, "big") for bits in (27, 60)]
    address = (kernel.manager.ip, getattr(kernel.manager, f"{channel}_port"))
    for stream in [b"GET / HTTP/1.1\r\n" * 9, *huge_frames]:
        with socket.create_connection(address, PATIENCE) as peer, suppress(ConnectionError):
            peer.sendall(stream)
            while peer.recv(1024):
                pass
    assert kernel.connect().run("1").result == "1"


def test_only_the_addresses_of_the_connection_file_are_bound(kernel):
    sockets = psutil.Process(kernel.process.pid).net_connections("inet")
    bound = sorted(tuple(s.laddr) for s in sockets if s.status != psutil.CONN_ESTABLISHED)
    ports = sorted(getattr(kernel.manager, f"{channel}_port") for channel in CHANNELS)
    assert bound == [(kernel.manager.ip, port) for port in ports]


def test_ipc_serves_and_restarts_and_leaves_no_file(kernelspec):
    # The path of a socket must be short.
    with tempfile.TemporaryDirectory(dir="/tmp") as folder:
        options = {"transport": "ipc", "ip": f"{folder}/kernel", "env": {"TMPDIR": folder}}
        with Kernel(folder, **options) as kernel:
            assert kernel.client.run("6 * 7").result == "42"
            assert psutil.Process(kernel.process.pid).net_connections("inet") == []
            kernel.manager.restart_kernel(now=True)
            kernel.connect().ask("shutdown_request", "control")
            assert kernel.process.wait(PATIENCE) == 0
            assert list(Path(folder).iterdir()) == []


def test_a_subscriber_is_welcomed_under_its_own_topic(kernel):
    with zmq.Context() as context, context.socket(zmq.SUB) as subscriber:
        subscriber.subscribe(b"stream")
        subscriber.connect(f"tcp://{kernel.manager.ip}:{kernel.manager.iopub_port}")
        assert subscriber.poll(PATIENCE * 1000)
        _, welcome = kernel.manager.session.recv(subscriber)
    assert (welcome["content"], welcome["parent_header"]) == ({"subscription": "stream"}, {})
