"""Long tables, series and other files, as the command reads them."""

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import suffice

ONE = suffice.Select(1)
KINDS = [lambda frame: frame, pl.from_pandas, pa.Table.from_pandas]


@pytest.fixture
def long():
    times = pd.date_range("2024-03-29", periods=5 * 24, freq="h").delete(50)
    frame = pd.DataFrame({"time": times.repeat(2), "zone": ["b", "a"] * len(times), "note": "x"})
    return frame.assign(price=np.random.default_rng(0).integers(99, size=len(frame)) / 2)


@pytest.mark.filterwarnings("ignore:.*follows")
@pytest.mark.parametrize("kind", KINDS)
def test_a_frame_is_read_as_its_file_is(long, kind, tmp_path):
    long.to_csv(tmp_path / "long.csv", index=False)
    long.to_parquet(tmp_path / "long.parquet")
    long.to_excel(tmp_path / "long.xlsx", index=False)
    options = {"long": ("time", "zone", "price"), "period": 24, "drop_incomplete": True}
    expected = suffice.reduce(tmp_path / "long.csv", ONE, **options)
    assert expected.kept == [0, 1, 3, 4]
    decision = suffice.solve(tmp_path / "long.csv", ONE, **options).decision
    for table in (kind(long), tmp_path / "long.parquet", tmp_path / "long.xlsx"):
        assert suffice.reduce(table, ONE, **options).kept == expected.kept
        assert suffice.solve(table, ONE, **options).decision == decision


def test_faults_name_their_rows(long):
    with pytest.raises(ValueError, match=r"row 50: '2024-03-31 03:00:00' follows"):
        suffice.reduce(long, long="time,zone,price", period=24)
    with pytest.raises(ValueError, match=r"row 238: .* with 'a' is also in row 1$"):
        suffice.reduce(pd.concat([long, long[1:2]]), long="time,zone,price")
    with pytest.raises(ValueError, match="row 0, column 'b': the value is missing"):
        suffice.reduce(long[1:], long="time,zone,price")


def test_a_calendar_labels_a_parquet_file_and_is_doubted_in_a_frame(tmp_path):
    frame = pd.DataFrame({"Month": [1, 1], "Day": [1, 2], "load": [5, 3]})
    frame.to_parquet(tmp_path / "t.parquet")
    assert suffice.reduce(tmp_path / "t.parquet").labels == [(1, 1)]
    with pytest.warns(UserWarning, match="'Month', 'Day'"):
        assert suffice.reduce(frame).kept == [0, 1]


def test_periods_of_an_array():
    few = suffice.reduce(np.array([[1, 5], [2, 6], [3, 7], [4, 8]]), period=2)
    assert few.scenarios.tolist() == [[3, 4, 7, 8]]


@pytest.mark.parametrize("kind", [np.asarray, pd.DataFrame])
def test_a_mark_matches_values_of_32_bits(kind):
    table = kind(np.array([[1, -99.99], [0, 2]], np.float32))
    assert suffice.reduce(table, missing=-99.99, drop_incomplete=True).kept == [1]


def test_arcs_are_named_by_any_column_or_their_index():
    times = pd.DataFrame({"bridge": [30], "motorway": [5], "tunnel": [6]})
    lines = {"road": ["motorway", "tunnel", "bridge"], "bus0": list("HMH"), "bus1": list("MWW")}
    for arcs in (pd.DataFrame(lines), pd.DataFrame(lines).set_index("road"), pl.DataFrame(lines)):
        assert suffice.solve(times, suffice.Paths(arcs, "H", "W")).objective == 11


def test_arcs_and_models_take_an_encoding(tmp_path):
    (tmp_path / "arcs").write_text("from,to\n щи,люди\n", "cp1251")
    routes = suffice.Paths(tmp_path / "arcs", "щи", "люди", encoding="cp1251")
    assert suffice.solve([[3]], routes).objective == 3
    (tmp_path / "m.lp").write_text("min щи\nst\n щи >= 2\nend\n", "cp1251")
    model = suffice.Model(tmp_path / "m.lp", encoding="cp1251")
    assert suffice.solve(pd.DataFrame({"щи": [3]}), model).objective == 6
