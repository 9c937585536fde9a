"""Lets papermill set the parameters of a Congrua notebook, as in ``-p n 5``.

papermill has no entry point for a language. It does load every engine that is installed, so this
module is one, and registers the language as it is loaded.
"""

import re
from typing import Any

from papermill.engines import NBClientEngine
from papermill.exceptions import PapermillException
from papermill.models import Parameter
from papermill.translators import Translator, papermill_translators

_NAME = r"[^\W\d][\w']*"
_BINDING = re.compile(
    rf'^({_NAME}) *:= *((?:"(?:[^"\\\n]|\\.)*"|[^"#\n])*?) *(?:# *(.*))?$', re.MULTILINE
)


def _literal(value: object) -> str:
    """The code for a value from the command line or from YAML."""
    match value:
        case bool():
            return str(value).lower()
        case int():
            return str(value)
        case None:
            return "fail"
        case str():
            escaped = value.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n")
            return f'"{escaped}"'
        case list() | tuple():
            return f"[{', '.join(map(_literal, value))}]"
        case dict():
            return f"dict({_literal(list(value.items()))})"
    raise PapermillException(f"Congrua has no value like {value!r}; pass it as a string, with -r")


class CongruaTranslator(Translator):  # type: ignore[misc]
    """Writes the cell of parameters, and reads their defaults."""

    @classmethod
    def translate(cls, val: object) -> str:
        return _literal(val)

    @classmethod
    def comment(cls, cmt_str: str) -> str:
        return f"# {cmt_str}"

    @classmethod
    def assign(cls, name: str, str_val: str) -> str:
        if not re.fullmatch(_NAME, name):
            raise PapermillException(f"{name!r} is no name in Congrua")
        return f"{name} := {str_val}"

    @classmethod
    def inspect(cls, parameters_cell: Any) -> list[Any]:
        bindings = _BINDING.findall(parameters_cell["source"])
        return [Parameter(name, "None", default, about) for name, default, about in bindings]


class Engine(NBClientEngine):  # type: ignore[misc]
    """papermill's usual engine, under our name."""


papermill_translators.register("congrua", CongruaTranslator)
