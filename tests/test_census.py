"""`congrua census`: its tables, checkpoints and shards."""

import json
import os
import pty
import re
import signal
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

JOB = ["Semigroups", "4", "--filter", "size(Con(A)) > 2", "--tally", "size(Aut(A))"]
# The filter is always true, and is there to take time.
SLOW = ["Semigroups", "5", "--filter", "count(k for k in [1..3000] if k > size(A)) > 0"]
SLOW += ["--tally", "is_monolithic(A)", "--checkpoint-every", "0"]
SLOW_TABLE = "is_monolithic(A),count\nfalse,1759\ntrue,156\n"


@pytest.fixture(autouse=True)
def _in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def census(binary):
    """Runs a census, and returns its output, or its errors if it is meant to fail."""

    def run(*arguments, fails=False):
        result = subprocess.run([binary, "census", *arguments], capture_output=True, text=True)
        assert (result.returncode != 0) == fails, result.stderr
        assert "panicked" not in result.stderr
        return result.stderr if fails else result.stdout

    return run


def pieces_done(folder):
    records = [json.loads(path.read_text()) for path in folder.glob("*.checkpoint")]
    return sum(record["done"]["first"] + len(record["done"]["also"]) for record in records)


def stop_after_progress(command, folder, how, pieces):
    """Starts the command, and signals it once its checkpoint has grown by so many pieces."""
    wanted = pieces_done(folder) + pieces
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        while pieces_done(folder) < wanted:
            assert process.poll() is None, process.stderr.read()
            time.sleep(0.002)
        process.send_signal(how)
        errors = process.stderr.read()
    assert process.returncode != 0
    return errors


def shards(census, job, count, folder):
    folder.mkdir()
    paths = [folder / f"{index}.json" for index in range(1, count + 1)]
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(lambda p: census(*job, "--shard", f"{p.stem}/{count}", "-o", p), paths))
    return paths


def test_a_table_is_csv_or_json(census, tmp_path):
    job = ["Semigroups", "3", "--tally", "size(Aut(A))"]
    assert census(*job) == "size(Aut(A)),count\n1,15\n2,7\n6,2\n"
    assert census(*job, "--filter", "is_monolithic", "-o", "table.json") == ""
    table = json.loads((tmp_path / "table.json").read_text())
    assert (table["format"], table["version"]) == ("congrua-census-table", 1)
    assert (table["models"], table["matching"]) == (24, 10)
    assert sum(row["count"] for row in table["rows"]) == 10
    assert [path.name for path in tmp_path.iterdir()] == ["table.json"]


def test_it_agrees_with_the_language_on_any_threads(census, binary):
    code = "print(tally(size(Aut(A)) for A in models(Semigroups, 4) if size(Con(A)) > 2))"
    expected = json.loads(subprocess.check_output([binary, "run", "-e", code]))
    for threads in ["1", "3"]:
        rows = json.loads(census(*JOB, "--format", "json", "--threads", threads))["rows"]
        assert [[*row["values"], row["count"]] for row in rows] == expected


def test_a_theory_is_a_file_or_an_expression(census, tmp_path):
    (tmp_path / 'a "band".in').write_text("(x * y) * z = x * (y * z).\nx * x = x. % idempotent\n")
    assert census('a "band".in', "4") == "count\n46\n"
    assert census('Semigroups + "x * x = x"', "4") == "count\n46\n"
    setup = "T := Bands; no := A -> false"
    assert census("T", "4", "--setup", setup, "--filter", "no(A)") == "count\n0\n"
    assert census("Semigroups", "4", "--up-to", "anti-isomorphism") == "count\n126\n"
    assert census("BooleanAlgebras", "3", "--tally", "size(A)") == "size(A),count\n"


def test_tallied_text_stays_text(census):
    table = census("Groups", "2", "--tally", '"=1,2"', "--tally", '[2^70, "a"]', "--tally=-3")
    assert table.splitlines() == [
        '"""=1,2""","[2^70, ""a""]",\'-3,count',
        f'"\'=1,2","[{2**70}, ""a""]",-3,1',
    ]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["Semigroup", "3"], "Semigroups"),
        (["missing.in", "3"], "missing.in"),
        (["3", "3"], "expected a theory"),
        (["Bands", "0"], "at least one element"),
        (["Bands", "3", "--filter", "size(A)"], "true or false"),
        (["Bands", "3", "--filter", "is_simpel(A)"], "is_simple"),
        (["Bands", "3", "--filter", "true; false"], "one expression"),
        (["Bands", "3", "--tally", "Aut(A)"], "cannot tally"),
        (["Bands", "3", "--shard", "0/4"], "from 1 to 4"),
        (["Bands", "3", "--shard", "1/4", "-o", "part.csv"], "written as JSON"),
        (["Bands", "3", "-o", "nowhere/table.csv"], "cannot write"),
        (["Bands", "3", "-o", "same", "--checkpoint", "./same"], "the same file"),
    ],
)
def test_a_bad_job_is_refused(census, tmp_path, arguments, message):
    assert message in census(*arguments, fails=True)
    assert not list(tmp_path.iterdir())


