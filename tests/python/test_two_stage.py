"""Models with recourse or uncertain constraints, and the support."""

import itertools
import pickle
import runpy
import sys

import cvxpy as cp
import dask.dataframe as dd
import gurobipy as gp
import linopy
import numpy as np
import pandas as pd
import pulp
import pyomo.environ as pyo
import pytest
from scipy.optimize import linprog, milp
from tool_models import WRITERS, Arrays, in_pyomo

import suffice
from suffice._tables import Table

HEADER = ["column", "constraint", "variable", "factor"]
DAYS = pd.DataFrame({"need": [4.0, 9, 6, 1], "wind": [0.0, 0.9, 0.5, 0.5]}, index=list("abcd"))


def synthetic_table(seed):
    table = np.random.default_rng(seed).uniform(0.5, 3, (12, 4)).round(2)
    table[0, 1] = table[-1, 2] = 0
    return table


def plant(row):
    """x[0] and x[1] are the decision. Sides, coefficients, a cost and two bounds are uncertain."""
    a, b, c, d = row
    matrix = np.array([[b, 0.3, 1, 0], [0, 1 + c / 0.93, -1, 1], [1, 1, 0, 1], [0, 0, 1, 1]])
    sides = np.array([2 * a + 1, d, 40, 1.5 + 0.1 * a + 0.2 * d])
    bounds = np.array([0, 0, 0, 0.1 * c]), np.array([30, 30, 0.5 + d, 9])
    return Arrays(np.array([2, 3, 1 + a, 0.5]), matrix, [">=", ">=", "<=", "="], sides, *bounds)


def optimum_with_every_row(table):
    """The variables are the decision, the worst cost, and each row's recourse."""
    size = 3 + 2 * len(table)
    lowers, uppers, constraints = np.full(size, -np.inf), np.full(size, np.inf), []
    for at, given in enumerate(map(plant, table)):
        own, senses = [0, 1, 3 + 2 * at, 4 + 2 * at], np.array(given.senses)
        lowers[own], uppers[own] = given.lowers, given.uppers
        matrix = np.zeros((5, size))
        matrix[:, own], matrix[4, 2] = [*given.matrix, given.costs], -1
        lower = [*np.where(senses == "<=", -np.inf, given.sides), -np.inf]
        constraints.append((matrix, lower, [*np.where(senses == ">=", np.inf, given.sides), 0]))
    return milp(np.eye(size)[2], bounds=(lowers, uppers), constraints=constraints).fun


@pytest.mark.parametrize(("seed", "write"), list(enumerate(WRITERS)))
def test_a_function_matches_the_model_that_holds_every_row(seed, write):
    table = synthetic_table(seed)
    recourse = ["x_2_", "x_3_"] if write.__name__ == "in_pulp" else "x[2],x[3]"
    model = suffice.Model.from_function(lambda row: write(plant(row)), recourse=recourse)
    best = suffice.solve(table, model, support=True)
    assert best.objective == pytest.approx(optimum_with_every_row(table))
    assert best.objective == pytest.approx(optimum_with_every_row(best.scenarios))
    assert np.array_equal(best.scenarios, table[best.support])
    assert not {"x[2]", "x[3]", "x_2_", "x_3_"} & best.decision.keys()


def map_in_pyomo():
    m = pyo.ConcreteModel()
    m.size, m.fuel = pyo.Var(bounds=(0, None)), pyo.Var(bounds=(0, 4))
    m.meet = pyo.Constraint([0], rule=lambda m, _: m.size + m.fuel >= 1)
    m.cost = pyo.Objective(expr=3 * m.size + m.fuel)
    return {"file": m}, "meet[*]"


def map_in_pulp():
    m = pulp.LpProblem()
    size, fuel = m.add_variable("size", 0), m.add_variable("fuel", 0, 4)
    m += 3 * size + fuel
    m += size + fuel >= 1, "meet"
    return {"file": m}, "meet"


