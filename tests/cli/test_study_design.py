"""Studies with seeds, settings for each method, equal time, groups and a folder."""

import csv
import io
import json
import shutil
import signal
import time
from decimal import Decimal
from pathlib import Path

from program import EXAMPLES, FIXTURES, PlantTest, parse, run


def without_seconds(rows):
    return [{key: value for key, value in row.items() if "seconds" not in key} for row in rows]


class DesignTest(PlantTest):
    def setUp(self):
        self.home = self.folder()
        self.files = [
            self.instance(f"n{jobs}/{seed}.csv", "--jobs", jobs, "--seed", seed)
            for jobs in (12, 8)
            for seed in (1, 2)
        ]

    def instance(self, name, *options):
        path = self.home / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(run("generate", *map(str, options)).stdout)
        return name

    def gap(self, *options, files=None):
        done = run("gap", *(files or self.files), "--quiet", *options, cwd=self.home)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def study(self, *options, files=None):
        return parse(self.gap("--json", *options, files=files))

    def alone(self, file, *options):
        return self.solved((self.home / file).read_text(), *options)


class RunTest(DesignTest):
    def test_each_run_is_the_solve_with_its_seed_and_parameters(self):
        methods = "fap,n-sa:repetitions=1,n-sa:repetitions=2:cooling=0.5"
        runs = self.study("--method", methods, "--seeds", "3", "--seed", "5")["runs"]
        self.assertEqual([each["seed"] for each in runs], [None, 5, 6, 7, 5, 6, 7] * 4)
        for each in runs:
            name, *settings = each["method"].split(":")
            options = ["--method", name, "--seed", str(each["seed"] or 1)]
            options += ["--parameters", ",".join(settings)] if settings else []
            alone = self.alone(each["file"], *options)
            self.assertEqual((each["value"], each["sequence"]), (alone["value"], alone["sequence"]))
        self.assertGreater(len({each["value"] for each in runs[1:7]}), 2)

    def test_a_comparison_on_one_file_shows_its_seeds(self):
        text = self.gap("--method", "fap,n-sa", "--seeds", "2", files=self.files[:1])
        self.assertRegex(text, r"Method +Seed +Cost.*\nfap +- .*\nn-sa +1 .*\nn-sa +2 ")

    def test_an_exact_method_takes_switches_and_counts_its_nodes(self):
        options = ("--method", "lee,lee:without=properties:without=lb1", "--threads", "1")
        study = self.study(*options, files=self.files[2:])
        for each, without in zip(
            study["runs"], ((), ("--without", "properties,lb1")), strict=False
        ):
            alone = self.alone(each["file"], "--method", "lee", "--threads", "1", *without)
            self.assertEqual(each["nodes"], alone["nodes"])
        self.assertLess(*(each["mean_nodes"] for each in study["methods"]))
        self.assertIn("Nodes", self.gap(*options, files=self.files[2:]))
        limited = self.study("--method", "lee", "--node-limit", "50")
        self.assertEqual({each["stopped_by"] for each in limited["runs"]}, {"node-limit"})

    def test_equal_time_starts_a_quick_method_again_and_cuts_a_slow_one(self):
        files = [self.instance(f"{seed}.csv", "--jobs", 25, "--seed", seed) for seed in (1, 2)]
        quick = "n-sa:repetitions=1:cooling=0.1"
        once = self.study("--method", quick, files=files)["runs"]
        methods = f"{quick},vls:iterations=1000000000,fap"
        study = self.study(
            "--method", methods, "--equal-time", "0.2", "--time-limit=99", files=files
        )
        again, slow, rule = study["runs"][:3]
        self.assertLess(again["value"], once[0]["value"])
        self.assertGreaterEqual(min(again["seconds"], slow["seconds"]), Decimal("0.2"))
        stops = [each["stopped_by"] for each in (again, slow, rule)]
        self.assertEqual(stops, ["finished", "time-limit", "finished"])

    def test_each_file_has_its_effort_and_best_order(self):
        for file in self.study("--method", "hedd")["files"]:
            order = ",".join(file["sequence"])
            costed = parse(self.gap("--json", "--sequence", order, files=[file["file"]]))
            self.assertEqual(costed["results"][0]["value"], file["value"])
            self.assertEqual((file["jobs"], file["machines"]), (len(file["sequence"]), 4))
            self.assertGreater(min(file["seconds"], file["nodes"]), 0)

    def test_mistakes_are_found_before_any_run(self):
        for options, words in (
            (("--method", "vls:iteration=5"), 'no parameter "iteration"'),
            (("--method", "vls:5"), "NAME=VALUE"),
            (("--method", "vsl:iterations=5"), "did you mean vls"),
            (("--method", "lee:iterations=5"), "an exact method takes without="),
            (("--method", "lee:without=lb4"), "unknown --without"),
            (("--group-by", "class"), 'not "class"'),
            (("--seed", str(2**63 - 1), "--seeds", "2"), "too large"),
            (("--folder", self.home / "no" / "such"), "No such file"),
        ):
            with self.subTest(options=options):
                self.assert_refused(words, "gap", *(self.home / f for f in self.files), *options)


