"""Exports of other systems: what the options make of them, and what stops a run."""

from openpyxl import Workbook
from program import EXAMPLES, ProgramTest, parse, run

CALENDAR = ("--plan-start=2027-01-04T08:00", "--working-hours=Mon-Fri 08:00-16:00")

STATES = "job,due,assembly,Status\na,0,5,Done\nb,2,3,Open\nc,0,9,Cancelled\nd,4,4,Released\n"
OPERATIONS = """Order,Work centre,Time,Unit,Due (h)
A,Saw,90,min,2
,Lathe,2,h,
,Saw,1,h,
,Bench,30,min,
B,Lathe,1,h,1
,Bench,1,h,
"""
OPERATION_COLUMNS = (
    "--column=machine=Work centre",
    "--column=duration=Time",
    "--column=unit=Unit",
    "--assembly=Bench",
)

# A sheet, the options that it is read with, and what the run must stop for.
QUESTIONS = [
    (STATES, (), "look like states"),
    ("job,Priority,due,assembly\na,High,0,1\nb,Low,0,2\n", (), "look like priorities"),
    ("job,assembly,% done\na,4,50\nb,2,0\n", (), "done already"),
    ("job,assembly,Unit\na,90,min\nb,2,h\n", (), "units of each row's times"),
    ("job,due,assembly (h)\na,2027-01-05,1\nb,2207-01-05,1\n", CALENDAR, "plan's start"),
    ("job,due,assembly (h)\na,2027-01-05,1\nb,1970-01-01,1\n", CALENDAR, "plan's start"),
    ("job,m1,Machine copies,assembly\na,2,5000,3\nb,4,8000,1\n", (), "Machine copies"),
    ("job,due,assembly (h/100)\na,1,2\n", (), "unit that is not understood"),
    ("job,due,assembly (min)\na,05:30,20\n", (), "could be a time of day"),
    ("job,due,assembly (h)\na,46392,1\nb,46393,1\nc,7,1\n", CALENDAR, '"7"'),
    ("Nr,Kde,Doba\nA,pila,2\nA,lis,3\nB,pila,1\n", (), "these names repeat"),
]


