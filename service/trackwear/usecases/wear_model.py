"""A gamma wear model with named indicators. The core knows indicators only by position.

`WearModel` is what users send and read, checked field by field. `GammaModel` is what the use cases compute with and
store: it is unchecked, since a fit makes one for every section.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any, NamedTuple, Self

import numpy as np
from pydantic import Field, model_validator

from trackwear.core.gamma.process import GammaProcess
from trackwear.core.types import MAX_INDICATORS, Failure, FloatArray, Scale
from trackwear.notices import Notice
from trackwear.usecases.errors import Refusal, refusing
from trackwear.usecases.fields import Body, Name, NonNegative, Number, Positive

ByIndicator = Mapping[str, float]
Exponent = Annotated[float, Field(strict=True, ge=0.1, le=10)]
FitId = Annotated[int | None, Field(description="The fit behind this answer. Null with an inline model.")]


class ShapeRate(NamedTuple):
    shape: float
    rate: float


@dataclass(frozen=True)
class GammaModel:
    """The parameters of `WearModel`. At most one of `rho` and `common_shape` is set."""

    indicators: dict[str, ShapeRate]
    rho: float | None = None
    common_shape: float | None = None
    scale: Scale = "linear"
    exponent: float = 1.0

    @classmethod
    def of_sections(
        cls,
        names: Sequence[str],
        process: GammaProcess,
        scale: Scale,
        exponent: float,
        dependence_known: bool = True,
    ) -> list[Self]:
        """One model for each section of `process`."""
        k = len(names)
        shapes, rates = process.shape.reshape(-1, k).tolist(), process.rate.reshape(-1, k).tolist()
        nothing = [None] * len(shapes)
        rhos = process.rho.ravel().tolist() if dependence_known and k == 2 else nothing
        commons = process.common_shape.ravel().tolist() if dependence_known and k > 2 else nothing
        return [
            cls(
                {name: ShapeRate(a, b) for name, a, b in zip(names, shape, rate, strict=True)},
                rho,
                common,
                scale,
                float(exponent),
            )
            for shape, rate, rho, common in zip(shapes, rates, rhos, commons, strict=True)
        ]

    def to_json(self) -> dict[str, Any]:
        """As stored with a fit. The keys and their order are for good: a fingerprint digests them."""
        stored = {
            "indicators": {name: {"shape": a, "rate": b} for name, (a, b) in self.indicators.items()},
            "rho": self.rho,
            "common_shape": self.common_shape,
            "scale": self.scale,
            "exponent": self.exponent,
        }
        return {key: value for key, value in stored.items() if value is not None}

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        return cls(
            {name: ShapeRate(wear["shape"], wear["rate"]) for name, wear in stored["indicators"].items()},
            rho=stored.get("rho"),
            common_shape=stored.get("common_shape"),
            scale=stored["scale"],
            exponent=stored["exponent"],
        )

    @property
    def names(self) -> list[str]:
        return list(self.indicators)

    @property
    def dependence_known(self) -> bool:
        return len(self.indicators) == 1 or self.rho is not None or self.common_shape is not None

    @cached_property
    def process(self) -> GammaProcess:
        """With independent indicators where the dependence is unknown."""
        shape, rate = zip(*self.indicators.values(), strict=True)
        if self.rho is not None:
            with refusing(self.names, field="model.rho"):
                return GammaProcess.from_rho(shape, rate, self.rho)
        with refusing(self.names, field="model.common_shape"):
            return GammaProcess(shape, rate, self.common_shape or 0.0)

    def only(self, names: Sequence[str]) -> Self:
        """The same wear, for some of the indicators."""
        columns, whole = [self.names.index(name) for name in names], self.process
        process = GammaProcess(whole.shape[columns], whole.rate[columns], whole.common_shape)
        return self.of_sections(names, process, self.scale, self.exponent, self.dependence_known)[0]

    def safest_process(self, failure: Failure = "any") -> tuple[GammaProcess, list[Notice]]:
        """The process, with the safest dependence where it is unknown, and a warning that says so."""
        if self.dependence_known:
            return self.process, []
        if failure == "any":
            return self.process, [unknown_dependence("independence")]
        most = self.process.with_common_shape(self.process.max_common_shape)
        return most, [unknown_dependence("the largest correlation")]

    def vector(self, levels: ByIndicator | None, field: str) -> FloatArray:
        """(k,) in the model's order, NaN where an indicator is left out."""
        for name, level in (levels or {}).items():
            if name not in self.indicators:
                raise Refusal(
                    "unknown_indicator",
                    f"The model has no indicator {name}.",
                    f"Use the model's indicators: {', '.join(self.names)}.",
                    field=f"{field}.{name}",
                )
            if self.scale == "log" and level <= 0:
                raise not_positive(f"{field}.{name}")
        return np.array([(levels or {}).get(name, np.nan) for name in self.indicators])

    def named(self, vector: FloatArray) -> dict[str, float]:
        return dict(zip(self.indicators, vector.tolist(), strict=True))


def _absent(value: object) -> bool:
    return value is None


class IndicatorWear(Body):
    """Over a time t, an indicator grows by a gamma variable of shape `shape`·t and rate `rate`."""

    shape: Positive = Field(description="The shape, per unit of time (per day for a section).")
    rate: Positive = Field(description="The rate, per unit of the indicator. Mean wear is shape / rate.")


class WearModel(Body):
    """Dependent gamma wear. With neither `rho` nor `common_shape`, the safest dependence is taken."""

    indicators: dict[Name, IndicatorWear] = Field(
        min_length=1, max_length=MAX_INDICATORS, description="The wear of each indicator, by name."
    )
    rho: Number | None = Field(
        default=None,
        exclude_if=_absent,
        description="The correlation of two indicators: 0 to min(a₁, a₂) / √(a₁a₂), for shapes a. No unit.",
    )
    common_shape: NonNegative | None = Field(
        default=None,
        exclude_if=_absent,
        description="The shape of the wear that all indicators share, per unit of time: 0 to the least shape.",
    )
    scale: Scale = Field(default="linear", description="Whether the level wears, or its logarithm.")
    exponent: Exponent = Field(
        default=1.0,
        description="The shape by age t is shape·t^exponent, from the last intervention. No unit.",
    )

    @model_validator(mode="after")
    def _one_dependence(self) -> Self:
        if self.rho is not None and self.common_shape is not None:
            raise ValueError("Give `rho` or `common_shape`, not both")
        return self

    def to_model(self) -> GammaModel:
        return GammaModel.from_json(self.model_dump())


def stack(models: Sequence[GammaModel]) -> GammaProcess:
    """The processes of models that differ only in their numbers, as one array of sections."""
    shape = [[wear.shape for wear in model.indicators.values()] for model in models]
    rate = [[wear.rate for wear in model.indicators.values()] for model in models]
    if models[0].rho is not None:
        return GammaProcess.from_rho(shape, rate, [model.rho or 0.0 for model in models])
    return GammaProcess(shape, rate, [model.common_shape or 0.0 for model in models])


def margins(state: FloatArray, thresholds: FloatArray, scale: Scale) -> FloatArray:
    """How much wear is left before each threshold, on the scale that the process runs on."""
    return np.asarray(np.log(thresholds / state) if scale == "log" else thresholds - state)


def unknown_dependence(taken: str) -> Notice:
    return Notice("dependence_unknown", f"The model gives no correlation, so the safest was taken: {taken}.")


def not_positive(field: str) -> Refusal:
    return Refusal(
        "level_not_positive",
        f"This model wears on the log of the level, so {field} must be above zero.",
        "Give a positive level, or use a model with scale linear.",
        field=field,
    )
