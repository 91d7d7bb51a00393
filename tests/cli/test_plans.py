"""What the schedule, the chart and the table of jobs hold."""

import csv
import re
from decimal import Decimal
from xml.etree import ElementTree

from program import EXAMPLES, ProgramTest, parse, run

TWO_JOBS = "job,due,assembly,assembly_setup,m1,m1_setup\na,4,2,1,3,0.5\nb,99,1,0,4,0\n"


def jobs_named(*names: str) -> str:
    rows = (f'"{name.replace(chr(34), 2 * chr(34))}",{n + 1}\n' for n, name in enumerate(names))
    return "job,assembly\n" + "".join(rows)


def chart_of(text: str, *options: str) -> ElementTree.Element:
    return ElementTree.fromstring(run("solve", "-", "--gantt", "-", *options, stdin=text).stdout)


def of_class(chart: ElementTree.Element, name: str) -> list[ElementTree.Element]:
    return chart.findall(f".//*[@class='{name}']")


class Schedule(ProgramTest):
    def test_every_operation_has_its_times_and_its_jobs_lateness(self) -> None:
        self.assertEqual(
            run("solve", "-", "--schedule", "-", stdin=TWO_JOBS).stdout.splitlines(),
            [
                "job,machine,setup,start,end,due,lateness,latest_start",
                '"a","m1",0.5,0.5,3.5,4,1.5,0.5',
                '"a","assembly",1,3.5,5.5,4,1.5,3.5',
                '"b","m1",0,3.5,7.5,99,-90.5,3.5',
                '"b","assembly",0,7.5,8.5,99,-90.5,7.5',
            ],
        )

    def test_it_agrees_with_the_json_for_every_example(self) -> None:
        path = self.folder() / "plan.csv"
        for example in EXAMPLES.glob("*.csv"):
            options = ("--json", "--time-limit", "0.1", "--schedule", str(path))
            answer = parse(run("solve", str(example), *options).stdout)
            rows = csv.DictReader(path.read_text().splitlines())
            for timed, row in zip(answer["schedule"], rows, strict=True):
                for key, value in timed.items():
                    is_time = key in ("start", "end", "latest_start")
                    self.assertEqual(Decimal(row[key]) if is_time else row[key], value)

    def test_names_are_never_formulas(self) -> None:
        names = ["=1+1", "+a", "-b", "@c", 'say "a, b"', "x=y", "Größe"]
        text = run("solve", "-", "--schedule", "-", stdin=jobs_named(*names)).stdout
        self.assertEqual(text[0], "\ufeff")
        self.assertEqual(
            [row["job"] for row in csv.DictReader(text[1:].splitlines())],
            ["'" + name for name in names[:4]] + names[4:],
        )

    def test_names_are_no_formulas_in_any_locale(self):
        names = ["\uff1d1+1", "\u3000\uff20a", "x;=1+1;y", 'x; "-1;+2', "a;b"]
        text = run("solve", "-", "--schedule", "-", stdin=jobs_named(*names)).stdout
        self.assertEqual(
            [row["job"].replace("\u3000", "") for row in csv.DictReader(text[1:].splitlines())],
            ["'\uff1d1+1", "'\uff20a", "x;'=1+1;y", "x;' \"-1;'+2", "a;b"],
        )


class Chart(ProgramTest):
    def test_it_shows_cost_setups_due_dates_and_lateness(self) -> None:
        chart = chart_of(TWO_JOBS)
        texts = list(chart.itertext())
        for text in ("optimal, cost 1.5 (weighted-tardiness)", "m1", "assembly", "1.5 late"):
            self.assertIn(text, texts)
        self.assertEqual([name.text for name in of_class(chart, "end late")], ["a"])
        in_the_key = 1
        self.assertEqual(len(of_class(chart, "setup")), 2 + in_the_key)
        self.assertEqual(len(of_class(chart, "due")), 2 + in_the_key)

    def test_bars_are_in_proportion(self) -> None:
        bars = of_class(chart_of("assembly\n1\n3\n"), "work")
        short, long = ({key: int(bar.attrib[key]) for key in ("x", "width")} for bar in bars[:2])
        self.assertEqual(long, {"x": short["x"] + short["width"], "width": 3 * short["width"]})

    def test_each_job_or_product_has_a_colour_and_stays_on_the_page(self) -> None:
        for text, colours in (
            (run("generate", "--jobs", "100").stdout, 100),
            ((EXAMPLES / "pump-shop.csv").read_text(), 3),
            ("duration,due,earliness\n1,1000000000000,1\n", 1),
            ("due,assembly\n-5,0\n", 1),
            ("assembly\n1000000000000000000\n", 1),
        ):
            chart = chart_of(text, "--time-limit", "0")
            bars = of_class(chart, "work")
            self.assertEqual(len({bar.get("fill") for bar in bars}), colours)
            for bar in bars:
                for start, size in (("x", "width"), ("y", "height")):
                    end = int(bar.attrib[start]) + int(bar.attrib[size])
                    self.assertIn(end, range(int(chart.attrib[size])))

    def test_names_stay_text_and_long_ones_lose_their_middle(self) -> None:
        texts = list(chart_of(jobs_named("<b>&]]>", "a\uffffb", "x" * 90 + "7")).itertext())
        self.assertIn("<b>&]]>", texts)
        self.assertIn("a?b", texts)
        self.assertTrue(any(re.fullmatch("#3: x+…x+7", text) for text in texts))

    def test_without_a_schedule_no_old_plan_is_left(self) -> None:
        folder = self.folder()
        (folder / "s").write_text("old")
        files = ["--schedule", str(folder / "s"), "--gantt", str(folder / "g")]
        done = run("solve", "-", *files, stdin="duration,due,earliness\n5,4,1\n")
        self.assertEqual(done.returncode, 3)
        self.assertRegex((folder / "s").read_text(), r"^job,.*\n$")
        self.assertIn("infeasible, no schedule", (folder / "g").read_text())


class Terminal(ProgramTest):
    def test_columns_line_up_in_other_scripts(self) -> None:
        text = run("solve", "-", stdin=jobs_named("消防車", "e\u0301", "Жук")).stdout
        self.assertEqual(
            text.splitlines()[-3:],
            ["消防車       1     1", "e\u0301            3     3", "Жук          6     6"],
        )

    def test_nothing_steers_the_terminal(self) -> None:
        name = "a\x1b\x9b\u202eb"
        for arguments in ([], ["--json"], ["--method", name], [f"--{name}"], [name]):
            done = run("solve", "-", *arguments, stdin=jobs_named(name))
            self.assertRegex(done.stdout + done.stderr, r"^[ -~\n]+$")
        answer = parse(run("solve", "-", "--json", stdin=jobs_named(name)).stdout)
        self.assertEqual(answer["sequence"], [name])
