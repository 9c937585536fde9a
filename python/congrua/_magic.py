"""`%%congrua`: a cell of our language in a Python notebook, with the notebook's variables."""

import json
import re
from collections.abc import Iterator
from types import ModuleType
from typing import Any

from congrua import _errors

_WORD = re.compile(r"[^\W\d]\w*")


class Cells:
    """What has passed between one IPython shell and the language."""

    def __init__(self, shell: Any) -> None:
        self.shell = shell
        self.words: set[str] = set()
        # Each variable as it was when it last passed, and its value in the language.
        self.shared: dict[str, tuple[object, Any]] = {}

    def run(self, line: str, cell: str) -> None:
        """Runs a cell of Congrua's language.

        It reads the notebook's variables, and the names that it binds become variables.
        """
        from IPython.core.error import UsageError

        from congrua import _native

        if line.strip():
            raise UsageError("%%congrua takes no options: the code starts on the next line")
        given = self.variables(set(_WORD.findall(cell)))
        before = _native.bindings() | given
        try:
            _native.run(cell, given, self.show)
        except _errors.Error as error:
            # IPython shows this in the place of a traceback.
            report = list(error.coloured_report)
            vars(error)["_render_traceback_"] = lambda: report
            raise
        finally:
            self.assign(before, _native.bindings())

    def variables(self, words: set[str]) -> dict[str, Any]:
        """The variables that this cell names, or that a function of an earlier one may."""
        from congrua import _native

        self.words |= words
        builtins, found = set(_native.names()), {}
        for name in self.words & self.shell.user_ns.keys():
            variable = self.shell.user_ns[name]
            is_hidden = self.shell.user_ns_hidden.get(name, self) is variable
            if name.startswith("_") or is_hidden or isinstance(variable, ModuleType):
                continue
            old, handle = self.shared.get(name, (self, None))
            # A list may have changed where it stands. An iterator would be used up the second time.
            if old is not variable or (name in words and not isinstance(variable, Iterator)):
                handle = _native.Handle(variable)
            # Another library's `count` or `Groups` is not what the cell means.
            if not (name in builtins and handle.is_foreign()):
                found[name], self.shared[name] = handle, (variable, handle)
        return found

    def assign(self, before: dict[str, Any], after: dict[str, Any]) -> None:
        variables = self.shell.user_ns
        for name, handle in after.items():
            is_new = name not in before or not handle.is_same(before[name])
            if is_new or (name not in variables and name in self.words):
                variables[name] = handle.to_python()
                self.shared[name] = variables[name], handle

    def show(self, output: str) -> None:
        bundle = json.loads(output)
        self.shell.display_pub.publish(bundle["data"], bundle["metadata"])


def register(shell: Any) -> None:
    if not shell.find_cell_magic("congrua"):
        shell.register_magic_function(Cells(shell).run, "cell", "congrua")
