"""Where the ids, the dates and the values lie: in runs' columns, on sheets, in blocks and in titles."""

from datetime import datetime

import pytest

from tests.server.api.files.sheets import (
    CLEAN,
    DATES,
    HEADER,
    ROWS,
    SECTIONS,
    VALUES,
    choices,
    csv,
    expected,
    follow,
    readings,
    send,
    xlsx,
)
from tests.server.calls import codes, ok, refused, walk

DAYS = [datetime.fromisoformat(date) for date in DATES]
BY_RUN = [[s, *(value for date in DATES for value in VALUES[s, date])] for s in SECTIONS]
BY_INDICATOR = [[s, *(VALUES[s, date][k] for k in (0, 1) for date in DATES)] for s in SECTIONS]
NL_BY_RUN = [row[:5] for row in BY_INDICATOR]


def run(date):
    return [["section", "NL", "NT"], *([section, *VALUES[section, date]] for section in SECTIONS)]


def history(section):
    return [HEADER[1:], *([date, *VALUES[section, date]] for date in DATES)]


LAYOUTS = {
    "name and date in one heading": lambda: csv(
        ["section", *(f"{name}_{date}" for date in DATES for name in ("NL", "NT"))], *BY_RUN
    ),
    "dates over names": lambda: csv(
        ["Report 2024"],
        ["", *(cell for day in DAYS for cell in (f"{day:%d/%m/%Y}", ""))],
        ["section", *["NL", "NT"] * 4],
        *BY_RUN,
    ),
    "names over dates": lambda: xlsx(
        {"S": [["section", "NL", None, None, None, "NT"], [None, *DAYS * 2], *BY_INDICATOR]},
        merged=["A1:A2", "B1:E1", "F1:I1"],
    ),
    "a heading that spans the indicators": lambda: xlsx(
        {"S": [["section", "date", "Standard deviation"], [None, None, "NL", "NT"], *ROWS]}, merged=["C1:D1"]
    ),
    "runs, with the id once for its indicators": lambda: csv(
        ["section", "parameter", *DATES],
        *(line for row in BY_INDICATOR for line in ([row[0], "NL", *row[1:5]], ["", "NT", *row[5:]])),
    ),
    "year, month and day": lambda: csv(
        ["section", "year", "month", "day", "NL", "NT"],
        *([s, *date.split("-"), *rest] for s, date, *rest in ROWS),
    ),
    "a sheet for each run": lambda: xlsx({f"{day:%d.%m.%Y}": run(f"{day:%Y-%m-%d}") for day in DAYS}),
    "a sheet for each run, dated above": lambda: xlsx(
        {f"Run {n}": [["Date:", DAYS[n]], [], *run(DATES[n])] for n in range(4)}
    ),
    "a sheet for each section": lambda: xlsx({section: history(section) for section in SECTIONS}),
    "a sheet for each indicator": lambda: xlsx(
        {
            name: [["section", "date", "value"], *([*row[:2], row[2 + k]] for row in ROWS)]
            for k, name in enumerate(["NL", "NT"])
        }
    ),
    "merged ids": lambda: xlsx({"S": [HEADER, *ROWS]}, merged=["A2:A5", "A6:A9", "A10:A13"]),
    "ids on first rows": lambda: csv(
        HEADER, *([s * (date == DATES[0]), date, *rest] for s, date, *rest in ROWS)
    ),
    "runs under their titles": lambda: csv(*(row for d in DATES for row in [[f"Run of {d}"], *run(d), []])),
    "sections under their titles": lambda: csv(
        *(r for s in SECTIONS for r in [[f"Section {s}"], *history(s)])
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_readings(api, layout):
    assert "name_shortened" not in codes(ok(send(api, LAYOUTS[layout]())))
    assert readings(api) == CLEAN


@pytest.mark.parametrize(
    ("rows", "options"),
    [
        (
            [
                ["Average of NL", "Column Labels"],
                ["Row Labels", *DATES],
                *NL_BY_RUN,
                ["Grand Total", 1, 1, 1, 1],
            ],
            {},
        ),
        ([["NL by run"], ["section", *DATES, "Average"], *([*row, 1] for row in NL_BY_RUN)], {}),
        ([["", *DATES], *NL_BY_RUN], {"indicators": "NL"}),
        ([["section", *DATES], *NL_BY_RUN], {"name": "NL.csv"}),
    ],
)
def test_runs_whose_indicator_is_named_elsewhere(api, rows, options):
    ok(send(api, csv(*rows), **options))
    assert readings(api) == expected(["NL"])


@pytest.mark.parametrize(
    ("titles", "options"),
    [
        ("", {"date": "2024-01-15"}),
        ("Run of 2024-02-01\n", {"date": "2024-01-15"}),
        ("Printed 2024-02-01\nMeasured 15 January 2024\n", {"name": "2024-03-01.csv"}),
        ("", {"name": "TRC_20240115.csv"}),
    ],
)
def test_the_date_of_one_run(api, titles, options):
    ok(send(api, titles + csv(*run(DATES[0])), **options))
    assert readings(api) == expected(dates=DATES[:1])


def test_runs_under_an_unknown_heading_ask_only_for_the_section(api):
    content = csv(["Site", *DATES], *NL_BY_RUN)
    (choice,) = refused(send(api, content), 422, "invalid_table")["choices"]
    ok(send(api, content, indicators="NL", **{choice["parameter"]: choice["values"][0]}))
    assert readings(api) == expected(["NL"])


def test_full_width_letters_and_digits(api):
    ok(send(api, csv(HEADER, *ROWS[1:])))
    ok(send(api, "section,date,ＮＬ,ＮＴ\nA101,2024-01-15,０．５２,0.38"))
    assert readings(api) == CLEAN


def test_the_date_of_printing_is_only_offered(api):
    problem = refused(send(api, "Printed 2024-02-01\n" + csv(*run(DATES[0]))), 422, "invalid_table")
    assert {"parameter": "date", "values": ["2024-02-01"]} in problem["choices"]


@pytest.mark.parametrize(
    "footer",
    [
        "Total,,8.8,5.5",
        ",,8.8,5.5",
        "95th percentile,,1,1",
        "Source: the car",
        "Prepared by the depot,2024-08-01",
    ],
)
def test_what_lies_under_the_table_is_reported(api, footer):
    report = ok(send(api, csv(HEADER, *ROWS) + footer))
    assert [part["rows"] for part in report["file"]["left_out"]] == [[14]]
    assert (report["rows"], report["sections"]) == (12, 3)


@pytest.mark.parametrize("row", ["A103,,1,1", "B7,,1,1", ",2024-09-01,1,1"])
def test_a_last_row_that_lacks_a_cell_is_no_footer(api, row):
    assert refused(send(api, csv(HEADER, *ROWS) + row), 422, "invalid_table")["errors"][0]["row"] == 14


@pytest.mark.parametrize(
    "rows",
    [
        [HEADER, *ROWS[:6], ["section", "date", "NT", "NL"], *ROWS[6:]],
        [["Track 1"], HEADER, *ROWS, ["Track 2"], HEADER, *ROWS],
        [["Up line 2024-01-15"], *run(DATES[0]), ["Down line 2024-03-18"], *run(DATES[1])],
    ],
)
def test_a_second_table_that_means_something_else_is_never_read_as_the_first(api, rows):
    refused(send(api, csv(*rows), skip_invalid=True), 422, "ambiguous_table")


def test_sheets_that_tell_of_the_same_runs_are_offered(api):
    content = xlsx({"Draft": [HEADER, *ROWS], "Final": [HEADER, *ROWS]})
    assert choices(send(api, content)) == {"sheet": ["Draft", "Final"]}
    follow(api, content, "sheet")
    assert readings(api) == CLEAN


def test_a_dry_run_accounts_for_every_sheet_column_and_row(api):
    rows = [[*HEADER, "speed"], *([*row, 80] for row in ROWS), ["Mean", None, 0.7, 0.5]]
    report = ok(send(api, xlsx({"Notes": [["NL is in mm"]], "Data": rows}), dry_run=True))
    file = report["file"]
    assert [(sheet["name"], sheet["read"], sheet["rows"]) for sheet in file["sheets"]] == [
        ("Data", True, 12),
        ("Notes", False, 0),
    ]
    assert [(column["heading"], column["role"], bool(column["reason"])) for column in file["columns"]] == [
        ("section", "section", False),
        ("date", "date", False),
        ("NL", "values", False),
        ("NT", "values", False),
        ("speed", None, True),
    ]
    assert [part["rows"] for part in file["left_out"]] == [[14]]
    first = {"row": 2, "fields": {"section": "A101", "date": DATES[0]}, "values": {"NL": 0.52, "NT": 0.38}}
    assert file["preview"][0] == first
    assert codes(report) == {"sheets_ignored", "columns_ignored", "rows_left_out"}
    assert readings(api) == []


def test_a_register_is_filled_down_only_on_request(api):
    content = "group,section\nL9,A\n,B\nL8,C\n,D\n"
    assert codes(ok(send(api, content, "/sections"))) == {"not_filled_down"}
    assert [section["group"] for section in walk(api, "/sections")] == ["L9", None, "L8", None]
    ok(send(api, content, "/sections", fill_down=True))
    assert [section["group"] for section in walk(api, "/sections")] == ["L9", "L9", "L8", "L8"]
