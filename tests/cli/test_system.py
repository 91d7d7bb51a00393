"""Limits, signals and descriptors that the program inherits."""

import os
import re
import resource
import signal
from pathlib import Path

from program import EXAMPLES, FIRE_ENGINES, IS_SANITIZED, ProgramTest, in_shell, parse, run


class System(ProgramTest):
    def threads_used(self, *options, through=(), **variables):
        environment = {**os.environ, **variables}
        done = run("solve", self.generate(26), "--json", *options, through=through, env=environment)
        self.assertEqual(parse(done.stdout)["status"], "optimal", done.stderr)
        return parse(done.stdout)["threads"]

    def test_threads_are_those_that_openmp_grants(self):
        self.assertEqual(self.threads_used("--threads=3", OMP_THREAD_LIMIT="1"), 1)

    def test_openmp_sets_the_threads_unless_the_option_does(self):
        self.assertEqual(self.threads_used(OMP_NUM_THREADS="1"), 1)
        self.assertEqual(self.threads_used("--threads=2", OMP_NUM_THREADS="1"), 2)

    def test_seconds_and_gaps_may_have_any_number_of_decimals(self):
        for option in ("--time-limit", "--gap"):
            for number, status in (
                ("0.05320785214328996", 0),
                ("5.320785214328996e-05", 0),
                ("1." + "3" * 40, 0),
                ("-0.05320785214328996", 2),
                ("1e400", 2),
                ("0.05320785214328996s", 2),
            ):
                done = run("solve", FIRE_ENGINES, f"{option}={number}")
                self.assertEqual(done.returncode, status, (option, number))

    def test_the_mask_holds_on_an_imaginary_machine(self):
        on_one = ("taskset", "-c", str(min(os.sched_getaffinity(0))))
        self.assertEqual(self.threads_used(through=on_one, HWLOC_SYNTHETIC="core:64 pu:2"), 1)

    def test_a_solve_does_without_a_topology(self):
        self.assertEqual(self.threads_used("--threads=2", HWLOC_COMPONENTS="x86,stop"), 2)

    def test_a_solve_keeps_within_ulimit(self):
        if IS_SANITIZED:
            self.skipTest("AddressSanitizer reserves terabytes")
        for flag in "dv":
            limited = in_shell(f'ulimit -s 8192; ulimit -{flag} 400000; exec "$@"')
            self.assertEqual(self.threads_used("--threads=2", through=limited), 2)
            self.assertLess(self.threads_used("--threads=64", through=limited), 64)

    def test_a_stack_of_one_megabyte_is_enough(self):
        if IS_SANITIZED:
            self.skipTest("AddressSanitizer pads every frame")
        folder = self.folder()
        outputs = ("--schedule", folder / "plan.xlsx", "--report", folder / "plan.html")
        for instance in (
            (self.generate(26), "--certificate", folder / "proof.cert"),
            (self.generate(26), "--count=assembly=2"),
            (EXAMPLES / "pump-shop.csv",),
        ):
            done = run(
                *("solve", *instance, *outputs, "--threads=2", "--time-limit=1"),
                through=in_shell('ulimit -s 1024; exec "$@"'),
            )
            self.assertEqual(done.returncode, 0, done.stderr)

    def test_a_result_says_when_memory_has_limited_it(self):
        sheet = run("generate", "--jobs=128", "--machines=100").stdout

        def is_said(words, memory, seconds, *form):
            limits = (f"--memory-limit={memory}", f"--time-limit={seconds}")
            return words in run("solve", "-", "--threads=1", *limits, *form, stdin=sheet).stdout

        for words, *form in (('"limited_by_memory":true', "--json"), ("raise --memory-limit",)):
            # A slow machine takes longer to reach the prices, which are what needs the memory.
            self.assertTrue(any(is_said(words, "16M", t, *form) for t in (0.3, 1, 4, 16)), words)
            self.assertFalse(is_said(words, "2G", 1, *form), words)

    def test_an_ignored_interrupt_stays_ignored(self):
        before = signal.signal(signal.SIGINT, signal.SIG_IGN)
        process = self.start("solve", self.generate(120), "--json")
        signal.signal(signal.SIGINT, before)
        self.assertIn("nodes/s", process.stderr.readline())
        ignored = re.search(r"SigIgn:\s+(\w+)", Path(f"/proc/{process.pid}/status").read_text())
        self.assertTrue(int(ignored[1], 16) >> (signal.SIGINT - 1) & 1)
        process.terminate()
        process.communicate()
        self.assertEqual(process.returncode, 128 + signal.SIGTERM)

    def test_no_file_takes_the_place_of_a_closed_stream(self):
        folder = self.folder()
        (folder / "jobs").write_text("assembly,due,note\n1,1,x\n2,1,y\n")
        arguments = ("solve", "jobs", "--certificate", "proof", "--gantt", "/dev/fd/3")
        run(*arguments, through=in_shell('exec "$@" 2>&- <&- 3>chart'), cwd=folder)
        self.assertIn("optimal", run("verify", "jobs", "proof", cwd=folder).stdout)
        self.assertNotIn("kitbound: note", (folder / "chart").read_text())
        closed = run("solve", FIRE_ENGINES, through=in_shell('exec "$@" >&-'))
        self.assertEqual(closed.returncode, 1)

    def test_a_missing_folder_for_proofs_is_reported_before_the_search(self):
        folder = self.folder()
        environment = {**os.environ, "TMPDIR": str(folder / "absent")}
        done = run("solve", self.generate(120), "--certificate", folder / "proof", env=environment)
        self.assertEqual(done.returncode, 1)
        self.assertIn("TMPDIR", done.stderr)

    def test_a_proof_too_large_for_the_disk_leaves_the_last_one(self):
        path, proof = self.generate(24), self.folder() / "proof"
        done = run(
            *("solve", path, "--json", "--certificate", proof),
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (40000, 40000)),
        )
        self.assertIn("a proof could not be written", done.stderr)
        bound = parse(done.stdout)["lower_bound"]
        self.assertGreater(bound, 0)
        self.assertIn(f"between {bound} and", run("verify", path, proof).stdout)

    def test_one_thread_repeats_its_choice_among_several_optima(self):
        sheet = run("generate", "--jobs=22").stdout
        options = ("solve", "-", "--json", "--threads=1", "--objective=tardiness")
        orders = {tuple(parse(run(*options, stdin=sheet).stdout)["sequence"]) for _ in range(5)}
        self.assertEqual(len(orders), 1)
