"""Long-run cost rates from simulated cycles: the mean cost of a cycle over its mean length."""

from dataclasses import dataclass

import numpy as np

from trackwear.core.policies.inspection.cycles import CycleTotals, run_cycle
from trackwear.core.policies.inspection.model import InspectionModel, Policies
from trackwear.core.types import FloatArray

# Sections simulated at once: enough to hide NumPy's overhead, few enough to stay in the processor's cache.
_BATCH = 8192
# When only worn indicators are renewed, cycles form chains: (cycles discarded, cycles counted) in each.
_SEARCH_CHAIN = (6, 16)
# A price discards this many for each indicator, and counts enough to keep about this many chains.
_DISCARDED_PER_INDICATOR = 12
_PRICING_CHAINS = 1500
_LEAST_SECTIONS = 6
_PILOT_CYCLES = 6000
# An indicator that lasts this many times longer than another would not forget a new start in time.
_SLOW = 4.0
# A part serves as a control only where the sample holds this much of its shape, and so shows its jumps.
_LEAST_CONTROL_SHAPE = 60.0
_SECTIONS_PER_CONTROL = 20
_LARGEST_CORRECTION = 0.5


@dataclass(frozen=True)
class Price:
    """One policy's long-run figures, per unit time."""

    cost_rate: float
    error: float
    renewals: float
    inspections: float
    failures: float
    downtime: float


def compare(
    model: InspectionModel, policies: Policies, cycles: int, rng: np.random.Generator
) -> tuple[FloatArray, FloatArray]:
    """Each policy's cost rate and its standard error, from about `cycles` cycles in all."""
    count = len(policies.period)
    chain = _SEARCH_CHAIN if model.worn_only else (0, 1)
    sections = max(cycles // (count * sum(chain)), _LEAST_SECTIONS)
    each = policies.take(np.arange(count).repeat(sections))
    totals = _simulate(model, each, _start(model, each, rng), chain, rng)
    totals = CycleTotals(*(array.reshape(*array.shape[:-1], count, sections) for array in totals))
    rate, residuals = _rate(model, totals, _cost(model, totals))
    return rate, residuals.std(axis=1) / np.sqrt(sections)


def price(model: InspectionModel, policy: Policies, cycles: int, rng: np.random.Generator) -> Price:
    """The figures of a single policy, from about `cycles` cycles."""
    chain = (0, 1)
    if model.worn_only:
        chain = (_DISCARDED_PER_INDICATOR * (model.indicators + 1), max(cycles // _PRICING_CHAINS, 24))
    sections = cycles // max(chain)
    each = policy.take(np.zeros(sections, dtype=np.int64))
    start = _start(model, each, rng)
    # Half the chains start with their indicators in step and half out of step. Unless they have forgotten
    # that, their rates differ, and the long-run rate is taken to lie between them.
    lives = (policy.marks[:, 0] + 1) / model.shapes[:, 0]
    start[lives < _SLOW * lives.min(), ::2] = 0
    totals = CycleTotals(*(array[..., None, :] for array in _simulate(model, each, start, chain, rng)))
    rate, (residuals,) = _rate(model, totals, _cost(model, totals))
    variance = residuals.var() / sections
    if model.worn_only:
        variance = max(variance, ((residuals[::2].mean() - residuals[1::2].mean()) / 2) ** 2)
    counts = (totals.renewals, totals.inspections, totals.failures, totals.downtime)
    return Price(
        float(rate[0]), float(np.sqrt(variance)), *(float(_rate(model, totals, c)[0][0]) for c in counts)
    )


def scatter(model: InspectionModel, policy: Policies, rng: np.random.Generator) -> float:
    """The relative standard error of one policy's cost rate, were it estimated from a single cycle."""
    rates, errors = compare(model, policy, _PILOT_CYCLES, rng)
    return float(errors[0] / rates[0] * np.sqrt(_PILOT_CYCLES)) if rates[0] > 0 else 0.0


def _start(model: InspectionModel, each: Policies, rng: np.random.Generator) -> FloatArray:
    """In the long run, an indicator renewed only when worn is about equally often anywhere below its mark."""
    return each.marks * rng.random(each.marks.shape) if model.worn_only else np.zeros_like(each.marks)


def _simulate(
    model: InspectionModel,
    each: Policies,
    start: FloatArray,
    chain: tuple[int, int],
    rng: np.random.Generator,
) -> CycleTotals:
    discarded, counted = chain
    batches = []
    for rows in np.array_split(np.arange(len(each.period)), -(-len(each.period) // _BATCH)):
        policies, wear = each.take(rows), start.take(rows, axis=1)
        for _ in range(discarded):
            wear = run_cycle(model, policies, wear, rng, priced=False)[1]
        total, wear = run_cycle(model, policies, wear, rng)
        for _ in range(counted - 1):
            totals, wear = run_cycle(model, policies, wear, rng)
            total = CycleTotals(*(np.add(*pair) for pair in zip(total, totals, strict=True)))
        batches.append(total)
    return CycleTotals(*(np.concatenate(arrays, axis=-1) for arrays in zip(*batches, strict=True)))


def _cost(model: InspectionModel, totals: CycleTotals) -> FloatArray:
    costs = model.costs
    return (
        costs.inspection * totals.inspections
        + costs.preventive * (totals.renewals - totals.failures)
        + costs.corrective * totals.failures
        + costs.downtime * totals.downtime
    )


def _rate(model: InspectionModel, totals: CycleTotals, amount: FloatArray) -> tuple[FloatArray, FloatArray]:
    """`amount` (policies, sections) per unit time, and each section's share in the error of that.

    By Wald's identity a part's wear less its shape has mean zero at the alarm. That surplus explains most of
    the scatter in the cycles' lengths, so it is regressed out as a control variate.
    """
    length = totals.length.mean(axis=1, keepdims=True)
    rate = amount.mean(axis=1, keepdims=True) / length
    size = np.where(rate > 0, rate, 1.0)
    residuals = (amount - rate * totals.length) / (size * length)
    # Policies with few sections each share one regression.
    pooled = amount.shape[1] < _SECTIONS_PER_CONTROL * len(model.parts)
    shapes = np.moveaxis(model.parts[:, None, None] * totals.worn, 0, 1)  # (policies, parts, sections)
    total = shapes.sum(axis=-1, keepdims=True)
    usable = total * (len(total) if pooled else 1) > _LEAST_CONTROL_SHAPE
    controls = (np.moveaxis(totals.wear, 0, 1) - shapes) * usable / np.sqrt(np.maximum(total, 1))
    mean = controls.mean(axis=-1, keepdims=True)
    centred = controls - mean
    normal = np.einsum("pis,pjs->pij", centred, centred)
    moments = (centred * residuals[:, None]).sum(axis=-1, keepdims=True)
    if pooled:
        normal, moments = normal.sum(axis=0), moments.sum(axis=0)
    # The ridge only makes room for the parts that are not usable.
    slopes = np.linalg.solve(normal + 1e-6 * np.eye(len(model.parts)), moments)
    correction = np.clip((slopes * mean).sum(axis=1), -_LARGEST_CORRECTION, _LARGEST_CORRECTION)
    return (rate * (1 - correction))[:, 0], size * (residuals - (slopes * centred).sum(axis=1))
