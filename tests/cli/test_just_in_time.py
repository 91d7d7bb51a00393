"""Single machines and job shops."""

import csv

from program import EXAMPLES, FIRE_ENGINES, ProgramTest, parse, run

PUMP_SHOP = str(EXAMPLES / "pump-shop.csv")
BAKERY = str(EXAMPLES / "bakery-oven.csv")
EXACT = ["--method", "exact"]
TOO_SOON = "job,duration,due,earliness\nloaf,5,4,1\n"


class JustInTime(ProgramTest):
    def test_no_schedule_is_exit_status_3(self) -> None:
        done = run("solve", "-", "--json", stdin=TOO_SOON)
        self.assertEqual((done.returncode, done.stderr), (3, ""))
        expected: dict[str, object] = {
            "status": "infeasible",
            "reason": "path-too-long",
            "late_product": "loaf",
            "value": None,
            "gap": None,
            "sequence": [],
            "schedule": [],
        }
        answer = parse(done.stdout)
        self.assertEqual({key: answer[key] for key in expected}, expected)

    def test_the_examples_are_proven_by_default_and_by_the_search(self) -> None:
        for path in (PUMP_SHOP, BAKERY):
            answers = [parse(run("solve", path, "--json", *more).stdout) for more in ([], EXACT)]
            self.assertEqual([answer["status"] for answer in answers], ["optimal"] * 2)
            self.assertEqual(answers[0]["value"], answers[1]["value"])

    def test_gap_rates_the_methods_of_the_problem(self) -> None:
        for path, method in ((PUMP_SHOP, "pathumnakul-6"), (BAKERY, "ow-morton")):
            answer = parse(run("gap", path, "--json").stdout)
            self.assertEqual(answer["status"], "optimal")
            entries = {entry["method"]: entry for entry in answer["results"]}
            self.assertEqual(entries["ils"]["excess_at_most"], 0)
            self.assertEqual(
                entries[method]["excess_at_least"], entries[method]["value"] - answer["value"]
            )

    def test_gap_names_the_methods_that_find_no_schedule(self) -> None:
        done = run("gap", "-", "--json", "--method", "ils,ow-morton", stdin=TOO_SOON)
        answer = parse(done.stdout)
        self.assertEqual((done.returncode, answer["status"]), (3, "infeasible"))
        self.assertEqual((answer["results"], answer["unscheduled"]), ([], ["ils", "ow-morton"]))

    def test_a_certificate_shows_the_bound_that_is_reported(self) -> None:
        certificate = str(self.folder() / "proof")
        for path in (PUMP_SHOP, BAKERY):
            answer = parse(run("solve", path, "--json", "--certificate", certificate).stdout)
            self.assertGreater(10 * answer["lower_bound"], 7 * answer["value"])
            self.assertIn(f" {answer['lower_bound']} ", run("verify", path, certificate).stdout)
        self.assertEqual(answer["status"], "optimal")
        self.assertEqual(run("verify", PUMP_SHOP, certificate).returncode, 1)

    def test_the_default_is_no_worse_than_the_quick_rule_on_a_long_line(self) -> None:
        line = run("generate", "--family", "single-machine", "--jobs", "3200").stdout
        quick = parse(run("solve", "-", "--json", "--method", "ow-morton", stdin=line).stdout)
        best = parse(run("solve", "-", "--json", "--gap", "99", stdin=line).stdout)
        self.assertLessEqual(best["value"], quick["value"])

    def test_a_batch_may_mix_problems(self) -> None:
        done = run("solve", "-", FIRE_ENGINES, stdin=TOO_SOON)
        self.assertEqual(done.returncode, 3)
        self.assertRegex(done.stdout, r"^standard input: infeasible .*job loaf .*\n.*: optimal, ")
        self.assertEqual(run("solve", "absent.csv", "-", stdin=TOO_SOON).returncode, 2)

    def test_due_dates_drawn_without_lateness_can_be_met(self) -> None:
        for family in ("single-machine", "job-shop"):
            for seed in "123":
                options = ["--family", family, "--seed", seed, "--jobs", "12", "--no-lateness"]
                done = run("solve", "-", "--json", stdin=run("generate", *options).stdout)
                self.assertEqual(done.returncode, 0)
                self.assertEqual(parse(done.stdout)["objective"], "earliness")

    def test_a_generated_shop_has_the_size_asked_for(self) -> None:
        options = ["--family", "job-shop", "--jobs", "70", "--machines", "3"]
        for more, products in (([], 10), (["--products", "4"], 4)):
            lines = run("generate", *options, *more).stdout.splitlines()
            rows = {row["operation"]: row for row in csv.DictReader(lines)}
            parts = [row for row in rows.values() if row["parent"]]
            self.assertEqual((len(rows), len(parts)), (70, 70 - products))
            self.assertEqual({row["machine"] for row in rows.values()}, {"M1", "M2", "M3"})
            for part in parts:
                self.assertLess(int(part["earliness"]), int(rows[part["parent"]]["earliness"]))

    def test_a_seed_names_one_shop(self) -> None:
        self.assertEqual(
            run("generate", "--family", "job-shop", "--jobs", "4", "--seed", "7").stdout.split(),
            [
                "operation,parent,machine,duration,due,earliness,tardiness",
                "P1,,M2,5,5,21,27",
                "O2,P1,M2,6,,9,",
                "O3,P1,M1,6,,5,",
                "O4,O3,M4,5,,1,",
            ],
        )

    def test_what_does_not_suit_is_refused(self) -> None:
        shop = ["generate", "--family", "job-shop"]
        for arguments, message in [
            (["gap", PUMP_SHOP, "--sequence", "a"], "--sequence is not for the job-shop problem"),
            (["gap", FIRE_ENGINES, "--method", "ow-morton"], "not for the assembly problem"),
            (["generate", "--no-lateness"], "does not apply to the family lee"),
            (["generate", "--family", "single-machine", "--machines", "2"], "must be 1"),
            ([*shop, "--machines", "0"], "at least 1"),
            ([*shop, "--products", "21"], "at most --jobs"),
            ([*shop, "--no-lateness", "--tardiness-factor", "1"], "does not apply with"),
        ]:
            with self.subTest(arguments):
                done = run(*arguments)
                self.assertEqual((done.returncode, done.stdout), (2, ""))
                self.assertIn(message, done.stderr)
