"""Spread a census over a Dask cluster: ``python -m congrua.cluster THEORY SIZE ...``.

Each task runs one shard in a ``congrua`` process and returns its record. A shard is a pure function
of the job, so Dask may run it again wherever a worker dies. The records are kept in a folder as
they arrive, and ``congrua census merge`` adds them up. A task stops its process once nobody waits
for its record.
"""

from __future__ import annotations

import argparse
import hashlib
import json
import logging
import os
import shutil
import signal
import subprocess
import sys
import sysconfig
import tempfile
import threading
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import ExitStack, closing, contextmanager
from datetime import timedelta
from multiprocessing import resource_tracker
from pathlib import Path
from time import monotonic
from typing import TYPE_CHECKING, Any

from congrua import _drafts

if TYPE_CHECKING:
    from distributed import Client

__all__ = ["CensusError", "census", "main"]

SHARDS = 64
"""The number of shards, unless another is asked for."""


class CensusError(Exception):
    """A census could not be taken. The message is meant for the user."""


class _ClusterLost(CensusError):
    """The cluster failed, and not the job."""


class _Terminated(KeyboardInterrupt):
    """What SIGTERM raises in the command, so that it ends as it does on Ctrl-C."""


def census(
    client: Client,
    arguments: Sequence[str],
    *,
    shards: int = SHARDS,
    parts: Path | None = None,
    binary: str | None = None,
) -> dict[str, Any]:
    """Take a census on a cluster, and return the table that ``--format json`` writes.

    ``arguments`` are those of ``congrua census``, such as ``["Bands", "6", "--tally", "size(A)"]``.
    With ``parts``, the shards are kept in that folder, and a second call does only those missing.
    """
    job = _job(binary, arguments, shards)
    missing = _missing_shards(job, shards, parts) if parts else range(1, shards + 1)
    # With no folder of the user's, the records wait in memory, where a killed run leaves nothing.
    held = {}
    with closing(_spread(client, job, missing, shards, binary)) as records:
        for index, record in records:
            if parts:
                _drafts.save(parts / f"{index}.json", record)
            else:
                held[index] = record
    with tempfile.TemporaryDirectory() as scratch:
        folder = parts or Path(scratch)
        for index, record in held.items():
            (folder / f"{index}.json").write_text(record, encoding="utf-8")
        table: dict[str, Any] = json.loads(
            _ask(binary, ["merge", str(folder.absolute()), "--format", "json", "--quiet"])
        )
    return table


def _find_binary(binary: str | None) -> str:
    """The program on the machine that calls this, which for a shard is the worker's."""
    name = binary or os.environ.get("CONGRUA_BINARY") or "congrua"
    found = shutil.which(name, path=sysconfig.get_path("scripts")) or shutil.which(name)
    if found is None:
        raise CensusError(f"cannot find the program {name}; install it on every machine")
    return found


def _ask(binary: str | None, arguments: Sequence[str]) -> str:
    """The output of ``congrua census``. Its notes pass on to standard error."""
    command = [_find_binary(binary), "census", *arguments]
    result = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    if result.returncode != 0:
        raise CensusError(result.stderr.strip().removeprefix("error: "))
    sys.stderr.write(result.stderr)
    return result.stdout


def _job(binary: str | None, arguments: Sequence[str], shards: int) -> str:
    """The checked job, with the theory's text in place of its file."""
    return _ask(binary, [*arguments, "--print-job", f"--shard=1/{shards}"])


def _run_shard(job: str, shard: str, binary: str | None) -> str:
    """Run one shard on one thread, as befits a task, and return its record."""
    command = [_find_binary(binary), "census", "--worker", "--shard", shard, "--threads", "1"]
    command += ["--no-checkpoint", "--quiet"]
    pipe = subprocess.PIPE
    with (
        tempfile.TemporaryFile() as log,
        subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=log, encoding="utf-8") as process,
        _killed_when_unwanted(process),
    ):
        assert process.stdin is not None
        assert process.stdout is not None
        # The pipe stays open: the program gives up when it closes, as it does if this worker dies.
        process.stdin.write(job)
        process.stdin.flush()
        record = process.stdout.read()
        if (status := process.wait()) != 0:
            log.seek(max(0, log.seek(0, os.SEEK_END) - 4000))
            cause = log.read().decode(errors="replace").strip() or f"exit status {status}"
            raise CensusError(f"shard {shard} failed: {cause.removeprefix('error: ')}")
    return record


