"""The sample files beside the checkout, each of which the first release misread or refused."""

import json

import pytest

from tests.server.api.files.sheets import (
    CLEAN,
    DATES,
    REGISTER,
    choices,
    expected,
    follow,
    readings,
    send,
    works,
)
from tests.server.calls import codes, ok, refused, walk
from tests.support import shared_file

# The files that hold the clean rows, by the warnings that they bring.
CLEAN_FILES = {
    "": """clean.csv clean.csv.gz clean.ods clean.parquet clean.xls clean.zip dates-es.csv dates-zh.csv
        flat-records.json flat.jsonl nested-list.json headers-es.csv headers-it.csv headers-nl.csv headers-pl.csv
        headers-sv.csv headers-zh.csv long-channel.csv long-type.csv pandas-multiindex.xlsx unit-in-cell.csv
        pivot-indicator-column.csv pivot-two-row-header.xlsx second-sheet-other-heading.xlsx section-ditto.csv
        section-merged-cells.xlsx sheet-per-run.xlsx""",
    "filled_down": "date-first-row-only.csv section-first-row-only.csv",
    "dates_as_numbers": "dates-serial.csv",
    "columns_ignored": """dates-export-timestamp.csv dates-two-columns.csv extra-km-from-to.csv extra-more1.csv
        extra-more2.csv headers-sv-extra.csv""",
    "rows_left_out": """footer-mean.xlsx footer-note.csv footer-total.csv invalid-flag.csv subtotal-per-run.csv
        total-per-run.csv""",
    "missing_value_code": """sentinel-9999.csv sentinel-below.csv sentinel-minus1.csv sentinel-minus999.csv
        sentinel-zero.csv""",
    "taken_from_title": "pivot-sheet-per-indicator.xlsx sheet-per-indicator-long.xlsx sheet-per-section.xlsx",
}
ODD_MONTHS = [f"2024-{month:02}-15" for month in (1, 3, 5, 7)]
OTHER_RESULTS = {
    "date-in-title.csv": expected(dates=DATES[:1]),
    "date-in-labelled-title.csv": expected(dates=DATES[:1]),
    "run_2024-01-15.csv": expected(dates=DATES[:1]),
    "dates-mon-yy.csv": expected(dates=ODD_MONTHS),
    "dates-month-iso.csv": expected(dates=ODD_MONTHS),
    "dates-quarter.csv": expected(dates=[f"2024-{month:02}-15" for month in (2, 5, 8, 11)]),
    "elr-miles-yards.csv": expected(sections=[f"ZZA1/1100 12m {yards:04}y" for yards in (0, 220, 440)]),
    "ids-whole.csv": expected(sections=["12", "13", "14"]),
    "long-left-right-square.csv": expected(["NL [L]", "NL [R]"]),
    "long-wavelength-brackets.csv": expected(["Top (35 m)", "Top (70 m)"]),
    "wavelength-brackets.csv": expected(["Top (35 m)", "Top (70 m)"]),
    "rail-column.csv": expected(["NL L", "NL R"]),
    "pivot-NL.csv": expected(["NL"]),
}
DONE = [("A101", "2024-02-19", "tamping"), ("A102", "2024-04-22", "tamping")]
PLACES = {"track": ["1"] * 3, "start_km": [130.0, 130.2, 130.4], "end_km": [130.2, 130.4, 130.6]}


def sample(name):
    return shared_file(f"files/{name}").read_bytes()


@pytest.mark.parametrize(
    ("name", "warning"), [(name, code) for code, names in CLEAN_FILES.items() for name in names.split()]
)
def test_the_clean_rows(api, name, warning):
    assert codes(ok(send(api, sample(name)))) == {warning} - {""}
    assert readings(api) == CLEAN


@pytest.mark.parametrize("name", OTHER_RESULTS)
def test_other_names_ids_and_dates(api, name):
    ok(send(api, sample(name), name=name))
    assert readings(api) == OTHER_RESULTS[name]


@pytest.mark.parametrize(
    ("name", "indicators"),
    [
        ("left-right-square.csv", ["NL [L]", "NT", "NL [R]"]),
        ("left-right-unit.csv", ["NL (left)", "NT", "NL (right)"]),
        ("extra-tonnage-temperature-limit.csv", ["NL", "NT", "TQI"]),
    ],
)
def test_a_third_indicator(api, name, indicators):
    assert sorted(ok(send(api, sample(name)))["indicators"]) == sorted(indicators)
    first_two = [(s, d, {name: values[name] for name in indicators[:2]}) for s, d, values in readings(api)]
    assert first_two == expected(indicators[:2])


