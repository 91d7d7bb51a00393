"""Shops with stations, changeovers, downtime, precedence and routes, as a user meets them."""

import csv
import datetime
import random
import zipfile

from program import EXAMPLES, TWO_JOBS, PlantTest, parse, run

TRAILERS = (EXAMPLES / "trailers/orders.csv", "--shop", EXAMPLES / "trailers/bays.shop")
WEEK = ("--plan-start", "2027-01-04T08:00", "--working-hours", "Mon-Fri 08:00-16:00")
CALENDAR = ("--lateness", "calendar")


class Example(PlantTest):
    def test_nothing_is_worked_in_the_outage(self):
        answer = parse(run("solve", *TRAILERS, "--json").stdout)
        self.assertEqual(answer["status"], "optimal")
        self.assertNotIn("same_order", answer)
        rows = csv.DictReader(TRAILERS[0].read_text().splitlines())
        hours = {row["job"]: int(row["assembly (h)"]) for row in rows}
        bays = [entry for entry in answer["schedule"] if entry["machine"] == "assembly"]
        self.assertEqual({entry["station"] for entry in bays}, {1, 2})
        for entry in bays:
            paused = max(0, min(entry["end"], 24) - max(entry["start"], 16))
            worked = entry["end"] - entry["start"] - (paused if entry["station"] == 2 else 0)
            self.assertEqual(worked, hours[entry["job"]])

    def test_every_output_names_the_stations(self):
        folder = self.folder()
        run("solve", *TRAILERS, "--gantt", folder / "a.svg", "--schedule", folder / "a.xlsx")
        self.assertIn("assembly #2", (folder / "a.svg").read_text())
        with zipfile.ZipFile(folder / "a.xlsx") as book:
            self.assertTrue(any(b"Station" in book.read(name) for name in book.namelist()))
        self.assertIn(",station", run("solve", *TRAILERS, "--schedule", "-").stdout)

    def test_its_sequence_costs_the_optimum_again(self):
        best = parse(run("solve", *TRAILERS, "--json").stdout)
        order = ",".join(best["sequence"])
        rated = parse(run("gap", *TRAILERS, "--json", "--sequence", order).stdout)["results"]
        costs = {each["method"]: each["value"] for each in rated}
        self.assertEqual(costs["sequence-1"], best["value"])
        self.assertGreaterEqual(costs["ils"], best["value"])

    def test_certificates_hold_for_this_shop_only(self):
        for objective in ("weighted-tardiness", "completion", "makespan", "late-jobs"):
            proof = self.folder() / "proof.cert"
            for _ in range(2):
                run("solve", *TRAILERS, "--objective", objective, "--certificate", proof)
                self.assertIn("optimal at", run("verify", *TRAILERS, proof).stdout)
            self.assertEqual(run("verify", *TRAILERS, proof, "--count", "assembly=3").returncode, 1)

    def test_a_checkpoint_resumes_in_the_same_shop_only(self):
        saved = ("--checkpoint", self.folder() / "saved", "--json")
        run("solve", *TRAILERS, *saved, "--gap", "50")
        self.assertEqual(parse(run("solve", *TRAILERS, *saved).stdout)["status"], "optimal")
        self.assertEqual(run("solve", *TRAILERS, *saved, "--count", "assembly=3").returncode, 2)


