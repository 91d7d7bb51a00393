"""Shop files, and the keywords that exports need."""

import os
import pickle
from pathlib import Path

import kitbound
import pandas
import pytest
from kitbound import _errors
from kitbound._options import settings_of
from support import TWO_JOBS, command, command_json

ORDERS = {"job": ["a", "b"], "Product": ["pump", "valve"], "due": [4, 4]}
TIMES = {"Product": ["valve", "pump"], "assembly": [2, 5], "m1": [1, 3]}


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def save(path, content):
    Path(path).parent.mkdir(exist_ok=True)
    is_text = isinstance(content, str)
    Path(path).write_text(content if is_text else pandas.DataFrame(content).to_csv(index=False))
    return path


@pytest.mark.parametrize(
    ("name", "value", "texts"),
    [
        ("skip", {"Status": ["Done", 'Held, "QA"']}, [b'Status="Done","Held, ""QA"""']),
        ("skip", {"Status": {"b", "a"}, "Sent": True}, [b'Status="a","b"', b"Sent=True"]),
        ("plan", {"Status": "Open,Released"}, [b"Status=Open,Released"]),
        ("plan", "Status=Open,Released", [b"Status=Open,Released"]),
        ("plan", ["Status=Open", "Site=2"], [b"Status=Open", b"Site=2"]),
        ("values", {"Rank": {"A: rush": 5, 2.0: 0.5}}, [b'Rank="A: rush:5","2:0.5"']),
        ("empty", {"due": None, "weight": 1}, [b"due=-", b"weight=1"]),
        ("lookup", {"Product": Path(os.fsdecode(b"\xe4.csv"))}, [b"Product=\xe4.csv"]),
    ],
)
def test_keywords_are_spelt_as_on_the_command_line(name, value, texts):
    assert settings_of({name: value}) == [(name, text) for text in texts]


@pytest.mark.parametrize("name", ["column", "plan", "skip", "values", "empty"])
def test_suggestions_keep_each_value_of_a_repeated_option(name):
    texts = [b'A="x,y",z', b"B=u=1"]
    error = _errors.make_error(1, b"", (b"", [(name.encode(), text) for text in texts], False))
    assert error.suggestions == {name: {"A": '"x,y",z', "B": "u=1"}}
    assert settings_of(error.suggestions) == [(name, text) for text in texts]


def test_rows_are_chosen_and_words_and_gaps_get_a_meaning():
    sheet = {
        "job": ["a", "b", "c"],
        "Status": ["Open", "Done", "Held, in part"],
        "Priority": ["High", "Low", "Low"],
        "must_finish_by": [None, 1, 9],
        "assembly": [2, 3, None],
    }
    meanings = {
        "column": {"weight": "Priority"},
        "values": {"Priority": {"High": 5, "Low": 1}},
        "empty": {"must_finish_by": None, "assembly": 4},
    }
    for rows in {"plan": {"Status": ["Open", "Held, in part"]}}, {"skip": "Status=Done"}:
        read = kitbound.load(sheet, quiet=True, **meanings, **rows).columns
        assert (read["job"], read["weight"], read["assembly"]) == (["a", "c"], [5, 1], [2, 4])


def test_a_row_for_each_operation():
    sheet = {"job": ["a", "a"], "Centre": ["Saw", "Fit"], "Took": [3, 2]}
    columns = {"machine": "Centre", "duration": "Took"}
    read = kitbound.load(sheet, quiet=True, column=columns, assembly="Fit").columns
    assert (read["job"], read["m1"], read["assembly"]) == (["a"], [3], [2])


