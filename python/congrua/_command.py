"""The `congrua` command of the wheel. It is the binary's code, which the library holds too."""

import os
import signal
import sys
from pathlib import Path

from congrua import _native


def main() -> None:
    # Python's own handler would only note a Ctrl-C, for when the command has ended.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    os._exit(_native.main(sys.argv, Path(sys.argv[0]).absolute()))
