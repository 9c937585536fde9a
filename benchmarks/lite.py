"""Serves a built site as a plain file host would, and drives its kernels in Chromium."""

import contextlib
import functools
import threading
from collections.abc import Iterator
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

from playwright.sync_api import Page

OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]

START = """async () => {
  const { kernels } = jupyterapp.serviceManager;
  const kernel = await kernels.startNew({ name: "congrua" });
  await kernel.info;
  return kernel;
}"""

# The messages of a cell stay in `kernel.published` while it runs.
BEGIN = """(kernel, code) => {
  const start = performance.now();
  const future = kernel.requestExecute({ code }, true, { cellId: "cell" });
  const published = (kernel.published = []);
  future.onIOPub = ({ header, content }) => {
    if (header.msg_type !== "status") published.push({ msg_type: header.msg_type, content });
  };
  const seconds = () => (performance.now() - start) / 1000;
  kernel.answer = future.done.then(({ content }) => [content, published, seconds()]);
}"""


class Quiet(SimpleHTTPRequestHandler):
    def log_message(self, format: str, *args: Any) -> None:
        pass


@contextlib.contextmanager
def serving(site: Path) -> Iterator[str]:
    """The URL of the site. It is a folder of the host, as on most hosts."""
    handler = functools.partial(Quiet, directory=str(site.parent))
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/{site.name}/"
        finally:
            server.shutdown()


def visit(page: Page, url: str) -> None:
    page.goto(url)
    page.wait_for_function(
        "window.jupyterapp?.serviceManager.kernelspecs.specs?.kernelspecs.congrua"
    )


class Kernel:
    """A new kernel of the site that a page shows, reached as JupyterLab reaches it."""

    def __init__(self, page: Page) -> None:
        self.connection = page.evaluate_handle(START)

    def begin(self, code: str) -> None:
        self.connection.evaluate(BEGIN, code)

    def answer(self) -> Any:
        """The content of the reply, what was published, and the seconds that the cell took."""
        return self.connection.evaluate("kernel => kernel.answer")

    def run(self, code: str) -> Any:
        self.begin(code)
        return self.answer()

    def call(self, method: str, **content: object) -> Any:
        script = "async (kernel, [method, content]) => (await kernel[method](content))?.content"
        return self.connection.evaluate(script, [method, content])
