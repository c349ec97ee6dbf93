"""What a column means: whether it measures, tells rows apart, or says that a row doesn't count."""

from datetime import date, timedelta
from math import log

import pytest

from tests.server.api.files.sheets import (
    CLEAN,
    HEADER,
    ROWS,
    choices,
    csv,
    expected,
    follow,
    readings,
    send,
    works,
)
from tests.server.calls import codes, ok, refused, walk


def with_column(heading, cell, last=()):
    return csv([*HEADER, heading], *([*row, cell(n)] for n, row in enumerate(ROWS)), last)


def in_pairs(heading, one, other, later=0):
    """NL on the rows of one kind, and NT's values, also as NL, on those of the other."""
    return csv(
        ["section", "date", heading, "NL"],
        *(
            row
            for s, day, nl, nt in ROWS
            for row in ([s, day, one, nl], [s, date.fromisoformat(day) + timedelta(later), other, nt])
        ),
    )


def work_log(heading, done, other):
    return csv(
        ["section", "date", "kind", heading],
        ["A101", "2024-02-19", "Tamping (09-3X)", done],
        ["A102", "2024-04-22", "Tamping (09-3X)", other],
    )


def test_the_circumstances_of_a_run_are_no_indicators(api):
    headings = [
        "MGT",
        "V (km/h)",
        "Messgeschwindigkeit",
        "NL max allowed",
        "Priority",
        "通过总重",
        "od",
        "do",
    ]
    rows = (
        [*row, *[n + 0.5] * len(headings), 512_345.2 + n, n + 1, 7 + n // 4] for n, row in enumerate(ROWS)
    )
    unknown = ["X", "Lfd", "Sleeper"]
    assert ok(send(api, csv(HEADER + headings + unknown, *rows)))["ignored_columns"] == headings + unknown
    assert readings(api) == CLEAN


@pytest.mark.parametrize("names", [["LL", "AL"], ["x", "y"], ["wear", "crack length"], ["NL", "Top band D1"]])
def test_indicators_that_look_like_circumstances(api, names):
    assert codes(ok(send(api, csv(HEADER[:2] + names, *ROWS)))) == (
        {"unusual_indicators"} if "x" in names else set()
    )
    assert readings(api) == expected(names)


@pytest.mark.parametrize(("heading", "one", "other"), [("Rail side", "L", "R"), ("Wavelength (m)", 35, 70)])
def test_the_rail_or_the_wavelength_makes_two_indicators(api, heading, one, other):
    ok(send(api, in_pairs(heading, one, other)))
    assert readings(api) == expected([f"NL {one}", f"NL {other}"])


@pytest.mark.parametrize(
    ("heading", "one", "other", "later"),
    [("Gleisnr.", 1, 2, 0), ("Trk", 1, 2, 0), ("Position", "up", "down", 0), ("Direction", "up", "down", 1)],
)
def test_a_column_that_tells_rows_apart_is_never_passed_over(api, heading, one, other, later):
    assert follow(api, in_pairs(heading, one, other, later), "section_column")["sections"] == 6
    assert [(s[:4], day, values) for s, day, values in readings(api) if s[5:] == str(one)] == expected(["NL"])


def test_a_column_with_which_the_values_zigzag_is_never_passed_over(api):
    rows = [
        [section, date(2024, 1, 1) + timedelta(30 * n), "AB"[n % 2], 0.5 + 0.01 * n + 0.6 * (n % 2)]
        for section in ("A101", "A102")
        for n in range(10)
    ]
    header = ["section", "date", "Road", "NL"]
    assert ok(send(api, csv(header, *([*row[:3], 0.5] for row in rows)), dry_run=True))["sections"] == 2
    assert follow(api, csv(header, *rows), "section_column")["sections"] == 4


def test_a_heading_that_looks_like_a_pattern_is_refused(api):
    refused(send(api, with_column("^a$", lambda n: n / 7)), 422, "invalid_table")


def test_the_other_choices_work_too(api):
    content = in_pairs("Filter", "D1", "D2")
    assert follow(api, content, "split_by")["indicators"] == ["NL D1", "NL D2"]
    assert follow(api, content, "ignore_columns")["indicators"] == ["NL"]


@pytest.mark.parametrize(
    ("heading", "one", "other"), [("Run", 1, 2), ("Car no", "A", "B"), ("speed", 80, 120)]
)
def test_repeat_runs_stay_repeat_runs(api, heading, one, other):
    report = ok(send(api, in_pairs(heading, one, other)))
    assert (report["stored"], report["sections"], report["indicators"]) == (24, 3, ["NL"])


@pytest.mark.parametrize(
    ("heading", "good", "bad"),
    [("Gültig", "ja", "nein"), ("exclude", "", "x"), ("Status", "Final", "Superseded")],
)
def test_an_invalid_reading_is_left_out(api, heading, good, bad):
    assert codes(ok(send(api, with_column(heading, lambda _: good, ["A101", "2024-09-01", 3, 2, bad])))) == {
        "rows_left_out"
    }
    assert readings(api) == CLEAN


def test_a_failure_may_be_the_readings_or_the_tracks(api):
    last = ["A101", "2024-09-01", 3, 2, "fail"]
    report = ok(send(api, with_column("Status", lambda _: "pass", last), dry_run=True))
    assert report["stored"] == 13
    assert "doubtful_rows" in codes(report)
    follow(api, with_column("QC", lambda _: "pass", last), "status")
    assert readings(api) == CLEAN


@pytest.mark.parametrize(
    ("code", "missing"), [(-99.9, None), (99.99, None), (0, None), (5.55, "5.55"), ("kaputt", "-1,Kaputt")]
)
def test_a_code_is_no_reading(api, code, missing):
    query = {"missing": missing} if missing else {}
    report = ok(send(api, csv(HEADER, *ROWS, ["A101", "2024-09-01", code, code]), **query))
    assert (report["empty"], codes(report)) == (1, set() if missing else {"missing_value_code"})
    assert readings(api) == CLEAN


@pytest.mark.parametrize("code", [0, -1])
def test_a_run_of_nothing_but_a_code_shows_beside_the_history(api, code):
    ok(send(api, csv(HEADER, *ROWS)))
    content = csv(HEADER, ["A101", "2024-09-01", code, 0.55], ["A102", "2024-09-01", code, 0.6])
    assert codes(ok(send(api, content, dry_run=True))) == {"code_stored"}
    assert codes(ok(send(api, content, missing=f"!{code}"))) == set()


def test_a_true_zero_stays(api):
    counts = csv(
        ["section", "date", "cracks"], *([f"B{n}", "2024-01-15", c] for n, c in enumerate([2, 2, 0, 3]))
    )
    assert ok(send(api, counts))["stored"] == 4
    assert ok(send(api, csv(HEADER, *ROWS, ["A101", "2024-09-01", 0, 0]), missing="!0"))["stored"] == 13


def test_a_load_series_takes_the_same_words_for_not_measured(api):
    rows = [
        [date(2000, 1, 1) + timedelta(10 * n), round(-30 * log((n * 37 % 401 + 1) / 402), 1)]
        for n in range(400)
    ]
    rows[7][1] = "frozen"
    content = csv(["date", "level"], *rows)
    refused(send(api, content, "/loads/fit", threshold=60), 422, "invalid_table")
    assert ok(send(api, content, "/loads/fit", threshold=60, missing="frozen"))["record"]["readings"] == 399


@pytest.mark.parametrize(
    "column",
    [
        ("Status", "Complete", "Deferred"),
        ("Done?", "Y", "N"),
        ("Cancelled", "", "yes"),
        ("Remarks", "", "not done"),
        ("% complete", 100, 0),
        ("Metres tamped", 200, 0),
        ("Stage", "Delivered", "Booked"),
        ("Actual date", "2024-02-19", ""),
        ("状态", "已完成", "已取消"),
    ],
)
def test_only_work_that_was_done_is_stored_and_as_written(api, column):
    assert "rows_left_out" in codes(ok(send(api, work_log(*column), "/interventions")))
    assert works(api) == [("A101", "2024-02-19", "Tamping (09-3X)")]


@pytest.mark.parametrize(
    ("column", "parameter"),
    [
        (("WO status", "COMP", "WAPPR"), "status"),
        (("Result", "completed", "machine failure"), "status"),
        (("% complete", 100, 40), "status"),
        (("Remarks", "", "postponed to May"), "status_column"),
    ],
)
def test_a_status_of_work_is_never_guessed(api, column, parameter):
    follow(api, work_log(*column), parameter, "/interventions")
    assert [section for section, _, _ in works(api)] == ["A101"]


@pytest.mark.parametrize(
    "column", [("Weather", "dry", "wet"), ("Actual cost", 900, 0), ("Ride", "OK", "rough")]
)
def test_other_columns_of_a_work_log_rule_nothing_out(api, column):
    assert ok(send(api, work_log(*column), "/interventions"))["stored"] == 2


@pytest.mark.parametrize(
    ("heading", "cell", "risk"),
    [("accepted risk (%)", "0.5", 0.005), ("epsilon", "2%", 0.02), ("accepted risk (‰)", "5", 0.005)],
)
def test_an_accepted_risk_in_percent(api, heading, cell, risk):
    ok(send(api, f"section,{heading}\nA,{cell}\n", "/sections"))
    assert walk(api, "/sections")[0]["epsilon"] == risk


def test_a_small_risk_under_a_percent_sign_is_open(api):
    offered = choices(send(api, "section,accepted risk (%)\nA,0.05\n", "/sections"))
    assert offered == {"epsilon_unit": ["percent", "probability"]}
