"""The names of the package: a function for each built-in, made from its one declaration."""

import builtins
from collections.abc import Callable
from typing import Any

from congrua import _errors, _native, _values


def run(code: str, /, **values: object) -> Any:
    """Runs code of Congrua's language, and returns the last value that a cell would show.

    The `values` are bound first. Bindings last from call to call, and `%%congrua` shares them.
    """
    return _native.run(code, {name: _native.Handle(value) for name, value in values.items()})


_OWN: dict[str, object] = {
    "run": run,
    **{
        name: getattr(_values, name)
        for name in ["Algebra", "Element", "Sequence", "Table", "Value"]
    },
    **{
        name: getattr(_errors, name)
        for name in ["AssertionError", "Error", "FileError", "LimitError", "MemoryError", "Note"]
    },
}


def names() -> list[str]:
    return sorted([*_OWN, *_native.names()])


def lookup(name: str) -> object:
    if name == "__all__":
        # `from congrua import *` must not hide Python's own `list`, `sum` or `print`.
        return [name for name in names() if not hasattr(builtins, name)]
    if name == "__version__":
        return _native.VERSION
    if name in _OWN:
        return _OWN[name]
    if not (found := _native.builtin(name)):
        raise AttributeError(f"module 'congrua' has no attribute {name!r}")
    value, about = found
    is_function = isinstance(value, _values.Value) and value._congrua_handle.noun() == "a function"
    return _function(name, value, about) if is_function else value


def _function(name: str, builtin: _values.Value, about: str) -> Callable[..., Any]:
    """A true function, for the sake of `help`, `?` and `pickle`."""

    def function(*arguments: object, **options: object) -> Any:
        return builtin(*arguments, **options)

    function.__name__ = function.__qualname__ = name
    function.__module__, function.__doc__ = "congrua", about
    vars(function)["_congrua_handle"] = builtin._congrua_handle
    return function
