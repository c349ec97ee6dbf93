"""Simulated gauges."""

import numpy as np

from trackwear.core.loads.record import HOURS_PER_YEAR


def excesses(rng, count, xi=0.0):
    """Generalised Pareto, with scale 1."""
    exponential = rng.exponential(size=count)
    return np.expm1(xi * exponential) / xi if xi else exponential


def storm_hours(rng, years, frequency, growth=1.0, storminess=0.0):
    """Storms that keep to winter. Their frequency grows by `growth` in all, and varies by `storminess` a year."""
    rates = growth ** np.linspace(0, 1, years) * rng.lognormal(0, storminess, years)
    year = np.repeat(np.arange(years), rng.poisson(frequency * rates / rates.mean()))
    hours = np.sort(year + rng.vonmises(0, 2, year.size) / (2 * np.pi) % 1) * HOURS_PER_YEAR
    return hours - hours[0]


def sea_level(rng, days, per_hour=1):
    """The hours, a tide with surges about every 12 days, and the surges alone, in cm."""
    hours = np.arange(days * 24 * per_hour) / per_hour
    surge = np.zeros(hours.size)
    for middle in rng.uniform(0, hours[-1], days // 12):
        near = slice(*np.searchsorted(hours, [middle - 60, middle + 60]))
        surge[near] += (80 + rng.exponential(40)) * np.exp(
            -(((hours[near] - middle) / rng.uniform(6, 20)) ** 2)
        )
    return hours, 50 * np.sin(hours / 1.977) + surge + rng.normal(0, 3, hours.size), surge
