import pytest

from tests.core.policies.inspection_reference import Case, simulate
from tests.server.calls import LIMITS, PARIS_LYON, codes, inspections, ok, post, put_section, refused, upload

PATH = "/threshold-policy"
COSTS = {"inspection_cost": 1, "preventive_cost": 20, "corrective_cost": 60, "downtime_cost": 2}
INLINE = {"model": PARIS_LYON, "state": {"NL": 0.4, "NT": 0.35}, "thresholds": LIMITS, **COSTS}
SINGLE = {"model": {"indicators": {"NL": {"shape": 1, "rate": 1}}}, "thresholds": {"NL": 10}}


def test_given_thresholds_are_priced_and_an_indicator_left_out_has_none(api):
    model = {"indicators": PARIS_LYON["indicators"], "scale": "log", "exponent": 1.1}
    given = {"model": model, "preventive_thresholds": {"NT": 0.55}, "inspection_period": 40, "delay": 10}
    answer = post(api, PATH, **INLINE | given)
    case = Case((0.0355, 0.0387), (19.19, 29.72), 0, (0.4, 0.35), (0.9, 0.75), tuple(COSTS.values()))
    case = case.but(period=40, preventive=(0.9, 0.55), delay=10, scale="log", exponent=1.1)
    assert answer["cost_rate"] == pytest.approx(simulate(case, 2000, 120, 1)[0], rel=0.01)
    assert answer["preventive_thresholds"] == {"NL": 0.9, "NT": 0.55}
    assert answer["inspection_period"] == answer["single_indicator"]["inspection_period"] == 40
    assert answer["single_indicator"]["indicator"] == "NL"
    assert answer["single_indicator"]["saving"] < 0
    assert "dependence_unknown" in codes(answer)


def test_a_section_gets_the_same_answer_as_its_model_inline(api):
    upload(
        api, "A/1", [{"date": row["date"], "values": {"NL": row["values"]["NL"]}} for row in inspections()]
    )
    put_section(api, "A/1", thresholds={"NL": 0.9})
    ok(api.post("/fit", json={"section_id": "A/1", "method": "marginal"}))
    model = ok(api.get("/sections/A%2F1"))["model"]
    stored = post(api, PATH, section_id="A/1", **COSTS)
    inline = post(api, PATH, model=model, state=stored["state"], thresholds={"NL": 0.9}, **COSTS)
    assert stored["fit_id"] is not None
    assert stored | {"fit_id": None, "warnings": []} == inline
    assert stored["state"]["NL"] < stored["preventive_thresholds"]["NL"] < 0.9


def test_never_inspecting_is_an_answer(api):
    answer = post(api, PATH, **SINGLE, **COSTS)
    assert (answer["finite"], answer["inspection_period"], answer["preventive_thresholds"]) == (
        False,
        None,
        None,
    )
    assert answer["cost_rate"] == 2
    assert answer["block_policy"] == {"period": None, "cost_rate": 2, "saving": 0}
    assert codes(answer) == {"never_inspect"}


@pytest.mark.parametrize(
    ("change", "code", "field"),
    [
        ({"state": {"NL": 0.9}}, "state_past_threshold", "state"),
        ({"preventive_thresholds": {"NL": 1.0}}, "preventive_threshold_too_high", "preventive_thresholds"),
        ({"preventive_thresholds": {"NX": 0.5}}, "unknown_indicator", "preventive_thresholds.NX"),
        ({"inspection_cost": 0}, "free_inspections", "inspection_cost"),
        ({"inspection_period": 1e-9}, "time_out_of_range", "inspection_period"),
        ({"delay": -1}, "invalid_request", "delay"),
        ({"renew": "some"}, "invalid_request", "renew"),
    ],
)
def test_bad_input_names_its_field(api, change, code, field):
    refused(api.post(PATH, json=INLINE | change), 422, code, field)
