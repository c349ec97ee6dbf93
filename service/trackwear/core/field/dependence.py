"""The share of the wear that the indicators have in common, from the covariance of their increments."""

import numpy as np

from trackwear.core.field.scoring import Fit


def common_share(fit: Fit) -> tuple[float, float]:
    """The common shape over the smallest shape, and the variance of that estimate."""
    series, parameters = fit.series, fit.parameters
    k = len(parameters.log_rate)
    if k == 1:
        return 0.0, 0.0
    rate = np.exp(parameters.log_rate)[:, None]
    speed = np.exp(fit.speeds.mean + fit.speeds.variance / 2)[series.visits.section].T
    shape = speed * rate * series.spans(fit.frame, parameters.exponent)
    sound = fit.trace.wild < 0.5
    used = series.continues & sound & np.take_along_axis(sound, series.previous, 1) & (fit.trace.repair < 0.5)
    residual = series.rises() * rate - shape
    error_variance = np.exp(2 * parameters.log_error)[:, None] * series.error_factor**2 + series.run_variance
    variance = shape + 2 * rate**2 * error_variance
    used &= residual**2 < 100 * (variance + 1)
    smallest = np.exp(parameters.log_speed + parameters.log_rate)
    smallest = smallest.min() / smallest

    products, exposures = np.zeros((2, len(residual[0])))
    for i, j in zip(*np.triu_indices(k, 1), strict=True):
        both = used[i] & used[j] & (series.previous[i] == series.previous[j])
        common = np.sqrt(shape[i] * smallest[i] * shape[j] * smallest[j])
        weight = both * common / ((variance[i] + 1) * (variance[j] + 1))
        product = residual[i] * residual[j]
        # Errors that the indicators share raise this product, and lower those with the neighbouring
        # increments by as much. Where errors matter, adding those cancels them.
        follows = both[1:] & both[:-1] & (series.previous[i, 1:] == np.arange(len(both) - 1))
        lagged = follows * (residual[i, 1:] * residual[j, :-1] + residual[i, :-1] * residual[j, 1:])
        noisy = 1 - (shape[i] + shape[j]) / (variance[i] + variance[j])
        product[1:] += lagged * np.minimum(2 * noisy[1:], 1)
        products += weight * product
        exposures += weight * common
    if not exposures.any():
        return 0.0, 1 / 12
    share = products.sum() / exposures.sum()
    doubt = (((products - share * exposures) ** 2).sum() + exposures.max() ** 2) / exposures.sum() ** 2
    # Independence is the safe side, so a vague estimate is drawn towards it.
    trust = 0.25 / (0.25 + doubt)
    return float(np.clip(trust * share, 0, 1)), float(trust * doubt)
