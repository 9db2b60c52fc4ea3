import pytest

TABLE = 'day,a,"=b,c"\nmon,10,2\ntue,2,10\nwed,8,8\n'
SELECT_12 = "select-12.csv --select 6"
LAYERED = "layered-6x3.csv --paths layered-6x3-arcs.csv --from 0 --to 19"


def synthetic(data, words):
    return [data / "synthetic" / word if ".csv" in word else word for word in words.split()]


@pytest.mark.parametrize(
    ("case", "first_five", "midpoint", "best_one", "alternation"),
    [
        ("select-12.csv", 2.518283, 2.286374, 1.664445, 1.3703),
        (SELECT_12, 2.256168, 1.989807, 1.245955, 1.1245),
        (SELECT_12 + " --criterion exact", 2.086275, 1.989807, 1.245955, 1.115),
        ("select-50.csv --select 25", 1.796915, 1.660645, 1.378966, 1.3040),
        ("select-100.csv --select 50", 1.649176, 1.650096, 1.471859, 1.3990),
        (LAYERED, 1.911312, 1.846424, 1.543920, 1.3399),
        (LAYERED + " --criterion exact", 1.815789, 1.846424, 1.543920, 1.3399),
    ],
)
def test_known_guarantees(suffice, data, case, first_five, midpoint, best_one, alternation):
    table, *flags = synthetic(data, case)
    five = suffice.write("five.csv", "\n".join(table.read_text().splitlines()[:6]))

    def guarantee(*more):
        return suffice.json("approximate", table, *flags, *more)["guarantee"]

    assert suffice.json("evaluate", table, five, *flags)["optimism"] == pytest.approx(first_five)
    assert guarantee("-k", 1, "--method", "kmeans") == pytest.approx(midpoint)
    assert guarantee("-k", 1) == pytest.approx(best_one)
    assert guarantee("-k", 5) <= alternation


@pytest.mark.parametrize(("count", "target"), [(1, 1.10), (2, 1.24)])
def test_exact_gains_on_small_selections(suffice, data, count, target):
    flags = synthetic(data, f"select-12.csv --select {count} --criterion exact -k 5")
    assert suffice.json("approximate", *flags)["guarantee"] <= target


@pytest.mark.parametrize(
    ("table", "ends", "tolerance", "size"),
    [
        ("uber-la/seconds.csv", "--from 1221 --to 1256", 0.01, 2),
        ("uber-la/seconds.csv", "--from 1221 --to 1256", 0.05, 1),
        ("england/minutes.csv", "--all-pairs", 0.05, 98),
    ],
)
def test_known_sizes_with_a_tolerance(suffice, data, table, ends, tolerance, size):
    flags = ("--paths", (data / table).with_name("arcs.csv"), *ends.split())
    options = ("--tolerance", tolerance, "--certificate", "proof.json")
    result = suffice.json("reduce", data / table, *flags, *options)
    assert len(result["kept"]) == size
    assert 1 < result["guarantee"] <= 1 + tolerance
    assert suffice.json("verify", data / table, "proof.json", *flags)["guarantee"] == 1 + tolerance


def test_the_written_table_has_the_reported_guarantee(suffice):
    table = suffice.write("t.csv", TABLE)
    built = suffice.json("approximate", table, "--select", 1, "-k", "1..2", "-o", "few.csv")
    assert [point["k"] for point in built["curve"]] == [1, 2]
    assert built["curve"][0]["guarantee"] == pytest.approx(1.25)
    assert (len(built["representatives"]), len(built["weights"])) == (2, 2)
    assert suffice.read("few.csv").startswith('a,"\'=b,c"\n')
    judged = suffice.json("evaluate", table, "few.csv", "--select", 1)
    assert (judged["guarantee"], judged["measure"]) == (pytest.approx(built["guarantee"]), "ratio")


def test_evaluate_shows_where_it_is_worst(suffice):
    table, small = suffice.write("t.csv", TABLE), suffice.write("s.csv", '"=b,c",a\n20,4\n')
    result = suffice.json("evaluate", table, small, "--select", 1, "--criterion", "exact")
    assert (result["optimism"], result["pessimism"], result["guarantee"]) == (2.5, 2, 5)
    assert (result["worst_scenario"], result["worst_decision"]) == (0, {"a": 1})
    assert suffice.json("evaluate", table, suffice.write("s.csv", "0,1"))["guarantee"] is None


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("approximate signed.csv -k 1", "row 1 of the table has -2 in 'b'; use --absolute"),
        ("reduce signed.csv --tolerance 0.1", "use --absolute"),
        ("evaluate t.csv minus.csv", "of the small table has -1"),
        ("evaluate t.csv t.csv --decisions minus.csv", "can be negative; use --absolute"),
        ("evaluate t.csv t.csv --absolute", "give a bounded feasible set"),
        ("evaluate t.csv signed.csv", "signed.csv: nothing matches the table column"),
        ("reduce t.csv --tolerance 0.1 --criterion pareto", "convex, hull or exact"),
        ("approximate t.csv -k 0", "-k: '0' is not"),
        ("approximate t.csv -k 3..2", "-k: '3..2' is not"),
        ("approximate t.csv -k 2 --method best", "unknown method 'best'"),
    ],
)
def test_undefined_guarantees_are_refused(suffice, command, message):
    for name, text in {"t.csv": TABLE, "signed.csv": "a,b\n1,2\n1,-2", "minus.csv": "1,-1"}.items():
        suffice.write(name, text)
    assert message in suffice.error(*command.split())
