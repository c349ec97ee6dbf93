"""What a decision is about: a stored section or a model given inline, with its state and thresholds."""

from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property

import numpy as np
import sqlalchemy as sa

from trackwear.core.statespace import Posterior, posterior_from_parameters
from trackwear.core.types import FloatArray
from trackwear.notices import Notice
from trackwear.store.connection.database import Database
from trackwear.store.fits import Fit
from trackwear.store.sections import Section
from trackwear.usecases.decisions.fitted_sections import (
    DEFAULT_EPSILON,
    FittedSections,
    by_fit,
    stored_epsilon,
    stored_thresholds,
    unfitted,
)
from trackwear.usecases.decisions.new_runs import reading_section
from trackwear.usecases.errors import Refusal
from trackwear.usecases.times import from_days, to_days
from trackwear.usecases.wear_model import ByIndicator, GammaModel, WearModel, not_positive

_MOST_CACHED = 500
_MOST_CACHED_READINGS = 2000
_cache: dict[tuple[sa.Engine, int], "Asset"] = {}
_fits: dict[tuple[sa.Engine, int | None], Fit] = {}


@dataclass(frozen=True)
class Condition:
    """An asset's levels and age at the moment that a decision counts from."""

    model: GammaModel
    state: FloatArray  # (k,) in the reading's unit; NaN where it is not known
    age: float = 0.0  # since the last intervention
    day: float = np.nan  # days since 1970; NaN where there is no date
    warnings: list[Notice] = field(default_factory=list)
    filtered: Posterior | None = None  # from a section's history; an inline model is taken as exact
    # A section's newest readings, but for those that the user's own state replaces.
    readings: ByIndicator = field(default_factory=dict)

    @property
    def answerable(self) -> bool:
        return self.filtered is None or bool(self.filtered.answerable[0])

    @cached_property
    def posterior(self) -> Posterior:
        """For an inline model, one that is certain of its parameters and state."""
        if self.filtered is not None:
            return self.filtered
        model = self.model
        return posterior_from_parameters(
            model.process, self.state[None], scale=model.scale, exponent=model.exponent, age=self.age
        )


@dataclass(frozen=True)
class Asset:
    """A stored section, whose `model` is in days, or an inline model, for which `fitted` is None."""

    model: GammaModel
    fitted: FittedSections | None = None

    @property
    def section(self) -> Section | None:
        return self.fitted.history.sections[0] if self.fitted else None

    @property
    def fit_id(self) -> int | None:
        return self.fitted.fit.key if self.fitted else None

    @property
    def epsilon(self) -> float:
        return stored_epsilon(self.section) if self.section else DEFAULT_EPSILON

    @property
    def stored_thresholds(self) -> dict[str, float]:
        return stored_thresholds(self.section) if self.section else {}

    def thresholds(self, given: ByIndicator | None) -> FloatArray:
        """(k,): those given, and for the others those stored."""
        self.model.vector(given, "thresholds")  # Refuses an unknown indicator.
        return threshold_vector(self.model, {**self.stored_thresholds, **(given or {})})

    def condition(
        self, state: ByIndicator | None = None, date: datetime | None = None, age: float | None = None
    ) -> Condition:
        """The present state: the one given, and for a section what its history says of the rest."""
        given = self.model.vector(state, "state")
        day = np.nan if date is None else to_days(date)
        if self.fitted is None or date is not None:
            self._require_whole(given, "Give `state` for every indicator.")
        if self.fitted is None:
            return Condition(self.model, given, age=age or 0.0, day=day)
        posterior = self.fitted.posterior
        origin = float(posterior.origin[0])
        if day < np.floor(origin):
            raise Refusal(
                "state_date_too_early",
                f"The section's history runs to {from_days(origin).date()}, which is after `state_date`.",
                "Give a newer state, or leave `state` and `state_date` out to use the stored history.",
                field="state_date",
            )
        if age is None and day > origin:
            age = float(posterior.age[0]) + day - origin
        if state is not None or age is not None:
            posterior = posterior.with_state(given[None], age=None if age is None else np.array([age]))
        self._require_whole(posterior.state[0], "Upload an inspection of the section, or give `state`.")
        latest = self.fitted.history.latest()[0]
        return Condition(
            self.model,
            posterior.state[0],
            age=float(np.nan_to_num(posterior.age[0])),
            day=origin if date is None else day,
            warnings=self.fitted.warnings(0, posterior),
            filtered=posterior,
            readings={name: level for name, level in latest.items() if name not in (state or {})},
        )

    def restored_condition(self, state: ByIndicator | None = None) -> Condition:
        """The state after a replacement: the one given, else zero inline, or the level usual for a section."""
        level = self.model.vector(state, "state")
        if self.fitted is None:
            if self.model.scale == "log" and np.isnan(level).any():
                raise not_positive("state")
            return Condition(self.model, np.nan_to_num(level))
        level = np.where(np.isnan(level), self.fitted.posterior.restored_state[0], level)
        assumed = []
        if np.isnan(level).any():
            readings = self.fitted.history.histories(self.model.names).values
            lowest = np.fmin.reduce(readings, axis=0, initial=np.nan)
            if self.model.scale == "log":
                lowest[lowest <= 0] = np.nan
            level = np.where(np.isnan(level), lowest, level)
            message = (
                "No intervention shows the level that one leaves, so the section's lowest readings stand for it. "
                "Give `state` if you know better."
            )
            assumed = [Notice("restored_state_assumed", message)]
        self._require_whole(level, "Give `state`: the level that a replacement leaves.")
        posterior = self.fitted.posterior.with_state(level[None], age=np.zeros(1))
        warnings = self.fitted.warnings(0, posterior) + assumed
        return Condition(self.model, level, warnings=warnings, filtered=posterior)

    def _require_whole(self, state: FloatArray, remedy: str) -> None:
        for name, level in self.model.named(state).items():
            if np.isnan(level):
                raise Refusal(
                    "missing_state", f"The state of {name} is not known.", remedy, field=f"state.{name}"
                )


