"""Files as people save them, each against its clean twin."""

import gzip
import io

import numpy as np
import pytest

COSTS = [[1234.5, -20.25], [0.5, 7], [15, 3000.75]]
PLAIN = "day,a,b\nmø,1234.5,-20.25\ntu,0.5,7\nwe,15,3000.75\n"
BODY = PLAIN.partition("\n")[2]


def read(suffice, content, *flags):
    return suffice.everything(suffice.write("t", content), *flags)


def npy(array):
    file = io.BytesIO()
    np.save(file, array)
    return file.getvalue()


def spelled(*cells, separator=";"):
    rows = [("day", "a", "b"), *zip(("mø", "tu", "we"), cells[::2], cells[1::2], strict=True)]
    return "".join(separator.join(row) + "\n" for row in rows)


TWINS = {
    "clean": PLAIN,
    **{
        name: PLAIN.encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "latin-1", "cp1252")
    },
    "gzip": gzip.compress(PLAIN.encode("utf-16"), mtime=0),
    "crlf": PLAIN.replace("\n", "\r\n") + "\x1a",
    "cr": PLAIN.replace("\n", "\r"),
    "doubled cr": PLAIN.replace("\n", "\r\r\n"),
    "mixed line ends": PLAIN.replace("\n", "\r", 1).replace("7\n", "7\r\n").strip(),
    **{
        f"separator {mark!r}": PLAIN.replace(",", mark)
        for mark in (";", "\t", "|", " ", "   ", ", ", ",\t")
    },
    "quoted": '"' + PLAIN.strip().replace(",", '","').replace("\n", '"\n"') + '"',
    "sep line": "sep=:\n" + PLAIN.replace(",", ":"),
    "title": "Prices, by day\n\n" + PLAIN,
    "padded titles": "Prices,,\nAs of 2020,,\n" + PLAIN,
    "details": "Source,somewhere\nRows,3\nYear,2020\n\n" + PLAIN,
    "title over spaces": "Report for 2020\n" + PLAIN.replace(",", " "),
    "comments": '# one, "two\n#three\n' + PLAIN.replace("\ntu", "\n# note\ntu"),
    "commented header": "# " + PLAIN.replace(",", " "),
    "groups above names": ",prices,\n" + PLAIN,
    "empty rows": "\n,,\n" + PLAIN.replace("\n", "\n \n,,\n"),
    "trailing separators": PLAIN.replace("\n", ",\n"),
    "trailing separators below the header": "day,a,b\n" + BODY.replace("\n", ",,\n"),
    "markdown": "```\n| day | a | b |\n|---|--:|--:|\n"
    + "".join(f"| {line.replace(',', ' | ')} |\n" for line in BODY.split())
    + "```\n",
    "short header": '"a","b"\n' + BODY,
    "numeric header": "day,2019,2020\n" + BODY,
    "numeric header with a blank corner": ",10,20\n" + BODY,
    "no header": BODY,
    "decimal commas": PLAIN.replace(",", ";").replace(".", ","),
    "decimal commas between spaces": PLAIN.replace(",", " ").replace(".", ","),
    "quoted decimal commas": spelled(
        '"1234,5"', '"-20,25"', '"0,5"', "7", "15", '"3000,75"', separator=","
    ),
    "thousands commas": spelled("1,234.5", "-20.25", "0.5", "7", "15", "3,000.75"),
    "thousands points": spelled("1.234,5", "-20,25", "0,5", "7", "15", "3.000,75"),
    "thousands spaces": spelled("1 234,5", "-20,25", ",5", "7", "15", "3\u00a0000,75"),
    "thousands apostrophes": spelled("1'234.5", "-20.25", "0.5", "7", "15", "3\u2019000.75"),
    "exponents": spelled("1,2345E+03", "-2,025e1", "5E-1", "+7", "015", "3000,750"),
    "unicode minus": PLAIN.replace("-", "\u2212"),
    "percent": spelled("123450%", "-2025 %", "50.0%", "700%", "1500%", "300075%"),
    "euros": spelled("1.234,50 €", "-20,25 €", "0,50 €", "7 €", "15 €", "3000,75 €").encode(
        "cp1252"
    ),
    "accounting": spelled(" $1,234.50 ", " $(20.25)", "0.50", "7", "15", "3,000.75"),
}


