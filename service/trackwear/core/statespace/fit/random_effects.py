"""A linear model whose coefficients come in blocks, each with a normal prior of its own size, or absent.

Each block's size maximises the marginal likelihood given the other blocks, in turn, as in the fast sparse Bayesian
learning of Tipping and Faul (2003). A block that does not raise that likelihood clearly is left out.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from trackwear.core.types import FloatArray, IntArray

# The least gain in log marginal likelihood for which a block is kept.
_CLEAR = 4.0
_SWEEPS = 3


class Block(NamedTuple):
    """Adds spread × `loading` × (independent standard normals) to the coefficients of `columns`."""

    columns: IntArray  # (c,)
    loading: FloatArray  # (c, m)
    spreads: FloatArray  # the candidates
    optional: bool = True
    needs: str | None = None  # another block, without which this one is not tried
    least_gain: float = _CLEAR


class Solution(NamedTuple):
    spreads: dict[str, float]  # of the blocks that are kept
    mean: FloatArray  # (c,) of the coefficients
    covariance: FloatArray  # (c, c)


def solve(information: FloatArray, score: FloatArray, blocks: Mapping[str, Block]) -> Solution:
    """For the log likelihood score·β − β·information·β / 2."""
    spreads = {name: float(block.spreads[0]) for name, block in blocks.items() if not block.optional}
    for _ in range(_SWEEPS):
        before = set(spreads)
        for name, block in blocks.items():
            if not block.optional:
                continue
            spreads.pop(name, None)
            if block.needs is None or block.needs in spreads:
                spread, gain = _best_spread(information, score, block, *_prior(blocks, spreads, len(score)))
                spreads |= {name: spread} if gain > block.least_gain else {}
        if set(spreads) == before:
            break
    columns, prior = _prior(blocks, spreads, len(score))
    covariance = np.zeros(information.shape)
    covariance[np.ix_(columns, columns)] = _posterior_covariance(information, columns, prior)
    return Solution(spreads, covariance @ score, covariance)


def _prior(
    blocks: Mapping[str, Block], spreads: Mapping[str, float], size: int
) -> tuple[IntArray, FloatArray]:
    """The columns that have any prior variance, and their covariance."""
    covariance = np.zeros((size, size))
    for name, spread in spreads.items():
        columns, loading = blocks[name][:2]
        covariance[np.ix_(columns, columns)] += spread**2 * loading @ loading.T
    used = np.flatnonzero(np.diag(covariance))
    return used, covariance[np.ix_(used, used)]


def _posterior_covariance(information: FloatArray, columns: IntArray, prior: FloatArray) -> FloatArray:
    return np.asarray(
        np.linalg.solve(np.eye(len(columns)) + prior @ information[np.ix_(columns, columns)], prior)
    )


def _best_spread(
    information: FloatArray, score: FloatArray, block: Block, others: IntArray, prior: FloatArray
) -> tuple[float, float]:
    """And its gain in log marginal likelihood, once the other blocks have explained what they can."""
    crossed = block.loading.T @ information[np.ix_(block.columns, others)]
    explained = crossed @ _posterior_covariance(information, others, prior)
    own = block.loading.T @ information[np.ix_(block.columns, block.columns)] @ block.loading
    values, vectors = np.linalg.eigh(own - explained @ crossed.T)
    signal = (block.loading.T @ score[block.columns] - explained @ score[others]) @ vectors
    variance = block.spreads[:, None] ** 2
    ratio = 1 + variance * np.maximum(values, 0)
    gains = (variance * signal**2 / ratio - np.log(ratio)).sum(axis=1) / 2
    return float(block.spreads[gains.argmax()]), float(gains.max())
