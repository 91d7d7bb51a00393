"""kitbound solve with several files."""

import signal

from program import FIRE_ENGINES, ProgramTest, parse, run


class ManyFiles(ProgramTest):
    def test_text_has_a_line_for_each_in_order(self) -> None:
        hard = self.generate(120)
        files = [hard, "absent.csv", "-", FIRE_ENGINES]
        done = run("solve", *files, "--method", "hwt", "--quiet", stdin="assembly\n2\n")
        self.assertEqual(done.returncode, 2)
        self.assertRegex(done.stderr, r"^kitbound: absent.csv: No such file.*\n$")
        lines = done.stdout.splitlines()
        self.assertEqual(
            [line.split(": ")[0] for line in lines], [hard, "standard input", FIRE_ENGINES]
        )
        self.assertRegex(lines[0], r": feasible \(.*\), cost \d+ .*, lower bound \d+ \(gap .*%\), ")
        self.assertRegex(lines[1], r": optimal, cost 2 \(weighted-completion\), [\d.]+ s$")

    def test_each_answer_is_that_of_the_file_alone(self) -> None:
        files = [self.generate(jobs) for jobs in (16, 3, 12, 7)]
        lines = run("solve", *files, "--json", "--threads", "3").stdout.splitlines()
        for file, together in zip(files, map(parse, lines), strict=True):
            alone = parse(run("solve", file, "--json").stdout)
            self.assertEqual((together["file"], together["value"]), (file, alone["value"]))
            self.assertEqual((together["status"], together["threads"]), ("optimal", 1))

    def test_ctrl_c_writes_those_under_way_and_skips_the_rest(self) -> None:
        files = [self.generate(30)] * 3
        options = ["--method", "lee", "--threads", "2", "--json"]
        lines = self.interrupt_once_busy("solve", *files, *options).splitlines()
        self.assertEqual([parse(line)["stopped_by"] for line in lines], ["interrupt"] * 2)

    def test_a_signal_ends_a_wait_for_input(self) -> None:
        process = self.start("solve", FIRE_ENGINES, "-")
        process.send_signal(signal.SIGTERM)
        self.assertEqual(process.wait(), -signal.SIGTERM)
        self.assertEqual(process.communicate(), ("", ""))
