"""gap, generate, convert, the reference set and the notebook."""

import os
import pickle
import subprocess
import sys

import kitbound
import nbclient
import nbformat
import pandas
import polars
import pytest
from support import EXAMPLES, ROOT, TWO_JOBS, command

OTHER_JOBS = {**TWO_JOBS, "weight": [3, 1]}


def test_one_instance_gives_a_comparison():
    comparison = kitbound.gap(TWO_JOBS, sequence=[["a", "b"], ["b", "a"]], method=["hedd", "ils"])
    assert (comparison.status, comparison.value, comparison.sequence) == ("optimal", 2, ["b", "a"])
    excesses = comparison.results.to_pandas().set_index("method")["excess_at_most"]
    assert (excesses["sequence-1"], excesses["sequence-2"], excesses["ils"]) == (1, 0, 0)
    assert "Above optimal" in str(comparison)
    assert len(kitbound.gap(TWO_JOBS, sequence=["a", "b"], method="hedd").results) == 2


@pytest.mark.parametrize("make", [list, pandas.DataFrame, polars.DataFrame, "file"])
def test_many_instances_give_a_row_for_each_method(make, tmp_path):
    instances = [kitbound.load(TWO_JOBS, name="one"), kitbound.load(OTHER_JOBS, name="two")]
    rows = [
        {"file": name, "method": "mine", "sequence": ["a", "b"], "seconds": 1.0 / 3}
        for name in ("one", "two")
    ]
    pandas.DataFrame(rows).to_csv(tmp_path / "runs.csv")
    study = kitbound.gap(instances, table=tmp_path / "runs.csv" if make == "file" else make(rows))
    study = pickle.loads(pickle.dumps(study))
    (mine,) = study.methods
    assert (mine["method"], mine["runs"], mine["optimal"]) == ("mine", 2, 1)
    assert (mine["mean_percent_at_most"], mine["worst_percent_at_most"]) == (25, 50)
    assert mine["mean_seconds"] == pytest.approx(1 / 3)
    assert study.runs.to_polars()["value"].to_list() == [3, 1]
    assert [file["lower_bound"] for file in study.files] == [2, 1]
    assert "\nmine " in str(study)


def test_a_study_refuses_what_it_cannot_honour(tmp_path):
    with pytest.raises(kitbound.OptionError, match="no files"):
        kitbound.gap([])
    with pytest.raises(kitbound.OptionError, match="for one instance"):
        kitbound.gap([TWO_JOBS], gantt=tmp_path / "plan.svg")
    with pytest.raises(kitbound.OptionError, match="different objectives"):
        kitbound.gap([TWO_JOBS, kitbound.load(TWO_JOBS, objective="makespan")])
    with pytest.raises(kitbound.OptionError, match='line 2 of table leaves out "b"'):
        kitbound.gap(TWO_JOBS, table=[{"file": "table 1", "method": "mine", "sequence": ["a"]}])


def test_a_row_may_hold_the_instance_but_not_a_set():
    instance = kitbound.load(TWO_JOBS)
    row = {"file": instance, "method": "mine", "sequence": ("b", "a")}
    assert kitbound.gap(instance, table=[row]).methods[0]["optimal"] == 1
    for bad in {**row, "sequence": {"a", "b"}}, tuple(row.values()):
        with pytest.raises(TypeError, match=r"expected a list|must be a dict"):
            kitbound.gap(instance, table=[bad])


def test_generate_gives_the_commands_instance(tmp_path):
    path = tmp_path / "shop.csv"
    path.write_text(
        command("generate", "--family", "job-shop", "--no-lateness", "--due-range", 0.3)
    )
    instance = kitbound.generate(family="job-shop", no_lateness=True, due_range=0.1 + 0.2)
    assert (instance.problem, instance.columns) == ("job-shop", kitbound.load(path).columns)


