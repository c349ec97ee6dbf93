"""Archives, Parquet, JSON records, ods and data frames give the rows of the CSV file, within the same limits."""

import gzip
import io
import json
import zipfile
from datetime import date, timedelta

import polars as pl
import pytest

from tests.tables.conftest import LAYOUT
from trackwear.tables import TableTooLargeError, limits, read_table

CSV = b"section,date,NL\n007,2013-01-25,1.234\nB,2013-02-03,\n"
ROWS = [("007", "2013-01-25", {"NL": 1.234}), ("B", "2013-02-03", {"NL": None})]
RECORDS = [{"section": section, "date": day, **values} for section, day, values in ROWS]
FRAME = pl.DataFrame(RECORDS).with_columns(pl.col("date").str.to_date())


def zipped(files):
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return saved.getvalue()


def parquet():
    saved = io.BytesIO()
    FRAME.write_parquet(saved)
    return saved.getvalue()


def ods(repeats=1):
    rows = "".join(
        f'<table:table-row table:number-rows-repeated="{repeats}">'
        + "".join(
            f'<table:table-cell office:value-type="string"><text:p>{cell}</text:p></table:table-cell>'
            for cell in line.replace("1.234", "1.2340").split(",")
        )
        + "</table:table-row>"
        for line in CSV.decode().split()
    )
    sheet = f'<office:spreadsheet><table:table table:name="S">{rows}</table:table></office:spreadsheet>'
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest:manifest/>",
            "content.xml": f"<office:document-content><office:body>{sheet}</office:body></office:document-content>",
        }
    )


FORMATS = {
    "gzip": gzip.compress(CSV),
    "zip": zipped({"readme.txt": "About", "__MACOSX/._run.csv": "", "runs/run.csv": CSV}),
    "zip in gzip": gzip.compress(zipped({"run.csv": CSV})),
    "parquet": parquet(),
    "ods": ods(),
    "json list": json.dumps(RECORDS),
    "json lines": "".join(json.dumps(record) + "\n" for record in RECORDS),
    "chinese": CSV.decode().replace("section,date", "区段,检测日期").encode("gbk"),
}


@pytest.mark.parametrize("name", FORMATS)
def test_every_format_gives_the_same_rows(read, name):
    assert read.rows(FORMATS[name]) == ROWS


@pytest.mark.parametrize("library", ["polars", "lazy", "pandas"])
def test_a_data_frame_is_read_like_a_file(read, library):
    frame = FRAME.lazy() if library == "lazy" else FRAME
    if library == "pandas":
        pandas = pytest.importorskip("pandas")
        frame = pandas.DataFrame(RECORDS).astype({"date": "datetime64[s]"}).set_index(["section", "date"])
    table, reference = read_table(frame, LAYOUT), read.table(CSV)
    assert table.rows.drop("row").rows() == reference.rows.drop("row").rows()
    assert table.measures.equals(reference.measures)


@pytest.mark.parametrize("name", ["gzip", "zip", "ods"])
def test_the_limit_holds_for_what_is_unpacked(read, monkeypatch, name):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", len(CSV) - 1)
    assert "unpacks" in read.refusal(FORMATS[name], TableTooLargeError).message


@pytest.mark.parametrize("name", ["parquet", "json list", "json lines"])
def test_the_limit_of_rows_holds_for_every_format(read, monkeypatch, name):
    monkeypatch.setattr(limits, "MAX_ROWS", 1)
    assert "rows" in read.refusal(FORMATS[name], TableTooLargeError).message


def test_a_small_ods_file_may_span_too_many_cells(read):
    assert "spans" in read.refusal(ods(repeats=10**8), TableTooLargeError).message


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (zipped({"a.csv": CSV, "b.csv": CSV}), "2 tables"),
        (gzip.compress(gzip.compress(gzip.compress(CSV))), "within archives"),
        (parquet()[:-30], "damaged"),
        (b"<html><table><tr><td>section", "HTML"),
    ],
    ids=range(4),
)
def test_a_refusal_names_its_cause(read, content, cause):
    assert cause in read.refusal(content).message


def test_a_formula_without_a_result_is_a_fault(read, workbook):
    content = workbook([["section", "date", "NL", "NT"], ["A", "2013-01-25", 1, "=C2*2"]])
    assert [(fault.row, fault.column) for fault in read.refusal(content).faults] == [(2, "NT")]


def test_a_time_of_24_hours_is_the_next_midnight(read, workbook):
    content = workbook([["section", "date", "time", "NL"], ["A", date(2021, 6, 4), timedelta(days=1), 1]])
    assert read.rows(content) == [("A", "2021-06-05", {"NL": 1})]


def test_a_year_out_of_range_is_named_as_such(read):
    assert "from 1000 to 9998" in read.refusal("section,date,NL\nA,0850-01-01,1").message
