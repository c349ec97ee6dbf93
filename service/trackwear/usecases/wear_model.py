"""A wear model with named indicators, as users give it and as it is stored."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from trackwear.core.gamma.process import GammaProcess
from trackwear.core.types import Failure, FloatArray, Scale
from trackwear.notices import Notice
from trackwear.usecases.errors import Refusal, refusing

Levels = Mapping[str, float]


@dataclass(frozen=True)
class Model:
    """`indicators` maps each name to its `shape` and `rate`. At most one of `rho` and `common_shape` is set."""

    indicators: dict[str, dict[str, float]]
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
                {name: {"shape": a, "rate": b} for name, a, b in zip(names, shape, rate, strict=True)},
                rho,
                common,
                scale,
                float(exponent),
            )
            for shape, rate, rho, common in zip(shapes, rates, rhos, commons, strict=True)
        ]

    def to_json(self) -> dict[str, Any]:
        """`Model(**json)` reads it back."""
        values = {name: getattr(self, name) for name in self.__dataclass_fields__}
        return {name: value for name, value in values.items() if value is not None}

    @property
    def names(self) -> list[str]:
        return list(self.indicators)

    @property
    def dependence_known(self) -> bool:
        return len(self.indicators) == 1 or self.rho is not None or self.common_shape is not None

    @cached_property
    def process(self) -> GammaProcess:
        """With independent indicators where the dependence is unknown."""
        shape, rate = ([wear[part] for wear in self.indicators.values()] for part in ("shape", "rate"))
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

    def vector(self, levels: Levels | None, field: str) -> FloatArray:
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


def stack(models: Sequence[Model]) -> GammaProcess:
    """The processes of models that differ only in their numbers, as one array of sections."""
    shape, rate = (
        [[wear[part] for wear in model.indicators.values()] for model in models] for part in ("shape", "rate")
    )
    if models[0].rho is not None:
        return GammaProcess.from_rho(shape, rate, [model.rho or 0.0 for model in models])
    return GammaProcess(shape, rate, [model.common_shape or 0.0 for model in models])


def margins(state: FloatArray, thresholds: FloatArray, scale: Scale) -> FloatArray:
    """How much wear is left before each threshold, on the scale that the process runs on."""
    return np.asarray(np.log(thresholds / state) if scale == "log" else thresholds - state)


def calendar_time(worn: FloatArray, age: ArrayLike, exponent: float) -> FloatArray:
    """The time t after `age` at which (age + t)^exponent − age^exponent reaches `worn`."""
    if exponent == 1:
        return worn
    start = np.asarray(age, dtype=float)
    with np.errstate(all="ignore"):
        later = start * np.expm1(np.log1p(worn / start**exponent) / exponent)
        from_new = (start**exponent + worn) ** (1 / exponent) - start
    return np.asarray(np.where(np.isfinite(later), later, from_new))


def unknown_dependence(taken: str) -> Notice:
    return Notice("dependence_unknown", f"The model gives no correlation, so the safest was taken: {taken}.")


def not_positive(field: str) -> Refusal:
    return Refusal(
        "level_not_positive",
        f"This model wears on the log of the level, so {field} must be above zero.",
        "Give a positive level, or use a model with scale linear.",
        field=field,
    )