def test_convert(tmp_path):
    path = tmp_path / "sch2.txt"
    path.write_text("1\n2\n10 1 2\n15 3 4\n")
    with pytest.raises(kitbound.InputError, match="kitbound convert"):
        kitbound.solve(path)
    with pytest.warns(kitbound.KitboundWarning, match="in the format orlib-sch"):
        assert [each.columns["due"][0] for each in kitbound.convert(path)] == [5, 10, 15, 20]
    (instance,) = kitbound.convert(
        path, format="orlib-sch", due_factor=0.5, output=tmp_path / "out"
    )
    assert (instance.name, instance.columns["due"]) == ("sch2-h0.5.csv", [12, 12])
    assert kitbound.load(tmp_path / "out" / instance.name).columns == instance.columns
    with pytest.raises(kitbound.InputError, match="too few or too many"):
        kitbound.convert(path, format="sourd-et")


def test_every_reference_order_costs_its_optimum():
    references = kitbound.reference_set()
    assert {each.options["family"] for each in references} == {"lee", "framinan", "allahverdi"}
    for each in references:
        assert kitbound.evaluate(each.instance(), each.sequence) == each.optimum, each.name
    with pytest.raises(kitbound.OptionError, match="lee-20"):
        kitbound.reference_set(jobs=21)


def test_the_citation_names_this_version():
    assert f"\nversion: {kitbound.__version__}\n" in (ROOT / "CITATION.cff").read_text()


def bench(*arguments):
    return subprocess.run(
        [sys.executable, "-B", "-m", "kitbench", *arguments],
        env={**os.environ, "PYTHONPATH": str(ROOT / "bench")},
        capture_output=True,
        text=True,
        check=False,
    )


def recheck(optima):
    return bench("reference", "--most-jobs", "15", "--optima", optima)


def test_every_best_known_order_costs_its_value():
    known = kitbound.best_known()
    assert {len(each.sequence) for each in known} == {20, 40, 60, 80, 100, 120}
    for each in known:
        cost = kitbound.evaluate(each.instance(), each.sequence)
        assert each.lower_bound <= cost == each.value, each.name
    assert len(kitbound.best_known(family="stations", jobs=20)) == 4


@pytest.mark.parametrize("family", ["lee", "releases"])
def test_the_check_of_best_known_rows_finds_a_false_bound_and_a_false_cost(tmp_path, family):
    row = next(
        each for each in kitbound.best_known(family=family) if each.lower_bound == each.value > 0
    )
    options = " ".join(f"--{key.replace('_', '-')} {value}" for key, value in row.options.items())
    path = tmp_path / "known.csv"
    for change, fault in ((0, ""), (1, "has a false bound"), (-1, "costs more than")):
        figures = f"{row.value + change},{row.value + change}"
        path.write_text(
            "name,options,value,lower_bound,sequence\n"
            f"{row.name},{options},{figures},{' '.join(row.sequence)}\n"
        )
        done = bench("best-known", "--file", path, "--time-limit", "0.1")
        assert done.returncode == abs(change), done.stderr
        assert fault in done.stderr


def test_the_recheck_passes_and_finds_an_order_that_is_not_optimal(tmp_path):
    assert "| lee-15 | 54 of 54 |" in recheck(ROOT / "reference" / "optima.csv").stdout
    first = kitbound.reference_set(jobs=15)[0]
    worse = first.sequence[::-1]
    options = " ".join(f"--{key.replace('_', '-')} {value}" for key, value in first.options.items())
    cost = kitbound.evaluate(first.instance(), worse)
    (tmp_path / "optima.csv").write_text(
        f"name,options,optimum,sequence\n{first.name},{options},{cost},{' '.join(worse)}\n"
    )
    failed = recheck(tmp_path / "optima.csv")
    assert failed.returncode == 1
    assert f"claims a bound of {cost}, but an order costs {first.optimum}" in failed.stderr


def test_the_notebook_runs_and_draws(tmp_path):
    notebook = nbformat.read(EXAMPLES / "certify-a-heuristic.ipynb", as_version=4)
    nbclient.NotebookClient(
        notebook, timeout=300, resources={"metadata": {"path": tmp_path}}
    ).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    kinds = {kind for output in outputs for kind in output.get("data", {})}
    assert {"image/png", "image/svg+xml"} <= kinds
    assert sum("image/png" in output.get("data", {}) for output in outputs) == 4
    assert any("Worst %" in output.get("data", {}).get("text/plain", "") for output in outputs)
