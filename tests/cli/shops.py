"""Small random shops of every kind, with a model of them that shares nothing with the program.

Times are whole hours, and the shops work around the clock.
"""

import random
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta

MONDAY = datetime.fromisoformat("2027-01-04T00:00")
KINDS = ("two stages", "one order", "routes", "job shop", "just in time", "single machine")
REGULAR_KINDS = KINDS[:4]
OBJECTIVES = ("weighted-tardiness", "weighted-late-jobs", "max-lateness", "makespan", "completion")


def date(hours):
    return (MONDAY + timedelta(hours=hours)).isoformat(timespec="minutes")


@dataclass(frozen=True)
class Step:
    name: str
    job: str
    machine: str
    time: int
    setup: int = 0
    family: str = ""
    release: int = 0
    wait: int = 0
    earliness: int = 0
    parent: tuple[str, str] | None = None
    after: str = ""

    @property
    def key(self):
        return (self.name, self.machine)


@dataclass
class Shop:
    """Each step comes after its parts, and after the job that it follows."""

    kind: str
    objective: str
    steps: list[Step] = field(default_factory=list)
    due: dict[str, int] = field(default_factory=dict)
    weight: dict[str, int] = field(default_factory=dict)
    stations: dict[str, int] = field(default_factory=dict)
    down: dict[tuple[str, int], tuple[int, int]] = field(default_factory=dict)
    changeovers: dict[tuple[str, str, str], int] = field(default_factory=dict)
    is_same_order: bool = False

    def without(self, *jobs):
        steps = [
            replace(step, after="" if step.after in jobs else step.after)
            for step in self.steps
            if step.job not in jobs
        ]
        due = {job: due for job, due in self.due.items() if job not in jobs}
        return replace(self, steps=steps, due=due)

    def setup(self, last, step):
        pair = (step.machine, (last.family or last.name) if last else "", step.family or step.name)
        return self.changeovers.get(pair, 0 if pair[1] == pair[2] else step.setup)

    def after_working(self, place, time, work):
        begin, end = self.down.get(place, (0, 0))
        while work > 0:
            work -= not begin <= time < end
            time += 1
        return time

    def finishes(self, ends):
        return {step.job: ends[step.key] + step.wait for step in self.steps if not step.parent}

    def ready(self, step, ends):
        """None until all that the step waits for has an end."""
        needed = [
            other
            for other in self.steps
            if other.parent == step.key or (other.job == step.after and not other.parent)
        ]
        if any(other.key not in ends for other in needed):
            return None
        return max([step.release] + [ends[other.key] + other.wait for other in needed])

    def check(self, times):
        """`times` has each step's station and start. Returns the ends, if it can be worked."""
        ends = {}
        lasts = {}
        for step in sorted(self.steps, key=lambda step: times[step.key][1]):
            station, start = times[step.key]
            place = (step.machine, station)
            last = lasts.get(place)
            free = self.after_working(place, ends[last.key] if last else 0, self.setup(last, step))
            ready = self.ready(step, ends)
            assert ready is not None and start >= max(free, ready), f"{step} starts too soon"
            assert 1 <= station <= self.stations.get(step.machine, 1)
            ends[step.key] = self.after_working(place, start, step.time)
            lasts[place] = step
        return ends

    def keeps_order(self, times, sequence):
        starts = {}
        for job in sequence:
            for step in self.steps:
                if step.job == job:
                    starts.setdefault(step.machine, []).append(times[step.key][1])
        return all(own == sorted(own) for own in starts.values())

    def cost(self, times, ends, jobs=None):
        finishes = {job: at for job, at in self.finishes(ends).items() if job in (jobs or self.due)}
        late = {job: finish - self.due[job] for job, finish in finishes.items()}
        waiting = sum(
            step.earliness
            * max(
                (times[step.parent][1] if step.parent else self.due[step.job])
                - ends[step.key]
                - step.wait,
                0,
            )
            for step in self.steps
        )
        return {
            "weighted-late-jobs": sum(self.weight[job] * (late[job] > 0) for job in late),
            "max-lateness": max(late.values()),
            "makespan": max(finishes.values()),
            "completion": sum(finishes.values()),
        }.get(self.objective, waiting + sum(self.weight[job] * max(late[job], 0) for job in late))

    def all_plans(self, fixed=None, now=0):
        """Yields the times and ends of every plan in which nothing waits on purpose.

        The steps in `fixed` keep their times, and come first on their stations.
        """
        times = dict(fixed or {})
        ends = {}
        lasts = {}
        for step in sorted(self.steps, key=lambda step: times.get(step.key, (0, 0))[1]):
            if step.key in times:
                place = (step.machine, times[step.key][0])
                ends[step.key] = self.after_working(place, times[step.key][1], step.time)
                lasts[place] = step
        yield from self._go_on(times, ends, lasts, now, 0)

    def _go_on(self, times, ends, lasts, now, last_start):
        if len(times) == len(self.steps):
            yield times, ends
        for step in self.steps:
            ready = None if step.key in times else self.ready(step, ends)
            for station in range(self.stations.get(step.machine, 1) if ready is not None else 0):
                place = (step.machine, station + 1)
                last = lasts.get(place)
                free = max(ends[last.key] if last else 0, now)
                start = max(ready, self.after_working(place, free, self.setup(last, step)))
                if start >= last_start:
                    yield from self._go_on(
                        times | {step.key: (station + 1, start)},
                        ends | {step.key: self.after_working(place, start, step.time)},
                        lasts | {place: step},
                        now,
                        start,
                    )

    def _order_row(self, job):
        steps = {step.machine: step for step in self.steps if step.job == job}
        row = {"job": job, "due": date(self.due[job]), "weight": self.weight[job]}
        for machine in ("m1", "m2", "assembly"):
            step = steps.get(machine, Step(job, job, machine, 0))
            row |= {machine: step.time, f"{machine}_setup": step.setup}
            if self.kind != "two stages":
                row |= {f"{machine}_wait": step.wait, f"{machine}_family": step.family}
        row["parts_ready"] = date(steps["assembly"].release)
        return row if self.kind == "two stages" else row | {"after": steps["assembly"].after}

    def _operation_row(self, step):
        row = {"job" if self.kind == "single machine" else "operation": step.name}
        row |= {"duration": step.time, "due": "" if step.parent else date(self.due[step.job])}
        rate = "" if step.parent else self.weight[step.job]
        if self.kind != "single machine":
            row |= {"machine": step.machine, "parent": step.parent[0] if step.parent else ""}
        if self.kind != "job shop":
            return row | {"earliness": step.earliness, "tardiness": rate}
        row |= {"setup": step.setup, "setup_family": step.family, "wait": step.wait}
        return row | {"weight": rate, "release": date(step.release)}

    def arguments(self, folder, now=0):
        """Writes the files, and returns the sheet and the options for a plan that starts then."""
        if self.kind in KINDS[:3]:
            rows = [self._order_row(job) for job in self.due]
        else:
            rows = [self._operation_row(step) for step in self.steps]
        sheet = folder / "jobs.csv"
        lines = [rows[0], *(row.values() for row in rows)]
        sheet.write_text("".join(",".join(map(str, line)) + "\n" for line in lines))
        options = [f"--plan-start={date(now)}", "--unit=hours", f"--objective={self.objective}"]
        options += ["--method=exact", "--threads=1", "--json", "--accept=" + ",".join(rows[0])]
        machines = {step.machine for step in self.steps}
        options += [f"--count={k}={n}" for k, n in self.stations.items() if k in machines]
        options += [
            f"--down={machine}#{station}={date(begin)}..{date(end)}"
            for (machine, station), (begin, end) in self.down.items()
            if machine in machines
        ]
        changeovers = [(*key, time) for key, time in self.changeovers.items() if key[0] in machines]
        if changeovers:
            table = folder / "changeovers.csv"
            lines = [("machine", "from", "to", "time"), *changeovers]
            table.write_text("".join(",".join(map(str, line)) + "\n" for line in lines))
            options.append(f"--changeovers={table}")
        options += ["--route=m1,m2"] * (self.kind == "routes")
        return [sheet, *options, *["--same-order"] * self.is_same_order]


