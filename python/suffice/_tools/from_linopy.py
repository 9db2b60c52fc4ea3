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


def _flat(labels: Any, *others: Any) -> list[list[Any]]:
    parts = (labels, *others)
    return [part.variable.set_dims(labels.sizes).values.ravel().tolist() for part in parts]


def _variables(name: str, block: Any, costs: dict[int, float]) -> dict[int, Variable]:
    """By their labels."""
    is_integer = bool(block.attrs.get("binary") or block.attrs.get("integer"))
    labels, lowers, uppers = _flat(block.labels, block.lower, block.upper)
    entries = zip(labels, _names(name, block.labels), lowers, uppers, strict=True)
    return {
        label: Variable(own, float(lower), float(upper), is_integer, costs.get(label, 0.0))
        for label, own, lower, upper in entries
        if label != _MASKED
    }


def _constraints(name: str, block: Any, positions: dict[int, int]) -> Iterator[Constraint]:
    flat = block.to_polars()
    columns = (flat[column].to_list() for column in ("labels", "vars", "coeffs"))
    rows: dict[int, Terms] = {}
    for label, variable, value in zip(*columns, strict=True):
        if variable not in positions:
            raise ValueError(f"the constraint {name!r} has a variable that is not in the model")
        rows.setdefault(label, []).append((positions[variable], value))
    labels, senses, limits = _flat(block.labels, block.sign, block.rhs)
    entries = zip(labels, _names(name, block.labels), senses, limits, strict=True)
    for label, own, sense, side in entries:
        if label == _MASKED:
            continue
        row = Constraint(merged(rows.get(label, ())), *sides(sense, float(side)), own)
        # linopy drops a constraint without terms. One that holds can stay, for a map to name.
        if label in rows or row.lower <= 0 <= row.upper:
            yield row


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
