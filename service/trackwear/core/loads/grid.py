"""The gamma process as a linear system on a grid of the room that is left for wear.

Room runs from 0, where the resistance has worn down to the load threshold, up to its value at time 0. Functions
of it are polynomials on each element (upwind discontinuous Galerkin). State 0 stands for no room at all: there
every load is fatal, however much more wear follows.
"""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.polynomial.legendre import legder, legval, legvander
from numpy.typing import NDArray

from trackwear.core.loads.model import HORIZON
from trackwear.core.loads.quadrature import panel_rule, unit_rule
from trackwear.core.loads.start import GridStart
from trackwear.core.types import FloatArray

# Chances below exp(−45) need no relative accuracy.
_RAREST = 45.0


@dataclass(frozen=True)
class System:
    """The surviving mass p, a row, obeys p′ = v′(t) p `generator` − λ(t) p diag(`fatal`).

    By the time `worn_out`, all of it has run out of room.
    """

    start: FloatArray
    generator: FloatArray
    fatal: FloatArray
    order: int  # states per element
    worn_out: float


@dataclass(frozen=True)
class _Element:
    """The derivative on (0, 1), as its eigenvalues and its projectors onto them."""

    eigenvalues: NDArray[np.complex128]
    projectors: NDArray[np.complex128]  # (order, order, order)
    inflow: NDArray[np.complex128]  # (order, order): each projector applied to a unit inflow
    outflow: NDArray[np.complex128]  # (order, order): the value at 1 of each projector
    through: NDArray[np.complex128]  # (order,): the value at 1 of `inflow`


def mesh(start: GridStart, density: float) -> FloatArray:
    """Element edges from no room to the most, close together where the chance of failure bends."""
    wear, load, reserve, top = start.wear, start.load, start.reserve, start.top
    load_width = min(top, wear.room_for(reserve, load.scale))
    finest = load_width / (4 * density**3)
    end = wear.room_for(reserve, load.largest_excess)
    ladder = np.geomspace(max(finest / 4, 1e-12 * top), top, 96)
    probes = np.concatenate([np.linspace(0, top, 65), ladder])
    # The chance of a fatal load is singular where loads end, and that is felt from outside the grid too.
    near_end = end < 1.3 * top
    if near_end:
        probes = np.concatenate([probes, [end], end - ladder, end + ladder])
    probes = np.unique(np.clip(probes, 0, top))

    rarity = load.rarity(wear.reserve_left(reserve, probes))
    life = min(float(wear.time_of(1 + wear.rate * top)), HORIZON)
    # A rare failure comes from a rare load or from a rare jump of wear, whichever is likelier. Among many
    # loads, though, a rare one is a wall that wear runs into.
    by_chance = np.minimum(np.minimum(rarity, wear.rate * probes), _RAREST)
    by_wall = np.minimum(rarity, min(math.log1p(load.peak_frequency * life) + 4, _RAREST))
    # Steady wear against sharp loads makes a narrow front, which crosses the whole grid.
    front = np.clip(min(math.sqrt(wear.rate * top), top / load_width) / 3, 2, 12)
    effort = front * probes / top + np.log1p(probes / finest) / 2 + np.maximum(by_chance, by_wall) / 3
    if start.time and start.cuts is not None:
        # The pulse of a late start is some 18 standard deviations wide, and must reach the loads unblurred.
        effort += 14 * np.clip((probes - start.cuts[0]) / (top - start.cuts[0]), -0.3, 1)
    if near_end:
        nearest = min(finest, max(end - top, finest / 8)) if end >= top else finest
        effort += min(0.7, -2 * load.xi) * np.arcsinh((probes - end) / nearest)
    breaks = [0.0, end, top] if 1e-9 * top < end < top * (1 - 1e-9) else [0.0, top]

    marks = np.interp(breaks, probes, effort)
    edges = [np.zeros(1)]
    for low, high, stop in zip(marks[:-1], marks[1:], breaks[1:], strict=True):
        inner = np.linspace(low, high, math.ceil((high - low) * density) + 1)[1:-1]
        edges += [np.interp(inner, effort, probes), np.array([stop])]
    return np.unique(np.concatenate(edges))


