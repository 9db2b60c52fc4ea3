import json
import re
import shutil
import subprocess

import pytest

HEADER = "column,constraint,variable,factor\n"


@pytest.fixture
def village(root):
    folder = root / "examples/sets"
    model = "--model", folder / "village.lp", "--map", folder / "village-map.csv"
    return folder / "village.csv", *model, "--recourse", "fuel"


@pytest.fixture
def oahu(data):
    folder = data / "oahu"
    model = "--model", folder / "day.lp", "--map", folder / "map.csv"
    recourse = "--recourse", "fuel*,charge*,discharge*,stored*"
    return (folder / "hourly.csv.gz", "--period", 24), (*model, *recourse)


def posed(suffice, table, model, lines):
    files = suffice.write("m.lp", model), suffice.write("map.csv", HEADER + lines)
    return suffice.write("t.csv", table), "--model", files[0], "--map", files[1]


def best(suffice, *arguments):
    (solution,) = suffice.json("solve", *arguments)["solutions"]
    return solution


def glpsol_optimum(path):
    if not shutil.which("glpsol"):
        pytest.skip("glpsol is not installed")
    flag = "--lp" if path.suffix == ".lp" else "--freemps"
    report = subprocess.check_output(["glpsol", flag, path, "-o", "/dev/stdout"], text=True)
    return float(re.search(r"Objective: +objective = (\S+)", report)[1])


def test_four_days_decide_oahu_and_none_of_them_can_go(suffice, oahu):
    table, model = oahu
    solution = best(suffice, *table, *model, "--support", "days.csv", "--write-model", "few.lp")
    optimum = pytest.approx(9.588055, abs=1e-6)
    assert (solution["objective"], solution["bound"]) == (optimum, optimum)
    capacities = {"wind": 0.1672, "solar": 1.3385, "battery": 1.4866, "plant": 0.6334}
    assert solution["decision"] == pytest.approx(capacities, abs=5e-5)
    assert solution["support"] == [291, 304, 318, 4313]

    assert best(suffice, "days.csv", *model)["objective"] == optimum
    header, *days = suffice.read("days.csv").splitlines(keepends=True)
    assert len(days) == 4
    for day in days:
        fewer = suffice.write("fewer.csv", header + "".join(set(days) - {day}))
        assert best(suffice, fewer, *model)["objective"] < solution["objective"] - 1e-6
    assert glpsol_optimum(suffice.folder / "few.lp") == optimum


def test_oahus_reductions_verify_and_keep_the_optimum(suffice, oahu):
    table, model = oahu
    assert len(suffice.proven(*table, *model, criterion="pareto")) == 1639
    result = suffice.json("reduce", *table, *model, "--certificate", "c.json", "-o", "few.csv")
    assert result["criterion"] == "convex"
    assert len(result["kept"]) <= 591
    assert suffice.json("verify", table[0], "c.json", *table[1:], *model)["valid"]
    assert best(suffice, "few.csv", *model)["objective"] == pytest.approx(9.588055, abs=1e-6)


def test_the_decision_and_the_support_are_written(suffice, village):
    solution = best(suffice, *village, "--support", "days.csv", "-o", "plan.csv")
    assert solution.pop("worst_scenario") in (1, 2)
    assert solution == {
        "decision": {"wind": 10, "plant": 4},
        "objective": 58,
        "bound": 58,
        "gap": 0,
        "support": [1, 2],
    }
    assert suffice.read("plan.csv") == "wind,plant\n10,4\n"
    assert suffice.read("days.csv") == "day,demand,breeze\ncold,12,0.8\nstill,5,0.1\n"
    assert "support" not in best(suffice, *village)


@pytest.mark.parametrize("name", ["few.lp", "few.mps"])
def test_a_written_model_warns_that_it_keeps_only_the_optimal_value(suffice, village, name):
    summary = suffice.run("solve", *village, "--write-model", name).stdout
    assert "Warning: only the optimal value is preserved" in summary
    warning = "preserves only the optimal value. It has 2 of 7 rows"
    assert warning in suffice.read(name).splitlines()[0]
    assert glpsol_optimum(suffice.folder / name) == 58


def test_a_written_model_keeps_sense_constant_integers_and_clashing_names(suffice):
    model = (
        "max - 1.5 worst_case - one - y + 7\nst\nneed: worst_case + y >= 0\none >= 1\n"
        "general\ny\nend\n"
    )
    given = (*posed(suffice, "d\n1\n2.2\n", model, "d,need,,1\n"), "--recourse", "y")
    optimum = pytest.approx(7 - 0.3 - 1 - 2)
    assert best(suffice, *given, "--write-model", "few.lp")["objective"] == optimum
    assert glpsol_optimum(suffice.folder / "few.lp") == optimum


