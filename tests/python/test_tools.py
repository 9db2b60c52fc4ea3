"""Models from Pyomo, PuLP, CVXPY, linopy and gurobipy."""

import pickle
import re
import runpy

import cvxpy as cp
import gurobipy as gp
import linopy
import numpy as np
import pandas as pd
import pulp
import pyomo.environ as pyo
import pytest
import xarray as xr
from pyomo import gdp
from scipy.optimize import milp
from tool_models import WRITERS, Arrays, in_gurobipy, in_linopy, in_pulp, in_pyomo

import suffice

SMALL = Arrays(np.ones(2), np.ones((1, 2)), [">="], np.ones(1), np.zeros(2), np.ones(2))


def best(model, costs):
    found = suffice.solve(pd.DataFrame([costs]), suffice.Model(model))
    return pytest.approx(found.objective), pytest.approx(found.decision | found.variables)


def synthetic(seed):
    random = np.random.default_rng(seed)
    inside = random.integers(-3, 4, 6)
    matrix = random.integers(-4, 5, (5, 6)) * (random.random((5, 6)) < 0.7) / 2
    matrix[:, 0] += 5
    senses = random.permutation(["<=", "<=", ">=", ">=", "="]).tolist()
    room = np.array([{"<=": 1.25, ">=": -1.25, "=": 0}[sense] for sense in senses])
    lowers, uppers = inside - random.integers(0, 4, 6), inside + random.integers(0, 4, 6)
    parts = (random.normal(size=6), matrix, senses, matrix @ inside + room)
    return Arrays(*parts, 1.0 * lowers, 1.0 * uppers, seed % 4, random.normal(), seed % 3 == 0)


def optimum(given):
    senses, sign = np.array(given.senses), -1 if given.maximize else 1
    lower = np.where(senses == "<=", -np.inf, given.sides)
    upper = np.where(senses == ">=", np.inf, given.sides)
    found = milp(
        sign * given.costs,
        integrality=np.arange(6) < given.integers,
        bounds=(given.lowers, given.uppers),
        constraints=(given.matrix, lower, upper),
        options={"mip_rel_gap": 0},
    )
    return sign * found.fun + given.constant


@pytest.mark.parametrize("write", WRITERS)
def test_random_models_keep_their_optimum(write):
    name = "x_5_" if write is in_pulp else "x[5]"
    for seed in range(8):
        given = synthetic(seed)
        model = pickle.loads(pickle.dumps(suffice.Model(write(given))))
        given.costs[5] = 2 - seed
        found = suffice.solve(pd.DataFrame({name: [given.costs[5]]}), model)
        assert found.objective == pytest.approx(optimum(given), abs=1e-5), seed


@pytest.mark.parametrize("tool", ["pyomo", "pulp", "cvxpy", "linopy", "gurobipy"])
def test_the_example_solves_the_whole_table_from_few_rows(tool, root, capsys):
    prices = runpy.run_path(root / f"examples/python/{tool}_model.py")["prices"]
    rows, worst = re.search(r"on (\d+) rows: (\S+)", capsys.readouterr().out).groups()
    fuel = suffice.Model(constraints=([[1] * 4], 10, 10), bounds=(0, 6), integrality=1)
    assert int(rows) < 30
    assert float(worst) == round(suffice.solve(np.asarray(prices), fuel).objective, 2)


def test_pyomo_is_read_as_it_stands_and_left_so():
    m = pyo.ConcreteModel()
    m.x = pyo.Var([1, 2], domain=pyo.NonNegativeReals)
    m.spare, m.fixed, m.rate = pyo.Var(domain=pyo.Binary), pyo.Var(), pyo.Var()
    m.fixed.fix(2)
    m.rate.fix(3)
    m.need = pyo.Param(initialize=1, mutable=True)
    m.off = pyo.Block()
    m.off.y = pyo.Var(bounds=(1, 5))
    m.off.never = pyo.Constraint(expr=m.x[1] ** 2 <= -1)
    m.range = pyo.Constraint(expr=(m.need, m.x[1] + m.fixed * m.x[2] - m.off.y + 1, 20))
    m.other = pyo.Objective(expr=m.x[1])
    m.named = pyo.Expression(expr=100 * m.fixed + m.rate * m.x[2])
    m.cost = pyo.Objective(expr=m.named + 7)
    m.off.deactivate()
    m.other.deactivate()
    m.need = 8
    assert best(m, {"x[1]": 2, "spare": -1, "fixed": 5}) == (
        12 - 1 + 10 + 7,
        {"x[2]": 4, "spare": 1, "fixed": 2, "off.y": 1},
    )
    assert best(m, {"x[1]": 1})[0] == 8 + 200 + 7
    assert str(m.named.expr) == "100*fixed + rate*x[2]"
    assert m.fixed.fixed and m.x[1].value is None
    with pytest.raises(ValueError, match="'rate' matches no variable"):
        best(m, {"rate": 1})


