import json
import math
from datetime import date, timedelta

import numpy as np
import pytest
from scipy import optimize, stats

from tests.server.calls import (
    LIMITS,
    PARIS_LYON,
    codes,
    day,
    get,
    increments,
    inspections,
    ok,
    post,
    put_section,
    refused,
    upload,
    upload_line,
)

STATE = {"NL": 0.4, "NT": 0.4}
INLINE = {"model": PARIS_LYON, "state": STATE, "thresholds": LIMITS}
COSTS = {"replacement_cost": 4000, "downtime_cost": 300}
ONE = {"indicators": {"NL": {"shape": 0.03, "rate": 20}}}


def first_time_at(risk, epsilon=0.05):
    return optimize.brentq(lambda t: risk(t) - epsilon, 1e-6, 1e5, xtol=1e-10)


@pytest.mark.parametrize("level", [0.75, 3])
def test_a_state_at_or_over_a_threshold_is_an_answer(api, level):
    answer = post(api, "/next-intervention", **INLINE | {"state": {"NL": 0.4, "NT": level}})
    assert (answer["status"], answer["tau"], answer["tau_b"], answer["limiting_indicator"]) == (
        "exceeded",
        0,
        0,
        "NT",
    )
    assert answer["tau_marginal"] == pytest.approx({"NL": 149.9135, "NT": 0})
    policy = post(api, "/block-policy", **INLINE | COSTS | {"state": {"NL": 0.4, "NT": level}})
    assert (policy["finite"], policy["period"], policy["cost_rate"], codes(policy)) == (
        False,
        None,
        300,
        {"exceeded"},
    )


@pytest.mark.parametrize(
    ("change", "code", "field"),
    [
        ({"model": PARIS_LYON | {"rho": 0.96}}, "rho_out_of_range", "model.rho"),
        (
            {"model": ONE | {"rho": 0.5}, "state": {"NL": 0}, "thresholds": {"NL": 1}},
            "needs_two_indicators",
            "model.rho",
        ),
        ({"model": PARIS_LYON | {"common_shape": 0.01}}, "invalid_request", "model"),
        ({"thresholds": {"NL": 0.9}}, "missing_threshold", "thresholds.NT"),
        ({"thresholds": LIMITS | {"nl": 1}}, "unknown_indicator", "thresholds.nl"),
        ({"state": None}, "missing_state", "state.NL"),
        ({"state": {"NL": math.nan, "NT": 0}}, "invalid_request", "state.NL"),
        ({"state": {"NL": "0.4", "NT": 0}}, "invalid_request", "state.NL"),
        (
            {"model": PARIS_LYON | {"scale": "log"}, "state": {"NL": 0, "NT": 1}},
            "level_not_positive",
            "state.NL",
        ),
        ({"epsilon": 1}, "invalid_request", "epsilon"),
        ({"epsilom": 0.1}, "invalid_request", "epsilom"),
        ({"section_id": "a"}, "section_or_model", "section_id"),
    ],
)
def test_bad_input_names_its_field(api, change, code, field):
    body, headers = json.dumps(INLINE | change), {"content-type": "application/json"}
    refused(api.post("/next-intervention", content=body, headers=headers), 422, code, field)


def test_an_unknown_or_unfitted_section_is_refused(client):
    refused(client.post("/next-intervention", json={"section_id": "a"}), 404, "unknown_section")
    put_section(client, "a", thresholds=LIMITS)
    refused(client.post("/block-policy", json={"section_id": "a", **COSTS}), 409, "unfitted_section")


