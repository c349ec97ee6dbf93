"""Other wordings and shapes of inspections, work and registers."""

import json
from datetime import date

import pytest

from tests.server.api.files.sheets import (
    CLEAN,
    DATES,
    HEADER,
    REGISTER,
    ROWS,
    SECTIONS,
    STARTS,
    VALUES,
    choices,
    csv,
    expected,
    follow,
    readings,
    send,
    works,
    xlsx,
)
from tests.server.calls import codes, ok, refused, walk

NL = expected(("NL",))
WORK, DONE = "/interventions", ("A101", "2024-02-19")


def across(headings=SECTIONS, at=0, corner="Date", sections=SECTIONS):
    return [[corner, *headings], *([day, *(VALUES[s, day][at] for s in sections)] for day in DATES)]


def by_run(headings=DATES):
    return [["Section", *headings], *([s, *(VALUES[s, day][0] for day in DATES)] for s in SECTIONS)]


def dated(form):
    return csv(HEADER, *([s, f"{date.fromisoformat(day):{form}}", *values] for s, day, *values in ROWS))


def marked(heading, good, bad):
    return csv([*HEADER, heading], *([*row, good] for row in ROWS), ["A101", "2024-08-01", 0.9, 0.6, bad])


def log(heading, done, other):
    return f"section;date;{heading}\nA101;2024-02-19;{done}\nA102;2024-04-22;{other}\n"


def done(api):
    return [work[:2] for work in works(api)]


WHOLE = {
    "two languages": lambda: csv(["Abschnitt / Section", "Datum / Date", "NL", "NT"], *ROWS),
    "fillers": lambda: csv(["N° tronçon", "Date de la tournée", "NL", "NT"], *ROWS),
    "a header in each language": lambda: csv(["Abschnitt", "Datum", "NL", "NT"], HEADER, *ROWS),
    "units with digits": lambda: csv(HEADER, ["", "", "1/10 mm", "1/10 mm"], *ROWS),
    "weekdays": lambda: dated("%a %d %b %Y"),
    "Polish years": lambda: dated("%d.%m.%Y r."),
    "words for not measured": lambda: csv(HEADER, *ROWS, ["A101", "2024-08-01", "ej mätt", "未测"]),
    "records under a key": lambda: json.dumps(
        {"data": [dict(zip(HEADER, row, strict=True)) for row in ROWS]}
    ),
    "a row of limits": lambda: csv(HEADER, ["Limit", "", 2.2, 1.7], *ROWS),
    "forecast rows": lambda: marked("Type", "measured", "forecast"),
    "deleted rows": lambda: marked("is_deleted", 0, 1),
    "a forecast sheet": lambda: xlsx(
        {"Data": [HEADER, *ROWS], "Forecast": [HEADER, ["A101", "2025-01-01", 1.3, 1.0]]}
    ),
    "a speed among the indicators": lambda: csv(
        ["section", "date", "parameter", "value"],
        *([s, day, *pair] for s, day, nl, nt in ROWS for pair in (("NL", nl), ("NT", nt), ("Speed", 118))),
    ),
    "indicators without a heading": lambda: csv(
        ["Section", "", *DATES],
        *([s, n, *(VALUES[s, d][at] for d in DATES)] for s in SECTIONS for at, n in enumerate(HEADER[2:])),
    ),
    "sections across sheets": lambda: xlsx({"NL": across(), "NT": across(at=1)}),
    "sections over indicators": lambda: csv(
        ["", "A101", "", "A102", "", "A103", ""],
        ["Date", *["NL", "NT"] * 3],
        *([day, *(value for s in SECTIONS for value in VALUES[s, day])] for day in DATES),
    ),
    "sections across, indicators down": lambda: csv(
        ["Date", "Indicator", *SECTIONS],
        *([d, n, *(VALUES[s, d][at] for s in SECTIONS)] for d in DATES for at, n in enumerate(HEADER[2:])),
    ),
}
ONE = {
    "numbered runs": lambda: by_run([f"Run {n} ({day})" for n, day in enumerate(DATES, 1)]),
    "spaces in the dates": lambda: by_run([day.replace("-", " ") for day in DATES]),
    "a remark on a run": lambda: by_run([DATES[0], f"{DATES[1]} (after tamping)", *DATES[2:]]),
    "rows that are no sections": lambda: [*by_run(), ["Speed (km/h)", *[118] * 4], ["Limit", *[2.2] * 4]],
    "an empty corner": lambda: across(corner=""),
    "units under the sections": lambda: [across()[0], ["", "mm", "mm", "mm"], *across()[1:]],
    "means and a note": lambda: [
        *([*row, 0.7 if n else "Mean"] for n, row in enumerate(across())),
        ["Average", 0.6, 0.7, 0.8, 0.7],
        ["Source: recording car 7"],
    ],
}


