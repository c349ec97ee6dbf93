"""The numerical core beside SurPyval and beside nested SciPy quadrature, on simulated Paris–Lyon wear."""

from collections.abc import Iterator
from functools import partial
from math import exp, lgamma, log

import numpy as np
from scipy.integrate import quad
from scipy.optimize import brentq
from scipy.special import digamma, gammainc
from surpyval.degradation import GammaProcess as Peer

from benchmarks.harness import Row, best_time, duration
from trackwear.core import GammaProcess, block_policy, estimate, fit_marginals, intervention_times
from trackwear.core.types import FloatArray

PROCESS = GammaProcess.from_rho([0.0355, 0.0387], [19.19, 29.72], 0.5262)
EPSILON = 0.05
REPLACEMENT_COST, DOWNTIME_COST = 4000.0, 300.0


def run(quick: bool) -> Iterator[Row]:
    rng = np.random.default_rng(0)
    # Durations that all differ, so that no fit gains from repeated ones.
    durations = rng.uniform(60, 130, 10_000)
    increments = PROCESS.simulate(durations, rng)
    peer_fit = partial(_peer_fit, durations, increments[:, 0])
    peer_time = best_time(peer_fit)
    yield _one_fit(durations, increments[:, 0], peer_time)
    yield _many_fits(100 if quick else 1000, rng)
    yield _em1(durations, increments, peer_time)
    yield _intervention(1000 if quick else 10_000, rng)
    yield _block()


def _faster(work: str, ours: float, baseline: float, name: str, accuracy: str) -> Row:
    return Row(
        work, duration(ours), f"{name}, {duration(baseline)}", f"{baseline / ours:.0f} times faster", accuracy
    )


def _peer_fit(durations: FloatArray, increments: FloatArray) -> float:
    times, readings = (np.append(0, np.cumsum(steps)) for steps in (durations, increments))
    return float(Peer.fit(times, readings, np.zeros(len(times)), threshold=2 * readings[-1]).alpha)


def _exact_shape(t: FloatArray, x: FloatArray) -> float:
    """The root of the paper's likelihood equation."""

    def score(shape: float) -> float:
        return float(t.sum() * np.log(shape * t.sum() / x.sum()) + t @ (np.log(x) - digamma(shape * t)))

    return float(brentq(score, 1e-4, 10, xtol=1e-16))


def _shape_errors(ours: FloatArray, peer: FloatArray, exact: FloatArray) -> str:
    return f"shape to {np.abs(ours / exact - 1).max():.0e}; SurPyval to {np.abs(peer / exact - 1).max():.0e}"


def _one_fit(t: FloatArray, x: FloatArray, peer_time: float) -> Row:
    fit = partial(estimate, t, x, "marginal")
    accuracy = _shape_errors(fit().process.shape, np.array(_peer_fit(t, x)), np.array(_exact_shape(t, x)))
    work = "marginal fit with intervals, 10,000 increments"
    return _faster(work, best_time(fit, 20), peer_time, "SurPyval", accuracy)


def _many_fits(sections: int, rng: np.random.Generator) -> Row:
    t = rng.uniform(60, 130, (sections, 30))
    x = PROCESS.simulate(t, rng)[..., 0]
    fit = partial(fit_marginals, t, x[..., None])
    peer: list[float] = []
    peer_time = best_time(lambda: peer.extend(map(_peer_fit, t, x)), 1)
    accuracy = _shape_errors(fit().shape[:, 0], np.array(peer), np.array(list(map(_exact_shape, t, x))))
    work = f"marginal fits, {sections:,} sections of 30"
    return _faster(work, best_time(fit), peer_time, "SurPyval in a loop", accuracy)


def _em1(t: FloatArray, x: FloatArray, peer_time: float) -> Row:
    ours = best_time(partial(estimate, t, x, "em1"), 3)
    fit = estimate(t, x, "em1")
    process = fit.process
    alpha = np.append(process.own_shapes, process.common_shape)

    def log_likelihood(parts: FloatArray) -> float:
        return float(GammaProcess.from_components(parts[:2], parts[2], process.rate).log_density(x, t).sum())

    # The vertex of the parabola through three likelihoods, along each of α₁, α₂ and α₀.
    step, top = 1e-4, log_likelihood(alpha)
    sides = np.array([[log_likelihood(alpha * (1 + s * axis)) for s in (-step, step)] for axis in np.eye(3)])
    offset = 0.5 * step * (sides[:, 1] - sides[:, 0]) / (2 * top - sides.sum(axis=1))
    return Row(
        "EM1 to convergence, 10,000 pairs",
        duration(ours),
        f"SurPyval's one marginal fit, {duration(peer_time)}",
        f"{ours / peer_time:.1f} times its time",
        f"within {np.abs(offset).max():.0e} of the likelihood's peak; ρ = {process.rho:.4f}, true 0.5262"
        + ("" if fit.converged else "; NOT CONVERGED"),
    )


def _nested_risk(t: float, margins: FloatArray) -> float:
    """The model's one integral, by `quad` at its default tolerance."""
    (first, second), (low, high) = PROCESS.own_shapes * t, margins * PROCESS.rate
    common = float(PROCESS.common_shape) * t

    def integrand(u: float) -> float:
        density = exp((common - 1) * log(u) - u - lgamma(common))
        return float(gammainc(first, low - u) * gammainc(second, high - u) * density)

    # `full_output` silences its complaints about the pole at 0. The accuracy column shows what it achieved.
    return 1 - quad(integrand, 0, min(low, high), full_output=1)[0]


def _intervention(sections: int, rng: np.random.Generator) -> Row:
    margins = np.array([0.9, 0.75]) - rng.uniform(0.2, 0.55, (sections, 2))
    solve = partial(intervention_times, PROCESS, margins, EPSILON)

    def nested() -> list[float]:
        return [brentq(lambda t, m=m: _nested_risk(t, m) - EPSILON, 1, 2000, rtol=1e-7) for m in margins[:40]]

    error = np.abs(solve().tau_b[:40] / nested() - 1).max()
    ours, baseline = best_time(solve, 3) / sections, best_time(nested, 2) / 40
    work = "τ^B with τ^U, τ^⊥ and each τ^(i), per section in a batch"
    return _faster(work, ours, baseline, "`quad` inside `brentq`", f"agrees to {error:.0e}")


def _block() -> Row:
    margins = np.array([0.6, 0.5])
    solve = partial(block_policy, PROCESS, margins, REPLACEMENT_COST, DOWNTIME_COST)
    risk = partial(_nested_risk, margins=margins)
    answers: list[float] = []

    def nested() -> None:
        mean = quad(lambda t: 1 - risk(t), 0, 3000, epsrel=1e-7)[0]
        ratio = REPLACEMENT_COST / DOWNTIME_COST
        period = brentq(lambda t: t * risk(t) - quad(risk, 0, t, epsrel=1e-7)[0] - ratio, 10, 3000, rtol=1e-7)
        answers[:] = period, DOWNTIME_COST * risk(period), mean

    baseline, policy = best_time(nested, 1), solve()
    error = np.abs(
        np.array([policy.period, policy.cost_rate, policy.mean_time_to_failure]) / answers - 1
    ).max()
    accuracy = f"period, cost and mean life agree to {error:.0e}"
    return _faster("a block policy", best_time(solve, 10), baseline, "the same, nested", accuracy)
