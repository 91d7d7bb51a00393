"""kitbound convert, on small files in each format."""

import random
from pathlib import Path

from program import ProgramTest, parse, run

WEIGHTED = "job,weight,due,assembly\n1,3,400,20\n2,7,150,35\n"
SAMPLES = {
    "orlib-wt": ("20 35\n3 7\n400 150\n", WEIGHTED),
    "tanaka-wt": (" 2\r\n 20 400 3\r\n 35 150 7\r\n\x1a", WEIGHTED),
    "sourd-et": (
        "2\n20 0 400 3 5\n35 0 -1 7 2",
        "job,duration,due,earliness,tardiness\n1,20,400,3,5\n2,35,-1,7,2\n",
    ),
    "orders": ("2 3\n1 2 \n3 4\n5 6\n", "job,assembly,m1,m2\n1,0,1,2\n2,0,3,4\n3,0,5,6\n"),
    "orders-due": ("2 2\n1 2 30\n3 4 40\n", "job,assembly,m1,m2,due\n1,0,1,2,30\n2,0,3,4,40\n"),
}
COMMON_DUE_DATE = "2\n2\n10 1 2\n19 3 4\n1\n7 5 6\n"


def orlib_set(jobs, per_line):
    """Its text, and the lists of each instance."""
    draw = random.Random(jobs)
    instances = [
        [
            [draw.randint(least, most) for _ in range(jobs)]
            for least, most in ((1, 100), (1, 10), (0, 900))
        ]
        for _ in range(125)
    ]
    numbers = [str(number) for lists in instances for each in lists for number in each]
    lines = [" ".join(numbers[at : at + per_line]) for at in range(0, len(numbers), per_line)]
    return "\n".join(lines), instances


class Convert(ProgramTest):
    def write(self, name, text):
        path = self.folder() / name
        path.write_bytes(text.encode())
        return path

    def test_each_format_is_recognised_or_named(self):
        for name, (text, expected) in SAMPLES.items():
            with self.subTest(name):
                done = run("convert", "-", stdin=text)
                self.assertEqual(done.stdout, expected)
                self.assertIn(f"read in the format {name}:", done.stderr)
                one_line = " ".join(text.split())
                self.assertEqual(
                    run("convert", "-", "--format", name, stdin=one_line).stdout, expected
                )
                self.assertEqual(run("solve", "-", stdin=expected).returncode, 0)

    def test_solve_points_to_convert(self):
        for name, (text, _) in {**SAMPLES, "orlib-sch": (COMMON_DUE_DATE, "")}.items():
            path = self.write("jobs.txt", text)
            done = run("solve", path)
            self.assertEqual((done.returncode, done.stdout), (2, ""))
            self.assertIn(
                f"format {name}; make CSV of it first, with: kitbound convert {path}", done.stderr
            )
        self.assertIn("add a header", run("solve", "-", stdin="1 2\n3\n").stderr)

    def test_a_whole_set_shows_its_number_of_jobs(self):
        for jobs in 40, 50, 100:
            text, instances = orlib_set(jobs, 20)
            path = self.write(f"wt{jobs}.txt", text)
            folder = path.parent / "made" / "here"
            self.assertEqual(run("convert", path, "--output", folder).returncode, 0)
            self.assertEqual(len(list(folder.iterdir())), 125)
            rows = [
                f"{j},{w},{d},{p}" for j, (p, w, d) in enumerate(zip(*instances[6], strict=True), 1)
            ]
            self.assertEqual((folder / f"wt{jobs}-007.csv").read_text().splitlines()[1:], rows)
            self.assertEqual(run("convert", path, "--instance", "7").stdout.splitlines()[1:], rows)
            self.assertIn(f"{jobs} jobs, not 25", run("convert", path, "--jobs", "25").stderr)

    def test_the_common_due_date_is_rounded_down(self):
        path = self.write("sch.txt", COMMON_DUE_DATE)
        self.assertIn("gives 8 instances", run("convert", path).stderr)
        run("convert", path, "--output", path.parent)
        for name, due in ("1-h0.2", 5), ("1-h0.8", 23), ("2-h0.6", 4):
            first = Path(path.parent, f"sch-{name}.csv").read_text().splitlines()[1]
            self.assertEqual(first.split(",")[2], str(due))
        done = run("convert", path, "--instance", "1", "--due-factor", "0.5")
        self.assertEqual(done.stdout.splitlines()[1:], ["1,10,14,1,2", "2,19,14,3,4"])

    def test_an_order_waits_only_for_its_own_machines(self):
        text = run("convert", "-", stdin="2 2\n9 0\n0 1\n").stdout
        answer = parse(run("gap", "-", "--json", "--sequence", "1,2", stdin=text).stdout)
        self.assertEqual(answer["results"][0]["value"], 10)

    def test_what_is_in_doubt_or_wrong_is_refused(self):
        for text, options, message in [
            ("2\n20 3 400\n35 7 150\n", "", "in doubt; pass --format tanaka-wt if"),
            ("3 2\n1 2 3\n4 5 6\n", "", "in doubt; pass --format orders if"),
            ("2 3\n40 7 90\n8 51 3\n77 6 20\n", "", ", or --format orders-due if"),
            ("3 3\n1 7 90\n2 51 3\n3 6 20\n", "", "in doubt; pass --format orders if"),
            ("2\n3 400 20\n7 150 35\n", "", "in doubt; pass --format tanaka-wt if"),
            ("2 20 400 3 35 150 7", "", "in doubt"),
            ("3\n20 400 3\n35 150 7\n", "", "fit no known format"),
            ("3\n20 400 3\n35 150 7\n", "--format tanaka-wt", "too few or too many"),
            ("3\n2\n10 1 2\n19 3 4\n", "--format orlib-sch", "too few or too many"),
            ("2\n20 0 400 3 5\n35 9 150 7 2\n", "", "line 3: a job is released at 9"),
            ("2\n20 400 3\n-35 150 7\n", "", "line 3: -35 is negative"),
            ("2\n20 400 3\n3.5 150 7\n", "", 'line 3: "3.5" is not a whole number'),
            ("1\n" + "9" * 19 + " 1 1", "", "up to 18 digits"),
            ("1\n3\n" + ("9" * 18 + " 1 1\n") * 3, "", "too long to add up"),
            ("200 300 1 2 3 4", "--format orlib-wt", "pass --jobs"),
            ("5001\n" + "1 9 1\n" * 5001, "", "5000 jobs"),
            ("\n", "", "empty"),
            (COMMON_DUE_DATE, "--instance 3", "at most 2"),
            (COMMON_DUE_DATE, "--jobs 2", "drop --jobs"),
            (SAMPLES["orders"][0], "--due-factor 0.2", "does not apply"),
        ]:
            with self.subTest(message):
                done = run("convert", "-", *options.split(), stdin=text)
                self.assertEqual((done.returncode, done.stdout), (2, ""))
                self.assertIn(message, done.stderr)

    def test_no_other_file_is_replaced(self):
        path = self.write("t1_0.2", SAMPLES["orders"][0])
        made = path.with_name("t1_0.2.csv")
        for _ in range(2):
            self.assertEqual(run("convert", path, "--output", path.parent).returncode, 0)
        namesake = self.write("t1_0.2", SAMPLES["orders-due"][0])
        done = run("convert", namesake, "--output", path.parent)
        self.assertEqual((done.returncode, made.read_text()), (2, SAMPLES["orders"][1]))
        self.assertIn("is there already", done.stderr)
        self.assertIn("needs --output", run("convert", path, namesake).stderr)