@pytest.mark.parametrize("form", WHOLE)
def test_the_line_in_another_form(api, form):
    ok(send(api, WHOLE[form]()))
    assert readings(api) == CLEAN


@pytest.mark.parametrize("form", ONE)
def test_one_indicator_under_its_title(api, form):
    ok(send(api, csv(["NL (mm)"], *ONE[form]())))
    assert readings(api) == NL


def test_sections_across_need_their_indicator_and_may_be_places(api):
    ok(send(api, REGISTER, "/sections"))
    table = csv(*across(["130+000", "130+200", "130+400"]))
    assert choices(send(api, table)) == {"indicators": []}
    ok(send(api, table, indicators="NL"))
    assert readings(api) == NL


def test_numbered_indicators_are_no_sections(api):
    assert (
        "section_column"
        in refused(send(api, csv(["Strk", "Date", "SD1", "SD2"], *ROWS)), 422, "invalid_table")["remedy"]
    )
    ok(send(api, xlsx({s: [["Date", "P1", "P2"], *([d, *VALUES[s, d]] for d in DATES)] for s in SECTIONS})))
    assert readings(api) == expected(("P1", "P2"))


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (csv(["NL"], *across(), ["NT"], *across(at=1)), "another table"),
        ("Section,Date,NL,Date.1,NL.1\nA101,2024-01-15,0.5,2024-03-18,0.6", "several dates"),
        ("Line,Road,km,date,NL\nL9,Up,130,2024-01-15,0.5\nL9,Down,130,2024-01-25,0.9", "track_column"),
    ],
    ids=["stacked", "side by side", "up and down"],
)
def test_two_tables_in_one_are_refused(api, table, words):
    assert words in refused(send(api, table, skip_invalid=True), 422, "ambiguous_table")["detail"]


@pytest.mark.parametrize("row", [["#N/A", "2024-08-01"], ["A101", "1899-12-30"]])
def test_a_spreadsheets_stand_in_is_no_id_and_no_date(api, row):
    problem = refused(send(api, csv(HEADER, *ROWS, [*row, 0.5, 0.4])), 422, "invalid_table")
    assert [error["row"] for error in problem["errors"]] == [14]


@pytest.mark.parametrize(
    ("headings", "cells", "day"),
    [("Date (dd/mm/yyyy)", "03/04/2024", "2024-04-03"), ("Year,Month", "2024,4", "2024-04-15")],
)
def test_headings_say_how_to_read_a_date(api, headings, cells, day):
    ok(send(api, f"section,{headings},NL\nA101,{cells},0.5"))
    assert readings(api) == [("A101", day, {"NL": 0.5})]


def test_an_unknown_heading_is_pointed_out_until_it_is_in_use(api):
    table = csv([*HEADER, "Zorp", "NL change"], *([*row, 17.3 + n % 7, n / 50] for n, row in enumerate(ROWS)))
    (warning,) = ok(send(api, table, dry_run=True))["warnings"]
    assert warning["code"] == "unusual_indicators"
    assert "'Zorp', 'NL change' were" in warning["message"]
    assert "unusual_indicators" not in codes(ok(send(api, table, indicators="NL,NT,Zorp,NL change")))
    assert codes(ok(send(api, table))) == set()


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("P.K. inicial,P.K. final", "130/000,130/400"),
        ("Ch. from,Ch. to", "130000,130400"),
        ("From km,To km,Actual from,Actual to", "130.0,130.6,130.0,130.4"),
        ("Start km,Metres tamped", "130.0,400"),
        ("km", "130+000-400"),
        ("Start M,Start Ch,End M,End Ch", "80,62,81,2"),
    ],
)
def test_the_stretch_that_was_worked(api, headings, cells):
    ok(send(api, REGISTER, "/sections"))
    ok(send(api, f"Track,Date,{headings}\n1,2024-02-19,{cells}", WORK))
    assert done(api) == [DONE, ("A102", "2024-02-19")]


@pytest.mark.parametrize(
    "column",
    [
        ("Result", "Achieved", "Not achieved"),
        ("Utfall", "Genomförd", "Ej genomförd"),
        ("Done", "✓", "✗"),
        ("Reason for cancellation", "n/a", "No driver"),
        ("Tamping", "x", ""),
        ("Date worked", "2024-02-19", ""),
    ],
    ids=lambda column: column[0],
)
def test_work_that_was_not_done_is_left_out(api, column):
    assert "rows_left_out" in codes(ok(send(api, log(*column), WORK)))
    assert done(api) == [DONE]


