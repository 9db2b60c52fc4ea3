"""Maps that are given, and maps that are found from a function."""

import itertools

import cvxpy as cp
import dask.dataframe as dd
import numpy as np
import pandas as pd
import polars as pl
import pulp
import pytest
from tool_models import WRITERS, Arrays, in_pyomo

import suffice
from suffice._builder import Builder
from suffice._probing import probe
from suffice._tables import Table

PRICES = pd.DataFrame(np.random.default_rng(0).uniform(1, 9, (60, 2)).round(2), columns=["a", "b"])
MAP = "column,constraint,variable,factor\na,,x[0],\nb,,x[1],0.5\nb,,,2\n,,x[1],1\n"
LOAD = [8.91, 8.6, 8.46, 8.51, 8.65, 9.02, 10.02, 10.86, 11.43, 11.73, 12.02, 12.25]
LOAD += [12.24, 12.06, 11.81, 11.63, 11.47, 11.59, 11.68, 11.61, 11.17, 10.75, 10.27, 9.55]


def shares(costs, constant=0, total=1, upper=1, **others):
    size = len(costs)
    row = (np.ones((1, size)), ["="], np.array([total]))
    bounds = (np.zeros(size), np.full(size, float(upper)))
    return Arrays(np.array(costs, dtype=float), *row, *bounds, constant=constant, **others)


def as_the_map(price):
    return in_pyomo(shares([price["a"], price["b"] / 2 + 1, 7], 2 * price["b"]))


def test_a_file_a_dataframe_and_a_function_give_one_result(tmp_path):
    (path := tmp_path / "map.csv").write_text(MAP)
    own = in_pyomo(shares([99, 99, 7], 99))
    parts = {"constraints": ([[1, 1, 1]], 1, 1), "c": [0, 0, 7], "names": ["x[0]", "x[1]", "x[2]"]}
    costs = np.column_stack([PRICES.a, PRICES.b / 2 + 1, np.full(60, 7)]) + 2 * PRICES[["b"]].values
    expected = suffice.solve(costs, suffice.Model(constraints=parts["constraints"]))
    for model in (
        suffice.Model(own, map=path),
        suffice.Model(own, map=pd.read_csv(path)),
        suffice.Model(own, map=pl.read_csv(path)),
        suffice.Model(**parts, map=path),
        suffice.Model.from_function(as_the_map),
    ):
        found = suffice.solve(PRICES, model)
        assert found.objective == pytest.approx(expected.objective)
        named = {f"x[{at}]": amount for at, amount in expected.decision.items()}
        assert (found.decision, found.variables) == (pytest.approx(named), {})
        assert "2 of 3 variables" in found.matched
        few = suffice.reduce(PRICES, model, certificate=True)
        assert suffice.verify(PRICES, few, model)
        assert suffice.evaluate(PRICES, few, model, absolute=True).guarantee == pytest.approx(
            0, abs=1e-6
        )
        assert suffice.approximate(PRICES, model, absolute=True).matched == found.matched


def test_each_member_of_a_family_has_its_own_kind_of_decision():
    model = suffice.Model.from_function(lambda price: in_pyomo(shares(price)))
    found = suffice.solve([[5, 3]], [suffice.Select(1), model])
    assert [solution.decision for solution in found] == [{1: 1}, {"x[1]": 1}]


def test_an_unused_column_is_one_warning():
    with pytest.warns(UserWarning, match="'c'") as raised:
        found = suffice.reduce(PRICES.assign(c=1.0), suffice.Model.from_function(as_the_map))
    assert found.warnings == [str(warning.message) for warning in raised] and len(raised) == 1


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        (pd.DataFrame({"column": ["a"], "var": ["x[0]"]}), "the map's columns must be"),
        (pd.DataFrame({"column": ["a"], "variable": ["y"]}), "the map.*'y'"),
        (pd.DataFrame({"column": ["a"], "variable": ["x[0]"], "factor": ["half"]}), "half"),
        ({"a": "x[0]"}, "path of a file or a DataFrame"),
    ],
)
def test_a_bad_map_is_refused(given, cause):
    with pytest.raises(ValueError, match=cause):
        suffice.solve(PRICES, suffice.Model(in_pyomo(shares([1, 1])), map=given))


