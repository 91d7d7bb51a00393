"""Order sheets as planners keep them: the right plan through init, or the true reason."""

import re
from decimal import Decimal

from program import ProgramTest, parse, run

START = "2027-01-04T08:00"
MONDAY = f"plan-start = {START}\nworking-hours = Mon-Fri 08:00-16:00\n"

# The sheet, what its owner would answer, and the same jobs worked out by hand as a plain file.
TRADES = {
    "truck bodies": (
        """Order,Customer,Qty,Due date,Body,Chassis,Final assembly
SO-1,North,2,15/01/2027,12,8,6
SO-2,South,1,08/01/2027,20,14,9
SO-3,East,3,11/01/2027,10,16,7
""",
        MONDAY + "unit = hours\ntimes = per-piece\nmachines = Body, Chassis",
        "job,due,m1,m2,assembly\nSO-1,80,24,16,12\nSO-2,40,20,14,9\nSO-3,48,30,48,21\n",
    ),
    "upholstery": (
        """Plan for week 2,,,,,,
,,,,,,
Job #,Product,Due (hrs),Late penalty ($/hr),Frame hrs,Cover hrs,Assembly
1,Sofa,11,$50.00,5,7,3
2,Chair,8,"$1,020.50",2,3,1
3,Stool,6,$5.00,4,1,2
""",
        "",
        "job,due,weight,m1,m2,assembly\n1,11,50,5,7,3\n2,8,1020.5,2,3,1\n3,6,5,4,1,2\n",
    ),
    "printing": (
        """Ticket;Client;Promised;Cover (min);Text block (h);Binding (min);Remarks
T-7;Library;4 Jan 2027 12:00;45;2,5;60;matt
T-8;School;4 Jan 2027 10:30;30;1,25;90;
T-9;Choir;4 Jan 2027 13:00;120;0,5;20;call first
""",
        MONDAY + "machines = Cover (min), Text block (h)\ncolumn = assembly=Binding (min)",
        "job,due,m1,m2,assembly\nT-7,240,45,150,60\nT-8,150,30,75,90\nT-9,300,120,30,20\n",
    ),
    "switchboards": (
        """WO\tShip by\tCabinet\tWiring\tAssembly\tPrice
W1\t1/5/2027\t6:45\t3:30\t2:15\t€4,200.00
W2\t1/4/2027\t4:00\t7:15\t1:30\t€1,900.00
W3\t1/5/2027\t8:30\t2:00\t3:00\t€950.00
""",
        MONDAY + "date-order = mdy",
        "job,due,m1,m2,assembly\nW1,16,6.75,3.5,2.25\nW2,8,4,7.25,1.5\nW3,16,8.5,2,3\n",
    ),
    "window making": (
        """Auftrag;Kunde;Menge;Liefertermin;Rahmen (min/Stk);Glas (min/Stk);Montage (min/Stk)
A-100;Nord;10;04.01.2027;30;20;15
A-101;Süd;4;04.01.2027;45;60;30
A-102;West;12;13.01.2027;25;10;20
""",
        MONDAY,
        "job,due,m1,m2,assembly\nA-100,480,300,200,150\nA-101,480,180,240,120\n"
        "A-102,3840,300,120,240\n",
    ),
    "bicycles": (
        """Order no,Order date,Colour,Weight (kg),Needed by,Frame (h),Wheels (h),Assembly (h)
501,2026-12-01,red,9.5,2027-01-04,6,2,2
502,2026-12-03,blue,14,2027-01-05,7,3,4
503,2026-12-02,black,11,2027-01-04,3,5,1
""",
        MONDAY + "ignore = Colour",
        "job,due,m1,m2,assembly\n501,8,6,2,2\n502,16,7,3,4\n503,8,3,5,1\n",
    ),
    "laser cutting": (
        """Job,Material,Cut time (min),Setup (min),Due (h),Late fee (£/h)
brackets,steel,90,15,2,£60
signs,brass,40,30,1,£120
panels,steel,200,15,5,£30
""",
        "",
        "job,assembly,assembly_setup,due,weight\nbrackets,90,15,120,1\nsigns,40,30,60,2\n"
        "panels,200,15,300,0.5\n",
    ),
    "pumps": (
        """Order,Parts arrive,Due,Casing (h),Impeller (h),Assembly (h),Total (h)
P1,Jan 6 2027,Jan 6 2027,4,5,6,15
P2,Jan 4 2027,Jan 5 2027,9,3,5,17
P3,Jan 5 2027,Jan 5 2027,2,8,4,14
""",
        MONDAY,
        "job,parts_ready,due,m1,m2,assembly\nP1,16,24,4,5,6\nP2,0,16,9,3,5\nP3,8,16,2,8,4\n",
    ),
    "bakery": (
        """Product,Bake time (min),Ready by,Holding cost,Late penalty
rolls,25,2027-01-04 09:00,6,9
loaves,50,2027-01-04 09:15,2,4
buns,20,2027-01-04 09:00,8,12
""",
        MONDAY,
        "job,duration,due,earliness,tardiness\nrolls,25,60,6,9\nloaves,50,75,2,4\nbuns,20,60,8,12\n",
    ),
    "joinery": (
        """Operation,Goes into,Work centre,Duration (h),Due date,Holding cost,Late penalty
table,,bench,4,05-Jan-27,9,15
top,table,saw,3,,5,
legs,table,saw,2,,1,
shelf,,bench,6,05-Jan-27,3,2
""",
        MONDAY,
        "operation,parent,machine,duration,due,earliness,tardiness\ntable,,bench,4,16,9,15\n"
        "top,table,saw,3,,5,\nlegs,table,saw,2,,1,\nshelf,,bench,6,16,3,2\n",
    ),
    "garments": (
        """Style,Pcs,Priority,Delivery date,Cutting hrs,Embroidery hrs,Sewing hrs
polo,"1,200",2,2027-01-06,10,14,12
apron,300,1,2027-01-05,4,0,9
cap,800,3,2027-01-07,6,11,8
""",
        MONDAY + "decimal-mark = point\ntimes = per-order\nvalues = Priority=1:5,2:2,3:1\n"
        "machines = Cutting hrs, Embroidery hrs\ncolumn = assembly=Sewing hrs",
        "job,weight,due,m1,m2,assembly\npolo,2,24,10,14,12\napron,5,16,4,0,9\ncap,1,32,6,11,8\n",
    ),
    "plating": (
        "Job,Hours,Days until due,Early penalty,Late fee\nA,4 hrs.,1,8,$72 per day\n"
        "B,6 hrs.,1,16,$144 per day\n",
        "",
        "job,duration,due,earliness,tardiness\nA,4,24,8,3\nB,6,24,16,6\n",
    ),
    "a textbook": (
        "job,processing time,weight,due date\n1,9,2,10\n2,4,5,6\n3,7,1,12\n",
        "",
        "job,assembly,weight,due\n1,9,2,10\n2,4,5,6\n3,7,1,12\n",
    ),
    "rounded thirds": (
        "job,weight,due,assembly,m1\na,30,80,0.333333333333333,1.16666666666667\n"
        "b,50,1,2.41666666666667,0.0833333333333333\n",
        "round = 4",
        "job,weight,due,assembly,m1\na,30,80,0.3333,1.1667\nb,50,1,2.4167,0.0833\n",
    ),
}

