"""The model's integrals in high precision, by other formulas and other quadrature than the core's."""

import mpmath as mp
import numpy as np
from scipy.special import gammaincc, gammainccinv

from trackwear.core import GammaProcess, failure_probability


def _below(shape, x):
    if x <= 0:
        return mp.mpf(0)
    if shape == 0 or x > shape + 12 * mp.sqrt(shape) + 80:
        return mp.mpf(1)
    if x < shape - 12 * mp.sqrt(shape):
        return mp.mpf(0)
    return _density(shape + 1, x) * mp.hyp1f1(1, shape + 1, x, maxterms=10**6)


def _density(shape, x):
    return mp.exp((shape - 1) * mp.log(x) - x - mp.loggamma(shape))


def _bulk(shape):
    return [shape + z * mp.sqrt(shape) for z in (-8, -4, 0, 4, 8)] if shape > 10 else [mp.mpf(8)]


def _expectation(function, common, own, levels, top):
    """E function(Y_0) over Y_0 < top, integrated in ln u."""
    if common == 0:
        return function(mp.mpf(0))
    first = min(levels) * mp.mpf(10) ** -18
    cuts = [min(levels) * 1e-4, min(levels) / 4, *levels, *_bulk(common)]
    cuts += [level - y for level, shape in zip(levels, own, strict=True) for y in _bulk(shape)]
    points = sorted({mp.log(u) for u in [first, *cuts, top] if first <= u <= top})
    with mp.workdps(18):
        rest = mp.quad(
            lambda y: function(mp.exp(y)) * _density(common, mp.exp(y)) * mp.exp(y), points, maxdegree=5
        )
    return function(mp.mpf(0)) * _below(common, first) + rest


@mp.workdps(25)
def risk(process, margins, t, failure="any"):
    t, common = mp.mpf(float(t)), mp.mpf(float(process.common_shape))
    own = [(mp.mpf(float(shape)) - common) * t for shape in process.shape]
    levels = [mp.mpf(float(rate * margin)) for rate, margin in zip(process.rate, margins, strict=True)]

    def below(u):
        return [_below(shape, level - u) for shape, level in zip(own, levels, strict=True)]

    if failure == "any":
        return float(1 - _expectation(lambda u: mp.fprod(below(u)), common * t, own, levels, min(levels)))

    def not_all(u):
        return 1 - mp.fprod(1 - p for p in below(u))

    return float(1 - _expectation(not_all, common * t, own, levels, max(levels)))


@mp.workdps(25)
def density(process, x, t):
    """Eq. 2 of the scheduling paper, each half of the range integrated in the log distance to its end."""
    (p, near), (q, far) = sorted(
        (
            (mp.mpf(float(own * t)), mp.mpf(float(z)))
            for own, z in zip(process.own_shapes, process.rate * x, strict=True)
        ),
        key=lambda pair: pair[1],
    )
    s = mp.mpf(float(process.common_shape * t))

    def integrand(u, v):
        return _density(s, u) * _density(p, v) * _density(q, far - near + v)

    def halves(y):
        d = mp.exp(y)
        return d * (integrand(d, near - d) + integrand(near - d, d))

    top = mp.log(near / 2)
    points = [-mp.inf, *(top - step for step in (1000, 100, 30, 15, 8, 4, 2, 1, 0.5, 0.25, 0.1, 0))]
    return float(mp.quad(halves, points) * float(process.rate.prod()))


def time_error(process, margins, epsilon, tau):
    """How far `tau` is from the true τ^B, relatively. The core supplies only the slope of the risk."""
    before, after = failure_probability(process, margins, [tau * (1 - 1e-4), tau * (1 + 1e-4)])
    return abs(risk(process, margins, tau) - epsilon) / ((after - before) / 2e-4)


def hard_cases(count, indicators, seed):
    """A process, margins and ε: a·τ from 1e-6 to 1e4, ε from 1e-6 to 0.9, half of ρ at or near an end.

    The margins give the indicators similar risks, as only then does their dependence matter.
    """
    rng = np.random.default_rng(seed)
    size = (count, indicators)
    epsilon = np.where(
        rng.random(count) < 0.6, 10 ** rng.uniform(-6, -1, count), rng.uniform(0.1, 0.9, count)
    )
    typical = 10 ** np.where(rng.random(count) < 0.6, rng.uniform(-6, 4, count), rng.uniform(-1, 4, count))
    unlike = np.where(rng.random(count) < 0.5, rng.uniform(0, 1, count), 10 ** rng.uniform(-8, 0, count))
    shape = typical[:, None] * np.exp(unlike[:, None] * rng.normal(size=size))
    risks = epsilon[:, None] * np.exp(10 ** rng.uniform(-6, 0.5, (count, 1)) * rng.normal(size=size))
    levels = gammainccinv(shape, np.minimum(risks, 0.95))
    tiny = levels < 1e-12
    levels[tiny] = 10 ** rng.uniform(-12, 0, size)[tiny]
    # A level that had to be raised gets a matching ε, so that a·τ stays near `shape`.
    raised = tiny.any(axis=1)
    epsilon[raised] = np.clip(gammaincc(shape, levels).max(axis=1), 1e-6, 0.9)[raised]
    near, kind = 10 ** rng.uniform(-12, -1, count), rng.random(count)
    share = np.select([kind < 0.1, kind < 0.35, kind < 0.5], [1, 1 - near, near], rng.random(count))
    rate = 10 ** rng.uniform(-1, 2, size)
    return GammaProcess(shape, rate, share * shape.min(axis=1)), levels / rate, epsilon


def section(process, index):
    return GammaProcess(process.shape[index], process.rate[index], process.common_shape[index])


PARIS_LYON = GammaProcess.from_rho([0.0355, 0.0387], [19.19, 29.72], 0.5262)
