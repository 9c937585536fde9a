"""The language's values as Python objects. The library calls these as it converts a value."""

import functools
import html
import inspect
import itertools
import json
import numbers
import operator
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, Any

from congrua import _native
from congrua._native import Handle

if TYPE_CHECKING:
    import networkx
    import numpy.typing

Bundle = tuple[dict[str, str], dict[str, Any]]

# Python's keywords cannot be the names of options.
_ESCAPED = {"from_": "from"}


@functools.cache
def _builtin(name: str) -> Any:
    found = _native.builtin(name)
    assert found, name
    return found[0]


def _infix(symbol: str) -> Callable[[Any, Any], Any]:
    return lambda self, other: Handle.operate(symbol, self, other)


def _reflected(symbol: str) -> Callable[[Any, Any], Any]:
    return lambda self, other: Handle.operate(symbol, other, self)


def _drawn(handle: Handle) -> Bundle:
    """What a cell would show. Python has one output for each value, so several are joined."""
    parts = [json.loads(part) for part in handle.bundles()]
    if len(parts) == 1:
        return parts[0]["data"], parts[0]["metadata"]
    forms = [part["data"] for part in parts]
    joined = {"text/plain": "\n\n".join(form["text/plain"] for form in forms)}
    if any(len(form) > 1 for form in forms):
        joined["text/html"] = "".join(f"<div>{_markup(form)}</div>" for form in forms)
    return joined, {}


def _markup(forms: dict[str, str]) -> str:
    text = f"<pre>{html.escape(forms['text/plain'])}</pre>"
    return forms.get("text/html") or forms.get("image/svg+xml") or text


class Value:
    """A value of the language, such as a lattice, a congruence, a map or a theory.

    It draws itself in a notebook, and has the operators of the language. `**` is its `^`, `&` the
    meet and `|` the join. Positions count from 0.
    """

    __module__ = "congrua"
    __slots__ = ("_congrua_handle",)

    def __init__(self, handle: Handle) -> None:
        if not isinstance(handle, Handle):
            raise TypeError("built-ins such as congrua.algebra(table) make values")
        self._congrua_handle = handle

    def __repr__(self) -> str:
        return self._congrua_handle.spelled()

    def __str__(self) -> str:
        return "\n\n".join(self._congrua_handle.texts())

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> Bundle:
        return _drawn(self._congrua_handle)

    def __eq__(self, other: object) -> bool:
        return bool(Handle.operate("=", self, other))

    def __hash__(self) -> int:
        return self._congrua_handle.digest()

    def __bool__(self) -> bool:
        return True

    __lt__, __le__, __gt__, __ge__ = _infix("<"), _infix("<="), _infix(">"), _infix(">=")
    __add__, __radd__ = _infix("+"), _reflected("+")
    __sub__, __rsub__ = _infix("-"), _reflected("-")
    __mul__, __rmul__ = _infix("*"), _reflected("*")
    __truediv__, __rtruediv__ = _infix("/"), _reflected("/")
    __floordiv__, __rfloordiv__ = _infix("div"), _reflected("div")
    __mod__, __rmod__ = _infix("mod"), _reflected("mod")
    __pow__, __rpow__ = _infix("^"), _reflected("^")
    __and__, __rand__ = _infix("∧"), _reflected("∧")
    __or__, __ror__ = _infix("∨"), _reflected("∨")

    def __neg__(self) -> Any:
        return self._congrua_handle.negative()

    def __contains__(self, item: object) -> bool:
        return bool(Handle.operate("in", item, self))

    def __call__(self, /, *arguments: object, **options: object) -> Any:
        names = [_ESCAPED.get(name, name) for name in options]
        return self._congrua_handle.call([*arguments, *options.values()], names)

    def __iter__(self) -> Iterator[Any]:
        if (items := self._congrua_handle.items()) is None:
            raise TypeError(f"{self._congrua_handle.noun()} has no items")
        return iter(items)

    def __len__(self) -> int:
        if (size := self._congrua_handle.size()) is None:
            noun = self._congrua_handle.noun()
            raise TypeError(f"{noun} has no len(); congrua.count(xs) counts any items")
        return int(size)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            bounds = (index.start, index.stop, index.step)
            is_forward = all(bound is None or bound >= 0 for bound in bounds)
            return list(itertools.islice(self, *bounds)) if is_forward else list(self)[index]
        if not hasattr(index, "__index__"):
            return self._congrua_handle.index(index)
        index, size = operator.index(index), self._congrua_handle.size()
        if size is not None and -size <= index < size:
            return self._congrua_handle.index(index % size + 1)
        if size is None:
            for item in self[index : index + 1 or None]:
                return item
        raise IndexError(f"there is no item {index}")

    def __reduce__(self) -> tuple[Any, ...]:
        noun = self._congrua_handle.noun()
        raise TypeError(f"{noun} cannot be pickled; algebras, structures and their elements can")

    # No value ever changes.
    def __copy__(self) -> "Value":
        return self

    def __deepcopy__(self, _: object) -> "Value":
        return self

    def to_numpy(self, name: str | None = None) -> "numpy.typing.NDArray[Any]":
        """The table of the only operation or relation, or of the one with this name.

        Elements are numbered from 0, so `congrua.algebra(table, base=0)` takes it back.
        """
        import numpy

        size, arity, kind, entries = self._congrua_handle.table(name)
        table = numpy.frombuffer(entries, kind).reshape((size,) * arity)
        return table.astype(bool if kind == "bool" else int)

    def to_networkx(self) -> "networkx.DiGraph[Any]":
        """A lattice or a structure with `<=` as its Hasse diagram, with an edge from each member to
        those that cover it. Any other structure with one binary relation gives that relation.
        """
        import networkx

        graph: networkx.DiGraph[Any] = networkx.DiGraph()
        is_order = not self._congrua_handle.has_relations() or any(
            row[0] == "<=" for row in _builtin("signature")(self)
        )
        edges = _builtin("covers" if is_order else "pairs")(self)
        graph.add_nodes_from(map(_frozen, self))
        graph.add_edges_from((_frozen(low), _frozen(high)) for low, high in edges)
        return graph


