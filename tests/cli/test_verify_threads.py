"""verify gives one verdict on any number of threads."""

from program import ProgramTest, run

PLANT = "--jobs 16 --machines 3 --tardiness-factor 0.6 --stations 2 --setup-families 5"


class Threads(ProgramTest):
    def assert_one_verdict(self, instance, *solving):
        """A line is cut from each end and from the middle of the widest layer."""
        proof = self.folder() / "proof"
        run("solve", *instance, *solving, "--threads=1", "--certificate", proof)
        layers = proof.read_text().split("layer\n")
        widest = max(layers[1:], key=len)
        lines = widest.splitlines(keepends=True)
        self.assertGreater(len(lines), 1024)
        statuses = []
        for cut in (len(lines), 0, len(lines) // 2, len(lines) - 1):
            shorter = "".join(lines[:cut] + lines[cut + 1 :])
            proof.write_text("layer\n".join(shorter if each is widest else each for each in layers))
            runs = [run("verify", *instance, proof, "--threads", count) for count in "127"]
            self.assertEqual(len({(each.returncode, each.stdout, each.stderr) for each in runs}), 1)
            statuses.append(runs[0].returncode)
        self.assertEqual((statuses[0], max(statuses)), (0, 1))

    def test_from_either_end(self):
        jobs = self.folder() / "jobs.csv"
        jobs.write_text(run("generate", "--family=framinan", "--machines=8", "--jobs=22").stdout)
        for direction in ("forward", "backward"):
            self.assert_one_verdict([jobs], "--direction", direction)

    def test_a_richer_shop(self):
        folder = self.folder()
        for part in ("jobs", "shop", "changeovers"):
            text = run("generate", *PLANT.split(), "--part", part).stdout
            (folder / f"{part}.csv").write_text(text)
        self.assert_one_verdict([folder / "jobs.csv", "--shop", folder / "shop.csv"])

    def test_a_single_machine(self):
        jobs = self.folder() / "jobs.csv"
        jobs.write_text(run("generate", "--family=single-machine", "--jobs=60").stdout)
        self.assert_one_verdict([jobs], "--method=exact")
