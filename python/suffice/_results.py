"""What the verbs return. Rows are counted from 0, and every claim holds under every `status`."""

import html
import json
import math
from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any

import numpy as np


def _plain(value: Any) -> Any:
    """As the command writes it: infinite figures are null, and keys are text."""
    if isinstance(value, dict):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _brief(value: Any) -> str:
    most = 10
    if isinstance(value, list | dict) and len(value) > most:
        first = value[:most] if isinstance(value, list) else dict(list(value.items())[:most])
        return f"{first!r} and {len(value) - most:,} more"
    return f"{value:.9g}" if isinstance(value, float) else repr(value)


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class _Result:
    status: str
    """"complete" or "time_limit"."""
    seconds: float
    shape: tuple[int, int]
    """The rows and columns of the full table."""
    proof: str = "checked"
    """Or "solver", if some claim rests on the word of HiGHS."""
    warnings: list[str] = field(default_factory=list)

    def _caveats(self) -> dict[str, Any]:
        """For display: only those that there are."""
        return self._named("status", "warnings") | (
            {"proof": self.proof} if self.proof != "checked" else {}
        )

    def _headline(self) -> str:
        raise TypeError("only the results of the verbs have a headline")

    def _fields(self) -> dict[str, Any]:
        """The verb's own JSON fields."""
        return {}

    def _named(self, *names: str) -> dict[str, Any]:
        return {name: getattr(self, name) for name in names}

    def _shown(self) -> dict[str, str]:
        hidden = ("command", "representatives", "weights")
        fields = self._fields() | self._caveats()
        return {
            name: _brief(value)
            for name, value in fields.items()
            if name not in hidden and value != []
        }

    def __repr__(self) -> str:
        return "\n".join(
            [self._headline(), *(f"  {name}: {text}" for name, text in self._shown().items())]
        )

    def _repr_html_(self) -> str:
        rows = (
            f"<tr><th>{name}</th><td>{html.escape(text)}</td></tr>"
            for name, text in self._shown().items()
        )
        return f"<p><b>{html.escape(self._headline())}</b></p><table>{''.join(rows)}</table>"

    def to_json(self) -> str:
        """What the command prints with --json."""
        size = {"scenarios": self.shape[0], "columns": self.shape[1]}
        common = self._named("status", "seconds", "proof", "warnings")
        return json.dumps(_plain({"format": 1} | common | size | self._fields()))


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Reduction(_Result):
    kept: list[int]
    labels: list[Hashable]
    """The kept rows' index, or empty if the table has none."""
    scenarios: Any
    """The kept rows: a DataFrame if the table was one, and else an array."""
    minimum: bool
    """No fewer rows meet the criterion. False means only that this is not proven."""
    criterion: str
    guarantee: float
    measure: str
    certificate: str | None
    """The proof as JSON, if it was asked for."""

    def _headline(self) -> str:
        return f"Kept {len(self.kept):,} of {self.shape[0]:,} scenarios"

    def _fields(self) -> dict[str, Any]:
        fields = {"command": "reduce", "kept": self.kept, "labels": list(map(str, self.labels))}
        return fields | self._named("criterion", "guarantee", "measure", "minimum")


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Verdict(_Result):
    """True in a condition exactly if it is valid."""

    valid: bool
    """Every row was checked. It does not say that the kept rows are the fewest."""
    row: int | None
    reason: str
    undecided: bool
    """Nothing was found false, but the check did not finish."""
    guarantee: float
    measure: str
    maximize: bool = False
    """The sense that was checked: the certificate's."""

    def __bool__(self) -> bool:
        return self.valid

    def _headline(self) -> str:
        return "Valid" if self.valid else "Not verified" if self.undecided else "Not valid"

    def _fields(self) -> dict[str, Any]:
        names = ("guarantee", "measure") if self.valid else ("row", "reason", "undecided")
        return {"command": "verify"} | self._named("valid", "maximize", *names)


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Approximation(_Result):
    representatives: Any
    """K rows: a DataFrame if the table was one, and else an array."""
    weights: list[list[tuple[int, float]]]
    """For each representative, the rows that it is made of, with their weights."""
    guarantee: float
    measure: str
    curve: dict[int, float]
    """The guarantee for each K."""
    criterion: str
    method: str

    @property
    def scenarios(self) -> Any:
        """The representatives, under the name that a Reduction has for its rows."""
        return self.representatives

    def _headline(self) -> str:
        return f"Built {len(self.weights):,} scenarios from {self.shape[0]:,}"

    def _fields(self) -> dict[str, Any]:
        return self._named("criterion", "method", "guarantee", "measure", "weights") | {
            "command": "approximate",
            "representatives": np.asarray(self.representatives).tolist(),
            "curve": [{"k": k, "guarantee": guarantee} for k, guarantee in self.curve.items()],
        }


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Evaluation(_Result):
    optimism: float
    pessimism: float
    guarantee: float
    measure: str
    worst_scenario: int
    worst_decision: dict[Hashable, float]
    """With `worst_scenario`, where the small table is most optimistic."""
    criterion: str

    def _headline(self) -> str:
        return f"Evaluated against {self.shape[0]:,} scenarios"

    def _fields(self) -> dict[str, Any]:
        figures = ("criterion", "optimism", "pessimism", "guarantee", "measure")
        return {"command": "evaluate"} | self._named(*figures, "worst_scenario", "worst_decision")


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Solution(_Result):
    decision: dict[Hashable, float] | None
    """The nonzero amounts by column, or None if time ran out before a decision was found."""
    variables: dict[str, float]
    """The nonzero values of a model's variables that have no column."""
    nodes: list[Hashable]
    """The nodes of a path, in order."""
    objective: float
    """The decision's worst case over the whole table."""
    bound: float
    gap: float
    worst_scenario: int | None

    def _headline(self) -> str:
        return f"Worst case {self.objective:.9g} over {self.shape[0]:,} scenarios"

    def _entry(self) -> dict[str, Any]:
        optional = {"variables": self.variables, "nodes": list(map(str, self.nodes))}
        present = {name: value for name, value in optional.items() if value}
        return (
            self._named("decision")
            | present
            | self._named("objective", "bound", "gap", "worst_scenario")
        )

    def _shown(self) -> dict[str, str]:
        fields = self._entry() | self._caveats()
        return {name: _brief(value) for name, value in fields.items() if value != []}

    def _fields(self) -> dict[str, Any]:
        return {"command": "solve", "solutions": [self._entry()]}


class Solutions(list[Solution]):
    """A list with one solution for each member of a family."""

    def to_json(self) -> str:
        """What the command prints with --json."""
        entries = _plain([solution._entry() for solution in self])
        return json.dumps(json.loads(self[0].to_json()) | {"solutions": entries})
