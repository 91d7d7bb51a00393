"""kitbound gap over many files."""

import csv
from decimal import Decimal

from program import ProgramTest, parse, run

# With a first, these cost 5, 4 and 1. With b first they cost 4, 5 and 0.
FILES = {
    "one.csv": "job,due,assembly\na,0,2\nb,0,1\n",
    "two.csv": "job,due,assembly\na,0,1\nb,0,2\n",
    "free.csv": "job,due,assembly\na,3,1\nb,2,2\n",
}
HEADER = "file,method,sequence\n"
TABLE = """file,method,sequence,seconds
one,mine,a b,1
two.csv,mine,"a,b",3
./free.csv,mine,"['a', 'b']",2
one.csv,=other,[b a],
"""


class Study(ProgramTest):
    def gap(self, table, *options, files=FILES):
        folder = self.folder()
        for name, text in files.items():
            (folder / "set" / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / "set" / name).write_text(text)
        paths = [f"set/{name}" for name in files]
        return run("gap", *paths, "--table", "-", *options, stdin=table, cwd=folder)

    def test_text(self):
        done = self.gap(TABLE)
        self.assertEqual(
            done.stdout,
            "Files:        3\nProven:       3\nObjective:    weighted-tardiness\n\n"
            "Method  Runs  Optimal  Mean %  Worst %  Mean excess  Worst excess  Seconds\n"
            "mine       3        1   12.50    25.00         0.67          1.00    2.000\n"
            "=other     1        1    0.00     0.00         0.00          0.00        -\n\n"
            "Percentages leave out the files whose optimum is not proven to be above 0: 1.\n",
        )
        self.assertIn("set/two.csv: optimal, cost 4", done.stderr)

    def test_json_and_csv_agree(self):
        answer = parse(self.gap(TABLE, "--json").stdout)
        self.assertEqual([file["value"] for file in answer["files"]], [4, 4, 0])
        mine = [run for run in answer["runs"] if run["method"] == "mine"]
        self.assertEqual(
            [(run["value"], run["percent_at_most"]) for run in mine], [(5, 25), (4, 0), (1, None)]
        )
        rows = list(csv.DictReader(self.gap(TABLE, "--csv").stdout.splitlines()))
        self.assertEqual([row.pop("method") for row in rows], ["mine", "'=other"])
        for row, method in zip(rows, answer["methods"], strict=True):
            del method["method"]
            self.assertEqual(
                {key: Decimal(cell) if cell else None for key, cell in row.items()}, method
            )

    def test_without_a_table_the_quick_methods_run(self):
        paths = [self.generate(6), self.generate(7)]
        methods = {
            row["method"]: row for row in parse(run("gap", *paths, "--json").stdout)["methods"]
        }
        self.assertEqual((methods["fap"]["runs"], methods["ils"]["optimal"]), (2, 2))

    def test_an_open_proof_gives_a_range(self):
        done = run("gap", self.generate(120), "--csv", "--method", "s1", "--gap", "20")
        (row,) = csv.DictReader(done.stdout.splitlines())
        self.assertEqual(row["optimal"], "0")
        self.assertLess(float(row["mean_percent_at_least"]), float(row["mean_percent_at_most"]))

    def test_a_missed_deadline_is_counted_apart(self):
        files = {"hard.csv": "job,assembly,must_finish_by\na,1,\nb,2,2\n"}
        done = self.gap(HEADER + "hard,mine,a b\nhard,mine,b a\n", files=files)
        self.assertRegex(done.stdout, r"\nmine +2 +1 +0.00 ")
        self.assertIn(
            "mine, runs that miss a hard deadline and are not in its figures: 1.", done.stdout
        )

    def test_methods_that_a_limit_holds_back_are_marked(self):
        endless = self.generate(120)
        options = ["--method", "lee", "--time-limit"]
        self.assertIn(
            "lee, runs that were cut short: 2.", run("gap", endless, endless, *options, "1").stdout
        )
        (lee,) = parse(run("gap", endless, endless, "--json", *options, "0").stdout)["methods"]
        self.assertEqual((lee["runs"], lee["skipped"], lee["mean_excess_at_most"]), (0, 2, None))

    def test_tables_as_programs_save_them(self):
        for table in [
            "\ufeffInstance;Algorithm;Order;cost\r\n\r\none;mine;a,b;5\r\n;;;\r\n",
            "file,method,sequence,seconds\none.dat,mine,\"[np.str_('a'), np.int64(b)]\",NA",
            "sequence\tfile\tmethod\na, b\tone\tmine",
            ",file,method,sequence\n0,one,mine,\"['a'\n 'b']\"\n",
        ]:
            with self.subTest(table):
                done = self.gap(table + "\n", "--json")
                self.assertEqual([run["value"] for run in parse(done.stdout)["runs"]], [5])
                self.assertIn("no sequence for 2 of the files", done.stderr)
        self.assertIn(
            "line 6: rows for files that were not", self.gap(TABLE + "six,x,a b,\n").stderr
        )

    def test_every_fault_is_found_before_any_work(self):
        twins = {"x/one.csv": FILES["one.csv"], "y/one.csv": FILES["two.csv"]}
        for table, options, files, message in [
            (TABLE + "free,mine,a,\n", [], FILES, 'line 6 of standard input leaves out "b"'),
            (HEADER + "one,mine,a,b\n", [], FILES, "line 2: the row has 4 cells"),
            (HEADER + "one,,a b\n", [], FILES, "the method is missing"),
            (HEADER + 'one,mine,"a b\n', [], FILES, "never closed"),
            (HEADER + "one,mine,['a b]\n", [], FILES, "stray quote"),
            (HEADER + "ne,mine,a b\n", [], FILES, "no row is for a given file"),
            (HEADER + "one,mine,a b\n", [], twins, "could be set/x/one.csv or set/y/one.csv"),
            (
                HEADER + "one,mine,a b\nset/one,mine,a b\n",
                [],
                FILES,
                "name their files differently",
            ),
            (HEADER, [], FILES, "has no rows"),
            (HEADER + "one,ils,a b\n", ["--method", "ils"], FILES, "name of the method ils"),
            ("file,sequence\n", [], FILES, 'no column "method"'),
            (TABLE + "one,mine,a b,soon\n", [], FILES, "not a number of seconds"),
            (TABLE, [], {**FILES, "bad.csv": "assembly\nx\n"}, "bad.csv"),
            (TABLE, ["--method", "lee", "--objective", "makespan"], FILES, "cannot honour"),
            (TABLE, ["--gantt", "plan.svg"], FILES, "--gantt is for one file"),
            (TABLE, ["--json", "--csv"], FILES, "choose one"),
        ]:
            with self.subTest(message):
                done = self.gap(table, *options, files=files)
                self.assertEqual((done.returncode, done.stdout), (2, ""))
                self.assertIn(message, done.stderr)
                self.assertNotIn("optimal", done.stderr)

    def test_ctrl_c_sums_up_the_files_so_far(self):
        endless = self.generate(120)
        output = self.interrupt_once_busy("gap", endless, endless, "--method", "s1")
        self.assertRegex(
            output, r"^Files: +1 of 2\nProven: +0\n(.*\n)+s1 +1 +0 +[0-9.]+ to [0-9.]+ "
        )
