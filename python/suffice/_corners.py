"""Guesses which rows are corners of a table's hull. No claim rests on the guess."""

import numpy as np
from numpy.typing import NDArray

from ._tables import Floats

_MOST_AXES = 64
_ROWS_PER_STEP = 1024


class CornerFinder:
    """Looks from the middle of a sample, along axes on which it has the same spread."""

    def __init__(self, sample: Floats, most: int) -> None:
        self._most = most
        largest = np.abs(sample).max(axis=0)
        self._units = np.where(largest > 0, largest, 1)
        scaled = sample / self._units
        self._middle = scaled.mean(axis=0)
        _, spreads, axes = np.linalg.svd(scaled - self._middle, full_matrices=False)
        count = min(_MOST_AXES, int((spreads > 1e-6 * spreads[0]).sum()))
        self._axes = axes[:count].T / spreads[:count]

    def _points(self, values: Floats) -> NDArray[np.float32]:
        # Rows may lie any distance from the sample, and their squares must stay finite.
        with np.errstate(over="ignore"):
            offsets = np.clip(values / self._units - self._middle, -1e6, 1e6)
        points: NDArray[np.float32] = (offsets @ self._axes).astype(np.float32)
        return points

    def find(self, values: Floats) -> list[int]:
        """The farthest rows that no other corner passes in their own direction, in table order.

        A blend of other rows is always passed by one of them.
        """
        points = self._points(values)
        reaches = np.einsum("ij,ij->i", points, points)
        farthest_first = np.argsort(-reaches, kind="stable")
        corners = farthest_first[:1]
        for start in range(1, len(points), _ROWS_PER_STEP):
            rows = farthest_first[start : start + _ROWS_PER_STEP]
            rows = rows[(points[rows] @ points[corners].T).max(axis=1) < reaches[rows]]
            is_passed = points[rows] @ points[rows].T >= reaches[rows, np.newaxis]
            corners = np.concatenate([corners, rows[~np.tril(is_passed, -1).any(axis=1)]])
            if len(corners) >= self._most:
                break
        return sorted(corners[: self._most].tolist())
