"""--without, --search and --node-limit."""

import random
import re

from program import EXAMPLES, PlantTest, parse, run

LEES = ["lb1", "lb2", "lb3", *(f"property-{number}" for number in range(2, 10))]


def generated(*options):
    return run("generate", *map(str, options)).stdout


def switch_names():
    text = run("solve", "--help").stdout
    return re.search(r"--without .*\n((?: {20}.*\n)+)", text)[1].replace(",", " ").split()


class SwitchTest(PlantTest):
    def counters(self, sheet, *options):
        return self.solved(sheet, "--stats", "--threads", "1", *options)["statistics"]

    def test_each_counted_rule_is_switched_off_by_its_name(self):
        seen = set()
        for family in ("lee", "busy"):
            sheet = generated("--family", family, "--jobs", 8)
            rules = {key for key in self.counters(sheet) if key.startswith("pruned-by-")}
            for key in rules - {"pruned-by-cost"}:
                left = self.counters(sheet, "--without", key.removeprefix("pruned-by-"))
                self.assertEqual(rules - set(left), {key})
            seen |= rules
        self.assertGreaterEqual(seen, {f"pruned-by-{name}" for name in [*LEES, "deadlines"]})

    def test_each_of_lees_rules_alone_saves_nodes_in_both_methods(self):
        # Properties 2, 3 and 6 need equal weights, and LB1 needs a due date common to all.
        sheets = [
            (generated("--jobs", 7, "--seed", 3), "tardiness"),
            (generated("--jobs", 7, "--seed", 4, "--machines", 1), "tardiness"),
            (generated("--jobs", 7, "--family", "framinan"), "completion"),
        ]
        others = "prices,memo,precedence,reordering,theorem-1,local-search"
        for method in (("--method", "lee"), ("--without", others)):

            def nodes(without, method=method):
                options = (*method, "--threads", "1", "--without", ",".join(without))
                return sum(
                    self.solved(sheet, "--objective", goal, *options)["nodes"]
                    for sheet, goal in sheets
                )

            without_any = nodes(LEES)
            for name in LEES:
                with self.subTest(method=method, name=name):
                    self.assertLess(nodes(set(LEES) - {name}), without_any)

    def test_properties_stands_for_all_eight_and_the_lists_add_up(self):
        options = ("--method", "lee", "--without", "properties", "--without", "lb2")
        left = {key for key in self.counters(generated("--jobs", 7), *options) if "pruned" in key}
        self.assertEqual(left, {"pruned-by-cost", "pruned-by-lb1", "pruned-by-lb3"})

    def test_a_bound_that_is_off_gives_no_bound_at_the_root(self):
        sheet = generated("--jobs", 600, "--family", "framinan")
        self.assertGreater(self.solved(sheet, "--method", "lee")["lower_bound"], 0)
        without = self.solved(sheet, "--method", "lee", "--without", "lb1,lb2,lb3")
        self.assertEqual(without["lower_bound"], 0)

    def test_the_search_goes_the_way_that_is_asked(self):
        sheet = generated("--jobs", 20, "--family", "framinan")
        counts = {way: self.counters(sheet, "--search", way) for way in ("layers", "depth-first")}
        self.assertEqual(counts["layers"]["nodes-depth-first"], 0)
        dive = counts["depth-first"]
        self.assertEqual(dive["nodes-depth-first"], dive["nodes-forward"] + dive["nodes-backward"])
        self.assertEqual(dive["nodes-beam"] + dive["nodes-tail"] + dive["last-resorts"], 0)

    def test_layers_bring_prices_forward_in_a_richer_shop(self):
        sheet = generated("--jobs", 12)
        options = ("--count", "assembly=2", "--node-limit", "1", "--search")
        early, late = (self.solved(sheet, *options, way) for way in ("layers", "auto"))
        self.assertGreater(early["lower_bound"], late["lower_bound"])

    def test_a_wish_that_cannot_be_met_is_reported(self):
        sheet = generated("--jobs", 9)
        for options, words in (
            (("--search", "layers", "--method", "lee"), "has gone depth-first"),
            (("--search", "layers", "--without", "prices"), "has gone depth-first"),
            (("--without", "memo", "--objective", "late-jobs"), "this search keeps them"),
        ):
            self.assertIn(words, run("solve", "-", *options, stdin=sheet).stderr)
        self.assertEqual(run("solve", "-", "--search", "layers", stdin=sheet).stderr, "")
        self.assert_refused("did you mean prices", "solve", "-", "--without", "price")
        self.assert_refused("needs an exact", "solve", "-", "--without", "lb1", "--method", "fap")

    def test_any_mix_gives_the_same_optimum_and_a_certificate_that_holds(self):
        draw = random.Random(1)
        names = switch_names()
        proof = self.folder() / "proof.cert"
        problems = [
            ("--family", "lee"),
            ("--family", "busy"),
            ("--family", "allahverdi"),
            ("--family", "single-machine"),
            ("--family", "lee", "--wait-ratio", "0.5", "--precedence", "0.2"),
        ]
        for seed in range(40):
            path = self.saved(generated("--jobs", 7, "--seed", seed, *problems[seed % 5]))
            optimum = parse(run("solve", path, "--json", "--method", "exact").stdout)["value"]
            options = ["--without", ",".join(draw.sample(names, draw.randint(1, len(names))))]
            options += ["--search", draw.choice(["auto", "layers", "depth-first"])]
            with self.subTest(seed=seed, options=options):
                found = parse(run("solve", path, "--json", *options).stdout)
                self.assertEqual((found["status"], found["value"]), ("optimal", optimum))
                run("solve", path, "--certificate", proof, *options)
                self.assertEqual(run("verify", path, proof).returncode, 0)

    def test_a_checkpoint_goes_on_only_with_the_same_switches(self):
        options = ("solve", "-", "--checkpoint", self.folder() / "state")
        sheet = generated("--jobs", 9)
        for _ in range(2):
            self.assertEqual(run(*options, "--without", "memo", stdin=sheet).returncode, 0)
        for other in ((), ("--without", "memo,lb1"), ("--without", "memo", "--search=depth-first")):
            self.assert_refused("--search or --without", *options, *other, stdin=sheet)