REFUSALS = {
    "job,Predecessor,assembly\nbase,,2\ntop,base,1\n": "must be finished before",
    "job,Waits for,assembly\nbase,,2\ntop,base,1\n": "must be finished before",
    "job,Machine No,assembly\na,101,2\nb,102,1\n": "a machine for each job",
    "job,Press,Machine,assembly\na,x,Big,2\nb,y,Small,1\n": "a machine for each job",
    "job,assembly,m1\na,1,1\nb,1,1\nCapacity,80,80\n": "totals or capacities",
    "Order,Step,Machine,Hours\nA,10,saw,2\nA,20,mill,3\nB,10,mill,1\n": "--column step=",
    "operation,parent,machine,duration,due,earliness\na,,saw or mill,2,9,1\nb,a,saw,1,,1\n"
    "c,a,mill,1,,1\n": "choice of machines",
    "job,assembly,Due date\na,1,end of May\nb,2,ASAP\n": "is not a number",
    "job,assembly,due\na,1,13/01/2027\nb,2,01/14/2027\n": "write all dates the same way",
    "job,assembly,weight\na,1,$5\nb,2,€5\n": "one currency",
    "job,Frame,assembly\na,2-3,1\nb,4-5,1\n": "its cells cannot be read",
    "job,Qty,assembly\na,10 rolls,1\nb,2 rolls,1\n": "its cells cannot be read",
    "job,Penalty %,assembly\na,1%,1\nb,2%,1\n": "its cells cannot be read",
    "job,Earliest start,assembly\na,1/5,1\nb,1/12,1\n": "its cells cannot be read",
    "job,Needed,assembly\na,Friday,1\nb,wk 3,1\n": "look like due dates",
    "job,due,Ship time,assembly\na,2027-01-04,16:00,1\n": "times of day",
    "job,due,Steel delivery,assembly,m1\na,2027-01-14,2027-01-12,1,1\n": "release=HEADING",
    "job,Line,assembly\na,Line 1,1\nb,Line 2,1\n": "a machine for each job",
    "job,Step 1,Step 2,Step 3\na,1,2,3\n": "a routing",
    "job,assembly,m1,Routing\na,1,2,saw > mill\n": "a routing",
    "job,Frame,assembly,Packing\na,1,2,3\n": "work after the assembly",
    "job,assembly,m1,due,Early penalty\na,1,2,9,3\n": "only just in time",
    "job,assembly,due,Flat fee if late\na,1,2,$9\n": "weighted-late-jobs",
    "job,assembly,due,Penalty per unit per day\na,1,2,9\n": "a cost for each piece",
    "job,Frame hrs,Assembly hrs,Bundles\na,1,2,9\n": "the only one without a unit",
    "job,Drying (h),assembly,m1\na,24,1,1\nb,12,2,1\n": "assembly_wait=HEADING",
}

