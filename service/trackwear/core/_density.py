"""The joint density of two indicators, and the law of their common part given both.

With z_i = b_i x_i, m = min z and the common part u = m·σ(x) (σ the logistic function), the density of
Mercier, Meier-Hirmer and Roussignol (2012, eq. 2) is an integral over the whole line of a smooth function
with exponential tails. A trapezoidal rule in sinh-stretched x, centred on its mode, integrates it.
"""

import numpy as np
from scipy.special import gammaln

from trackwear.core.types import FloatArray


def unit_log_density(own: FloatArray, common: FloatArray, z: FloatArray) -> FloatArray:
    """The log density of (Y_1 + Y_0, Y_2 + Y_0) at positive z. `own` and `z` are (n, 2)."""
    near = np.argmin(z, axis=1)
    rows = np.arange(len(z))
    p, q, s = own[rows, near, None], own[rows, 1 - near, None], common[:, None]
    m, gap = z.min(axis=1)[:, None], np.abs(z[:, :1] - z[:, 1:])
    t = np.linspace(-14, 14, 5601)
    x = np.sinh(t)
    log_u, log_v = np.log(m) - np.logaddexp(0, -x), np.log(m) - np.logaddexp(0, x)
    with np.errstate(divide="ignore"):
        log_w = np.logaddexp(log_v, np.log(gap))
    terms = s * log_u + p * log_v + (q - 1) * log_w + np.exp(log_u) + np.log(np.cosh(t) * (t[1] - t[0]))
    constant = -np.log(m) - 2 * m - gap - gammaln(s) - gammaln(p) - gammaln(q)
    result: FloatArray = np.logaddexp.reduce(terms, axis=1) + constant[:, 0]
    return result