@pytest.mark.parametrize(
    ("column", "parameter"),
    [
        (("Status", "Closed", "Closed - not done"), "status"),
        (("Systemstatus", "TABG", "FREI"), "status"),
        (("Comments", "", "machine failed, no work done"), "status_column"),
    ],
)
def test_work_that_may_not_have_been_done_is_asked_about(api, column, parameter):
    follow(api, log(*column), parameter, WORK)
    assert done(api) == [DONE]


@pytest.mark.parametrize(
    ("column", "warning"),
    [
        (("Status", "Completed as planned", "Completed, no defects"), None),
        (("Line status", "open", "open"), "columns_ignored"),
        (("Actual end", "04:00", "04:30"), "columns_ignored"),
        (("Remarks", "", "S&C not tamped"), "doubtful_rows"),
        (("Work", "Tamping", "Tamping (planned)"), "doubtful_rows"),
        (("Task", "Tamping", "Rail grinding"), "other_kinds"),
    ],
)
def test_work_that_counts(api, column, warning):
    found = codes(ok(send(api, log(*column), WORK))) - {"unknown_sections"}
    assert warning in found if warning else not found
    assert done(api) == [DONE, ("A102", "2024-04-22")]


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Start km,Length (m),Limit (NL)", "130.0,200,2.2"),
        ("km,NL AL,NL IL,NL IAL", "130.0-130.2,1.8,2.2,3"),
        ("From km,To km,NL limit value,Weight limit", "130.0,130.2,2.2,90"),
        ("Location,From,To,NLThreshold", "Bridge 3-4,130.0,130.2,2.2"),
    ],
)
def test_a_registers_stretches_and_limits(api, headings, cells):
    ok(send(api, f"Section,{headings}\nA101,{cells}", "/sections"))
    (section,) = walk(api, "/sections")
    assert (section["start_km"], section["end_km"]) == (STARTS["A101"], STARTS["A102"])
    assert section["thresholds"] == {"NL": 2.2}


@pytest.mark.parametrize("code", [-999, 9999])
def test_a_code_is_no_limit(api, code):
    table = f"Section,NL limit,TQI limit\nA101,2.2,60\nA102,{code},99\nA103,,0"
    problem = refused(send(api, table, "/sections"), 422, "invalid_table")
    assert [(error["row"], error["column"]) for error in problem["errors"]] == [(3, "NL limit")]


@pytest.mark.parametrize(
    "header",
    [
        ",2023,,2024,\nsection,Sep,Nov,15 Jan,Mar",
        "section,2023,2023,2024,2024\n,9,11,1,3",
        "Year,2023,,2024,\nMonth,09,11,01,03",
    ],
)
def test_years_over_their_months(api, header):
    ok(send(api, f"NL\n{header}\n{csv(*by_run()[1:])}"))
    assert readings(api) == expected(("NL",), dates=["2023-09-15", "2023-11-15", "2024-01-15", "2024-03-15"])


def test_small_values_under_years_are_no_months(api):
    ok(send(api, "section,2023,2024\nNorth,3,5\n", indicators="cracks"))
    assert [values["cracks"] for _, _, values in readings(api)] == [3, 5]


def test_a_year_does_not_spread_over_the_new_year(api):
    refused(send(api, "NL,2023,,\nsection,Nov,Dec,Jan\nA101,0.5,0.6,0.7\n"), 422, "invalid_table")


def test_a_list_under_a_key_must_stand_alone_and_suit_the_route(api):
    records = [{"section_id": "A101", "date": "2024-01-15"}]
    paged = json.dumps({"data": records, "next": 2})
    assert "'next'" in refused(send(api, paged, WORK), 422, "invalid_table")["detail"]
    refused(send(api, json.dumps({"inspections": records}), WORK), 422, "invalid_table")


def test_a_dash_is_no_section(api):
    table = csv(HEADER, *ROWS, ["-", "2024-08-01", 0.9, 0.6])
    (error,) = refused(send(api, table), 422, "invalid_table")["errors"]
    assert (error["row"], error["column"]) == (len(ROWS) + 2, "section")
    assert ok(send(api, table, skip_invalid=True))["rejected"] == 1
    assert readings(api) == CLEAN
    refused(send(api, "section,group\nA101,g\n-,g\n", "/sections"), 422, "invalid_table")


def test_replaced_cells_of_one_row_count_once_each(api):
    ok(send(api, csv(*by_run()), indicators="NL"))
    header, *rows = by_run()
    table = csv(header, *([s, *own[:1], *(nl + 0.1 for nl in own[1:])] for s, *own in rows))
    report = ok(send(api, table, indicators="NL", replace=True))
    assert [report[count] for count in ("rows", "stored", "replaced", "unchanged")] == [12, 9, 9, 3]