def map_in_cvxpy():
    size, fuel = cp.Variable(name="size", nonneg=True), cp.Variable(name="fuel", bounds=[0, 4])
    meet = (cp.hstack([size + fuel, size]) >= np.array([1, 0])).set_label("meet")
    rows = [cp.cumsum(cp.hstack([fuel, size])) <= 99, meet, size - size == 0]
    return {"file": cp.Problem(cp.Minimize(3 * size + fuel), rows)}, "meet[0]"


def map_in_linopy():
    m, hours = linopy.Model(), pd.Index([7, 8], name="hour")
    size, fuel = m.add_variables(0, name="size"), m.add_variables(0, 4, name="fuel")
    m.add_constraints(size * pd.Series([0, 1], hours) + fuel >= 0, name="meet")
    m.add_objective(3 * size + fuel)
    return {"file": m}, "meet[7]"


def map_in_gurobipy():
    m = gp.Model()
    size, fuel = m.addVar(obj=3, name="size"), m.addVar(obj=1, name="fuel")
    m.addConstr(size + fuel >= 1, "meet")
    m.addRange(fuel, 0, 4)
    return {"file": m}, "meet"


def map_in_parts():
    parts = {"c": [3, 1], "constraints": ([[1, 1]], 1, np.inf), "bounds": (0, [np.inf, 4])}
    return parts | {"names": ["size", "fuel"]}, "c0"


def map_in_named_parts():
    return map_in_parts()[0] | {"constraint_names": ["meet"]}, "meet"


def mapped(make=map_in_parts):
    given, name = make()
    lines = pd.DataFrame([["need", name, "", 1], ["wind", name, "size", 1]], columns=HEADER)
    return suffice.Model(**given, map=lines, recourse=["fu*"])


@pytest.mark.parametrize(
    "make",
    [
        *(map_in_pyomo, map_in_pulp, map_in_cvxpy, map_in_linopy, map_in_gurobipy),
        *(map_in_parts, map_in_named_parts),
    ],
)
def test_a_map_names_constraints_as_the_tool_does(make):
    best = suffice.solve(DAYS, pickle.loads(pickle.dumps(mapped(make))))
    assert best.objective == pytest.approx(3 * 5 / 0.9 + 4)
    assert best.decision == pytest.approx({"size": 5 / 0.9})


def test_cvxpy_equalities_have_their_variables_on_the_left():
    x = cp.Variable(name="x")
    lines = pd.DataFrame([["need", "is", "", 1]], columns=HEADER)
    for row in (2 * x == 1, cp.Constant(1) == 2 * x, cp.NonNeg(2 * x - 1), cp.Zero(2 * x - 1)):
        problem = cp.Problem(cp.Minimize(x), [row.set_label("is")])
        best = suffice.solve(DAYS[["need"]], suffice.Model(problem, map=lines, recourse="x"))
        assert (best.objective, best.decision) == (pytest.approx(4.5), {})


def shuffled(row, calls=itertools.count()):  # noqa: B008
    """With generated names, in a new order each time, and with no constraint that is empty."""
    m, call = pulp.LpProblem(), next(calls)
    size, fuel, spare = (m.add_variable(name, 0) for name in ("size", "fuel", "spare"))
    m += 3 * size + fuel
    rows = [row.wind * size + fuel >= row.need, fuel <= 4, fuel <= 9, row.wind * spare <= 1]
    for at in np.random.default_rng(call).permutation(4 if row.wind else 3):
        m += rows[at], f"row{call}_{at}"
    return m


def ranged_in_pyomo(row):
    m = pyo.ConcreteModel()
    m.size, m.fuel, m.need = pyo.Var(bounds=(0, None)), pyo.Var(bounds=(0, 4)), pyo.Var()
    m.need.fix(row.need)
    m.meet = pyo.Constraint(expr=(0, row.wind * m.size + m.fuel - m.need, 50 + row.wind))
    m.cost = pyo.Objective(expr=3 * m.size + m.fuel)
    return m


def ranged_in_gurobipy(row):
    m = gp.Model()
    size, fuel = m.addVar(obj=3, name="size"), m.addVar(ub=4, obj=1, name="fuel")
    m.addRange(row.wind * size + fuel, row.need, 50)
    return m