def _frozen(node: object) -> object:
    if isinstance(node, list):
        return tuple(map(_frozen, node))
    return frozenset(node) if isinstance(node, set) else node


class Algebra(Value):
    """An algebra, or a structure with relations. It can be pickled."""

    __module__ = "congrua"
    __slots__ = ()

    def __reduce__(self) -> tuple[Any, ...]:
        return algebra_from_json, (self._congrua_handle.to_json(),)


# Pickles name this function, so it keeps its name and its place.
def algebra_from_json(text: str) -> Any:
    return Handle.from_json(text)


class Element(Value):
    """An element of an algebra. It equals its label, and multiplies as in its algebra."""

    __module__ = "congrua"
    __slots__ = ()

    @property
    def label(self) -> int | str:
        return self._congrua_handle.label()

    def __str__(self) -> str:
        return str(self.label)

    def __hash__(self) -> int:
        return hash(self.label)

    def __index__(self) -> int:
        if isinstance(label := self.label, str):
            raise TypeError(f"the element {label} is no integer")
        return label

    def __reduce__(self) -> tuple[Any, ...]:
        return operator.getitem, self._congrua_handle.place()


class Sequence(Value):
    """A lazy sequence. Its items are found as they are read, and again each time."""

    __module__ = "congrua"
    __slots__ = ()

    # It equals the list of its items.
    __hash__ = None  # type: ignore[assignment]

    def __bool__(self) -> bool:
        return bool(_builtin("exists")(self))


class Table(list[Any]):
    """A list of rows that draws itself as a table, as `tally` gives."""

    __module__ = "congrua"

    def __init__(self, rows: Iterable[Any], headings: list[str]) -> None:
        super().__init__(rows)
        self.headings = headings

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> Bundle:
        return _drawn(Handle(self))


def headings_of(rows: object) -> list[str] | None:
    return rows.headings if isinstance(rows, Table) else None


def plain_data(thing: object) -> object:
    """A path, or another library's integer or array, as plain data, and anything else as it is."""
    if (numpy := sys.modules.get("numpy")) and isinstance(thing, numpy.ndarray | numpy.generic):
        return thing.tolist()
    if isinstance(thing, os.PathLike):
        return os.fsdecode(thing)
    return int(thing) if isinstance(thing, numbers.Integral) else thing


def parameter_count(function: Callable[..., object]) -> int | None:
    """The number of arguments that a function needs, if it tells."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return None
    if any(each.kind == each.VAR_POSITIONAL for each in parameters):
        return None
    is_positional = (inspect.Parameter.POSITIONAL_ONLY, inspect.Parameter.POSITIONAL_OR_KEYWORD)
    return sum(each.kind in is_positional and each.default is each.empty for each in parameters)