def test_a_killed_census_resumes_with_exact_totals(census, binary, tmp_path):
    command = [binary, "census", *SLOW, "-o", "table.csv"]
    for pieces, threads in [(1, "2"), (30, "1"), (7, "4"), (90, "2")]:
        stop_after_progress([*command, "--threads", threads], tmp_path, signal.SIGKILL, pieces)
        assert not (tmp_path / "table.csv").exists()
    for how in [signal.SIGTERM, signal.SIGINT]:
        errors = stop_after_progress(command, tmp_path, how, 10)
        assert "resuming from" in errors
        assert "the same command resumes" in errors
    census(*command[2:])
    assert (tmp_path / "table.csv").read_text() == SLOW_TABLE
    assert not list(tmp_path.glob("*.checkpoint"))


def test_finished_pieces_are_not_done_again(binary):
    job = ["Bands", "3", "--tally", "[print(1), 0][2]", "--checkpoint", "saved"]
    runs = [subprocess.run([binary, "census", *job, "-q"], capture_output=True) for _ in "12"]
    assert [run.stderr.count(b"1\n") for run in runs] == [10, 0]
    assert runs[0].stdout == runs[1].stdout


def test_the_checkpoint_of_another_job_is_refused(census, tmp_path):
    saved = tmp_path / "saved"
    census("Bands", "3", "--checkpoint", saved)
    original = saved.read_text()
    for other, reason in [
        (["Semigroups", "3"], "theory"),
        (["Bands", "4"], "size"),
        (["Bands", "3", "--up-to", "anti-isomorphism"], "--up-to"),
        (["Bands", "3", "--filter", "true"], "--filter"),
        (["Bands", "3", "--tally", "1"], "--tally"),
        (["Bands", "3", "--setup", "k := 1"], "--setup"),
        (["Bands", "3", "--shard", "1/2"], "shards"),
    ]:
        error = census(*other, "--checkpoint", saved, fails=True)
        assert "another job" in error
        assert reason in error
        assert saved.read_text() == original
    for text, reason in [
        (json.dumps(json.loads(original) | {"cutting": "0"}), "cut the search differently"),
        (original[:-20], "cut short"),
        ("my thesis", "no checkpoint"),
    ]:
        saved.write_text(text)
        assert reason in census("Bands", "3", "--checkpoint", saved, fails=True)
        assert saved.read_text() == text


@pytest.mark.parametrize("count", [1, 6, 67, 130])
def test_shards_add_up_to_the_whole(census, tmp_path, count):
    paths = shards(census, JOB, count, tmp_path / "parts")
    assert census("merge", *reversed(paths)) == census(*JOB)
    assert census("merge", "parts", "--format", "json") == census(*JOB, "--format", "json")


def test_a_merge_refuses_what_would_not_be_exact(census, tmp_path):
    one, two, three = shards(census, JOB, 3, tmp_path / "parts")
    assert "1 of the 3 shards is missing: 2" in census("merge", one, three, fails=True)
    assert "2/3 is repeated" in census("merge", one, two, two, three, fails=True)
    census("Bands", "4", "--shard", "3/3", "-o", "bands.json")
    assert "different jobs" in census("merge", one, two, "bands.json", fails=True)
    census(*JOB, "--shard", "3/4", "-o", "quarter.json")
    assert "different jobs" in census("merge", one, two, "quarter.json", fails=True)
    record = json.loads(three.read_text())
    record["done"]["first"] -= 1
    three.write_text(json.dumps(record))
    assert "unfinished" in census("merge", "parts", fails=True)


def test_version_1_of_each_format_is_kept(census, root, tmp_path):
    samples = root / "tests/census-version-1"
    parts = sorted(samples.glob("shard-*.json"))
    for options, sample in [([], "table.json"), (["--estimate"], "estimate.json")]:
        merged = census("merge", *options, *parts, "--format", "json")
        assert json.loads(merged) == json.loads((samples / sample).read_text())
    saved = tmp_path / "saved"
    saved.write_bytes((samples / "fields.checkpoint").read_bytes())
    assert census("Fields", "4", "--checkpoint", saved) == "count\n1\n"


def test_work_saved_by_version_1_of_the_search_goes_on(census, root, tmp_path):
    samples, job = root / "tests/census-version-1", ["LatticeOrderedSemigroups", "6"]
    whole, old = census(*job), samples / "ordered-shard.json"
    saved = tmp_path / "saved"
    saved.write_bytes((samples / "ordered.checkpoint").read_bytes())
    assert census(*job, "--checkpoint", saved) == whole

    census(*job, "--shard", "2/2", "-o", "new.json")
    assert "--search-version" in census("merge", old, "new.json", fails=True)
    census(*job, "--shard", "2/2", "--search-version", "1", "-o", "new.json")
    assert census("merge", old, "new.json") == whole


