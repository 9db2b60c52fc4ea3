import os
import signal

import dask.array as da
import dask.dataframe as dd
import numpy as np
import pandas as pd
import pytest
from distributed import Client, LocalCluster

import suffice
from suffice import _dask
from suffice._corners import CornerFinder

COSTS = np.random.default_rng(0).random((3000, 8)) + 0.1
TIED = np.random.default_rng(0).integers(0, 3, (400, 8))
RING = [(node, (node + step) % 4) for node in range(4) for step in (1, 2)]


@pytest.fixture(scope="module")
def client():
    options = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "host": "127.0.0.1",
        "dashboard_address": None,
    }
    with LocalCluster(**options) as cluster, Client(cluster) as connected:
        yield connected


@pytest.mark.parametrize(
    ("feasible", "options"),
    [
        *(
            (suffice.Select(3), {"criterion": name})
            for name in ("pareto", "convex", "pairwise", "hull", "exact")
        ),
        (None, {"maximize": True}),
        (suffice.Select(3), {"tolerance": 0.05}),
        (suffice.Select(3), {"within": 0.02}),
        (suffice.Paths(RING, all_pairs=True, detour=2), {"criterion": "hull"}),
        (suffice.Paths(RING, all_pairs=True, detour=2), {}),
    ],
)
def test_a_cluster_keeps_what_one_process_does(client, feasible, options):
    for table in (COSTS, TIED):
        alone = suffice.reduce(table, feasible, **options)
        spread = suffice.reduce(
            da.from_array(table, chunks=(len(table) // 29, 5)), feasible, **options
        )
        assert (len(spread.kept), spread.minimum, spread.shape) == (
            len(alone.kept),
            True,
            table.shape,
        )
        assert np.array_equal(spread.scenarios, table[spread.kept])
        assert spread.kept == alone.kept or table is TIED or "tolerance" in options
        assert spread.levels == alone.levels


def blends(seed, scale=1.0):
    """Shuffled: 150 unrelated rows, a copy of each, and blends. Also, which are no blends."""
    generator = np.random.default_rng(seed)
    bases = scale * generator.uniform(-1, 1, (150, 24))
    first = generator.integers(150, size=7700)
    second = (first + generator.integers(1, 150, size=7700)) % 150
    shares = generator.uniform(0.01, 0.99, (7700, 1))
    rows = np.vstack([bases, bases, shares * bases[first] + (1 - shares) * bases[second]])
    order = generator.permutation(len(rows))
    return rows[order], order < 300


@pytest.mark.parametrize(
    ("feasible", "options"),
    [
        (suffice.Select(4), {"criterion": "hull"}),
        (suffice.Select(2), {"maximize": True}),
        (None, {"criterion": "convex"}),
        (None, {"criterion": "pareto"}),
    ],
)
def test_shared_rows_leave_the_first_of_equals(client, feasible, options):
    table, _ = blends(0)
    spread = suffice.reduce(da.from_array(table, chunks=(500, 24)), feasible, **options)
    assert (spread.kept, spread.minimum) == (suffice.reduce(table, feasible, **options).kept, True)
    assert np.array_equal(spread.scenarios, table[spread.kept])


def test_partitions_leave_no_blends_of_each_others_rows(client):
    table, is_base = blends(1)
    options = {"criterion": "hull", "maximize": False, "time_limit": 0}
    plan = _dask.Plan(suffice.Select(4), options, needs_ratio=False)
    assert is_base[_dask.shrink(da.from_array(table, chunks=(1000, 24)), plan).numbers].all()


@pytest.mark.parametrize("scale", [1e-200, 1, 1e200, np.logspace(-30, 30, 24)])
def test_corners_are_found_in_any_units(scale):
    table, is_base = blends(2, scale)
    corners = CornerFinder(table[:2000], most=1000).find(table)
    assert len(np.unique(table[corners], axis=0)) == 150
    assert is_base[corners].all()


@pytest.mark.parametrize("row", [7, 1507])
def test_a_bad_cell_is_named_by_partition_and_row(client, row):
    table, _ = blends(3)
    table[row, 2] = np.nan
    with pytest.raises(
        ValueError, match=f"partition {row // 1000} of the table, row {row % 1000},"
    ):
        suffice.reduce(da.from_array(table, chunks=(1000, 24)), suffice.Select(4))


@pytest.mark.parametrize("rows", [2, 3, 50])
def test_equal_rows_leave_the_first(client, rows):
    assert suffice.reduce(da.zeros((rows, 3), chunks=1)).kept == [0]


def test_a_frame_with_empty_partitions_keeps_its_labels(client):
    frame = pd.DataFrame(COSTS, index=range(1000, 4000), columns=list("abcdefgh"))
    spread = dd.from_pandas(frame, npartitions=15)
    few = suffice.reduce(spread.map_partitions(lambda part: part.loc[1700:]), suffice.Select(3))
    pd.testing.assert_frame_equal(
        few.scenarios, suffice.reduce(frame.loc[1700:], suffice.Select(3)).scenarios
    )


@pytest.mark.parametrize("criterion", ["convex", "hull", "exact"])
def test_evaluate_equals_the_one_process_result(client, criterion):
    arguments = (COSTS[:3] * 1.9, suffice.Select(3))
    alone = suffice.evaluate(COSTS, *arguments, criterion=criterion)
    spread = suffice.evaluate(
        da.from_array(COSTS, chunks=(200, 8)), *arguments, criterion=criterion
    )
    assert alone.pessimism > 1
    assert (spread.optimism, spread.pessimism) == pytest.approx((alone.optimism, alone.pessimism))
    assert spread.worst_scenario == alone.worst_scenario


def test_a_negative_cost_in_a_dropped_row_still_rules_out_a_ratio(client):
    with pytest.raises(ValueError, match="absolute=True"):
        suffice.evaluate(da.from_array(np.array([[2, 2], [-1, 0]])), [[1, 1]])


def test_detour_costs_are_as_precise_as_in_one_process(client):
    table = np.float32([[1, 1, 0], [0, 0, 3], [0, 1, 0]])
    shortest = suffice.Paths([(0, 1), (1, 2), (0, 2)], 0, 2, detour=1)
    assert suffice.reduce(da.from_array(table), shortest).kept == [0, 1]


def test_a_killed_worker_changes_nothing(client, tmp_path):
    marker = tmp_path / "killed"

    def die_once(block, block_id):
        if block_id[0] == 17 and not marker.exists():
            marker.touch()
            os.kill(os.getpid(), signal.SIGKILL)
        return block

    table = da.from_array(COSTS, chunks=(100, 8)).map_blocks(die_once, meta=COSTS[:0])
    assert (
        suffice.reduce(table, suffice.Select(3)).kept
        == suffice.reduce(COSTS, suffice.Select(3)).kept
    )
    assert marker.exists()
