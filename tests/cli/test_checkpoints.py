"""solve --checkpoint."""

import resource
import shutil
import subprocess
from pathlib import Path

from program import EXAMPLES, FIRE_ENGINES, KITBOUND, ROOT, ProgramTest, parse, run


class CheckpointTest(ProgramTest):
    def setUp(self) -> None:
        self.saved = self.folder() / "saved"
        self.options = ("--json", "--checkpoint", str(self.saved))

    def assert_refused(self, reason: str, *arguments: str) -> None:
        before = self.saved.read_bytes()
        refused = run("solve", *arguments, *self.options)
        self.assertEqual(refused.returncode, 2)
        self.assertIn(reason, refused.stderr)
        self.assertEqual(self.saved.read_bytes(), before)

    def test_an_interrupted_solve_goes_on_from_where_it_was(self) -> None:
        for jobs in (70, 300, 600):
            path = self.generate(jobs)
            limit = ("--time-limit", "600")
            first = parse(self.interrupt_once_busy("solve", path, *limit, *self.options))
            again = parse(run("solve", path, "--time-limit", "0", *self.options).stdout)
            for key in ("value", "lower_bound", "nodes", "sequence"):
                self.assertEqual(again[key], first[key])
            self.saved.unlink()

    def test_a_finished_proof_is_not_searched_again_and_can_be_certified(self) -> None:
        certificate = str(self.saved) + ".cert"
        arguments = ("solve", FIRE_ENGINES, "--certificate", certificate, *self.options)
        first, again = (parse(run(*arguments).stdout) for _ in range(2))
        self.assertEqual((again["status"], again["nodes"]), ("optimal", first["nodes"]))
        self.assertIn("optimal at 3100", run("verify", FIRE_ENGINES, certificate).stdout)

    def test_one_made_for_something_else_is_refused(self) -> None:
        run("solve", FIRE_ENGINES, *self.options)
        self.assert_refused("another instance", str(EXAMPLES / "switchboards.csv"))
        self.assert_refused("another objective", FIRE_ENGINES, "--objective", "tardiness")
        self.assert_refused("another --method", FIRE_ENGINES, "--method", "lee")
        self.assert_refused("needs an exact method", FIRE_ENGINES, "--method", "ils")
        self.assert_refused("one file at a time", FIRE_ENGINES, FIRE_ENGINES)
        self.assert_refused("this is the checkpoint", FIRE_ENGINES, "--gantt", str(self.saved))

    def test_a_memory_limit_too_low_for_its_prices_is_refused(self) -> None:
        path = self.generate(24)
        run("solve", path, *self.options)
        self.assert_refused("higher --memory-limit", path, "--threads=1", "--memory-limit=6M")

    def test_a_damaged_one_is_refused(self) -> None:
        run("solve", FIRE_ENGINES, *self.options)
        whole = self.saved.read_bytes()
        for at in range(24, len(whole), len(whole) // 12):
            for damaged in (whole[:at], whole[:at] + bytes([whole[at] ^ 4]) + whole[at + 1 :]):
                self.saved.write_bytes(damaged)
                self.assert_refused("damaged", FIRE_ENGINES)
        self.saved.write_text(Path(FIRE_ENGINES).read_text())
        self.assert_refused("not a kitbound checkpoint", FIRE_ENGINES)

    def test_a_bad_path_is_reported_before_the_solve(self) -> None:
        refused = run("solve", self.generate(100), "--checkpoint", str(self.saved / "within"))
        self.assertEqual(refused.returncode, 2)
        self.assertIn("cannot be created", refused.stderr)

    def test_a_failed_write_warns_and_keeps_the_last(self) -> None:
        run("solve", FIRE_ENGINES, "--time-limit", "0", *self.options)
        before = self.saved.read_bytes()
        solved = subprocess.run(
            [KITBOUND, "solve", FIRE_ENGINES, *self.options],
            capture_output=True,
            text=True,
            check=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1024, 1024)),
        )
        self.assertEqual(parse(solved.stdout)["status"], "optimal")
        self.assertIn("keeping the last checkpoint", solved.stderr)
        self.assertEqual(self.saved.read_bytes(), before)
        self.assertEqual(list(self.saved.parent.iterdir()), [self.saved])

    def test_checkpoints_of_every_format_resume(self) -> None:
        fixtures = ROOT / "tests" / "fixtures"
        path = str(fixtures / "sixteen-jobs.csv")
        for version, bound, nodes in [(1, 6213, 1109), (2, 6275, 3195)]:
            shutil.copy(fixtures / f"sixteen-jobs-{version}.checkpoint", self.saved)
            stored = parse(run("solve", path, "--time-limit", "0", *self.options).stdout)
            self.assertEqual((stored["lower_bound"], stored["nodes"]), (bound, nodes))
            resumed = parse(run("solve", path, *self.options).stdout)
            self.assertEqual((resumed["status"], resumed["value"]), ("optimal", 6318))
