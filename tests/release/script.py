"""Written against the first release, and never to be changed: it must keep printing the same."""

import json
import pickle
import sys
from pathlib import Path

import numpy as np
import pandas as pd

import suffice


class OneOf(suffice.FeasibleSet):
    nonnegative = True

    def minimize(self, costs):
        return np.eye(len(costs))[np.argmin(costs)]


stored = Path(sys.argv[1])
frame = pd.read_csv(stored / "costs.csv", index_col=0)
run = {"maximize": False, "threads": 1, "time_limit": 30, "seed": 7, "progress": False}
one = suffice.Select(1)

few = suffice.reduce(
    frame, one, criterion="Red-4", tolerance=0, absolute=False, certificate=True, **run
)
print(few, few.labels, few.scenarios.shape, few.shape, few.seconds >= 0)
print(pickle.loads(pickle.dumps(few)).kept, json.loads(few.to_json())["labels"])
verdict = suffice.verify(frame, few, one, **run)
print(
    bool(verdict),
    verdict.row,
    repr(verdict.reason),
    verdict.undecided,
    verdict.guarantee,
    verdict.measure,
)
verdict = suffice.verify(frame, few.certificate, suffice.Select(3))
print(verdict.valid, verdict.row, verdict.undecided, verdict.guarantee, verdict.measure)

built = suffice.approximate(
    frame, one, range(1, 3), criterion="hull", method="subset", effort=1, **run
)
print(built.weights, {k: round(value, 4) for k, value in built.curve.items()}, built.method)
print(built.scenarios.to_numpy().tolist(), list(built.representatives.columns))
judged = suffice.evaluate(frame, built, one, criterion="exact", absolute=True, **run)
print(judged.optimism, judged.worst_scenario, judged.worst_decision, judged.measure)
print(suffice.evaluate([[1, 1]], [[0, 1]]).guarantee)

print(
    suffice.solve(
        frame, suffice.Model(stored / "model.lp"), gap=1e-6, write_model="robust.mps", **run
    )
)
print(suffice.solve(frame.to_numpy(), one, using=few.scenarios.to_numpy(), maximize=True).decision)
trips = suffice.solve(frame, suffice.Paths([(1, 2, "a"), (2, 3, "b"), (1, 3, "c")], all_pairs=True))
print([(trip.nodes, trip.objective, trip.bound, trip.gap) for trip in trips])
print(len(json.loads(trips.to_json())["solutions"]))

for feasible in (
    None,
    OneOf(),
    [suffice.AtLeast(2), one],
    suffice.Decisions([[1, -1, 0]]),
    suffice.Paths(stored / "arcs.csv", "s", "t"),
    suffice.SpanningTrees(pd.read_csv(stored / "arcs.csv")),
    suffice.Model(c=[0, 0, 0], bounds=(0, 1), integrality=[1, 1, 0]),
):
    print(suffice.reduce(frame, feasible).kept, end=" ")
print(
    suffice.reduce(frame, suffice.Decisions([[1]]), objective=lambda x, c: x[0] * c[0] * c[1]).kept
)
print(suffice.reduce(frame.to_numpy(), columns=[2, 0], missing=10, drop_incomplete=True).kept)
print(suffice.reduce(frame.assign(note="text").T, columns="!note", transpose=True).kept)
print(suffice.reduce(stored / "costs.csv", columns="a..b", header=True, label_columns=1).labels)
try:
    suffice.solve([[-1]], suffice.Model(c=[0], bounds=(0, np.inf)))
except suffice.UnboundedError as error:
    print(isinstance(error, ValueError))
