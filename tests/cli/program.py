"""The program as a user meets it. The environment variable KITBOUND names the executable."""

import json
import os
import signal
import subprocess
import tempfile
import unittest
from decimal import Decimal
from pathlib import Path
from typing import Any

KITBOUND = os.environ["KITBOUND"]
ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "examples"
FIXTURES = ROOT / "tests" / "fixtures"
# AddressSanitizer reserves terabytes, and so cannot run under a limit on memory.
IS_SANITIZED = b"__asan_init" in Path(KITBOUND).read_bytes()
FIRE_ENGINES = str(EXAMPLES / "fire-engines.csv")

# A shell's background job ignores Ctrl-C, and the program would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)


def run(
    *arguments: str | Path, stdin: str = "", through: tuple[str, ...] = (), **settings: Any
) -> subprocess.CompletedProcess[str]:
    """`through` is a command that starts the program, and `settings` go to subprocess.run."""
    command = [*through, KITBOUND, *arguments]
    return subprocess.run(
        command, input=stdin, capture_output=True, text=True, check=False, **settings
    )


def in_shell(script: str) -> tuple[str, ...]:
    """For `through`: the script has the program and its arguments in "$@"."""
    return ("sh", "-c", script, "sh")


def parse(line: str) -> Any:
    return json.loads(line, parse_float=Decimal)


class ProgramTest(unittest.TestCase):
    """Cleans up the files and processes that a test makes."""

    def solved(self, sheet, *options):
        done = run("solve", "-", "--json", *options, stdin=sheet)
        self.assertEqual(done.returncode, 0, done.stderr)
        return parse(done.stdout)

    def folder(self) -> Path:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        return Path(folder.name)

    def solve_after_init(
        self, sheet: Path, answers: str, *options: str
    ) -> subprocess.CompletedProcess[str]:
        """Puts the answers in place of all open lines of the shop file that init writes."""
        proposal = run("init", sheet, *options)
        self.assertEqual(proposal.returncode, 0, proposal.stderr)
        settled = [line for line in proposal.stdout.splitlines() if "?" not in line]
        sheet.with_suffix(".shop").write_text("\n".join([*settled, answers]))
        return run("solve", sheet, "--json", "--shop", sheet.with_suffix(".shop"))

    def generate(self, jobs: int) -> str:
        path = self.folder() / "jobs.csv"
        path.write_text(run("generate", "--family", "framinan", "--jobs", str(jobs)).stdout)
        return str(path)

    def start(self, *arguments: str, stderr: int = subprocess.PIPE) -> subprocess.Popen[str]:
        process = subprocess.Popen(
            [KITBOUND, *arguments],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=stderr,
            text=True,
            env={**os.environ, "TERM": "xterm"},
        )
        self.addCleanup(process.kill)
        return process

    def interrupt_once_busy(self, *arguments: str) -> str:
        """Sends Ctrl-C after the first line of progress, and returns the output."""
        process = self.start(*arguments)
        assert process.stderr is not None
        self.assertIn("nodes/s", process.stderr.readline())
        process.send_signal(signal.SIGINT)
        output = process.communicate()[0]
        self.assertEqual(process.returncode, 128 + signal.SIGINT)
        return output


TWO_JOBS = "job,m1,m2,assembly,due\na,2,3,4,5\nb,1,1,6,6\n"


class PlantTest(ProgramTest):
    def assert_refused(self, words, *arguments, stdin=TWO_JOBS):
        done = run(*arguments, stdin=stdin)
        self.assertEqual(done.returncode, 2, done.stdout)
        self.assertIn(words, " ".join(done.stderr.split()))

    def saved(self, text, name="table.csv"):
        path = self.folder() / name
        path.write_text(text)
        return path
