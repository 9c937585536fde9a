"""`congrua run` and the prompt."""

import os
import subprocess

import pexpect
import pytest

from frontend import ENDLESS, PATIENCE


def run(binary, *arguments, **options):
    command = [binary, *arguments]
    return subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE, **options)


def test_code_comes_from_a_file_standard_input_or_an_argument(binary, tmp_path):
    code = "θ := 6\nθ * 7"
    (tmp_path / "plain.cg").write_text(code)
    (tmp_path / "windows.cg").write_bytes(code.replace("\n", "\r\n").encode("utf-16"))
    for arguments in (["plain.cg"], ["windows.cg"], ["-"], ["-e", code]):
        done = run(binary, "run", *arguments, input=code, cwd=tmp_path)
        assert (done.returncode, done.stdout, done.stderr) == (0, "42\n", "")


def test_an_error_ends_a_script_and_names_the_line_of_an_included_one(binary, tmp_path):
    (tmp_path / "defs.cg").write_text("half := n -> n / 2\nhalf(3)\n")
    done = run(binary, "run", "-e", '1\ninclude("defs.cg")\n2', cwd=tmp_path)
    assert (done.returncode, done.stdout) == (1, "1\n")
    assert "defs.cg:1:14" in done.stderr
    assert "code:2:1" in done.stderr
    assert "\x1b" not in done.stderr


def test_a_script_that_includes_itself_is_stopped(binary, tmp_path):
    (tmp_path / "self.cg").write_text('include("self.cg")')
    done = run(binary, "run", "self.cg", cwd=tmp_path)
    assert done.returncode == 1
    assert "does this script include itself?" in done.stderr


@pytest.mark.parametrize(
    "code",
    [
        "[print(n) for n in [1..20000] if n mod 7 = 0];;",
        "count(n for n in [1..200000] if print(n) = 0 or 1 div (n mod 60000) = 2)",
        "print(tally(size(Con(S)) for S in models(Semigroups, 4) if not is_simple(S)))",
        "print([tables(Q) for Q in models(Quandles, 5)])",
        "[print(tables(A)) for A in models(BCKAlgebras, 7)];;",
        "[print(tables(A)) for A in models(BCKAlgebras, 7) if 1 div (size(Aut(A)) - 120) < 9]",
    ],
)
def test_output_and_errors_do_not_depend_on_the_threads(binary, code):
    one, *others = (run(binary, "run", "--threads", threads, "-e", code) for threads in "127")
    assert one.stdout
    assert all((other.stdout, other.stderr) == (one.stdout, one.stderr) for other in others)


def test_the_prompt_completes_continues_survives_and_remembers(binary, tmp_path):
    env = {**os.environ, "XDG_STATE_HOME": str(tmp_path), "TERM": "xterm"}

    def start():
        prompt = pexpect.spawn(str(binary), env=env, encoding="utf-8", timeout=PATIENCE)
        prompt.expect("congrua> ")
        return prompt

    def enter(prompt, keys, answer):
        prompt.send(keys)
        prompt.expect(answer)
        prompt.expect("congrua> ")

    prompt = start()
    enter(prompt, "xs := [3,\r4]; sum(xs) * 111\r", "777")
    prompt.send(ENDLESS + "\r")
    prompt.expect("working")
    enter(prompt, "\x03", "interrupted")
    enter(prompt, "factori\t(sum(xs))\r", "5040")
    prompt.sendeof()
    prompt.expect(pexpect.EOF)
    assert prompt.wait() == 0

    prompt = start()
    prompt.send("\x1b[A")
    prompt.expect_exact("factorial(sum(xs))")
    prompt.close(force=True)
