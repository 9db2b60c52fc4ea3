"""Tables from polars, pyarrow and xarray keep their names."""

import datetime

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import xarray as xr

import suffice

COSTS = {"day": ["mon", "tue", "wed"], "c": [9, 8, 1], "a": [1.0, 2.0, 1.0], "b": [2.0, 1.5, 1.0]}
ARCS = {"name": ["a", "b", "c"], "to": ["m", "t", "t"], "from": ["s", "m", "s"]}


def dataset(columns):
    frame = pd.DataFrame(columns)
    return xr.Dataset.from_dataframe(frame.set_index("day") if "day" in frame else frame)


def data_array(columns):
    frame = pd.DataFrame(columns)
    return xr.DataArray(frame.set_index("day") if "day" in frame else frame)


def arrow_from_pandas(columns):
    frame = pd.DataFrame(columns)
    return pa.Table.from_pandas(frame.set_index("day") if "day" in frame else frame)


@pytest.fixture(params=[pl.DataFrame, pa.record_batch, arrow_from_pandas, dataset, data_array])
def kind(request):
    return request.param


def test_arcs_decisions_and_small_tables_match_by_name(kind):
    costs, route = kind(COSTS), suffice.Paths(kind(ARCS), "s", "t")
    assert suffice.solve(costs, route).decision == {"a": 1, "b": 1}
    only = suffice.Decisions(kind({"a": [1], "b": [0], "c": [0]}))
    assert suffice.solve(costs, only).objective == 2
    small = kind({"a": [2], "b": [2], "c": [9]})
    assert suffice.evaluate(
        costs, small, suffice.Select(1), criterion="exact"
    ).guarantee == pytest.approx(1)


def test_results_keep_the_labels_the_names_and_the_kind(kind):
    costs = kind(COSTS)
    few, one = suffice.reduce(costs), suffice.approximate(costs)
    assert few.labels == ["mon", "tue"]
    for rows in (few.scenarios, one.representatives):
        assert type(rows) is (xr.DataArray if kind is dataset else type(costs))
        assert suffice.solve(rows, suffice.Select(3)).decision.keys() == {"a", "b", "c"}


def test_the_options_for_reading(kind):
    gappy = kind(COSTS | {"a": [None, 2.0, 1.0]})
    assert suffice.reduce(gappy, drop_incomplete=True).kept == [1]
    assert suffice.reduce(gappy, columns=["b"]).labels == ["mon"]
    assert suffice.reduce(kind(COSTS), transpose=True).labels == ["c"]
    with pytest.raises(ValueError, match=r"row 0 \('mon'\), column 'a'"):
        suffice.reduce(gappy)
    with pytest.raises(ValueError, match="row 1, column 'c': the value is missing"):
        suffice.reduce(kind(COSTS), missing=8)


@pytest.mark.parametrize("kind", [pl.DataFrame, pa.table])
def test_dates_are_labels_but_costs_with_a_flaw_are_not(kind):
    day = datetime.date(2020, 1, 2)
    assert suffice.reduce(kind({"day": [day], "a": [1]})).labels == [day]
    with pytest.raises(ValueError, match="column 'a'"):
        suffice.reduce(kind({"a": ["n/a", "1"], "b": [1, 2]}))


@pytest.mark.parametrize("kind", [pl.DataFrame, xr.DataArray])
def test_columns_without_names_match_by_position(kind):
    costs = kind(np.array([[1, 2, 9], [2, 1, 9]]))
    assert suffice.solve(costs, suffice.Paths(pl.DataFrame(ARCS), "s", "t")).objective == 3


def test_what_is_not_a_table():
    with pytest.raises(ValueError, match="collect"):
        suffice.reduce(pl.LazyFrame(COSTS))
    with pytest.raises(ValueError, match="two dimensions"):
        suffice.reduce(xr.DataArray(np.ones((2, 2, 2))))


@pytest.mark.parametrize("cells", [["1,5", "2,5"], ["$1", "$2"]])
def test_leading_costs_that_are_text_are_not_taken_for_labels(cells):
    with pytest.raises(ValueError, match="column 'a'"):
        suffice.solve(pl.DataFrame({"a": cells, "b": [7.0, 4.0]}), suffice.Select(1))