def test_the_log_scale_and_the_exponent_are_honoured(api):
    case = {
        "model": ONE | {"scale": "log", "exponent": 1.3},
        "state": {"NL": 0.5},
        "thresholds": {"NL": 0.9},
        "age": 50,
    }

    def risk(t):
        return stats.gamma.sf(math.log(0.9 / 0.5), 0.03 * ((50 + t) ** 1.3 - 50**1.3), scale=1 / 20)

    answer = post(api, "/next-intervention", **case, state_date="2024-01-01T18:00")
    assert answer["tau"] == answer["tau_b"] == pytest.approx(first_time_at(risk), rel=1e-6)
    assert answer["due_date"] == str(date(2024, 1, 1) + timedelta(days=math.floor(0.75 + answer["tau"])))
    [point] = post(api, "/forecast", **case, times=[40], quantiles=[0.9])["points"]
    assert point["risk"] == pytest.approx(risk(40), rel=1e-4)
    grown = stats.gamma.ppf(0.9, 0.03 * (90**1.3 - 50**1.3), scale=1 / 20)
    assert point["level"]["NL"] == pytest.approx([0.5 * math.exp(grown)], rel=1e-3)
    del case["age"]
    policy = post(api, "/block-policy", **case, **COSTS)
    failed = stats.gamma.sf(math.log(0.9 / 0.5), 0.03 * policy["period"] ** 1.3, scale=1 / 20)
    assert policy["cost_rate"] == pytest.approx(300 * failed, rel=1e-5)


@pytest.mark.parametrize(("failure", "safest"), [("any", "independent"), ("all", "most_dependent")])
def test_an_unknown_correlation_takes_the_dearest_policy(api, failure, safest):
    policy = post(
        api,
        "/block-policy",
        **INLINE | COSTS | {"model": {"indicators": PARIS_LYON["indicators"]}},
        failure=failure,
    )
    others = policy["comparison"]
    assert codes(policy) == {"dependence_unknown"}
    assert policy["cost_rate"] == others[safest]["cost_rate"]
    assert policy["cost_rate"] == max(others[name]["cost_rate"] for name in ("independent", "most_dependent"))


def test_the_curve_bottoms_out_at_the_best_period_and_one_indicator_alone_matches_its_own_model(api):
    policy = post(api, "/block-policy", **INLINE | COSTS)
    assert min(policy["curve"], key=lambda point: point["cost_rate"]) == pytest.approx(
        {"period": policy["period"], "cost_rate": policy["cost_rate"]}
    )
    model = {"indicators": {"NT": PARIS_LYON["indicators"]["NT"]}}
    alone = post(api, "/block-policy", model=model, state={"NT": 0.4}, thresholds={"NT": 0.75}, **COSTS)
    assert policy["comparison"]["marginal"]["NT"]["period"] == pytest.approx(alone["period"])


def test_a_zone_of_corners_on_the_axes_is_the_usual_thresholds(api):
    zone = {"kind": "corners", "corners": [{"NL": 0.9}, {"NT": 0.75}]}
    answer = post(api, "/next-intervention", model=PARIS_LYON, state=STATE, zone=zone)
    assert answer["tau"] == pytest.approx(134.549382, rel=1e-6)
    policy = post(api, "/block-policy", model=PARIS_LYON, state={"NL": 0.3, "NT": 0.25}, zone=zone, **COSTS)
    assert policy["period"] == pytest.approx(203.292096, rel=1e-5)
    refused(api.post("/next-intervention", json=INLINE | {"zone": zone}), 422, "invalid_request")


