import codecs
import gzip
import unicodedata

import pytest

from trackwear.tables import (
    DATE_NAMES,
    AmbiguousTableError,
    Column,
    Layout,
    Measures,
    TableTooLargeError,
    limits,
)
from trackwear.tables.bytes import decoding

BODY = "007,2013-01-25,0.5,1.25\nVoie é/2 km 130+100,2013-02-03,0.75,-2\n"
CLEAN = "section,date,NL,NT\n" + BODY
ROWS = [
    ("007", "2013-01-25", {"NL": 0.5, "NT": 1.25}),
    ("Voie é/2 km 130+100", "2013-02-03", {"NL": 0.75, "NT": -2}),
]


def each_line(change):
    return "".join(change(line) + "\n" for line in CLEAN.splitlines())


FORMS = {
    "clean": CLEAN,
    "semicolons": CLEAN.replace(",", ";"),
    "tabs": CLEAN.replace(",", "\t"),
    "bars": CLEAN.replace(",", "|"),
    "sep line": "sep=;\n" + CLEAN.replace(",", ";"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "utf-8 with a mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 big-endian": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "utf-16 without a mark": CLEAN.encode("utf-16-le"),
    "utf-32": CLEAN.encode("utf-32"),
    "windows-1252": CLEAN.encode("cp1252"),
    "accents apart": unicodedata.normalize("NFD", CLEAN),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "mixed line ends": CLEAN.replace("\n", "\r\n", 1),
    "no last line end": CLEAN.rstrip(),
    "padding": CLEAN.replace("007", "007\0\0") + "\x1a",
    "title": 'Recording run, 5" gauge\n"Line 1\n\n' + CLEAN,
    "title in brackets": "[Export]\n" + CLEAN,
    "preamble like a header": "Section:,all,Date:,25/01/2013\n" + CLEAN,
    "preamble with another separator": "Car; IRIS; 320; km/h; run; 4\n" + CLEAN,
    "empty rows": "\n,,,\n" + CLEAN.replace("\n", "\n\n  \n,,,\n"),
    "empty columns": each_line(lambda line: "," + line.replace(",", ",,", 1) + ",,"),
    "trailing separator in rows only": "section,date,NL,NT\n" + BODY.replace("\n", ",\n"),
    "stray spaces": each_line(lambda line: " " + line.replace(",", " ,\xa0") + " "),
    "quotes": each_line(lambda line: '"' + line.replace(",", '","') + '"'),
    "quotes and spaces": each_line(lambda line: '"' + line.replace(",", '" , "') + '" '),
    "formula that keeps zeros": CLEAN.replace("007", '="007"'),
    "letter case": "SECTION,Date,NL,NT\n" + BODY,
    "units": "section,date (UTC),NL [mm],NT (mm)\n" + BODY,
    "line break in a header": 'section,date,"NL\n[mm]",NT in mm\n' + BODY,
    "row of units": "section,date,NL,NT\n,,mm,mm\n" + BODY,
    "french": "Tronçon,Date de mesure,NL,NT\n" + BODY,
    "french without accents": "TRONCON,Date d’inspection,NL,NT\n" + BODY,
    "german": "Gleisabschnitt,Messdatum,NL,NT\n" + BODY,
    "english": "Section ID,inspection_date,NL,NT\n" + BODY,
    "header repeated": CLEAN.replace("Voie", "section,date,NL,NT\nVoie"),
}


@pytest.mark.parametrize("form", FORMS)
def test_an_ordinary_file_reads_as_the_clean_one(read, form):
    assert read.rows(FORMS[form]) == ROWS


def test_parameters_map_other_names_and_choose_measures(read):
    content = "Asset,When,NL,NT\n" + BODY
    assert read.refusal(content).parameter == "section_column"
    columns = {"section": "asset", "date": "When"}
    assert read.rows(content, columns=columns, measures=["nl,NT"]) == ROWS
    chosen = read.table(content, columns=columns, measures=["nt"])
    assert (chosen.measures.columns, chosen.ignored_columns) == (["NT"], ["NL"])
    assert read.refusal(CLEAN, measures=["twist"]).parameter == "indicators"


def test_text_and_descriptive_columns_are_passed_over_and_reported(read):
    table = read.table(
        ",section,date,NL,weather,km,speed [km/h]\n"
        '0,A,2013-01-25,0.5,"rain, then\nsun",130.1,80\n'
        "1,A,2013-01-26,0.6,dry,130.1,80\n2,A,2013-01-27,0.7,12,130.1,\n"
    )
    assert table.measures.columns == ["NL"]
    assert table.rows["row"].to_list() == [2, 4, 5]
    assert table.ignored_columns == ["column 1", "weather", "km", "speed [km/h]"]
    assert [note.code for note in table.warnings] == ["columns_ignored"]


def test_brackets_that_hold_no_unit_stay_in_the_name(read):
    table = read.table("section,date,IRI (left) [m/km],IRI (right)\n" + BODY)
    assert table.measures.columns == ["IRI (left)", "IRI (right)"]


@pytest.mark.parametrize("header", ["section,date,NL,nl [mm]", "section,date,Date,NL"])
def test_twin_columns_are_refused(read, header):
    assert len(read.refusal(f"{header}\n{BODY}", AmbiguousTableError).faults) == 2


def test_a_time_column_joins_the_date(read):
    rows = read.rows("Abschnitt;Datum;Uhrzeit;NL\nA;25.01.2013;07:44;1\nA;25.01.2013;;2\n")
    assert [date for _, date, _ in rows] == ["2013-01-25T07:44:00", "2013-01-25"]


def test_ids_that_look_like_numbers_or_gaps_stay_as_typed(read):
    ids = ["007", "7", "7.0", "1e3", "NA", "inv", "a  b", "section", "=1+1"]
    content = "section,date,NL\n" + "".join(f"{name},2013-01-25,1\n" for name in ids)
    assert read.table(content).rows["section"].to_list() == ids


def test_a_refusal_lists_every_row_and_column_at_fault(read):
    content = "Title\n\n" + CLEAN + "A,2013-02-30,1,1\n,2013-01-25,x,1\nA,2013-01-25,0,5,1\nA\x07,,1,1\n"
    places = {(6, "date"), (7, "section"), (7, "NL"), (8, None), (9, "section"), (9, "date")}
    assert {(fault.row, fault.column) for fault in read.refusal(content).faults} == places
    table = read.table(content, skip_invalid=True)
    assert {(fault.row, fault.column) for fault in table.faults} == places
    assert (table.rejected, read.rows(content, skip_invalid=True)) == (4, ROWS)


def test_a_short_row_is_noted(read):
    table = read.table(CLEAN + "A,2013-01-25,0.5")
    assert table.measures.row(2) == (0.5, None)
    assert [note.code for note in table.warnings] == ["short_rows"]


@pytest.mark.parametrize("last_comment", ["fine", '"'])
def test_a_stray_quote_never_swallows_rows(read, last_comment):
    content = f'section,date,NL,comment\nA,2013-01-25,1,"\nB,2013-01-25,2,{last_comment}\n'
    assert read.refusal(content).faults[0].row == 2


def test_rows_keep_their_numbers_across_blocks(read, monkeypatch):
    monkeypatch.setattr(decoding, "BLOCK_SIZE", 64)
    monkeypatch.setattr(limits, "HEADER_SEARCH_ROWS", 3)
    content, lines = "section,date,NL,comment\r\n", []
    for number in range(60):
        lines.append(content.count("\n") + 1)
        comment = '"' + "long\r\n" * 30 + '"' if number % 17 == 5 else "ok"
        content += f"S{number},2013-01-25,{number},{comment}\r\n"
    table = read.table(content)
    assert table.rows["row"].to_list() == lines
    assert table.measures["NL"].to_list() == list(range(60))


def test_another_encoding_is_refused_until_named(read):
    content = "section,date,NL\nУчасток,2013-01-25,1\n".encode("cp1251")
    assert read.refusal(content, AmbiguousTableError).parameter == "encoding"
    assert read.rows(content, encoding="windows-1251")[0][0] == "Участок"
    assert read.refusal(content, encoding="punycode").parameter == "encoding"
    assert read.refusal(content, encoding="utf-8").faults[0].row == 2


def test_mixed_encodings_are_refused(read):
    assert read.refusal(CLEAN.encode() + "é,2013-01-25,1,1\n".encode("cp1252")).faults[0].row == 4


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b" \n\n", "empty"),
        (gzip.compress(CLEAN.encode(), mtime=0)[:-20], "gzip"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "xls"),
        (CLEAN.encode("utf-16")[:-1], "utf-16"),
        ('// export\n{"inspections": []}', "JSON is malformed"),
        (BODY, "no column 'section'"),
        ("section,date,comment\nA,2013-01-25,fine\n", "no column of numbers"),
    ],
)
def test_what_is_no_table_is_refused_with_its_cause(read, content, cause):
    assert cause in read.refusal(content).message


