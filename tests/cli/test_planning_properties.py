"""Latest starts, promises and new plans of random shops, against a model and exhaustive search."""

import os
from dataclasses import replace

from program import IS_SANITIZED, ProgramTest, parse, run
from shops import KINDS, REGULAR_KINDS, Step, date, draw_shop, times_in

SEEDS = int(os.environ.get("KITBOUND_SEEDS", "30" if IS_SANITIZED else "120"))


class PropertyTest(ProgramTest):
    def setUp(self):
        self.files = self.folder()
        self.previous = self.files / "previous.json"

    def answer(self, shop, *options, now=0, command="solve"):
        done = run(command, *shop.arguments(self.files, now), *options)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.text = done.stdout
        return parse(done.stdout)

    def first_plan(self, shop, *options, now=0):
        answer = self.answer(shop, *options, now=now)
        self.previous.write_text(self.text)
        return answer

    def for_each_shop(self, check, kinds=KINDS, most_steps=7):
        for seed in range(SEEDS):
            shop = draw_shop(seed, kinds, most_steps)
            with self.subTest(seed=seed, kind=shop.kind):
                check(shop, seed)


class LatestStartTest(PropertyTest):
    def test_the_latest_starts_are_a_plan_with_the_same_finishes_and_none_can_be_later(self):
        def check(shop, seed):
            shop.is_same_order = shop.kind == "routes" and seed % 4 == 0
            answer = self.answer(shop)
            finishes = {job["job"]: job["finish"] for job in answer["jobs"]}
            first = times_in(answer, shop)
            latest = times_in(answer, shop, "latest_start")

            def keeps_the_plan(times):
                def by_station(own):
                    return sorted(own, key=lambda key: (key[1], own[key]))

                try:
                    ends = shop.check(times)
                except AssertionError:
                    return False
                is_in_order = not shop.is_same_order or shop.keeps_order(times, answer["sequence"])
                is_alike = by_station(times) == by_station(first)
                return is_in_order and is_alike and shop.finishes(ends) == finishes

            self.assertTrue(keeps_the_plan(first) and keeps_the_plan(latest))
            for key, (station, start) in latest.items():
                self.assertFalse(keeps_the_plan(latest | {key: (station, start + 1)}), key)

        self.for_each_shop(check, most_steps=10)


class PromiseTest(PropertyTest):
    def test_a_promise_is_met_and_exhaustive_search_finds_none_earlier(self):
        def check(shop, seed):
            job = list(shop.due)[-1 if shop.kind in KINDS[1:3] else seed % len(shop.due)]
            answer = self.answer(shop, "--job", job, command="promise")
            limits = {own["job"]: own["limit"] for own in answer["jobs"] if own["job"] != job}
            times = times_in(answer, shop)
            ends = shop.check(times)
            finishes = shop.finishes(ends)
            self.assertEqual(finishes[job], answer["promise"])
            self.assertEqual(shop.cost(times, ends), answer["value"])
            self.assertTrue(all(finishes[other] <= limit for other, limit in limits.items()))

            plans = [(shop.finishes(ends), shop.cost(own, ends)) for own, ends in shop.all_plans()]
            harmless = [plan for plan in plans if all(plan[0][k] <= limits[k] for k in limits)]
            self.assertEqual(min(plan[0][job] for plan in harmless), answer["promise"])
            self.assertTrue(answer["promise_is_proven"])
            dates = answer["earlier_dates"]
            soonest = dates[-1]["finish"] if dates else answer["promise"]
            self.assertEqual(soonest, min(plan[0][job] for plan in plans))
            if shop.kind in REGULAR_KINDS:
                self.check_costs(job, answer, plans)
                self.check_limits(shop.without(job), limits)

        self.for_each_shop(check)

    def check_costs(self, job, answer, plans):
        for each in answer["earlier_dates"]:
            least = min(cost for finishes, cost in plans if finishes[job] <= each["finish"])
            self.assertEqual(answer["value"] + each["extra_cost"], least)
            self.assertTrue(each["hurt"] and each["is_proven"])

    def check_limits(self, others, limits):
        """The limits are those of one of the best plans without the job."""
        plans = [
            (others.cost(own, ends), others.finishes(ends)) for own, ends in others.all_plans()
        ]
        least = min(cost for cost, _ in plans)
        self.assertTrue(all(limits[job] >= due for job, due in others.due.items()))
        self.assertTrue(
            any(cost == least and all(at[k] <= limits[k] for k in at) for cost, at in plans)
        )


