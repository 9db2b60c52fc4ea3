"""One sample of each experiment, on one thread and through the public interface alone.

Each gives its figures by method. A figure is a value, and whether a time limit affected it.
"""

import functools
from typing import Any, TypeAlias

import numpy as np
from problems import Problem, selection
from published import REDUCTIONS

import suffice

Figure: TypeAlias = tuple[float, bool]
Figures: TypeAlias = dict[str, dict[str, Figure]]

K = 5
DIRECT = "Direct solve"
# By the paper's label: the method and the criterion. Our searches stand in for its models.
SEARCHES = {
    "App-1/2": ("optimize", "convex"),
    "App-3": ("optimize", "hull"),
    "App-4": ("optimize", "exact"),
    "k-means": ("kmeans", "hull"),
}
CLUSTERS = {
    "App-1/2": ("cluster", "convex"),
    "App-3": ("cluster", "hull"),
    "k-means": ("kmeans", "hull"),
    "optimize": ("optimize", "hull"),
}


def is_cut(*results: Any) -> bool:
    return any(result.status != "complete" for result in results)


def reduction(problem: Problem, sample: int, seconds: float) -> Figures:
    """A graph is also reduced as the selection of as many arcs as a path has."""
    costs = problem.uniform_costs(sample)
    runs = {label: (label, problem) for label in REDUCTIONS}
    if problem.is_graph:
        relaxed = selection(problem.columns(), problem.first + 1)
        runs |= {f"{label} relaxed": (label, relaxed) for label in ("Red-3", "Red-4S")}
    figures = {}
    for name, (label, served) in runs.items():
        few = suffice.reduce(
            costs, served.feasible(), criterion=label, threads=1, time_limit=seconds
        )
        figures[name] = {"Reduction": (1 - len(few.kept) / len(costs), is_cut(few))}
    return figures


@functools.lru_cache(maxsize=256)
def _for_any_decision(
    table: bytes, columns: int, method: str, seconds: float
) -> suffice.Approximation:
    costs = np.frombuffer(table).reshape(-1, columns)
    return suffice.approximate(costs, k=K, method=method, threads=1, time_limit=seconds)


def _aggregate(
    costs: Any, feasible: Any, how: tuple[str, str], seconds: float
) -> suffice.Approximation:
    method, criterion = how
    if criterion == "convex":  # It ignores the set, so one run serves every p.
        return _for_any_decision(costs.tobytes(), costs.shape[1], method, seconds)
    return suffice.approximate(
        costs, feasible, K, method=method, criterion=criterion, threads=1, time_limit=seconds
    )


def _approximation(
    problem: Problem, sample: int, seconds: float, methods: dict[str, tuple[str, str]]
) -> Figures:
    costs, feasible = problem.whole_costs(sample), problem.feasible()
    run: dict[str, Any] = {"threads": 1, "time_limit": seconds}
    direct = suffice.solve(costs, feasible, **run)
    figures = {DIRECT: {"Process time": (direct.seconds, is_cut(direct))}}
    for label, how in methods.items():
        built = _aggregate(costs, feasible, how, seconds)
        small = built.representatives
        best = suffice.solve(small, feasible, **run)
        truth = (costs[:, list(best.decision)] @ list(best.decision.values())).max()
        figures[label] = {
            "Guarantee": (built.guarantee, is_cut(built)),
            "UB ratio": (float(truth / direct.objective), is_cut(built, best, direct)),
            "Aggregation time": (built.seconds, is_cut(built)),
            "Solution time": (best.seconds, is_cut(best)),
            "Process time": (built.seconds + best.seconds, is_cut(built, best)),
        }
        for name, criterion in (("Guarantee-T3", "hull"), ("Guarantee-T4", "exact")):
            judged = suffice.evaluate(costs, small, feasible, criterion=criterion, **run)
            figures[label][name] = (max(1.0, judged.optimism), is_cut(built, judged))
    return figures


def optimal(problem: Problem, sample: int, seconds: float) -> Figures:
    return _approximation(problem, sample, seconds, SEARCHES)


def heuristic(problem: Problem, sample: int, seconds: float) -> Figures:
    return _approximation(problem, sample, seconds, CLUSTERS)


def every_pair(problem: Problem, sample: int, seconds: float) -> Figures:
    """One aggregation, whose guarantee holds for every pair of nodes, is shared by them all."""
    costs, family = problem.whole_costs(sample), suffice.Paths(problem.arcs(), all_pairs=True)
    direct = suffice.solve(costs, family, threads=1, time_limit=seconds)
    name = "Process time per pair"
    figures = {DIRECT: {name: (direct[0].seconds / len(direct), is_cut(*direct))}}
    for label, how in SEARCHES.items():
        built = _aggregate(costs, family, how, seconds)
        best = suffice.solve(built.representatives, family, threads=1, time_limit=seconds)
        figures[label] = {
            name: ((built.seconds + best[0].seconds) / len(best), is_cut(built, *best))
        }
    return figures