def test_a_shard_of_a_search_with_lemmas_still_merges(census, root):
    job, old = ["MoufangLoops", "12"], root / "tests/census-version-1/reworded-shard.json"
    census(*job, "--shard", "2/2", "-o", "new.json")
    assert census("merge", old, "new.json") == "count\n6\n"


def test_a_theory_with_relations_has_a_census(census, tmp_path):
    shards(census, ["Posets", "5", "--tally", "width"], 3, tmp_path / "parts")
    assert census("merge", "parts") == "width,count\n1,1\n2,25\n3,29\n4,7\n5,1\n"


def test_a_sample_of_shards_gives_an_estimate(census, tmp_path):
    paths = shards(census, ["Semigroups", "4"], 4, tmp_path / "parts")
    assert census("merge", "--estimate", "parts") == "estimate,standard error\n188,0\n"
    first, second = (json.loads(path.read_text())["models"] for path in paths[:2])
    report = json.loads(census("merge", "--estimate", *paths[:2], "--format", "json"))
    assert (report["format"], report["version"]) == ("congrua-census-estimate", 2)
    assert report["models"] == {"estimate": 2 * (first + second), "standard_error": None}
    assert census("merge", "--estimate", *paths[:2]).endswith(f"\n{2 * (first + second)},\n")


def test_version_2_of_the_estimate_is_kept(census, root, tmp_path):
    sample = json.loads((root / "tests/census-version-2/estimate.json").read_text())
    parts = shards(census, ["Bands", "4"], 3, tmp_path / "parts")[:2]
    report = json.loads(census("merge", "--estimate", *parts, "--format", "json"))
    assert report | {"seconds": None} == sample | {"seconds": None}


def test_a_terminal_shows_the_count_and_the_time(binary):
    screen, terminal = pty.openpty()
    command, seen = [binary, "census", *SLOW], b""
    with subprocess.Popen(command, stderr=terminal, env=os.environ | {"TERM": "xterm"}) as process:
        os.close(terminal)
        while not re.search(rb"[1-9][0-9,]* models so far, [0-9]+ s", seen):
            seen += os.read(screen, 1024) or pytest.fail(f"it ended with {seen}")
        process.kill()
    os.close(screen)
    assert b"%" not in seen


def test_a_worker_gives_up_when_its_input_closes(census, binary):
    job = census("Semigroups", "9", "--print-job")
    command = [binary, "census", "--worker", "--no-checkpoint"]
    result = subprocess.run(command, input=job, capture_output=True, text=True, timeout=60)
    assert "interrupted" in result.stderr


def drafts(folder):
    return set(folder.glob(".congrua-*"))


def caught_saving(command, folder):
    """Starts the command, and stops it while it has written a temporary file. Gives both."""
    before = drafts(folder)
    while True:
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        while process.poll() is None:
            if drafts(folder) - before:
                process.send_signal(signal.SIGSTOP)
                os.waitid(os.P_PID, process.pid, os.WSTOPPED | os.WEXITED | os.WNOWAIT)
                if written := [path for path in drafts(folder) - before if path.stat().st_size]:
                    return process, written[0]
                process.send_signal(signal.SIGCONT)


def test_the_temporary_file_of_a_killed_run_is_removed_and_that_of_a_live_one_kept(
    census, binary, tmp_path
):
    first, second = ([*SLOW, "--shard", f"{i}/2", "--output", f"{i}.json"] for i in (1, 2))
    killed, left = caught_saving([binary, "census", *first], tmp_path)
    alive, in_use = caught_saving([binary, "census", *second], tmp_path)
    with killed, alive:
        try:
            killed.kill()
            killed.wait()
            assert drafts(tmp_path) == {left, in_use}
            census(*first)
            census(*second)
            assert drafts(tmp_path) == {in_use}
        finally:
            alive.send_signal(signal.SIGCONT)
    assert alive.returncode == 0
    assert census("merge", ".") == SLOW_TABLE
    assert sorted(path.name for path in tmp_path.iterdir()) == ["1.json", "2.json"]


def test_the_temporary_files_of_the_first_release_are_told_by_their_contents(census, tmp_path):
    own, other = (census(*JOB, "--shard", f"{index}/2") for index in (1, 2))
    day = 86400
    # The ending of the name, the contents, the age in seconds, and whether it stays.
    files = [
        ("aB3dE1", own, 0, False),
        ("aB3dE2", other, day, False),
        ("aB3dE3", own[:40], day, False),
        ("aB3dE4", "", day, False),
        ("aB3dE5", other, 0, True),
        ("aB3dE6", "", 0, True),
        ("aB3dE7", "my notes", day, True),
        ("backup", own, day, True),
        ("isOpen", own, day, True),
    ]
    for ending, contents, age, _ in files:
        (tmp_path / f".congrua-{ending}").write_text(contents)
        os.utime(tmp_path / f".congrua-{ending}", (time.time() - age,) * 2)
    with (tmp_path / ".congrua-isOpen").open():
        census(*JOB, "--shard", "1/2")
    assert drafts(tmp_path) == {tmp_path / f".congrua-{file[0]}" for file in files if file[3]}
