import dask
import dask.array as da
import numpy as np
import pytest
from matplotlib.figure import Figure

import suffice

# Only the first three of these 3,640 rows are needed.
HISTORY = np.vstack([1 + 8 * np.eye(3), np.ones((3637, 3))])
ONE = suffice.Select(1)


@pytest.fixture(params=["numpy", "dask"])
def history(request):
    with dask.config.set(scheduler="synchronous"):
        yield HISTORY if request.param == "numpy" else da.from_array(HISTORY, chunks=(500, 3))


def test_the_risk_counts_every_row(history):
    assert suffice.reduce(history, ONE, confidence=0.99).risk == pytest.approx(0.0036, abs=5e-5)
    assert suffice.reduce(history, ONE).risk is None


@pytest.mark.parametrize(
    ("feasible", "options", "message"),
    [
        (ONE, {"confidence": 1}, "between 0 and 1"),
        (ONE, {"tolerance": 0.1}, "excludes .*tolerance"),
        (ONE, {"within": 0}, "excludes .*within"),
        (suffice.Paths([(0, 2), (0, 1), (1, 2)], all_pairs=True, detour=2), {}, "their means"),
    ],
)
def test_a_confidence_is_refused_where_it_does_not_hold(history, feasible, options, message):
    with pytest.raises(ValueError, match=message):
        suffice.reduce(history, feasible, **{"confidence": 0.9} | options)


def test_a_verdict_says_whether_fewer_rows_do():
    table = np.array([[9, 1], [1, 9], [6, 6]])
    few = suffice.reduce(table, ONE, certificate=True)
    verdict = suffice.verify(table, few, ONE)
    assert (verdict.minimum, verdict.minimum_reason, verdict.solver_rows) == (True, "", 0)

    every = suffice.reduce(table, ONE, criterion="pareto", certificate=True)
    verdict = suffice.verify(np.array([[9, 1], [1, 9], [1, 1]]), every, ONE)
    assert (verdict.valid, verdict.minimum) == (True, False)
    assert "covers another" in verdict.minimum_reason


def test_the_bound_and_its_band():
    table = np.random.default_rng(0).random((30, 5))
    built = suffice.approximate(table, suffice.Select(2), range(1, 4), method="kmeans")
    assert 1 <= built.bound == built.bounds[3] < built.guarantee
    assert not built.optimal
    best = suffice.approximate(table, suffice.Select(2), 1)
    assert best.optimal
    assert best.bound == pytest.approx(best.guarantee, rel=1e-4)

    (band,) = suffice.plot.curve(built, ax=Figure().subplots()).collections
    corners = {tuple(corner) for corner in band.get_paths()[0].vertices.tolist()}
    assert corners == {*built.bounds.items(), *built.curve.items()}
