import json

import pytest

THREE = "a,b,c\n10,0,1\n0,10,1\n4,4,1\n"


def served(suffice, table, *flags, within, criterion="exact"):
    """The result, after checking that it is complete and that it verifies."""
    options = ("--within", within, "--criterion", criterion, "--certificate", "proof.json")
    result = suffice.json("reduce", table, *flags, *options)
    assert result["status"] == "complete"
    verdict = suffice.json("verify", table, "proof.json", *flags)
    assert (verdict["valid"], verdict["levels"]) == (True, result["levels"])
    return result


def test_the_level_is_a_share_or_a_difference(suffice):
    flags = ("reduce", suffice.write("t.csv", THREE), "--select", 1, "--within")
    assert suffice.json(*flags, 2)["levels"] == [3]
    assert suffice.json(*flags, 2, "--maximize", "--absolute")["levels"] == [-1]
    assert suffice.json(*flags, 2)["kept"] == [2]
    assert suffice.json(*flags, 3)["kept"] == [0, 1]


def test_only_a_certificate_with_levels_has_format_2(suffice):
    served(suffice, suffice.write("t.csv", THREE), "--select", 1, within=0)
    proof = json.loads(suffice.read("proof.json"))
    assert (proof["format"], proof["levels"]) == (2, [{"level": 1, "decision": [[2, 1]]}])
    suffice.write("old.json", json.dumps(proof | {"format": 1}))
    assert not suffice.json("verify", "t.csv", "old.json", "--select", 1, exit_code=1)["valid"]
    suffice.proven("t.csv", "--select", 1)
    assert json.loads(suffice.read("proof.json"))["format"] == 1


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("reduce t.csv --within 0", "needs a feasible set"),
        ("reduce t.csv --select 1 --within -1", "0 or more"),
        ("reduce t.csv --select 1 --within inf", "finite"),
        ("reduce t.csv --select 1 --within 0 --tolerance 0.1", "exclude each other"),
        ("reduce t.csv --select 1 --within 0 --criterion convex", "hull or exact"),
        ("solve t.csv --select 1 --within 0", "--write-model"),
        ("solve t.csv --select 1 --within 0 --write-model m.lp --using t.csv", "--using"),
    ],
)
def test_refusals(suffice, words, cause):
    suffice.write("t.csv", THREE)
    assert cause in suffice.error(*words.split())


def test_a_written_model_has_only_those_rows_and_the_same_optimum(suffice):
    table = suffice.write("t.csv", THREE)
    printed = suffice.run("solve", table, "--select", 1, "--within", 0, "--write-model", "m.lp")
    assert "with 1 scenario" in printed.stdout
    own = suffice.write("own.csv", "worst_case\n1\n")
    solution = suffice.json("solve", own, "--model", "m.lp")["solutions"][0]
    assert (solution["objective"], solution["variables"]) == (1, {"c": 1})


def test_a_summary_points_to_within_where_most_rows_are_needed(suffice):
    rows = (",".join("1" if at == row else "0" for at in range(120)) for row in range(120))
    table = suffice.write("t.csv", "\n".join(rows) + "\n")
    printed = suffice.run("reduce", table, "--select", 1, "--no-header").stdout
    assert "Most rows are truly needed" in printed
    assert "--within" in printed


def trip(data, name, source, target):
    arcs = data / f"city/{name}-arcs.csv"
    return data / f"city/{name}-minutes.csv.gz", "--paths", arcs, "--from", source, "--to", target


@pytest.mark.parametrize("criterion", ["exact", "hull"])
@pytest.mark.parametrize(
    ("place", "optimum", "most"),
    [(("town", 139, 28), 76.30, [4, 18, 36]), (("city", 883, 28), 93.68, [1, 2, 10])],
)
def test_wide_street_maps(suffice, data, criterion, place, optimum, most):
    for within, limit in zip((0, 0.05, 0.1), most, strict=True):
        result = served(suffice, *trip(data, *place), within=within, criterion=criterion)
        assert len(result["kept"]) <= limit
        assert result["levels"] == [pytest.approx(optimum * (1 + within))]


def test_real_returns(suffice, data):
    def sizes(table, count, criterion):
        flags = (data / "returns" / table, "--select", count, "--maximize")
        results = [served(suffice, *flags, within=d, criterion=criterion) for d in (0, 0.05, 0.2)]
        assert all(result["minimum"] for result in results)
        return [len(result["kept"]) for result in results]

    assert sizes("dow-jones.csv", 5, "exact") == [4, 8, 22]
    assert sizes("ftse100.csv", 10, "hull") == [24, 43, 63]


def test_a_portfolio_that_needs_every_row_is_decided_by_few(suffice, data):
    flags = (data / "returns/ftse100.csv", "--model", data / "own-models/portfolio-short.lp")
    assert len(suffice.proven(*flags)) == 717
    assert len(served(suffice, *flags, within=0)["kept"]) <= 84