class NodeLimitTest(PlantTest):
    def test_it_stops_at_the_same_point_each_time(self):
        framinan = generated("--jobs", 60, "--family", "framinan")
        for sheet, options in (
            (framinan, ()),
            (framinan, ("--method", "lee")),
            (framinan, ("--search", "depth-first")),
            (generated("--jobs", 40, "--family", "framinan", "--wait-ratio", 1), ()),
            (generated("--jobs", 60, "--family", "single-machine"), ("--method", "exact")),
        ):
            with self.subTest(options=options):
                runs = [self.solved(sheet, "--node-limit", "3000", *options) for _ in range(2)]
                for each in runs:
                    del each["seconds"]
                self.assertEqual(runs[0], runs[1])
                self.assertEqual((runs[0]["stopped_by"], runs[0]["threads"]), ("node-limit", 1))
                self.assertIn(runs[0]["nodes"], range(3000, 6000))

    def test_a_proof_within_the_limit_is_finished(self):
        found = self.solved((EXAMPLES / "fire-engines.csv").read_text(), "--node-limit", "100000")
        self.assertEqual((found["status"], found["stopped_by"]), ("optimal", "finished"))

    def test_each_resumed_run_gets_the_limit_anew(self):
        sheet = generated("--jobs", 10)
        options = (
            "--method",
            "lee",
            "--node-limit",
            "500",
            "--checkpoint",
            self.folder() / "state",
        )
        nodes = [self.solved(sheet, *options)["nodes"] for _ in range(3)]
        self.assertEqual([count // 500 for count in nodes], [1, 2, 3])
        self.assertIn("stopped at the node limit", run("solve", "-", *options, stdin=sheet).stdout)
