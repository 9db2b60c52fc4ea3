"""Models on which a solver's own answer is wrong, and what a result says that it rests on."""

import json
import random
from pathlib import Path

import pytest

CLAIMS = Path(__file__).parent / "claims"


def case(name):
    return CLAIMS / f"{name}.csv", "--model", CLAIMS / f"{name}.lp"


def checked(result):
    assert (result["status"], result["proof"], result["warnings"]) == ("complete", "checked", [])
    return result


@pytest.mark.parametrize(
    ("name", "kept"), [("sourcing", [0, 1, 2, 3, 4]), ("lots", [0, 1]), ("closed-row", [0, 1, 2])]
)
def test_needed_rows_stay(suffice, name, kept):
    assert (
        suffice.proven(*case(name)) == checked(suffice.json("reduce", *case(name)))["kept"] == kept
    )


def test_a_big_m_hides_no_optimism(suffice):
    table, *model = case("lots")
    header, *rows = table.read_text().splitlines()
    small = suffice.write("small.csv", f"{header}\n{rows[1]}\n")
    result = suffice.json("evaluate", table, small, *model, "--criterion", "exact", "--absolute")
    assert checked(result)["optimism"] == pytest.approx(97)


@pytest.mark.parametrize(
    ("name", "optimum"),
    [
        ("spot", 339 / 19),
        ("not-empty", 339 / 19),
        ("jobs", 33),
        ("setups", 281),
        ("plants", 1370e6 / 3),
    ],
)
def test_the_optimum_is_the_true_one(suffice, name, optimum):
    (solution,) = checked(suffice.json("solve", *case(name)))["solutions"]
    assert (solution["objective"], solution["gap"]) == (pytest.approx(optimum, rel=1e-12), 0)


def verdict(suffice, name, **options):
    table, *model = case(name)
    return suffice.json("verify", table, CLAIMS / f"{name}.json", *model, **options)


def test_closed_roads_hide_no_lead_from_verify(suffice):
    result = verdict(suffice, "closed", exit_code=1)
    assert (result["valid"], result["undecided"], result["row"]) == (False, False, 1)


def test_the_sense_of_the_certificate_applies_and_is_reported(suffice):
    result = verdict(suffice, "sense", warning="the model minimises")
    assert (result["valid"], result["maximize"], len(result["warnings"])) == (True, True, 1)

    table, _, model = case("sense")
    maximising = (
        "--model",
        suffice.write("m.lp", model.read_text().replace("Minimize", "Maximize")),
    )
    suffice.json("reduce", *case("sense"), "--certificate", "c.json")
    result = suffice.json("verify", table, "c.json", *maximising, warning="the model maximises")
    assert (result["valid"], result["maximize"]) == (True, False)


@pytest.mark.parametrize(
    ("criterion", "valid"),
    [("pareto", False), ("pairwise", False), ("convex", True), ("hull", True)],
)
def test_a_criterion_admits_only_its_own_reasons(suffice, criterion, valid):
    text = (CLAIMS / "mixture.json").read_text().replace("pareto", criterion)
    flags = ("--select", 1) if criterion in ("pairwise", "hull") else ()
    arguments = ("verify", CLAIMS / "mixture.csv", suffice.write("c.json", text), *flags)
    assert suffice.json(*arguments, exit_code=0 if valid else 1)["valid"] == valid


@pytest.mark.parametrize("method", ["cluster", "kmeans", "subset", "optimize"])
@pytest.mark.parametrize("k", [2, 3, 4, 6])
def test_scenarios_repeat_only_if_they_are_perfect(suffice, method, k):
    flags = ("--select", 1, "-k", k, "--method", method)
    result = suffice.json("approximate", CLAIMS / "cluster-repeats.csv", *flags)
    distinct = {tuple(round(cost, 6) for cost in row) for row in result["representatives"]}
    assert len(distinct) == k or result["guarantee"] == 1


