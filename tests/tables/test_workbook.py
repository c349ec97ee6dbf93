import io
import zipfile
from datetime import date, datetime, time

import openpyxl
import pytest

from trackwear.tables import AmbiguousTableError, TableTooLargeError, limits

HEADER = ["section", "date", "NL"]
DATA = [HEADER, ["007", date(2013, 1, 25), 0.5]]
ROWS = [("007", "2013-01-25", {"NL": 0.5})]


def rewritten(content, old, new):
    saved = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(content)) as source,
        zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as copy,
    ):
        for name in source.namelist():
            copy.writestr(name, source.read(name).replace(old, new))
    return saved.getvalue()


def test_cells_keep_their_kind(read, workbook):
    rows = [
        HEADER,
        [12, datetime(2022, 11, 22, 7, 44, 40), 1.234],
        [1.5, "25/01/2013", "0,5"],
        [" 007 ", date(2013, 2, 1), "inv"],
        ["A", date(2013, 2, 1), 1e-7],
    ]
    assert read.rows(workbook(rows)) == [
        ("12", "2022-11-22T07:44:40", {"NL": 1.234}),
        ("1.5", "2013-01-25", {"NL": 0.5}),
        ("007", "2013-02-01", {"NL": None}),
        ("A", "2013-02-01", {"NL": 1e-7}),
    ]


def test_number_cells_settle_nothing_about_text_cells(read, workbook):
    content = workbook([*DATA, ["A", date(2013, 1, 25), "1,234"]])
    assert read.refusal(content, AmbiguousTableError).parameter == "decimal"


def test_rows_are_numbered_as_in_the_sheet(read, workbook):
    rows = [
        [],
        [],
        [None, "Title"],
        [],
        *([None, None, *row] for row in DATA),
        [],
        [None, None, "A", "soon", 1],
    ]
    assert [(fault.row, fault.column) for fault in read.refusal(workbook(rows)).faults] == [(8, "date")]
    assert read.rows(workbook(rows), skip_invalid=True) == ROWS


def test_a_time_column_joins_the_date(read, workbook):
    content = workbook([[*HEADER, "Heure"], [*DATA[1], time(7, 44)]])
    assert read.rows(content)[0][1] == "2013-01-25T07:44:00"


def test_cells_without_a_header_are_reported(read, workbook):
    assert read.table(workbook([HEADER, [*DATA[1], None, 0.7]])).ignored_columns == ["column 5"]


def test_the_sheet_with_the_table_is_found(read, workbook):
    assert read.rows(workbook(Empty=[], Notes=[["Read me"]], Data=DATA)) == ROWS


def test_no_sheet_is_dropped_unasked(read, workbook):
    content = workbook(North=[HEADER, ["N", date(2013, 1, 25), 1]], South=DATA)
    assert read.refusal(content, AmbiguousTableError).parameter == "sheet"
    assert read.rows(content, sheet="south") == ROWS
    assert "'North', 'South'" in read.refusal(content, sheet="East").remedy


def test_a_far_cell_is_refused_before_it_fills_memory(read):
    book = openpyxl.Workbook()
    book.active["A1"], book.active["XFD1048576"] = "section", 1
    saved = io.BytesIO()
    book.save(saved)
    assert "16,384 columns" in read.refusal(saved.getvalue(), TableTooLargeError).message


def test_a_far_cell_that_is_only_formatted_is_harmless(read, workbook):
    far = b'<row r="1048576"><c r="XFD1048576" s="1"/></row></sheetData>'
    assert read.rows(rewritten(workbook(DATA), b"</sheetData>", far)) == ROWS


def test_cells_without_references_count_towards_the_size(read, workbook):
    far = b'<row r="1000000">' + b"<c><v>1</v></c>" * 100 + b"</row></sheetData>"
    assert (
        "spans" in read.refusal(rewritten(workbook(DATA), b"</sheetData>", far), TableTooLargeError).message
    )


def test_the_unpacked_size_is_limited(read, workbook, monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 100_000)
    content = rewritten(workbook(DATA), b"</sheetData>", b" " * 100_000 + b"</sheetData>")
    assert "unpacks" in read.refusal(content, TableTooLargeError).message


@pytest.mark.parametrize(
    "damage",
    [
        lambda content: content[:-200],
        lambda content: content[:100] + content[110:],
        lambda content: rewritten(content, b"</row>", b"<row"),
    ],
)
def test_a_damaged_workbook_is_refused(read, workbook, damage):
    assert "damaged" in read.refusal(damage(workbook(DATA))).message
