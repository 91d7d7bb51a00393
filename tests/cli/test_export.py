"""The exported models, judged by CBC."""

import re
import subprocess

from program import EXAMPLES, ProgramTest, parse, run


class Export(ProgramTest):
    def solve_model(self, csv: str, *options: str) -> str:
        """The first line of CBC's solution."""
        done = run("export", "-", *options, stdin=csv)
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        self.assertLess(max(len(line.encode()) for line in done.stdout.splitlines()), 255)
        folder = self.folder()
        (folder / "model.lp").write_text(done.stdout, encoding="utf-8")
        command = ["cbc", "model.lp", "solve", "solution", "answer.txt"]
        subprocess.run(command, cwd=folder, capture_output=True, check=True)
        return (folder / "answer.txt").read_text().splitlines()[0]

    def assert_same_optimum(self, csv: str, *options: str) -> None:
        verdict = self.solve_model(csv, *options)
        self.assertRegex(verdict, "^Optimal")
        ours = parse(run("solve", "-", "--json", *options, stdin=csv).stdout)["value"]
        self.assertAlmostEqual(float(verdict.split()[-1]), float(ours), places=4)

    def test_assembly_under_every_objective(self) -> None:
        for family in ("lee", "allahverdi"):
            csv = run("generate", "--family", family, "--jobs", "5", "--machines", "2").stdout
            for goal in ("weighted-tardiness", "tardiness", "weighted-completion", "completion"):
                with self.subTest(family=family, goal=goal):
                    self.assert_same_optimum(csv, "--objective", goal)

    def test_the_four_just_in_time_models(self) -> None:
        for family in ("single-machine", "job-shop"):
            size = ["--jobs", "6"] if family == "single-machine" else ["--jobs", "11"]
            for more in ([], ["--no-lateness"]):
                for seed in "12":
                    options = ["--family", family, "--seed", seed, *size, *more]
                    with self.subTest(options):
                        self.assert_same_optimum(run("generate", *options).stdout)

    def test_edge_cases(self) -> None:
        for csv in (
            "\n".join((EXAMPLES / "switchboards.csv").read_text().splitlines()[:6]),
            "assembly\n3\n",
            "weight,assembly,m1\n0,0,0\n0,0,0\n",
            "weight,due,assembly,m1\n0.5,-3,1.25,2\n1.5,4,0,0.5\n2,1,3,0\n",
            "duration,due,earliness,tardiness\n0,2.5,9,9\n5,5,0.5,1.5\n1,-1,1,0.25\n",
            f'job,assembly\n"a\nEnd",2\n{"車" * 80},1\n',
        ):
            with self.subTest(csv):
                self.assert_same_optimum(csv)

    def test_jobs_without_assembly_cannot_form_a_cycle(self) -> None:
        """Each would be on time if it had only one job before it."""
        self.assert_same_optimum("due,assembly,m1\n2,0,1\n2,0,1\n2,0,1\n")

    def test_earliness_alone_forbids_lateness(self) -> None:
        csv = "duration,due,earliness,tardiness\n3,4,1,1\n3,4,1,1\n"
        self.assertRegex(self.solve_model(csv, "--objective", "earliness"), "(?i)infeasible")

    def test_the_file_is_read_as_solve_reads_it(self) -> None:
        csv = "assembly;body;price\n1,250;2;7\n"
        options = ["--machines", "body", "--ignore", "price", "--decimal-mark", "comma"]
        self.assert_same_optimum(csv, *options, "--encoding", "utf-8")

    def test_only_options_that_shape_the_model_are_taken(self) -> None:
        options = re.findall(r"\n  --(\S+)", run("export", "--help").stdout)
        self.assertIn("objective", options)
        self.assertNotIn("threads", options)
        done = run("export", "-", "--objective", "tardiness", stdin="assembly\n1\n")
        self.assertEqual((done.returncode, done.stdout), (2, ""))
