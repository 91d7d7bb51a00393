"""Solving one file, stopping, and usage."""

import os
import pty
import re
import signal
import subprocess
import unittest
from csv import DictReader
from pathlib import Path

from program import EXAMPLES, FIRE_ENGINES, KITBOUND, ROOT, ProgramTest, parse, run


class Solving(unittest.TestCase):
    def test_examples_are_solved_in_turn(self) -> None:
        files = sorted(map(str, EXAMPLES.glob("*.csv")))
        done = run("solve", *files, "--json", "--quiet")
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        answers = [parse(line) for line in done.stdout.splitlines()]
        self.assertEqual([answer["file"] for answer in answers], files)
        for answer in answers:
            if answer["objective"] == "earliness-tardiness":
                self.assertEqual((answer["method"], answer["stopped_by"]), ("ils", "finished"))
                continue
            self.assertEqual((answer["status"], answer["stopped_by"]), ("optimal", "finished"))
            self.assertEqual((answer["lower_bound"], answer["gap"]), (answer["value"], 0))

    def test_the_readme_shows_the_real_cost(self) -> None:
        status_and_cost = run("solve", FIRE_ENGINES).stdout.splitlines()[:2]
        self.assertIn("\n".join(status_and_cost), (ROOT / "README.md").read_text())

    def test_one_seed_gives_the_same_times_in_every_class(self) -> None:
        for family in ("lee", "allahverdi"):
            sheets = [
                run("generate", "--family", family, *options).stdout
                for options in ((), ("--tardiness-factor=0.8", "--due-range=0.2"))
            ]
            rows = [list(DictReader(sheet.splitlines())) for sheet in sheets]
            differing = {key for a, b in zip(*rows, strict=True) for key in a if a[key] != b[key]}
            self.assertEqual(differing, {"due"})

    def test_generated_instances_solve_from_standard_input(self) -> None:
        for family in ("lee", "framinan", "allahverdi"):
            csv = run("generate", "--family", family, "--jobs", "7", "--machines", "3").stdout
            answer = parse(run("solve", "-", "--json", "--threads", "2", stdin=csv).stdout)
            self.assertEqual(answer["status"], "optimal")
            self.assertEqual(sorted(answer["sequence"]), [f"J{job}" for job in range(1, 8)])
            self.assertEqual(len(answer["schedule"]), 7 * 4)

    def test_a_heuristic_shows_its_bound(self) -> None:
        text = run("solve", FIRE_ENGINES, "--method", "hwt").stdout
        self.assertRegex(text, r"feasible.*\n.*\nLower bound: +\d+ \(gap \d+\.\d\d%\)")

    def test_statistics_come_in_both_formats(self) -> None:
        statistics = parse(run("solve", FIRE_ENGINES, "--stats", "--json").stdout)["statistics"]
        text = run("solve", FIRE_ENGINES, "--stats").stdout
        self.assertIn("pruned-by-lb1", statistics)
        for name in statistics:
            self.assertIn(name, text)

    def test_quiet_drops_notes(self) -> None:
        csv = "assembly,customer\n1,Ada\n"
        self.assertIn("(customer): ignored", run("solve", "-", stdin=csv).stderr)
        self.assertEqual(run("solve", "-", "--quiet", stdin=csv).stderr, "")


class Stopping(ProgramTest):
    """On an instance far too large to prove."""

    def setUp(self) -> None:
        self.hard = self.generate(120)

    def assert_interrupts(self, process: subprocess.Popen[str], number: signal.Signals) -> None:
        process.send_signal(number)
        answer = parse(process.communicate()[0])
        self.assertEqual(process.returncode, 128 + number)
        self.assertEqual((answer["status"], answer["stopped_by"]), ("feasible", "interrupt"))
        self.assertEqual(len(answer["sequence"]), 120)

    def test_a_time_limit_is_a_success(self) -> None:
        done = run("solve", self.hard, "--json", "--time-limit", "0.05")
        self.assertEqual(done.returncode, 0)
        self.assertEqual(parse(done.stdout)["stopped_by"], "time-limit")

    def test_sigterm_after_a_plain_line_in_a_log(self) -> None:
        process = self.start("solve", self.hard, FIRE_ENGINES, "--json")
        assert process.stderr is not None
        self.assertRegex(process.stderr.readline(), r"^[\d.]+ s  best \d+  bound \d+ .*nodes/s\n$")
        self.assert_interrupts(process, signal.SIGTERM)

    def test_ctrl_c_after_a_live_line_on_a_terminal(self) -> None:
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        process = self.start("solve", self.hard, "--json", stderr=terminal)
        os.close(terminal)
        self.assertRegex(os.read(screen, 1000), rb"^\r[\d.]+ s  best [^\n]*$")
        self.assert_interrupts(process, signal.SIGINT)


