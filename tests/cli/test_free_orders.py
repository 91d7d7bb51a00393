"""Shops in which each machine has its own order: order sheets, job shops and routings by steps."""

import random
import zipfile

from program import EXAMPLES, FIXTURES, PlantTest, parse, run

ROUTINGS = (EXAMPLES / "machine-shop/routings.csv", "--column", "step=step")
# The late release of a would hold b up on m1, if m1 had to keep the order of the assembly.
OVERTAKING = "job,m1,assembly,release,m1_wait,due\na,1,1,2,0,4\nb,2,1,0,3,6\n"
JOB_SHOP = (
    "operation,parent,machine,duration,due,weight\n"
    "bike,,bench,2,6,3\nframe,bike,welder,4,,\ncart,,bench,1,4,1\nbed,cart,welder,3,,\n"
)
STEPS = "job,step,machine,duration\na,{},saw,2\na,{},mill,3\n"
MAKESPAN = ("--objective", "makespan")


def large_job_shop(operations):
    draw = random.Random(operations)
    rows = ["operation,parent,machine,duration,due,weight"]
    for at in range(operations):
        parent = f"o{at - draw.randint(1, at % 10)}" if at % 10 else ""
        costs = "," if parent else f"{draw.randint(0, 2 * operations)},{draw.randint(1, 5)}"
        rows.append(f"o{at},{parent},m{draw.randint(1, 8)},{draw.randint(1, 40)},{costs}")
    return "\n".join(rows)


class OrderSheets(PlantTest):
    def test_a_job_overtakes_another_where_that_pays(self):
        free, held = self.solved(OVERTAKING), self.solved(OVERTAKING, "--same-order")
        self.assertEqual((free["status"], free["value"], held["value"]), ("optimal", 0, 3))
        self.assertEqual((free["sequence"], free["finishes"]), (["a", "b"], [4, 6]))
        self.assertNotIn("same_order", free)
        self.assertIn("m1: b, a\n  assembly: a, b\n", run("solve", "-", stdin=OVERTAKING).stdout)

    def test_gap_rates_one_order_against_all_plans(self):
        answer = parse(run("gap", "-", "--json", "--sequence", "a,b", stdin=OVERTAKING).stdout)
        excesses = {each["method"]: each["excess_at_least"] for each in answer["results"]}
        self.assertEqual((excesses["sequence-1"], excesses["ils"]), (3, 0))
        self.assertEqual(answer["lower_bound"], 0)

    def test_deadlines_that_only_free_orders_meet(self):
        sheet = OVERTAKING.replace("due", "must_finish_by")
        self.assertEqual(self.solved(sheet, *MAKESPAN)["value"], 6)
        self.assertEqual(run("solve", "-", "--same-order", *MAKESPAN, stdin=sheet).returncode, 3)
        done = run("solve", "-", *MAKESPAN, stdin=sheet.replace("2,0,4", "1,0,3"))
        self.assertEqual(done.returncode, 3)
        self.assertIn("proven: no schedule meets every hard deadline", done.stdout)

    def test_a_sheet_too_large_for_a_shop_claims_no_proof_of_one_order(self):
        machines = [f"m{k}" for k in range(1, 101)]
        rows = [f"j{job},{job % 7},{job},{','.join('1' * 100)},1" for job in range(60)]
        sheet = "\n".join([f"job,release,due,{','.join(machines)},assembly", *rows])
        answer = self.solved(sheet, "--time-limit", "0.5", "--objective", "late-jobs")
        self.assertEqual((answer["nodes"], len(answer["schedule"])), (0, 6060))
        self.assertNotIn("same_order", answer)

    def test_the_exported_model_has_one_order(self):
        self.assert_refused("pass --same-order", "export", "-", stdin=OVERTAKING)


