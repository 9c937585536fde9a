"""The language's errors as exceptions, and its notes as warnings."""

import builtins
import sys
import warnings
from types import FrameType


class Error(Exception):
    """An error of the language. Its text is the message and the hint that a cell would show."""

    __module__ = "congrua"

    report = ""
    """The whole report, with the line of code at fault if there is one."""

    coloured_report: tuple[str, ...] = ()


class LimitError(Error):
    """The input is past one of Congrua's limits."""

    __module__ = "congrua"


class FileError(Error, OSError):
    """A file could not be read or written."""

    __module__ = "congrua"


class MemoryError(Error, builtins.MemoryError):
    """The computation would pass the memory budget."""

    __module__ = "congrua"


class AssertionError(Error, builtins.AssertionError):
    """An `assert` of the language has failed."""

    __module__ = "congrua"


class Note(UserWarning):
    """Which way an input was read, or what was left out of it."""

    __module__ = "congrua"


_KINDS = {kind.__name__: kind for kind in (LimitError, FileError, MemoryError, AssertionError)}


def exception(name: str, message: str, report: str, coloured: list[str]) -> BaseException:
    """The exception for an error that has this name in a notebook."""
    error = _KINDS.get(name, Error)(message)
    error.report, error.coloured_report = report, tuple(coloured)
    return error


def warn(note: str) -> None:
    """Warns at the nearest line that is the user's."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__name__", "").startswith("congrua._"):
        frame, level = frame.f_back, level + 1
    warnings.warn(note, Note, stacklevel=level)
