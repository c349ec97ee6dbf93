"""The JSON of a fit is in users' databases, so its keys, and where a digest reads them their order, never change."""

import json

import numpy as np
import pytest

from tests.server.calls import post, upload_line
from trackwear.store.fits import find_fit
from trackwear.store.schedule.due_dates import current_answer
from trackwear.usecases.decisions.posteriors import PointFit, PooledFit, read_fit
from trackwear.usecases.fitting.options import Options
from trackwear.usecases.wear_model import GammaModel, ShapeRate

WEAR = {"NL": ShapeRate(shape=0.5, rate=2.0)}
STORED_WEAR = '"indicators": {"NL": {"shape": 0.5, "rate": 2.0}}'


@pytest.mark.parametrize(
    ("value", "stored"),
    [
        (
            Options(
                method="auto", scale="log", exponent="estimate", reading_error={"NL": 0.1}, indicators=["NL"]
            ),
            '{"method": "auto", "scale": "log", "exponent": "estimate", "reading_error": {"NL": 0.1}, '
            '"indicators": ["NL"]}',
        ),
        (
            Options(method="em1"),
            '{"method": "em1", "scale": "auto", "exponent": 1.0, "reading_error": null, "indicators": null}',
        ),
        (GammaModel(WEAR, rho=0.0), f'{{{STORED_WEAR}, "rho": 0.0, "scale": "linear", "exponent": 1.0}}'),
        (
            GammaModel(WEAR, common_shape=0.25, scale="log", exponent=1.5),
            f'{{{STORED_WEAR}, "common_shape": 0.25, "scale": "log", "exponent": 1.5}}',
        ),
    ],
)
def test_options_and_models_are_written_and_read_as_released(value, stored):
    assert json.dumps(value.to_json()) == stored
    assert type(value).from_json(json.loads(stored)) == value


def test_a_point_fit_opens_with_or_without_its_keys():
    stored = {"covariance": [[0.5]], "restored": {"any": "thing"}}
    assert read_fit(stored).to_json() == stored
    assert read_fit({}) == read_fit({"covariance": None}) == PointFit()
    assert PointFit(np.array([[np.inf]])).to_json()["covariance"] is None


@pytest.mark.parametrize(
    ("method", "kind", "keys"),
    [("auto", PooledFit, {"population"}), ("moments", PointFit, {"covariance", "restored"})],
)
def test_a_fit_and_its_due_dates_are_stored_with_the_released_keys(api, method, kind, keys):
    ids = upload_line(api, sections=3, noise=0)
    fit_id = post(api, "/fit", group="line", method=method)["fit_id"]
    with api.app.state.db.read() as connection:
        fit, due = find_fit(connection, fit_id), current_answer(connection, ids[0])
    assert isinstance(read_fit(fit.uncertainty), kind)
    assert fit.uncertainty.keys() >= keys
    assert fit.summary.keys() >= {"model", "log_likelihood", "intervals", "diagnostics", "warnings"}
    assert fit.summary["intervals"].keys() >= {"confidence", "indicators", "rho", "common_shape", "exponent"}
    assert fit.summary["diagnostics"].keys() >= {
        *("converged", "iterations", "increments"),
        *("reading_error", "speed_spread", "level_after_intervention"),
    }
    assert due.keys() >= {
        *(
            "status",
            "tau",
            "due_date",
            "tau_b",
            "tau_u",
            "tau_independent",
            "tau_marginal",
            "limiting_indicator",
        ),
        *("state", "state_date", "thresholds", "epsilon", "fit_id", "stale", "reason", "warnings"),
    }
