"""`%%congrua`: a cell of our language in a Python notebook, with the notebook's variables."""

import json
import re
from types import ModuleType
from typing import Any

from congrua import _errors

_WORD = re.compile(r"[^\W\d]\w*")


class Cells:
    """What has passed between one IPython shell and the language."""

    def __init__(self, shell: Any) -> None:
        self.shell = shell
        self.words: set[str] = set()
        self.shared: dict[str, object] = {}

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
        """The variables that the cell names, and those that have been assigned anew and that a
        function of an earlier cell may name.
        """
        from congrua import _native

        self.words |= words
        builtins, found = set(_native.names()), {}
        for name in self.words & self.shell.user_ns.keys():
            variable = self.shell.user_ns[name]
            is_hidden = self.shell.user_ns_hidden.get(name, self) is variable
            if name.startswith("_") or is_hidden or isinstance(variable, ModuleType):
                continue
            is_ours = hasattr(variable, "_congrua_handle")
            if self.shared.get(name, self) is variable and (is_ours or name not in words):
                continue
            handle = _native.Handle(variable)
            # Another library's `count` or `Groups` is not what the cell means.
            if not (name in builtins and handle.is_foreign()):
                found[name], self.shared[name] = handle, variable
        return found

    def assign(self, before: dict[str, Any], after: dict[str, Any]) -> None:
        variables = self.shell.user_ns
        for name, handle in after.items():
            is_new = name not in before or not handle.is_same(before[name])
            if is_new or (name not in variables and name in self.words):
                variables[name] = self.shared[name] = handle.to_python()

    def show(self, output: str) -> None:
        bundle = json.loads(output)
        self.shell.display_pub.publish(bundle["data"], bundle["metadata"])


def register(shell: Any) -> None:
    if not shell.find_cell_magic("congrua"):
        shell.register_magic_function(Cells(shell).run, "cell", "congrua")
