"""The makespan, lateness and late jobs, and a shop floor that is not empty."""

import csv
import re
from decimal import Decimal
from xml.etree import ElementTree

from floors import OBJECTIVES, Floor
from program import EXAMPLES, ProgramTest, parse, run

MID_WEEK = (EXAMPLES / "mid-week.csv", "--busy-until", "saw=3,assembly=2")
CLASH = "job,assembly,m1,must_finish_by\na,4,1,8\nb,1,1,\nc,4,1,8\nd,1,1,99\n"


def solve(text, *options):
    return run("solve", "-", "--json", *options, stdin=text)


class Solving(ProgramTest):
    def test_any_mix_is_proven_and_certified_in_the_files_own_units(self):
        certificate, statuses = self.folder() / "proof", set()
        for seed, goal in enumerate(OBJECTIVES * 20):
            floor = Floor(seed, goal)
            optimum = floor.optimum()
            certificate.unlink(missing_ok=True)
            done = solve(floor.text(), *floor.options(), "--certificate", certificate)
            answer = parse(done.stdout)
            statuses.add((done.returncode, answer["status"], certificate.exists()))
            self.assertEqual(answer["value"], optimum, seed)
            if optimum is not None:
                order = floor.order(answer["sequence"])
                self.assertEqual(floor.cost(order), optimum)
                self.assertEqual(answer["finishes"], list(floor.finishes(order)))
                checked = run("verify", "-", certificate, *floor.options()[2:], stdin=floor.text())
                self.assertEqual(
                    Decimal(re.search(r"optimal at (\S+)", checked.stdout)[1]), optimum
                )
        self.assertEqual(statuses, {(0, "optimal", True), (3, "infeasible", False)})

    def test_every_heuristic_is_costed_rightly_or_refuses_by_name(self):
        listed = run("gap", EXAMPLES / "fire-engines.csv", "--json", "--time-limit=600")
        methods = [entry["method"] for entry in parse(listed.stdout)["results"]]
        refusing = set()
        for seed, goal in enumerate(OBJECTIVES * 2):
            floor = Floor(seed, goal)
            optimum = floor.optimum()
            for method in [*methods, "lee"]:
                done = solve(floor.text(), *floor.options(), "--method", method)
                if done.returncode == 2:
                    self.assertIn(f"the method {method} cannot honour", done.stderr)
                    refusing.add(method)
                elif optimum is not None and (answer := parse(done.stdout))["sequence"]:
                    self.assertEqual(floor.cost(floor.order(answer["sequence"])), answer["value"])
                    self.assertLessEqual(answer["lower_bound"], optimum)
                else:
                    self.assertEqual(done.returncode, 3)
                    self.assertTrue(method != "ils" or optimum is None)
        self.assertLessEqual({"lee", "fap", "hedd"}, refusing)
        self.assertNotIn("ils", refusing)

    def test_jobs_in_conflict_are_named(self):
        for method in ("exact", "ils"):
            done = solve(CLASH, "--method", method, "--gap=50")
            answer = parse(done.stdout)
            self.assertEqual((done.returncode, answer["status"]), (3, "infeasible"))
            self.assertEqual(
                (answer["reason"], answer["conflict"]), ("deadlines-conflict", ["a", "c"])
            )
        self.assertIn("jobs a, c cannot all meet", run("solve", "-", stdin=CLASH).stdout)

    def test_the_gap_of_a_negative_lateness(self):
        text = "assembly,m1,due\n5,1,30\n1,9,20\n7,2,21\n"
        answer = parse(solve(text, "--objective=max-lateness", "--method=hedd").stdout)
        self.assertEqual(
            (answer["value"], answer["lower_bound"], answer["gap"]), (-3, -8, Decimal("0.625"))
        )

    def test_a_job_without_an_assembly_takes_no_turn(self):
        text = "job,due,assembly,m1,m2\ncabinet,60,50,10,0\ndoor,30,{},0,30\n"
        zero, dash = solve(text.format("0")), solve(text.format("-"))
        self.assertEqual([parse(done.stdout)["value"] for done in (zero, dash)], [20, 0])
        self.assertRegex(zero.stderr, "note: .*line 3.*write - ")
        self.assertEqual(dash.stderr, "")

    def test_mistakes_are_refused(self):
        for text, options, words in [
            ("assembly,due\n1,\n", [], "line 2, column 2"),
            ("assembly,due\n,1\n", [], "line 2, column 1"),
            ("assembly,assembly_setup\n-,2\n", [], "no setup"),
            ("assembly,due\n1,-\n", ["--objective=max-lateness"], "a job with a due date"),
            ("assembly\n1\n", ["--objective=late-jobs"], '"due" column'),
            ("assembly,m1\n1,1\n", ["--busy-until=m2=1"], "no such machine"),
            ("assembly,m1\n1,1\n", ["--busy-until=m1=1,M1=2"], "twice"),
            ("assembly,m1\n1,1\n", ["--busy-until=m1"], "MACHINE=TIME"),
            ("assembly,m1\n1,1\n", ["--busy-until=m1=-1"], "0 or more"),
            ("assembly,m1\n1,1\n", ["--busy-until=m1=9e18"], "too large"),
            ("duration,due,earliness\n1,1,1\n", ["--busy-until=m1=1"], "--busy-until is for"),
        ]:
            done = solve(text, *options)
            self.assertEqual((done.returncode, done.stdout), (2, ""), words)
            self.assertIn(words, done.stderr)

    def test_a_proof_or_a_checkpoint_for_another_floor_is_refused(self):
        proof, saved = self.folder() / "proof", self.folder() / "saved"
        self.assertEqual(
            run("solve", *MID_WEEK, "--certificate", proof, "--checkpoint", saved).returncode, 0
        )
        self.assertIn("other values", run("verify", MID_WEEK[0], proof).stderr)
        self.assertIn("another instance", run("solve", MID_WEEK[0], "--checkpoint", saved).stderr)

    def test_gap_lists_an_order_that_misses_a_deadline_apart(self):
        good = "kitchen,spare-doors,wardrobe,shop-counter,bookcase,desk,stock-shelves"
        bad = ",".join(reversed(good.split(",")))
        answer = parse(
            run("gap", *MID_WEEK, "--json", "--sequence", bad, "--sequence", good).stdout
        )
        self.assertEqual(
            (answer["unscheduled"], answer["results"][0]["method"]), (["sequence-1"], "sequence-2")
        )
        self.assertNotIn("hedd", [entry["method"] for entry in answer["results"]])

    def test_the_chart_and_the_table_show_the_floor(self):
        chart = ElementTree.fromstring(run("solve", *MID_WEEK, "--gantt", "-").stdout)
        classes = [element.get("class") for element in chart.iter()]
        with_key = [classes.count(name) for name in ("busy", "parts", "deadline", "due")]
        self.assertEqual(with_key, [3, 2, 2, 7])
        self.assertRegex(run("solve", *MID_WEEK).stdout, r"\nstock-shelves +\d+ +- +- +- +0\n")
        self.assertRegex(
            run("solve", *MID_WEEK, "--schedule", "-").stdout, r'"stock-shelves".*\d,,,\d+\n'
        )

    def test_tight_deadlines_keep_a_certificate_small(self):
        header, *rows = run("generate", "--jobs=30", "--machines=3").stdout.splitlines()
        loose = parse(solve("\n".join([header, *rows]), "--method=hwt").stdout)
        ends = dict(zip(loose["sequence"], loose["finishes"], strict=True))
        rows = [f"{row},{ends[row.split(',')[0]] + 20}" for row in rows]
        text = "\n".join([f"{header},must_finish_by", *rows])
        proof = self.folder() / "proof"
        answer = parse(solve(text, "--certificate", proof, "--memory-limit=64M").stdout)
        self.assertIn(
            f"optimal at {answer['value']} ", run("verify", "-", proof, stdin=text).stdout
        )

    def test_a_thousand_jobs_have_a_certified_makespan(self):
        text = run("generate", "--jobs=1000", "--machines=10").stdout
        proof = self.folder() / "proof"
        answer = parse(solve(text, "--objective=makespan", "--certificate", proof).stdout)
        self.assertIn(
            f"optimal at {answer['value']} ", run("verify", "-", proof, stdin=text).stdout
        )

    def test_a_large_floor_gets_a_plan_as_good_as_a_dispatch_rule(self):
        text = run("generate", "--family=busy", "--jobs=1000", "--due-range=0.8").stdout
        jobs = sorted(csv.DictReader(text.splitlines()), key=lambda job: int(job["due"]))
        loads, end, worst = [0] * 4, 0, 0
        while jobs:
            job = next(job for job in jobs if int(job["parts_ready"] or 0) <= end)
            jobs.remove(job)
            loads = [load + int(job[f"m{k + 1}"]) for k, load in enumerate(loads)]
            end = max(end, *loads) + int(job["assembly"])
            worst = max(worst, end - int(job["due"]))
        answer = parse(solve(text, "--objective=max-lateness", "--gap=50", "--threads=1").stdout)
        self.assertLessEqual(answer["value"], 1.02 * worst)
        self.assertEqual(answer["nodes"], 0)