@pytest.mark.parametrize("tiny", [1e-17, 1e-200, 1e-290])
@pytest.mark.parametrize("criterion", ["pareto", "convex", "pairwise", "hull", "exact"])
def test_tiny_costs_count_beside_huge_ones(suffice, criterion, tiny):
    table = suffice.write("t.csv", f"a,b\n1e308,{tiny}\n1e308,{2 * tiny}\n")
    assert suffice.proven(table, "--select", 1, criterion=criterion) == [1]
    forged = json.loads(suffice.read("proof.json")) | {
        "kept": [0],
        "dropped": [{"row": 1, "by": 0}],
        "witnesses": [],
    }
    suffice.json(
        "verify", table, suffice.write("f.json", json.dumps(forged)), "--select", 1, exit_code=1
    )
    assert suffice.json("solve", table, "--select", 1)["solutions"][0]["bound"] == 2 * tiny


def test_costs_that_no_scale_can_hold_are_refused(suffice):
    table = suffice.write("t.csv", "a,b\n1e308,5e-324\n1e308,1e-323\n")
    assert "too wide" in suffice.error("reduce", table, "--select", 1)


def test_evaluate_multiplies_optimism_and_pessimism(suffice):
    table, half = (
        suffice.write("t.csv", "a,b\n10,4\n2,8\n"),
        suffice.write("s.csv", "a,b\n5,2\n1,4\n"),
    )
    assert suffice.json("evaluate", table, half, "--select", 1)["guarantee"] == pytest.approx(1)
    less = suffice.write("s.csv", "a,b\n9,3\n1,7\n")
    assert suffice.json("evaluate", table, less, "--select", 1, "--absolute")[
        "guarantee"
    ] == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize("flags", [("--select", 1), ("--model", "m.lp")])
def test_using_reports_at_least_the_trivial_bound(suffice, flags):
    suffice.write("m.lp", "min\na + b\nst\na + b = 1\nbinary\na b\nend")
    table, small = suffice.write("t.csv", "a,b\n5,7\n6,3\n"), suffice.write("s.csv", "a,b\n1,400\n")
    (solution,) = suffice.json("solve", table, *flags, "--using", small)["solutions"]
    assert 5 <= solution["bound"] <= solution["objective"] == 6


def test_using_notices_that_the_full_problem_is_unbounded(suffice):
    table, small = suffice.write("t.csv", "x\n-1\n-2\n"), suffice.write("s.csv", "x\n1\n")
    flags = ("--model", suffice.write("m.lp", "min\nx\nend"), "--using", small)
    assert "the problem is unbounded" in suffice.error("solve", table, *flags, exit_code=3)


def test_warnings_of_reading_are_in_the_json(suffice):
    model = suffice.write("m.lp", "min\nx\nbounds\nxx free\nend")
    result = suffice.json(
        "reduce", suffice.write("t.csv", "x\n1\n"), "--model", model, warning="xx"
    )
    assert ["'xx' is declared" in warning for warning in result["warnings"]] == [True]


@pytest.mark.parametrize("flags", [("--model", "m.lp"), ("--decisions", "d.csv")])
@pytest.mark.parametrize("criterion", ["pairwise", "hull", "exact"])
def test_a_shared_huge_cost_of_either_sign_hides_no_lead(suffice, flags, criterion):
    bounds = "-3 <= a <= 9\nb <= 9\nc <= 9"
    suffice.write("m.lp", f"min\na\nst\n2 a + b + 2 c >= 6\nbounds\n{bounds}\nend")
    suffice.write("d.csv", "a,b,c\n-3,0,9\n0,0,9\n0,9,0\n")
    table = suffice.write("t.csv", "a,b,c\n1e12,7,4\n1e12,8,2\n")
    result = suffice.json("reduce", table, *flags, "--criterion", criterion, "--certificate", "c")
    assert result["kept"] == [0, 1]
    assert suffice.json("verify", table, "c", *flags)["valid"]


def test_a_search_does_not_stray_among_unbounded_integers(suffice):
    rows = "12 a + 5 b + 4 c + 16 d >= 49\n14 a + 12 b + 20 c + 9 d >= 90\na - 1e14 on <= 0"
    model = suffice.write("m.lp", f"min\non\nst\n{rows}\ngeneral\na b c d\nbinary\non\nend")
    table = suffice.write("t.csv", "a,b,c,d\n2,9,0,-4\n-5,-5,9,6\n7,13,0,12\n5,10,9,14\n5,9,2,-1")
    assert suffice.proven(table, "--model", model) == [2, 3]


