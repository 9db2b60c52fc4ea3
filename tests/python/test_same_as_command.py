import json
import pickle

import pandas as pd
import pytest

import suffice


@pytest.fixture
def commute(root):
    return root / "examples/commute"


@pytest.fixture
def minutes(commute):
    return pd.read_csv(commute / "minutes.csv", index_col="day")


def assert_same(result, printed):
    for copy in (result, pickle.loads(pickle.dumps(result))):
        assert json.loads(copy.to_json()) | {"seconds": 0} == printed | {"seconds": 0}


def test_all_five_verbs(command, commute, minutes):
    table, four = commute / "minutes.csv", suffice.Select(4)
    few = suffice.reduce(minutes, four, tolerance=0.05, certificate=command.folder / "ours.json")
    flags = ("--select", 4)
    assert_same(
        few, command.json("reduce", table, *flags, "--tolerance", 0.05, "--certificate", "c")
    )
    assert few.certificate == command.read("c") == command.read("ours.json")
    assert_same(
        suffice.verify(minutes, command.folder / "c", four),
        command.json("verify", table, "c", *flags),
    )
    assert_same(
        suffice.verify(minutes, few, suffice.Select(1)),
        command.json("verify", table, "c", "--select", 1, exit_code=1),
    )
    built = suffice.approximate(minutes, four, k=range(1, 4), effort=0.01, seed=3)
    options = ("-k", "1..3", "--effort", 0.01, "--seed", 3, "-o", "small.csv")
    assert_same(built, command.json("approximate", table, *flags, *options))
    assert_same(
        suffice.evaluate(minutes, built, four), command.json("evaluate", table, "small.csv", *flags)
    )
    assert_same(
        suffice.solve(minutes, four, using=built),
        command.json("solve", table, *flags, "--using", "small.csv"),
    )


def test_a_family_and_its_models(command, commute, minutes):
    roads = commute / "roads.csv"
    family = suffice.Paths(pd.read_csv(roads), all_pairs=True, undirected=True, detour=1.3)
    solutions = suffice.solve(minutes, family, write_model=command.folder / "ours.lp")
    flags = ("--paths", roads, "--all-pairs", "--undirected", "--detour", 1.3)
    printed = command.json("solve", commute / "minutes.csv", *flags, "--write-model", "theirs.lp")
    assert isinstance(solutions, list)
    assert len(printed.pop("models")) == len(solutions) == 21
    assert_same(solutions, printed)
    assert command.read("ours-07.lp") == command.read("theirs-07.lp")


def test_a_model_file(command, root):
    prices, model = root / "examples/sets/prices.csv", root / "examples/sets/winter.lp"
    assert_same(
        suffice.solve(prices, suffice.Model(model)), command.json("solve", prices, "--model", model)
    )


def test_within(command, commute, minutes):
    flags = (commute / "minutes.csv", "--select", 4, "--within", 2, "--absolute")
    near = {"within": 2, "absolute": True}
    assert_same(suffice.reduce(minutes, suffice.Select(4), **near), command.json("reduce", *flags))
    suffice.solve(minutes, suffice.Select(4), write_model=command.folder / "ours.lp", **near)
    command.json("solve", *flags, "--write-model", "theirs.lp")
    assert command.read("ours.lp") == command.read("theirs.lp")
