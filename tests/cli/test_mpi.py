"""kitbound-mpi, over shared memory and loopback only."""

import contextlib
import csv
import itertools
import os
import random
import select
import signal
import subprocess
import time
from pathlib import Path

from program import EXAMPLES, FIRE_ENGINES, KITBOUND, ProgramTest, parse, run

SETTINGS = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_pml": "ob1",
    "OMPI_MCA_btl": "self,vader",
    "OMPI_MCA_btl_vader_single_copy_mechanism": "none",
    "OMPI_MCA_oob_tcp_if_include": "lo",
    "OMPI_MCA_plm": "isolated",
    "OMPI_MCA_mpi_yield_when_idle": "1",
    "OMPI_MCA_odls_base_sigkill_timeout": "0",
}


OVER_TCP = {**SETTINGS, "OMPI_MCA_btl": "self,tcp", "OMPI_MCA_btl_tcp_if_include": "lo"}


def launch(
    ranks: int,
    *arguments: str,
    stdin=subprocess.DEVNULL,
    threads=("--threads", "1"),
    settings=SETTINGS,
) -> subprocess.Popen[str]:
    launcher = ["mpirun", "--oversubscribe", "--bind-to", "none", "-n", str(ranks)]
    return subprocess.Popen(
        [*launcher, f"{KITBOUND}-mpi", "solve", "--json", *threads, *arguments],
        stdin=stdin,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        env={**os.environ, **settings},
    )


def ranks_of(launcher: subprocess.Popen[str]) -> list[int]:
    children = []
    for status in Path("/proc").glob("[0-9]*/status"):
        with contextlib.suppress(OSError):
            if f"\nPPid:\t{launcher.pid}\n" in status.read_text():
                children.append(int(status.parent.name))
    return sorted(children)


def least_total_completion(path: str) -> int:
    """Keeps every undominated end and cost for every set of jobs."""
    rows = list(csv.DictReader(x for x in Path(path).read_text().splitlines() if x[0] != "#"))
    parts = [[int(row[name]) for name in row if name not in ("job", "assembly")] for row in rows]
    labels = [[(0, 0)]]
    for placed in range(1, 1 << len(rows)):
        jobs = [job for job in range(len(rows)) if placed >> job & 1]
        ready = max(map(sum, zip(*(parts[job] for job in jobs), strict=True)))
        options = sorted(
            (end := max(free, ready) + int(rows[job]["assembly"]), cost + end)
            for job in jobs
            for free, cost in labels[placed ^ 1 << job]
        )
        labels.append(options[:1])
        for option in options:
            if option[1] < labels[-1][-1][1]:
                labels[-1].append(option)
    return labels[-1][-1][1]


