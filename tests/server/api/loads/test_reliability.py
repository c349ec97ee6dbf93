import numpy as np
import pytest
from scipy import special, stats

from tests.server.calls import LIMITS, codes, day, inspections, ok, post, put_section, refused, upload

SEA = {"frequency": 0.5, "threshold": 2.19, "scale": 0.3245, "xi": -0.05465}
DIKE = {"wear": {"shape": 1 / 9, "rate": 15.873, "exponent": 1}, "resistance": 4.61, "load": SEA}
REFERENCE = [
    (
        DIKE["wear"],
        [10, 50, 100, 150, 200, 300],
        [4.3173884e-4, 0.0056637711, 0.039516525, 0.17487364, 0.47445349, 0.95604156],
    ),
    (
        {"shape": 10 / 9, "rate": 15.873, "exponent": 0.5},
        [50, 100, 300],
        [0.013393974, 0.057846197, 0.54471210],
    ),
]
TRAINS = {"frequency": 30, "threshold": 0.1, "scale": 0.05, "xi": 0.1}


def ask(api, **changes):
    body = {name: value for name, value in ({"times": [100]} | DIKE | changes).items() if value is not None}
    return api.post("/reliability", json=body)


@pytest.mark.parametrize(("wear", "times", "expected"), REFERENCE)
def test_den_helder(api, wear, times, expected):
    answer = ok(ask(api, wear=wear, times=times))
    assert answer["failure_probability"] == pytest.approx(expected, rel=1e-5)
    assert (answer["method"], answer["standard_error"], answer["warnings"]) == ("grid", None, [])


@pytest.mark.parametrize("solver", ["increment", "bridge"])
@pytest.mark.parametrize(("wear", "times", "expected"), REFERENCE)
def test_both_simulations_agree_with_the_reference(api, wear, times, expected, solver):
    answer = ok(ask(api, wear=wear, times=times, solver=solver, paths=4000, seed=3))
    scores = (np.array(answer["failure_probability"]) - expected) / answer["standard_error"]
    assert 0 < np.abs(scores).max() < 4
    assert answer["method"] == solver


def test_den_helder_design_level_and_wear_percentiles(api):
    def risk(**changes):
        return ok(ask(api, **changes))["failure_probability"][0]

    still = {"mean": 1e-9, "cv": 0, "time": 100}
    assert (
        risk(wear=still, resistance=4.395, times=[1]) > 1e-4 > risk(wear=still, resistance=4.405, times=[1])
    )
    century = {"wear": {"mean": 0.7, "cv": 0.3, "time": 100}, "load": None, "stress": 0}
    assert risk(**century, resistance=0.385) > 0.95 > risk(**century, resistance=0.395)
    assert risk(**century, resistance=1.075) > 0.05 > risk(**century, resistance=1.085)


def test_the_time_to_a_risk_and_deterministic_wear(api):
    answer, certain = (ok(ask(api, risk=0.0395165, deterministic_wear=flag)) for flag in (False, True))
    assert answer["time_to_risk"] == {
        "probability": 0.0395165,
        "time": pytest.approx(100, rel=1e-5),
        "reached": True,
    }
    assert certain["failure_probability"][0] < 0.8 * answer["failure_probability"][0]


def test_never_is_null_with_a_field_that_says_so(api):
    answer = ok(ask(api, frequency_changes=[{"time": 50, "frequency": 0}], quantiles=[0.5]))
    assert (answer["mean_life"], answer["finite"]) == (None, False)
    assert answer["quantiles"] == [{"probability": 0.5, "time": None, "reached": False}]


def test_in_days_the_frequency_is_still_per_year(api):
    changes = [{"time": 50, "frequency": 2}]
    years = ok(ask(api, frequency_changes=changes))
    days = ok(
        ask(
            api,
            wear={"shape": 1 / 9 / 365.25, "rate": 15.873},
            time_unit="days",
            times=[36525],
            frequency_changes=[{"time": 50 * 365.25, "frequency": 2}],
        )
    )
    assert days["failure_probability"] == pytest.approx(years["failure_probability"], rel=1e-4)
    assert days["mean_life"] == pytest.approx(365.25 * years["mean_life"], rel=1e-4)


