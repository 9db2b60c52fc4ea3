"""Bad files get one line that names the place and the cause, and nothing is lost."""

import gzip
import io
import resource
import zipfile

import numpy as np
import pytest
from test_reading import npy


def workbook():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("xl/workbook.xml", "<workbook/>")
    return file.getvalue()


def npy_claiming(rows, columns):
    file = io.BytesIO()
    np.lib.format.write_array_header_1_0(
        file, {"descr": "<f8", "fortran_order": False, "shape": (rows, columns)}
    )
    return file.getvalue() + bytes(64)


BAD = [
    ("", "t: the file is empty"),
    ("a,b\n", "t: there is a header, but no row of costs"),
    ("a,b\n1,2\n\n3\n", "t, line 4: 1 cell, but line 1 has 2"),
    ("a,b\n3\n1,2\n4,5\n", "t, line 2: 1 cell"),
    ("1,2\n3,4,5\n6,7,8\n", "t, line 2: 3 cells"),
    ("a,b,c\n1,2\n3,4,5\n6,7,8\n", "t, line 2: 2 cells"),
    ("a,b,c\n1,2\n", "t, line 2: 2 cells, but line 1 has 3"),
    ("a,b\n1,2,3\n4,5\n", "t, line 2: 3 cells"),
    ("a,b\n1.5,2,3\n", "t, line 2: 3 cells"),
    ("d,a,b\nx,1,2\ny\n", "t, line 3: 1 cell"),
    ("a,b\n1,2\noops\n3,4\n", "t, line 3: 1 cell"),
    (
        "a,b\n1,nan\n",
        "t, line 2, column 2 ('nan'): values are missing in 1 of 1 scenario: 1 in 'b'",
    ),
    ("NaN,NaN\n1,2\n", "t, line 1, column 1 ('NaN'): values are missing"),
    (",5,3\n1,2,3\n7,1,1\n", "t, line 1, column 1: values are missing"),
    ("d,a,b\nx,,\ny,1,2\nz,,2\n", "2 of 3 scenarios: 2 in 'a', 1 in 'b'"),
    ("a,b\n1,1e999\n", "t, line 2, column 2: '1e999' is not a finite number"),
    ("a,b\n1,-inf\n", "t, line 2, column 2: '-inf' is not a finite number"),
    ("a,b\n1,2\n2x,3\n", "t, line 3, column 1: '2x' is not a number"),
    ("a,b\n2x,3\n", "t, line 2, column 1: '2x' is not a number"),
    ("a,b\n2x,3\n3x,1\n4,4\n", "t, line 2, column 1: '2x' is not a number"),
    ("a,b\n2x,3x\n1,2\n", "t, line 2, column 1: '2x' is not a number"),
    ("a,b\n1,2\n2x,3x\n1,2\n", "t, line 3, column 1: '2x' is not a number"),
    ("a,b\nshut,3\nshut,1\n4.5,4\n", "t, line 2, column 1: 'shut' is not a number"),
    ("d,a,b\nx,1,2\ny,shut,shut\nz,1,2\n", "t, line 3, column 2: 'shut' is not a number"),
    ("d,a,b\n2024-01-01,shut,shut\n2024-01-02,1,2\n", "t, line 2, column 2: 'shut' is not"),
    ("d,a,b\nmon,shut,shut\ntue,1,2\n", "t, line 2, column 2: 'shut' is not"),
    ("a\tb\n15 8\n40\t19\n98\t48\n", "t, line 2: 1 cell"),
    (
        ";a;b\nDigits;4;4\nUnit;USD;GBP\n1999-01-04;1,17;0,71\n1999-01-05;1,18;0,72\n",
        "--first-line",
    ),
    ("a,b\ns0,shut,shut\ns1,1,2\ns2,3,4\n", "t, line 2, column 2: 'shut' is not"),
    ("1,2x\n1,2\n", "t, line 1, column 2: '2x' is not a number"),
    ("2x,1,2\n1,2,3\n", "t, line 1, column 1: '2x' is not a number"),
    ("a,b,note\n1,2,x\n3,4,y\n", "see --columns"),
    ("a,b\nx,y\nz,w\n", "no column holds costs"),
    ("a;b\n1,234;5\n", "t, line 2, column 1: '1,234' could mean 1234 or 1.234; pass --decimal"),
    ('a,b\n"1,234",5\n', "could mean 1234 or 1.234"),
    ("a;b\n1.230;987\n", "could mean 1.23 or 1230"),
    ("a;b\n1,5;2.5\n", "t, line 2, column 2: '2.5' is not a number with a decimal comma"),
    ('a,b\n"x,1\n', "t, line 2: a quote is never closed"),
    ("a,b\n1,\0\n", "t: this is not text: line 2 has a zero byte"),
    ("a,b\n1,2\n".encode("utf-16")[:-1], "t: line 2 is not UTF-16LE text"),
    (gzip.compress(b"1,2\n" * 50, mtime=0)[:-6], "t: the gzip data is damaged or cut short"),
    (workbook(), "save it as CSV, or pass a DataFrame"),
    (b"PAR1\x15\x04\x15PAR1", "t: this is a Parquet file; save it as CSV"),
    (npy(np.zeros(3)), "shape is (3,), but a table needs two dimensions"),
    (npy(np.zeros((2, 2), complex)), "save it with .astype(float)"),
    (npy(np.array([[1, np.inf]])), "t, element [0, 1]: inf is not a finite number"),
    (npy(np.array([[1, np.nan]])), "t, element [0, 1]: values are missing"),
    (npy_claiming(1000, 28), "1,000 rows of 28 columns, but the file is cut short"),
    ("1," * 1_000_001, "more than the limit of 1,000,000 columns"),
    ("x" * 1_000_001 + ",1\n", "t, line 1, column 1: longer than the limit"),
]