class MpiTest(ProgramTest):
    def test_ranks_share_the_processors_of_their_machine(self):
        alone = parse(run("solve", FIRE_ENGINES, "--json").stdout)["threads"]
        shared = parse(launch(2, FIRE_ENGINES, threads=()).communicate()[0])["threads"]
        self.assertIn(shared, {max(alone // 2, 1), (alone + 1) // 2})

    def test_an_idle_rank_sleeps(self):
        """Rank 0 waits for its input. A rank that spun would never give up its processor."""
        with launch(2, "-", stdin=subprocess.PIPE) as launcher:
            most_naps = 0
            give_up_at = time.monotonic() + 60
            while most_naps < 400 and time.monotonic() < give_up_at:
                time.sleep(0.1)
                for rank in ranks_of(launcher):
                    status = Path(f"/proc/{rank}/status").read_text()
                    naps = int(status.split("\nvoluntary_ctxt_switches:")[1].split()[0])
                    most_naps = max(most_naps, naps)
            answer = parse(launcher.communicate(Path(FIRE_ENGINES).read_text())[0])
        self.assertEqual((answer["value"], most_naps >= 400), (3100, True))

    def test_1_2_and_4_ranks_agree(self) -> None:
        for jobs, options in ((21, ()), (22, ("--direction", "backward")), (11, ("--method=lee",))):
            path = self.generate(jobs)
            alone = parse(run("solve", path, "--json", *options).stdout)
            for ranks in (1, 2, 4):
                output, errors = launch(ranks, path, *options).communicate()
                self.assertTrue(output, errors)
                answer = parse(output)
                self.assertEqual(answer.keys(), alone.keys())
                found = (answer["status"], answer["value"], answer["threads"])
                self.assertEqual(found, ("optimal", alone["value"], ranks))

    def test_limits_and_certificates_work(self) -> None:
        path, certificate = self.generate(60), str(self.folder() / "proof")
        answer = parse(launch(2, path, "--time-limit", "0.5").communicate()[0])
        self.assertEqual(answer["stopped_by"], "time-limit")
        path = self.generate(21)
        answer = parse(launch(2, path, "--certificate", certificate).communicate()[0])
        self.assertIn(f"optimal at {answer['value']} ", run("verify", path, certificate).stdout)

    def test_many_files_come_in_order_and_a_bad_one_is_reported_once(self) -> None:
        good = [FIRE_ENGINES, self.generate(18), str(EXAMPLES / "switchboards.csv"), FIRE_ENGINES]
        launcher = launch(3, good[0], "missing.csv", *good[1:])
        output, errors = launcher.communicate()
        expected = run("solve", "--json", *good).stdout
        self.assertEqual(
            [(parse(line)["file"], parse(line)["value"]) for line in output.splitlines()],
            [(parse(line)["file"], parse(line)["value"]) for line in expected.splitlines()],
        )
        self.assertEqual((launcher.returncode, errors.count("missing.csv")), (2, 1))

    def test_many_files_go_to_whichever_rank_has_room(self):
        """One rank is never done with its first file, so the other has to read all the rest."""
        noted = self.folder() / "noted.csv"
        noted.write_text("assembly,colour\n1,red\n")
        launcher = launch(2, self.generate(120), *[str(noted)] * 6, "--time-limit", "120")
        self.addCleanup(launcher.communicate)
        self.addCleanup(launcher.terminate)
        notes = (line for line in launcher.stderr if "colour" in line)
        self.assertEqual(len(list(itertools.islice(notes, 6))), 6)
        self.assertEqual(select.select([launcher.stdout], [], [], 0)[0], [])

    def test_the_input_and_the_json_are_safe_behind_the_launchers_pipes(self):
        path = self.generate(5)
        before = Path(path).read_text()
        with Path(path).open() as sheet:
            errors = launch(2, "-", "--schedule", path, stdin=sheet).communicate()[1]
        self.assertIn("is the input file", errors)
        self.assertEqual(Path(path).read_text(), before)
        self.assertIn("--json already", launch(2, path, "--schedule", "-").communicate()[1])

    def sweeps(self, jobs):
        path = self.folder() / "jobs.csv"
        recipe = ("--family=framinan", "--machines=8", f"--jobs={jobs}", "--seed=5")
        path.write_text(run("generate", *recipe).stdout)
        return str(path), parse(run("solve", path, "--json").stdout)["value"]

    def test_ranks_share_a_sweep_over_tcp(self):
        path, optimum = self.sweeps(33)
        answer = parse(launch(3, path, "--stats", settings=OVER_TCP).communicate()[0])
        self.assertEqual((answer["status"], answer["value"]), ("optimal", optimum))
        self.assertGreater(answer["statistics"]["most-bytes-sent"], 1 << 20)

    def test_just_in_time_shops_are_shared(self):
        for family, jobs in (("job-shop", "40"), ("single-machine", "80")):
            path = self.folder() / "jobs.csv"
            path.write_text(run("generate", "--family", family, "--jobs", jobs).stdout)
            alone = parse(run("solve", path, "--json", "--method=exact").stdout)
            answer = parse(launch(3, str(path), "--method=exact").communicate()[0])
            found = (answer["status"], answer["value"], answer["threads"])
            self.assertEqual(found, ("optimal", alone["value"], 3))

    def kill_and_resume(self, path, optimum, *options):
        """Each run is on another number of ranks, and ends by the kill of one."""
        saved = self.folder() / "saved"
        options += ("--checkpoint", str(saved), "--checkpoint-interval", "0")
        chance = random.Random(1)
        bound = nodes = kills = 0
        for turn in range(8):
            written = saved.stat().st_mtime_ns if saved.exists() else 0
            launcher = launch(2 + turn % 3, path, *options)
            while launcher.poll() is None and not (
                saved.exists() and saved.stat().st_mtime_ns != written
            ):
                time.sleep(0.002)
            time.sleep(chance.uniform(0, 0.1))
            with contextlib.suppress(IndexError, ProcessLookupError):
                os.kill(chance.choice(ranks_of(launcher)), signal.SIGKILL)
            launcher.communicate()
            stored = parse(run("solve", path, "--json", "--time-limit", "0", *options).stdout)
            self.assertTrue(bound <= stored["lower_bound"] <= optimum)
            self.assertGreaterEqual(stored["nodes"], nodes)
            bound, nodes = stored["lower_bound"], stored["nodes"]
            kills += stored["status"] != "optimal"
        answer = parse(launch(2, path, *options).communicate()[0])
        self.assertEqual((answer["status"], answer["value"]), ("optimal", optimum))
        self.assertGreater(kills, 0)

    def test_killing_a_rank_in_a_dive_loses_only_the_work_since_the_checkpoint(self):
        path = self.generate(14)
        self.kill_and_resume(path, least_total_completion(path), "--method", "lee")

    def test_so_does_killing_one_in_a_sweep(self):
        self.kill_and_resume(*self.sweeps(33), "--memory-limit=16M", "--disk-limit=1G")
