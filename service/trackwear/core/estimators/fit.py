"""Chooses an estimator, runs it, and gathers its intervals and notices."""

from dataclasses import dataclass, replace
from typing import get_args

import numpy as np
from numpy.typing import ArrayLike

from trackwear.core.estimators import em, sample, uncertainty
from trackwear.core.estimators.exponent import LEAST, MOST, fit_exponent
from trackwear.core.estimators.intervals import MarginLimits, intervals_of
from trackwear.core.estimators.marginal import MIN_INCREMENTS, IncrementSeries, best_shapes
from trackwear.core.estimators.moments import Correlations, moment_shapes
from trackwear.core.estimators.result import Estimate, Method
from trackwear.core.gamma.clock import Clock, check_exponent
from trackwear.core.gamma.process import GammaProcess
from trackwear.core.types import FloatArray, InputError
from trackwear.notices import Notice


@dataclass(frozen=True)
class _Fit:
    method: Method
    shape: FloatArray
    common: float | None = None
    log_likelihood: float | None = None
    converged: bool = True
    iterations: int = 0
    notices: tuple[Notice, ...] = ()


def estimate(
    durations: ArrayLike,
    increments: ArrayLike,
    method: Method = "auto",
    *,
    confidence: float = 0.95,
    ages: ArrayLike | None = None,
    exponent: float | None = 1.0,
) -> Estimate:
    """Fit one process to exact increments (Mercier, Meier-Hirmer and Roussignol 2012, section 3.2).

    Parameters
    ----------
    durations : (n,)
        The time that each increment took.
    increments : (n, k)
        Positive wear. NaN is a missing increment.
    method
        `moments`, `marginal` (maximum likelihood, without the dependence), `em1` or `em2`. `auto` is EM2 for two
        indicators, and otherwise `marginal` with a moment estimate of the common shape.
    confidence
        The level of the intervals.
    ages : (n,)
        The age at the start of each increment. Needed unless the exponent is 1.
    exponent
        The q for which the shape by age t is a·t^q. None fits it too.

    Returns
    -------
    Estimate
    """
    t, x = sample.checked(durations, increments)
    _check_options(method, len(x), confidence, exponent)
    with np.errstate(all="ignore"):
        power = None
        if exponent != 1:
            age = sample.checked_ages(ages, len(t))
            if exponent is None:
                power = fit_exponent(age, t, x)
                exponent = power.value
            t = Clock(exponent, age).elapsed(t)
        # Working in units of the typical duration keeps squares of shapes and times in range.
        unit = float(t.mean()) if len(t) else 1.0
        series = IncrementSeries.of(t / unit, x)
        shape, status = best_shapes(series)
        sample.require_fitted(status, series.count)
        if method == "moments":
            shape = moment_shapes(series)
        rate = shape / series.speed
        correlations = Correlations.of(series) if method != "marginal" and len(x) > 1 else None
        fit = _run(method, series, shape, correlations)

        errors_of = uncertainty.moment_errors if method == "moments" else uncertainty.likelihood_errors
        errors = errors_of(series, shape, confidence, 0 if power is None else 1 / len(x))
        covariance = uncertainty.log_covariance(series, shape, errors)
        process = _process(fit, rate, unit)
        margins = MarginLimits(
            uncertainty.log_limits(series, errors, confidence), covariance, confidence, unit
        )
        intervals = intervals_of(process, margins, correlations, power)
        numbers = np.concatenate([intervals.shape, intervals.rate])
        if not (np.isfinite(numbers).all() and np.isfinite(covariance).all()):
            raise sample.out_of_range()

    if power is not None and not power.converged:
        message = f"The likelihood has no maximum for an exponent between {LEAST:g} and {MOST:g}."
        fit = replace(fit, converged=False, notices=(*fit.notices, Notice("not_converged", message)))
    return Estimate(
        method=fit.method,
        process=process,
        dependence_known=fit.common is not None or len(x) == 1,
        exponent=float(exponent),
        log_likelihood=fit.log_likelihood,
        converged=fit.converged,
        iterations=fit.iterations,
        intervals=intervals,
        covariance=covariance,
        covariance_with_exponent=None if power is None else power.extend(covariance),
        notices=fit.notices,
    )