class JobShops(PlantTest):
    def test_every_objective_of_assembly(self):
        values = {"weighted-tardiness": 4, "tardiness": 3, "weighted-completion": 26}
        values |= {"completion": 13, "makespan": 8, "max-lateness": 3}
        values |= {"late-jobs": 1, "weighted-late-jobs": 1}
        for objective, value in values.items():
            answer = self.solved(JOB_SHOP, "--objective", objective)
            self.assertEqual((answer["status"], answer["value"]), ("optimal", value), objective)

    def test_stations_hours_and_dates(self):
        self.assertEqual(self.solved(JOB_SHOP, "--count", "welder=2")["value"], 0)
        self.assertEqual(self.solved(JOB_SHOP, "--count=welder=2", "--down=bench=0..5")["value"], 7)
        sheet = (
            "operation,parent,machine,duration (h),wait (min),due,weight\n"
            "top,,bench,1,,2027-01-04 12:00,1\nleg,top,lathe,5,30,,\n"
        )
        week = ("--plan-start", "2027-01-04T08:00", "--working-hours", "Mon-Fri 08:00-16:00")
        week += ("--hours", "lathe=Mon-Fri 08:00-12:00", "--unit", "hours")
        answer = self.solved(sheet, *week)
        self.assertEqual(answer["schedule"][1]["ends_at"], "2027-01-05T10:30")
        self.assertEqual(answer["value"], 6.5)
        self.assertEqual(self.solved(sheet, *week, "--lateness", "calendar")["value"], 22.5)

    def test_what_holds_for_a_product_stands_on_its_final_operation(self):
        header = "operation,parent,machine,duration,"
        for column, cell in (("after", "b"), ("must_finish_by", "4"), ("weight", "2")):
            other = "" if column == "after" else cell
            sheet = f"{header}{column}\na,,m,1,{cell}\npart,a,m,1,{cell}\nb,,m,1,{other}\n"
            self.assert_refused("only a final operation", "solve", "-", *MAKESPAN, stdin=sheet)

    def test_a_column_of_times_among_words_is_no_remark(self):
        for column in ("must_finish_by", "release", "setup", "wait"):
            sheet = f"operation,parent,machine,duration,{column}\na,,m,1,tbd\nb,,m,1,3\nc,,m,1,tbd"
            self.assert_refused('"tbd"', "solve", "-", *MAKESPAN, stdin=sheet)

    def test_a_pause_of_any_length_may_lie_between_a_part_and_its_parent(self):
        # Only A or B fits before the pause. The other orders keep the root from being proven.
        routes = {"A": "x6", "B": "x6 y1", "C": "p8 q8 s7 r4", "D": "s1 p8 q5 r4"}
        routes |= {"E": "p1 q9 s1 r7", "F": "q8 s8 p9 r4"}
        rows = ["job,step,machine,duration,due,weight"]
        for (job, route), due in zip(routes.items(), (6, 6, 14, 13, 28, 31), strict=True):
            for step, (machine, duration) in enumerate(route.split()):
                rows.append(f"{job},{step},{machine},{duration},{due},{10 if job == 'A' else 1}")
        for end in (10**3, 12 * 10**9, 10**12):
            answer = self.solved("\n".join(rows), "--column=step=step", f"--down=x=8..{end}")
            self.assertEqual((answer["status"], answer["value"]), ("optimal", end + 39))

    def test_refusals_name_their_cause(self):
        for words, options in [
            ("--route is for", ("--route", "welder,bench")),
            ("--same-order is for", ("--same-order",)),
            ('with an "earliness" column', ("--objective", "earliness")),
            ("cannot honour weighted-tardiness", ("--method", "pathumnakul-5")),
        ]:
            self.assert_refused(words, "solve", "-", *options, stdin=JOB_SHOP)

    def test_a_large_shop_ends_by_itself_with_a_bound(self):
        done = run("solve", "-", "--threads", "2", "--quiet", stdin=large_job_shop(1000))
        self.assertIn("more time may help", done.stdout)
        self.assertRegex(done.stdout, r"Lower bound: +[1-9]")

    def test_threads_that_share_a_list_beat_dispatching_within_their_memory(self):
        sheet = large_job_shop(5000)
        first = self.solved(sheet, "--time-limit", "0")
        later = self.solved(sheet, "--gap", "60", "--threads", "3", "--memory-limit", "64M")
        self.assertLess(later["value"], first["value"])
        self.assertGreater(later["lower_bound"], 0)


