"""A planner's week: the summary, the lists to hand out, new plans and promises."""

import csv
import io
import json
from decimal import Decimal

import openpyxl
from program import EXAMPLES, ROOT, PlantTest, parse, run

JOINERY = (EXAMPLES / "joinery/orders.csv", "--shop", EXAMPLES / "joinery/joinery.shop")
WEEKDAYS = ("--unit=hours", "--working-hours=Mon-Fri 08:00-16:00")
MONDAY = (*WEEKDAYS, "--plan-start=2027-01-04T08:00")
ONE_JOB = "job,m1,assembly,due\na,12,2,2027-01-15\n"


def times_of(answer, *keys):
    return {
        (own["job"], own["machine"]): tuple(own.get(key) for key in keys)
        for own in answer["schedule"]
    }


class PlanningTest(PlantTest):
    def previous(self, sheet, *options):
        done = run("solve", "-", "--json", *options, stdin=sheet)
        self.assertEqual(done.returncode, 0, done.stderr)
        return f"--previous={self.saved(done.stdout, 'plan.json')}"


class SummaryTest(PlanningTest):
    def test_the_figures_are_those_of_the_plan_and_of_two_simple_orders(self):
        sheet = "job,weight,due,m1,assembly\na,1,20,4,1\nb,1,6,2,5\nc,9,7,1,4\n"
        summary = self.solved(sheet)["summary"]
        keys = ("late_jobs", "worst_lateness", "last_finish", "value")
        plans = (summary, summary["file_order"], summary["due_date_order"])
        self.assertEqual(
            [[plan[key] for key in keys] for plan in plans],
            [[1, 4, 11, 4], [2, 8, 15, 77], [2, 4, 12, 37]],
        )
        self.assertEqual(summary["bottleneck"], "assembly")
        loads = [(own["work"], own["load"]) for own in summary["machines"]]
        self.assertEqual(loads, [(7, Decimal("0.6364")), (10, Decimal("0.9091"))])

    def test_each_cause_of_lateness_is_found_and_put_in_words(self):
        head = "job,weight,due,m1,assembly,parts_ready,after\n"
        cases = [
            ("a,1,5,6,4,,\n", (), ("length", 10, None, []), "its own length: it takes 10"),
            ("a,1,5,1,1,9,\n", (), ("parts", 9, None, []), "its parts or its release, until 9"),
            ("b,1,30,9,1,,\na,1,5,1,1,,b\n", (), ("other-job", 10, None, ["b"]), "b, which it has"),
            ("a,1,5,2,1,,\n", ("--down=m1=1..9",), ("outage", 8, "m1", []), "m1, which stands"),
            (
                "a,1,5,2,1,,\n",
                ("--busy-until=m1=7",),
                ("machine", 7, "m1", []),
                "m1, which is busy",
            ),
            (
                "b,9,6,5,1,,\nc,9,11,5,1,,\na,1,8,2,1,,\n",
                (),
                ("machine", 10, "m1", ["c", "b"]),
                "m1, behind c and b",
            ),
        ]
        for rows, options, expected, words in cases:
            with self.subTest(words):
                [late] = self.solved(head + rows, *options)["summary"]["late"]
                self.assertEqual(late["job"], "a")
                found = tuple(late[key] for key in ("cause", "time", "machine", "ahead"))
                self.assertEqual(found, expected)
                self.assertIn(words, run("solve", "-", *options, stdin=head + rows).stdout)

    def test_the_text_explains_only_the_latest_jobs(self):
        sheet = "job,due,assembly\n" + "".join(f"j{n},0,{n + 1}\n" for n in range(8))
        text = run("solve", "-", "--unit=days", stdin=sheet).stdout
        self.assertIn("Late:         8 of 8 jobs, the worst by 36 days\n", text)
        self.assertTrue(text.endswith("and 3 more, which --report explains\n"))