@pytest.mark.parametrize(("scale", "exponent"), [("linear", 1), ("linear", 1.4), ("log", 0.7)])
def test_a_section_wears_from_its_present_state_and_age(api, scale, exponent):
    put_section(api, "A/1", thresholds={name: 3 * limit for name, limit in LIMITS.items()})
    upload(api, "A/1", inspections(count=30, gap=30))
    ok(api.post("/interventions", json={"interventions": [{"section_id": "A/1", "date": day(-100)}]}))
    fit = post(api, "/fit", section_id="A/1", scale=scale, exponent=exponent)
    section = {"section_id": "A/1", "indicator": "NT"}

    answer = post(api, "/reliability", **section, stress=0, times=[730.5])
    wear, fitted = answer["wear"], fit["model"]["indicators"]["NT"]
    assert (answer["fit_id"], answer["time_unit"], answer["start_date"][:10]) == (
        fit["fit_id"],
        "days",
        day(870),
    )
    assert wear["age"] == pytest.approx(970)
    assert wear["state"] == pytest.approx(inspections(count=30, gap=30)[-1]["values"]["NT"], rel=0.05)
    room = np.log(2.25 / wear["state"]) if scale == "log" else 2.25 - wear["state"]
    shape = fitted["shape"] * (1700.5**exponent - 970**exponent)
    assert answer["failure_probability"][0] == pytest.approx(special.gammaincc(shape, fitted["rate"] * room))

    in_days = post(api, "/reliability", **section, load=TRAINS, times=[0, 730.5])
    in_years = post(api, "/reliability", **section, load=TRAINS, times=[0, 2], time_unit="years")
    assert in_days["failure_probability"] == pytest.approx(in_years["failure_probability"], rel=1e-3)
    assert in_years["hazard"][0] == pytest.approx(
        30 * stats.genpareto.sf(2.25 - wear["state"], 0.1, 0.1, 0.05), rel=1e-3
    )
    assert "best_estimates" in codes(in_days)

    renewed = post(api, "/reliability", **section, stress=0, times=[1], state=0.2, age=0)["wear"]
    assert (renewed["state"], renewed["age"]) == (pytest.approx(0.2), 0)


def test_what_a_section_lacks_is_named(api):
    body = {"section_id": "A", "stress": 0, "times": [1]}
    refused(api.post("/reliability", json=body), 404, "unknown_section")
    post(api, "/fit", section_id="A", inspections=inspections(count=30))
    refused(api.post("/reliability", json=body), 422, "unknown_indicator", "indicator")
    refused(
        api.post("/reliability", json=body | {"indicator": "NL"}), 422, "missing_resistance", "resistance"
    )


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"stress": 3}, "invalid_request"),
        ({"load": None}, "invalid_request"),
        ({"wear": {"shape": 1, "mean": 1}}, "invalid_request"),
        ({"times": []}, "invalid_request"),
        ({"times": [-1]}, "invalid_request"),
        ({"times": [1] * 2001}, "invalid_request"),
        ({"quantiles": [1]}, "invalid_request"),
        ({"step": 2}, "invalid_request"),
        (
            {"frequency_changes": [{"time": 2, "frequency": 1}, {"time": 1, "frequency": 1}]},
            "invalid_request",
        ),
        ({"resistance": None}, "missing_resistance"),
        ({"wear": {"shape": 1, "rate": 1, "scale": "log"}}, "invalid_parameter"),
        ({"resistance": -1, "resistance_sd": 1, "resistance_distribution": "lognormal"}, "invalid_parameter"),
        ({"solver": "increment", "paths": 1_000_000, "step": 1}, "too_much_work"),
    ],
)
def test_refusals(api, changes, code):
    refused(ask(api, **changes), 422, code)