def _draw_machine(shop, machine, draw):
    shop.stations[machine] = draw.choice((1, 2))
    if draw.random() < 0.4:
        begin = draw.randint(0, 10)
        shop.down[machine, 1] = (begin, begin + draw.randint(1, 4))
    for pair in ((a, b) for a in ("", "A", "B", "C") for b in "ABC"):
        if draw.random() < 0.5 and pair[0] != pair[1]:
            shop.changeovers[machine, pair[0], pair[1]] = draw.randint(0, 4)


def _draw_order(shop, job, draw):
    is_rich = shop.kind != "two stages"
    has_routes = shop.kind == "routes"
    machines = [machine for machine in ("m1", "m2") if draw.random() < 0.6] + ["assembly"]
    for machine, following in zip(machines, [*machines[1:], None], strict=True):
        is_special = has_routes or (is_rich and following is None)
        earlier = list(shop.due)[:-1]
        shop.steps.append(
            Step(
                job,
                job,
                machine,
                draw.randint(1, 5),
                setup=draw.choice((0, 0, 1, 3)),
                family=draw.choice("ABC") if is_special else "",
                release=0 if following else draw.choice((0, 0, 0, 7)),
                wait=draw.choice((0, 0, 2)) * is_special,
                parent=(job, following if has_routes else "assembly") if following else None,
                after=draw.choice(["", "", *earlier[-1:]]) if is_rich and not following else "",
            )
        )


