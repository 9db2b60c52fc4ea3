import numpy as np
import pytest

CRITERIA = ("pareto", "convex", "pairwise", "hull", "exact")


def proven(suffice, table, *flags, criterion="exact"):
    """The rows kept, after `verify` has shown without a solver that they are the fewest."""
    options = ("--criterion", criterion, "--certificate", "proof.json")
    result = suffice.json("reduce", table, *flags, *options)
    assert (result["status"], result["minimum"]) == ("complete", True)
    verdict = suffice.json("verify", table, "proof.json", *flags)
    assert (verdict["valid"], verdict["proof"], verdict["solver_rows"]) == (True, "checked", 0)
    assert verdict["minimum"], verdict["minimum_reason"]
    return result["kept"]


@pytest.mark.parametrize(
    ("table", "flags", "sizes"),
    [
        ("power-prices/germany.csv", "--select 6", [9, 5, 4, 3, 3]),
        ("returns/dow-jones.csv", "--select 5 --maximize", [187, 59, 64, 31, 27]),
        ("returns/ftse100.csv", "--select 10 --maximize", [542, 144, 128, 72, 67]),
    ],
)
def test_selections_have_their_known_sizes(suffice, data, table, flags, sizes):
    kept = [proven(suffice, data / table, *flags.split(), criterion=name) for name in CRITERIA]
    assert [len(rows) for rows in kept] == sizes


def test_three_traffic_states_serve_every_route(suffice, data):
    flags = ("--paths", data / "uber-la/arcs.csv", "--from", 1221, "--to", 1256)
    table = data / "uber-la/seconds.csv"
    kept = [proven(suffice, table, *flags, criterion=name) for name in CRITERIA]
    assert [len(rows) for rows in kept] == [2391, 499, 3, 3, 3]
    assert kept[-1] == [359, 1889, 2419]


def test_hull_of_the_wide_sensor_table(suffice, data):
    table = data / "los-angeles-sensors/minutes-per-mile.csv"
    assert len(proven(suffice, table, "--select", 40, criterion="hull")) == 656


def test_oahu_days_though_all_nights_cost_the_same(suffice, data):
    hours = np.loadtxt(data / "oahu/hourly.csv.gz", delimiter=",", skiprows=1, usecols=(1, 2, 3))
    demand, wind, solar = hours.T.reshape(3, -1, 24)
    np.save(suffice.folder / "days.npy", np.hstack([demand, -wind, -solar]))
    kept = [proven(suffice, "days.npy", criterion=name) for name in ("pareto", "convex")]
    assert [len(rows) for rows in kept] == [1639, 558]


def roads(data, place):
    return data / place / "minutes.csv", "--paths", data / place / "arcs.csv"


def test_england(suffice, data):
    assert len(proven(suffice, *roads(data, "england"), "--from", 1, "--to", 60)) == 4
    assert len(proven(suffice, *roads(data, "england"), "--all-pairs")) == 124


@pytest.mark.parametrize(("detour", "size"), [(1.5, 82), (2, 128)])
def test_chicago_pairs_and_their_reduced_table(suffice, data, detour, size):
    table, *flags = (
        *roads(data, "chicago"),
        "--pairs",
        data / "chicago/pairs.csv",
        "--detour",
        detour,
    )
    assert len(proven(suffice, table, *flags)) == size
    suffice.json("reduce", table, *flags, "-o", "few.csv")
    assert proven(suffice, "few.csv", *flags, "--detour-costs", table) == list(range(size))


def test_chicago_with_half_a_billion_paths(suffice, data):
    assert len(proven(suffice, *roads(data, "chicago"), "--from", 34, "--to", 28)) == 122


@pytest.mark.parametrize(
    ("table", "model", "size"),
    [
        ("own-models/prices.csv.gz", "site-lp", 2),
        ("own-models/knapsack.csv.gz", "knapsack", 217),
        ("returns/ftse100.csv", "select-10", 67),
        ("returns/ftse100.csv", "portfolio-long", 96),
        ("returns/ftse100.csv", "portfolio-short", 717),
    ],
)
def test_models_have_their_known_sizes(suffice, data, table, model, size):
    assert len(proven(suffice, data / table, "--model", data / f"own-models/{model}.lp")) == size
