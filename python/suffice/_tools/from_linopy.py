"""Reads a linopy model, such as the one that PyPSA creates."""

import itertools
from collections.abc import Iterator
from typing import Any

import linopy

from .._program import Constraint, Program, Terms, Variable, merged, sides, unsupported
from . import require_kind

_MASKED = -1


def _require_linear(model: Any) -> None:
    if not model.objective.is_linear:
        raise unsupported("a quadratic objective")
    for name, block in model.variables.items():
        if block.attrs.get("semi_continuous"):
            raise unsupported(f"the semi-continuous variable {name!r}")
        if block.attrs.get("sos_type"):
            raise unsupported(f"an SOS constraint on {name!r}")
    for name, block in model.constraints.items():
        if getattr(block, "is_indicator", False):
            raise unsupported(f"the indicator constraint {name!r}")


def _text(key: Any) -> str:
    return f"({', '.join(map(str, key))})" if isinstance(key, tuple) else str(key)


def _names(name: str, labels: Any) -> list[str]:
    """As linopy prints them, in the order of the flattened labels."""
    axes = [map(_text, labels.get_index(dimension)) for dimension in labels.dims]
    return [f"{name}[{', '.join(keys)}]" if keys else name for keys in itertools.product(*axes)]


def _variables(name: str, block: Any, costs: dict[int, float]) -> dict[int, Variable]:
    """By their labels."""
    is_integer = bool(block.attrs.get("binary") or block.attrs.get("integer"))
    labels, lowers, uppers = (
        part.variable.set_dims(block.labels.sizes).values.ravel().tolist()
        for part in (block.labels, block.lower, block.upper)
    )
    entries = zip(labels, _names(name, block.labels), lowers, uppers, strict=True)
    return {
        label: Variable(own, float(lower), float(upper), is_integer, costs.get(label, 0.0))
        for label, own, lower, upper in entries
        if label != _MASKED
    }


def _constraints(name: str, block: Any, positions: dict[int, int]) -> Iterator[Constraint]:
    flat = block.to_polars()
    columns = (flat[column].to_list() for column in ("labels", "sign", "rhs", "vars", "coeffs"))
    rows: dict[tuple[int, str, float], Terms] = {}
    for label, sense, side, variable, value in zip(*columns, strict=True):
        if variable not in positions:
            raise ValueError(f"the constraint {name!r} has a variable that is not in the model")
        rows.setdefault((label, sense, side), []).append((positions[variable], value))
    for (_, sense, side), terms in rows.items():
        yield Constraint(merged(terms), *sides(sense, float(side)), name)


def read(model: Any) -> Program:
    require_kind(model, linopy.Model, "linopy.Model")
    _require_linear(model)
    objective = model.objective.to_polars().drop_nulls("vars")
    costs = dict(
        merged(zip(objective["vars"].to_list(), objective["coeffs"].to_list(), strict=True))
    )
    variables: dict[int, Variable] = {}
    for name, block in model.variables.items():
        variables |= _variables(name, block, costs)
    positions = {label: at for at, label in enumerate(variables)}
    constraints = [
        row
        for name, block in model.constraints.items()
        for row in _constraints(name, block, positions)
    ]
    # linopy allows no constant in an objective.
    return Program(list(variables.values()), constraints, 0.0, model.objective.sense == "max")
