"""Options from a file, and how the command line overrules them."""

from program import FIXTURES, ProgramTest, parse, run

SHEET = "job,due,Promised,assembly,Body,Cab\na,1,9,2,3,5\n"
KNOWN = "machines = Body\nignore = Promised, Cab\n"


class ShopFileTest(ProgramTest):
    def shop(self, text, encoding="utf-8"):
        path = self.folder() / "works.shop"
        path.write_bytes(text.encode(encoding))
        return path

    def cost(self, *arguments, sheet=SHEET):
        done = run("solve", "-", "--json", *arguments, stdin=sheet)
        self.assertEqual(done.returncode, 0, done.stderr)
        return parse(done.stdout)["value"]

    def refusal(self, text):
        done = run("solve", "-", "--shop", self.shop(text), stdin=SHEET)
        self.assertEqual((done.returncode, done.stdout), (2, ""))
        return done.stderr

    def test_the_first_format_is_read(self):
        sheet = 'Job #,Ship date,Fit (h),Body (h),"Cut, bend (h)",Paid?\nx,2027-01-09,9,4,2,1\n'
        shop = FIXTURES / "works.shop"
        self.assertEqual(self.cost("--shop", shop, sheet=sheet), 1 + 4 + 9 - 12)

    def test_it_may_be_saved_in_any_way(self):
        text = "# Größe\r\n\r\n\tmachines = Tür\r\n  ignore=Promised,Cab"
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "cp1252"):
            shop = self.shop(text, encoding)
            self.assertEqual(self.cost("--shop", shop, sheet=SHEET.replace("Body", "Tür")), 4)

    def test_long_lines_are_whole(self):
        text = f"# {'x' * 5000}\nignore = Promised\nmachines = Body,{' ' * 5000}Cab\n"
        self.assertEqual(self.cost("--shop", self.shop(text)), 6)

    def test_quotes_and_signs_within_names(self):
        for heading, written in (
            ("Line #2", "Line #2"),
            ("a # b", '"a # b"'),
            ("a ; b", "a ; b"),
            ("Rush?", "'Rush?'"),
            ("?", '"?"'),
            ('12" pipe', '"12"" pipe"'),
        ):
            with self.subTest(heading):
                shop = self.shop(f"{KNOWN}column = weight={written}\n")
                quoted = heading.replace('"', '""')
                sheet = f'job,due,Promised,assembly,Body,Cab,"{quoted}"\na,1,9,2,3,5,10\n'
                self.assertEqual(self.cost("--shop", shop, sheet=sheet), 40)

    def test_a_bad_line_is_named(self):
        for line, cause in {
            "plan-strat = 2027-01-04": "did you mean plan-start?",
            "--seed = 2": "did you mean seed?",
            "jobs = 3": "unknown option",
            "shop = other.shop": "cannot name another",
            "unit = days": "already set on line 2",
            "threads = many": "whole number",
            "ignore =": "names separated by commas",
            "[shop]": "section",
            "; Sat 08:00-12:00": "neither name = value",
            "x" * 300 + " = 1": "neither name = value",
            "column = due=Promised # firm": "remark",
            "skip = Status=Done #old": "remark",
            'checkpoint = "a" # b': "remark",
        }.items():
            with self.subTest(line):
                message = self.refusal(f"# hours\nunit = hours\n{line}\nseed = 1\n")
                self.assertIn("works.shop: line 3: ", message)
                self.assertIn(cause, message)

    def test_every_open_line_is_listed(self):
        lines = ["plan-start = ?", "column = assembly=?", "values = P=High: ?,Low:1", "? = Colour"]
        lines += ['plan = Size 12"=?', "sequence = ?"]
        message = self.refusal("\n".join([*lines, "ignore = Paid?"]))
        for number, line in enumerate(lines, 1):
            self.assertIn(f"line {number} ({line})", message)
        self.assertNotIn("Paid", message)
        self.assertRegex(self.refusal("? = Colour\n" * 500), r"\) and 4\d\d more\n")

    def test_a_command_passes_over_what_it_does_not_take(self):
        shop = self.shop(f"{KNOWN}sequence = a\nstats = yes\ntime-limit = 5\n")
        for command in ("solve", "gap", "export"):
            self.assertEqual(run(command, "-", "--shop", shop, stdin=SHEET).returncode, 0)

    def test_the_command_line_wins_in_any_order(self):
        for text, options, cost in (
            (f"{KNOWN}objective = makespan", ["--objective=tardiness"], 4),
            (KNOWN, ["--machines=Cab"], 6),
            (KNOWN, ["--ignore=body"], 1),
            (f"{KNOWN}column = due=due", ["--column=due=Promised", "--ignore=due"], 0),
            (f"{KNOWN}column = job=job", ["--column=weight=Cab"], 20),
            (f"{KNOWN}busy-until = Body=10,assembly=6", ["--busy-until=body=1"], 7),
        ):
            with self.subTest(options):
                shop = self.shop(text)
                self.assertEqual(self.cost("--shop", shop, *options), cost)
                self.assertEqual(self.cost(*options, "--shop", shop), cost)

    def test_a_heading_leaves_its_namesake_alone(self):
        shop = self.shop("machines = Body\nignore = Body (min)\n")
        sheet = "job,due,assembly,Body,Body (min)\na,1,2,3,5\n"
        self.assertEqual(self.cost("--shop", shop, "--machines=Body", sheet=sheet), 4)

    def test_abbreviations_keep_their_meaning(self):
        meanings = {"e": "encoding", "sh": "sheet", "pl": "plan-start", "pla": "plan-start"}
        meanings["w"] = "working-hours"
        for command, more in (
            ("solve", {"se": "seed"}),
            ("gap", {"see": "seed"}),
            ("export", {"p": "plan-start", "s": "sheet"}),
        ):
            for typed, meant in (meanings | more).items():
                self.assertIn(f"--{meant} must be", run(command, f"--{typed}=").stderr)
        sheet = "job,due,assembly (h)\na,2027-01-04,30\n"
        self.assertEqual(self.cost("--plan", "2027-01-04", sheet=sheet), 6)
