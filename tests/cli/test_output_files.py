"""Where output files go, and what happens when they cannot."""

import os
import resource
import stat
import subprocess
from pathlib import Path

from program import FIRE_ENGINES, KITBOUND, ProgramTest, parse, run

JOBS = "job,assembly\na,1\n"
PLAN = 'job,machine,setup,start,end,due,lateness,latest_start\n"a","assembly",0,0,1,,,0\n'


class OutputFiles(ProgramTest):
    def setUp(self) -> None:
        self.here = self.folder()
        self.jobs = self.here / "jobs.csv"
        self.jobs.write_text(JOBS)
        self.plan = self.here / "plan"

    def solve(self, *options: str | Path) -> subprocess.CompletedProcess[str]:
        return run("solve", str(self.jobs), *map(str, options))

    def assert_refused(self, done: subprocess.CompletedProcess[str], message: str) -> None:
        self.assertEqual((done.returncode, done.stdout), (2, ""))
        self.assertIn(message, done.stderr)
        self.assertEqual(self.jobs.read_text(), JOBS)

    def test_solve_and_gap_write_both_files_and_nothing_else(self) -> None:
        for command in ("solve", "gap"):
            folder = self.folder()
            files = ["--schedule", str(folder / "s"), "--gantt", str(folder / "g")]
            self.assertIn("Status:", run(command, str(self.jobs), *files).stdout)
            self.assertEqual(sorted(path.name for path in folder.iterdir()), ["g", "s"])
            self.assertEqual((folder / "s").read_text(), PLAN)
            self.assertEqual((folder / "g").stat().st_mode, self.jobs.stat().st_mode)

    def test_a_link_and_permissions_survive(self) -> None:
        link = self.here / "link"
        link.symlink_to("plan")
        self.solve("--gantt", link)
        self.plan.chmod(0o640)
        self.solve("--schedule", link)
        self.assertEqual((link.is_symlink(), self.plan.read_text()), (True, PLAN))
        self.assertEqual(stat.S_IMODE(self.plan.stat().st_mode), 0o640)

    def test_never_over_the_input(self) -> None:
        (self.here / "soft").symlink_to(self.jobs)
        (self.here / "hard").hardlink_to(self.jobs)
        for name in ("jobs.csv", "soft", "hard"):
            self.assert_refused(self.solve("--gantt", self.here / name), "is the input file")
        with self.jobs.open() as jobs:
            command = [KITBOUND, "solve", "-", "--schedule", str(self.jobs)]
            done = subprocess.run(command, stdin=jobs, capture_output=True, text=True, check=False)
        self.assert_refused(done, "is the input file")
        piped = run("solve", "-", "--schedule", self.jobs, stdin=JOBS)
        self.assert_refused(piped, "is the input file")
        self.plan.write_text(JOBS.replace("1", "2"))
        run("solve", "-", "--schedule", self.plan, stdin=JOBS)
        self.assertEqual(self.plan.read_text(), PLAN)

    def test_a_long_piped_input_is_compared_to_its_end(self) -> None:
        sheet = "job,assembly\n" + "".join(f"{'x' * 200}{job},1\n" for job in range(400))
        for content, status in ((sheet, 2), (sheet[:-2] + "2\n", 0), (sheet + "\n", 0)):
            self.plan.write_text(content)
            done = run("solve", "-", "--schedule", self.plan, stdin=sheet)
            self.assertEqual(done.returncode, status, done.stderr)

    def test_never_over_each_other(self) -> None:
        (self.here / "link").symlink_to("plan")
        (self.here / "folder").symlink_to(".")
        for name in ("plan", "link", "folder/plan"):
            done = self.solve("--schedule", self.plan, "--gantt", self.here / name)
            self.assert_refused(done, "name the same file")
        self.assertFalse(self.plan.exists())
        self.assert_refused(self.solve("--schedule", "-", "--gantt", "/dev/stdout"), "same file")
        self.assert_refused(self.solve("--schedule", "-", "--json"), "--json already")
        self.assert_refused(self.solve(FIRE_ENGINES, "--gantt", self.plan), "one file at a time")
        self.assertEqual(self.solve("--schedule", os.devnull, "--gantt", os.devnull).returncode, 0)

    def test_a_bad_path_is_reported_before_the_input_is_even_read(self) -> None:
        for path, message in (
            (self.here / "absent" / "plan", "No such file"),
            (self.here, "Is a directory"),
            (self.jobs / "plan", "Not a directory"),
            (self.here / ("x" * 300), "too long"),
            ("", "No such file"),
        ):
            self.assert_refused(run("solve", "-", "--gantt", str(path)), message)

    def test_standard_output_and_pipes_are_written_in_place(self) -> None:
        self.assertEqual(self.solve("--schedule", "/dev/stdout").stdout, PLAN)
        os.mkfifo(self.plan)
        process = self.start("solve", str(self.jobs), "--schedule", str(self.plan))
        self.assertEqual(self.plan.read_text(), PLAN)
        self.assertIn("Status:", process.communicate()[0])
        self.assertTrue(self.plan.is_fifo())

    def test_a_failed_write_keeps_the_old_file_and_the_other_outputs(self) -> None:
        self.plan.write_text("old")
        done = subprocess.run(
            [KITBOUND, "solve", "jobs.csv", "--gantt", "plan", "--schedule", "small"],
            cwd=self.here,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1024, 1024)),
            capture_output=True,
            text=True,
            check=False,
        )
        self.assertEqual((done.returncode, self.plan.read_text()), (1, "old"))
        self.assertRegex(done.stderr, "--gantt plan: .*too large")
        self.assertIn("Status:", done.stdout)
        self.assertEqual({path.name for path in self.here.iterdir()}, {"jobs.csv", "plan", "small"})

    def test_a_closed_pipe_is_status_1(self) -> None:
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        for arguments in (["solve"], ["solve", "--gantt", "-"], ["export"], ["gap", "--help"]):
            command = [KITBOUND, *arguments, str(self.jobs)]
            done = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE, check=False)
            self.assertEqual(done.returncode, 1)
            self.assertRegex(done.stderr, rb"^kitbound: .*Broken pipe\n$")

    def test_ctrl_c_still_writes_them(self) -> None:
        hard = self.generate(120)
        answer = parse(self.interrupt_once_busy("solve", hard, "--json", "--gantt", str(self.plan)))
        self.assertIn(f"feasible, cost {answer['value']} ", self.plan.read_text())