@pytest.mark.parametrize("form", TWINS)
def test_a_form_reads_as_its_clean_twin(suffice, form):
    assert read(suffice, TWINS[form]) == (COSTS, ["mø", "tu", "we"], "")


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        (PLAIN + "\nAnother\nday,a,b,c\nx,1,2,3\n", "the table ends at line 4"),
        (PLAIN + "Another\nday,c\nx,1\n", "the table ends at line 4"),
        (PLAIN + PLAIN, "the table ends at line 4"),
        (PLAIN + "\n,c,d\nx,1,2\n", "the table ends at line 4"),
        (PLAIN + "\nday,2019,2020\nx,1,2\n", "the table ends at line 4"),
        (("day,1,2\n" + BODY) * 2, "the table ends at line 4"),
        (PLAIN + "\nCopyright 2020\n", "the table ends at line 4"),
        (PLAIN + "Source: somewhere,,\n", "the table ends at line 4"),
        (PLAIN + "Total,1250,2987.5\n", "line 5: left out this row of totals"),
        ("day,a,b\n,(s),(s)\n" + BODY, "line 2: left out this line of words"),
        ("day,a,b\n,,kg\n" + BODY, "line 2: left out this line of words"),
    ],
)
def test_what_is_left_out_gets_a_warning(suffice, content, warning):
    costs, labels, warnings = read(suffice, content)
    assert (costs, labels) == (COSTS, ["mø", "tu", "we"])
    assert warning in warnings


@pytest.mark.parametrize(
    "content",
    [
        *(npy(np.array(COSTS, kind)) for kind in ("<f8", ">f8", "<f4")),
        npy(np.asfortranarray(COSTS)),
        gzip.compress(npy(np.array(COSTS)), mtime=0),
        "1234.5,-20.25\n+.5,7.\n15,3000.75",
        "1234,5 -20,25\n0,5 7\n15 3000,75",
        "Title\n1234.5,-20.25\n0.5,7\n15,3000.75",
        "a;x,b;y\n1234.5,-20.25\n0.5,7\n15,3000.75",
    ],
    ids=range(9),
)
def test_tables_without_labels(suffice, content):
    assert read(suffice, content) == (COSTS, [], "")


@pytest.mark.parametrize("kind", ["i1", ">i2", "i4", "i8", "u1", "u2", ">u4", "u8", "bool"])
def test_npy_of_whole_numbers(suffice, kind):
    array = np.array([[0, -3, 100], [1, 2, 0]]).astype(kind)
    assert read(suffice, npy(array))[0] == array.astype(float).tolist()


def with_column(first, header="x,a,b"):
    return header + "\n" + "".join(f"{cell},{at % 3}.5,7\n" for at, cell in enumerate(first))


MONTHS = [f"{1926 + at // 12}{at % 12 + 1:02}" for at in range(6, 20)]
TRADING_DAYS = [20200000 + day for day in (220, 221, 224, 225, 226, 227, 228, 302, 303, 304)]


@pytest.mark.parametrize(
    ("labels", "header"),
    [
        (["5", "3", "9"], ",a,b"),
        (["5", "3", "9"], "Unnamed: 0,a,b"),
        (["5", "3", "9"], "a,b"),
        (["0", "1", "2"], ",0,1"),
        (range(1, 13), "t,a,b"),
        (range(1990, 2002), ""),
        (range(1, 13), "t,10,20"),
        (MONTHS, "x,a,b"),
        (MONTHS[::-1], "x,a,b"),
        ([f"{month[:4]}.{month[4:]}" for month in MONTHS], "x,a,b"),
        (TRADING_DAYS, "x,a,b"),
        ([*range(2020013118, 2020013124), *range(2020020100, 2020020106)], "x,a,b"),
        (range(1577836800, 1577836800 + 36000, 3600), "x,a,b"),
        (["1/31/2024", "31 Jan 2024", "2024-01-31T09:00", "31.1.24", "2024Q1"], "x,a,b"),
        (["1A", "2B", "3C"], "x,a,b"),
        (["(1)", "(2)"], "x,a,b"),
        (["x", "NA", "7", "y"], "x,a,b"),
    ],
)
def test_a_leading_column_of_labels(suffice, labels, header):
    costs = [[at % 3 + 0.5, 7] for at in range(len(labels))]
    assert read(suffice, with_column(labels, header)) == (costs, list(map(str, labels)), "")