class Usage(unittest.TestCase):
    def test_mistakes_get_one_line_and_status_2(self) -> None:
        for arguments, expected in [
            (["sole"], 'unknown command "sole"; did you mean solve?'),
            (["--verison"], "did you mean --version?"),
            (["plan"], "see kitbound --help"),
            (["solve", "-", "--gnatt=a.svg"], "did you mean --gantt?"),
            (["solve", "-", "--timelimit", "1"], "did you mean --time-limit?"),
            (["solve", "-", "--method", "WSPT_max"], "did you mean wspt-max?"),
            (["gap", "-", "--method", "ils,hed"], "did you mean hedd?"),
            (["solve", "-", "--objective", "tardy"], "must be one of"),
            (["solve"], "needs a FILE"),
            (["solve", "absent.csv"], "absent.csv: No such file"),
            (["solve", str(EXAMPLES)], "Is a directory"),
            (["solve", KITBOUND], "not a text file"),
            (["solve", "-"], "standard input: line 1: the file is empty"),
            (["solve", "-", "--fast"], "unknown option --fast"),
            (["solve", "-", "--m", "2"], "unknown option --m"),
            (["solve", "-xy"], "unknown option -x"),
            (["solve", "-", "--threads"], "--threads needs a value"),
            (["solve", "-", "--json=1"], "takes no value"),
            (["solve", "-", "--threads", "-1"], "from 1 to"),
            (["gap"], "needs a FILE"),
            (["export", FIRE_ENGINES, "more.csv"], 'unexpected argument "more.csv"'),
            (["gap", "-", "--method", "ils,best"], 'not "best"'),
            (["gap", "-", "--start", "a"], "unknown option --start"),
            (["gap", FIRE_ENGINES, "--sequence", "foam-unit"], "sequence-1 leaves out"),
            (["generate", "--jobs", "5001"], "from 1 to 5000"),
            (["generate", "--setup-ratio", "1"], "does not apply to the family lee"),
            (["methods", "extra"], 'unexpected argument "extra"'),
        ]:
            with self.subTest(arguments):
                done = run(*arguments)
                self.assertEqual((done.returncode, done.stdout), (2, ""))
                self.assertEqual(len(done.stderr.splitlines()), 1)
                self.assertIn(expected, done.stderr)

    def test_a_bad_file_does_not_hold_up_the_rest(self) -> None:
        done = run("solve", "absent.csv", FIRE_ENGINES, "--json")
        self.assertEqual((done.returncode, parse(done.stdout)["status"]), (2, "optimal"))

    def test_unwritable_output_is_status_1(self) -> None:
        for arguments in (
            ["solve", FIRE_ENGINES],
            ["solve", FIRE_ENGINES, FIRE_ENGINES, "absent.csv"],
            ["gap", FIRE_ENGINES, "--method", "hedd"],
            ["generate"],
            ["methods"],
        ):
            with Path(FIRE_ENGINES).open() as read_only:
                done = subprocess.run(
                    [KITBOUND, *arguments], stdout=read_only, stderr=subprocess.PIPE, check=False
                )
            self.assertEqual(done.returncode, 1)
            self.assertRegex(done.stderr, rb"^kitbound: cannot write.*\n$")

    def test_the_manual_has_every_option_and_method(self) -> None:
        pages = ("command-line.md", "heuristics.md")
        manual = "".join((ROOT / "docs" / page).read_text() for page in pages)
        commands = ("solve", "gap", "generate", "convert")
        helps = "".join(run(command, "--help").stdout for command in commands)
        options = [line.split()[0] for line in helps.splitlines() if line.startswith("  --")]
        methods = re.findall(r"\n(\S+)", run("methods").stdout)
        self.assertIn("--time-limit", options)
        self.assertIn("wspt-aver", methods)
        for name in options + methods:
            self.assertIn(f"`{name}", manual)

    def test_each_listed_parameter_takes_its_listed_default(self) -> None:
        files = {
            "assembly": "assembly\n1\n2\n",
            "single-machine": "duration,due,earliness,tardiness\n1,5,1,1\n",
            "job-shop": "operation,parent,machine,duration,due,earliness\na,,m,1,5,1\n",
        }
        listed = re.findall(r"\n(\S+) +(\S+).*((?:\n    .*)+)", run("methods").stdout)
        self.assertEqual({problem for _, problem, _ in listed}, set(files))
        for method, problem, lines in listed:
            defaults = ",".join(line.split()[0] for line in lines.strip().splitlines())
            options = ["--method", method, "--parameters", defaults]
            for command in ("solve", "gap") if problem == "assembly" else ("solve",):
                done = run(command, "-", *options, stdin=files[problem])
                self.assertEqual((done.returncode, done.stderr), (0, ""))

    def test_each_command_has_an_example(self) -> None:
        overview = run("--help").stdout
        for command in ("solve", "gap", "generate", "export", "methods"):
            self.assertIn(f"\n  kitbound {command}", overview)
            self.assertIn(f"\nExample: kitbound {command}", run(command, "--help").stdout)

    def test_overview_and_version(self) -> None:
        self.assertIn("generate", run("--help").stdout)
        self.assertEqual(run().returncode, 2)
        self.assertRegex(run("--version").stdout, r"^kitbound \d+\.\d+\.\d+\n$")
