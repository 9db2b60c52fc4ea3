"""Runs one other tool on an .npy table: peer.py NAME TABLE [K]. Prints JSON.

It runs in an environment of its own, since the tools pin other versions than the tests do. Each
function imports its tool and returns the call to be timed. Large costs are bad.
"""

import json
import statistics
import sys
import time
from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Call: TypeAlias = Callable[[Floats], Any]


def moocore(_: int) -> Call:
    from moocore import is_nondominated

    return lambda costs: int(is_nondominated(costs, maximise=True).sum())


def paretoset(_: int) -> Call:
    from paretoset import paretoset

    return lambda costs: int(paretoset(costs, sense=["max"] * costs.shape[1]).sum())


def qhull(_: int) -> Call:
    """The rows on the hull's upper side: it is filtered first, and then extended downwards."""
    from moocore import is_nondominated
    from scipy.spatial import ConvexHull

    def count(costs: Floats) -> int:
        front = costs[is_nondominated(costs, maximise=True)]
        low, high = front.min(axis=0), front.max(axis=0)
        far_below = low - 1e7 * np.diag(high - low + 1)
        return int((ConvexHull(np.vstack([front, far_below])).vertices < len(front)).sum())

    return count


def kmeans(k: int) -> Call:
    from sklearn.cluster import KMeans

    return lambda costs: KMeans(k, n_init=10, random_state=0).fit(costs).cluster_centers_.tolist()


def _typical_periods(k: int, method: str) -> Call:
    import pandas
    import tsam

    def medoids(costs: Floats) -> Any:
        # Each row is a period of one hour.
        frame = pandas.DataFrame(costs, pandas.date_range("2000", periods=len(costs), freq="h"))
        cluster = tsam.ClusterConfig(method=method, representation="medoid")
        result = tsam.aggregate(
            frame, k, period_duration=1, cluster=cluster, preserve_column_means=False
        )
        return costs[list(result.clustering.cluster_centers)].tolist()

    return medoids


def kmedoids(k: int) -> Call:
    return _typical_periods(k, "kmedoids")


def ward_medoids(k: int) -> Call:
    return _typical_periods(k, "hierarchical")


def extreme_days(k: int) -> Call:
    """K typical days, and those of the peak hour, the most demand, the least wind and least sun."""
    import pandas
    import tsam

    def aggregate(days: Floats) -> Any:
        hours = days.reshape(-1, 3)
        times = pandas.date_range("2000", periods=len(hours), freq="h")
        frame = pandas.DataFrame(hours, times, ["demand", "wind", "solar"])
        extremes = tsam.ExtremeConfig(
            max_value=["demand"], max_period=["demand"], min_period=["wind", "solar"]
        )
        chosen = tsam.aggregate(frame, min(k, len(days)), extremes=extremes).cluster_representatives
        return chosen[frame.columns].to_numpy().reshape(-1, 24, 3).tolist()

    return aggregate


def forward(k: int) -> Call:
    from ScenarioReducer import Fast_forward

    def select(costs: Floats) -> Any:
        chances = np.full(len(costs), 1 / len(costs))
        return Fast_forward(costs.T, chances).reduce(2, k)[0].T.tolist()

    return select


PEERS = {
    peer.__name__: peer
    for peer in (moocore, paretoset, qhull, kmeans, kmedoids, ward_medoids, extreme_days, forward)
}


def main(name: str, table: str, k: str = "0") -> dict[str, Any]:
    try:
        call = PEERS[name](int(k))
    except ImportError:
        return {}
    costs = np.load(table)
    call(costs[:30])  # Compiles what is compiled on first use.
    times: list[float] = []
    while len(times) < 5 and sum(times) < 1:
        start = time.perf_counter()
        answer = call(costs)
        times.append(time.perf_counter() - start)
    return {"seconds": statistics.median(times), "answer": answer}


if __name__ == "__main__":
    print(json.dumps(main(*sys.argv[1:])))