@pytest.mark.parametrize("third", ["0.333333333333", "0.3333333333333333"])
def test_rounding_in_a_file_empties_no_set(suffice, third):
    text = f"min\na\nst\n{third} a + {third} b + {third} c >= 1\nbinary\na b c\nend"
    result = suffice.json(
        "solve", suffice.write("t.csv", "a\n7\n"), "--model", suffice.write("m.lp", text)
    )
    assert checked(result)["solutions"][0]["objective"] == 7


def test_a_big_m_forgives_no_miss_and_lost_digits_get_a_warning(suffice):
    def model(side):
        text = f"min\nt\nst\nlate: - t + 1e14 y <= {side}\ny = 1\nt <= 5.99\nbinary\ny\nend"
        return "solve", suffice.write("t.csv", "t\n1\n"), "--model", suffice.write("m.lp", text)

    assert "is empty" in suffice.error(*model("99999999999994"), exit_code=3)
    suffice.json(*model("99999999999994.01"), warning="'late' has more than 15 digits")


def parity_model(suffice, extra=""):
    """An even sum of 41 binaries must be odd, or else pay. Branching takes 2^20 nodes to see it."""
    items = [f"x{at}" for at in range(41)]
    sums = " + ".join(f"2 {item}" for item in items)
    text = f"min\npay\nst\n{sums} + pay = 41\n{extra}\nbinary\n{' '.join(items)} pay on\nend"
    return "--model", suffice.write("m.lp", text)


def test_a_hard_mip_rests_on_the_solver_and_says_so(suffice):
    table, model = suffice.write("t.csv", "pay\n3\n5\n"), parity_model(suffice, "on <= 1")
    result = suffice.json("solve", table, *model)
    assert (result["proof"], result["solutions"][0]["bound"]) == ("solver", 5)
    assert "rests in part on the solver" in suffice.run("solve", table, *model).stdout


def test_a_hard_mip_with_a_big_m_leaves_the_gap_open_and_names_it(suffice):
    table = suffice.write("t.csv", "pay\n3\n5\n")
    model = parity_model(suffice, "link: flow - 1e9 on <= 0\nneed: flow >= 2")
    result = suffice.json("solve", table, *model, "--time-limit", 3, warning="constraint 'link'")
    (solution,) = result["solutions"]
    assert (result["proof"], solution["objective"]) == ("checked", 5)
    assert solution["gap"] > 0


def test_a_decision_that_was_found_is_not_lost(suffice):
    rng = random.Random(0)
    items = [f"x{at}" for at in range(1500)]
    rows = (
        " + ".join(f"{rng.randint(1, 9)} {item}" for item in rng.sample(items, 60)) for _ in items
    )
    model = suffice.write(
        "m.lp", "max\nx0\nst\n" + "".join(f"{row} <= 9\n" for row in rows) + "end"
    )
    table = suffice.write("t.csv", ",".join(items) + "\n" + ",".join("1" for _ in items) + "\n")
    (solution,) = suffice.json("solve", table, "--model", model, "--time-limit", 1)["solutions"]
    assert solution["objective"] >= 0


@pytest.mark.parametrize(
    ("model", "table", "optimum"),
    [
        ("site-lp", "prices.csv.gz", 23535.6479),
        ("site-mip", "prices.csv.gz", 23549.2742),
        ("battery", "prices.csv.gz", 0),
        ("commitment", "prices.csv.gz", 107697.6939),
        ("portfolio-long", "../returns/ftse100.csv", -0.04869965),
        ("portfolio-short", "../returns/ftse100.csv", -0.02397237),
        ("select-10", "../returns/ftse100.csv", -0.5336438),
        ("knapsack", "knapsack.csv.gz", 1157.41),
        ("cover", "cover.csv.gz", 905.33),
        ("facility", "facility.csv.gz", 2173.0929),
    ],
)
def test_the_optima_of_users_own_models(suffice, data, model, table, optimum):
    folder = data / "own-models"
    result = suffice.json(
        "solve", folder / table, "--model", folder / f"{model}.lp", "--time-limit", 0
    )
    (solution,) = result["solutions"]
    assert (solution["objective"], solution["gap"]) == (pytest.approx(optimum, rel=2e-7), 0)
    assert result["proof"] == "checked" or model == "commitment"