class ExportTest(ProgramTest):
    def refusal(self, sheet, *options):
        done = run("solve", "-", *options, stdin=sheet)
        self.assertEqual((done.returncode, done.stdout), (2, ""))
        return done.stderr

    def written(self, folder, name, text):
        (folder / name).write_text(text)
        return folder / name

    def test_what_is_in_doubt_stops_the_run(self):
        for sheet, options, reason in QUESTIONS:
            with self.subTest(sheet):
                self.assertIn(reason, self.refusal(sheet, *options))

    def test_accept_takes_a_column_as_it_is(self):
        sheet = "job,due,assembly (h)\na,2027-01-04,9\nb,2040-01-05,1\n"
        self.refusal(sheet, *CALENDAR)
        self.assertEqual(self.solved(sheet, *CALENDAR, "--accept=due")["value"], 1)

    def test_a_column_that_cannot_change_the_plan_is_only_noted(self):
        found = self.solved("job,assembly,Priority,Customer\na,1,High,Ash\nb,2,High,Elm\n")
        self.assertEqual(found["value"], 4)
        self.assertIn("Ash, Elm", " ".join(found["notes"]))

    def test_rows_are_chosen_by_their_state(self):
        plan, skip = "--plan=Status=Open,Released", "--skip=Status=done,CANCELLED"
        for options in (plan,), (skip,), (plan, skip):
            found = self.solved(STATES, *options)
            self.assertEqual((found["value"], found["sequence"]), (4, ["b", "d"]))
        self.assertIn('"On hold"', self.refusal(STATES + "e,0,1,On hold\n", plan, skip))

    def test_a_row_that_is_left_out_may_hold_anything(self):
        self.assertEqual(
            self.solved(STATES + "e,soon,?,Done\n", "--plan=Status=Open")["sequence"], ["b"]
        )

    def test_words_and_ranks_become_weights(self):
        for first, last in ("High", "Low"), ("1", "3"):
            sheet = f"job,Prio,due,assembly\na,{last},0,1\nb,{first},0,2\n"
            values = f"--values=Prio={first}:5,{last}:1"
            self.assertEqual(self.solved(sheet, values)["value"], 13)
            self.assertIn('"2"', self.refusal(sheet + "c,2,0,1\n", values))

    def test_an_empty_cell_gets_a_meaning(self):
        sheet = "job,due,weight,assembly\na,,3,5\nb,0,,2\n"
        self.refusal(sheet)
        self.assertEqual(self.solved(sheet, "--empty=due=-", "--empty=weight=4")["value"], 8)

    def test_a_time_of_day_is_the_first_such_moment(self):
        sheet = "job,due,assembly (min)\na,05:30,160\nb,02:00,10\n"
        found = self.solved(sheet, "--plan-start=2027-01-04T03:00", "--unit-of=due=time of day")
        self.assertEqual(found["value"], 10)

    def test_operations_add_up_by_machine_in_their_own_units(self):
        found = self.solved(OPERATIONS, *OPERATION_COLUMNS, "--unit=minutes")
        plain = self.solved("job,due,m1,m2,assembly\nA,120,150,120,30\nB,60,0,60,60\n")
        self.assertEqual((found["value"], found["finishes"]), (plain["value"], plain["finishes"]))

    def test_an_order_has_one_due_date_and_no_work_after_its_assembly(self):
        two_dates = OPERATIONS + "B,Saw,1,h,7\n"
        self.assertIn("Due (h)", self.refusal(two_dates, *OPERATION_COLUMNS))
        packed = OPERATIONS + ",Packing,1,h,\n"
        self.assertIn("after the assembly", self.refusal(packed, *OPERATION_COLUMNS))

    def test_times_are_looked_up_beside_the_shop_file(self):
        folder = self.folder()
        times = self.written(folder, "times.csv", "Code,m1,assembly\nchair,2,1\ntable,5,3\n")
        shop = self.written(folder, "a.shop", "lookup = Item=times.csv\ntimes = per-piece\n")
        sheet = "job,Item,Qty\na,table,1\nb,chair,2\n"
        self.assertEqual(self.solved(sheet, "--shop", shop)["finishes"], [6, 12])
        self.assertIn('no row for "stool"', self.refusal(sheet + "c,stool,1\n", "--shop", shop))
        for path in times, shop:
            before = path.read_text()
            self.assertIn(
                "shop file or a lookup", self.refusal(sheet, "--shop", shop, "--schedule", path)
            )
            self.assertEqual(path.read_text(), before)

    def test_bad_cells_are_reported_together_up_to_a_limit(self):
        rows = "".join(f"j{j},{j},{f'x{j}' if j % 3 == 0 else 1}\n" for j in range(90))
        message = self.refusal("job,due,assembly\n" + rows)
        self.assertEqual(message.count("is not a number"), 20)
        self.assertIn("10 more", message)

    def test_next_weeks_export_stops_at_what_is_new(self):
        sheet = self.written(self.folder(), "orders.csv", STATES)
        answers = "plan = Status=Open,Released\nskip = Status=Done,Cancelled"
        self.assertEqual(parse(self.solve_after_init(sheet, answers).stdout)["value"], 4)
        shop = ("--shop", sheet.with_suffix(".shop"))
        self.assertIn('"Quoted"', self.refusal(STATES + "e,0,1,Quoted\n", *shop))
        wider = "job,due,assembly,Status,Customer\na,0,5,Open,Ash\n"
        self.assertIn("(Customer): this column is new", self.refusal(wider, *shop))

    def test_no_plan_is_made_while_a_question_is_left(self):
        sheet = self.written(self.folder(), "orders.csv", STATES)
        shop = self.written(sheet.parent, "orders.shop", run("init", sheet).stdout)
        self.assertIn("plan = Status=?", self.refusal(STATES, "--shop", shop))

    def test_init_asks_about_rows_that_may_be_operations(self):
        sheet = self.written(self.folder(), "a.csv", "Nr,Kde,Doba\nA,pila,2\nA,lis,3\nB,pila,1\n")
        lines = run("init", sheet).stdout.splitlines()
        self.assertLessEqual({"? = Nr", "? = Kde", "? = Doba"}, set(lines))
        answers = "column = job=Nr\ncolumn = machine=Kde\ncolumn = duration=Doba\nassembly = lis"
        self.assertEqual(parse(self.solve_after_init(sheet, answers).stdout)["value"], 7)

    def test_init_finds_the_sheet_to_look_up_by_its_keys(self):
        book = Workbook()
        for row in ["job", "Article no", "due"], ["a", "T-1", 0], ["b", "C-2", 0]:
            book.active.append(row)
        times = book.create_sheet("Times")
        for row in ["Part", "Saw (h)", "Assembly (h)"], ["C-2", 2, 1], ["T-1", 5, 3]:
            times.append(row)
        path = self.folder() / "orders.xlsx"
        book.save(path)
        done = self.solve_after_init(path, "", "--sheet=Sheet")
        self.assertEqual(parse(done.stdout)["finishes"], [3, 10])

    def test_the_examples_shop_file_is_what_init_leads_to(self):
        book = self.folder() / "order-book.xlsx"
        book.write_bytes((EXAMPLES / book.name).read_bytes())
        shop = EXAMPLES / "order-book.shop"
        answers = "\n".join(shop.read_text().splitlines()[1:5])
        self.assertEqual(
            parse(self.solve_after_init(book, answers).stdout)["value"],
            parse(run("solve", book, "--shop", shop, "--json").stdout)["value"],
        )
