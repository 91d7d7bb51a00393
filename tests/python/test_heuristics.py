"""What a heuristic of one's own needs: arrays, files, and a running solve to talk to."""

import pickle
import resource

import kitbound
import numpy
import pytest
from kitbound._saving import files_for, write_all
from support import EXAMPLES, FIRE_ENGINES, command, command_json

HARD = kitbound.generate(family="framinan", jobs=100, machines=8)


def test_arrays_give_the_instance_that_their_table_gives():
    draw = numpy.random.default_rng(1)
    times, setups = draw.integers(1, 100, (2, 9, 3))
    assembly, due, weight = draw.integers(1, 100, (3, 9))
    instance = kitbound.from_arrays(
        times, assembly, due=due, weight=weight / 4, component_setup=setups, assembly_setup=due
    )
    columns = instance.columns
    assert instance.jobs == [str(number) for number in range(1, 10)]
    assert (columns["m2"], columns["m3_setup"]) == (list(times[:, 1]), list(setups[:, 2]))
    assert (columns["assembly_setup"], columns["weight"]) == (list(due), list(weight / 4))
    ends, free = numpy.cumsum(times + setups, axis=0).max(axis=1), 0
    cost = 0
    for job in range(9):
        free = max(free + due[job], ends[job]) + assembly[job]
        cost += weight[job] / 4 * max(0, free - due[job])
    assert kitbound.evaluate(instance, range(9), by_index=True) == cost


def test_arrays_take_names_and_machines_and_refuse_a_wrong_shape():
    instance = kitbound.from_arrays([[1], [2]], [3, 4], job=["a", "b"], count={"assembly": 2})
    assert kitbound.evaluate(instance, ["a", "b"]) == 4 + 7
    for components in (numpy.ones((3, 2)), numpy.ones(2), [[1, 2], [3]]):
        with pytest.raises(kitbound.InputError, match="a row for each of the 2 jobs"):
            kitbound.from_arrays(components, [3, 4])


@pytest.mark.parametrize(
    ("make", "name", "count"),
    [
        (lambda: kitbound.generate(jobs=7), "a.csv", 1),
        (lambda: kitbound.from_arrays([[1.5], [2]], [3, 4], job=["a,b", "ü"]), "a.csv", 1),
        (lambda: kitbound.generate(jobs=7, stations=2, setup_families=3), "a.csv", 3),
        (
            lambda: kitbound.load(
                EXAMPLES / "trailers/orders.csv",
                shop=EXAMPLES / "trailers/bays.shop",
                count={"assembly": 3},
                objective="makespan",
                quiet=True,
            ),
            "a.csv",
            3,
        ),
        (
            lambda: kitbound.load(
                EXAMPLES / "order-book.xlsx", shop=EXAMPLES / "order-book.shop", quiet=True
            ),
            "a.xlsx",
            2,
        ),
    ],
)
def test_a_saved_instance_is_solved_alike_by_the_command(tmp_path, make, name, count):
    instance = make()
    sheet, *others = instance.save(tmp_path / name)
    assert sorted([sheet, *others]) == sorted(tmp_path.iterdir())
    assert len(others) + 1 == count
    assert instance.save(sheet) == [sheet, *others]
    shop = ["--shop", others[0]] if others else []
    alike = command_json("solve", sheet, "--threads=1", *shop)
    found = kitbound.solve(instance, threads=1)
    assert [alike[key] for key in ("objective", "value", "sequence", "nodes")] == [
        found.objective,
        found.value,
        found.sequence,
        found.nodes,
    ]


def test_export_gives_the_commands_model():
    model = kitbound.export(FIRE_ENGINES, objective="tardiness")
    assert model == command("export", FIRE_ENGINES, "--objective=tardiness")
    assert model != kitbound.export(FIRE_ENGINES)


def test_saving_replaces_no_file_that_was_not_named(tmp_path):
    (tmp_path / "a.shop").write_text("# mine")
    instance = kitbound.generate(jobs=4, stations=2)
    with pytest.raises(FileExistsError):
        instance.save(tmp_path / "a.csv")
    with pytest.raises(kitbound.OptionError, match=r"ends in \.csv"):
        instance.save(tmp_path / "b.xlsx")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["# mine"]


def test_a_save_that_fails_leaves_the_earlier_file_whole(tmp_path):
    path = tmp_path / "a.csv"
    kitbound.generate(jobs=4).save(path)
    earlier = path.read_bytes()
    larger = kitbound.generate(jobs=400)
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (1000, limits[1]))
    try:
        with pytest.raises(OSError, match="too large"):
            write_all(files_for(larger._recipe[0], [], [], path), tmp_path)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert [each.read_bytes() for each in tmp_path.iterdir()] == [earlier]