CALENDAR = ("--plan-start", START, "--working-hours", "Mon-Fri 08:00-12:00,13:00-17:00")
DATED = "job,due,assembly (h),m1 (h)\na,2027-01-04,6,3\nb,2027-01-05 10:00,0:20,2\n"


class SheetTest(ProgramTest):
    def filled_in(self, sheet, answers):
        path = self.folder() / "it's a sheet.csv"
        path.write_text(sheet)
        done = self.solve_after_init(path, answers)
        self.assertEqual(done.returncode, 0, done.stderr)
        return parse(done.stdout)

    def test_each_trade_gets_its_plan_by_filling_in_a_shop_file(self):
        for trade, (sheet, answers, plain) in TRADES.items():
            with self.subTest(trade):
                found, right = self.filled_in(sheet, answers), self.solved(plain)
                self.assertGreater(right["value"], 0)
                for key in ("status", "objective", "value", "sequence", "finishes"):
                    self.assertEqual(found.get(key), right.get(key), key)

    def test_what_cannot_be_planned_is_refused_for_the_true_reason(self):
        for sheet, reason in REFUSALS.items():
            with self.subTest(sheet):
                done = run("solve", "-", stdin=sheet)
                self.assertEqual((done.returncode, done.stdout), (2, ""))
                self.assertIn(reason, done.stderr)
                self.assertNotIn("Run this", done.stderr)

    def test_ignore_overrides_a_refusal_and_lists_add_up(self):
        sheet = "job,Predecessor,release,A,B,assembly\nx,,4,1,5,1\ny,x,0,2,1,1\n"
        lists = ("--ignore=Predecessor", "--ignore=release", "--machines=A", "--machines=B")
        self.assertEqual(self.solved(sheet, *lists)["finishes"], [3, 7])

    def test_remarks_stay_ignored(self):
        remarks = {
            "Notes before shipping": "wash",
            "After-sales contact": "desk",
            "Ship by": "courier",
            "Station": "North",
            "Last delivery": "2020-01-01",
            "Address": "12 High St",
            "Hose": "30 m",
            "Drawing": "1042-7",
        }
        for heading, cell in remarks.items():
            with self.subTest(heading):
                self.assertEqual(
                    self.solved(f"job,{heading},assembly\na,{cell},2\nb,,1\n")["value"], 4
                )

    def test_doubtful_hours_and_dates_are_refused(self):
        for hours in ("Mon-Fri 8-5", "8:00-4:30", "8:00-12:00,1:00-5:00"):
            self.assertEqual(
                run("solve", "-", *CALENDAR, "--working-hours", hours, stdin=DATED).returncode, 2
            )
        for due in ("05.01", "270105"):
            done = run("solve", "-", *CALENDAR, stdin=f"due,assembly (h)\n{due},1\n")
            self.assertIn("could be dates or times", done.stderr)

    def test_the_result_says_what_was_read(self):
        sheet = "Order,Note,deadline,assembly (min),machine saw (min)\na,blue,5,3,4\n"
        done = run("solve", "-", stdin=sheet)
        self.assertIn(
            "Read:         1 job on 1 component machine and assembly, in minutes", done.stdout
        )
        self.assertIn("deadline (a soft due date; a hard one is must_finish_by)", done.stdout)
        self.assertIn("Ignored:      Note\n", done.stdout)
        self.assertEqual(len(self.solved(sheet)["notes"]), 2)

    def test_work_pauses_and_lateness_counts_working_time(self):
        found = self.solved(
            DATED, *CALENDAR, "--holidays=2027-01-05", "--busy-until=m1=2027-01-04T09:00"
        )
        self.assertEqual(found["sequence"], ["b", "a"])
        self.assertEqual((found["value"], found["unit"]), (4, "hours"))
        self.assertEqual(found["finishes"], [Decimal("3.333333333"), 12])
        self.assertEqual(
            [(step["starts_at"][8:], step["ends_at"][8:]) for step in found["schedule"]],
            [
                ("04T09:00", "04T11:00"),
                ("04T11:00", "04T11:20"),
                ("04T11:00", "04T15:00"),
                ("04T15:00", "06T12:00"),
            ],
        )

    def test_dates_reach_the_table_the_schedule_and_the_chart(self):
        folder = self.folder()
        files = ("--schedule", folder / "plan.csv", "--gantt", folder / "plan.svg")
        done = run("solve", "-", *CALENDAR, *files, stdin=DATED)
        self.assertRegex(done.stdout, r"a +Tue 2027-01-05 09:00 +Mon 2027-01-04 17:00 +1.00 +1.00")
        self.assertIn(
            ",2027-01-04 11:00,2027-01-05 09:00,2027-01-04 17:00", (folder / "plan.csv").read_text()
        )
        self.assertIn(">Tue 5 Jan<", (folder / "plan.svg").read_text())

    def test_thirds_of_an_hour_are_certified_exactly(self):
        path = self.folder() / "jobs.csv"
        path.write_text("job,assembly\na,0:20\nb,0:40\n")
        run("solve", path, "--certificate", path.with_suffix(".cert"))
        self.assertIn(
            "optimal at 1.333333333 ", run("verify", path, path.with_suffix(".cert")).stdout
        )
        self.assertIn("its cost by 3", run("export", path).stderr)

    def test_day_and_month_are_never_guessed(self):
        sheet = "job,due,assembly (h)\na,02/01/2027,1000\n"
        start = "--plan-start=2027-01-01T00:00"
        self.assertIn("--date-order ORDER", run("solve", "-", start, stdin=sheet).stderr)
        self.assertEqual(self.solved(sheet, start, "--date-order=dmy")["value"], 1000 - 2 * 24)
        self.assertEqual(self.solved(sheet, start, "--date-order=mdy")["value"], 1000 - 32 * 24)

    def test_units_in_headings_are_converted(self):
        for sheet in (
            "assembly (h),m1 (min)\n2,30\n",
            "Hours,assembly_setup (min)\n2,30\n",
            "assembly\uff08h\uff09,m1 mins\n2,30\n",
        ):
            first = "--column=assembly=" + sheet.split(",")[0]
            self.assertEqual(self.solved(sheet, first)["value"], 150)
            self.assertEqual(self.solved(sheet, first, "--unit=hours")["value"], Decimal("2.5"))

    def test_a_quantity_never_multiplies_a_setup(self):
        sheet = "job,quantity,assembly,assembly_setup\na,10,3,7\n"
        self.assertEqual(self.solved(sheet, "--times=per-piece")["value"], 37)
        self.assertEqual(self.solved(sheet, "--times=per-order")["value"], 10)

    def test_the_chart_tells_long_names_apart(self):
        for name, label in (
            ("Customer A SO-2027-{} rural water tanker 9000 l", "SO-2027-10"),
            ("x" * 40 + "{}" + "y" * 40, "#"),
        ):
            sheet = "job,assembly\n" + "".join(f"{name.format(1000 + j)},5\n" for j in range(30))
            chart = run("solve", "-", "--gantt=/dev/stdout", stdin=sheet).stdout
            labels = re.findall(f">({label}[^<]*)</text>", chart)
            self.assertEqual((len(labels), len(set(labels))), (60, 60))

    def test_short_forms_of_options_keep_their_meaning(self):
        self.assertEqual(self.solved("assembly\n2\n", "--time", "5")["value"], 2)
        self.assertIn("--time-limit", run("solve", "--h").stdout)