def clipped_by_its_domain(row):
    m = pyo.ConcreteModel()
    m.size, m.fuel = pyo.Var(bounds=(0, None)), pyo.Var(bounds=(0, 4))
    m.fuel_out = pyo.Var(domain=pyo.NonNegativeReals, bounds=(row.need, None))
    m.fuel_wind = pyo.Var()
    m.blow = pyo.Constraint(expr=(row.wind * m.size if row.wind else 0) == m.fuel_wind)
    m.meet = pyo.Constraint(expr=m.fuel_wind + m.fuel >= m.fuel_out)
    m.cost = pyo.Objective(expr=3 * m.size + m.fuel)
    return m


@pytest.mark.parametrize(
    "build", [shuffled, ranged_in_pyomo, ranged_in_gurobipy, clipped_by_its_domain]
)
def test_what_tools_do_to_constraints_does_not_matter(build):
    best = suffice.solve(DAYS, suffice.Model.from_function(build, recourse="fuel*"))
    assert best.objective == pytest.approx(3 * 5 / 0.9 + 4)


def covering(coefficients, sides, upper=np.inf):
    size = len(sides)
    bounds = np.zeros(size), np.full(size, upper)
    return in_pyomo(Arrays(np.ones(size), np.diag(coefficients), [">="] * size, sides, *bounds))


def test_a_few_calls_find_clean_factors():
    table, calls = np.random.default_rng(0).uniform(1, 9, (6, 80)), []
    table[:, 0] = 0

    def build(row):
        calls.append(row)
        return covering(0.93 * row[40:], 0.1 * row[:40] + 7)

    found = suffice.Model.from_function(build).mapped(Table(table), int)
    assert sorted(line[3] for line in found.lines) == [0.1] * 40 + [0.93] * 40 + [7] * 40
    assert len(calls) <= 12


def test_without_recourse_a_decision_meets_every_row():
    table = np.random.default_rng(1).uniform(1, 9, (20, 4))
    model = suffice.Model.from_function(lambda row: covering(row[2:], row[:2]))
    assert suffice.solve(table, model).objective == pytest.approx(
        (table[:, :2] / table[:, 2:]).max(axis=0).sum()
    )
    assert suffice.solve(table[:1], model).objective == pytest.approx(
        (table[0, :2] / table[0, 2:]).sum()
    )


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda a, b: covering([1, 1], [a, a * b]), r"a side of the constraint 'rows\[2\]' is not"),
        (lambda a, b: covering([1, 1], [abs(a), b]), r"'rows\[1\]' is not affine"),
        (lambda a, b: covering([1, 1], [max(a - b, 0), b]), r"'rows\[1\]' is not affine"),
        (lambda a, b: covering([1, 1], [round(a), b]), r"'rows\[1\]' is not affine"),
        (lambda a, b: covering([1, 1 / (1 + b)], [a, 1]), r"coefficient of 'x\[1\]' in the con"),
        (lambda a, b: covering([1, 1], [a, b], a * a), r"a bound of 'x\[0\]' is not affine"),
        (lambda a, b: covering([1, 1], [a, b], a if a > 5 else np.inf), "a bound of"),
        (lambda a, b: covering([1, 1], [a, b][: 1 + (a > 8)] * (1 + (a <= 8))), "not affine"),
    ],
)
def test_what_is_not_affine_is_refused_with_its_place(build, cause):
    model = suffice.Model.from_function(lambda row: build(*row.tolist()))
    with pytest.raises(ValueError, match=cause):
        suffice.solve(DAYS * [1, 5], model)


def test_a_constraint_that_only_some_rows_have_is_refused():
    def build(row):
        m = ranged_in_pyomo(row)
        m.extra = pyo.Constraint(expr=m.size >= 1 if row.need > 2 else pyo.Constraint.Skip)
        return m

    with pytest.raises(ValueError, match="changes the model's shape"):
        suffice.solve(DAYS, suffice.Model.from_function(build))