def load_asset(db: Database, section_id: str | None, model: WearModel | None) -> Asset:
    """The stored section or the inline model, of which a request must name exactly one."""
    if model is not None and section_id is None:
        return Asset(model.to_model())
    if section_id is None or model is not None:
        raise Refusal(
            "section_or_model",
            "A request is about a stored section or about an inline model.",
            "Give exactly one of `section_id` and `model`.",
            field="section_id",
        )
    with reading_section(db, section_id) as (connection, section):
        return stored_asset(connection, section)


def stored_asset(connection: sa.Connection, section: Section) -> Asset:
    """It is cached, since questions about a section come in runs and filtering its history is their main cost.

    Any change that bears on the asset changes the section's row, so a cached one with an equal row is current.
    """
    key = (connection.engine, section.key)
    asset = _cache.get(key)
    if asset is None or asset.section != section:
        [fitted] = FittedSections.load(connection, _fit_of(connection, section), [section]).by_indicators()
        asset = Asset(fitted.models[0], fitted)
        if len(_cache) >= _MOST_CACHED:
            _cache.clear()
        if len(fitted.history.readings) <= _MOST_CACHED_READINGS:
            _cache[key] = asset
    return asset


def _fit_of(connection: sa.Connection, section: Section) -> Fit:
    """A published fit never changes, so the sections that have it can share one copy."""
    fit = _fits.get((connection.engine, section.fit_key)) or next(by_fit(connection, [section]))[0]
    if fit is None:
        raise unfitted(section)
    if len(_fits) >= _MOST_CACHED:
        _fits.clear()
    _fits[connection.engine, fit.key] = fit
    return fit


def threshold_vector(model: GammaModel, thresholds: ByIndicator) -> FloatArray:
    """(k,), or a refusal: an indicator without a threshold is never passed over."""
    for name in model.indicators:
        if name not in thresholds:
            raise Refusal(
                "missing_threshold",
                f"There is no threshold for {name}.",
                "Give one in `thresholds`, or store one for the section or its group. "
                "To leave an indicator out, refit with `indicators`.",
                field=f"thresholds.{name}",
            )
        if model.scale == "log" and thresholds[name] <= 0:
            raise not_positive(f"thresholds.{name}")
    return np.array([thresholds[name] for name in model.indicators], dtype=float)
