"""Cells that say more, or less, than their value: formats, formulas, merges and stated units."""

import zipfile
from decimal import Decimal

import openpyxl
from openpyxl.styles import Font
from program import ProgramTest, parse, run

CALENDAR = ("--plan-start=2027-01-04T08:00", "--working-hours=Mon-Fri 08:00-16:00")
HEADER = ["job", "due (h)", "assembly (h)"]
MONDAY = 46391


def book_of(*rows, **formats):
    """The keywords give cells their number formats."""
    book = openpyxl.Workbook()
    book.calculation.fullCalcOnLoad = False
    for row in rows:
        book.active.append(row)
    for cell, code in formats.items():
        book.active[cell].number_format = code
    return book


class CellTest(ProgramTest):
    def saved(self, book, *changes, divider="/"):
        """Each change is a pair of texts, for what openpyxl does not write."""
        plain, path = self.folder() / "plain.xlsx", self.folder() / "orders.xlsx"
        book.save(plain)
        with zipfile.ZipFile(plain) as old, zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as new:
            for name in old.namelist():
                text = (
                    old.read(name).decode().replace("<v />", "<v></v>").replace("<v/>", "<v></v>")
                )
                for before, after in changes:
                    text = text.replace(before, after)
                new.writestr(name.replace("/", divider), text)
        return path

    def computed(self, book, value):
        return self.saved(book, ("<v></v>", f"<v>{value}</v>"))

    def strict(self, book, text):
        """Stores the text in the place of the number 777."""
        return self.saved(book, ('t="n"><v>777<', f't="d"><v>{text}<'))

    def result(self, *arguments, stdin=""):
        done = run("solve", "--json", *arguments, stdin=stdin)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def assert_costs(self, cost, *arguments, stdin=""):
        self.assertEqual(parse(self.result(*arguments, stdin=stdin))["value"], Decimal(str(cost)))

    def assert_refused(self, reason, *arguments, stdin=""):
        done = run("solve", *arguments, stdin=stdin)
        self.assertEqual(done.returncode, 2)
        self.assertIn(reason, " ".join(done.stderr.split()))

    def test_a_formula_that_was_never_calculated_is_refused(self):
        book = book_of(HEADER, ["a", 0, "=2*2"])
        self.assert_costs(0, self.computed(book, 0))
        book.calculation.fullCalcOnLoad = True
        self.assert_costs(4, self.computed(book, 4))
        self.assert_refused("formula", self.computed(book, 0))

    def test_a_date_has_the_time_that_its_format_shows(self):
        rows = ["job", "due", "assembly (h)"], ["a", MONDAY + 1, 4], ["b", MONDAY + 0.5, 8]
        for code, cost in ("yyyy-mm-dd hh:mm", 8), ("m/d/yy h:mm", 8), ("yyyy-mm-dd", 0):
            self.assert_costs(cost, self.saved(book_of(*rows, B2=code, B3=code)), *CALENDAR)

    def test_zero_is_no_date(self):
        for code in "mm-dd-yy", "yyyy-mm-dd hh:mm":
            book = book_of(["job", "due", "assembly (h)"], ["a", 0, 1], B2=code)
            self.assert_refused("shows 0 as a date", self.saved(book), *CALENDAR)

    def test_a_format_tells_what_a_time_is(self):
        for code, stored, hours in (
            ("mm:ss.0", 1.8 / 86400, 0.0005),
            ("h:mm", 0.0416667, 1),
            ("[m]", 0.25, 6),
            ('d"d"', 2, 48),
            ("0.0;[Magenta]-0.0", 3, 3),
            ("_-* #,##0.00\\ _€_-;\\-* #,##0.00\\ _€_-", 3, 3),
        ):
            with self.subTest(code):
                book = book_of(HEADER, ["a", 0, stored], C2=code)
                self.assert_costs(hours, self.saved(book))

    def test_strict_times_are_rounded(self):
        book = book_of(HEADER, ["a", 0, 777], C2="h:mm")
        self.assert_costs(11, self.strict(book, "10:59:59.9999999999984025"))
        self.assert_costs(26, self.strict(book, "PT25H59M59.99999S"))
        book = book_of(["job", "due", "assembly (h)"], ["a", 777, 3], B2="m/d/yy h:mm")
        self.assert_costs(0, self.strict(book, "2027-01-04T10:59:59.99999979"), *CALENDAR)

    def test_a_name_keeps_its_zeros(self):
        book = book_of(HEADER, [42, 0, 1], A2='"SO-"0000')
        self.assertIn('"SO-0042"', self.result(self.saved(book)))

    def test_stored_numbers_keep_their_value_whatever_the_decimal_mark(self):
        self.assert_costs(
            1.125, self.saved(book_of(HEADER, ["a", 0, 1.125])), "--decimal-mark=comma"
        )
        self.assert_costs(0.625, self.saved(book_of(HEADER, ["a", "0,5", 1.125])))

    def test_a_subtotal_is_no_job(self):
        for formula in "=SUBTOTAL(9,C2:C3)", "=SUM($C$2:C3)", "=C2+C3":
            book = book_of(HEADER, ["a", 9, 1], ["b", 9, 2], ["Acme", 9, formula])
            self.assert_refused('"Acme" adds up other rows', self.computed(book, 3))
        for formula in "=C2+2", "=C2", "=SUM(E4:F4)":
            book = book_of(HEADER, ["a", 9, 1], ["b", 9, 2], ["c", 9, formula])
            self.assert_costs(0, self.computed(book, 3))
        self.assert_refused(
            '"Total" looks like a row of totals', "-", stdin="job,assembly\na,1\nTotal,1\n"
        )

    def test_a_row_that_is_struck_out_is_asked_about(self):
        book = book_of([*HEADER, "remarks"], ["a", 0, 1, "call first"])
        book.active["D2"].font = Font(strike=True)
        book.active["B2"].font = Font(strike=False)
        self.assert_costs(1, self.saved(book), "--ignore=remarks")
        book.active["A2"].font = Font(strike=True)
        self.assert_refused("struck out", self.saved(book), "--ignore=remarks")

    def test_a_merged_due_date_holds_for_each_row_but_a_merged_time_is_open(self):
        book = book_of(HEADER, ["a", 1, 2], ["b", None, 2])
        book.active.merge_cells("B2:B3")
        self.assert_costs(4, self.saved(book))
        book.active.merge_cells("C2:C3")
        self.assert_refused("merged", self.saved(book))

    def test_rare_forms_of_a_workbook_are_read(self):
        book = book_of(HEADER, ["a", 0, 2])
        self.assert_costs(2, self.saved(book, divider="\\"))
        self.assert_costs(2, self.saved(book, *((f'r="{c}', f'r="{c.lower()}') for c in "ABC")))

    def test_spare_rows_of_formulas_are_left_out(self):
        spare = [None, None, "=Y9*2"]
        self.assert_costs(2, self.computed(book_of(HEADER, spare, ["a", 0, 2], spare), 0))

    def test_what_is_not_read_may_be_large(self):
        book = book_of([*HEADER, "remarks"], ["a", 0, 2, "é " * 9000])
        book.create_sheet("Log").append([777])
        huge = "<v>777</v></c></row>" + f'<row spans="{"1" * 1000}"/>' * 34000 + "<row><c><v>1</v>"
        self.assert_costs(2, self.saved(book, ("<v>777</v>", huge)), "--ignore=remarks")
        text = f"job,due,assembly,remarks\na,0,2,{'x' * 9000}\n"
        self.assert_costs(2, "-", "--ignore=remarks", stdin=text)

    def test_a_sheet_that_is_looked_up_does_not_hold_the_jobs(self):
        book = book_of(HEADER, ["a", 0, 2])
        book.copy_worksheet(book.active).title = "Times"
        done = run("solve", self.saved(book), "--lookup=job=times")
        self.assertNotIn("several sheets", done.stderr)
        self.assert_refused("several sheets", self.saved(book))

    def test_durations_in_parts(self):
        for cell, hours in (
            ("45m", 0.75),
            ("2h30", 2.5),
            ("1d 2h 30m", 10.5),
            ("PT8H", 8),
            ("P1DT1.5H", 9.5),
            ("0:00:01.8", 0.0005),
        ):
            with self.subTest(cell):
                self.assert_costs(hours, "-", *CALENDAR, stdin=f"due (h),assembly\n0,{cell}\n")
        for cell in "P1M", "30m 2h", "1d 2", "1:75":
            self.assert_refused(cell, "-", stdin=f"due (h),assembly\n0,{cell}\n")

    def test_a_row_of_units_serves_the_columns(self):
        rows = ["job", "due (h)", "assembly"], ["-", "h", "[min]"], ["a", 1, 90]
        self.assert_costs(30, self.saved(book_of(*rows)))
        self.assert_costs(30, "-", stdin="job,due,assembly\n,h,min\na,1,90\n")
        self.assert_refused("units", "-", stdin="job,due (h),assembly (h)\n,h,min\na,1,90\n")

    def test_a_unit_in_a_title_is_not_passed_over(self):
        sheet = "job,due (h),assembly\na,1,90\n"
        self.assert_refused(
            "a title speaks of minutes", "-", stdin="All times in minutes\n" + sheet
        )
        self.assert_costs(30, "-", "--unit=minutes", stdin="All times in minutes\n" + sheet)
        for title in "All times in hours", "Day shift: the next 10 days":
            self.assert_costs(89, "-", stdin=f"{title}\n{sheet}")
        book = book_of(["Times (min)"], ["job", "due (h)", "assembly"], ["a", 1, 90])
        self.assert_refused("a title speaks of minutes", self.saved(book))
