"""How often /loads/fit finds a fault, or warns of a sound record: `python -m benchmarks.load_checks`."""

from collections import Counter
from collections.abc import Callable
from functools import partial

import numpy as np

from tests.core.loads.gauges import excesses, sea_level, storm_hours
from trackwear.core.types import FloatArray
from trackwear.usecases.errors import Refusal
from trackwear.usecases.loads.fit import LoadFitSettings, fit_loads
from trackwear.usecases.loads.series import GaugeSeries

RECORDS = 200
CHECKS = (
    "missing_value_code",
    "stuck_readings",
    "suspect_peak",
    "level_shift",
    "frequency_trend",
    "size_trend",
    "rounded_readings",
)

# The hours, the readings, and how to fit them.
Record = tuple[FloatArray, FloatArray, LoadFitSettings]


def peak_list(
    rng: np.random.Generator, years: int = 20, xi: float = 0, spike: float = 1, growth: float = 1
) -> Record:
    """Three winter storms a year, to 0.1 cm. `spike` multiplies a copy of the largest excess."""
    hours = storm_hours(rng, years, 3, growth, storminess=0.3)
    excess = 30 * excesses(rng, hours.size, xi)
    if spike > 1:
        excess[rng.integers(hours.size)] = spike * excess.max()
    return hours, (200 + excess).round(1), LoadFitSettings(threshold=200, years=years)


def hourly_tide(rng: np.random.Generator) -> Record:
    hours, levels, _ = sea_level(rng, 5 * 365)
    return hours, levels.round(), LoadFitSettings(threshold=170, separation_hours=48)


def daily_rain(rng: np.random.Generator) -> Record:
    days = np.arange(20 * 365)
    wet = rng.random(days.size) < 0.45 + 0.2 * np.cos(2 * np.pi * days / 365.25)
    return 24.0 * days, (wet * 6 * excesses(rng, days.size, 0.1)).round(1), LoadFitSettings(threshold=30)


def daily_flow(rng: np.random.Generator) -> Record:
    """Floods that rise in a day and recede over a week, in whole m³/s, which pass through 99 and 999."""
    days = np.arange(20 * 365)
    inflow = (rng.random(days.size) < 0.05) * 300 * excesses(rng, days.size, 0.05)
    flow = 60 + np.convolve(inflow, 0.75 ** np.arange(40))[: days.size]
    return 24.0 * days, flow.round(), LoadFitSettings(threshold=700, separation_hours=120)


def warning_counts(simulate: Callable[[np.random.Generator], Record]) -> Counter[str]:
    rng = np.random.default_rng(0)
    counts: Counter[str] = Counter()
    for _ in range(RECORDS):
        hours, values, settings = simulate(rng)
        series = GaugeSeries(
            (hours * 3.6e9).astype(np.int64), values, np.arange(hours.size), from_table=False
        )
        assert settings.threshold is not None
        try:
            fit = fit_loads(series, settings.threshold, settings.model_copy(update={"return_periods": []}))
        except Refusal:
            counts["refused"] += 1
        else:
            counts.update({warning.code for warning in fit.warnings})
    return counts


def main() -> None:
    kinds: dict[str, Callable[[np.random.Generator], Record]] = {
        "sound: hourly tide": hourly_tide,
        "sound: daily rain": daily_rain,
        "sound: daily flow": daily_flow,
        **{f"sound: 60 peaks, ξ = {xi}": partial(peak_list, xi=xi) for xi in (-0.2, 0, 0.2, 0.6)},
        **{f"60 peaks, a spike × {spike}": partial(peak_list, spike=spike) for spike in (3, 5, 10)},
        **{f"{years} years, frequency × 5": partial(peak_list, years=years, growth=5) for years in (20, 60)},
    }
    columns = (*CHECKS, "refused")
    print(f"| % of {RECORDS} records | {' | '.join(columns)} |\n" + "| --- " * (len(columns) + 1) + "|")
    for label, simulate in kinds.items():
        counts = warning_counts(simulate)
        print(
            f"| {label} | {' | '.join(f'{100 * counts[code] / RECORDS:g}' for code in columns)} |", flush=True
        )


if __name__ == "__main__":
    main()
