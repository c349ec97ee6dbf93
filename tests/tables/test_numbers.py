import random

import pytest

from trackwear.tables import AmbiguousTableError, limits
from trackwear.tables.bytes import decoding


def column(cells, separator=";"):
    rows = [["section", "date", "NL"], *(["A", "2013-01-25", f'"{cell}"'] for cell in cells)]
    return "".join(separator.join(row) + "\n" for row in rows)


def values(read, cells, separator=";", **options):
    return read.table(column(cells, separator), **options).measures["NL"].to_list()


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["0,5", "-1,25", ",5", "+3"], [0.5, -1.25, 0.5, 3]),
        (["1,234.5", "1,234", "1,234,567"], [1234.5, 1234, 1234567]),
        (["1.234,5", "1.234", "1,234"], [1234.5, 1234, 1.234]),
        (["1 234,5", "1\xa0234", "1\u202f234,5"], [1234.5, 1234, 1234.5]),
        (["1 234,567"], [1234.567]),
        (["1'234.5", "1’234"], [1234.5, 1234]),
        (["1,234", "0,838"], [1.234, 0.838]),
        (["1.234", "1234.567"], [1.234, 1234.567]),
        (["1.5e-3", "2E+2", "−4"], [0.0015, 200, -4]),
        (["1,5E-3", "1,234"], [0.0015, 1.234]),
        (["", "NA", "NaN", "inv", "INV", "n/a", "#N/A", "#DIV/0!", "-", "2"], [None] * 9 + [2]),
    ],
)
def test_the_column_settles_its_numbers(read, cells, expected):
    assert values(read, cells) == expected


@pytest.mark.parametrize(
    ("cells", "separator"),
    [(["1,234", "12"], ";"), (["1.234"], ";"), (["1,234"], ","), (["1,234", "0.5", "0,5"], ";")],
)
def test_numbers_left_open_are_refused(read, cells, separator):
    error = read.refusal(column(cells, separator), AmbiguousTableError)
    assert (error.parameter, error.faults[0].row) == ("decimal", 2)


def test_the_parameter_settles_them(read):
    assert values(read, ["1,234", "1.234"], decimal="comma") == [1.234, 1234]
    assert values(read, ["1,234", "1.234"], decimal="point") == [1234, 1.234]
    assert read.refusal(column(["1", "0,5"]), decimal="point").faults[0].row == 3


def test_a_point_between_commas_is_a_decimal_point(read):
    assert values(read, ["1.234", "2.345"], ",") == [1.234, 2.345]


def test_another_column_settles_one_that_proves_nothing(read):
    assert read.table("section;date;NL;NT\nA;2013-01-25;1,234;0,5\n").measures.row(0) == (1.234, 0.5)


def test_the_last_block_settles_the_first(read, monkeypatch):
    monkeypatch.setattr(decoding, "BLOCK_SIZE", 64)
    monkeypatch.setattr(limits, "HEADER_SEARCH_ROWS", 3)
    assert values(read, ["1.001"] * 20 + ["0,5"]) == [1001] * 20 + [0.5]


@pytest.mark.parametrize(
    "cell", ["inf", "-Infinity", "1e999", "1e31", "1,23,4", "1 2", "0x10", ">0.5", "1_0"]
)
def test_what_is_no_number_is_a_fault(read, cell):
    assert [(fault.row, fault.column) for fault in read.refusal(column(["1", cell])).faults] == [(3, "NL")]


def test_numbers_with_something_attached_are_no_comment(read):
    content = "section,date,NL,NT\nA,2013-01-25,~0.5,1\n"
    assert read.refusal(content).faults[0].column == "NL"


@pytest.mark.parametrize("mark", ".,")
def test_numbers_are_correctly_rounded(read, mark):
    rng = random.Random(1)
    cells = [f"{rng.randrange(1000)}.{rng.randrange(10**25)}e{rng.randrange(-300, 20)}" for _ in range(2000)]
    cells += [
        "9007199254740993",
        "0.1",
        "2.2250738585072011e-308",
        "1.00000000000000011102230246251565404236317",
    ]
    assert values(read, [cell.replace(".", mark) for cell in cells]) == [float(cell) for cell in cells]