class JustInTime(PlantTest):
    SHEET = (
        "operation,parent,machine,duration,due,earliness,tardiness,setup,setup_family,wait\n"
        "a,,oven,2,10,1,5,3,hot,\nb,,oven,2,10,2,5,3,{},\npart,b,mixer,1,,1,,0,,4\n"
    )

    def test_families_stations_and_waits_are_timed_optimally(self):
        self.assertEqual(self.solved(self.SHEET.format("hot"))["value"], 2)
        self.assertEqual(self.solved(self.SHEET.format("cold"))["value"], 5)
        answer = self.solved(self.SHEET.format("cold"), "--count", "oven=2")
        self.assertEqual([each["start"] for each in answer["schedule"]], [3, 8, 8])

    def test_pauses_are_refused_by_name(self):
        sheet = self.SHEET.format("hot")
        self.assert_refused("cannot honour --down", "solve", "-", "--down=oven=1..2", stdin=sheet)

    def test_an_empty_column_leaves_the_published_methods_their_shop(self):
        sheet = "operation,parent,machine,duration,due,earliness,release\na,,m,1,3,1,\n"
        self.assertEqual(self.solved(sheet, "--method", "pathumnakul-5")["value"], 0)


class Steps(PlantTest):
    def machines_in_turn(self, *steps):
        answer = self.solved(STEPS.format(*steps), "--column", "step=step", *MAKESPAN)
        self.assertEqual(answer["value"], 5)
        return [each["machine"] for each in answer["schedule"]]

    def test_steps_go_by_their_numbers_or_else_by_their_rows(self):
        for steps in ((10, 9), ("Op 10", "Op 9"), (1.5, 1.2), (-1, -2)):
            self.assertEqual(self.machines_in_turn(*steps), ["mill", "saw"])
        self.assertEqual(self.machines_in_turn("sawing", "milling"), ["saw", "mill"])

    def test_steps_without_a_clear_order_are_refused(self):
        for words, steps in [
            ("another step", (10, 10)),
            ("where the step comes", (10, "last")),
            ("not in an outline", ("1.9", "1.10")),
        ]:
            options = ("--column", "step=step", *MAKESPAN)
            self.assert_refused(words, "solve", "-", *options, stdin=STEPS.format(*steps))

    def test_a_second_visit_to_a_machine_has_its_own_setup(self):
        sheet = "job,step,machine,duration,setup\na,1,mill,2,1\na,2,mill,2,1\n"
        self.assertEqual(self.solved(sheet, "--column", "step=step", *MAKESPAN)["value"], 6)

    def test_the_first_step_waits_for_other_orders_unless_there_is_an_assembly(self):
        sheet = "job,step,machine,duration,after\na,1,saw,3,\nb,1,mill,2,a\nb,2,bench,1,a\n"
        options = ("--column", "step=step", *MAKESPAN)
        self.assertEqual(self.solved(sheet, *options)["value"], 6)
        self.assertEqual(self.solved(sheet, *options, "--assembly", "bench")["value"], 4)

    def test_an_earlier_step_never_waits_for_what_only_a_later_one_names(self):
        sheet = "job,step,machine,duration,after\na,1,saw,3,\nb,1,mill,2,\nb,2,bench,1,a\n"
        options = ("--column", "step=step", *MAKESPAN)
        self.assert_refused("an earlier step", "solve", "-", *options, stdin=sheet)
        self.assertEqual(self.solved(sheet, *options, "--assembly", "bench")["value"], 4)

    def test_every_output_of_the_example(self):
        folder = self.folder()
        outputs = ("--gantt", folder / "a.svg", "--schedule", folder / "a.xlsx")
        answer = parse(run("solve", *ROUTINGS, "--count", "mill=2", "--json", *outputs).stdout)
        self.assertEqual((answer["status"], len(answer["sequence"])), ("optimal", 6))
        self.assertIn("mill #2", (folder / "a.svg").read_text())
        with zipfile.ZipFile(folder / "a.xlsx") as book:
            self.assertIn(b'name="lathe"', book.read("xl/workbook.xml"))
        self.assertEqual(len(run("solve", *ROUTINGS, "--schedule", "-").stdout.splitlines()), 20)


class StoredFiles(PlantTest):
    def test_a_certificate_still_holds(self):
        done = run("verify", *ROUTINGS, FIXTURES / "routings-2.cert")
        self.assertEqual(done.returncode, 0, done.stderr)

    def test_a_checkpoint_still_resumes(self):
        saved = self.folder() / "saved"
        saved.write_bytes((FIXTURES / "routings-4.checkpoint").read_bytes())
        resumed = parse(run("solve", *ROUTINGS, "--json", "--checkpoint", saved).stdout)
        afresh = parse(run("solve", *ROUTINGS, "--json").stdout)
        self.assertEqual((resumed["status"], resumed["value"]), ("optimal", afresh["value"]))
