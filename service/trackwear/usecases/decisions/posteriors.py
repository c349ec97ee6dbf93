"""The two kinds of stored fit, and the posterior of a section's state and parameters under each.

Their JSON is a fit's `uncertainty`. Its keys are for good, since users' databases hold them.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from trackwear.core.statespace import (
    Histories,
    Population,
    Posterior,
    assess,
    population_from_json,
    population_to_json,
    posterior_from_readings,
)
from trackwear.core.types import FloatArray
from trackwear.store.fits import Json
from trackwear.usecases.wear_model import GammaModel, stack


@dataclass(frozen=True)
class PooledFit:
    """The sections are draws from a population, and their readings have errors. Each is filtered under that prior."""

    population: Population

    def posterior(self, histories: Histories, _models: Sequence[GammaModel]) -> Posterior:
        return assess(self.population, histories)

    def to_json(self) -> Json:
        return {"population": population_to_json(self.population)}


@dataclass(frozen=True)
class PointFit:
    """The parameters were given or estimated once, and readings are taken as exact.

    Attributes
    ----------
    covariance
        Of the estimates. None, or not finite, where they are taken as exact too.
    restored
        The level that an intervention leaves, as `restored_levels` gives it. None if there was no history.
    """

    covariance: FloatArray | None = None
    restored: Json | None = None

    def posterior(self, histories: Histories, models: Sequence[GammaModel]) -> Posterior:
        """`models` has one for each section of `histories`."""
        return posterior_from_readings(
            stack(models),
            histories,
            scale=models[0].scale,
            exponent=models[0].exponent,
            covariance=self.covariance,
            restored=self.restored,
        )

    def to_json(self) -> Json:
        known = self.covariance is not None and np.isfinite(self.covariance).all()
        return {
            "covariance": np.asarray(self.covariance).tolist() if known else None,
            "restored": self.restored,
        }

    @classmethod
    def from_json(cls, stored: Json) -> Self:
        """Either key may be absent."""
        covariance = stored.get("covariance")
        return cls(None if covariance is None else np.array(covariance), stored.get("restored"))


def read_fit(uncertainty: Json) -> PooledFit | PointFit:
    """From what either's `to_json` wrote."""
    if "population" in uncertainty:
        return PooledFit(population_from_json(uncertainty["population"]))
    return PointFit.from_json(uncertainty)