def test_pulp_after_a_solve_and_with_shared_names():
    m = pulp.LpProblem()
    x, y, twin = (m.add_variable(name, 0, 4) for name in ("x", "y", "y"))
    m += x + y >= 5
    m.solve(pulp.HiGHS(msg=False))
    assert best(m, {"x": 2, "y": 1}) == (6, {"x": 1, "y": 4})
    m += twin >= 2
    assert best(m, {"x": 2}) == (2, {"x": 1, "y #1": 4, "y #2": 2})
    with pytest.raises(ValueError, match="two variables are named 'y'"):
        best(m, {"y": 1})


def test_cvxpy_attributes_parameters_and_the_order_of_matrices():
    top = cp.Parameter((2, 3), value=np.arange(1.0, 7).reshape(2, 3))
    grid = cp.Variable((2, 3), "grid", bounds=[0, top])
    pick = cp.Variable((2, 2), "pick", boolean=([0], [1]))
    up, down = cp.Variable(name="up", nonneg=True), cp.Variable(name="down", nonpos=True)
    whole = cp.Variable(name="whole", integer=True)
    total = grid[1, 0] + cp.sum(pick) - up + down + whole + cp.abs(top[0, 1])
    rows = [pick <= 0.5, whole <= 2.5, cp.sum(grid) <= 7]
    problem = cp.Problem(cp.Maximize(total), rows)
    halves = {"pick[0, 0]": 0.5, "pick[1, 0]": 0.5, "pick[1, 1]": 0.5}
    assert best(problem, {"grid[0, 2]": 10}) == (
        30 + 4 + 1.5 + 2 + 2,
        {"grid[0, 2]": 3, "grid[1, 0]": 4, "whole": 2} | halves,
    )
    assert best(cp.Problem(cp.Minimize(up + 3)), {"up": 1}) == (3, {})
    assert grid.value is None and problem.parameters() == [top]


@pytest.mark.parametrize("axis", [0, 1, None])
def test_a_column_replaces_a_cost_inside_a_cumsum(axis):
    x = cp.Variable((2, 3), "x", bounds=[-1, 2])
    sums = cp.cumsum(x, axis)
    total = cp.sum(cp.multiply(np.random.default_rng(0).normal(size=sums.shape), sums))
    x.value = np.eye(1, 6, 1).reshape(2, 3)
    replaced = cp.Problem(cp.Minimize(total + (9 - total.value) * x[0, 1]), [sums <= 1])
    found, _ = best(cp.Problem(cp.Minimize(total), [sums <= 1]), {"x[0, 1]": 9})
    assert found == replaced.solve(cp.HIGHS)


@pytest.mark.parametrize("freeze", [False, True])
def test_linopy_masks_coordinates_and_scaling(freeze):
    m = linopy.Model()
    axes = [pd.Index(["a", "b"], name="site"), pd.RangeIndex(2, name="hour")]
    upper = xr.DataArray([[1, 2], [3, 4]], axes)
    x = m.add_variables(0, upper.T, axes, name="x", mask=upper != 2, scaling=10)
    on = m.add_variables(name="on", binary=True)
    only_b = xr.DataArray([False, True], axes[:1])
    m.add_constraints(x.sum("hour") - on - on <= 3, mask=only_b, freeze=freeze)
    m.add_objective(x.sum() + x.sum(), sense="max")
    assert best(m, {"x[b, 0]": 5}) == (21, {"x[a, 0]": 1, "x[b, 0]": 3, "x[b, 1]": 2, "on": 1})
    with pytest.raises(ValueError, match="matches no variable"):
        best(m, {"x[a, 1]": 1})