def build(start: GridStart, edges: FloatArray, order: int) -> System:
    """The linear system on the elements between `edges`, with `order` Gauss nodes in each."""
    widths = np.diff(edges)
    rooms = np.append(0.0, panel_rule(edges, order)[0])
    mass = np.zeros((widths.size, order))
    if start.density is None or start.cuts is None:
        mass[-1] = _basis(np.ones(1), order)[0]
    else:
        # Each node's mass is the expectation of its basis function.
        cuts = np.unique(np.clip(np.append(start.cuts, edges), max(start.cuts[0], 0.0), start.top))
        points, weights = (part.ravel() for part in panel_rule(cuts, order + 4))
        element = np.clip(np.searchsorted(edges, points) - 1, 0, widths.size - 1)
        values = _basis((points - edges[element]) / widths[element], order)
        np.add.at(mass, element, values * (weights * start.density(points))[:, None])
    return System(
        np.append(start.spent, mass * (1 - start.spent) / mass.sum()),
        _generator(widths, order, start.wear.rate),
        start.load.exceedance(start.wear.reserve_left(start.reserve, rooms)),
        order,
        min(float(start.wear.time_of(2 * start.wear.rate * start.top + 100)), HORIZON),
    )


def _generator(widths: FloatArray, order: int, rate: float) -> FloatArray:
    """−ln(1 + D / rate) for the derivative D: the gamma process's generator per unit of shape.

    It is the integral of J − 1 over ln μ from ln(rate) up, where J = μ / (μ + D) makes one exponential jump of
    rate μ. J is found by sweeping through the elements, so a far jump keeps its relative accuracy.
    """
    element = _element(order)
    rates, weights = _jump_rates(rate, np.abs(element.eigenvalues).max() / widths.min(), order + 1)
    scaled = widths[:, None] * rates  # (elements, rates)
    poles = 1 / (scaled[..., None] + element.eigenvalues)  # (elements, rates, order)
    inside = -np.tensordot((weights @ poles) * element.eigenvalues, element.projectors, 1).real
    entering = (poles @ element.inflow).real * weights[:, None]
    leaving = (poles @ element.outflow).real * scaled[..., None]
    through = (poles @ element.through).real

    size = 1 + widths.size * order
    generator = np.zeros((size, size))
    reach = np.ones((rates.size, size))
    for index in range(widths.size):
        first = 1 + index * order
        rows = slice(first, first + order)
        generator[rows, :first] = entering[index].T @ reach[:, :first]
        generator[rows, rows] = inside[index]
        reach[:, :first] *= through[index][:, None]
        reach[:, rows] = leaving[index]
    generator[np.diag_indices(size)] -= generator.sum(axis=1)
    return generator


def _jump_rates(rate: float, stiffest: float, order: int) -> tuple[FloatArray, FloatArray]:
    """A rule for dμ / μ over (rate, ∞): in ln μ while the grid can tell jumps apart, and then in 1 / μ."""
    span = max(math.log(2 * stiffest / rate), 2.0)
    edges = np.concatenate([[0, 0.05, 0.2, 0.7], np.linspace(2, span, math.ceil(span / 2))])
    logs, weights = panel_rule(edges, order)
    nodes, tail_weights = unit_rule(order)
    rates = rate * np.append(np.exp(logs), math.exp(edges[-1]) / nodes)
    return rates, np.append(weights, tail_weights / nodes)


@cache
def _to_legendre(order: int) -> FloatArray:
    return np.asarray(np.linalg.inv(legvander(2 * unit_rule(order)[0] - 1, order - 1)), dtype=float)


def _basis(points: FloatArray, order: int) -> FloatArray:
    """The Lagrange polynomials of the Gauss nodes at `points` in [0, 1], of shape (points, order)."""
    return np.asarray(legvander(2 * points - 1, order - 1) @ _to_legendre(order))


@cache
def _element(order: int) -> _Element:
    nodes, weights = unit_rule(order)
    at_start, at_end = _basis(np.array([0.0, 1.0]), order)
    inflow = at_start / weights
    derivative = 2 * legval(2 * nodes - 1, legder(_to_legendre(order))).T + np.outer(inflow, at_start)
    eigenvalues, vectors = np.linalg.eig(derivative)
    projectors = np.einsum("ik,kj->kij", vectors, np.linalg.inv(vectors))
    entering = projectors @ inflow
    return _Element(eigenvalues.astype(complex), projectors, entering, at_end @ projectors, entering @ at_end)