class CarriedColumnsTest(PlanningTest):
    def test_every_output_has_the_sheets_columns_and_its_name_for_the_assembly(self):
        answer = parse(run("solve", *JOINERY, "--json").stdout)
        self.assertEqual(answer["assembly_name"], "Fitting (h)")
        self.assertEqual(answer["schedule"][3]["machine"], "assembly")
        columns = {"Customer": "Harbour Hotel", "Product": "Reception desk"}
        self.assertEqual(answer["jobs"][0]["columns"], columns)
        first = next(csv.DictReader(io.StringIO(run("solve", *JOINERY, "--schedule=-").stdout)))
        self.assertLessEqual(columns.items(), first.items())
        self.assertIn(">Fitting (h)<", run("solve", *JOINERY, "--gantt=-").stdout)

    def test_carry_chooses_the_columns(self):
        def columns(choice):
            answer = parse(run("solve", *JOINERY, "--json", f"--carry={choice}").stdout)
            return answer["jobs"][0].get("columns")

        self.assertEqual(columns("Weight,Product"), {"Weight": "5", "Product": "Reception desk"})
        self.assertIsNone(columns("-"))
        self.assert_refused('--carry names "Colour"', "solve", *JOINERY, "--carry=Colour")

    def test_a_column_belongs_to_the_order_unless_it_tells_its_rows_apart(self):
        sheet = (
            "job,machine,duration,due,customer,remark\n"
            "a,saw,2,9,Harbour,cut\na,bench,3,9,,glue\nb,saw,1,4,Mill,rip\nb,bench,1,4,Mill,nail\n"
        )
        answer = self.solved(sheet, "--assembly=bench", "--ignore=customer,remark")
        customers = {own["job"]: own["columns"] for own in answer["jobs"]}
        self.assertEqual(customers, {"a": {"customer": "Harbour"}, "b": {"customer": "Mill"}})
        remarks = {key: own[0]["remark"] for key, own in times_of(answer, "columns").items()}
        self.assertEqual((remarks["a", "saw"], remarks["b", "assembly"]), ("cut", "nail"))

    def test_in_csv_a_column_is_no_formula_and_hides_none_of_ours(self):
        sheet = "job,due,assembly,start,note\na,5,2,soon,=1+1\n"
        text = run("solve", "-", "--ignore=start,note", "--schedule=-", stdin=sheet).stdout
        [row] = csv.DictReader(io.StringIO(text))
        self.assertEqual((row["start"], row["start (sheet)"], row["note"]), ("0", "soon", "'=1+1"))

    def test_the_workbook_is_ready_to_hand_out(self):
        path = self.folder() / "plan.xlsx"
        answer = parse(run("solve", *JOINERY, "--json", "--schedule", path).stdout)
        book = openpyxl.load_workbook(path)
        shown = [sheet.title for sheet in book if sheet.sheet_state == "visible"]
        self.assertEqual(shown[-1], "Fitting (h)")
        summary = dict(book["Summary"].values)
        self.assertEqual(summary["Late"], "2 of 15 jobs, the worst by 4 hours")
        self.assertEqual(summary["Fitting (h)"], "a load of 89%; its work takes 68 hours")
        self.assertIn("it waited for its parts", summary["J-307"])

        saw = book["Saw (h)"]
        titles, *rows = saw.values
        self.assertEqual(
            titles[4:], ("Hours", "Latest start", "Needed by", "Late by", "Customer", "Product")
        )
        self.assertEqual((saw.auto_filter.ref, saw.print_title_rows), ("A1:J16", "$1:$1"))
        times = times_of(answer, "latest_start_at", "starts_at")
        for row in rows:
            self.assertEqual(row[5].isoformat()[:16], times[row[0], "Saw (h)"][0])
            self.assertEqual(row[6].isoformat()[:16], times[row[0], "assembly"][1])
        marked = {row[0].value for row in saw.iter_rows(min_row=2) if row[0].fill.fill_type}
        self.assertEqual(marked, {"J-306", "J-307"})


