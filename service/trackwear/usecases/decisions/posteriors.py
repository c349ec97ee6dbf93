"""The two kinds of stored fit, and the posterior of a section's state and parameters under each.

Their JSON is a fit's `uncertainty`. Its keys are for good, since users' databases hold them.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np

from trackwear.core.statespace import (
    Effect,
    Histories,
    Population,
    Posterior,
    assess,
    kind_key,
    population_from_json,
    population_to_json,
    posterior_from_readings,
)
from trackwear.core.types import FloatArray
from trackwear.notices import Notice
from trackwear.store.fits import Json
from trackwear.usecases.wear_model import GammaModel, stack

TRAFFIC_IGNORED = Notice(
    "traffic_ignored",
    "This model wears by the day, so the stored traffic does not change its dates. To have wear follow tonnage, "
    "fit the inspections with the method auto.",
)


@dataclass(frozen=True)
class PooledFit:
    """The sections are draws from a population, and their readings have errors. Each is filtered under that prior."""

    population: Population

    @property
    def effects(self) -> Mapping[str, Effect]:
        return self.population.effects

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
    effects
        By `kind_key`, the undeclared kinds of work that the fit found to restore or renew.
    """

    covariance: FloatArray | None = None
    restored: Json | None = None
    effects: Mapping[str, Effect] = field(default_factory=dict)

    def posterior(self, histories: Histories, models: Sequence[GammaModel]) -> Posterior:
        """`models` has one for each section of `histories`."""
        declared = histories.intervention_effects
        learnt = [
            self.effects.get(kind_key(kind), Effect.UNDECLARED) for kind in histories.intervention_kinds
        ]
        return posterior_from_readings(
            stack(models),
            replace(
                histories, intervention_effects=np.where(declared == Effect.UNDECLARED, learnt, declared)
            ),
            scale=models[0].scale,
            exponent=models[0].exponent,
            covariance=self.covariance,
            restored=self.restored,
        )

    def to_json(self) -> Json:
        known = self.covariance is not None and np.isfinite(self.covariance).all()
        effects = {key: effect.name.lower() for key, effect in self.effects.items()}
        return {
            "covariance": np.asarray(self.covariance).tolist() if known else None,
            "restored": self.restored,
        } | ({"effects": effects} if effects else {})

    @classmethod
    def from_json(cls, stored: Json) -> Self:
        """Any key may be absent."""
        covariance = stored.get("covariance")
        effects = {key: Effect[name.upper()] for key, name in stored.get("effects", {}).items()}
        return cls(None if covariance is None else np.array(covariance), stored.get("restored"), effects)


def read_fit(uncertainty: Json) -> PooledFit | PointFit:
    """From what either's `to_json` wrote."""
    if "population" in uncertainty:
        return PooledFit(population_from_json(uncertainty["population"]))
    return PointFit.from_json(uncertainty)
