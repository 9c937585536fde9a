"""A census on a real Dask cluster, on the loopback interface."""

import fcntl
import json
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress

import psutil
import pytest
from distributed import Client, LocalCluster

from congrua.cluster import CensusError, census, main
from frontend import PATIENCE, eventually

JOB = ["Semigroups", "3", "--tally", "size(Aut(A))"]
TABLE = "size(Aut(A)),count\n1,15\n2,7\n6,2\n"


@pytest.fixture(scope="module")
def dask():
    options = {"host": "127.0.0.1", "scheduler_port": 0, "dashboard_address": "127.0.0.1:0"}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster,
        Client(cluster) as client,
    ):
        yield client


@pytest.fixture
def command(dask, binary, tmp_path, monkeypatch):
    """Runs the command in this process, against the cluster's address."""
    monkeypatch.chdir(tmp_path)
    where = ["--scheduler", dask.scheduler.address, "--binary", str(binary)]
    return lambda *arguments: main([*arguments, *where])


def test_one_command_starts_a_cluster_and_merges(binary, root, tmp_path):
    (tmp_path / "semigroups.in").write_text("(x * y) * z = x * (y * z).")
    arguments = ["semigroups.in", *JOB[1:], "--workers", "2", "--shards", "5", "-o", "table.csv"]
    environment = os.environ | {"PYTHONPATH": str(root / "python"), "CONGRUA_BINARY": str(binary)}
    module = [sys.executable, "-m", "congrua.cluster"]
    subprocess.run([*module, *arguments], cwd=tmp_path, env=environment, check=True)
    assert (tmp_path / "table.csv").read_text() == TABLE
    assert sorted(path.name for path in tmp_path.iterdir()) == ["semigroups.in", "table.csv"]


def test_a_worker_killed_in_mid_run_costs_no_model(dask, binary, tmp_path):
    # The filter is always true, and is there to take time.
    job = ["Semigroups", "5", "--filter", "count(k for k in [1..3000] if k > size(A)) > 0"]
    job += ["--tally", "is_monolithic(A)"]
    victim = psutil.Process(min(dask.run(os.getpid).values()))
    with ThreadPoolExecutor() as pool:
        result = pool.submit(census, dask, job, shards=8, parts=tmp_path, binary=str(binary))
        while not (list(tmp_path.glob("*.json")) and victim.children()):
            assert not result.done(), result.result()
            time.sleep(0.005)
        victim.send_signal(signal.SIGKILL)
        assert len(list(tmp_path.glob("*.json"))) < 8
        table = result.result(timeout=300)
    assert table["rows"] == [{"values": [False], "count": 1759}, {"values": [True], "count": 156}]
    dask.wait_for_workers(2)
    assert victim.pid not in dask.run(os.getpid).values()


def test_a_second_run_does_only_the_missing_shards(command, tmp_path, capsys):
    arguments = [*JOB, "--shards", "3", "--parts", "parts"]
    assert command(*arguments) == 0
    kept = tmp_path / "parts/1.json"
    kept.write_text(marked := json.dumps(json.loads(kept.read_text()) | {"seconds": 1e6}))
    (tmp_path / "parts/2.json").unlink()
    assert command(*arguments) == 0
    assert capsys.readouterr().out == TABLE * 2
    assert kept.read_text() == marked

    assert command(*arguments, "--filter", "false") == 1
    assert "another job" in capsys.readouterr().err


def test_errors_reach_the_user(command, dask, binary, capsys):
    assert command("Semigroup", "3") == 1
    assert "Semigroups" in capsys.readouterr().err
    with pytest.raises(CensusError, match=r"shard \d/2 failed: .*true or false"):
        census(dask, [*JOB, "--filter", "size(A)"], shards=2, binary=str(binary))
    with pytest.raises(CensusError, match="cannot find the program"):
        census(dask, JOB, binary="./absent")


