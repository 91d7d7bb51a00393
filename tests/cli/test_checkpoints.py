"""solve --checkpoint."""

import itertools
import os
import resource
import shutil
import subprocess
from pathlib import Path

from program import EXAMPLES, FIRE_ENGINES, FIXTURES, KITBOUND, ProgramTest, parse, run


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

    def test_a_run_without_time_to_load_it_still_adds_its_schedule(self):
        path = self.generate(70)
        good = parse(run("solve", path, "--json", "--method=ils", "--time-limit=0.3").stdout)
        at_once = ("solve", path, "--time-limit=0", *self.options)
        first = parse(run(*at_once).stdout)
        started = parse(run(*at_once, "--start", ",".join(good["sequence"])).stdout)
        self.assertLess(started["value"], first["value"])
        self.assertEqual(parse(run(*at_once).stdout)["value"], started["value"])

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

    def test_any_threads_and_memory_can_take_over(self):
        for path in (self.generate(24), str(EXAMPLES / "pump-shop.csv")):
            optimum = parse(run("solve", path, "--json").stdout)["value"]
            for first, then in itertools.permutations(["1 8M", "8 8M", "64 6M", "2 1G"], 2):
                for setting, gap in ((first, "--gap=1"), (then, "--gap=0")):
                    threads, memory = setting.split()
                    limits = ("--threads", threads, "--memory-limit", memory, gap)
                    done = run("solve", path, *limits, *self.options)
                    self.assertEqual(done.returncode, 0, done.stderr)
                answer = parse(done.stdout)
                self.assertEqual((answer["status"], answer["value"]), ("optimal", optimum))
                self.saved.unlink()

    def test_files_of_others_beside_it_are_left_alone(self):
        others = [self.saved.with_suffix(ending) for ending in (".certified", ".certifying")]
        for other in others:
            other.write_text("mine")
            done = run("solve", FIRE_ENGINES, "--certificate", os.devnull, *self.options)
            self.assertEqual((parse(done.stdout)["status"], other.read_text()), ("optimal", "mine"))
            other.unlink()
            self.saved.unlink()

    def test_a_draft_that_is_a_link_to_it_does_not_empty_it(self):
        run("solve", FIRE_ENGINES, *self.options)
        nodes = parse(run("solve", FIRE_ENGINES, *self.options).stdout)["nodes"]
        os.link(self.saved, f"{self.saved}.part")
        again = run("solve", FIRE_ENGINES, *self.options)
        self.assertEqual((again.returncode, parse(again.stdout)["nodes"]), (0, nodes))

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
        for name, version, bound, nodes, optimum, *goal in [
            ("sixteen-jobs", 1, 6213, 1109, 6318),
            ("sixteen-jobs", 2, 6275, 3195, 6318),
            ("with-tails", 2, 15845, 7076, 15846),
            ("with-tails", 3, 15845, 7693, 15846),
            ("single-machine", 2, 235, 20, 236),
            ("job-shop", 2, 561, 12, 563),
            ("sixty-jobs", 2, 1114, 62377, 1152, "--objective=weighted-late-jobs"),
            ("with-tails", "3-backward", 15467, 23, 15846),
            ("busy", 3, 12787, 1570, 14952),
            ("with-tails", 4, 15467, 23, 15846),
            ("sixty-jobs", 3, 1114, 20059, 1152, "--objective=weighted-late-jobs"),
        ]:
            solve = ["solve", str(FIXTURES / f"{name}.csv"), "--method=exact", *goal, *self.options]
            shutil.copy(FIXTURES / f"{name}-{version}.checkpoint", self.saved)
            stored = parse(run(*solve, "--time-limit", "0").stdout)
            self.assertEqual((stored["lower_bound"], stored["nodes"]), (bound, nodes))
            resumed = parse(run(*solve).stdout)
            self.assertEqual((resumed["status"], resumed["value"]), ("optimal", optimum))
