"""Runs Congrua and its peers as whole processes, and measures them."""

import contextlib
import json
import math
import os
import re
import shlex
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

# A quick command is repeated until it has taken this long in all, and the median counts.
PATIENCE = 1.5
MOST_RUNS = 301

# nauty and Traces are stopped after so many seconds.
NAUTY_LIMIT = 3

# And UACalc after so many.
UACALC_LIMIT = 30

# And libsemigroups.
LIBSEMIGROUPS_LIMIT = 120


@dataclass(frozen=True)
class Run:
    output: str
    seconds: float
    megabytes: float
    # Which of several programs it was, and whether it was stopped before its answer.
    program: str = ""
    is_stopped: bool = False


class Programs:
    """The programs that are installed, all working in one folder."""

    def __init__(
        self, build: Path, folder: Path, gap: str, mace4: str, uacalc: str, python: str
    ) -> None:
        self.build, self.folder, self.structure = build.resolve(), folder, ""
        self.commands = {
            "GAP": shlex.split(gap),
            "libsemigroups": [python],
            "Mace4": shlex.split(mace4),
            "nauty": ["dreadnaut"],
            "UACalc": ["java", "-cp", uacalc],
        }

    def has(self, peer: str) -> bool:
        if peer == "UACalc" and not self.commands[peer][-1]:
            return False
        if peer == "libsemigroups" and shutil.which(python := self.commands[peer][0]):
            command = [python, "-c", "import libsemigroups_pybind11"]
            return subprocess.run(command, capture_output=True).returncode == 0
        return peer not in self.commands or shutil.which(self.commands[peer][0]) is not None

    def once(self, command: Sequence[str | Path], text: str = "") -> Run:
        with tempfile.TemporaryFile("w+") as source, tempfile.TemporaryFile("w+") as output:
            source.write(text)
            source.seek(0)
            start = time.perf_counter()
            process = subprocess.Popen(
                command, cwd=self.folder, stdin=source, stdout=output, stderr=output
            )
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
            process.returncode = os.waitstatus_to_exitcode(status)
            output.seek(0)
            printed = output.read().strip()
        # Mace4 ends a finished search with the status 3, and `timeout` a stopped one with 124.
        if process.returncode not in (0, 3, 124):
            raise SystemExit(f"{shlex.join(map(str, command))} failed:\n{printed[-2000:]}")
        return Run(printed, seconds, usage.ru_maxrss * 1024 / 1e6)

    def median(self, command: Sequence[str | Path], text: str = "") -> Run:
        runs = [self.once(command, text)]
        while len(runs) < MOST_RUNS and sum(run.seconds for run in runs) < PATIENCE:
            runs.append(self.once(command, text))
        seconds = statistics.median(run.seconds for run in runs)
        return Run(runs[0].output, seconds, max(run.megabytes for run in runs))

    def prepare(self, code: str) -> None:
        if code:
            self.structure = ""
            self.once([self.build / "congrua", "run", "-e", code])

    def write_structure(self, name: str) -> None:
        """In another process, since the peak memory of this one counts in all that it starts."""
        if name and name != self.structure:
            self.once([sys.executable, Path(__file__).resolve().with_name("structures.py"), name])
            self.structure = name

    def congrua(self, code: str, *options: str) -> Run:
        return self.median([self.build / "congrua", "run", *options, "-e", code])

    def python(self, code: str) -> Run:
        return self.median([sys.executable, "-I", "-S", "-c", code])

    def textbook(self, file: str) -> Run:
        return self.median([self.build / "examples/textbook", file])

    def nauty(self, file: str, commands: str) -> Run:
        """The quicker of sparse nauty and Traces. The output is the order of the group."""
        runs = [Run("", NAUTY_LIMIT, 0, "either", is_stopped=True)]
        for program, mode in [("Traces", "At"), ("nauty", "As")]:
            script = f"{mode} -a -m\n<{file}\n{commands}\n"
            limit = min(NAUTY_LIMIT, 1 + 2 * min(run.seconds for run in runs))
            with contextlib.suppress(subprocess.TimeoutExpired):
                subprocess.run(
                    self.commands["nauty"],
                    cwd=self.folder,
                    input=script,
                    text=True,
                    capture_output=True,
                    timeout=limit,
                )
                run = self.median(self.commands["nauty"], script)
                order = "".join(re.findall(r"grpsize=([\d.e]+)", run.output)[:1])
                runs.append(replace(run, output=order, program=program))
        return min(runs, key=lambda run: run.seconds)

    def gap(self, expression: str) -> Run:
        """Times the expression alone: starting GAP and loading its packages are left out."""
        script = f"""
            LoadPackage("semigroups", false);; LoadPackage("smallgrp", false);;
            LoadPackage("autpgrp", false);;
            # Some builds report by default, and then spend half their time on printing.
            libsemigroups.set_report(false);;
            start := NanosecondsSinceEpoch();; answer := {expression};;
            Print("answer ", answer, " after ", NanosecondsSinceEpoch() - start, "\\n");
        """
        run = self.once([*self.commands["GAP"], "-q", "-A", "-o", "16g"], script)
        found = re.search(r"answer (\d+) after (\d+)", run.output)
        if not found:
            raise SystemExit(f"GAP did not evaluate {expression}:\n{run.output[-2000:]}")
        return replace(run, output=found[1], seconds=int(found[2]) / 1e9)

    def uacalc(self, file: str, *questions: str) -> Run:
        """The quickest of some ways to ask one thing. Starting Java and reading are left out."""
        runs = [Run("", UACALC_LIMIT, 0, is_stopped=True)]
        source = Path(__file__).resolve().with_name("UACalcPeer.java")
        for question in questions:
            limit = math.ceil(min(run.seconds for run in runs))
            options: list[str | Path] = [f"-Dlimit={limit}", source, file, *question.split()]
            run = self.once([*self.commands["UACalc"], *options])
            if found := re.search(r"answer (\d+) after (\d+)", run.output):
                runs.append(replace(run, output=found[1], seconds=int(found[2]) / 1e9))
            elif "stopped" not in run.output:
                raise SystemExit(f"UACalc did not answer {question}:\n{run.output[-2000:]}")
        return min(runs, key=lambda run: run.seconds)

    def libsemigroups(self, question: dict[str, Any]) -> Run:
        """Times the question alone. The memory is that of the whole process."""
        source = Path(__file__).resolve().with_name("libsemigroups_peer.py")
        command = ["timeout", str(LIBSEMIGROUPS_LIMIT), *self.commands["libsemigroups"]]
        run = self.once([*command, source], json.dumps(question))
        if found := re.search(r"answer (\d+) after (\d+)", run.output):
            return replace(run, output=found[1], seconds=int(found[2]) / 1e9)
        return replace(run, seconds=LIBSEMIGROUPS_LIMIT, is_stopped=True)

    def mace4(self, file: str, size: int) -> Run:
        """Mace4 with its own filter for isomorphic models."""
        found = self.folder / "models.out"
        found.unlink(missing_ok=True)
        options = [f"-n{size}", f"-N{size}", "-m-1", "-A-1", "-W-1", "-f", file]
        run = self.once([*self.commands["Mace4"], *options])
        with found.open() as lines:
            return replace(run, output=str(sum("interpretation(" in line for line in lines)))