def _process(fit: _Fit, rate: FloatArray, unit: float) -> GammaProcess:
    try:
        return GammaProcess(fit.shape / unit, rate, (fit.common or 0.0) / unit)
    except InputError as error:
        raise sample.out_of_range(error.indicator) from error


def _check_options(method: str, indicators: int, confidence: float, exponent: float | None) -> None:
    if method not in get_args(Method):
        remedy = f"Use one of {', '.join(get_args(Method))}."
        raise InputError("unknown_method", f"{method!r} is not a method.", remedy, field="method")
    if method in ("em1", "em2") and indicators != 2:
        message = f"{method} fits exactly two indicators, not {indicators}."
        raise InputError(
            "needs_two_indicators", message, "Use 'auto', 'marginal' or 'moments'.", field="method"
        )
    if not 0 < confidence < 1:
        message = "The confidence must lie strictly between 0 and 1."
        raise InputError("invalid_parameter", message, "Give a level such as 0.95.", field="confidence")
    if exponent is not None:
        check_exponent(exponent)


def _run(
    method: Method, series: IncrementSeries, shape: FloatArray, correlations: Correlations | None
) -> _Fit:
    """Add the dependence to the marginal `shape` by `method`. Where EM fails, `auto` falls back on moments."""
    margins = _Fit("moments", shape)
    if method != "moments":
        margins = _Fit("marginal", shape, log_likelihood=float(series.log_likelihood(shape).sum()))
    if correlations is None:
        return margins
    if not correlations.pairs:
        if method in ("em1", "em2"):
            pairs = int(series.seen.all(axis=0).sum())
            raise sample.too_few(pairs, MIN_INCREMENTS, "varying increments of both indicators together")
        message = "Too few increments cover two indicators together to estimate their dependence."
        return replace(margins, notices=(Notice("dependence_not_estimated", message),))

    common = correlations.common_shape(shape)
    if method == "moments" or len(shape) > 2:
        return _with_moment_dependence(margins, common)
    joint = _joint(method if method == "em1" else "em2", series, shape, common)
    if method != "auto" or (joint.converged and joint.log_likelihood is not None):
        return joint
    reason = "did not converge" if joint.log_likelihood is not None else "has an unbounded likelihood here"
    notice = Notice("em_fallback", f"EM {reason}, so the dependence is a moment estimate.")
    causes = tuple(notice for notice in joint.notices if notice.code != "not_converged")
    return _with_moment_dependence(replace(margins, notices=(*causes, notice)), common)


def _with_moment_dependence(margins: _Fit, common: float) -> _Fit:
    bound = float(margins.shape.min())
    notices = margins.notices
    if not 0 <= common <= bound * (1 + 1e-9):
        if len(margins.shape) == 2:
            scale = np.sqrt(margins.shape.prod())
            found = f"rho, {common / scale:.4g}, lies outside its range of 0 to {bound / scale:.6f}"
        else:
            found = f"the common shape is {common / bound:.4g} times the smallest shape, outside 0 to 1"
        notices += (Notice("rho_clipped", f"The moment estimate of {found}. It was clipped to that range."),)
    return replace(margins, common=min(max(common, 0.0), bound), log_likelihood=None, notices=notices)


def _joint(method: Method, series: IncrementSeries, shape: FloatArray, common: float) -> _Fit:
    fit = em.maximise(series, shape, common, free_margins=method == "em1")
    notices = []
    if fit.log_likelihood == np.inf:
        message = (
            "Some increments of the two indicators are exactly in proportion to their rates, where the joint "
            "density is infinite. A duplicated column or coarse rounding does that."
        )
        notices.append(Notice("singular_likelihood", message))
    elif fit.converged and not fit.alpha.all():
        end = "0" if fit.alpha[2] == 0 else "the largest value that the shapes allow"
        notices.append(Notice("rho_at_bound", f"The likelihood is greatest with rho at {end}."))
    if not fit.converged:
        message = f"{method} did not converge in {fit.iterations} iterations. Try 'auto' or 'moments'."
        notices.append(Notice("not_converged", message))
    return _Fit(
        method,
        fit.alpha[:2] + fit.alpha[2] if method == "em1" else shape,
        float(fit.alpha[2]),
        fit.log_likelihood if np.isfinite(fit.log_likelihood) else None,
        fit.converged,
        fit.iterations,
        tuple(notices),
    )