@pytest.mark.parametrize(("content", "message"), BAD, ids=range(len(BAD)))
def test_a_bad_table_is_refused_and_spares_the_output(suffice, content, message):
    suffice.write("few.csv", "earlier")
    assert message in suffice.error("reduce", suffice.write("t", content), "-o", "few.csv")
    assert suffice.read("few.csv") == "earlier"


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--columns alpah", "t: --columns: there is no column 'alpah'; did you mean 'alpha'?"),
        ("--columns 9", "numbered from 1 to 3"),
        ("--columns !2-3", "leaves no column of costs"),
        ("--label-columns 3", "leaves none of its 3 columns"),
        ("--first-line 9", "nothing between"),
        ("--decimal tab", "a point or a comma"),
        ("--separator commas", "--separator: 'commas' is not one letter"),
        ("--encoding runes", "the encoding 'runes' is unknown"),
    ],
)
def test_bad_flags_for_reading(suffice, flags, message):
    assert message in suffice.error(
        "reduce", suffice.write("t", b"d,alpha,b\n\xf8,1,2\n"), *flags.split()
    )


def test_standard_input_may_not_be_the_output(suffice):
    with (suffice.folder / suffice.write("t", "1,2\n")).open() as table:
        assert "already uses" in suffice.error("reduce", "-", "-o", "t", stdin=table)


@pytest.fixture
def capped(suffice, build):
    """The error of a command that may use 1 GB."""
    if build.name == "sanitize":
        pytest.skip("the address sanitizer reserves terabytes")

    def error(*arguments, limit=10**9, **options):
        return suffice.error(
            *arguments,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (limit, limit)),
            **options,
        )

    return error


@pytest.mark.parametrize(
    ("pattern", "message"),
    [
        (b"1", "line 1 is longer than the limit"),
        (b"1,", "line 1 is longer"),
        (b"\n", "more than the limit of 100,000,000 lines"),
    ],
)
def test_an_endless_file(suffice, capped, pattern, message):
    bomb = suffice.write("bomb.gz", gzip.compress(pattern * 10**7) * 200)
    assert message in capped("reduce", bomb)
    assert message in capped("verify", suffice.write("t", "1\n"), bomb)


def test_an_npy_header_that_claims_too_much(suffice, capped):
    assert "beyond the limit of 100,000,000 rows" in capped(
        "reduce", suffice.write("t", npy_claiming(10**12, 28))
    )
    assert "cut short" in capped(
        "reduce", suffice.write("t", gzip.compress(npy_claiming(10**7, 100)))
    )


def test_a_certificate_nested_a_million_deep(suffice, capped):
    proof = suffice.write("proof.json", "[" * 10**6 + "]" * 10**6)
    assert "proof.json: nested more than 64 deep" in capped(
        "verify", suffice.write("t", "1\n"), proof
    )


def test_running_out_of_memory(suffice, capped):
    table = suffice.write("t.gz", gzip.compress((b"1," * 999 + b"1\n") * 5000) * 30)
    assert capped("reduce", table, limit=2 * 10**8, exit_code=1) == "suffice: out of memory\n"