class ReplanningTest(PlanningTest):
    def test_work_under_way_has_what_is_left_whatever_happens_to_the_hours(self):
        """The machine was down on Tuesday morning, so by noon it has done 8 of the 12 hours."""
        previous = self.previous(ONE_JOB, *MONDAY, "--down=m1=2027-01-05T08:00..2027-01-05T12:00")
        for options, sheet, ends_at in (
            ((), ONE_JOB, "2027-01-05T16:00"),
            (("--down=m1=2027-01-05",), ONE_JOB, "2027-01-06T12:00"),
            (("--holidays=2027-01-04,2027-01-06",), ONE_JOB, "2027-01-05T16:00"),
            ((), ONE_JOB.replace(",12,", ",15,"), "2027-01-06T11:00"),
        ):
            later = (*WEEKDAYS, "--plan-start=2027-01-05T12:00", previous, *options)
            times = times_of(self.solved(sheet, *later), "ends_at", "state")
            self.assertEqual(times["a", "m1"], (ends_at, "under way"))

    def test_a_start_between_two_whole_hours_moves_nothing(self):
        sheet = "job,m1,assembly\na,3,2\nb,4,1\n"
        previous = self.previous(sheet, *MONDAY)
        answer = self.solved(sheet, *WEEKDAYS, "--plan-start=2027-01-04T10:20", previous)
        self.assertEqual(answer["moved"], [])
        self.assertEqual(times_of(answer, "ends_at")["a", "m1"], ("2027-01-04T11:00",))

    def test_a_setup_that_has_begun_goes_on(self):
        sheet = "job,m1,assembly,assembly_setup\na,4,2,3\n"
        previous = self.previous(sheet, *MONDAY)
        answer = self.solved(sheet, *WEEKDAYS, "--plan-start=2027-01-04T11:00", previous)
        self.assertEqual(times_of(answer, "start", "state")["a", "assembly"], (1, "under way"))

    def test_a_step_that_is_added_is_not_taken_for_one_that_is_done(self):
        sheet = "job,step,machine,duration\na,10,saw,2\na,20,mill,6\n"
        options = (*WEEKDAYS, "--column=step=step")
        later = (self.previous(sheet, *options, MONDAY[-1]), "--plan-start=2027-01-04T11:00")
        answer = self.solved(sheet + "a,30,saw,3\n", *options, *later)
        self.assertEqual(
            [(own["step"], own["end"]) for own in answer["schedule"]], [("20", 5), ("30", 8)]
        )

    def test_a_station_stays_set_up_for_a_job_that_has_left_the_sheet(self):
        table = self.saved("machine,from,to,time\nassembly,black,white,3\n")
        head = "job,assembly,setup_family,parts_ready\n"
        rest = "b,1,white,2027-01-04T10:00\n"
        options = (*WEEKDAYS, f"--changeovers={table}")
        previous = self.previous(head + "a,2,black,\n" + rest, *options, MONDAY[-1])
        later = (*options, "--plan-start=2027-01-04T10:00")
        for _ in range(2):
            self.assertEqual(self.solved(head + rest, *later, previous)["finishes"], [4])
            previous = self.previous(head + rest, *later, previous)

    def test_the_unfinished_setup_of_a_cancelled_job_serves_no_other(self):
        sheet = "job,assembly,assembly_setup,setup_family\na,1,4,red\nb,2,4,red\n"
        later = (*WEEKDAYS, "--plan-start=2027-01-04T09:00", self.previous(sheet, *MONDAY))
        self.assertEqual(self.solved(sheet.replace("a,1,4,red\n", ""), *later)["finishes"], [6])

    def test_due_dates_that_would_slide_with_the_start_are_refused(self):
        sheet = "job,assembly,due\na,4,9\n"
        later = (*WEEKDAYS, "--plan-start=2027-01-04T09:00", self.previous(sheet, *MONDAY))
        self.assert_refused("write them as dates", "solve", "-", *later, stdin=sheet)
        self.assertEqual(self.solved(sheet.replace(",9", ",8"), *later)["moved"], [])

    def test_a_cancelled_order_leaves_a_gap_unless_closing_it_pays(self):
        sheet = "job,due,assembly\na,3,3\nb,7,4\nc,20,2\n"
        previous = self.previous(sheet)
        answer = self.solved(sheet.replace("a,3,3\n", ""), previous)
        self.assertEqual((answer["moved"], answer["finishes"]), ([], [7, 9]))
        answer = self.solved(sheet.replace("a,3,3\nb,7", "b,4"), previous)
        self.assertEqual((answer["moved"], answer["finishes"]), (["b"], [4, 9]))

    def test_a_rush_order_moves_as_few_others_as_it_can(self):
        sheet = "job,due,assembly\n" + "".join(f"j{n},99,2\n" for n in range(12))
        answer = self.solved(sheet + "rush,2,2\n", self.previous(sheet))
        self.assertEqual((answer["value"], len(answer["moved"])), (0, 1))

    def test_a_what_if_says_what_has_changed(self):
        monday = self.saved(run("solve", *JOINERY, "--json").stdout, "monday.json")
        what_if = ("solve", *JOINERY, "--previous", monday, "--count=assembly=2")
        answer = parse(run(*what_if, "--json").stdout)
        self.assertEqual((answer["value"], answer["summary"]["previous"]["value"]), (12, 13))
        self.assertEqual(answer["moved"], ["J-306"])
        text = run(*what_if).stdout
        self.assertIn("Moved:        1 job, 1 earlier and 0 later\n", text)
        self.assertRegex(text, r"J-306 .* Fri 2027-01-08 09:00\n")

    def test_frozen_work_that_misses_a_new_deadline_leaves_no_schedule(self):
        sheet = "job,due,assembly,must_finish_by\na,3,3,\nb,7,4,\n"
        frozen = ("solve", "-", "--json", self.previous(sheet), "--freeze-until=1")
        done = run(*frozen, stdin=sheet.replace("3,3,", "3,3,2"))
        answer = parse(done.stdout)
        self.assertEqual((done.returncode, answer["status"]), (3, "infeasible"))
        self.assertEqual((answer["conflict"], answer["late_product"]), (["a"], "a"))

    def test_what_cannot_be_followed_is_refused(self):
        dated = self.previous(ONE_JOB, *MONDAY)
        two_bays = "job,assembly\na,9\nb,9\n"
        no_plan = self.previous("job,assembly\na,1\n").replace("plan.json", "none.json")
        for words, sheet, *options in (
            ("unable to open", ONE_JOB, *MONDAY, no_plan),
            ("no result of kitbound", ONE_JOB, *MONDAY, "--previous={}"),
            ("needs --previous", ONE_JOB, *MONDAY, "--freeze-until=3"),
            ("takes a time", ONE_JOB, *MONDAY, dated, "--freeze-until=soon"),
            ("neither with --previous", ONE_JOB, *MONDAY, dated, "--start=a"),
            ("none of this file's jobs", ONE_JOB.replace("\na,", "\nb,"), *MONDAY, dated),
            ("no column has any", "m1,assembly\n1,2\n", *MONDAY, dated),
            ("the other has none", "job,assembly\na,1\n", "--unit=hours", dated),
            ("another unit", ONE_JOB, *MONDAY, dated, "--unit=minutes"),
            ("starts after", ONE_JOB, *WEEKDAYS, "--plan-start=2027-01-01", dated),
            ("nothing is left", ONE_JOB, *WEEKDAYS, "--plan-start=2027-01-11", dated),
            ("a on m1 is frozen", ONE_JOB, *MONDAY, dated, "--freeze-until=1", "--down=m1=2..3"),
            (
                "a on m2 is not done",
                "job,m1,m2,assembly\na,12,1,2\n",
                *WEEKDAYS,
                "--plan-start=2027-01-05T13:00",
                dated,
            ),
            (
                "no longer has",
                two_bays,
                *WEEKDAYS,
                "--plan-start=2027-01-04T09:00",
                self.previous(two_bays, *MONDAY, "--count=assembly=2"),
            ),
        ):
            with self.subTest(words):
                self.assert_refused(words, "solve", "-", *options, stdin=sheet)

    def test_no_damage_to_the_previous_plan_does_more_than_refuse_it(self):
        plan = json.loads(run("solve", *JOINERY, "--json").stdout)
        later = ("solve", *JOINERY, "--plan-start=2027-01-04T10:00", "--freeze-until=2027-01-05")
        for part in (plan, plan["schedule"][0], plan["schedule"][3], plan["jobs"][0]):
            for key in [*part, "station", "duration", "breaks"]:
                kept = dict(part)
                for value in (None, -1e300, 1e18, "9999-12-31T00:00", [[1]]):
                    part[key] = value
                    done = run(*later, "--time-limit=0", "--previous", json.dumps(plan))
                    self.assertIn(done.returncode, (0, 2), (key, value, done.stderr))
                part.clear()
                part.update(kept)