def test_gurobipy_with_pending_changes_ranges_and_binaries():
    m = gp.Model()
    x, on = m.addVar(lb=-1e30, name="x"), m.addVar(ub=5, vtype="B", obj=-1, name="on")
    m.addRange(x + on, -4, 9)
    m.ObjCon = 2
    assert best(m, {"x": 1})[0] == -5 - 1 + 2


def with_pyomo(make):
    model = in_pyomo(SMALL)
    model.extra = make(model.x)
    return model


def changed(write, change):
    model = write(SMALL)
    change(model)
    return model


def with_gurobipy(change):
    model = in_gurobipy(SMALL)
    model.update()
    change(model, *model.getVars())
    return model


def with_linopy(change):
    return changed(in_linopy, lambda model: change(model, model.variables["x"]))


def with_cvxpy(term=0, *rows):
    return cp.Problem(cp.Minimize(cp.sum(V) + cp.sum(term)), list(rows))


V = cp.Variable(2, "v")
REFUSED = {
    "nonlinear term x.0.\\*x.1. in the constraint 'extra'": lambda: with_pyomo(
        lambda x: pyo.Constraint(expr=x[0] * x[1] <= 1)
    ),
    "several objectives, 'cost' and": lambda: with_pyomo(lambda x: pyo.Objective(expr=x[0])),
    "SOSConstraint 'extra'": lambda: with_pyomo(lambda x: pyo.SOSConstraint(var=x, sos=1)),
    "Disjunct": lambda: with_pyomo(lambda x: gdp.Disjunction(expr=[[x[0] == 0], [x[1] == 0]])),
    "'extra', whose domain": lambda: with_pyomo(lambda x: pyo.Var(domain=pyo.RangeSet(0, 6, 2))),
    "abstract": pyo.AbstractModel,
    "SOS constraint 'pair'": lambda: changed(in_pulp, lambda m: m.sos1.update(pair={})),
    "nonlinear term abs.v. in the objective": lambda: with_cvxpy(cp.abs(V)),
    "nonlinear term v.0. . v.1. in a constraint": lambda: with_cvxpy(0, V[0] * V[1] <= 1),
    "SOC constraint": lambda: with_cvxpy(0, cp.SOC(V[0], V)),
    "FiniteSet constraint": lambda: with_cvxpy(0, cp.FiniteSet(V, [1, 3])),
    "attribute PSD": lambda: with_cvxpy(cp.Variable((2, 2), PSD=True)),
    "'p' has no value": lambda: with_cvxpy(cp.Parameter(name="p") * V),
    "a quadratic objective;": lambda: with_linopy(lambda m, x: m.add_objective(x * x, True)),
    "SOS constraint on 'x'": lambda: with_linopy(lambda m, x: m.add_sos_constraints(x, 1, "i")),
    "semi-continuous variable 's'": lambda: with_linopy(
        lambda m, x: m.add_variables(1, 2, name="s", semi_continuous=True)
    ),
    "indicator constraint 'if'": lambda: with_linopy(
        lambda m, x: m.add_indicator_constraints(
            m.add_variables(binary=True), 1, x.sum() <= 1, name="if"
        )
    ),
    "quadratic objective": lambda: with_gurobipy(lambda m, x, y: m.setObjective(x * y)),
    "quadratic constraint 'q'": lambda: with_gurobipy(lambda m, x, y: m.addConstr(x * y <= 1, "q")),
    "an SOS constraint;": lambda: with_gurobipy(lambda m, x, y: m.addSOS(1, [x, y])),
    "general constraint": lambda: with_gurobipy(lambda m, x, y: m.addConstr(x == gp.abs_(y))),
    "indicator": lambda: with_gurobipy(lambda m, x, y: m.addConstr((x == 1) >> (y <= 0))),
    "semi-integer variable": lambda: with_gurobipy(lambda m, x, y: m.addVar(1, 2, vtype="N")),
    "several objectives;": lambda: with_gurobipy(lambda m, x, y: m.setObjectiveN(x, 1)),
    "piecewise": lambda: with_gurobipy(lambda m, x, y: m.setPWLObj(x, [0, 1, 2], [0, 1, 0])),
    "expected a cvxpy.Problem": lambda: V,
    "expected a model from Pyomo": lambda: 3,
}


@pytest.mark.parametrize("cause", REFUSED)
def test_what_is_not_linear_is_refused_by_name(cause):
    model = REFUSED[cause]()
    with pytest.raises(ValueError, match=cause):
        suffice.Model(model)
