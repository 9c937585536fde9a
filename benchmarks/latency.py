"""Measures the kernel as a client sees it: start-up, a trivial cell, an interrupt, idle memory."""

import argparse
import signal
import statistics
import subprocess
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import psutil
import zmq
from jupyter_client.connect import write_connection_file
from jupyter_client.session import Session

KEY = b"benchmark"
ENDLESS = "count(x for x in [1..10^15] if x < 0)"


class Client:
    """Bare sockets that try to connect every millisecond, where ZeroMQ's default is 100."""

    def __init__(self, context: zmq.Context[zmq.Socket[bytes]], ports: dict[str, Any]) -> None:
        self.session = Session(key=KEY)
        self.sockets = {}
        for name, kind in [("shell", zmq.DEALER), ("control", zmq.DEALER), ("iopub", zmq.SUB)]:
            socket = self.sockets[name] = context.socket(kind)
            socket.reconnect_ivl, socket.rcvtimeo = 1, 60_000
            socket.connect(f"tcp://127.0.0.1:{ports[f'{name}_port']}")
        self.sockets["iopub"].subscribe(b"")

    def send(self, channel: str, kind: str, **content: str) -> None:
        self.session.send(self.sockets[channel], kind, content)

    def receive(self, channel: str) -> None:
        self.sockets[channel].recv_multipart()

    def wait_for(self, text: bytes) -> None:
        """Reads what is published, up to the first message whose content holds this."""
        while text not in self.sockets["iopub"].recv_multipart()[-1]:
            pass


Samples = defaultdict[str, list[float]]


@contextmanager
def timed(samples: Samples, name: str) -> Iterator[None]:
    start = time.perf_counter()
    yield
    samples[f"{name}, ms"].append((time.perf_counter() - start) * 1000)


def measure(binary: Path, file: Path, samples: Samples) -> None:
    """Takes one kernel through its life."""
    _, ports = write_connection_file(str(file), ip="127.0.0.1", key=KEY)
    context: zmq.Context[zmq.Socket[bytes]] = zmq.Context()
    client = Client(context, dict(ports))
    start = time.perf_counter()
    with subprocess.Popen([binary, "kernel", "-f", file]) as kernel:
        try:
            client.send("shell", "kernel_info_request")
            client.receive("shell")
            samples["start to kernel_info, ms"].append((time.perf_counter() - start) * 1000)
            client.wait_for(b"subscription")
            exercise(client, psutil.Process(kernel.pid), samples)
        finally:
            kernel.terminate()
            context.destroy(linger=0)


def exercise(client: Client, kernel: psutil.Process, samples: Samples) -> None:
    for _ in range(100):
        with timed(samples, "trivial cell, to its reply and idle"):
            client.send("shell", "execute_request", code="1 + 1")
            client.receive("shell")
            client.wait_for(b"text/plain")
            client.wait_for(b'"idle"')

    time.sleep(0.2)
    memory = kernel.memory_full_info()
    samples["idle memory, resident, MB"].append(memory.rss / 1e6)
    samples["idle memory, private, MB"].append(memory.uss / 1e6)
    samples["idle threads"].append(kernel.num_threads())

    for way in ("message", "SIGINT"):
        client.send("shell", "execute_request", code=ENDLESS)
        time.sleep(0.1)
        with timed(samples, f"interrupt by {way}"):
            if way == "message":
                client.send("control", "interrupt_request")
            else:
                kernel.send_signal(signal.SIGINT)
            client.receive("shell")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", nargs="?", type=Path, default=Path("target/release/congrua"))
    parser.add_argument("--kernels", type=int, default=10, help="how many to start, in turn")
    arguments = parser.parse_args()

    samples: Samples = defaultdict(list)
    with tempfile.TemporaryDirectory() as folder:
        for _ in range(arguments.kernels):
            measure(arguments.binary.resolve(), Path(folder, "kernel.json"), samples)
    print("| measure | median | worst |\n|---|---|---|")
    for name, values in samples.items():
        print(f"| {name} | {statistics.median(values):.2f} | {max(values):.2f} |")


if __name__ == "__main__":
    main()