class Refusals(PlantTest):
    def test_the_result_says_if_it_rests_on_one_order(self):
        for sheet, options in [
            (TWO_JOBS, ("--route", "m1,m2")),
            (TWO_JOBS, ("--count", "m1=2")),
            ("job,m1,assembly,release\na,1,1,2\nb,1,1,0\n", ()),
            ("job,m1,assembly,m1_release\na,1,1,2\nb,1,1,0\n", ()),
            ("job,m1,assembly,m1_wait\na,1,1,2\nb,1,1,0\n", ()),
        ]:
            self.assertNotIn("same_order", self.solved(sheet, *options))
            self.assertTrue(self.solved(sheet, *options, "--same-order")["same_order"])
            self.assertIn(
                "one order", run("solve", "-", *options, "--same-order", stdin=sheet).stdout
            )

    def test_published_methods_name_what_they_cannot_honour(self):
        for method in ("lee", "fap", "vls"):
            self.assert_refused(
                "--count", "solve", "-", "--count", "assembly=2", "--method", method
            )

    def test_faulty_precedence(self):
        sheet = "job,assembly,after\na,1,{}\nb,2,a\n"
        self.assert_refused('no job "c"', "solve", "-", stdin=sheet.format("c"))
        self.assertEqual(run("solve", "-", stdin=sheet.format("b")).returncode, 2)
        self.assert_refused(
            "must come after", "solve", "-", "--start", "b,a", stdin=sheet.format("")
        )

    def test_faulty_options(self):
        for options in (
            ("--count", "paint=2"),
            ("--count", "assembly=0"),
            ("--down", "assembly#2=1..2"),
            ("--down", "m1=5..2"),
            ("--route", "m1,m2,m1", "--same-order"),
            ("--hours", "m1=Mon-Fri 08:00-12:00"),
        ):
            self.assert_refused(options[0], "solve", "-", *options)

    def test_unknown_columns_get_proposals(self):
        for heading, cells, advice in [
            ("Predecessor", ("", "a"), "must be finished before"),
            ("Release date", (0, 3), "release=HEADING"),
            ("Drying", (2, 3), "_wait=HEADING"),
            ("Packing", (2, 3), "--route assembly,HEADING"),
        ]:
            sheet = f"job,m1,assembly,{heading}\na,1,2,{cells[0]}\nb,2,1,{cells[1]}\n"
            self.assert_refused(advice, "solve", "-", stdin=sheet)


class Reading(PlantTest):
    COLOURS = "job,assembly,setup_family\na,1,red\nb,1,white\nc,1,red\n"

    def test_a_list_and_a_matrix_either_way_round_agree(self):
        for table in (
            "machine,from,to,time\nassembly,red,white,5\nassembly,white,red,2\n",
            ",red,white\nred,0,5\nwhite,2,0\n",
            "to/from,red,white\nred,0,2\nwhite,5,0\n",
        ):
            options = ("--changeovers", self.saved(table), "--objective", "makespan")
            answer = self.solved(self.COLOURS, *options)
            self.assertEqual((answer["value"], answer["sequence"][0]), (5, "b"))

    def test_a_shop_file_keeps_what_each_column_meant(self):
        sheet = self.saved(
            "job,m1,m2,assembly,m1_release,m1_wait,m2_family,m2_setup,after,assembly_wait\n"
            "a,1,9,1,5,2,x,3,,1\nb,1,1,1,0,0,x,3,a,2\n"
        )
        drafted = parse(self.solve_after_init(sheet, "same-order = yes").stdout)
        self.assertEqual(drafted["finishes"], [14, 17])

    def test_rows_of_operations_take_work_after_the_assembly(self):
        sheet = "job,machine,duration\na,saw,2\na,bench,3\na,test,4\nb,saw,1\nb,bench,1\nb,test,1\n"
        self.assert_refused("--route", "solve", "-", "--assembly", "bench", stdin=sheet)
        options = ("--assembly", "bench", "--route", "bench,test", "--same-order")
        self.assertEqual(self.solved(sheet, *options)["finishes"], [3, 10])


class Hours(PlantTest):
    def test_a_machine_keeps_its_own_hours(self):
        hours = ("--hours", "assembly=Mon-Fri 08:00-10:00")
        answer = self.solved("job,m1 (h),assembly (h)\na,1,12\n", *WEEK, *hours)
        self.assertEqual(answer["schedule"][-1]["ends_at"], "2027-01-12T09:00")

    def test_calendar_lateness_counts_the_weekend_unless_it_is_worked(self):
        sheet = "job,assembly (h),due\na,42,2027-01-08T16:00\n"
        self.assertEqual(self.solved(sheet, *WEEK)["value"], 2)
        self.assertEqual(self.solved(sheet, *WEEK, *CALENDAR)["value"], 66)
        saturday = ("--overtime", "2027-01-09T08:00..2027-01-09T12:00")
        self.assertEqual(self.solved(sheet, *WEEK, *CALENDAR, *saturday)["value"], 18)

    def test_a_forged_start_cannot_make_a_cost_overflow(self):
        sheet = self.saved(f"weight,due,assembly\n{6 * 10**15},0,1\n1,0,1\n")
        hours = ("--unit", "hours", *WEEK[:3], "Mon 08:00-09:00", *CALENDAR)
        proof = self.folder() / "proof.cert"
        run("solve", sheet, *hours, "--certificate", proof)
        head = proof.read_text().splitlines()[:3]
        proof.write_text(
            "\n".join([*head, "schedule 1 1 0 0 150 0 0", "bound 0 prices 0 0 0 end\n"])
        )
        self.assertIn(
            "a start is malformed or out of range", run("verify", sheet, proof, *hours).stderr
        )

    def test_more_capacity_never_raises_the_cost_by_the_calendar(self):
        chance = random.Random(1)

        def moment(hours):
            later = datetime.datetime(2027, 1, 4, 8) + datetime.timedelta(hours=hours)
            return later.isoformat(timespec="minutes")

        gains = 0
        for _ in range(12):
            sheet = "m1 (h),assembly (h),assembly_wait (h),due\n" + "".join(
                f"{chance.randint(1, 9)},{chance.randint(1, 12)},{chance.choice([0, 0, 5])},"
                f"{moment(chance.randint(0, 150))}\n"
                for _ in range(6)
            )
            options = [*WEEK, *CALENDAR, "--hours", "m1=Mon-Fri 08:00-12:00"]
            costs = [self.solved(sheet, *options)["value"]]
            for owner in ("", "m1=", "assembly="):
                start = chance.randint(0, 170)
                options += ["--overtime", f"{owner}{moment(start)}..{moment(start + 6)}"]
                costs.append(self.solved(sheet, *options)["value"])
            costs.append(self.solved(sheet, *options, "--count", "assembly=2")["value"])
            self.assertEqual(costs, sorted(costs, reverse=True), options)
            gains += costs[-1] < costs[0]
        self.assertGreater(gains, 6)


