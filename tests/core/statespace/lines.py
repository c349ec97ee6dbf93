"""Histories for the tests, and one fitted line that several of them share."""

import os
from functools import cache
from pathlib import Path

import numpy as np
import pytest

from trackwear.core.statespace import Histories, LineDesign, fit_population, simulate_line

DATA = Path(__file__).resolve().parents[4] / "shared" / "data"
THRESHOLDS = LineDesign().thresholds
# Set this variable to see that the statistical tests hold on other seeds.
SEED = int(os.environ.get("TRACKWEAR_TEST_SEED", "1"))


def histories_of(*sections):
    """Each section is (times, values) or (times, values, intervention times)."""
    times = [np.asarray(section[0], dtype=float) for section in sections]
    k = max(np.size(section[1]) // max(len(section[0]), 1) for section in sections)
    works = [np.asarray(section[2] if len(section) > 2 else [], dtype=float) for section in sections]
    return Histories(
        np.cumsum([0, *map(len, times)]),
        np.concatenate(times),
        np.concatenate([np.reshape(section[1], (-1, k)) for section in sections]),
        np.cumsum([0, *map(len, works)]),
        np.concatenate(works),
    )


@cache
def fitted_line():
    line = simulate_line(LineDesign(sections=120, inspections=16), seed=SEED + 2)
    return line, fit_population(line.histories)


def steady(visits=10):
    """Times and readings that wear as a typical section of `fitted_line` does."""
    rises = np.resize([[0.02, 0.09], [0.15, 0.01], [0.07, 0.06]], (visits, 2))
    return 30.0 * np.arange(visits), np.array([0.7, 0.5]) + rises.cumsum(axis=0)


def codes(notices):
    return {notice.code for notice in notices}


def public_data(inspections, interventions=None):
    def read(name):
        if not (DATA / name).exists():
            pytest.skip("the public data sets are not beside this checkout")
        rows = np.loadtxt(DATA / name, dtype=str, delimiter=",", skiprows=1)
        return rows[np.lexsort((rows[:, 1], rows[:, 0]))]

    def ragged(rows):
        offsets = np.append(np.searchsorted(rows[:, 0], names), len(rows))
        return offsets, rows[:, 1].astype("datetime64[D]").astype(float)

    rows = read(inspections)
    names = np.unique(rows[:, 0])
    values = np.where(rows[:, 2:] == "", "nan", rows[:, 2:]).astype(float)
    return Histories(*ragged(rows), values, *ragged(read(interventions) if interventions else rows[:0]))
