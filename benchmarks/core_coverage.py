"""How often the 95% intervals hold the truth, by seeded simulation: `python -m benchmarks.core_coverage`."""

from collections import defaultdict

import numpy as np

from trackwear.core import GammaProcess, estimate
from trackwear.core.estimators import Method

SAMPLES = 400
PARAMETERS = ("shape", "rate", "common_shape", "rho", "exponent")
PAIR = GammaProcess.from_rho([0.0355, 0.0387], [19.19, 29.72], 0.5262)
TIGHT_PAIR = GammaProcess.from_rho(PAIR.shape, PAIR.rate, 0.9)
FOUR = GammaProcess([0.0355, 0.0387, 0.02, 0.05], [19.19, 29.72, 15, 40], 0.012)


def coverage(
    process: GammaProcess, method: Method, count: int, days: float, samples: int, exponent: float = 1.0
) -> dict[str, float]:
    """The share of intervals that hold each parameter. An exponent other than 1 is fitted too."""
    rng = np.random.default_rng(0)
    held = defaultdict(list)
    for _ in range(samples):
        durations = days * rng.uniform(2 / 3, 4 / 3, count)
        # A section is renewed after every tenth increment.
        ages = np.concatenate([np.cumsum(run) - run for run in np.split(durations, range(10, count, 10))])
        increments = process.simulate((ages + durations) ** exponent - ages**exponent, rng)
        fit = estimate(durations, increments, method, ages=ages, exponent=1.0 if exponent == 1 else None)
        for name in PARAMETERS:
            if (interval := getattr(fit.intervals, name)) is not None:
                truth = exponent if name == "exponent" else getattr(process, name)
                held[name].append((interval[..., 0] <= truth) & (truth <= interval[..., 1]))
    return {name: float(np.mean(values)) for name, values in held.items()}


def main() -> None:
    runs: list[tuple[str, GammaProcess, Method, int, float, float]] = [
        ("Paris–Lyon", PAIR, method, count, days, 1.0)
        for method in ("marginal", "moments", "em1", "em2")
        for days in (15, 90)
        for count in (5, 30, 200)
    ]
    runs += [("ρ = 0", PAIR.with_common_shape(0), "auto", 30, 90, 1.0)]
    runs += [("ρ = 0.9", TIGHT_PAIR, "auto", count, 15, 1.0) for count in (12, 30)]
    runs += [("four indicators", FOUR, "auto", count, 90, 1.0) for count in (10, 100)]
    runs += [("exponent 1.3, fitted", PAIR, "auto", count, 30, 1.3) for count in (10, 60)]
    print(f"| process | method | days | increments | {' | '.join(PARAMETERS)} |\n" + "| --- " * 9 + "|")
    for label, process, method, count, days, exponent in runs:
        shares = coverage(process, method, count, days, SAMPLES, exponent)
        cells = " | ".join(f"{100 * shares[name]:.0f}" if name in shares else "" for name in PARAMETERS)
        print(f"| {label} | {method} | {days} | {count} | {cells} |", flush=True)


if __name__ == "__main__":
    main()
