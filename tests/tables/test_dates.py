import pytest

from trackwear.tables import AmbiguousTableError


def column(cells):
    return "section;date;NL\n" + "".join(f"A;{cell};1\n" for cell in cells)


def dates(read, cells, **options):
    return [date for _, date, _ in read.rows(column(cells), **options)]


SPELLINGS = {
    "2013-01-25": "2013-01-25",
    "2013/1/25": "2013-01-25",
    "20130125": "2013-01-25",
    "20130125T074440Z": "2013-01-25T07:44:40",
    "2013-01-25T07:44": "2013-01-25T07:44:00",
    "2013-01-25T07:44:40Z": "2013-01-25T07:44:40",
    "2013-01-25 07:44:40.123456789": "2013-01-25T07:44:40.123456",
    "2013-01-25T00:30:00+01:00": "2013-01-24T23:30:00",
    "2013-01-25 07:44:40.5 -0530": "2013-01-25T13:14:40.500000",
    "2013-01-25 07:44:40+01": "2013-01-25T06:44:40",
    "2013-01-25 07:44:40 UTC": "2013-01-25T07:44:40",
    "2013-01-25T24:00": "2013-01-26",
    "25/01/2013": "2013-01-25",
    "25.01.2013": "2013-01-25",
    "25-1-2013 7h44": "2013-01-25T07:44:00",
    "25Jan2013": "2013-01-25",
    "25JAN2013:07:44:40": "2013-01-25T07:44:40",
    "25-Jan-13": "2013-01-25",
    "1er février 2013": "2013-02-01",
    "3. März 2013": "2013-03-03",
    "January 25, 2013": "2013-01-25",
    "22/11/2022 7:44:40 AM": "2022-11-22T07:44:40",
    "22/11/2022 7:44:40 PM": "2022-11-22T19:44:40",
    "22/11/2022 12:05 AM": "2022-11-22T00:05:00",
    "22/11/2022 12:05 pm": "2022-11-22T12:05:00",
    "1613-04-08": "1613-04-08",
}


@pytest.mark.parametrize("cell", SPELLINGS)
def test_each_spelling(read, cell):
    assert dates(read, [cell]) == [SPELLINGS[cell]]


def test_spellings_mix_in_one_column(read):
    assert dates(read, SPELLINGS) == list(SPELLINGS.values())


def test_one_date_settles_the_whole_column(read):
    assert dates(read, ["01/02/2013", "25/01/2013"])[0] == "2013-02-01"
    assert dates(read, ["01/02/2013", "01/25/2013"])[0] == "2013-01-02"
    assert dates(read, ["01/01/2013", "02/02/2013"]) == ["2013-01-01", "2013-02-02"]


@pytest.mark.parametrize(
    "cells",
    [
        ["01/02/2013", "03/04/2013"],
        ["01.02.2013"],
        ["01/02/2013", "2013-01-25", "25Jan2013"],
        ["01/02/2013", "31/02/2013"],
        ["25/01/13"],
        ["25/01/2013", "01/25/2013"],
    ],
)
def test_an_order_left_open_is_refused_even_when_skipping(read, cells):
    error = read.refusal(column(cells), AmbiguousTableError, skip_invalid=True)
    assert error.parameter == "date_order"
    assert "date_order" in error.remedy


def test_the_parameter_settles_it(read):
    assert dates(read, ["01/02/2013"], date_order="dmy") == ["2013-02-01"]
    assert dates(read, ["01/02/2013", "2013-03-04"], date_order="mdy") == ["2013-01-02", "2013-03-04"]
    assert dates(read, ["13/01/25"], date_order="ymd") == ["2013-01-25"]
    assert read.refusal(column(["25/01/2013"]), date_order="mdy").faults[0].row == 2


def test_years_of_two_digits_are_noted(read):
    assert dates(read, ["25/01/13", "25/01/98"]) == ["2013-01-25", "1998-01-25"]
    assert [note.code for note in read.table(column(["1/25/13"])).warnings] == ["two_digit_years"]


@pytest.mark.parametrize(
    "cell",
    [
        *("2013-02-29", "2013-13-01", "2013-02-30T00:00:00", "2013-01-25 25:00", "2013-01-25 13:00 PM"),
        *("412", "2013", "2013-01", "0013-01-25", "9999-12-31", "25 Foo 2013", "2013-01-25 07:44 CET"),
    ],
)
def test_what_is_no_date_is_a_fault(read, cell):
    assert [(fault.row, fault.column) for fault in read.refusal(column([cell])).faults] == [(2, "date")]
