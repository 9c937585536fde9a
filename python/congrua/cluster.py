"""Spread a census over a Dask cluster: ``python -m congrua.cluster THEORY SIZE ...``.

Each task runs one shard in a ``congrua`` process and returns its record. A shard is a pure function
of the job, so Dask may run it again wherever a worker dies. The records are kept in a folder as
they arrive, and ``congrua census merge`` adds them up.
"""

from __future__ import annotations

import argparse
import hashlib
import json
import logging
import os
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from datetime import timedelta
from pathlib import Path
from time import monotonic
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from distributed import Client

__all__ = ["CensusError", "census", "main"]

SHARDS = 64
"""The number of shards, unless another is asked for."""


class CensusError(Exception):
    """A census could not be taken. The message is meant for the user."""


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
    with tempfile.TemporaryDirectory() as scratch:
        folder = parts or Path(scratch)
        missing = _missing_shards(job, shards, folder)
        for _ in _spread(client, job, missing, shards, folder, binary):
            pass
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
    return list(missing.values())


def _spread(
    client: Client, job: str, missing: Sequence[int], shards: int, folder: Path, binary: str | None
) -> Iterator[None]:
    """Run the shards, and yield whenever one has been saved."""
    from distributed import KilledWorker, as_completed

    def submit(index: int) -> Any:
        # The retries are for a program that is killed while its worker lives on.
        return client.submit(_run_shard, job, f"{index}/{shards}", binary, pure=False, retries=2)

    pending = {submit(index): index for index in missing}
    try:
        for future in as_completed(list(pending)):
            _save(folder / f"{pending[future]}.json", future.result())
            del pending[future]
            future.release()
            yield
    except KilledWorker as error:
        raise CensusError(f"one shard has outlived too many workers: {error}") from error
    finally:
        for future in pending:
            future.release()


def _save(path: Path, text: str) -> None:
    """Write a file so that it is whole or absent, whenever this process is killed."""
    draft = path.with_suffix(f".{os.getpid()}.draft")
    with draft.open("w", encoding="utf-8") as file:
        file.write(text)
        file.flush()
        os.fsync(file.fileno())
    draft.replace(path)


@contextmanager
def _connect(scheduler: str | None, workers: int | None) -> Iterator[Client]:
    try:
        from distributed import Client, LocalCluster
    except ImportError as error:
        raise CensusError("Dask is not installed; pip install 'congrua[dask]' adds it") from error
    if scheduler is not None:
        with Client(scheduler) as client:
            yield client
        return
    with (
        LocalCluster(
            n_workers=workers,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address="127.0.0.1:0",
            silence_logs=logging.ERROR,
        ) as cluster,
        Client(cluster) as client,
    ):
        yield client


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
        with _connect(options.scheduler, options.workers) as client:
            saves = _spread(client, job, missing, shards, folder, binary)
            for done, _ in enumerate(saves, start=resumed + 1):
                if not options.quiet:
                    report(done)
    flags = _flags(options, "output", "format")
    quiet = ["--quiet"] * options.quiet
    sys.stdout.write(_ask(binary, ["merge", str(folder.absolute()), *flags, *quiet]))
    sys.stdout.flush()
    if options.parts is None:
        shutil.rmtree(folder)


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    options = _parser().parse_args(arguments)
    try:
        _take(options)
    except (CensusError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("\ninterrupted; the same command resumes", file=sys.stderr)
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main())