def test_reduce_takes_the_strongest_valid_criterion_also_on_dask():
    table = pd.DataFrame(np.random.default_rng(0).uniform(0.1, 1, (200, 2)), columns=DAYS.columns)
    parts = dd.from_pandas(table, npartitions=4)
    few = suffice.reduce(table, mapped(), certificate=True)
    assert few.criterion == "convex" and few.criterion_reason in repr(few) and few.criterion_reason
    assert suffice.verify(table, few, mapped())
    assert suffice.reduce(parts, mapped()).kept == few.kept
    function = suffice.Model.from_function(shuffled, recourse="fuel")
    assert suffice.reduce(parts, function).kept == suffice.reduce(table, function).kept
    for size in (0, 0.5, 2, 9):
        lack = table.need - size * table.wind
        assert lack.iloc[few.kept].max() == lack.max()

    whole = mapped(lambda: (map_in_parts()[0] | {"integrality": 1}, "c0"))
    weaker = suffice.reduce(parts, whole)
    assert weaker.criterion == "pareto" and "integer" in weaker.criterion_reason
    assert weaker.kept == suffice.reduce(table, mapped(), criterion="pareto").kept
    for given in (table, parts):
        with pytest.raises(ValueError, match="exact needs"):
            suffice.reduce(given, mapped(), criterion="exact")
    assert suffice.reduce(table, suffice.Select(1)).criterion == "exact"


def test_the_support_of_other_sets_and_of_a_family():
    table = pd.DataFrame(np.random.default_rng(2).random((50, 4)), index=range(100, 150))
    table.iloc[0, 0] = np.nan
    sets = [suffice.Select(1), suffice.Select(3)]
    found = suffice.solve(table, sets, support=True, drop_incomplete=True)
    for best, feasible in zip(found, sets, strict=True):
        assert best.scenarios.equals(table.iloc[best.support])
        assert suffice.solve(best.scenarios, feasible).objective == best.objective
    found = pickle.loads(pickle.dumps(found))
    assert found.support == sorted({*found[0].support, *found[1].support})
    assert found.scenarios.equals(table.iloc[found.support])


def test_results_from_before_these_fields_still_open():
    best = suffice.solve([[1, 2]], suffice.Select(1))
    assert (best.support, best.scenarios) == ([], None) and "support" not in repr(best)
    few = suffice.reduce([[1, 2]])
    del vars(best)["support"], vars(best)["scenarios"], vars(few)["criterion_reason"]
    best, few = pickle.loads(pickle.dumps((best, few)))
    assert (best.support, best.scenarios, few.criterion_reason) == ([], None, "")


def test_bad_arguments_are_refused():
    with pytest.raises(ValueError, match="recourse takes names"):
        suffice.Model(c=[1], recourse=[0])
    with pytest.raises(ValueError, match="no variable matches 'y'"):
        suffice.solve([[1]], suffice.Model(c=[1], recourse="y"))
    with pytest.raises(ValueError, match="constraint_names must have 0"):
        suffice.solve([[1]], suffice.Model(c=[1], constraint_names=["a"]))


def failures(days, design):
    """The days that the island's design cannot serve. The variables are four for each hour."""
    solar, wind, battery, diesel = (
        design.decision.get(f"size[{name}]", 0) for name in ("solar", "wind", "battery", "diesel")
    )
    one, none = np.eye(24), np.zeros((24, 24))
    upper = np.vstack([np.hstack([-one, one, -one, none]), np.arange(96) < 24])
    storage = np.hstack([none, -0.9 * one, one, one - np.roll(one, 1, axis=0)])
    bounds = [(0, most) for most in np.repeat([diesel, np.inf, np.inf, battery], 24)]
    spare = (solar * days["sun"] + wind * days["wind"] - days["demand"]).to_numpy() + 1e-6
    return sum(
        not linprog(np.zeros(96), upper, [*day, 150], storage, np.zeros(24), bounds).success
        for day in spare
    )


def test_the_recipe_for_extreme_days(root, tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("MPLBACKEND", "agg")
    monkeypatch.setattr(sys, "argv", ["extreme_days.py", str(tmp_path)])
    run = runpy.run_path(root / "examples/python/extreme_days.py")
    page = (root / "docs/extreme-periods.md").read_text()
    assert capsys.readouterr().out in page and (tmp_path / "extreme-days.png").exists()
    assert failures(run["days"], run["best"]) == 0
    assert f"fails on {failures(run['days'], run['hopeful'])} of" in page