def test_a_plain_set_has_a_support_and_its_written_model_stays_exact(suffice):
    table = suffice.write("t.csv", "a,b\n9,1\n1,8\n2,2\n")
    flags = "--select", 1, "--support", "s.csv", "--write-model", "robust.lp"
    summary = suffice.run("solve", table, *flags).stdout
    assert suffice.read("s.csv") == "a,b\n9,1\n1,8\n"
    assert "Warning" not in summary + suffice.read("robust.lp")


def test_a_familys_support_has_the_rows_of_all_members(suffice):
    table, *flags = posed(
        suffice, "d\n5\n9\n2\n", "min x\nst\nc: x + y >= 0\ny <= 1\nend\n", "d,c,,1\n"
    )
    other = suffice.write("other.lp", "min - x\nst\nc: x + y <= 0\nend\n")
    flags += ["--model", other, "--recourse", "y", "--support", "s.csv"]
    solutions = suffice.json("solve", table, *flags)["solutions"]
    assert [(each["objective"], each["support"]) for each in solutions] == [(8, [1]), (-2, [2])]
    assert suffice.read("s.csv") == "d\n9\n2\n"


def test_rows_keep_their_numbers_when_others_are_dropped(suffice, village):
    table = suffice.write("t.csv", "demand,breeze\n6,\n12,0.8\n4,0.3\n5,0.1\n")
    result = suffice.run("solve", table, *village[1:], "--drop-incomplete", "--support", "s.csv")
    assert "Support: 2 rows: 1, 3." in result.stdout
    assert suffice.read("s.csv") == "demand,breeze\n12,0.8\n5,0.1\n"


def test_without_time_nothing_is_claimed_or_written(suffice, village):
    files = "--support", "s.csv", "--write-model", "few.lp", "-o", "plan.csv"
    result = suffice.json("solve", *village, *files, "--time-limit", 1e-9, warning="no support")
    assert (result["status"], result["solutions"][0]["decision"]) == ("time_limit", None)
    assert not any((suffice.folder / name).exists() for name in files[1::2])


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("a,1,9\nb,5,8\nc,2,7\nd,0,4\n", "rows 1 'b', 3 'd' conflict"),
        ("a,1,9\nb,5,4\n", "none serves row 1 'b'"),
    ],
)
def test_rows_that_conflict_are_named(suffice, rows, cause):
    model = "min x\nst\nlow: x >= 0\nhigh: x <= 0\nend\n"
    given = posed(suffice, "day,low,high\n" + rows, model, "low,low,,1\nhigh,high,,1\n")
    assert cause in suffice.error("solve", *given, exit_code=3)


def test_a_model_that_is_empty_without_any_row_blames_none(suffice):
    model = "min x\nst\nc: x >= 0\nx + z <= 1\nz >= 2\nend\n"
    given = posed(suffice, "d\n1\n", model, "d,c,,1\n")
    assert "the feasible set is empty" in suffice.error("solve", *given, exit_code=3)


@pytest.mark.parametrize("kind", ["", "general\nx\ny\n"])
def test_only_the_whole_table_decides_whether_it_is_unbounded(suffice, kind):
    def given(rows):
        model = f"min - x\nst\nc: x - y <= 6\nbounds\ny <= 1\n{kind}end\n"
        return *posed(suffice, "use\n" + rows, model, "use,c,x,1\n"), "--recourse", "y"

    assert best(suffice, *given("0\n-1\n0.5\n0\n"))["objective"] == -14
    assert "unbounded" in suffice.error("solve", *given("0\n-1\n"), exit_code=3)


@pytest.mark.parametrize("unit", ["e-12", "", "e12"])
def test_an_unbounded_problem_is_named_in_any_unit_of_cost(suffice, unit):
    model = (
        f"min 4{unit} x + 30{unit} z + 200{unit} y\nst\nc: - 0.1 x + 2 z + y = 0\n"
        "bounds\nx free\n-inf <= z <= 6\nend\n"
    )
    given = posed(suffice, "d\n8\n", model, "d,c,,1\n")
    assert "is unbounded" in suffice.error("solve", *given, "--recourse", "y", exit_code=3)


@pytest.mark.parametrize("fee", [-1e3, -1e9, -1e15])
def test_a_row_whose_recourse_gains_without_limit_is_never_the_worst(suffice, fee):
    model = "min x + y\nst\nx + y >= 1\nend\n"
    rows = f"price,fee\n-1,0\n2,{fee}\n-3,5\n"
    solution = best(
        suffice, *posed(suffice, rows, model, "price,,y,1\nfee,,,1\n"), "--recourse", "y"
    )
    assert (solution["objective"], solution["worst_scenario"]) == (fee + 1, 1)


NOT_LINEAR = "needs a cost that is linear in the scenario"


