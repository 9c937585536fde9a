"""Finite algebras: every built-in of Congrua's language, under its own name.

>>> import congrua
>>> congrua.size(congrua.Con(congrua.cyclic_group(6)))
4

`congrua.help()` lists the topics, and `congrua.cluster` runs a census on Dask.
"""

import sys

# The library is loaded when it is first used. The `congrua` command starts sooner without it, and
# `cluster` and `papermill` work where it has not been compiled.


def __getattr__(name: str) -> object:
    if name.startswith("_") and name not in ("__all__", "__version__"):
        raise AttributeError(f"module 'congrua' has no attribute {name!r}")
    if name in ("cluster", "papermill"):
        return __import__(f"congrua.{name}", fromlist=[name])
    try:
        from congrua._library import lookup
    except ImportError as cause:
        raise AttributeError(f"congrua.{name} needs the compiled library: {cause}") from cause
    return globals().setdefault(name, lookup(name))


def __dir__() -> list[str]:
    from congrua._library import names

    return names()


def load_ipython_extension(shell: object) -> None:
    """Registers `%%congrua`, as importing this package in IPython does."""
    from congrua._magic import register

    register(shell)


if "IPython" in sys.modules and (_shell := sys.modules["IPython"].get_ipython()):
    load_ipython_extension(_shell)
