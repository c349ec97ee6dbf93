"""The stored account of a fit: plain JSON, which `reports.FitResult` describes. Its keys are for good."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from trackwear.core.estimators import Estimate, Intervals
from trackwear.core.statespace import Population, PopulationIntervals, Posterior
from trackwear.core.types import FloatArray
from trackwear.notices import Notice, notice_json
from trackwear.store.fits import Json
from trackwear.usecases.errors import named_notices
from trackwear.usecases.wear_model import GammaModel

_Z_95 = 1.959963984540054
_DIAGNOSTICS = {
    "converged": True,
    "iterations": None,
    "increments": 0,
    "reading_error": None,
    "speed_spread": None,
    "level_after_intervention": None,
}


def summary(
    model: GammaModel,
    *,
    log_likelihood: float | None = None,
    intervals: Json | None = None,
    warnings: Sequence[Notice] = (),
    **diagnostics: Any,
) -> Json:
    if intervals and not diagnostics.get("converged", True):
        intervals = intervals | _no_intervals(model.names)
    return {
        "model": model.to_json(),
        "log_likelihood": log_likelihood
        if log_likelihood is not None and math.isfinite(log_likelihood)
        else None,
        "intervals": intervals,
        "diagnostics": _DIAGNOSTICS | diagnostics,
        "warnings": [notice_json(warning) for warning in warnings],
    }


def of_estimate(found: Estimate, model: GammaModel, increments: int) -> Json:
    return summary(
        model,
        log_likelihood=found.log_likelihood,
        intervals=_intervals(found.intervals, model.names),
        warnings=named_notices(found.notices, model.names),
        converged=bool(found.converged),
        iterations=int(found.iterations),
        increments=increments,
    )


def of_population(population: Population, names: Sequence[str], increments: int) -> Json:
    [model] = GammaModel.of_sections(names, population.process, population.scale, population.exponent)
    restored = population.level_after_intervention
    return summary(
        model,
        log_likelihood=population.log_likelihood,
        intervals=_intervals(population.intervals, names),
        warnings=named_notices(population.notices, names),
        converged=bool(population.converged),
        increments=increments,
        reading_error=model.named(population.reading_error),
        speed_spread=float(population.speed_spread),
        level_after_intervention=None if restored is None else model.named(restored),
    )


def for_one_section(shared: Json, posterior: Posterior) -> Json:
    """A population's summary, with the model and intervals of the one section in `posterior`.

    The intervals are normal ones on the logarithms of its shapes and rates.
    """
    names = list(shared["model"]["indicators"])
    [model] = GammaModel.of_sections(names, posterior.process, posterior.scale, posterior.exponent)
    best = np.concatenate([posterior.process.shape[0], posterior.process.rate[0]])
    reach = np.minimum(_Z_95 * np.sqrt(np.diag(posterior.covariance[0])), 100)
    shapes, rates = np.split(best[:, None] * np.exp(np.outer(reach, [-1, 1])), 2)
    intervals = shared["intervals"] | {
        "indicators": _by_indicator(names, shapes, rates),
        "common_shape": None,
    }
    if not shared["diagnostics"]["converged"]:
        intervals = shared["intervals"]
    return shared | {"model": model.to_json(), "intervals": intervals}


def _intervals(found: Intervals | PopulationIntervals, names: Sequence[str]) -> Json:
    return {
        "confidence": 0.95,
        "indicators": _by_indicator(names, found.shape, found.rate),
        "rho": _interval(found.rho),
        "common_shape": _interval(found.common_shape),
        "exponent": _interval(found.exponent),
    }


def _no_intervals(names: Sequence[str]) -> Json:
    """An interval describes the likelihood about its maximum, so a search that found none has none."""
    unknown = np.full((len(names), 2), np.nan)
    return {"indicators": _by_indicator(names, unknown, unknown)} | dict.fromkeys(
        ["rho", "common_shape", "exponent"]
    )


def _by_indicator(names: Sequence[str], shapes: FloatArray, rates: FloatArray) -> Json:
    return {
        name: {"shape": _interval(shape), "rate": _interval(rate)}
        for name, shape, rate in zip(names, shapes, rates, strict=True)
    }


def _interval(ends: ArrayLike | None) -> Json | None:
    if ends is None or not np.isfinite(ends).all():
        return None
    low, high = np.asarray(ends, dtype=float).tolist()
    return {"low": low, "high": high}