@pytest.fixture
def endless(binary, root, tmp_path):
    """Starts the command on a census whose shards never end."""

    @contextmanager
    def start(shards, *where):
        job = ["Semigroups", "5", "--filter", "sum([1..10^15]) > size(A)", "--shards", str(shards)]
        with subprocess.Popen(
            [sys.executable, "-m", "congrua.cluster", *job, "--binary", binary, *where],
            cwd=tmp_path,
            env=os.environ | {"PYTHONPATH": str(root / "python")},
            stderr=subprocess.PIPE,
            text=True,
            start_new_session=True,
        ) as process:
            try:
                yield process
            finally:
                process.kill()

    return start


def running_shards():
    """The shards that run in processes below this one."""
    shards = set()
    for process in psutil.Process().children(recursive=True):
        with suppress(psutil.Error):
            shards |= {process} if "--worker" in process.cmdline() else set()
    return shards


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL], ids=str)
def test_a_stopped_command_stops_its_shards_and_no_others(dask, endless, how):
    where = ["--scheduler", dask.scheduler.address]
    # On a busy machine, a shard of the last test's may still be ending.
    eventually(lambda: not any(dask.run(lambda dask_worker: len(dask_worker.state.tasks)).values()))
    with endless(1, *where):
        theirs = eventually(running_shards)
        with endless(3, *where) as ours:
            eventually(lambda: len(running_shards()) == 2)
            ours.send_signal(how)
            errors = ours.communicate(timeout=PATIENCE)[1]
        if how != signal.SIGKILL:
            assert errors.strip() == "interrupted; the same command resumes"
            assert ours.returncode == 128 + how
        eventually(lambda: sum(map(len, dask.processing().values())) == 1)
        eventually(lambda: running_shards() == theirs)
    eventually(lambda: not running_shards())


def test_ctrl_c_stops_a_local_cluster(endless):
    with endless(3, "--workers", "1") as process:
        (shard,) = eventually(running_shards)
        os.killpg(process.pid, signal.SIGINT)
        errors = process.communicate(timeout=PATIENCE)[1]
    assert errors.strip() == "interrupted; the same command resumes"
    eventually(lambda: not shard.is_running() or shard.status() == psutil.STATUS_ZOMBIE)


@pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGKILL], ids=str)
def test_a_lost_scheduler_gets_a_message_and_leaves_no_shard(endless, tmp_path, how):
    contact = tmp_path / "scheduler.json"

    def start(role, *options):
        command = [sys.executable, "-m", f"distributed.cli.dask_{role}", "--no-dashboard"]
        command += ["--host", "127.0.0.1", "--dashboard-address", "127.0.0.1:0"]
        return subprocess.Popen([*command, "--scheduler-file", contact, *options], cwd=tmp_path)

    with start("scheduler", "--port", "0") as scheduler, start("worker", "--no-nanny") as worker:
        try:
            eventually(lambda: contact.exists() and contact.read_text().strip().endswith("}"))
            with endless(2, "--scheduler", json.loads(contact.read_text())["address"]) as process:
                eventually(running_shards)
                scheduler.send_signal(how)
                errors = process.communicate(timeout=PATIENCE)[1]
            eventually(lambda: not running_shards())
        finally:
            scheduler.kill()
            worker.kill()
    assert process.returncode == 1
    first, second = errors.splitlines()
    assert first == "error: the connection to the scheduler was lost"
    assert second.startswith("0 of 2 shards are kept in census-")
    assert "the same command resumes" in second


def test_only_the_drafts_of_killed_runs_are_removed(command, tmp_path):
    with subprocess.Popen(["true"]) as gone:
        pass
    record = '{"format":"congrua-census-record","version":1,'
    removed = {f"1.{gone.pid}.draft": record, f"2.{gone.pid}.draft": ""}
    kept = {f"1.{os.getppid()}.draft": record, f"3.{gone.pid}.draft": "notes", "a.draft": record}
    kept[locked := f"4.{gone.pid}.draft"] = record
    for name, contents in (removed | kept).items():
        (tmp_path / name).write_text(contents)
    with (tmp_path / locked).open() as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        assert command(*JOB, "--shards", "2", "--parts", ".") == 0
    assert {path.name for path in tmp_path.iterdir()} == {"1.json", "2.json", *kept}
