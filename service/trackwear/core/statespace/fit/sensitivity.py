"""How the filter's innovations move with effects that all sections share, as normal equations.

An effect moves a forecast directly, and through all that the filter has made of it at earlier visits. So each
column of the regression is run through the same gains as the readings (the augmented filter of de Jong 1991).
"""

import numpy as np

from trackwear.core.numerics.compiled import compiled
from trackwear.core.statespace.filter.state import Records
from trackwear.core.types import FloatArray, IntArray

# What a column's value is multiplied by, to give its effect on the level.
BY_WEAR, BY_CLAY, BY_LEVEL = range(3)
# One indicator at one step, with the filter linearised there.
GAINS = np.dtype(
    [
        ("factors", float, 3),
        ("kept", float),  # the share of the level's past that an intervention leaves
        ("wear", float),
        ("level_gain", float),
        ("speed_gain", float),
        ("weight", float),  # one over the innovation's variance
        ("innovation", float),
        (
            "surprise",
            float,
        ),  # what the run's error multiplies, beyond `factors[BY_LEVEL]`, once the reading is known
        ("run", int),  # the column of the run's error, or −1
    ]
)


@compiled
def add_normal_equations(
    offsets: IntArray,
    gains: Records,
    design: tuple[IntArray, IntArray, FloatArray],
    factor_of: IntArray,
    information: FloatArray,
    score: FloatArray,
) -> None:
    """Add one indicator's `gains` (s,) to `information` (c, c) and `score` (c,).

    `design` is a sparse matrix (s, c) by rows: their offsets, columns and values. A section touches few of the
    columns, so it works in places of its own, given out as the columns turn up.
    """
    starts, columns, values = design
    size = len(score)
    place_of, column_at = np.empty(size, np.int64), np.empty(size, np.int64)
    work = np.empty((size + 3, size))
    level, speed, row = work[size], work[size + 1], work[size + 2]
    for column in range(size):
        place_of[column] = -1
    for section in range(len(offsets) - 1):
        used = 0
        for step in range(offsets[section], offsets[section + 1]):
            g = gains[step]
            for entry in range(starts[step], starts[step + 1] + (g.run >= 0)):
                column = columns[entry] if entry < starts[step + 1] else g.run
                if place_of[column] < 0:
                    place_of[column], column_at[used], level[used], speed[used] = used, column, 0.0, 0.0
                    for a in range(used + 1):
                        work[used, a] = 0.0
                    used += 1
            for a in range(used):
                level[a] = g.kept * level[a] + g.wear * speed[a]
            for entry in range(starts[step], starts[step + 1]):
                level[place_of[columns[entry]]] += values[entry] * g.factors[factor_of[columns[entry]]]
            for a in range(used):
                row[a] = level[a]
            if g.run >= 0:
                row[place_of[g.run]] += g.factors[BY_LEVEL]
            for a in range(used):
                weighted, products = g.weight * row[a], work[a]
                score[column_at[a]] += weighted * g.innovation
                for b in range(a + 1):
                    products[b] += weighted * row[b]
            if g.run >= 0:
                row[place_of[g.run]] += g.surprise
            for a in range(used):
                level[a] -= g.level_gain * row[a]
                speed[a] -= g.speed_gain * row[a]
        for a in range(used):
            place_of[column_at[a]] = -1
            for b in range(a + 1):
                information[column_at[a], column_at[b]] += work[a, b]
                information[column_at[b], column_at[a]] += work[a, b] * (a != b)