def test_a_shop_files_objective_applies_unless_a_keyword_names_another():
    jobs, shop = save("jobs.csv", TWO_JOBS), save("jobs.shop", "objective = makespan\n")
    assert command_json("solve", jobs, "--shop", shop)["value"] == 5
    assert kitbound.solve(jobs, shop=shop).value == 5
    assert kitbound.solve(kitbound.load(TWO_JOBS, shop=shop)).value == 5
    assert kitbound.evaluate(jobs, ["b", "a"], shop=shop) == 6
    assert kitbound.gap([jobs], shop=shop, method="exact").files[0]["lower_bound"] == 5
    other = kitbound.solve(jobs, objective="tardiness", shop=shop, certificate="proof.cert")
    assert other.objective == "tardiness"
    with pytest.raises(kitbound.CertificateError, match="not makespan"):
        kitbound.verify(jobs, "proof.cert", shop=shop)


def test_a_shop_files_options_for_the_search_apply():
    shop = save("jobs.shop", "method = hedd\nbusy-until = assembly=1\n")
    assert kitbound.solve(TWO_JOBS, shop=shop).method == "hedd"
    assert (
        kitbound.solve(TWO_JOBS, shop=shop, method="exact", busy_until={"assembly": 4}).value == 10
    )


def test_a_shop_file_is_a_regular_file():
    with pytest.raises(FileNotFoundError):
        kitbound.load(TWO_JOBS, shop="missing.shop")
    os.mkfifo("pipe")
    with pytest.raises(kitbound.OptionError, match="not a regular file"):
        kitbound.load(TWO_JOBS, shop="pipe")


def assert_pickles_alone(instance, *files):
    """The files are spoilt, and the working folder changes, before each of two round trips."""
    for file in files:
        save(file, "spoilt")
    copy = instance
    for _ in range(2):
        Path("elsewhere").mkdir()
        os.chdir("elsewhere")
        copy = pickle.loads(pickle.dumps(copy))
        assert (copy.columns, copy.notes) == (instance.columns, instance.notes)
        assert copy.objective == instance.objective


def test_a_pickle_needs_no_shop_file():
    shop = save("jobs.shop", "objective = makespan\ncolumn = assembly=Fit\n")
    instance = kitbound.load({"job": ["a"], "Fit": [3]}, shop=shop)
    assert (instance.objective, instance.columns["assembly"]) == ("makespan", [3])
    assert_pickles_alone(instance, shop)


@pytest.mark.parametrize("place", ["shop/times.csv", "times.csv"])
@pytest.mark.parametrize("by_keyword", [False, True])
def test_a_pickle_needs_no_file_of_a_lookup(place, by_keyword):
    save("times.csv", {**TIMES, "assembly": [7, 7]})
    save(place, TIMES)
    shop = save("shop/jobs.shop", "lookup = Product=times.csv\n")
    options = {"lookup": {"Product": Path(place)}} if by_keyword else {"shop": shop}
    instance = kitbound.load(ORDERS, quiet=True, **options)
    assert instance.columns["assembly"] == [5, 2]
    assert_pickles_alone(instance, shop, place)


def test_a_lookup_in_another_sheet():
    with pandas.ExcelWriter("book.xlsx", engine="openpyxl") as book:
        pandas.DataFrame(ORDERS).to_excel(book, sheet_name="Orders", index=False)
        pandas.DataFrame(TIMES).to_excel(book, sheet_name="Times", index=False)
    instance = kitbound.load("book.xlsx", quiet=True, sheet="Orders", lookup={"Product": "Times"})
    assert instance.columns["assembly"] == [5, 2]
    assert_pickles_alone(instance, "book.xlsx")


def test_init_gives_what_the_command_writes():
    sheet = {"Order": ["a", "b"], "Status": ["Open", "Done"], "Saw": [1, 2], "Assembly": [3, 4]}
    text = kitbound.init(save("table", sheet), unit="hours")
    assert text == command("init", "table", "--unit", "hours")
    assert text == kitbound.init(pandas.DataFrame(sheet), unit="hours")
    with pytest.raises(kitbound.OptionError, match=r"\?"):
        kitbound.solve(sheet, shop=save("table.shop", text))


def test_init_refuses_what_is_no_sheet():
    with pytest.raises(TypeError, match="not Instance"):
        kitbound.init(kitbound.load(TWO_JOBS))
    with pytest.raises(kitbound.InputError, match="empty"):
        kitbound.init({})