@pytest.mark.parametrize(
    ("verb", "flags", "reason"),
    [
        ("approximate", "-k 1", "a guarantee is not defined"),
        ("approximate", "-k 1 --criterion convex", "a guarantee is not defined"),
        ("evaluate", "few.csv", "a guarantee is not defined"),
        ("reduce", "--tolerance 0.1", "a guarantee is not defined"),
        ("reduce", "--within 0", "--within is not built"),
        ("solve", "--write-model m.lp --within 0", "--within is not built"),
        ("solve", "--using few.csv", "--using is not built"),
        ("reduce", "--criterion exact", "exact " + NOT_LINEAR),
        ("reduce", "--criterion hull", "hull " + NOT_LINEAR),
        ("reduce", "--criterion pairwise", "pairwise " + NOT_LINEAR),
        ("solve", "--recourse fule", "no variable matches 'fule'; did you mean 'fuel'?"),
        ("solve", "--support x.csv -o x.csv", "already uses"),
    ],
)
def test_a_refusal_gives_its_reason(suffice, village, verb, flags, reason):
    suffice.write("few.csv", "demand,breeze\n12,0.8\n")
    assert reason in suffice.error(verb, village[0], *flags.split(), *village[1:])


@pytest.mark.parametrize(
    ("kind", "line", "obstacle"),
    [
        ("general\ny\n", "b,c,x,1", "the recourse 'y' is integer"),
        ("", "b,,y,1", "the cost of 'y', which is recourse, is uncertain"),
        ("", "b,c,y,-1", "the coefficient of 'y' in 'c', which is recourse, is uncertain"),
    ],
)
def test_convex_is_neither_chosen_nor_accepted_where_it_is_not_valid(suffice, kind, line, obstacle):
    rows = "a,b\n4,4\n2,2\n0,0\n" if kind else "a,b\n4,0\n2,2\n0,4\n"
    model = f"min x + y\nst\nc: x + y >= 0\n{kind}end\n"
    table, *flags = posed(suffice, rows, model, f"a,c,,1\n{line}\n")
    assert suffice.json("reduce", table, *flags, "--certificate", "c.json")["kept"] == [0, 2]

    flags += ["--recourse", "y"]
    result = suffice.json("reduce", table, *flags)
    assert (result["criterion"], result["kept"]) == ("pareto", [0, 1, 2])
    assert obstacle in result["criterion_reason"]
    assert obstacle in suffice.run("reduce", table, *flags).stdout
    assert obstacle in suffice.error("reduce", table, *flags, "--criterion", "convex")
    assert obstacle in suffice.error("verify", table, "c.json", *flags)


def test_a_certificate_for_other_directions_is_not_valid(suffice, village):
    table, *flags = village
    suffice.json("reduce", table, "--criterion", "pareto", "--certificate", "c.json")
    assert not json.loads(suffice.run("verify", table, "c.json", *flags, "--json").stdout)["valid"]


def test_a_column_in_an_equality_has_no_direction(suffice):
    given = posed(suffice, "d\n1\n2\n3\n2\n", "min y\nst\nc: x + y = 0\nend\n", "d,c,,1\n")
    assert suffice.proven(*given, "--recourse", "y", criterion="pareto") == [0, 1, 2]
    assert suffice.proven(*given, "--recourse", "y", criterion="convex") == [0, 2]


def plant(suffice, balance, more="", lines="demand,balance,,1\n"):
    suffice.write("days.csv", "demand\n4\n7\n")
    model = f"Minimize\n cost: 2 plant\nSubject To\n balance: {balance}\n run: fuel - plant <= 0\n"
    suffice.write("day.lp", f"{model}{more}End\n")
    suffice.write("map.csv", f"column,constraint,variable,factor\n{lines}")
    return "days.csv", "--model", "day.lp", "--map", "map.csv", "--recourse", "fuel"


def test_a_constant_on_the_left_outlasts_a_mapped_side(suffice):
    solved = suffice.json("solve", *plant(suffice, "fuel - 3 >= 100"))
    assert solved["solutions"][0]["decision"] == {"plant": 10}


def test_reduce_refuses_a_model_without_any_decision(suffice):
    flags = plant(suffice, "fuel >= 0", " never: plant <= -1\n")
    assert "empty" in suffice.error("reduce", *flags, exit_code=3)


def test_slips_in_a_map_are_named(suffice):
    twice = plant(suffice, "fuel >= 0", lines="demand,balance,,1\n" * 2)
    solved = suffice.json("solve", *twice, warning="line 3: it repeats an earlier line")
    assert solved["solutions"][0]["objective"] == 28
    for line, hint in [
        ("demand,cost,plant,1", "leave the constraint empty"),
        ("demand(*),balance,,1", "--period"),
    ]:
        assert hint in suffice.error("solve", *plant(suffice, "fuel >= 0", lines=line))