def _draw_product(shop, job, draw):
    """What a part goes into is worth more than the part."""
    is_rich = shop.kind == "job shop"
    tree = []
    for number in range(1 if shop.kind == "single machine" else draw.randint(1, 3)):
        tree.append(
            Step(
                f"{job}-{number}" if number else job,
                job,
                "machine" if shop.kind == "single machine" else draw.choice(("m1", "m2")),
                draw.randint(1, 5),
                setup=draw.choice((0, 1, 3)) * is_rich,
                family=draw.choice("ABC") * is_rich,
                release=draw.choice((0, 0, 4)) * is_rich,
                wait=draw.choice((0, 0, 2)) * is_rich,
                earliness=0 if is_rich else draw.randint(0, 1) + 2 * (number == 0),
                parent=tree[0].key if tree else None,
            )
        )
    shop.steps += reversed(tree)


def draw_shop(seed, kinds=KINDS, most_steps=7):
    draw = random.Random(seed)
    kind = kinds[seed % len(kinds)]
    objective = draw.choice(OBJECTIVES) if kind in REGULAR_KINDS else "earliness-tardiness"
    shop = Shop(kind, objective)
    rich_machines = {"one order": ["assembly"], "routes": ["m1", "assembly"], "job shop": ["m1"]}
    for machine in rich_machines.get(kind, ()):
        _draw_machine(shop, machine, draw)
    while len(shop.steps) + 2 <= most_steps or len(shop.due) < 2:
        job = f"J{len(shop.due)}"
        shop.due[job] = draw.randint(3, 2 * most_steps)
        shop.weight[job] = draw.randint(1, 4)
        (_draw_order if kind in KINDS[:3] else _draw_product)(shop, job, draw)
    return shop


def times_in(answer, shop, key="start", now=0):
    """The station and the start of each of the shop's steps that the answer lists."""
    keys = {step.key for step in shop.steps}
    return {
        (entry["job"], entry["machine"]): (entry.get("station", 1), now + entry[key])
        for entry in answer["schedule"]
        if (entry["job"], entry["machine"]) in keys
    }
