"""Save a shard so that it is whole or absent, and remove the drafts that killed runs left.

The draft of ``7.json`` is ``7.PID.draft``. Its writer holds a lock on it, which the system drops
when the writer dies. The first release took no lock, so that process must be gone too.
"""

from __future__ import annotations

import fcntl
import os
import re
from contextlib import suppress
from pathlib import Path

_NAME = re.compile(r"[1-9][0-9]*\.([1-9][0-9]{0,8})\.draft")
_RECORD_START = b'{"format":"congrua-census-record"'


def save(path: Path, text: str) -> None:
    """Write a record so that it is whole or absent, whenever this process is killed."""
    draft = path.with_suffix(f".{os.getpid()}.draft")
    try:
        with draft.open("w", encoding="utf-8") as file:
            with suppress(OSError):  # Not every file system has locks.
                fcntl.flock(file, fcntl.LOCK_EX)
            file.write(text)
            file.flush()
            os.fsync(file.fileno())
            draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def remove_abandoned(folder: Path) -> None:
    """Remove the files that have a draft's name, hold the start of a record, and have no writer."""
    for path in folder.glob("*.draft"):
        name = _NAME.fullmatch(path.name)
        if not name or path.is_symlink() or not path.is_file() or _is_running(int(name[1])):
            continue
        with suppress(OSError), path.open("rb") as file:
            try:
                fcntl.flock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
            except BlockingIOError:
                continue
            except OSError:
                pass  # Where there are no locks, the name decides.
            if _RECORD_START.startswith(file.read(len(_RECORD_START))):
                path.unlink()


def _is_running(pid: int) -> bool:
    try:
        os.kill(pid, 0)
    except ProcessLookupError:
        return False
    except PermissionError:
        pass  # It is another user's.
    return True
