"""kitbound gap."""

import re
from pathlib import Path

from program import FIRE_ENGINES, ROOT, ProgramTest, parse, run


def without_times(text: str) -> str:
    return re.sub(r"\d+\.\d{3}\b", "", text)


class Gap(ProgramTest):
    def test_every_quick_method_gets_its_exact_excess(self) -> None:
        done = run("gap", FIRE_ENGINES, "--json", "--quiet")
        answer = parse(done.stdout)
        self.assertEqual((done.returncode, done.stderr, answer["status"]), (0, "", "optimal"))
        self.assertEqual((answer["value"], answer["lower_bound"]), (3100, 3100))
        names = {result["method"] for result in answer["results"]}
        self.assertLessEqual({"hedd", "fap", "ils", "n-psa"}, names)
        self.assertNotIn("exact", names)
        for result in answer["results"]:
            excess = result["value"] - 3100
            self.assertEqual((result["excess_at_least"], result["excess_at_most"]), (excess,) * 2)

    def test_sequences_are_numbered(self) -> None:
        csv = 'job,assembly\na,1\n"b, tall",3\n'
        orders = ["--sequence", '"b, tall",a', "--sequence", 'a,"b, tall"']
        answer = parse(run("gap", "-", "--json", "--method", "s1", *orders, stdin=csv).stdout)
        self.assertEqual(
            [(result["method"], result["value"]) for result in answer["results"]],
            [("sequence-1", 7), ("sequence-2", 5), ("s1", 5)],
        )

    def test_the_manual_shows_the_real_table(self) -> None:
        table = run("gap", FIRE_ENGINES, "--method", "hedd,wspt-max,ils").stdout.split("\n\n")[1]
        manual = Path(ROOT, "docs", "command-line.md").read_text()
        self.assertIn(without_times(table), without_times(manual))

    def test_ctrl_c_prints_everything_so_far(self) -> None:
        output = self.interrupt_once_busy("gap", self.generate(120), "--method", "s1,lee,s2")
        self.assertRegex(output, r"^Status: +feasible \(interrupted\)")
        self.assertRegex(output, r"\ns1 .* \d+ to \d+ .*\nlee \(cut short\) ")
        self.assertIn("\nStopped before running: s2\n", output)
