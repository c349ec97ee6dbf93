"""Simulated series that break an assumption of the fit, sent as JSON and as a table."""

import re
from datetime import datetime, timedelta

import numpy as np
import pytest
from scipy import stats

from tests.core.loads.gauges import excesses, sea_level, storm_hours
from tests.server.api.loads.test_fit import csv, fit, series
from tests.server.calls import codes, ok, refused


def readings(hours, values):
    return [
        {
            "date": f"{datetime(1950, 1, 1) + timedelta(hours=float(hour)):%Y-%m-%d %H:%M}",
            "value": float(value),
        }
        for hour, value in zip(hours, values, strict=True)
    ]


def as_table(api, rows, **query):
    return api.post("/loads/fit", content=csv(rows), params={"threshold": 30} | query)


def message(answer, code):
    return next(warning["message"] for warning in answer["warnings"] if warning["code"] == code)


def replaced(rows, values):
    return [row | {"value": values.get(place, row["value"])} for place, row in enumerate(rows)]


either_way = pytest.mark.parametrize("send", [fit, as_table])


@either_way
def test_a_logger_that_speeds_up_in_storms_gives_the_fit_of_the_whole_series(api, send):
    hours, levels, surge = sea_level(np.random.default_rng(1), 730)
    logged = (hours % 24 == 0) | (surge > 20)
    settings = {"threshold": 150, "separation_hours": 48}
    whole = ok(send(api, readings(hours, levels.round(2)), **settings))
    answer = ok(send(api, readings(hours[logged], levels[logged].round(2)), **settings))
    assert answer["years"] == pytest.approx(2, rel=0.003)
    assert answer["load"] == pytest.approx(whole["load"], rel=0.003)
    assert codes(answer) == codes(whole)


@either_way
def test_rounded_readings_are_fitted_from_half_a_step_up(api, send):
    rng = np.random.default_rng(1)
    hours = storm_hours(rng, 80, 5)
    loads = 2.5 + rng.permutation(stats.expon.ppf((np.arange(hours.size) + 0.5) / hours.size, scale=0.5))
    rows = readings(hours, loads.round(1))
    answer = ok(send(api, rows, threshold=3, years=80))
    assert (answer["load"]["threshold"], codes(answer)) == (3.05, {"rounded_readings"})
    exact = ok(send(api, readings(hours, loads.round(6)), threshold=3.05, years=80))
    assert answer["load"] == pytest.approx(exact["load"], abs=0.015)
    assert answer["return_levels"][-1]["level"] == pytest.approx(
        exact["return_levels"][-1]["level"], rel=0.02
    )
    assert ok(send(api, rows, threshold=3.05, years=80)) == answer | {"warnings": []}


@pytest.mark.parametrize(("send", "place"), [(fit, "observations[7]"), (as_table, "row 9")])
def test_a_spike_is_named_and_the_advice_removes_it(api, send, place):
    rng = np.random.default_rng(1)
    hours = storm_hours(rng, 25, 3)
    levels = (200 + 25 * excesses(rng, hours.size, -0.1)).round(2)
    rows = replaced(readings(hours, levels)[::-1], {7: 1840})
    xi, _, scale = stats.genpareto.fit(np.delete(levels[::-1], 7), 0, floc=200, scale=25)
    level = stats.genpareto.isf(25 / (100 * (hours.size - 1)), xi, 200, scale)

    warning = message(ok(send(api, rows, threshold=200, years=25)), "suspect_peak")
    assert f"1840 at {rows[7]['date']} ({place})" in warning
    assert float(re.search(r"level is (\S+)\. ", warning)[1]) == pytest.approx(level, abs=0.1)
    advice = re.search("`missing=(.*)`", warning)[1]
    answer = ok(send(api, rows, threshold=200, years=25, missing=advice))
    assert answer["return_levels"][2]["level"] == pytest.approx(level, abs=0.1)
    assert codes(answer) == {"missing_value_code"}


@either_way
@pytest.mark.parametrize(("rise", "warnings"), [(0, set()), (50, {"frequency_trend"})])
def test_a_rising_sea_is_flagged_and_a_steady_one_is_not(api, send, rise, warnings):
    rng = np.random.default_rng(1)
    hours = storm_hours(rng, 50, 30)
    levels = (140 + 25 * excesses(rng, hours.size) + rise * hours / hours[-1]).round(2)
    above = levels > 200
    answer = ok(send(api, readings(hours[above], levels[above]), threshold=200, years=50))
    assert codes(answer) == warnings
    if rise:
        last = re.search(r"(\S+) at its end", message(answer, "frequency_trend"))[1]
        assert float(last) == pytest.approx(30 * np.exp(-10 / 25), rel=0.25)


@either_way
def test_several_codes_at_once_are_as_empty_cells(api, send):
    coded = {5: -9999, 50: -999, 51: -999, 700: -1, 900: 999, 1500: 9999, 2000: 32767, 2500: 5555}
    answer = ok(send(api, replaced(series(), coded), missing="5555"))
    emptied = ok(fit(api, replaced(series(), dict.fromkeys(coded))))
    assert answer["load"] == emptied["load"]
    assert codes(answer) == {"missing_value_code", "record_gaps"}
    assert message(answer, "missing_value_code").count("×") == 7


@either_way
def test_a_reading_that_the_user_vouches_for_is_no_code(api, send):
    answer = ok(send(api, replaced(series(), {900: 999}), missing="!999"))
    assert answer["largest_peak"] == 999
    assert "missing_value_code" not in codes(answer)


def test_a_long_run_of_an_unknown_code_is_named_and_the_advice_makes_it_a_gap(api):
    rows = replaced(series(), dict.fromkeys(range(1000, 1600), -777))
    warning = message(ok(as_table(api, rows)), "stuck_readings")
    assert "has 600, from -777 at 2002-09-27 00:00 (row 1002)" in warning
    answer = ok(as_table(api, rows, missing="-777"))
    assert answer["years"] == pytest.approx(2400 / 365.25)
    assert "stuck_readings" not in codes(answer)


def test_refusals_name_their_cause(api):
    refused(fit(api, series(), missing="1," * 51), 422, "invalid_table", "missing")
    only_codes = [row | {"value": -999} for row in series(20)]
    assert "not measured" in refused(fit(api, only_codes), 422, "no_readings")["detail"]


@pytest.mark.parametrize("date", ["0850-01-01", "850-01-01", "25/01/0850", "9999-12-31"])
def test_a_year_out_of_range_is_called_so(api, date):
    problem = refused(as_table(api, [*series(20), {"date": date, "value": 5}]), 422, "invalid_table")
    assert "The year must be from 1000 to 9998" in problem["errors"][0]["message"]


def test_a_change_of_datum_is_reported(api):
    hours, levels, _ = (column[::5] for column in sea_level(np.random.default_rng(1), 730))
    shifted = readings(hours, (levels + 60 * (hours >= 365 * 24)).round(2))
    answer = ok(as_table(api, shifted, threshold=150, separation_hours=48))
    step, day = re.search(r"is (\S+) higher .* at (\S+)", message(answer, "level_shift")).groups()
    assert float(step) == pytest.approx(60, abs=8)
    assert "1950-12-01" < day < "1951-02-01"
