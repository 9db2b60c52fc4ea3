"""Exports of portals and tools, each against its clean twin."""

import gzip
import re
import shlex
from pathlib import Path

import numpy as np
import pytest

FILES = Path(__file__).with_name("files")


def read(suffice, content, *flags):
    return suffice.table(suffice.write("t.csv", content), *flags)


def best(suffice, *words, warning=""):
    return suffice.json("solve", *words, warning=warning)["solutions"][0]


def advice_in(message):
    return shlex.split(re.search(r"pass (--.*)", message)[1])


def fields(name, first, lines=slice(1, None)):
    """The numbers of a file of plain CSV, from one column on."""
    rows = (FILES / name).read_text().splitlines()[lines]
    return [list(map(float, row.split(",")[first:])) for row in rows]


def test_calendar_columns_are_labels(suffice):
    found = suffice.table(FILES / "ymd.csv")
    assert (found["costs"], found["warnings"]) == (fields("ymd.csv", 3), "")
    assert found["labels"][0] == "2024 1 25"
    without_header = read(suffice, (FILES / "ymd.csv").read_text().partition("\n")[2])
    assert without_header["costs"] == found["costs"]


@pytest.mark.parametrize(
    "content",
    [
        "Year,Month,Day,Period,a\n2020,1,1,1,5\n2020,1,1,2,3\n2020,1,2,1,4\n",
        "2020,1,1,1,5\n2020,1,1,2,3\n2020,1,2,1,4\n",
        "date,Hour Ending,a\n1/1/2020,23,5\n1/1/2020,24,3\n1/1/2020,25,4\n",
        "a,Year,Month\n5,2020,1\n3,2020,2\n4,2020,3\n",
        "t,a,unit\nx,5,EUR\ny,3,EUR\nz,4,EUR\n",
        "t,a,unit,weight\nx,5,EUR,25%\ny,3,EUR,25%\nz,4,EUR,50%\n",
        "t,a\n,-\nx,5\ny,3\nz,4\n",
        "t,a,zone X\nx,5\ny,3\nz,4\n",
    ],
)
def test_one_column_of_costs_among_others(suffice, content):
    assert read(suffice, content)["costs"] == [[5], [3], [4]]


def test_a_tariff_that_is_called_day_stays_a_cost(suffice):
    assert read(suffice, "day,night\n30,12\n21,19\n26,15\n")["names"] == ["day", "night"]
    assert read(suffice, "plan,day,night\nA,18,12\nB,22,9\nC,25,7\n")["names"] == ["day", "night"]
    rates = read(suffice, "car,day,week,month\nA,45,250,800\nB,60,290,990\nC,40,270,700\n")
    assert rates["names"] == ["day", "week", "month"]


def test_a_second_currency_is_no_constant(suffice):
    table = suffice.write("t.csv", "t,a,unit\nx,5,EUR\ny,3,EUR\nz,4,PLN\n")
    assert "'EUR' is not a number (under 'unit')" in suffice.error("reduce", table)


def test_probabilities_play_no_part(suffice):
    found = suffice.table(FILES / "prob.csv")
    assert found["costs"] == fields("prob.csv", 2)
    assert "probabilities play no part" in found["warnings"]
    assert suffice.table(FILES / "prob.csv", "--columns", "*")["costs"] == fields("prob.csv", 1)


def test_a_cost_that_counts_up_gets_advice_that_leads_to_it(suffice):
    advice = advice_in(suffice.table(FILES / "counting-cost.csv")["warnings"])
    assert best(suffice, FILES / "counting-cost.csv", "--select", 2, *advice)["objective"] == 43


def test_a_short_header_a_currency_and_an_empty_hour(suffice):
    found = suffice.table(FILES / "clock-short.csv", "--drop-incomplete")
    assert (found["names"], found["costs"]) == (["price"], [[31.5], [29.1], [27.4], [95.2]])
    result = suffice.json("reduce", FILES / "clock-short.csv", "--drop-incomplete", warning="EUR")
    assert result["kept"] == [4]


def test_two_lines_of_names_are_joined(suffice):
    found = suffice.table(FILES / "two-headers.csv", "--columns", "Close*")
    assert found["names"] == ["Close AAA", "Close BBB", "Close CCC"]
    assert found["costs"] == [row[:3] for row in fields("two-headers.csv", 1, slice(3, None))]
    assert found == suffice.table(FILES / "two-headers.csv", "--columns", "Close")
    merged = read(suffice, ",north,,south,\nday,low,high,low,high\nmo,1,2,3,4\n")
    assert merged["names"] == ["north low", "north high", "south low", "south high"]
    numbered = read(suffice, "Price,Close,Close\nTicker,7203,6758\nDate,,\n2024-01-04,1,2\n")
    assert (numbered["names"], numbered["costs"]) == (["Close 7203", "Close 6758"], [[1, 2]])


