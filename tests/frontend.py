"""A front end for tests: a kernel started by jupyter_client, and what it says to each request."""

import os
import time
from dataclasses import dataclass

from jupyter_client import BlockingKernelClient, KernelManager
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_notebook

# Only a kernel that hangs should meet it, however busy the machine.
PATIENCE = 60

ENDLESS = "count(x for x in [1..10^15] if x < 0)"
DIAMOND = "Con(algebra([[1, 2, 3, 4], [2, 1, 4, 3], [3, 4, 1, 2], [4, 3, 2, 1]]))"


@dataclass
class Answer:
    """The content of a reply, and the messages published between its busy and its idle."""

    reply: dict
    published: list

    @property
    def kinds(self):
        return [message["msg_type"] for message in self.published]

    def contents(self, kind):
        return [message["content"] for message in self.published if message["msg_type"] == kind]

    @property
    def printed(self):
        return "".join(content["text"] for content in self.contents("stream"))

    @property
    def result(self):
        (content,) = self.contents("execute_result")
        return content["data"]["text/plain"]


class Client(BlockingKernelClient):
    """A client with an identity of its own, which skips the messages about other requests."""

    @classmethod
    def of(cls, connection_file, **options):
        client = cls(connection_file=str(connection_file), **options)
        client.load_connection_file()
        client.start_channels(hb=False)
        assert client.get_iopub_msg(timeout=PATIENCE)["msg_type"] == "iopub_welcome"
        return client

    def send(self, kind, content, channel="shell", **fields):
        message = self.session.msg(kind, content, **fields)
        getattr(self, f"{channel}_channel").send(message)
        return message["msg_id"]

    def next_about(self, request, channel="iopub"):
        while True:
            message = getattr(self, f"get_{channel}_msg")(timeout=PATIENCE)
            if message["parent_header"].get("msg_id") == request:
                return message

    def until(self, request, kind):
        """What is published about a request, up to the first message of this kind."""
        messages = [self.next_about(request)]
        while messages[-1]["msg_type"] != kind:
            messages.append(self.next_about(request))
        return messages

    def until_idle(self, request):
        *published, status = self.until(request, "status")
        assert status["content"] == {"execution_state": "idle"}
        return published

    def bracketed(self, request):
        assert self.next_about(request)["content"] == {"execution_state": "busy"}
        return self.until_idle(request)

    def reply(self, request, channel="shell"):
        return self.next_about(request, channel)["content"]

    def answer(self, request, channel="shell"):
        return Answer(self.reply(request, channel), self.bracketed(request))

    def ask(self, kind, channel="shell", **content):
        return self.answer(self.send(kind, content, channel), channel)

    def run(self, code, **options):
        return self.answer(self.execute(code, **options))

    def begin(self, code):
        """Sends a cell, and waits until it runs."""
        request = self.execute(code)
        self.until(request, "execute_input")
        return request


class Kernel:
    """A running kernel and its first client."""

    def __init__(self, folder, env=None, **options):
        self.manager = KernelManager(kernel_name="congrua", **options)
        self.manager.start_kernel(cwd=str(folder), env={**os.environ, **(env or {})})
        self.clients = []
        self.client = self.connect()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for client in self.clients:
            client.stop_channels()
        self.manager.shutdown_kernel(now=True)

    @property
    def process(self):
        return self.manager.provisioner.process

    def connect(self):
        self.clients.append(Client.of(self.manager.connection_file))
        return self.clients[-1]


def eventually(condition):
    """Waits until `condition()` holds, and gives its value."""
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline, "the condition never held"
        time.sleep(0.05)
    return value


def notebook(*cells):
    kernelspec = {"name": "congrua", "display_name": "Congrua", "language": "congrua"}
    return new_notebook(cells=list(map(new_code_cell, cells)), metadata={"kernelspec": kernelspec})


def saved_outputs(*cells):
    """The outputs that nbclient saves for each cell."""
    executed = NotebookClient(notebook(*cells), timeout=PATIENCE).execute()
    return [cell.outputs for cell in executed.cells]
