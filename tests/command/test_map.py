import re

import pytest

HEADER = "column,constraint,variable,factor\n"
TABLE = "h00,h01,fee\n1,5,2\n3,4,1\n"
MODEL = """min 7 buy(0) + 7 buy(1) + spare + 100
st
sell(1) - buy(0) <= 0
sell(0) - buy(1) <= 0
spare >= 2
bounds
buy(0) <= 1
buy(1) <= 1
end
"""
TRADE = "h*,,buy(*),1\nh*,,sell(*),-1\n"


def flags(suffice, lines, header=HEADER):
    files = suffice.write("m.lp", MODEL), suffice.write("map.csv", header + lines)
    return suffice.write("t.csv", TABLE), "--model", files[0], "--map", files[1]


def test_lines_replace_the_models_own_numbers_and_add_up(suffice):
    lines = TRADE + "fee,,,10\n,,,3\n,,spare,0.5\n,,spare\n"
    (solution,) = suffice.json("solve", *flags(suffice, lines))["solutions"]
    assert solution["decision"] == {"buy(0)": 1, "sell(1)": 1, "spare": 2}
    assert (solution["objective"], "variables" in solution) == (1 - 5 + 20 + 3 + 2 * 1.5, False)


def test_the_summary_says_what_was_matched(suffice):
    printed = suffice.run("solve", *flags(suffice, TRADE))
    assert "4 of 5 variables take their cost from the table, and 1 keeps" in printed.stdout
    assert "no line uses the column 'fee'" in printed.stderr


def test_a_variable_without_its_column_gets_a_warning(suffice):
    table, *rest = flags(suffice, TRADE)
    warning = "line 2: no column goes with 'buy(1)' and 1 other variable"
    assert suffice.json("solve", table, *rest, "--columns", "h00", warning=warning)["solutions"]


def test_a_written_model_keeps_the_models_names(suffice):
    given = flags(suffice, TRADE + "fee,,spare\n")
    best = suffice.json("solve", *given, "--write-model", "robust.lp")["solutions"][0]
    own = suffice.write("own.csv", "worst_case\n1\n")
    again = suffice.json("solve", own, "--model", "robust.lp")["solutions"][0]
    assert again["objective"] == pytest.approx(best["objective"])
    assert best["decision"].items() <= again["variables"].items()
    assert "already uses" in suffice.error("solve", *given, "-o", "map.csv")


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        (TRADE + "h*,,sel(*),1\n", "line 4: no variable matches 'sel(*)'; did you mean 'sell(*)'?"),
        ("h02,,spare,1\n", "line 2: no table column is named 'h02'\n"),
        ("fee,,buy[0],1\n", "line 2: no variable is named 'buy[0]'; did you mean 'buy(0)'?"),
        ("f*,,buy(*),1\n", "line 2: * stands for nothing that is in both"),
        ("fee,,spare,two\n", "the factor 'two' is not a finite number"),
        ("fee,,spare,1e999\n", "not a finite number"),
        ("fee,balance,,1\n", "line 2: no constraint is named 'balance'"),
        ("fee,,spare,1e308\nfee,,spare,1e308\n", "line 3: the sum of the factors is not a finite"),
        ("fee,,x(1,2),1\n", "in quotes"),
        ("fee,spare\n", "line 2"),
        ("", "no line below its header"),
    ],
)
def test_a_bad_map_names_its_line_and_the_cause(suffice, lines, cause):
    message = suffice.error("solve", *flags(suffice, lines))
    assert "map.csv" in message
    assert cause in message


def test_a_map_needs_its_header_and_a_model(suffice):
    assert "needs the header" in suffice.error("solve", *flags(suffice, TRADE, header=""))
    assert "--model" in suffice.error("solve", "t.csv", "--select", 1, "--map", "map.csv")


def test_a_battery_on_real_prices_as_they_are(suffice, data):
    # The shared model has a variable net(t) = load(t) + c(t) - d(t) for each price.
    model = data / "own-models/site-lp.lp"
    ties = re.findall(r"c_e_tie\((\d+)\)_:\n(?:.*\n){3}= (\S+)", model.read_text())
    assert len(ties) == 24
    loads = "".join(f"h{int(hour):02},,,{load}\n" for hour, load in ties)
    lines = "h*,,c(*),1\nh*,,d(*),-1\n,,net(*),0\n" + loads
    given = (data / "power-prices/germany.csv", "--model", model, "--map", "map.csv")
    suffice.write("map.csv", HEADER + lines)
    assert len(suffice.proven(*given)) == 2
    best = suffice.json("solve", *given)["solutions"][0]
    assert best["objective"] == pytest.approx(23535.6479, abs=1e-4)


