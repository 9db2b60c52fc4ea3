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
    path.write_text("year;a\n1990;1,234\n1995;1,001\n")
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
