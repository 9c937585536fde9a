"""The shards and the unfinished checkpoint of the first release, among the reference files."""

import json
import os
import shutil
import subprocess
from pathlib import Path

STORED = Path(__file__).resolve().parents[2] / "shared/reference/released"


def census(*arguments):
    command = [os.environ["CONGRUA_BINARY"], "census", *arguments]
    return subprocess.run(command, capture_output=True, text=True, check=True)


def test_the_shards_merge():
    table = census("merge", *sorted(STORED.glob("shard-*.json"))).stdout
    assert table == "is_monolithic,count\nfalse,1759\ntrue,156\n"


def test_a_new_shard_merges_with_the_old(tmp_path):
    new = tmp_path / "shard-2.json"
    census("Semigroups", "5", "--tally", "is_monolithic", "--shard", "2/3", "--output", new)
    table = census("merge", STORED / "shard-1.json", new, STORED / "shard-3.json").stdout
    assert table == "is_monolithic,count\nfalse,1759\ntrue,156\n"


def test_the_checkpoint_resumes_to_exact_totals(tmp_path):
    checkpoint = shutil.copyfile(STORED / "unfinished.checkpoint", tmp_path / "checkpoint")
    done = json.loads(checkpoint.read_text())["done"]["first"]
    run = census("Semigroups", "7", "--tally", "size(Con(A)) mod 2", "--checkpoint", checkpoint)
    assert f"with {done} of" in run.stderr
    # An uninterrupted census gives these, and they add up to the known 1,627,672 semigroups.
    assert run.stdout == "size(Con(A)) mod 2,count\n0,1296038\n1,331634\n"
