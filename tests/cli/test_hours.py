"""What working hours mean, and how dates outside them are shown."""

import csv

from program import ProgramTest, parse, run

MONDAY = "--plan-start=2027-03-01T00:00"


def solve(hours, sheet, *options):
    return run("solve", "-", MONDAY, "--working-hours", hours, *options, stdin=sheet)


class HoursTest(ProgramTest):
    def assert_ends(self, hours, work, moment):
        done = solve(hours, f"job,assembly (h)\na,{work}\n", "--json")
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertEqual(parse(done.stdout)["schedule"][0]["ends_at"], f"2027-03-{moment}", hours)

    def test_a_night_goes_on_after_its_break(self):
        self.assert_ends("Mon-Fri 22:00-02:00,02:30-06:00", 37.5, "06T06:00")
        self.assert_ends("Mon 20:00-23:45,00:15-04:00", 7.5, "02T04:00")
        self.assert_ends("Mon 22:00-24:00,00:30-03:00,03:30-06:00", 7, "02T06:00")
        self.assert_ends("Mon 08:00-12:00,22:00-01:00,01:30-05:00", 10.5, "02T05:00")

    def test_a_day_shift_after_a_night_stays_on_its_day(self):
        self.assert_ends("Mon 22:00-06:00,06:00-14:00", 8, "01T14:00")
        self.assert_ends("Mon 20:00-24:00,06:00-09:00", 3, "01T09:00")

    def test_round_the_clock(self):
        self.assert_ends("Mon-Fri 06:00-06:00", 120, "06T06:00")
        self.assertIn("morning or afternoon", solve("Mon-Fri 6-6", "job,assembly\na,1\n").stderr)

    def test_a_shift_of_no_length_is_refused(self):
        self.assertEqual(solve("24:00-00:00", "job,assembly (h)\na,1\n").returncode, 2)

    def test_rules_add_up(self):
        for hours, work, moment in (
            ("Mon-Fri 08:00-12:00; Mon-Thu 13:00-17:00", 36, "05T12:00"),
            ("Mon-Fri 08:00-16:00; Fri 08:00-18:00", 42, "05T18:00"),
            ("Fri 08:00-18:00; Mon-Fri 08:00-16:00", 42, "05T18:00"),
            ("Mon-Fri 08:00-16:00; Fri 16:00-18:00", 42, "05T18:00"),
            ("Mon-Fri 06:00-14:00; Mon-Fri 12:00-20:00", 70, "05T20:00"),
            ("Mon-Sat 06:00-14:00; Mon-Fri 13:30-22:00", 88, "06T14:00"),
        ):
            self.assert_ends(hours, work, moment)

    def test_a_rule_that_would_shorten_another_is_refused(self):
        for hours in (
            "Mon-Fri 08:00-16:00; Fri 08:00-12:00",
            "Fri 08:00-12:00; Mon-Fri 08:00-16:00",
            "Mon-Fri 08:00-16:00; Fri-Sat 07:00-12:00",
            "Mon-Fri 08:00-12:00,13:00-17:00; Fri 08:00-14:00",
        ):
            done = solve(hours, "job,assembly (h)\na,1\n")
            self.assertEqual(done.returncode, 2, hours)
            self.assertIn("overlap on one day", done.stderr)

    def test_a_due_date_is_shown_as_it_was_promised(self):
        shown = {
            "2027-02-26": "2027-02-26 16:00",
            "2027-03-02": "2027-03-02 16:00",
            "2027-03-03 06:00": "2027-03-03 06:00",
            "2027-03-03 19:30": "2027-03-03 19:30",
            "2027-03-07": "2027-03-07 23:59",
        }
        table, chart = self.folder() / "plan.csv", self.folder() / "plan.svg"
        for header, cells in (("assembly (h)", "1"), ("duration (h),earliness,tardiness", "1,1,1")):
            rows = "".join(f"j{i},{due},{cells}\n" for i, due in enumerate(shown))
            sheet = f"job,due,{header}\n{rows}"
            done = solve("Mon-Fri 08:00-16:00", sheet, "--schedule", table, "--gantt", chart)
            due_at = {r["job"]: r["due_at"] for r in csv.DictReader(table.read_text().splitlines())}
            for i, moment in enumerate(shown.values()):
                self.assertEqual(due_at[f"j{i}"], moment)
                self.assertRegex(done.stdout, f"j{i} .* {moment}")
                self.assertIn(f"due {moment}", chart.read_text())

    def test_so_is_a_deadline(self):
        sheet = "job,must_finish_by,assembly (h)\na,2027-03-06 10:00,1\n"
        self.assertIn("Sat 2027-03-06 10:00", solve("Mon-Fri 08:00-16:00", sheet).stdout)
