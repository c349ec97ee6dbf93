import pytest

from trackwear.tables import AmbiguousTableError, find_date
from trackwear.tables.parsing.dates import show_date


@pytest.mark.parametrize(
    ("text", "date"),
    [
        ("run_2024-01-15.csv", "2024-01-15"),
        ("L9_20240115_V2.xlsx", "2024-01-15"),
        ("run_15_01_2024", "2024-01-15"),
        ("Messfahrt vom 15. Januar 2024", "2024-01-15"),
        ("Auscultación del 15 de enero de 2024", "2024-01-15"),
        ("检测日期：2024年1月15日", "2024-01-15"),
        ("Running Date 24/10/2022 1:35:38 PM", "2022-10-24T13:35:38"),
        ("Run of January 15, 2024, exported 2024-08-01", "2024-01-15"),
    ],
)
def test_a_date_is_found_among_other_words(text, date):
    assert show_date(find_date([text])) == date


@pytest.mark.parametrize("text", ["km 130.1-130.3", "export_2024-08-01.csv", "Line 20241", "2024-13-45"])
def test_other_numbers_and_other_dates_are_not_taken(text):
    assert find_date([text]) is None


@pytest.mark.parametrize(
    ("text", "parameter", "values"),
    [
        ("run 01.02.2024", "date_order", ["dmy", "mdy"]),
        ("2024-01-15 and 2024-03-18", "date", ["2024-01-15", "2024-03-18"]),
    ],
)
def test_an_open_date_is_refused_with_its_choices(text, parameter, values):
    with pytest.raises(AmbiguousTableError) as caught:
        find_date([text])
    assert [(choice.parameter, choice.values) for choice in caught.value.choices] == [(parameter, values)]