class GroupTest(DesignTest):
    def test_a_group_sums_up_as_its_files_would_alone(self):
        options = ("--method", "hedd,n-sa", "--seeds", "2")
        groups = self.study(*options, "--group-by", "jobs,folder")["groups"]
        keys = [each.pop("group") for each in groups]
        self.assertEqual(keys[::2], [{"jobs": f"{n}", "folder": f"n{n}"} for n in (8, 12)])
        alone = self.study(*options, files=self.files[2:])["methods"]
        self.assertEqual(without_seconds(groups[:2]), without_seconds(alone))
        text = self.gap(*options, "--group-by", "jobs")
        self.assertRegex(text, r"(?s)\njobs = 8\nMethod.*\njobs = 12\nMethod.*\nAll files\nMethod")
        self.assertRegex(
            self.gap(*options, "--group-by=jobs", "--csv"), r'^"jobs",method,.*\n8,"hedd",'
        )

    def test_a_table_of_classes_needs_no_sequences(self):
        table = self.saved("file,class,runs\nn8/1,hard,x\nn8/2,-1,y\nn12/1,hard,z\n")
        options = ("--table", table, "--group-by", "class,runs")
        study = self.study(*options)
        self.assertEqual(
            [each["columns"]["class"] for each in study["files"]], ["hard", "", "hard", "-1"]
        )
        self.assertIn("ils", [each["method"] for each in study["methods"]])
        rows = list(csv.DictReader(io.StringIO(self.gap(*options, "--method", "fap", "--csv"))))
        found = [(row["class"], row["runs (table)"], row["runs"]) for row in rows]
        self.assertEqual(
            found, [("-1", "y", "1"), ("", "", "1"), ("hard", "x", "1"), ("hard", "z", "1")]
        )

    def test_runs_keep_their_own_columns_and_are_grouped_by_them(self):
        order = " ".join(self.alone("n8/1.csv")["sequence"])
        rows = [f"n8/1,mine,{order},{size},a" for size in (10, 9, 10)]
        table = self.saved("\n".join(["file,method,sequence,tenure,class", *rows]))
        study = self.study("--table", table, "--method", "fap", "--group-by", "tenure,class")
        own = [each["columns"] for each in study["runs"] if each["file"] == "n8/1.csv"]
        self.assertEqual([each["tenure"] for each in own], ["10", "9", "10", ""])
        self.assertEqual(study["files"][2]["columns"], {"tenure": "", "class": "a"})
        counts = [
            (*each["group"].values(), each["method"], each["runs"]) for each in study["groups"]
        ]
        expected = [
            ("9", "a", "mine", 1),
            ("10", "a", "mine", 2),
            ("", "", "fap", 3),
            ("", "a", "fap", 1),
        ]
        self.assertEqual(counts, expected)


