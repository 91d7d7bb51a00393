"""The exported models, judged by CBC, GLPK and HiGHS."""

import random
import re
import subprocess

import highspy
from floors import OBJECTIVES, Floor
from program import EXAMPLES, ProgramTest, parse, run


def by_cbc(model):
    answer = model.with_suffix(".cbc")
    subprocess.run(["cbc", model, "solve", "solution", answer], capture_output=True, check=True)
    verdict = answer.read_text().splitlines()[0]
    return None if "infeasible" in verdict.lower() else float(verdict.split()[-1])


def by_glpk(model):
    answer = model.with_suffix(".glpk")
    subprocess.run(["glpsol", "--lp", model, "-w", answer], capture_output=True, check=True)
    verdict = re.search(r"^s .*", answer.read_text(), re.MULTILINE)[0].split()
    return float(verdict[-1]) if verdict[4] in "of" else None


def by_highs(model):
    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("mip_rel_gap", 0)
    solver.readModel(str(model))
    solver.run()
    is_optimal = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return solver.getObjectiveValue() if is_optimal else None


def sheet(header, rows):
    return "\n".join([header, *(",".join(map(str, row)) for row in rows), ""])


class Export(ProgramTest):
    def optima(self, csv, *options):
        done = run("export", "-", "--quiet", *options, stdin=csv)
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        self.assertLess(max(len(line.encode()) for line in done.stdout.splitlines()), 255)
        model = self.folder() / "model.lp"
        model.write_text(done.stdout, encoding="utf-8")
        return {solve.__name__: solve(model) for solve in (by_cbc, by_glpk, by_highs)}

    def assert_same_optimum(self, csv, *options):
        ours = float(parse(run("solve", "-", "--json", *options, stdin=csv).stdout)["value"])
        for solver, optimum in self.optima(csv, *options).items():
            self.assertIsNotNone(optimum, solver)
            self.assertAlmostEqual(
                optimum, ours, delta=1e-4 + 1e-6 * abs(ours), msg=f"{solver}: {csv}"
            )

    def test_due_dates_far_apart(self):
        header = "duration,due,earliness,tardiness"
        self.assert_same_optimum(f"{header}\n2,10,1,2\n3,10,2,3\n4,11,2,5\n4,9999999,0,5\n")
        chance = random.Random(1)
        for _ in range(25):
            dues = [chance.choice([0, 30, 10**5, 10**8]) + chance.randint(0, 12) for _ in range(6)]
            rates = [(chance.randint(0, 4), chance.randint(0, 4)) for _ in dues]
            rows = [
                (chance.randint(0, 9), due, *rate) for due, rate in zip(dues, rates, strict=True)
            ]
            self.assert_same_optimum(sheet(header, rows))
            rows = [(chance.randint(1, 9), chance.randint(1, 9), due) for due in dues]
            self.assert_same_optimum(sheet("assembly,m1,due", rows))
            rows = [(f"p{at}", "", "a", 5, due, *rates[at]) for at, due in enumerate(dues[:3])]
            rows += [(f"q{at}", f"p{at % 3}", "ab"[at % 2], at + 1, "", 1, "") for at in range(4)]
            self.assert_same_optimum(sheet(f"operation,parent,machine,{header}", rows))

    def test_times_of_up_to_a_hundred_million_and_down_to_millionths(self):
        chance = random.Random(2)
        for unit in ("1e-6", "1e2", "1e5", "1e6") * 5:

            def time(most, unit=unit):
                return f"{chance.uniform(5, most) * float(unit):.{8 if unit == '1e-6' else 0}f}"

            rows = [(time(100), time(100), time(100), time(300), 1 + at % 3) for at in range(6)]
            self.assert_same_optimum(sheet("assembly,m1,m2,due,weight", rows))
            rows = [(time(100), time(400), 1 + at % 2, 1 + at % 3) for at in range(6)]
            self.assert_same_optimum(sheet("duration,due,earliness,tardiness", rows))

    def test_times_too_unlike_for_any_unit_get_a_warning(self):
        for csv in (
            "assembly,due\n1,1\n2,1\n90000000,5\n",
            "assembly,must_finish_by\n400000,799999\n400000,\n",
            "duration,due,earliness\n1,9,1\n9000000,9000009,1\n",
        ):
            done = run("export", "-", stdin=csv)
            self.assertEqual(done.returncode, 0)
            self.assertRegex(done.stderr, "warning: .*false optimum")

    def test_assembly_under_every_objective(self) -> None:
        for family in ("lee", "allahverdi"):
            csv = run("generate", "--family", family, "--jobs", "5", "--machines", "2").stdout
            for goal in ("weighted-tardiness", "tardiness", "weighted-completion", "completion"):
                with self.subTest(family=family, goal=goal):
                    self.assert_same_optimum(csv, "--objective", goal)

    def test_every_objective_on_a_busy_floor(self):
        for seed, goal in enumerate(OBJECTIVES * 8):
            floor = Floor(seed, goal)
            if floor.optimum() is None:
                self.assertEqual(set(self.optima(floor.text(), *floor.options()).values()), {None})
            else:
                self.assert_same_optimum(floor.text(), *floor.options())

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
        self.assertEqual(set(self.optima(csv, "--objective", "earliness").values()), {None})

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

    def test_routes_releases_waits_and_precedence(self):
        chance = random.Random(2)
        header = "job,weight,due,m1,m2,assembly,m1_setup,m1_wait,assembly_wait,release,after"
        for objective, route in zip(OBJECTIVES, ["m1,m2", "assembly,m2"] * 4, strict=True):
            rows = [
                [
                    f"J{job}",
                    *(chance.randint(0, most) for most in (4, 25, 6, 6, 6, 2, 3, 3, 9)),
                    f"J{chance.randrange(job)}" if job % 2 else "",
                ]
                for job in range(4)
            ]
            options = ("--objective", objective, "--route", route, "--same-order")
            self.assert_same_optimum(sheet(header, rows), *options)

    def test_what_the_model_cannot_say_is_refused_by_name(self):
        for option, value, name in [
            ("--count", "assembly=2", "--count"),
            ("--down", "assembly=1..2", "downtime"),
        ]:
            done = run("export", "-", option, value, stdin="assembly\n2\n3\n")
            self.assertEqual((done.returncode, done.stdout), (2, ""))
            self.assertIn(name, done.stderr)