def test_gzip_as_the_content_encoding(api):
    ok(
        api.post(
            "/inspections", content=sample("content-encoding.csv.gz"), headers={"content-encoding": "gzip"}
        )
    )
    assert readings(api) == CLEAN


def test_places_in_the_register(api):
    ok(send(api, sample("register-clean.csv"), "/sections"))
    assert ok(send(api, sample("line-track-km.csv")))["sections_created"] == 0
    assert readings(api) == CLEAN


@pytest.mark.parametrize("name", ["two-tracks-same-day.csv", "two-tracks-next-day.csv"])
def test_one_id_on_two_tracks(api, name):
    assert follow(api, sample(name), "section_column")["sections"] == 6
    assert [(s[:-2], d, values) for s, d, values in readings(api) if s.endswith("/1")] == CLEAN


def test_polish_in_its_own_encoding(api):
    follow(api, sample("polish-cp1250.csv"), "encoding")
    assert any("Łęg-Żary" in section for section, _, _ in readings(api))


def test_runs_that_name_no_indicator(api):
    content = sample("pivot-with-last-tamped-date.csv")
    assert list(choices(send(api, content))) == ["indicators"]
    assert ok(send(api, content, indicators="NL"))["ignored_columns"] == ["Date"]
    assert readings(api) == expected(["NL"])


@pytest.mark.parametrize(
    ("name", "cause"), [("formulas-uncached.xlsx", "'NT': The formula"), ("html-as.xls", "HTML")]
)
def test_a_refusal_names_its_cause(api, name, cause):
    assert cause in refused(send(api, sample(name)), 422, "invalid_table")["detail"]


def test_ids_that_are_nearly_the_same(api):
    assert codes(ok(send(api, sample("ids-case.csv")))) == {"similar_ids"}
    ok(send(api, sample("ids-whole.csv")))
    assert codes(ok(send(api, sample("ids-12.0.csv")))) == {"similar_ids"}


@pytest.mark.parametrize("name", ["clean", "status", "status-future", "date-and-completed"])
def test_only_work_that_was_done(api, name):
    ok(send(api, sample(f"work-{name}.csv"), "/interventions"))
    assert works(api) == DONE


def test_work_of_other_kinds(api):
    content = sample("work-other-kinds.csv")
    assert "other_kinds" in codes(ok(send(api, content, "/interventions", dry_run=True)))
    ok(send(api, content, "/interventions", only_kinds="tamping"))
    assert works(api) == DONE


def test_work_on_a_range_of_kilometres(api):
    ok(send(api, REGISTER, "/sections"))
    ok(send(api, sample("work-km-range.csv"), "/interventions"))
    assert works(api) == [("A101", "2024-02-19", "tamping"), ("A102", "2024-02-19", "tamping")]


def test_inspections_are_no_work(api):
    response = send(api, sample("work-inspections-sent-as-work.csv"), "/interventions")
    assert "POST /inspections" in refused(response, 422, "ambiguous_table")["remedy"]


@pytest.mark.parametrize(
    ("name", "settings"),
    [
        ("clean.csv", PLACES),
        ("km-suffix.csv", PLACES),
        ("from-to-metres.csv", PLACES),
        ("epsilon-5pc.csv", {"epsilon": [0.05] * 3}),
        ("epsilon-percent.csv", {"epsilon": [0.005] * 3}),
        ("three-limits.csv", {"thresholds": [{"NL": 2.2, "NT": 1.7}] * 3}),
        ("group-merged.xlsx", PLACES | {"group": ["L9"] * 3, "thresholds": [{"NL": 2.2}] * 3}),
    ],
)
def test_registers(api, name, settings):
    ok(send(api, sample(f"register-{name}"), "/sections"))
    sections = walk(api, "/sections")
    assert {setting: [section[setting] for section in sections] for setting in settings} == settings


def test_a_time_of_24_hours_is_the_next_midnight(api):
    report = ok(send(api, shared_file("wrong-answers/xlsx_hour_24.xlsx").read_bytes()))
    assert report["first_date"] == "2021-06-05T00:00:00Z"


@pytest.mark.parametrize(
    ("name", "code"), [("missing_code_twice_due_in_2000_years", -999), ("one_zero_forces_linear_scale", 0)]
)
def test_a_code_in_json_is_left_out(api, name, code):
    upload = json.loads(shared_file(f"wrong-answers/{name}.json").read_text())["setup"][0]
    given = [item["values"]["w"] for item in upload["request"]["inspections"]]
    assert "missing_value_code" in codes(ok(api.post(upload["path"], json=upload["request"])))
    assert sorted(values["w"] for _, _, values in readings(api)) == sorted(v for v in given if v != code)
