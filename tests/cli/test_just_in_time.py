"""Single machines and job shops."""

import csv

from program import EXAMPLES, FIRE_ENGINES, ProgramTest, parse, run

PUMP_SHOP = str(EXAMPLES / "pump-shop.csv")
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
            (["gap", PUMP_SHOP], "gap needs an exact search"),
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
