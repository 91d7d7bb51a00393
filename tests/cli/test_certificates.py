"""solve --certificate, gap --certificate and verify."""

from pathlib import Path

from program import EXAMPLES, FIRE_ENGINES, FIXTURES, ProgramTest, parse, run


class CertificateTest(ProgramTest):
    def setUp(self) -> None:
        self.certificate = str(self.folder() / "proof.cert")

    def certify(self, command: str, path: str, *options: str) -> tuple[str, str]:
        solved = run(command, path, "--json", "--certificate", self.certificate, *options)
        self.assertEqual(solved.returncode, 0, solved.stderr)
        answer = parse(solved.stdout)
        return str(answer["lower_bound"]), str(answer["value"])

    def assert_verifies(self, path: str, words: str) -> None:
        checked = run("verify", path, self.certificate)
        self.assertEqual(checked.returncode, 0, checked.stderr)
        self.assertIn(words, checked.stdout)

    def test_every_objective_verifies_in_both_directions(self) -> None:
        for objective in ("weighted-tardiness", "tardiness", "weighted-completion", "completion"):
            for direction in ("forward", "backward"):
                options = ("--objective", objective, "--direction", direction)
                _, value = self.certify("solve", FIRE_ENGINES, *options)
                self.assert_verifies(FIRE_ENGINES, f"optimal at {value} ({objective})")

    def test_gap_certifies_in_the_files_own_decimals(self) -> None:
        path = self.folder() / "decimals.csv"
        path.write_text("job,weight,assembly,m1\na,0.5,1.5,3\nb,1.5,4.5,1.5\nc,1,3,6\n")
        _, value = self.certify("gap", str(path), "--method", "s1")
        self.assertIn(".", value)
        self.assert_verifies(str(path), f"optimal at {value} ")

    def test_an_unfinished_solve_shows_its_bound(self) -> None:
        for jobs in (60, 200):
            path = self.generate(jobs)
            bound, value = self.certify("solve", path, "--gap", "30")
            self.assertGreater(int(bound), 0.6 * int(value))
            self.assert_verifies(path, f"lies between {bound} and {value} ")

    def test_an_interrupted_solve_still_writes_one(self) -> None:
        path = self.generate(100)
        output = self.interrupt_once_busy(
            "solve", path, "--json", "--certificate", self.certificate
        )
        self.assert_verifies(path, f"between {parse(output)['lower_bound']} and")

    def test_a_changed_instance_is_rejected(self) -> None:
        path = self.folder() / "jobs.csv"
        path.write_text("job,due,assembly,m1\na,3,1,3\nb,4,4,1\nc,900,3,6\n")
        self.certify("solve", str(path))
        path.write_text(path.read_text().replace("900", "901"))
        checked = run("verify", str(path), self.certificate)
        self.assertEqual(checked.returncode, 1)
        self.assertIn("an instance with other values", checked.stderr)

    def test_what_cannot_be_certified_is_refused_before_solving(self) -> None:
        for path in (FIRE_ENGINES, str(EXAMPLES / "pump-shop.csv")):
            refused = run("solve", path, "--method", "ils", "--certificate", self.certificate)
            self.assertEqual(refused.returncode, 2)
            self.assertIn("certificate", refused.stderr)
            self.assertFalse(Path(self.certificate).exists())

    def test_certificates_of_every_format_verify(self) -> None:
        optima = {"forward-1": 1292, "backward-1": 1292, "forward-2": 6463, "backward-2": 1292}
        for name, optimum in optima.items():
            self.certificate = str(FIXTURES / f"{name}.cert")
            self.assert_verifies(str(FIXTURES / "twelve-jobs.csv"), f"optimal at {optimum} ")
        for goal, optimum in [
            ("weighted-tardiness", 51499),
            ("max-lateness", 241),
            ("weighted-late-jobs", 234),
        ]:
            self.certificate = str(FIXTURES / f"floor-{goal}-2.cert")
            self.assert_verifies(str(FIXTURES / "floor.csv"), f"optimal at {optimum} ")
        for name, words in [("single-machine", "optimal at 236 "), ("job-shop", "541 and 563 ")]:
            self.certificate = str(FIXTURES / f"{name}-2.cert")
            self.assert_verifies(str(FIXTURES / f"{name}.csv"), words)


class Renewal(ProgramTest):
    def setUp(self):
        self.path, self.proof = self.generate(20), self.folder() / "proof"

    def certify(self, *options):
        done = run("solve", self.path, "--json", "--certificate", self.proof, *options)
        self.assertEqual(done.returncode, 0, done.stderr)
        return parse(done.stdout), run("verify", self.path, self.proof).stdout

    def test_a_weaker_one_never_replaces_it(self):
        optimal = self.certify()[1]
        self.assertIn("optimal", optimal)
        self.assertEqual(self.certify("--time-limit=0")[1], optimal)

    def test_the_best_schedule_and_the_best_proof_come_together(self):
        best = parse(run("solve", self.path, "--json").stdout)
        start = ("--time-limit=0", "--start", ",".join(best["sequence"]))
        self.certify(*start)
        rough, verdict = self.certify("--gap=20", "--threads=1")
        self.assertGreater(rough["value"], best["value"])
        self.assertIn(f"between {rough['lower_bound']} and {best['value']} ", verdict)
        self.proof.unlink()
        self.certify("--gap=20", "--threads=1")
        self.assertEqual(self.certify(*start)[1], verdict)

    def test_one_that_is_false_or_for_another_objective_is_replaced(self):
        self.certify()
        self.proof.write_text(self.proof.read_text()[:-200])
        self.assertIn("between 0 and", self.certify("--time-limit=0")[1])
        self.certify()
        verdict = self.certify("--time-limit=0", "--objective=weighted-completion")[1]
        self.assertIn("(weighted-completion)", verdict)

    def test_the_same_one_is_not_written_again(self):
        self.certify("--threads=1")
        first = self.proof.stat()
        self.certify("--threads=1")
        self.assertEqual(self.proof.stat().st_mtime_ns, first.st_mtime_ns)

    def test_the_proof_of_an_earlier_format_is_kept(self):
        self.path = FIXTURES / "twelve-jobs.csv"
        self.proof.write_bytes((FIXTURES / "forward-1.cert").read_bytes())
        self.assertIn("optimal", self.certify("--time-limit=0")[1])