class PromiseTest(PlanningTest):
    SHEET = "job,weight,due,assembly\na,5,4,4\nb,1,9,3\nnew,1,-,2\n"

    def test_a_promise_comes_with_the_price_of_earlier_dates(self):
        answer = parse(run("promise", "-", "--job=new", "--json", stdin=self.SHEET).stdout)
        self.assertEqual((answer["promise"], answer["sequence"]), (6, ["a", "new", "b"]))
        earlier = {"finish": 2, "extra_cost": 10, "is_proven": True, "hurt": ["a"]}
        self.assertEqual(answer["earlier_dates"], [earlier])
        text = run("promise", "-", "--job=new", stdin=self.SHEET).stdout
        self.assertIn("Promise:      new by 6 (proven", text)

    def test_a_promise_keeps_the_frozen_work(self):
        sheet = self.SHEET.replace("a,5,4,", "a,5,6,")
        previous = self.previous(sheet.replace("new,1,-,2\n", ""))
        promise = ("promise", "-", "--job=new", "--json", previous)
        self.assertEqual(parse(run(*promise, stdin=sheet).stdout)["promise"], 2)
        self.assertEqual(parse(run(*promise, "--freeze-until=1", stdin=sheet).stdout)["promise"], 6)

    def test_without_time_a_promise_is_still_met_by_a_plan(self):
        options = ("--job=J7", "--json", "--time-limit=0")
        sheet = run("generate", "--jobs=60", "--tardiness-factor=0.7").stdout
        answer = parse(run("promise", "-", *options, stdin=sheet).stdout)
        self.assertTrue(all(own["finish"] <= own["limit"] for own in answer["jobs"]))
        self.assertEqual(answer["finishes"][answer["sequence"].index("J7")], answer["promise"])
        self.assertLess(answer["promise_bound"], answer["promise"])
        self.assertFalse(answer["promise_is_proven"])

    def test_a_job_that_must_hurt_another_gets_no_promise(self):
        sheet = "job,due,assembly,must_finish_by\na,4,4,\nnew,9,2,3\n"
        done = run("promise", "-", "--job=new", "--json", stdin=sheet)
        self.assertEqual((done.returncode, parse(done.stdout)["promise"]), (3, None))

    def test_a_job_that_has_to_follow_does_not_stand_in_the_way(self):
        sheet = "job,due,assembly,after\na,3,3,\nnew,-,2,\nb,4,1,new\n"
        answer = parse(run("promise", "-", "--job=new", "--json", stdin=sheet).stdout)
        self.assertEqual((answer["promise"], answer["sequence"]), (5, ["a", "new", "b"]))

    def test_the_job_must_be_named(self):
        self.assert_refused("needs --job", "promise", "-", stdin=self.SHEET)
        self.assert_refused("did you mean new?", "promise", "-", "--job=neww", stdin=self.SHEET)


class ManualTest(PlanningTest):
    def test_the_week_in_the_manual_runs_as_it_is_told(self):
        """Each line of a block of output is in what the commands before it have printed."""
        folder = self.folder()
        for name in ("orders.csv", "joinery.shop"):
            (folder / name).write_bytes((EXAMPLES / "joinery" / name).read_bytes())
        blocks = (ROOT / "docs/planning.md").read_text().split("```")[1::2]
        printed = ""
        self.assertGreater(len(blocks), 8)
        for kind, _, text in (block.partition("\n") for block in blocks):
            if kind == "sh":
                script = 'kitbound() { "$program" "$@"; }; program=$1; set -e\n' + text
                done = run(through=("sh", "-c", script, "sh"), cwd=folder)
                self.assertEqual(done.returncode, 0, done.stderr)
                printed = done.stdout
            elif kind == "text":
                for line in text.splitlines():
                    self.assertTrue(line == "..." or line in printed, f"{line}\n{printed}")