@pytest.mark.parametrize("line_break", ["\r", "\n", "\r\n"])
def test_a_cell_of_a_table_of_sequences_may_hold_a_line_break(line_break):
    instance = kitbound.generate(jobs=3, name="x")
    row = {"method": "mine", "file": "x", "sequence": "J1 J2 J3", "remark": f"a{line_break}b"}
    assert kitbound.gap([instance], table=[row]).runs[0]["remark"].split() == ["a", "b"]


def test_methods_are_those_of_the_command():
    listed = command("methods")
    rows = kitbound.methods()
    assert [row["method"] for row in rows] == [
        line.split()[0] for line in listed.splitlines()[1:] if not line.startswith(" ")
    ]
    for row in rows:
        for name, value in row["parameters"].items():
            assert f" {name}={value:.15g} " in listed
    assert {row["kind"] for row in rows} == {"exact", "constructive", "metaheuristic"}


def test_progress_has_the_best_order_and_ends_with_the_result():
    points = []
    result = kitbound.solve(HARD, time_limit=0.2, threads=1, progress=points.append)
    *earlier, last = points
    assert earlier
    assert [now.is_final for now in points] == [False] * len(earlier) + [True]
    assert all(kitbound.evaluate(HARD, now.sequence) == now.value for now in points if now.value)
    assert (last.sequence, last.file) == (result.sequence, HARD.name)
    assert last[:4] == (result.value, result.lower_bound, pytest.approx(result.gap), result.nodes)
    assert pickle.loads(pickle.dumps(last)).sequence == last.sequence
    with pytest.raises(kitbound.OptionError, match="only while"):
        last.offer(result.sequence)


def test_each_file_of_a_study_has_a_final_point():
    instances = [kitbound.generate(jobs=5, seed=seed) for seed in (1, 2)]
    points = []
    study = kitbound.gap(instances, method="fap", progress=points.append)
    finals = [(now.file, now.value) for now in points if now.is_final]
    assert finals == [(row["file"], row["value"]) for row in study.files]


@pytest.mark.parametrize("by_index", [False, True])
def test_the_solve_keeps_a_better_order_and_not_a_worse(by_index):
    good = kitbound.solve(HARD, node_limit=2000)
    order = numpy.array([HARD.jobs.index(job) if by_index else job for job in good.sequence])
    values = []

    def offer(now):
        values.append(now.value)
        now.offer(order[::-1], by_index=by_index)
        if len(values) == 2:
            now.offer(order, by_index=by_index)
        return len(values) == 4

    result = kitbound.solve(HARD, method="lee", threads=2, progress=offer)
    assert values[1] > good.value >= values[2] >= result.value


def test_an_offer_that_is_no_order_raises_and_keeps_the_result():
    with pytest.raises(kitbound.OptionError, match="leaves out") as stop:
        kitbound.solve(HARD, progress=lambda now: now.offer(HARD.jobs[1:]))
    assert stop.value.result.value is not None
    single = kitbound.generate(family="single-machine", jobs=200)
    with pytest.raises(kitbound.OptionError, match="takes an offer"):
        kitbound.solve(single, progress=lambda now: now.offer(single.jobs))


def test_a_study_has_groups_and_the_tables_own_columns(tmp_path):
    instances = [kitbound.generate(jobs=6, seed=seed) for seed in (1, 2, 3)]
    classes = {"file": [each.name for each in instances], "tf": [0.5, 0.25, 0.5], "jobs": "abc"}
    classes["jobs"] = list(classes["jobs"])
    options = {"method": ["fap", "n-sa:repetitions=2"], "seeds": 2, "folder": tmp_path}
    study = kitbound.gap(instances, table=classes, group_by="tf", **options)
    found = study.groups.to_pandas()[["tf", "runs"]].to_numpy().tolist()
    assert found == [["0.25", 1], ["0.25", 2], ["0.5", 2], ["0.5", 4]]
    assert (study.files[1]["jobs"], study.files[1]["jobs (table)"]) == (6, "b")
    assert kitbound.gap(instances, table=classes, group_by="tf", **options) == study
    assert (tmp_path / "study-groups.csv").read_text().count("\n") == 5
    certificate = study.files[0]["certificate"]
    assert kitbound.verify(instances[0], certificate, threads=1).status == "optimal"
    with pytest.raises(kitbound.OptionError, match="threads"):
        kitbound.verify(instances[0], certificate, threads=-1)
    assert kitbound.gap(instances[0], **options).runs[0]["seconds"] == study.runs[0]["seconds"]


def test_the_switches_are_keywords():
    instance = kitbound.generate(jobs=9)
    whole = kitbound.solve(instance, method="lee", threads=1)
    options = {"without": ["properties", "lb1"], "search": "depth-first"}
    cut = kitbound.solve(instance, method="lee", node_limit=whole.nodes, **options)
    assert (whole.status, cut.stopped_by) == ("optimal", "node-limit")
