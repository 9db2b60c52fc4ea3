import os
import signal

import dask.array as da
import dask.dataframe as dd
import numpy as np
import pandas as pd
import pytest
from distributed import Client, LocalCluster

import suffice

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
