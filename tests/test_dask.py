"""A census on a real Dask cluster, on the loopback interface."""

import json
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest
from distributed import Client, LocalCluster

from congrua.cluster import CensusError, census, main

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
