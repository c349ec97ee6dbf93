"""How a fit is asked for."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, Self

import numpy as np

from trackwear.core.statespace import FitOptions
from trackwear.core.types import MAX_INDICATORS
from trackwear.usecases.errors import Refusal

Method = Literal["auto", "moments", "marginal", "em1", "em2"]


@dataclass(frozen=True, kw_only=True)
class Options:
    """The estimator and the choices that shape its model. `FitRequest` describes each."""

    method: Method = "auto"
    scale: Literal["auto", "linear", "log"] = "auto"
    exponent: float | Literal["estimate"] = 1.0
    reading_error: dict[str, float] | None = None
    indicators: list[str] | None = None

    def __post_init__(self) -> None:
        if self.reading_error and self.method != "auto":
            raise Refusal(
                "exact_readings_assumed",
                f"The method {self.method} takes readings as exact.",
                "Leave `reading_error` out, or use the method auto.",
                field="reading_error",
            )

    def to_json(self) -> dict[str, Any]:
        """As stored with a fit. The keys and their order are for good: a fit's `basis` digests them."""
        return {
            "method": self.method,
            "scale": self.scale,
            "exponent": self.exponent,
            "reading_error": self.reading_error,
            "indicators": self.indicators,
        }

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        """A job stores only the options that it changes, so any key may be absent."""
        return cls(
            method=stored.get("method", "auto"),
            scale=stored.get("scale", "auto"),
            exponent=stored.get("exponent", 1.0),
            reading_error=stored.get("reading_error"),
            indicators=stored.get("indicators"),
        )

    @property
    def fixed_exponent(self) -> float | None:
        return None if self.exponent == "estimate" else self.exponent

    def choose(self, present: Iterable[str]) -> list[str]:
        """The indicators to fit, out of those that the data has."""
        found = list(dict.fromkeys(present))
        if not found:
            raise Refusal("no_readings", "There are no readings to fit.", "Upload inspections first.")
        names = list(dict.fromkeys(self.indicators or found))
        for field, asked, known in (
            ("indicators", names, found),
            ("reading_error", self.reading_error, names),
        ):
            if unknown := [name for name in asked or () if name not in known]:
                raise Refusal(
                    "unknown_indicator",
                    f"There are no values of {unknown[0]} to fit.",
                    f"Choose among: {', '.join(known[:50])}.",
                    field=field,
                )
        if len(names) > MAX_INDICATORS:
            raise Refusal(
                "too_many_indicators",
                f"The data has {len(names)} indicators, and a model takes at most {MAX_INDICATORS}.",
                "Choose some with `indicators`.",
                field="indicators",
            )
        return names

    def for_core(self, names: Sequence[str]) -> FitOptions:
        errors = np.array([(self.reading_error or {}).get(name, np.nan) for name in names])
        return FitOptions(self.scale, self.fixed_exponent, errors)
