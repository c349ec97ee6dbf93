"""Composite Gauss rules."""

from functools import cache

import numpy as np
from numpy.polynomial.legendre import leggauss

from trackwear.core.loads.model import Resistance
from trackwear.core.types import FloatArray

# The weak tail decides small probabilities, so it is followed further than the strong one.
LOWEST_SCORE = -10.0
HIGHEST_SCORE = 7.0


@cache
def unit_rule(order: int) -> tuple[FloatArray, FloatArray]:
    """Gauss–Legendre nodes and weights on (0, 1)."""
    nodes, weights = leggauss(order)
    return (nodes + 1) / 2, weights / 2


def panel_rule(edges: FloatArray, order: int) -> tuple[FloatArray, FloatArray]:
    """Nodes and weights between consecutive edges, both of shape (panels, order)."""
    nodes, weights = unit_rule(order)
    widths = np.diff(edges)[:, None]
    return edges[:-1, None] + widths * nodes, widths * weights


def normal_density(scores: FloatArray) -> FloatArray:
    return np.asarray(np.exp(-(scores**2) / 2) / np.sqrt(2 * np.pi))


def resistance_rule(
    resistance: Resistance, floor: float, panels: int, order: int, grading: int, kink: float = np.inf
) -> tuple[FloatArray, FloatArray]:
    """Resistances and their probabilities. The first stands for every resistance up to `floor`.

    A life is not smooth in the resistance at the floor, so `grading` more panels shrink towards it. A panel
    also ends `kink` above the floor.
    """
    if resistance.known:
        return np.array([resistance.mean]), np.ones(1)
    lowest = max(float(resistance.score(floor)), LOWEST_SCORE)
    edges = np.linspace(lowest, max(HIGHEST_SCORE, lowest + 3), panels + 1)
    if lowest > LOWEST_SCORE:
        edges = np.union1d(edges, lowest + (edges[1] - lowest) * 0.25 ** np.arange(1, grading + 1))
    edges = np.union1d(edges, np.clip(resistance.score(floor + kink), edges[0], edges[-1]))
    scores, weights = (part.ravel() for part in panel_rule(edges, order))
    weights = weights * normal_density(scores)
    below = resistance.chance_below(floor)
    if below < 1:
        weights *= (1 - below) / weights.sum()
    return np.append(floor, resistance.value(scores)), np.append(below, weights)