class Instances(PlantTest):
    def test_generated_features_reach_the_solver_and_leave_the_times_alone(self):
        folder = self.folder()
        plain = ("--jobs", "7", "--machines", "2")
        extras = [
            "--stations",
            "2",
            "--setup-families",
            "3",
            "--outages",
            "2",
            "--precedence",
            "0.5",
            "--release-range",
            "0.3",
            "--wait-ratio",
            "1",
            "--flow",
        ]
        for part in ("jobs", "shop", "changeovers"):
            text = run("generate", *plain, *extras, "--part", part).stdout
            (folder / f"{part}.csv").write_text(text)
        answer = self.solved((folder / "jobs.csv").read_text(), "--shop", folder / "shop.csv")
        self.assertEqual((answer["status"], answer["same_order"]), ("optimal", True))
        rich = csv.DictReader((folder / "jobs.csv").read_text().splitlines())
        for row, usual in zip(
            rich, csv.DictReader(run("generate", *plain).stdout.splitlines()), strict=True
        ):
            self.assertEqual(
                (row["m2"], int(row["assembly"])), (usual["m2"], 2 * int(usual["assembly"]))
            )
        self.assertIn("--part shop", run("generate", "--stations", "2").stderr)

    def converted(self, name, text, *options):
        source = self.saved(text, name)
        done = run("convert", source, "--output", source.parent, *options)
        self.assertEqual(done.returncode, 0, done.stderr)
        return self.solved(
            source.with_suffix(".csv").read_text(), "--shop", source.with_suffix(".shop")
        )

    def test_parallel_machines(self):
        text = "4\n5 6 7 8\n1 2 1 2\n5 6 11 12\n"
        self.assertEqual(self.converted("wt4-2m-1.txt", text)["value"], 4)
        self.assertEqual(self.converted("other.txt", text, "--stations", "4")["value"], 0)
        self.assert_refused("--stations", "convert", "-", stdin=text)
        self.assert_refused("--output", "convert", "-", "--stations", "2", stdin=text)

    def test_flow_shops(self):
        self.assertEqual(self.converted("ta.txt", "3\n2\n4 1\n2 5\n3 3\n")["value"], 27)
        self.assertEqual(self.converted("square.txt", "3\n3\n4 1 1\n2 5 1\n3 3 1\n")["value"], 30)

    def test_changeovers(self):
        text = (
            "Problem Instance: 9\nProblem Size: 2\nTau: 0.6\nProcess Times:\n3\n4\nWeights:\n1\n2\n"
            "Duedates:\n0\n0\nSetup Times:\n-1 0 1\n-1 1 9\n0 1 2\n1 0 0\n"
            "End Problem Specification\n"
        )
        self.assertEqual(self.converted("two.instance", text)["value"], 24)
        self.assert_refused("two of the jobs", "convert", "-", stdin=text.replace("1 0 0", "1 2 0"))
        self.assert_refused("kitbound convert", "solve", "-", stdin=text)