def test_a_table_without_a_header_keeps_its_first_row(suffice):
    model = suffice.write("m.lp", "min 5 x + 5 y\nst\nx + y = 1\nend\n")
    lines = suffice.write("map.csv", HEADER + "0,,x,1\n1,,y,1\n")
    table = suffice.write("t.csv", "1,0\n0,0.5\n")
    (best,) = suffice.json("solve", table, "--model", model, "--map", lines)["solutions"]
    assert best["objective"] == pytest.approx(1 / 3)


@pytest.mark.parametrize("one", ["ONE_VAR_CONSTANT", "Constant"])
def test_a_constant_that_a_tool_stored_as_a_variable_is_replaced(suffice, one):
    model = suffice.write("m.lp", f"min x + 100 {one}\nst\nx >= 1\nbounds\n{one} = 1\nend\n")
    lines = suffice.write("map.csv", HEADER + "a,,x,1\nb,,,1\n")
    table = suffice.write("t.csv", "a,b\n1,7\n")
    (best,) = suffice.json("solve", table, "--model", model, "--map", lines)["solutions"]
    assert best["objective"] == 8


def test_factors_are_spelled_as_costs_are(suffice):
    def given(factor):
        lines = (TRADE + "fee,,,FACTOR\n").replace(",", ";").replace("FACTOR", factor)
        return flags(suffice, lines, HEADER.replace(",", ";"))

    for factor, value in [("1.000,5", 1000.5), ("50%", 0.5), ("0,25", 0.25)]:
        (best,) = suffice.json("solve", *given(factor))["solutions"]
        (twin,) = suffice.json("solve", *given(str(value)))["solutions"]
        assert best["objective"] == twin["objective"]
    assert "'1.000' could mean 1 or 1000" in suffice.error("solve", *given("1.000"))


NEEDS = """min x(0) + x(1) + 9 z
st
need(0): x(0) + z >= 50
need(1): x(1) + z >= 60
band: 0 <= x(0) + x(1) <= 99
end
"""


def constrained(suffice, lines):
    given = flags(suffice, lines)
    suffice.write("m.lp", NEEDS)
    return given


@pytest.mark.parametrize(
    ("lines", "decision"),
    [
        ("h*,need(*),,1\nfee,need(0),,1\n", {"x(0)": 4, "x(1)": 5}),
        ("h*,need(*),,2\nfee,need(*),x(*),1\n,need(*),x(*),1\n", {"x(0)": 3, "x(1)": 4}),
        ("h*,,x(*),0.5\nfee,,,1\n,need(*),,7\n", {"x(0)": 7, "x(1)": 7}),
    ],
)
def test_lines_replace_sides_and_coefficients(suffice, lines, decision):
    (solution,) = suffice.json("solve", *constrained(suffice, lines))["solutions"]
    assert solution["decision"] == pytest.approx(decision)


def test_factors_that_cancel_as_decimals_leave_no_coefficient(suffice):
    nothing = "".join(f"fee,need(0),x(0),{factor}\n" for factor in (0.1, 0.2, -0.3))
    given = constrained(suffice, "h*,need(*),,1\n,need(0),z,0\n" + nothing)
    assert "none serves row" in suffice.error("solve", *given, exit_code=3)


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ("fee,need[0],,1\n", "no constraint is named 'need[0]'; did you mean 'need(0)'?"),
        ("h*,ned(*),,1\n", "no constraint matches 'ned(*)'; did you mean 'need(*)'?"),
        ("fee,band,,1\n", "the constraint 'band' has two sides; write it as two constraints"),
        ("f*,need(*),x(*),1\n", "* stands for nothing that is in"),
    ],
)
def test_a_bad_line_for_a_constraint_names_the_cause(suffice, lines, cause):
    assert "map.csv, line 2: " + cause in suffice.error("solve", *constrained(suffice, lines))


@pytest.mark.parametrize(
    ("lines", "warning"),
    [
        ("h*,need(*),,1\n", "nothing goes with 'need(1)', so the model's own numbers apply"),
        ("h*,band,x(*),1\n", "no column goes with 'x(1)', so the model's own coefficient applies"),
    ],
)
def test_what_a_pattern_leaves_out_of_a_constraint_gets_a_warning(suffice, lines, warning):
    given = constrained(suffice, lines)
    assert suffice.json("solve", *given, "--columns", "h00", warning=warning)["solutions"]
