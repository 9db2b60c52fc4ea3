"""Calls the user's function, and says for which scenario it failed."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ._program import Program
from ._tables import Floats, Table
from ._tools import program_of


@dataclass
class Builder:
    build: Callable[[Any], Any]
    table: Table
    row_number: Callable[[int], int]

    def synthetic(self, scenario: Floats, case: str) -> Program:
        try:
            return program_of(self.build(self.table.scenario(scenario)))
        except Exception as error:
            raise ValueError(
                f"the function must be affine for all numbers, but fails for {case}: {error!r:.200}"
            ) from error

    @cached_property
    def samples(self) -> dict[str, tuple[Floats, Program]]:
        """Real rows come first, since they make the clearest refusals."""
        values, samples = self.table.values, {}
        for row in sorted({0, int(np.ptp(values, axis=1).argmax()), len(values) - 1}):
            program = program_of(self.build(self.table.scenario(values[row])))
            samples[f"row {self.row_number(row)}"] = values[row], program
        for case, scenario in (
            ("each column's lowest value", values.min(axis=0)),
            ("each column's highest value", values.max(axis=0)),
        ):
            samples[case] = scenario, self.synthetic(scenario, case)
        return samples