@pytest.mark.parametrize("more_traffic", [1, 0.3, 4])
def test_a_zone_allows_for_a_sections_doubt_and_traffic_as_thresholds_do(api, more_traffic):
    [section, *_] = upload_line(api, noise=0.02)
    post(api, "/fit", group="line")
    steady = post(api, "/next-intervention", section_id=section)
    change = date.fromisoformat(steady["due_date"]) - timedelta(steady["tau"] // 2)
    traffic = [(day(0), 10), (str(change), 10 * more_traffic)]
    put_section(api, section, traffic=[{"from_date": start, "mgt_per_year": mgt} for start, mgt in traffic])
    post(api, "/fit", group="line")
    zone = {"kind": "corners", "corners": [{"NL": 0.9}, {"NT": 0.75}]}
    usual, zoned = (
        post(api, "/next-intervention", section_id=section, **extra) for extra in ({}, {"zone": zone})
    )
    assert usual["tau"] == pytest.approx(steady["tau"] * (1 + 1 / more_traffic) / 2, rel=0.1)
    assert zoned["tau_b"] == pytest.approx(usual["tau_b"], rel=1e-5)
    assert zoned["tau"] == pytest.approx(usual["tau"], rel=0.04)
    inside = post(api, "/next-intervention", section_id=section, zone={"kind": "product", "limit": 0.001})
    assert (inside["status"], inside["tau"]) == ("exceeded", 0)


def test_known_parameters_answer_from_the_newest_reading(client):
    put_section(client, "a", model=PARIS_LYON, thresholds=LIMITS)
    refused(client.post("/next-intervention", json={"section_id": "a"}), 422, "missing_state")
    upload(client, "a", [{"date": "2024-01-01", "values": STATE}])
    answer = post(client, "/next-intervention", section_id="a")
    assert answer["tau"] == answer["tau_b"] == pytest.approx(134.549382)
    assert (answer["due_date"], answer["stale"]) == ("2024-05-14", False)
    assert post(client, "/next-intervention", section_id="a") == answer
    assert post(client, "/next-intervention", section_id="a", state={"NT": 0.5})["tau"] == pytest.approx(
        95.861272
    )
    assert post(client, "/next-intervention", section_id="a", epsilon=1e-6)["tau"] == pytest.approx(2.6576336)
    assert post(client, "/next-intervention", section_id="a", thresholds={"NT": 0.65})[
        "tau"
    ] == pytest.approx(95.861272)
    early = {"section_id": "a", "state": STATE, "state_date": "2023-12-31"}
    refused(client.post("/next-intervention", json=early), 422, "state_date_too_early")


def test_few_increments_give_an_earlier_date_than_their_best_estimates(api):
    shortfall = []
    for count in (8, 500):
        post(api, "/fit", section_id="a", method="em2", increments=increments(count))
        answer = post(api, "/next-intervention", section_id="a", state=STATE, thresholds=LIMITS)
        shortfall.append(1 - answer["tau"] / answer["tau_b"])
    assert shortfall[0] > 0.05 > 0.02 > abs(shortfall[1])


def test_new_data_makes_the_fit_stale_and_is_used_at_once(client):
    [section, other, *_] = upload_line(client)
    fit = post(client, "/fit", group="line")
    before = post(client, "/next-intervention", section_id=section)
    upload(
        client,
        section,
        [{"date": day(140), "values": {name: level + 0.1 for name, level in before["state"].items()}}],
    )
    after = post(client, "/next-intervention", section_id=section)
    assert (before["stale"], after["stale"], after["fit_id"]) == (False, True, fit["fit_id"])
    assert "stale_fit" in codes(after)
    assert after["tau"] < 0.9 * before["tau"]
    assert after["state_date"][:10] == day(140)
    assert get(client, f"/sections/{section}")["stale"]
    assert not post(client, "/next-intervention", section_id=other)["stale"]
    post(client, "/fit", section_id=section)
    assert not post(client, "/next-intervention", section_id=section)["stale"]


def test_an_intervention_restarts_the_clock_from_the_level_that_others_reached(api):
    ids = upload_line(api, sections=20)
    for seed, name in enumerate(ids[1:]):
        later = [
            row | {"date": day(140 + 14 * i)}
            for i, row in enumerate(inspections(5, seed=seed + 50, noise=0.01))
        ]
        upload(api, name, later)
    upload(api, ids[0], [{"date": day(130), "values": {"NL": 0.95, "NT": 0.5}}])
    post(api, "/fit", group="line")
    assert post(api, "/next-intervention", section_id=ids[0])["status"] == "exceeded"
    ok(api.post("/interventions", content="section,date\n" + "\n".join(f"{name},{day(135)}" for name in ids)))
    post(api, "/fit", group="line")
    answer = post(api, "/next-intervention", section_id=ids[0])
    assert (answer["status"], answer["state_date"][:10]) == ("ok", day(135))
    assert answer["state"] == pytest.approx({"NL": 0.22, "NT": 0.22}, abs=0.08)
    policy = post(api, "/block-policy", section_id=ids[1], **COSTS)
    assert policy["state"] == pytest.approx({"NL": 0.22, "NT": 0.22}, abs=0.05)


def test_no_wear_gives_a_warning_and_no_date(api):
    rows = [{"date": day(30 * i), "values": {"NL": 0.4}} for i in range(10)]
    put_section(api, "a", thresholds={"NL": 0.9})
    assert "no_wear" in codes(post(api, "/fit", section_id="a", inspections=rows))
    answer = post(api, "/next-intervention", section_id="a")
    assert (answer["status"], answer["tau"], answer["due_date"]) == ("unanswered", None, None)
    assert answer["reason"]["code"] == "no_wear"
    refused(api.post("/forecast", json={"section_id": "a", "times": [10]}), 422, "no_wear")


def test_the_forecast_risk_reaches_epsilon_at_tau(client):
    [section, *_] = upload_line(client, noise=0.03)
    post(client, "/fit", group="line")
    tau = post(client, "/next-intervention", section_id=section)["tau"]
    [point] = post(client, "/forecast", section_id=section, times=[tau])["points"]
    assert point["risk"] == pytest.approx(0.05, rel=0.01)
    near, far = post(
        client, "/forecast", section_id=section, dates=[day(130), day(400)], quantiles=[0.05, 0.95]
    )["points"]
    assert (near["time"], far["time"]) == (4, 274)
    assert near["risk"] < far["risk"]
    assert np.ptp(near["reading"]["NL"]) > np.ptp(near["level"]["NL"])
    early = {"section_id": section, "dates": [day(130), day(100)]}
    refused(client.post("/forecast", json=early), 422, "date_before_state", "dates[1]")


def test_a_sudden_high_reading_gives_the_state_and_counts_for_more_when_it_is_confirmed(api):
    ids = upload_line(api, sections=30)
    for name, runs in ((ids[0], [1.4]), (ids[1], [1.39, 1.4, 1.41])):
        upload(api, name, [{"date": day(140), "values": {"NL": level}} for level in runs])
    post(api, "/fit", group="line")
    risks = []
    for name in ids[:2]:
        answer = post(api, "/next-intervention", section_id=name, thresholds={"NL": 1.5}, epsilon=0.3)
        assert answer["state"]["NL"] == pytest.approx(1.4, abs=0.02)
        assert answer["tau"] < 100
        assert {"suspect_last_reading", "indicator_missed"} <= codes(answer)
        forecast = post(api, "/forecast", section_id=name, times=[0])
        assert "exceeded" in codes(forecast)
        risks.append(forecast["points"][0]["risk"])
    assert risks == pytest.approx([0.55, 0.9], abs=0.03)


def test_known_parameters_get_a_cautious_date_after_a_first_intervention(api):
    put_section(api, "a", model=PARIS_LYON, thresholds=LIMITS)
    upload(
        api,
        "a",
        [{"date": day(at), "values": {"NL": nl, "NT": nl - 0.1}} for at, nl in ((0, 0.3), (200, 0.7))],
    )
    ok(api.post("/interventions", content=f"section,date\na,{day(210)}"))
    answer = post(api, "/next-intervention", section_id="a")
    assert answer["state"] == pytest.approx({"NL": 0.5, "NT": 0.4})
    assert (codes(answer), answer["state_date"][:10]) == ({"level_guessed"}, day(210))
    assert 0 < answer["tau"] < answer["tau_b"]


def test_readings_on_a_perfect_line_are_pointed_out(api):
    rows = [{"date": day(30 * i), "values": {"NL": 0.5 + 0.125 * i}} for i in range(12)]
    assert "constant_increments" in codes(post(api, "/fit", section_id="a", inspections=rows))