@contextmanager
def _killed_when_unwanted(process: subprocess.Popen[str]) -> Iterator[None]:
    """Kill the process of the running task if the task is cancelled or its worker closes.

    Dask cannot stop a task that has begun. It only marks the task as cancelled, when its client
    releases it or disconnects. So each task watches its own mark, and touches no other process.
    """
    from distributed import Status, get_worker

    worker, ending = get_worker(), (Status.closing, Status.closed, Status.failed)
    task, done = worker.state.tasks.get(worker.get_current_task()), threading.Event()

    def watch() -> None:
        while not done.wait(0.1):
            if task is None or task.state == "cancelled" or worker.status in ending:
                process.kill()

    threading.Thread(target=watch, daemon=True).start()
    try:
        yield
    finally:
        done.set()


def _missing_shards(job: str, shards: int, folder: Path) -> list[int]:
    """The shards that the folder lacks. Anything of another job in it is refused."""
    folder.mkdir(parents=True, exist_ok=True)
    missing = {f"{index}/{shards}": index for index in range(1, shards + 1)}
    wanted = json.loads(job)
    for path in folder.glob("*.json"):
        try:
            record = json.loads(path.read_bytes())
            ours = record["job"] == wanted and missing.pop(record["shard"], None) is not None
        except (ValueError, LookupError, TypeError):
            ours = False
        if not ours:
            raise CensusError(f"{path} is of another job; remove it, or name another folder")
    _drafts.remove_abandoned(folder)
    return list(missing.values())


def _spread(
    client: Client, job: str, missing: Sequence[int], shards: int, binary: str | None
) -> Generator[tuple[int, str], None, None]:
    """Run the shards, and yield the index and record of each. Closing it stops the rest."""
    from distributed import KilledWorker, as_completed
    from distributed.comm.core import CommClosedError

    def submit(index: int) -> Any:
        # The retries are for a program that is killed while its worker lives on.
        return client.submit(_run_shard, job, f"{index}/{shards}", binary, pure=False, retries=2)

    pending = {}
    try:
        for index in missing:
            pending[submit(index)] = index
        for future in as_completed(list(pending)):
            yield pending[future], future.result()
            del pending[future]
            future.release()
    except KilledWorker as error:
        raise CensusError(f"one shard has outlived too many workers: {error}") from error
    except Exception as error:
        if client.status != "running" or isinstance(error, CommClosedError):
            raise _ClusterLost("the connection to the scheduler was lost") from error
        if isinstance(error, CancelledError):
            raise _ClusterLost("the scheduler cancelled the shards") from error
        raise
    finally:
        for future in pending:
            future.release()


@contextmanager
def _connect(scheduler: str | None, workers: int | None) -> Iterator[Client]:
    try:
        from distributed import Client, LocalCluster
    except ImportError as error:
        raise CensusError("Dask is not installed; pip install 'congrua[dask]' adds it") from error
    if scheduler is not None:
        try:
            client = Client(scheduler)
        except (OSError, ValueError) as error:
            raise CensusError(f"cannot reach the scheduler at {scheduler}: {error}") from error
        # Dask would log a traceback for a lost scheduler, which gets a message of our own.
        log = logging.getLogger("distributed.client")
        level = log.level
        log.setLevel(logging.CRITICAL)
        try:
            with client:
                yield client
        finally:
            log.setLevel(level)
        return
    with ExitStack() as stack:
        with _ctrl_c_withheld_from_children():
            cluster = LocalCluster(
                n_workers=workers,
                threads_per_worker=1,
                host="127.0.0.1",
                dashboard_address="127.0.0.1:0",
                silence_logs=logging.ERROR,
            )
            stack.enter_context(cluster)
        yield stack.enter_context(Client(cluster))


@contextmanager
def _ctrl_c_withheld_from_children() -> Iterator[None]:
    """Block SIGINT meanwhile. Processes that start inherit that, and are left for us to stop."""
    # Starting this helper of multiprocessing unblocks the signal, so it must come first.
    resource_tracker.ensure_running()
    previous = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, previous)