def test_units_of_dashes_are_skipped(suffice):
    assert suffice.table(FILES / "units-dash.csv")["costs"] == [[4.5, 9.5], [7.5, 2.5]]
    assert "missing" in suffice.error("reduce", suffice.write("t", "d,a,b\nmo,-,-\ntu,1,2\n"))


@pytest.mark.parametrize(
    ("name", "old_flags", "flags"),
    [
        ("ymd.csv", ["--label-columns", 0], []),
        ("prob.csv", ["--columns", "2-"], []),
        ("units-dash.csv", ["--missing", "-"], ["--drop-incomplete"]),
    ],
)
def test_an_earlier_certificate_gets_the_flags_that_fit_it(suffice, name, old_flags, flags):
    table = FILES / name
    suffice.run("reduce", table, *old_flags, *flags, "--certificate", "proof.json")
    refused = suffice.run("verify", table, "proof.json", *flags)
    assert refused.returncode == 1
    advice = advice_in(refused.stderr.splitlines()[-1])
    assert suffice.run("verify", table, "proof.json", *flags, *advice).returncode == 0


def test_only_more_gzip_may_follow_gzip(suffice):
    assert "other data follows" in suffice.error("reduce", FILES / "appended.csv.gz")
    streams = gzip.compress(b"a,b\n9,0\n") + gzip.compress(b"0,9\n") + bytes(600)
    assert read(suffice, streams)["costs"] == [[9, 0], [0, 9]]


def test_outputs_are_compressed_by_their_names(suffice):
    costs = np.random.default_rng(0).random((3000, 30))
    np.save(suffice.folder / "t.npy", costs)
    suffice.json("reduce", "t.npy", "--criterion", "pareto", "-o", "few.csv.gz")
    assert gzip.decompress((suffice.folder / "few.csv.gz").read_bytes()).count(b"\n") == 3000
    assert suffice.table("few.csv.gz")["costs"] == costs.tolist()


def test_a_mark_matches_values_of_32_bits(suffice):
    flags = ("--select", 2, "--maximize", "--missing", "-99.99", "--drop-incomplete")
    assert best(suffice, FILES / "float32.npy", *flags, warning="dropped")["objective"] == 3


def test_a_long_table_gets_advice_that_leads_to_it(suffice):
    advice = advice_in(suffice.table(FILES / "long.csv")["warnings"])
    assert advice == ["--long", "time,road,minutes"]
    found = best(suffice, FILES / "long.csv", "--select", 1, *advice)
    assert (found["decision"], found["objective"]) == ({"quay": 1}, 24)


def test_the_advice_for_a_long_table_passes_over_text(suffice):
    lines = (f"1/{day}/2024,{node},N{node},{day}.5,True\n" for day in (1, 2, 3) for node in (7, 9))
    table = suffice.write("t.csv", "time,node_id,node_name,lmp,current\n" + "".join(lines))
    labelled = suffice.table(table, *advice_in(suffice.run("reduce", table).stderr))
    advice = advice_in(labelled["warnings"])
    assert suffice.table(table, *advice)["costs"] == [[1.5, 1.5], [2.5, 2.5], [3.5, 3.5]]


@pytest.mark.parametrize("seed", range(4))
def test_a_shuffled_long_table_is_its_wide_twin(suffice, seed):
    random = np.random.default_rng(seed)
    costs = random.integers(-99, 99, (7, 5)) / 4
    cells = random.permutation([(row, column) for row in range(7) for column in range(5)])
    lines = [f'{costs[r, c]},"note, {r * c}",{100 + c},day {r},\n' for r, c in cells]
    content = "An export\n\ncost,note,node,day,empty\n" + "".join(lines)
    found = read(suffice, content, "--long", "day,node,cost")
    rows, columns = (list(dict.fromkeys(keys)) for keys in cells.T)
    assert found["labels"] == [f"day {row}" for row in rows]
    assert found["names"] == [str(100 + column) for column in columns]
    assert found["costs"] == costs[np.ix_(rows, columns)].tolist()


@pytest.mark.parametrize(
    ("lines", "columns", "message"),
    [
        ("mo,a,1\nmo,b,2\nmo,a,3\n", "d,r,v", "line 4: 'mo' with 'a' is also on line 2"),
        ("mo,a,1\nmo,b,2\ntu,a,3\n", "d,r,v", "'tu' with 'b': values are missing in 1 of 2"),
        ("mo,a,1\nmo,b,2x\n", "d,r,v", "line 3, column 3: '2x' is not a finite number"),
        ("mo,a,1\nmo,b,2,5\n", "d,r,v", "line 3: 4 cells, but line 1 has 3"),
        ("mo,a,1\n", "d,r,value", "there is no column 'value'"),
        ("mo,a,1\n", "d,r", "needs three columns"),
    ],
)
def test_bad_long_tables(suffice, lines, columns, message):
    table = suffice.write("t.csv", "d,r,v\n" + lines)
    assert message in suffice.error("reduce", table, "--long", columns)
