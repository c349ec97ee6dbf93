"""τ^B against mpmath over the whole promised range: `python -m benchmarks.core_accuracy`."""

import numpy as np

from tests.core import oracle
from trackwear.core import intervention_times

CASES = {2: 120, 3: 24, 5: 12, 8: 12}


def main() -> None:
    print("| indicators | cases | a·τ | ε | largest relative error of τ^B |\n" + "| --- " * 5 + "|")
    for indicators, count in CASES.items():
        process, margins, epsilon = oracle.hard_cases(count, indicators, seed=indicators)
        tau = intervention_times(process, margins, epsilon).tau_b
        errors = [
            oracle.time_error(oracle.section(process, i), margins[i], epsilon[i], tau[i])
            for i in range(count)
        ]
        shapes = process.shape * tau[:, None]
        print(
            f"| {indicators} | {count} | {shapes.min():.0e} to {shapes.max():.0e} "
            f"| {epsilon.min():.0e} to {epsilon.max():.2f} | {np.max(errors):.0e} |",
            flush=True,
        )


if __name__ == "__main__":
    main()