class FolderTest(DesignTest):
    OPTIONS = ("--method", "fap,n-sa", "--seeds", "2", "--folder", "kept")

    def journals(self):
        return sorted((self.home / "kept").glob("*.json"))

    def assert_certified(self, study):
        for file in study["files"]:
            done = run("verify", file["file"], file["certificate"], cwd=self.home)
            self.assertEqual(done.returncode, 0, done.stderr)
            self.assertIn(str(file["lower_bound"]), done.stdout)

    def test_a_finished_study_comes_back_as_it_was_and_can_be_checked(self):
        first = self.study(*self.OPTIONS)
        self.assertEqual(self.study(*self.OPTIONS), first)
        self.assert_certified(first)
        self.assertEqual(len({file["certificate"] for file in first["files"]}), 4)
        again = self.study("--table", "kept/study-runs.csv")
        self.assertEqual([r["value"] for r in again["runs"]], [r["value"] for r in first["runs"]])
        with (self.home / "kept" / "study-files.csv").open() as file:
            orders = [row["sequence"].split() for row in csv.DictReader(file)]
        self.assertEqual(orders, [file["sequence"] for file in first["files"]])

    def test_names_that_need_quotes_come_back_from_the_table_of_runs(self):
        (self.home / "odd.csv").write_text('job,m1,assembly\n"a, b",1,2\n=c d,3,1\n-1,2,2\n')
        first = self.study(*self.OPTIONS, files=["odd.csv"])
        again = self.study("--table", "kept/study-runs.csv", files=["odd.csv"])
        self.assertEqual(again["runs"][0]["sequence"], first["runs"][0]["sequence"])

    def test_only_new_runs_and_changed_files_are_run(self):
        first = self.study(*self.OPTIONS)["runs"]
        self.instance("n8/2.csv", "--jobs", 8, "--seed", 9)
        later = self.study(*self.OPTIONS, "--seeds", "3", "--method", "hedd,n-sa,n-sa:cooling=0.5")
        kept = [each for each in first if each in later["runs"]]
        self.assertEqual(kept, [each for each in first[:9] if each["method"] == "n-sa"])
        self.assertEqual((len(later["runs"]), len(self.journals())), (28, 5))
        self.assert_certified(later)

    def test_a_limit_counts_all_of_a_search_and_a_higher_one_goes_on(self):
        files = [self.instance("hard.csv", "--family", "framinan", "--jobs", 70, "--machines", 8)]
        for limit, lower, higher in (
            ("--node-limit", "5000", "20000"),
            ("--time-limit", "0.2", "0.6"),
        ):
            options = ("--method", "s1", "--folder", limit.strip("-"), limit)
            first = self.study(*options, lower, files=files)
            self.assertEqual(first["files"][0]["stopped_by"], limit.strip("-"))
            other = run("gap", *files, *options, higher, "--without=memo", cwd=self.home)
            self.assertIn("cannot use the checkpoint", other.stderr)
            self.assertEqual(self.study(*options, lower, files=files), first)
            self.assert_certified(first)
            before, after = first["files"][0], self.study(*options, higher, files=files)["files"][0]
            self.assertGreater(after["seconds"], before["seconds"])
            self.assertGreaterEqual(after["lower_bound"], before["lower_bound"])
            self.assertLessEqual(after["value"], before["value"])

    def test_a_killed_study_keeps_its_runs_and_admits_the_lost_time(self):
        hard = self.instance("hard.csv", "--family", "framinan", "--jobs", 90, "--machines", 8)
        files = [str(self.home / name) for name in (self.files[0], hard)]
        options = ("--method", "n-sa", "--folder", str(self.home / "kept"))
        process = self.start("gap", *files, *options)
        while not list((self.home / "kept").glob("hard-*.checkpoint")):
            time.sleep(0.01)
        process.send_signal(signal.SIGKILL)
        process.communicate()
        self.assertEqual(list((self.home / "kept").glob("*.csv")), [])
        saved = [next(iter(json.loads(p.read_text())["runs"].values())) for p in self.journals()]
        study = self.study(*options, "--node-limit", "100", files=files)
        for each, before in zip(study["runs"], saved, strict=True):
            self.assertAlmostEqual(float(each["seconds"]), before["seconds"], places=12)
        self.assertEqual([file["seconds"] is None for file in study["files"]], [False, True])

    def test_other_problems_resume_too(self):
        files = [
            shutil.copy(EXAMPLES / name, self.home) for name in ("bakery-oven.csv", "pump-shop.csv")
        ]
        files.append(self.instance("late.csv", "--jobs", 6, "--release-range", 0.5))
        options = ("--folder", "kept", "--method", "ils")
        first = self.study(*options, files=files)
        self.assertEqual(self.study(*options, files=files), first)
        self.assertEqual([bool(each["sequence"]) for each in first["runs"]], [True, False, False])
        self.assert_certified(first)

    def test_a_journal_is_not_believed_against_its_orders_and_a_damaged_one_is_named(self):
        first = self.study(*self.OPTIONS)
        path = self.journals()[0]
        journal = json.loads(path.read_text())
        for each in journal["runs"].values():
            each.update(cost=1, value="1")
        path.write_text(json.dumps(journal))
        self.assertEqual(
            without_seconds(self.study(*self.OPTIONS)["runs"]), without_seconds(first["runs"])
        )
        path.write_text("{")
        done = run("gap", *self.files, *self.OPTIONS, cwd=self.home)
        self.assertEqual((done.returncode, path.read_text()), (2, "{"))
        self.assertIn(f"{path.name} is damaged", done.stderr)

    def test_a_folder_of_the_first_version_is_read(self):
        shutil.copytree(FIXTURES / "study-1", self.home / "kept")
        saved = json.loads(self.journals()[0].read_text())
        study = self.study(*self.OPTIONS, files=[str(Path(EXAMPLES, "fire-engines.csv"))])
        self.assertAlmostEqual(float(study["files"][0]["seconds"]), saved["seconds"], places=12)
        for each, before in zip(study["runs"], saved["runs"].values(), strict=True):
            self.assertAlmostEqual(float(each["seconds"]), before["seconds"], places=12)
