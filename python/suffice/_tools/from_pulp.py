"""Reads a PuLP problem."""

from typing import Any

import pulp

from .._program import Constraint, Program, Variable, interval, merged, unsupported
from . import require_kind


def read(problem: Any) -> Program:
    require_kind(problem, pulp.LpProblem, "pulp.LpProblem")
    if problem.sos1 or problem.sos2:
        raise unsupported(f"the SOS constraint {next(iter(problem.sos1 or problem.sos2))!r}")
    objective = pulp.LpAffineExpression(problem.objective)
    # The public ways to these two change the problem, or differ between PuLP's versions.
    rows = problem._constraints if hasattr(problem, "_constraints") else problem.constraints
    declared = problem._variables

    used = [variable for part in (*rows.values(), objective) for variable, _ in part.items()]
    variables = {id(one): one for one in (*used, *declared) if one is not problem.dummyVar}
    positions = {key: at for at, key in enumerate(variables)}
    costs = {id(variable): float(cost) for variable, cost in objective.items()}
    for variable in variables.values():
        if variable.cat not in (pulp.LpContinuous, pulp.LpInteger):
            raise unsupported(f"the variable {variable.name!r} of the category {variable.cat!r}")
    return Program(
        [
            Variable(
                one.name,
                *interval(one.lowBound, one.upBound),
                one.cat == pulp.LpInteger,
                costs.get(key, 0.0),
            )
            for key, one in variables.items()
        ],
        [
            Constraint(
                merged(
                    (positions[id(one)], value)
                    for one, value in row.items()
                    if id(one) in positions
                ),
                *interval(row.getLb(), row.getUb()),
                name,
            )
            for name, row in rows.items()
        ],
        float(objective.constant),
        problem.sense == pulp.LpMaximize,
    )
