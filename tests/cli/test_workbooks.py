"""Workbooks, read and written. openpyxl is the other side."""

import os
import zipfile
from datetime import date, datetime, timedelta

import openpyxl
from openpyxl.utils.datetime import CALENDAR_MAC_1904
from program import EXAMPLES, FIXTURES, IS_SANITIZED, ProgramTest, in_shell, parse, run

CALENDAR = ("--plan-start=2027-01-04T08:00", "--working-hours=Mon-Fri 08:00-16:00")
ROWS = [
    ["job", "due", "weight", "assembly", "m1 (h)"],
    ["=gate", date(2027, 1, 4), 2.1, timedelta(hours=6, minutes=45), 0.1 + 0.2],
    ["007", datetime.fromisoformat("2027-01-05T10:30"), 1, timedelta(hours=26), None],
]
SAME_AS_CSV = (
    "job,due,weight,assembly,m1 (h)\n=gate,2027-01-04,2.1,6:45,0.3\n007,2027-01-05 10:30,1,26:00,\n"
)
SHEET = "xl/worksheets/sheet1.xml"


def book_of(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.active["A2"].data_type = "s"
    return book


class WorkbookTest(ProgramTest):
    def saved(self, book):
        path = self.folder() / "orders.xlsx"
        book.save(path)
        return path

    def with_sheet(self, pieces):
        path = self.folder() / "odd.xlsx"
        with (
            zipfile.ZipFile(self.saved(book_of(ROWS))) as plain,
            zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as odd,
        ):
            for name in set(plain.namelist()) - {SHEET}:
                odd.writestr(name, plain.read(name))
            with odd.open(SHEET, "w") as part:
                part.writelines(pieces)
        return path

    def plan(self, *arguments, **settings):
        done = run("solve", "--json", *arguments, **settings)
        self.assertEqual(done.returncode, 0, done.stderr)
        found = parse(done.stdout)
        return found["value"], found["schedule"]

    def assert_refused(self, path, reason, *options, **settings):
        done = run("solve", path, *CALENDAR, *options, **settings)
        self.assertEqual(done.returncode, 2)
        self.assertIn(reason, done.stderr)

    def test_a_workbook_gives_the_plan_of_its_csv(self):
        right = self.plan("-", *CALENDAR, stdin=SAME_AS_CSV)
        book = book_of(ROWS)
        self.assertEqual(self.plan(self.saved(book), *CALENDAR), right)
        book.epoch = CALENDAR_MAC_1904
        self.assertEqual(self.plan(self.saved(book), *CALENDAR), right)
        book.iso_dates = True
        self.assertEqual(self.plan(self.saved(book), *CALENDAR), right)

    def test_the_example_saved_by_libreoffice_gives_the_plan_of_its_csv(self):
        options = (*CALENDAR, "--machines=Body (h),Chassis (h)", "--times=per-piece")
        same = FIXTURES / "order-book.csv"
        self.assertEqual(
            self.plan(EXAMPLES / "order-book.xlsx", *options), self.plan(same, *options)
        )

    def test_the_sheet_is_found_or_asked_for(self):
        book = book_of(ROWS)
        book.create_sheet("Read me", 0).append(["Ask before changing anything"])
        right = self.plan(self.saved(book), *CALENDAR)
        book.copy_worksheet(book["Sheet"]).title = "Old"
        book["Old"]["C2"] = 50
        self.assert_refused(self.saved(book), 'pass --sheet with one of "Read me", "Sheet", "Old"')
        self.assert_refused(self.saved(book), "no sheet of that name", "--sheet=New")
        self.assertEqual(self.plan(self.saved(book), *CALENDAR, "--sheet=Sheet"), right)

    def test_a_number_format_may_state_a_unit(self):
        book = book_of([["job", "due (h)", "assembly", "Late penalty"], ["a", 0, 90, 48]])
        book.active["C2"].number_format = '0" min."'
        book.active["D2"].number_format = '"$"#,##0" per day"'
        self.assertEqual(self.plan(self.saved(book))[0], 3)

    def test_a_formula_without_a_value_is_not_an_empty_cell(self):
        book = book_of(ROWS)
        book.active["E3"] = "=E2*2"
        self.assert_refused(self.saved(book), "formula")

    def test_a_zip_bomb_is_refused_in_little_memory(self):
        bomb = self.with_sheet([b"<worksheet><sheetData>", *[b" " * 2**20] * 200])
        limit = () if IS_SANITIZED else in_shell('ulimit -v 65536; exec "$@"')
        self.assert_refused(bomb, "unpack", through=limit)

    def test_no_entity_is_followed(self):
        head = b'<!DOCTYPE w [<!ENTITY e "assembly">]><worksheet><sheetData><row>'
        cells = b'<c t="str"><v>&e;</v></c></row><row><c><v>1</v></c></row></sheetData></worksheet>'
        self.assert_refused(self.with_sheet([head, cells]), "declares a document type")

    def written(self, *arguments, **settings):
        path = self.folder() / "plan.XLSX"
        done = run("solve", *arguments, "--schedule", path, **settings)
        self.assertIn(done.returncode, (0, 3), done.stderr)
        return openpyxl.load_workbook(path)

    def test_the_plan_has_real_dates_and_names_that_stay_text(self):
        book = self.written("-", *CALENDAR, stdin=SAME_AS_CSV)
        self.assertEqual(book.sheetnames, ["Summary", "Jobs", "m1 (h)", "assembly"])
        self.assertIn("optimal", dict(book["Summary"].values)["Status"])
        self.assertEqual(
            [(cell.value, cell.data_type) for cell in book["Jobs"]["A"][1:]],
            [("=gate", "s"), ("007", "s")],
        )
        moments = [datetime.fromisoformat(f"2027-01-04T{time}") for time in ("08:18", "15:03")]
        self.assertEqual(list(book["assembly"].values)[1][:4], ("=gate", "assembly", *moments))
        self.assertEqual(book["m1 (h)"].max_row, 2)

    def test_a_long_line_of_the_summary_gets_a_higher_row(self):
        summary = self.written("-", stdin=f"assembly,machine {'x' * 80}\n1,1\n")["Summary"]
        heights = {cell.value: summary.row_dimensions[cell.row].height for cell in summary["A"]}
        self.assertEqual((heights["Status"], heights["Columns"]), (None, 30))

    def test_any_machine_gets_a_sheet(self):
        machines = ["jobs", "Summary", "a/b", "a:b", "é" * 40, "機" * 40, "History"]
        rows = "".join(f"op{i},,{name},1,9,1\n" for i, name in enumerate(machines))
        book = self.written("-", stdin="operation,parent,machine,duration,due,earliness\n" + rows)
        self.assertEqual([sheet["C2"].value for sheet in book.worksheets[2:]], machines)

    def test_names_of_sheets_differ_in_more_than_case_and_have_31_characters(self):
        names = {
            "Ölbad": "machine Ölbad",
            "ölbad": "Machine 2",
            "é" * 40: "machine " + "é" * 23,
            "🔧" * 20: "machine " + "🔧" * 11,
        }
        heading = ",".join(f"machine {name}" for name in names)
        book = self.written("-", stdin=f"job,assembly,{heading}\na,1,1,2,3,4\n")
        self.assertEqual(book.sheetnames[2:-1], list(names.values()))

    def test_a_workbook_with_a_sheet_cut_short_does_not_replace_the_old_one(self):
        path = self.folder() / "plan.xlsx"
        path.write_text("old")
        done = run(
            *("solve", "-", "--time-limit=0", "--schedule", path),
            stdin="assembly\n" + "1\n" * 600,
            through=in_shell('trap "" XFSZ; ulimit -f 150; exec "$@"'),
        )
        self.assertEqual((done.returncode, path.read_bytes()), (1, b"old"))
        self.assertIn("cannot make the workbook", done.stderr)

    def test_a_full_disk_gives_one_message_and_none_of_the_librarys(self):
        script = 'mount -t tmpfs -o size=16k tiny "$TMPDIR" && exec "$@"'
        done = run(
            *("solve", "-", "--time-limit=0", "--quiet", "--schedule", self.folder() / "plan.xlsx"),
            stdin="assembly\n" + "1\n" * 600,
            through=("unshare", "--map-root-user", "--mount", *in_shell(script)),
            env={**os.environ, "TMPDIR": str(self.folder())},
        )
        if done.stderr.startswith(("unshare", "mount")):
            self.skipTest("no file system can be mounted here")
        self.assertEqual(done.returncode, 1)
        self.assertRegex(done.stderr, r"\Akitbound: .*cannot make the workbook.*\n\Z")

    def test_a_result_without_a_plan_has_a_summary(self):
        book = self.written("-", stdin="job,assembly,must_finish_by\na,5,1\n")
        self.assertEqual(book.sheetnames, ["Summary"])

    def test_a_workbook_that_cannot_be_made_is_refused_before_the_solve(self):
        folder = self.folder()
        done = run(
            "solve",
            "-",
            "--schedule",
            folder / "plan.xlsx",
            env={**os.environ, "TMPDIR": str(folder / "none")},
        )
        self.assertEqual((done.returncode, done.stdout), (1, ""))
        self.assertIn("TMPDIR", done.stderr)
