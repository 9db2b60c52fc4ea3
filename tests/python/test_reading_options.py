import dataclasses
import json

import numpy as np
import pandas as pd
import pytest

import suffice

ROWS = [[np.nan, 1, 0], [9, 1, 0], [-99, 50, 0], [1, 8, np.nan]]
ONE = suffice.Select(1)


@pytest.mark.filterwarnings("ignore:.*dropped 2 incomplete rows")
@pytest.mark.parametrize("kind", ["array", "frame", "file"])
@pytest.mark.parametrize("transpose", [False, True])
def test_every_kind_of_table_takes_the_options(tmp_path, kind, transpose):
    frame = pd.DataFrame(ROWS, index=list("pqrs"), columns=list("abc"))
    frame = frame.T if transpose else frame
    frame.to_csv(tmp_path / "t.csv")
    table = {"array": frame.to_numpy(), "frame": frame, "file": tmp_path / "t.csv"}[kind]
    columns = [0, 1] if kind == "array" else "!c"
    reading = {"columns": columns, "transpose": transpose, "missing": -99, "drop_incomplete": True}

    few = suffice.reduce(table, ONE, certificate=True, **reading)
    assert (few.kept, few.shape) == ([1, 3], (2, 2))
    assert np.array(few.scenarios).tolist() == [[9, 1], [1, 8]]
    assert suffice.verify(table, few, ONE, **reading).valid
    assert suffice.solve(table, ONE, **reading).worst_scenario == 3
    assert suffice.evaluate(table, [[9, 1]], ONE, **reading).worst_scenario == 3
    assert sorted(suffice.approximate(table, ONE, k=2, **reading).weights) == [[(1, 1)], [(3, 1)]]


def test_a_file_warns_and_is_overruled(tmp_path):
    path = tmp_path / "t.csv"
    path.write_text("id;a\n1990;1,234\n1995;1,001\n")
    with pytest.warns(UserWarning, match="as costs"), pytest.raises(ValueError, match="could mean"):
        suffice.reduce(path)
    few = suffice.reduce(path, label_columns=1, decimal="comma")
    assert (few.labels, few.scenarios.tolist()) == (["1990"], [[1.234]])


def test_options_that_do_not_fit(tmp_path):
    with pytest.raises(TypeError, match="unexpected keyword argument 'colums'"):
        suffice.reduce([[1]], colums=[0])
    with pytest.raises(ValueError, match="decimal applies only to a file"):
        suffice.reduce([[1]], decimal=",")
    with pytest.raises(ValueError, match="first_line cannot be -1"):
        suffice.reduce(tmp_path / "t.csv", first_line=-1)


def test_a_frame_takes_a_files_patterns_but_no_places_from_one():
    frame = pd.DataFrame({"a1": [1, 2], "note": ["x", "y"], "a2": [3, "n/a"]})
    few = suffice.reduce(frame, columns="a*", missing="n/a", drop_incomplete=True)
    assert (few.kept, list(few.scenarios.columns)) == ([0], ["a1", "a2"])
    with pytest.raises(ValueError, match=r"row 0.*column 'note'"):
        suffice.reduce(frame, columns=["a1", "note"])
    for column in (2, -1, "1,2", "1-2"):
        with pytest.raises(ValueError, match="there is no column"):
            suffice.reduce([[1, 2]], columns=[column])


def test_warnings_are_raised_and_listed(tmp_path, capfd):
    path = tmp_path / "t.csv"
    path.write_text("a,b\n1,2\n3,\n")
    with pytest.warns(UserWarning, match="dropped 1"):
        best = suffice.solve(path, [ONE, ONE], drop_incomplete=True, verbose=True)
    assert [len(solution.warnings) for solution in best] == [1, 1]
    assert "dropped 1" in best.to_json()
    assert "solve: 2 problems" in capfd.readouterr().err


def test_pandas_own_gaps_are_missing_values():
    frame = pd.DataFrame({"a": [1, pd.NA, 3, -9], "b": [3, 2, 1, 5]})
    assert suffice.reduce(frame, missing=[-9, pd.NA], drop_incomplete=True).kept == [0, 2]
    with pytest.raises(ValueError, match="row 1, column 0"):
        suffice.reduce([[1], [-9]], missing=-9)


def test_labels_that_print_alike_stay_apart():
    frame = pd.DataFrame([[1, 2, 3]], columns=[1, "1", "b"])
    assert list(suffice.solve(frame, ONE).decision) == [1]


def test_a_result_that_was_copied_by_hand_has_the_same_json():
    table = pd.DataFrame([[1, 5], [4, 2]], columns=["a", "b"])
    few = suffice.reduce(table, ONE, certificate=True)
    for result in (
        few,
        suffice.verify(table, few, ONE),
        suffice.approximate(table, ONE),
        suffice.evaluate(table, [[0, 1]], ONE),
        suffice.solve(table, ONE),
    ):
        assert json.loads(dataclasses.replace(result).to_json()) == json.loads(result.to_json())
    assert json.loads(dataclasses.replace(few, kept=[0]).to_json())["kept"] == [0]


def test_worst_cases_are_plotted_without_a_set():
    from matplotlib.figure import Figure

    table = np.array([[10, 1], [1, 10]])
    assert suffice.plot.worst_cases(table, table[:1], ax=Figure().subplots()).has_data()
