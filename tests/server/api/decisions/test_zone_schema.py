import pytest
from pydantic import ValidationError

from trackwear.usecases.decisions.zones import Zone
from trackwear.usecases.errors import Refusal


@pytest.mark.parametrize(
    ("body", "failed", "sound"),
    [
        ({"kind": "product", "limit": 6}, [2, 3], [2, 2.9]),
        ({"kind": "weighted_sum", "weights": {"NT": 10, "NL": 1}, "limit": 10}, [0, 1], [1, 0]),
        ({"kind": "corners", "corners": [{"NT": 1, "NL": 5}]}, [5, 1], [1, 5]),
        ({"kind": "corners", "corners": [{"NT": 2}]}, [-1, 2], [9, 1]),
    ],
)
def test_a_zone_follows_the_order_of_the_models_indicators(body, failed, sound):
    zone = Zone.model_validate(body).to_core(["NL", "NT"])
    assert zone.contains([failed, sound]).tolist() == [True, False]


@pytest.mark.parametrize(
    "body",
    [
        {"kind": "product"},
        {"kind": "product", "limit": 1, "weights": {"NL": 1, "NT": 1}},
        {"kind": "weighted_sum", "limit": 1, "weights": {"NL": 1}},
        {"kind": "weighted_sum", "limit": 1, "weights": {"NL": 1, "NT": -1}},
        {"kind": "corners", "corners": [{}]},
    ],
)
def test_a_zone_has_the_fields_of_its_kind(body):
    with pytest.raises(ValidationError):
        Zone.model_validate(body)


@pytest.mark.parametrize(
    ("body", "indicators", "code"),
    [
        ({"kind": "product", "limit": 1}, ["NL"], "needs_two_indicators"),
        ({"kind": "product", "limit": 0}, ["NL", "NT"], "invalid_zone"),
        ({"kind": "corners", "corners": [{"NX": 1}]}, ["NL", "NT"], "unknown_indicator"),
        (
            {"kind": "weighted_sum", "limit": 1, "weights": {"NL": 1, "nt": 1}},
            ["NL", "NT"],
            "unknown_indicator",
        ),
    ],
)
def test_a_zone_that_does_not_fit_the_model_is_refused(body, indicators, code):
    with pytest.raises(Refusal) as refusal:
        Zone.model_validate(body).to_core(indicators)
    assert refusal.value.code == code
    assert refusal.value.field.startswith("zone")