def _progress(shards: int) -> Callable[[int], None]:
    """A reporter of the shards done and the time: in place on a terminal, and else once a minute.

    A few shards can outweigh all the others, so it promises no time that is left.
    """
    start = logged = monotonic()

    def report(done: int) -> None:
        nonlocal logged
        spent = timedelta(seconds=round(monotonic() - start))
        line = f"{done} of {shards} unequal shards are done, after {spent}"
        if sys.stderr.isatty():
            print("\r\x1b[K", line * (done < shards), sep="", end="", file=sys.stderr, flush=True)
        elif monotonic() - logged >= 60:
            logged = monotonic()
            print(line, file=sys.stderr)

    return report


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"{text} is not a positive number")
    return int(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="python -m congrua.cluster", description="Take a census on a Dask cluster."
    )
    job = parser.add_argument_group("the job, as for congrua census")
    job.add_argument("theory", help="a file in Mace4's syntax, or an expression")
    job.add_argument("size", help="the number of elements")
    job.add_argument("--up-to", choices=["isomorphism", "anti-isomorphism"])
    job.add_argument("--filter", metavar="EXPRESSION", help="which models A to count")
    job.add_argument("--tally", metavar="EXPRESSION", action="append", help="what to count them by")
    job.add_argument("--setup", metavar="CODE", help="definitions for the expressions")
    job.add_argument("-o", "--output", metavar="FILE", type=Path, help="where the table goes")
    job.add_argument("--format", choices=["csv", "json"])
    job.add_argument("-q", "--quiet", action="store_true", help="show no progress and no summary")
    cluster = parser.add_argument_group("the cluster")
    where = cluster.add_mutually_exclusive_group()
    where.add_argument("--scheduler", metavar="ADDRESS", help="default: start a local cluster")
    where.add_argument("--workers", type=_positive, help="of the local cluster; default: all cores")
    cluster.add_argument("--shards", type=_positive, default=SHARDS, help=f"default: {SHARDS}")
    cluster.add_argument(
        "--parts",
        metavar="FOLDER",
        type=Path,
        help="keep the shards here, and resume from them; "
        "default: a folder named after the job, beside the output, that is removed at the end",
    )
    cluster.add_argument("--binary", metavar="PATH", help="the congrua program on every machine")
    return parser


def _flags(options: argparse.Namespace, *names: str) -> Iterator[str]:
    """The options of these names, as ``congrua census`` takes them."""
    for name in names:
        value = getattr(options, name)
        for item in value if isinstance(value, list) else [value]:
            if item is not None:
                yield f"--{name.replace('_', '-')}={item}"


def _take(options: argparse.Namespace) -> None:
    binary, shards = options.binary, options.shards
    flags = _flags(options, "up_to", "filter", "tally", "setup")
    job = _job(binary, [options.theory, options.size, *flags], shards)
    beside = options.output.parent if options.output else Path()
    if not beside.is_dir():
        raise CensusError(f"cannot write {options.output}: there is no folder {beside}")
    digest = hashlib.sha256(f"{shards} {job}".encode()).hexdigest()
    folder = options.parts or beside / f"census-{digest[:12]}.parts"
    if missing := _missing_shards(job, shards, folder):
        resumed = shards - len(missing)
        report = _progress(shards)
        try:
            with (
                _connect(options.scheduler, options.workers) as client,
                closing(_spread(client, job, missing, shards, binary)) as records,
            ):
                for done, (index, record) in enumerate(records, start=resumed + 1):
                    _drafts.save(folder / f"{index}.json", record)
                    if not options.quiet:
                        report(done)
        except _ClusterLost as error:
            kept = f"{len(list(folder.glob('*.json')))} of {shards} shards are kept in {folder}"
            advice = "the same command resumes, on this cluster or another"
            raise CensusError(f"{error}\n{kept}; {advice}") from error
    flags = _flags(options, "output", "format")
    quiet = ["--quiet"] * options.quiet
    sys.stdout.write(_ask(binary, ["merge", str(folder.absolute()), *flags, *quiet]))
    sys.stdout.flush()
    if options.parts is None:
        shutil.rmtree(folder)


@contextmanager
def _interrupted_by_sigterm() -> Iterator[None]:
    def interrupt(*_: object) -> None:
        raise _Terminated

    if threading.current_thread() is not threading.main_thread():
        yield
        return
    previous = signal.signal(signal.SIGTERM, interrupt)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, previous)


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    options = _parser().parse_args(arguments)
    try:
        with _interrupted_by_sigterm():
            _take(options)
    except (CensusError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt as interrupt:
        print("\ninterrupted; the same command resumes", file=sys.stderr)
        return 143 if isinstance(interrupt, _Terminated) else 130
    return 0


if __name__ == "__main__":
    sys.exit(main())