def with_new_priorities(shop):
    """The same work, for which another order is best."""
    return replace(shop, due=dict(zip(shop.due, reversed(shop.due.values()), strict=True)))


class ReplanningTest(PropertyTest):
    def test_frozen_work_never_moves_and_the_rest_is_optimal(self):
        def check(shop, seed):
            before = times_in(self.first_plan(shop), shop)
            until = 1 + seed % 11
            shop = with_new_priorities(shop)
            answer = self.answer(shop, "--previous", self.previous, "--freeze-until", date(until))
            times = times_in(answer, shop)
            frozen = {key: place for key, place in before.items() if place[1] < until}
            self.assertEqual({key: times[key] for key in frozen}, frozen)
            self.assertEqual(shop.cost(times, shop.check(times)), answer["value"])
            self.assertEqual(answer["status"], "optimal")
            if shop.kind in REGULAR_KINDS:
                least = min(shop.cost(*plan) for plan in shop.all_plans(frozen))
                self.assertEqual(answer["value"], least)

        self.for_each_shop(check, most_steps=8)

    def test_one_order_on_all_machines_holds_across_the_frozen_work(self):
        def check(shop, seed):
            shop.is_same_order = True
            self.first_plan(shop)
            shop = with_new_priorities(shop)
            answer = self.answer(shop, "--previous", self.previous, f"--freeze-until={seed % 9}")
            times = times_in(answer, shop)
            self.assertEqual(shop.cost(times, shop.check(times)), answer["value"])
            self.assertTrue(shop.keeps_order(times, answer["sequence"]))

        self.for_each_shop(check, KINDS[1:3], most_steps=11)

    def test_a_later_plan_goes_on_from_the_work_done_and_is_optimal(self):
        def check(shop, seed):
            shop.objective = "weighted-tardiness"
            first = self.first_plan(shop)
            before = times_in(first, shop)
            now = 1 + seed % (first["summary"]["last_finish"] - 1)
            finished = [job["job"] for job in first["jobs"] if job["finish"] <= now]
            shop = with_new_priorities(shop)
            exported = shop.without(*finished) if seed % 8 >= 4 else shop
            answer = self.answer(exported, "--previous", self.previous, now=now)
            left = [job["job"] for job in answer["jobs"]]
            self.assertCountEqual(left + finished, shop.due)

            begun = {key: place for key, place in before.items() if place[1] < now}
            times = before | times_in(answer, shop, now=now) | begun
            ends = shop.check(times)
            self.assertEqual(shop.cost(times, ends, left), answer["value"])
            listed = {(own["job"], own["machine"]): own for own in answer["schedule"]}
            self.assertEqual(set(listed), {key for key, end in ends.items() if end > now})
            self.assertTrue(all(now + own["end"] == ends[key] for key, own in listed.items()))
            fixed = {key: times[key] for key in times if "state" in listed.get(key, ["state"])}
            least = min(shop.cost(*plan, left) for plan in shop.all_plans(fixed, now))
            self.assertEqual((answer["status"], answer["value"]), ("optimal", least))

        self.for_each_shop(check, REGULAR_KINDS, most_steps=8)

    def test_a_week_that_has_gone_to_plan_moves_nothing_however_often_it_is_planned(self):
        def check(shop, seed):
            shop.objective = "weighted-tardiness" if shop.kind in REGULAR_KINDS else shop.objective
            first = self.first_plan(shop)
            ends = {(own["job"], own["machine"]): own["ends_at"] for own in first["schedule"]}
            step = 1.5 + seed % 4
            for days in range(1, min(4, int((first["summary"]["last_finish"] - 1) / step) + 1)):
                answer = self.first_plan(shop, "--previous", self.previous, now=days * step)
                self.assertEqual((answer["moved"], answer["status"]), ([], "optimal"))
                for own in answer["schedule"]:
                    self.assertEqual(own["ends_at"], ends[own["job"], own["machine"]])

        self.for_each_shop(check, most_steps=10)

    def test_a_stock_order_moves_nothing(self):
        def check(shop, _):
            shop.objective = "weighted-tardiness" if shop.kind in REGULAR_KINDS else shop.objective
            first = self.first_plan(shop)
            machine = shop.steps[-1].machine
            shop.steps.append(Step("stock", "stock", machine, 3))
            shop.due = {"stock": 500} | shop.due
            shop.weight["stock"] = 1
            answer = self.answer(shop, "--previous", self.previous)
            # A new job between two others may save a changeover.
            self.assertTrue(answer["moved"] == [] or answer["value"] < first["value"])

        self.for_each_shop(check, most_steps=10)