@pytest.mark.parametrize(
    ("limit", "value"), [("MAX_BYTES", 50), ("MAX_ROWS", 1), ("MAX_COLUMNS", 3), ("MAX_CELLS", 7)]
)
def test_limits_of_size(read, monkeypatch, limit, value):
    monkeypatch.setattr(limits, limit, value)
    assert str(value) in read.refusal(CLEAN, TableTooLargeError).message


def test_too_many_lines_are_refused_before_any_is_read(read, monkeypatch):
    monkeypatch.setattr(limits, "MAX_ROWS", 1000)
    assert "1,000 lines" in read.refusal("no table\r" * 2000, TableTooLargeError).message


@pytest.mark.parametrize("length", [40_000, 200_000, 2_000_000])
def test_a_huge_cell_is_refused(read, length):
    assert "longer than" in str(read.refusal("section,date,NL,comment\n\nA,2013-01-25,1," + "x" * length))


def test_a_series_has_a_date_and_one_value(read):
    layout = Layout([Column("date", "date", DATE_NAMES)], Measures("value_column", 1))
    table = read.table("Date;flow\n1613-04-08;2600\n1913-04-25;2 800\n", layout)
    assert table.measures["flow"].to_list() == [2600, 2800]
    assert read.refusal("time,a,b\n1913-04-25,1,2\n", layout=layout).parameter == "value_column"


def test_a_register_has_optional_columns_and_no_date(read):
    layout = Layout(
        [
            Column("section", "text", ["section"]),
            Column("track", "text", ["track"], required=False),
            Column("start_km", "number", ["start km"], required=False),
            Column("group", "text", ["group"], required=False),
        ],
        Measures("indicators", 8, required=False),
    )
    table = read.table("section;track;start_km\nA;01;130,1\nB;;\n", layout)
    assert table.rows.rows() == [(2, "A", "01", 130.1), (3, "B", None, None)]
    assert read.table("section\nA\nB\n", layout).rows["section"].to_list() == ["A", "B"]
