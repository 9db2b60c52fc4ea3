"""Writes one model, given as arrays, in each of the five tools. Its variables are x[0] and on."""

from dataclasses import dataclass
from typing import Any

import cvxpy as cp
import gurobipy as gp
import linopy
import numpy as np
import pandas as pd
import pulp
import pyomo.environ as pyo
import xarray as xr


@dataclass
class Arrays:
    costs: Any
    matrix: Any
    senses: Any
    """Each is "<=", ">=" or "="."""
    sides: Any
    lowers: Any
    uppers: Any
    integers: int = 0
    """So many of the first variables."""
    constant: float = 0
    maximize: bool = False

    def variables(self):
        for at, (lower, upper) in enumerate(zip(self.lowers, self.uppers, strict=True)):
            bounds = [float(side) if np.isfinite(side) else None for side in (lower, upper)]
            yield f"x[{at}]", *bounds, at < self.integers

    def rows(self, x):
        for row, sense, side in zip(self.matrix, self.senses, self.sides, strict=True):
            yield related(dot(row, x), sense, float(side))


def dot(values, x):
    return sum(float(value) * x[at] for at, value in enumerate(values) if value)


def related(left, sense, side):
    return left <= side if sense == "<=" else left >= side if sense == ">=" else left == side


def in_pyomo(given):
    model = pyo.ConcreteModel()
    model.x = pyo.Var(range(len(given.costs)))
    for at, (_, lower, upper, is_integer) in enumerate(given.variables()):
        model.x[at].domain = pyo.Integers if is_integer else pyo.Reals
        model.x[at].bounds = lower, upper
    model.rows = pyo.ConstraintList()
    for row in given.rows(model.x):
        model.rows.add(row)
    sense = pyo.maximize if given.maximize else pyo.minimize
    model.cost = pyo.Objective(expr=dot(given.costs, model.x) + given.constant, sense=sense)
    return model


def in_pulp(given):
    model = pulp.LpProblem("model", pulp.LpMaximize if given.maximize else pulp.LpMinimize)
    x = [
        model.add_variable(name, lower, upper, "Integer" if is_integer else "Continuous")
        for name, lower, upper, is_integer in given.variables()
    ]
    model += pulp.lpSum([dot(given.costs, x), float(given.constant)])
    for row in given.rows(x):
        model += row
    return model


def in_cvxpy(given):
    integer = (np.arange(given.integers),) if given.integers else False
    x = cp.Variable(len(given.costs), "x", integer=integer, bounds=[given.lowers, given.uppers])
    senses = np.array(given.senses)
    rows = [
        related(given.matrix[senses == sense] @ x, sense, given.sides[senses == sense])
        for sense in sorted(set(senses))
    ]
    sense = cp.Maximize if given.maximize else cp.Minimize
    return cp.Problem(sense(given.costs @ x + given.constant), rows)


def in_linopy(given):
    """Its objective has no constant, so a fixed variable carries that."""
    model, size = linopy.Model(), len(given.costs)
    left, cost = 0, given.constant * model.add_variables(1, 1, name="one")
    for name, span in (("whole", range(given.integers)), ("x", range(given.integers, size))):
        if span:
            index = pd.Index(span, name="i")
            lower, upper = (pd.Series(side[span], index) for side in (given.lowers, given.uppers))
            x = model.add_variables(lower, upper, name=name, integer=name == "whole")
            block = xr.DataArray(given.matrix[:, span], {"i": index}, ("row", "i"))
            left = (x * block).sum("i") + left
            cost += (x * pd.Series(given.costs[span], index)).sum()
    model.add_constraints(left, *(xr.DataArray(a, dims="row") for a in (given.senses, given.sides)))
    model.add_objective(cost, sense="max" if given.maximize else "min")
    return model


def in_gurobipy(given):
    model, size = gp.Model(), len(given.costs)
    kinds = ["I" if at < given.integers else "C" for at in range(size)]
    x = model.addVars(size, lb=given.lowers, ub=given.uppers, vtype=kinds, name="x")
    for row in given.rows(x):
        model.addConstr(row)
    model.setObjective(dot(given.costs, x) + given.constant, -1 if given.maximize else 1)
    return model


WRITERS = [in_pyomo, in_pulp, in_cvxpy, in_linopy, in_gurobipy]