@pytest.mark.parametrize("first", [[1, 2, 3], [*range(1, 12), 5], [192607, 192609] * 6])
def test_other_numbers_are_costs(suffice, first):
    costs, labels, _ = read(suffice, with_column(first))
    assert ([row[0] for row in costs], labels) == (first, [])


def test_several_label_columns(suffice):
    content = ',date,note,a\n0,1 May,"x,""1""\ny",1\n1,,5" z,2\n2,2 May,w,3\n'
    assert read(suffice, content)[:2] == (
        [[1], [2], [3]],
        ['0 1 May x,"1"\ny', '1 5" z', "2 2 May w"],
    )


@pytest.mark.parametrize(
    "header", ["0,1,2", "2018,2019,2020", "773869,767541,767542", '"7","3","5"']
)
def test_a_numeric_header_without_labels(suffice, header):
    assert read(suffice, header + "\n" + "1.5,2.5,0.5\n" * 12)[0] == [[1.5, 2.5, 0.5]] * 12


@pytest.mark.parametrize("first", ["1,2,3", "0,1,2", "9000,8000,7000"])
def test_a_first_row_like_the_others_is_costs(suffice, first):
    assert len(read(suffice, first + "\n" + "4,5,6\n" * 12)[0]) == 13


@pytest.mark.parametrize(
    ("content", "flags", "costs"),
    [
        ("a;b\n1,234;5\n", "--decimal comma", [[1.234, 5]]),
        ("a;b\n1,234;5\n", "--decimal point", [[1234, 5]]),
        ("a;b\n1.230;5\n", "--decimal ,", [[1230, 5]]),
        ("a;b\n1,234;5\n6;0,5\n", "", [[1.234, 5], [6, 0.5]]),
        ("a;b\n1,234;5\n6;0.5\n", "", [[1234, 5], [6, 0.5]]),
        ("a;b\n1,234;5\n6;1,000,000\n", "", [[1234, 5], [6, 1e6]]),
        ("d,a\n# 1,9\nx,2\n# 3,4\n", "", [[9], [2], [4]]),
        ("0,1,2\n1,0,0\n0,1,0\n", "", [[1, 0, 0], [0, 1, 0]]),
        ("Land,2019,2020\nA,15.5,25\nB,16,22\n", "", [[15.5, 25], [16, 22]]),
        ("2015,2016\ns0,48,25\ns1,60,55\n", "", [[48, 25], [60, 55]]),
        (" 0 1\n0 4 5\n1 6 7\n", "", [[4, 5], [6, 7]]),
        ('a,b\n" $-   ",1.5D+01\n', "", [[0, 15]]),
        ("Rows,12\n\nd,a\n" + "x,1\ny,2\n" * 6 + "\nd,a,b\nx,3,4\n", "", [[1], [2]] * 6),
        ("cost\n1,5\n2,25\n", "", [[1.5], [2.25]]),
        ("1,5\n2,25\n", "", [[1, 5], [2, 25]]),
        ("1,5\n2,25\n", "--separator semicolon", [[1.5], [2.25]]),
        ("7,3\n1,2\n", "--header", [[1, 2]]),
        ("0,1,2\n.5,.5,.5\n", "--no-header", [[0, 1, 2], [0.5] * 3]),
        (",a\n1,2\n", "--label-columns 0", [[1, 2]]),
        ("7,x,1\n3,y,2\n", "--label-columns 2", [[1], [2]]),
        ("a,b\n1,2\n\nc,d\n3,4\n5,6\n", "--first-line 4 --last-line 5", [[3, 4]]),
        ("d,a\nx,1\ny,2\nTotal,3\n", "--last-line 4", [[1], [2], [3]]),
        ("d,a,b,c,note\nx,1,2,3,hi\n", "--columns c,a", [[3, 1]]),
        ("d,a,b,c,note\nx,1,2,3,hi\n", "--columns !note --columns !3", [[1, 3]]),
        ("d,a,b,c,note\nx,1,2,3,hi\n", "--columns 1-4,-b", [[1, 3]]),
        ("d,a,b,c,note\nx,1,2,3,hi\n", "--columns b..c", [[2, 3]]),
        ('d,p[1],p[2],"q,r"\nx,1,2,3\n', "--columns p[* --columns q,r", [[1, 2, 3]]),
        ("d,x,y\na,1,2\nb,3,NA\nc,5,6\n", "--transpose --columns !b", [[1, 5], [2, 6]]),
        ("d,x,y\na,1,2\nb,3,NA\n", "--transpose --drop-incomplete", [[1, 3]]),
        (
            "a,b\n-99.990,1\nshut,2\n3,4\n",
            "--missing -99.99 --missing shut --drop-incomplete",
            [[3, 4]],
        ),
        ("a,b\n,1\nNA,1\n-,1\nn/e,1\n#N/A,1\nNaN,1\n3,4\n", "--drop-incomplete", [[3, 4]]),
        (
            npy(np.array([[1, 2], [np.nan, 4], [5, 6]])),
            "--transpose --columns 3,1",
            [[5, 1], [6, 2]],
        ),
        (npy(np.array([[1, 2], [np.nan, 4]])), "--drop-incomplete --label-columns 1", [[2], [4]]),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_flags_and_the_rest_of_the_file_settle_a_reading(suffice, content, flags, costs):
    assert read(suffice, content, *flags.split())[0] == costs


def test_a_table_that_is_large_enough_for_threads(suffice):
    costs = np.random.default_rng(0).normal(size=(700, 900)).round(3)
    lines = [f"r{at}," + ",".join(map(str, row)) for at, row in enumerate(costs)]
    lines[300] = lines[300].replace("-", "\u2212")
    assert read(suffice, "\n".join(lines)) == (costs.tolist(), [f"r{at}" for at in range(700)], "")
    lines[690] += "x"
    lines[500] += "y"
    assert "line 501, column 901" in suffice.error("reduce", suffice.write("t", "\n".join(lines)))


def test_another_code_page(suffice):
    assert read(suffice, "d,a\nИюль,1\n".encode("cp1251"), "--encoding", "cp1251")[1] == ["Июль"]


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        ("Missing data are -99.99 or -999.\na,b\n-99.99,1\n", "pass --missing -99.99"),
        ("year,a\n1995,1\n1990,2\n", "read column 1 ('year') as costs"),
        ("a;b\n1.234;2.345\n", "'1.234' could mean 1.234 or 1234"),
        ("a,b\n5%,3\n", "column 2: '3' is in another unit"),
        ("a,b\n$5,€3\n", "column 2: '€3' is in another unit"),
        ("a,b\n1,2\n# 3,4\n", "line 3: left out this row as a comment"),
        ("d,a\n# 1,9\nx,2\n", "line 2: read this as a scenario"),
        ("d,a,b\nx,1,2\ny,3,4\nz,5,9\nAll,9,15\n", "line 5: read 'All' as a scenario"),
        ("d,a\nx,1\ny,3\nTotal,4\nAverage,2\n", "line 4: read 'Total' as a scenario"),
        ("d,a,b,Total\nx,1,2,3\n", "the column 'Total' as costs"),
        ("0,1,2\n5,7,9\n", "read these numbers as costs"),
        ("d,a,b\nx,3 min,1\ny,4 min,2\n", "read column 2 ('a') as labels"),
        ("a,b\n1.5km,1\n2.5km,2\n", "read column 1 ('a') as labels"),
    ],
)
def test_a_doubtful_reading_gets_a_warning(suffice, content, warning):
    assert warning in read(suffice, content)[2]


def test_the_summary_says_what_was_read(suffice):
    summary = suffice.run("reduce", "-", input="Title\n;h;a\n1;x;2,5\n").stdout.splitlines()[0]
    assert summary == (
        "Read 1 scenario of 1 column from line 2, with a header, decimal commas "
        "and 2 label columns (column 1, 'h')."
    )


def test_the_portals_exports(suffice, data):
    def size_and_kept(name, *flags):
        result = suffice.json(
            "reduce",
            data / "portal-exports" / name,
            "--criterion",
            "pareto",
            *flags,
            warning="dropped" if "--drop-incomplete" in flags else "",
        )
        return result["scenarios"], result["columns"], len(result["kept"])

    assert size_and_kept("nord-pool.csv", "--drop-incomplete") == (8160, 17, 44)
    assert size_and_kept("french-10-industries.CSV", "--maximize") == (1142, 10, 4)
    message = suffice.error("reduce", data / "portal-exports/smard.csv")
    assert all(
        part in message for part in ("9,504 in 'DE/AT/LU", "Anrainer", "Polen", "'!5,!13,!17'")
    )
    assert size_and_kept("smard.csv", "--columns", "!5,!13,!17", "--drop-incomplete") == (
        9480,
        14,
        23,
    )
