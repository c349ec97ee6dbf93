"""Carry a grid's surviving mass through time (eq. 17 and 21), and tabulate the life that results."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from trackwear.core.loads import radau
from trackwear.core.loads.grid import System
from trackwear.core.loads.lives import Life, cumulative_hazard
from trackwear.core.loads.model import HORIZON, Load, Wear
from trackwear.core.types import FloatArray

# Below this, survival is lost in rounding.
_LAST_SURVIVAL = 1e-13
_TAYLOR_TERMS = 12


class OutOfWorkError(Exception):
    """The budget was spent before the life was tabulated."""


@dataclass
class Budget:
    """Work left, counted in operations so that a request always gets the same answer. About 1e6 a second."""

    left: float

    def spend(self, work: float) -> None:
        self.left -= work
        if self.left < 0:
            raise OutOfWorkError


def steady_life(system: System, wear: Wear, load: Load, per_octave: int, budget: Budget) -> Life:
    """With constant coefficients the solution is a matrix exponential, squared once per doubling of time."""
    size = system.start.size
    matrix = np.zeros((size + 1, size + 1))  # The last state is failure, so a small risk is never 1 − S.
    matrix[:size, :size] = wear.shape * system.generator - np.diag(load.frequency * system.fatal)
    matrix[:size, size] = load.frequency * system.fatal
    readout = np.zeros((size + 1, 3))
    readout[size, 0], readout[:size, 1], readout[:size, 2] = 1, 1, matrix[:size, size]

    span = 0.25 / max(np.abs(matrix).sum(axis=1).max(), 1 / HORIZON)
    term = np.eye(size + 1)
    change = np.zeros_like(term)  # exp(span × matrix) − 1, in which slow rates survive rounding
    start = np.append(system.start, 0.0)
    series = [start]
    for power in range(1, _TAYLOR_TERMS):
        term = term @ matrix * (span / power)
        change += term
        series.append(start @ term)
    fractions = np.arange(per_octave) / per_octave
    states = np.vander(fractions, _TAYLOR_TERMS, increasing=True) @ np.array(series)

    times, rows = [span * fractions], [states @ readout]
    while rows[-1][-1, 1] > _LAST_SURVIVAL and span <= system.worn_out:
        budget.spend(30 + size**2 * (size + per_octave) / 12_000)
        later = states + states @ change
        times.append(span * (1 + fractions))
        rows.append(later @ readout)
        states = np.concatenate([states[::2], later[::2]])
        change = 2 * change + change @ change
        span *= 2
    return _interpolate(np.concatenate(times), np.concatenate(rows), load)


def varying_life(
    system: System, wear: Wear, load: Load, earliest: float, tolerance: float, budget: Budget
) -> Life:
    """Step in ln t, which removes the singularity of an exponent below 1 and reaches any horizon."""
    readout = np.zeros((system.start.size + 1, 3))
    readout[-1, 0], readout[:-1, 1], readout[:-1, 2] = 1, 1, system.fatal
    # Up to `first`, neither wear nor loads have changed anything.
    gentle = float(wear.time_of(1e-9 / np.abs(system.generator).sum(axis=1).max()))
    first = max(min(1e-3 * earliest, 1e-15 / max(load.peak_frequency, 1e-100), gentle), 1e-250)
    state = np.append(system.start, 0.0)
    times, rows = [np.zeros(1)], [(state @ readout)[None] * [1, 1, load.frequency]]
    state[-1] = load.expected_count(np.array([first]))[0] * (system.start @ system.fatal)

    stops = np.unique(np.clip([*load.knots, HORIZON], first, max(system.worn_out, 2 * first)))
    stride = 1.0
    for now, end in pairwise(stops):
        if state[:-1].sum() <= _LAST_SURVIVAL:
            break
        # Each piece opens with its own row, since the hazard jumps at a step of the frequency.
        times.append(np.array([now]))
        rows.append((state @ readout)[None] * [1, 1, load.frequency_at(times[-1])[0]])
        while now < end * (1 - 1e-13) and state[:-1].sum() > _LAST_SURVIVAL:
            budget.spend(50 + 13 * state.size)
            length = min(stride, math.log(end / now))
            nodes = np.minimum(now * np.exp(length * radau.NODES), end)
            frequencies = load.frequency_at(nodes, "left")
            values = radau.step(
                system, state, length * nodes * wear.shape_rate(nodes), length * nodes * frequencies
            )
            outputs = values @ readout
            excess = _step_error(values, outputs, float((nodes * frequencies).max())) / tolerance
            if excess <= 1:
                times.append(np.minimum(now * np.exp(length * radau.SAMPLES), end))
                rows.append(radau.AT_SAMPLES @ outputs)
                rows[-1][:, 2] *= load.frequency_at(times[-1], "left")
                now, state = times[-1][-1], values[-1]
            stride = min(length * float(np.clip(0.85 * (excess + 1e-9) ** -0.2, 0.2, 4.0)), 4.0)
    return _interpolate(np.concatenate(times), np.concatenate(rows), load)


def _step_error(values: FloatArray, outputs: FloatArray, loads: float) -> float:
    """The step's last Chebyshev term, relative to what it describes.

    Masses change sign, so their running sums are judged instead. Mass can fail only once, so an error far below
    the lesser of failure and survival is harmless.
    """
    judged = np.column_stack([np.cumsum(values[:, :-1], axis=1), outputs[:, 0], loads * outputs[:, 2]])
    stake = max(min(outputs[-1, 0], outputs[-1, 1]), _LAST_SURVIVAL)
    error = float(np.max(np.abs(radau.LAST_TERM @ judged) / (np.abs(judged).max(axis=0) + 0.1 * stake)))
    return error if math.isfinite(error) else math.inf


def _interpolate(times: FloatArray, rows: FloatArray, load: Load) -> Life:
    """The cubic Hermite interpolant of the cumulative hazard. `rows` holds failure, survival and density."""
    spent = np.flatnonzero(rows[:, 1] <= _LAST_SURVIVAL)
    count = max(spent[0], 2) if spent.size else times.size
    times, (failure, survival, density) = times[:count], rows[:count].T
    survival = np.maximum(survival, _LAST_SURVIVAL)
    totals, hazards = cumulative_hazard(failure, survival), density / survival

    # Past the table the life is known only if every load is fatal.
    last = times[-1:]
    saturated = abs(hazards[-1] - load.frequency_at(last)[0]) <= 1e-6 * hazards[-1]
    continues = saturated or not spent.size

    def life(at: FloatArray) -> tuple[FloatArray, FloatArray]:
        left = np.minimum(np.searchsorted(times, at, "right") - 1, count - 2)
        width = np.maximum(times[left + 1] - times[left], 1e-300)
        x = np.minimum(at - times[left], width) / width
        chord = (totals[left + 1] - totals[left]) / width
        first, second = hazards[left], hazards[left + 1]
        square, cube = 3 * chord - 2 * first - second, first + second - 2 * chord
        total = totals[left] + width * x * (first + x * (square + x * cube))
        hazard = first + x * (2 * square + 3 * x * cube)
        beyond = at >= last
        if continues:
            total[beyond] = totals[-1] + load.expected_count(at[beyond]) - load.expected_count(last)
            hazard[beyond] = load.frequency_at(at[beyond])
        else:
            total[beyond], hazard[beyond] = np.inf, np.nan
        return total, hazard

    return life
