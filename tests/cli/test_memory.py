"""Proofs that outgrow their memory."""

import os
import random
import subprocess
import time

from program import KITBOUND, ProgramTest, in_shell, parse, run

SMALL = ("--memory-limit", "8M")


class Outgrowing(ProgramTest):
    def setUp(self):
        self.jobs = self.folder() / "jobs.csv"
        recipe = ("--family", "framinan", "--machines", "8", "--jobs", "30", "--seed", "5")
        self.jobs.write_text(run("generate", *recipe).stdout)
        self.spills = self.folder()
        self.environment = {**os.environ, "TMPDIR": str(self.spills)}
        self.optimum = self.answer()["value"]

    def answer(self, *options, **settings):
        arguments = ("solve", self.jobs, "--json", "--stats", *options)
        done = run(*arguments, env=self.environment, **settings)
        self.assertEqual((done.returncode, list(self.spills.iterdir())), (0, []), done.stderr)
        return parse(done.stdout)

    def test_a_sweep_goes_on_on_disk(self):
        for threads in ("1", "3"):
            answer = self.answer(*SMALL, "--disk-limit", "1G", "--threads", threads)
            self.assertEqual((answer["status"], answer["value"]), ("optimal", self.optimum))
            self.assertGreater(answer["statistics"]["disk-bytes"], 0)

    def test_a_disk_without_room_costs_only_time(self):
        none = self.answer(*SMALL, "--disk-limit", "0")
        self.assertEqual((none["value"], none["statistics"]["disk-bytes"]), (self.optimum, 0))
        small_files = in_shell('ulimit -f 100; exec "$@"')
        answer = self.answer(*SMALL, "--disk-limit", "1G", through=small_files)
        self.assertEqual((answer["status"], answer["value"]), ("optimal", self.optimum))

    def test_a_disk_that_fills_up_costs_only_time(self):
        """The folder is a tiny file system, which only the program sees."""
        script = 'mount -t tmpfs -o size=64k tiny "$TMPDIR" && exec "$@"'
        tiny = ("unshare", "--map-root-user", "--mount", *in_shell(script))
        if run("--version", through=tiny, env=self.environment).returncode != 0:
            self.skipTest("this user may not mount a file system")
        roomy = self.answer(*SMALL, "--disk-limit=1G", "--threads=1")
        answer = self.answer(*SMALL, "--disk-limit=1G", "--threads=1", through=tiny)
        self.assertEqual((answer["status"], answer["value"]), ("optimal", self.optimum))
        self.assertTrue(0 < answer["statistics"]["disk-bytes"] < roomy["statistics"]["disk-bytes"])

    def test_kills_lose_no_bound_and_leave_no_file(self):
        saving = (*SMALL, "--disk-limit=1G", "--checkpoint", self.folder() / "saved")
        draw = random.Random(1)
        bounds = []
        for _ in range(6):
            command = [KITBOUND, "solve", self.jobs, *saving, "--checkpoint-interval=0"]
            with subprocess.Popen(command, env=self.environment, stdout=subprocess.DEVNULL) as own:
                time.sleep(draw.uniform(0.02, 0.2))
                own.kill()
            bounds.append(self.answer(*saving, "--time-limit=0")["lower_bound"])
        answer = self.answer(*saving)
        self.assertEqual(bounds, sorted(bounds))
        self.assertEqual((answer["status"], answer["value"]), ("optimal", self.optimum))

    def test_a_certificate_is_written_in_little_memory(self):
        proof = self.folder() / "proof"
        self.answer("--memory-limit=16M", "--disk-limit=1G", "--certificate", proof)
        self.assertIn(f"optimal at {self.optimum} ", run("verify", self.jobs, proof).stdout)

    def test_a_limit_must_be_a_size(self):
        for option in ("--disk-limit=5X", "--memory-limit=0"):
            self.assertIn("a size such as", run("solve", self.jobs, option).stderr)