@pytest.mark.parametrize("write", WRITERS)
def test_a_battery_that_buys_and_sells_at_real_prices(write, data):
    """Each hour has a charge, a discharge and a level."""
    prices = pd.read_csv(data / "power-prices/germany.csv", index_col="day")
    hours = np.eye(24)
    balance = np.hstack([-0.93 * hours, hours / 0.93, hours - np.roll(hours, 1, axis=0)])
    region = (balance, ["="] * 24, np.zeros(24), np.zeros(72), np.repeat([10.0, 10, 40], 24))

    def build(price):
        return write(Arrays(np.r_[price, -price, np.zeros(24)], *region, constant=price @ LOAD))

    # Found once, as for Dask, to keep the test short.
    model = suffice.Model.from_function(build).mapped(Table(prices), int)
    assert len(suffice.reduce(prices, model).kept) == 2
    assert round(suffice.solve(prices, model).objective, 4) == 23535.6479


@pytest.mark.parametrize("write", WRITERS)
def test_factors_are_exact(write):
    def build(p):
        costs = [0.93 * (p[0] + 5), p[1] / 0.93 - 0.1 * p[0] + 1e6, (p[0] + 0.1) - p[0]]
        return write(shares(costs, 1e-9 * p[1] + 3))

    _, found = probe(Builder(build, Table(PRICES.to_numpy()), int))
    assert sorted(found.factors) == [-0.1, 1e-9, 0.93, 1 / 0.93]
    assert sorted(filter(None, found.intercepts)) == [0.1, 3, 0.93 * 5, 1e6]


def test_a_few_calls_do_if_each_cost_takes_one_column():
    table, calls = np.random.default_rng(0).normal(size=(5, 200)), []

    def build(price):
        calls.append(price)
        return in_pyomo(shares(np.r_[0.93 * price[::-1], 1 - price]))

    _, found = probe(Builder(build, Table(table), int))
    assert found.columns.tolist() == [*range(199, -1, -1), *range(200)]
    assert found.factors.tolist() == [0.93] * 200 + [-1] * 200
    assert len(calls) <= 10


def test_generated_names_and_variables_that_vanish_at_zero():
    numbers = itertools.count(8)

    def counted(price):
        model = pulp.LpProblem()
        x, y = (model.add_variable(f"v{next(numbers)}", 1, 2) for _ in range(2))
        model += x + 2 * y >= 0
        return with_cost(model, price[0] * x + price[1] * y)

    def loose(price):
        model = pulp.LpProblem()
        x, y = model.add_variable("x", 1, 2), model.add_variable("y", 1, 2)
        return with_cost(model, price[0] * x + price[1] * y)

    def with_cost(model, cost):
        model.setObjective(cost)
        return model

    def unnamed(price):
        return cp.Problem(cp.Minimize(price @ cp.Variable(2, bounds=[1, 2])))

    for build in (counted, loose, unnamed):
        assert suffice.solve([[0, -1], [0, -2]], suffice.Model.from_function(build)).objective == -2


@pytest.mark.parametrize("columns", [["h1", "h01"], ["*", "a*"], ["a", "a"], ["", "b"], [1, 0]])
def test_any_column_names_suit_a_function(columns):
    model = suffice.Model.from_function(lambda price: in_pyomo(shares(price.to_numpy())))
    found = suffice.solve(pd.DataFrame([[5, 3]], columns=columns), model)
    assert (found.objective, found.decision) == (3, {"x[1]": 1})


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda a, b: shares([abs(a), b]), r"cost of 'x\[0\]' is not affine"),
        (lambda a, b: shares([a, max(a, b)]), r"cost of 'x\[1\]' is not affine"),
        (lambda a, b: shares([min(a, 1000), b]), "not affine"),
        (lambda a, b: shares([a if a > 0 else 0.9 * a, b]), "not affine"),
        (lambda a, b: shares([a + (a > 8.5), b]), "not affine"),
        (lambda a, b: shares([round(a, 2), b]), "not affine.*random"),
        (lambda a, b: shares([a, b], a * b), "constant is not affine.*row 0"),
        (lambda a, b: shares([1 / a, b]), "fails for a scenario of zeros: ZeroDivisionError"),
        (lambda a, b: shares([a, b], integers=int(a > 5)), "integrality"),
        (lambda a, b: shares([a, b], maximize=a > 5), "sense"),
        (lambda a, b: shares([a, b, 1][: 2 + (a > 5)]), "changes the model's shape"),
        (lambda a, b: shares([1, 2]), "does not depend on the data"),
    ],
)
def test_a_function_that_no_map_describes_is_refused(build, cause):
    model = suffice.Model.from_function(lambda price: in_pyomo(build(*price.tolist())))
    with pytest.raises(ValueError, match=cause):
        suffice.reduce(PRICES, model)


def test_dask_finds_the_map_once():
    calls = []
    model = suffice.Model.from_function(lambda price: calls.append(price) or as_the_map(price))
    kept = suffice.reduce(dd.from_pandas(PRICES, npartitions=6), model).kept
    assert len(calls) <= 12
    assert kept == suffice.reduce(PRICES, model).kept
