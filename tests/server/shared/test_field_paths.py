"""A refusal names the field as the request wrote it, also where the field has several forms."""

import pytest

from tests.server.calls import refused


@pytest.mark.parametrize(
    ("route", "body", "field", "words"),
    [
        ("/backtest", {"horizon_days": 0}, "horizon_days", "greater than or equal to 1"),
        ("/backtest", {"horizon_days": [91, 0]}, "horizon_days[1]", "greater than or equal to 1"),
        ("/backtest", {"horizon_days": []}, "horizon_days", "at least 1 item"),
        ("/backtest", {"horizon_days": "91"}, "horizon_days", "a valid integer or a valid list"),
        ("/fit", {"exponent": 0}, "exponent", "greater than or equal to 0.1"),
        ("/fit", {"exponent": "guess"}, "exponent", "a valid number or 'estimate'"),
        ("/fit", {"reading_error": {"NL ": 0.1}}, "reading_error", "The name 'NL '"),
    ],
)
def test_one_fault_under_the_fields_own_name(api, route, body, field, words):
    (error,) = refused(api.post(route, json={"group": "g", **body}), 422, "invalid_request", field)["errors"]
    assert words in error["message"]
