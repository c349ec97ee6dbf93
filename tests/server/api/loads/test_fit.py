from datetime import date, timedelta

import numpy as np
import pytest

from tests.server.calls import codes, ok, post, refused
from tests.support import shared_file


def series(days=3000, first=date(2000, 1, 1), step=1):
    values = np.random.default_rng(1).exponential(10, days).round(2).tolist()
    return [{"date": str(first + timedelta(days=step * i)), "value": value} for i, value in enumerate(values)]


def csv(rows):
    return "date,level\n" + "".join(f"{row['date']},{row['value']}\n" for row in rows)


def fit(api, rows, **settings):
    return api.post("/loads/fit", json={"observations": rows, "threshold": 30} | settings)


@pytest.mark.parametrize(
    ("name", "query", "peaks", "scale", "xi", "level", "warnings"),
    [
        ("rain.csv", {"threshold": 30}, 152, 7.44, 0.184, 106.3, set()),
        ("garonne.csv", {"threshold": 3000, "years": 65}, 98, 1160.15, -0.12267, None, set()),
        ("garonne.csv", {"threshold": 3000}, 98, 1160.15, -0.12267, None, {"irregular_record"}),
        ("hoek-van-holland.csv", {"threshold": 200, "separation_hours": 48}, 63, 27.49, -0.128, 312.6, set()),
    ],
)
def test_published_fits(api, name, query, peaks, scale, xi, level, warnings):
    table = shared_file(f"data/{name}").read_bytes()
    answer = ok(api.post("/loads/fit", content=table, params=query | {"return_periods": 100}))
    assert (answer["peaks"], codes(answer)) == (peaks, warnings)
    assert answer["load"]["scale"] == pytest.approx(scale, rel=5e-4)
    assert answer["load"]["xi"] == pytest.approx(xi, abs=6e-4)
    if level:
        assert answer["return_levels"][0]["level"] == pytest.approx(level, abs=0.06)
    else:
        assert answer["load"]["frequency"] == pytest.approx(98 / 65, rel=0.012)


def test_json_csv_and_multipart_agree_and_the_load_goes_into_reliability(api):
    rows = series()
    answer = ok(fit(api, rows[::-1], return_periods=[20, 200]))
    query = {"threshold": 30, "return_periods": "20,200"}
    assert ok(api.post("/loads/fit", content=csv(rows), params=query)) == answer
    assert ok(api.post("/loads/fit", files={"file": csv(rows).encode()}, params=query)) == answer
    assert answer["load"]["frequency"] == pytest.approx(
        sum(row["value"] > 30 for row in rows) / 3000 * 365.25
    )

    still, level = {"mean": 1e-9, "cv": 0, "time": 1}, answer["return_levels"][1]["level"]
    curve = post(api, "/reliability", wear=still, resistance=level, load=answer["load"], times=[1])
    assert curve["hazard"][0] == pytest.approx(1 / 200)


@pytest.mark.parametrize("blank", ["absent", None, -999])
def test_gaps_do_not_count_as_calm(api, blank):
    rows = series()
    middle = [] if blank == "absent" else [row | {"value": blank} for row in rows[1000:2000]]
    answer = ok(fit(api, rows[:1000] + middle + rows[2000:]))
    assert answer["years"] == pytest.approx(2000 / 365.25)
    assert "record_gaps" in codes(answer)


def test_an_unreadable_row_is_refused_or_skipped_on_request(api):
    table = csv(series()) + "2008-13-45,12\n"
    refused(api.post("/loads/fit?threshold=30", content=table), 422, "invalid_table")
    answer = ok(api.post("/loads/fit?threshold=30&skip_invalid=true", content=table))
    assert (answer["record"]["readings"], codes(answer)) == (3000, {"rows_rejected"})


def test_a_series_may_span_centuries(api):
    rows = series(first=date(1500, 1, 1), step=70)
    answer = ok(api.post("/loads/fit", content=csv(rows), params={"threshold": 30}))
    assert answer == ok(fit(api, rows))
    assert answer["years"] == pytest.approx(3000 * 70 / 365.25)


def test_given_years_win_with_a_warning_if_they_are_odd(api):
    answer = ok(fit(api, series(), years=100))
    assert answer["load"]["frequency"] == answer["peaks"] / 100
    assert "years_differ" in codes(answer)


def test_a_repeated_reading_counts_once_and_a_conflicting_one_is_refused(api):
    rows = series()
    doubled = ok(fit(api, rows + rows[:500]))
    assert doubled["load"] == ok(fit(api, rows))["load"]
    assert "duplicate_readings" in codes(doubled)
    clash = [*rows, rows[4] | {"value": 77}]
    assert "2000-01-05" in refused(fit(api, clash), 422, "duplicate_times", "observations[3000]")["detail"]
    problem = refused(api.post("/loads/fit?threshold=30", content=csv(clash)), 422, "duplicate_times")
    assert problem["errors"][0]["row"] == 3002


def test_storms_that_count_several_times_are_flagged(api):
    rows = series(6000)
    values = np.array([row["value"] for row in rows])
    lasting = np.maximum(values, np.maximum(0.98 * np.roll(values, 1), 0.96 * np.roll(values, 2)))
    rows = [row | {"value": value} for row, value in zip(rows, lasting.tolist(), strict=True)]
    assert "clustered_peaks" in codes(ok(fit(api, rows, threshold=45)))
    assert "clustered_peaks" not in codes(ok(fit(api, rows, threshold=45, separation_hours=48)))


def test_a_threshold_under_a_list_of_peaks_is_flagged(api):
    peaks = [row for row in series() if row["value"] > 30]
    assert "threshold_below_record" in codes(ok(fit(api, peaks, threshold=27)))
    assert codes(ok(fit(api, peaks))) == {"irregular_record"}


def test_refusals(api):
    rows = series()
    refused(fit(api, rows, threshold=70), 422, "too_few_peaks", "threshold")
    refused(fit(api, rows, threshold=7000), 422, "too_few_peaks", "threshold")
    refused(fit(api, [row | {"value": min(row["value"], 32)} for row in rows]), 422, "unbounded_likelihood")
    refused(fit(api, []), 422, "no_readings")
    refused(fit(api, rows, treshold=1), 422, "invalid_request", "treshold")
    refused(api.post("/loads/fit", content=csv(rows)), 422, "missing_threshold", "threshold")
    refused(api.post("/loads/fit?threshold=30", content="date,level\n"), 422, "no_readings")
    refused(
        api.post("/loads/fit?threshold=20", json={"observations": rows, "threshold": 30}),
        422,
        "invalid_request",
    )
