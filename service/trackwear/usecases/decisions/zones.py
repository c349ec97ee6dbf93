"""The failure zone that the decision routes take in place of thresholds."""

from collections.abc import Iterable, Sequence
from math import inf
from typing import Literal, Self

from pydantic import Field, model_validator

from trackwear.core.policies import zones
from trackwear.usecases.errors import Refusal, refusing
from trackwear.usecases.fields import Body, Levels, Name, NonNegative, Number

_FIELDS = {"product": {"limit"}, "weighted_sum": {"weights", "limit"}, "corners": {"corners"}}


class Zone(Body):
    """The levels of two indicators at which a section has failed."""

    kind: Literal["product", "weighted_sum", "corners"] = Field(
        description="`product`: the two levels multiplied reach `limit`. `weighted_sum`: their sum with "
        "`weights` reaches `limit`. `corners`: both levels reach those of any one of the `corners`."
    )
    limit: Number | None = Field(
        None, description="Where the product or the weighted sum fails, in the unit of that product or sum."
    )
    weights: dict[Name, NonNegative] | None = Field(
        None,
        min_length=2,
        max_length=2,
        description="For `weighted_sum`: each indicator's weight, per unit of that indicator.",
    )
    corners: list[Levels] | None = Field(
        None,
        min_length=1,
        max_length=zones.MAX_CORNERS,
        description="For `corners`: levels by indicator name, in the indicators' units. A corner that names "
        "one indicator puts no condition on the other.",
    )

    @model_validator(mode="after")
    def _has_the_fields_of_its_kind(self) -> Self:
        given = {name for name in ("limit", "weights", "corners") if getattr(self, name) is not None}
        if given != _FIELDS[self.kind]:
            wanted = " and ".join(sorted(_FIELDS[self.kind]))
            raise ValueError(f"A zone of kind {self.kind} takes {wanted}, and nothing else")
        return self

    def to_core(self, indicators: Sequence[str]) -> zones.Zone:
        """The zone for a model whose indicators have these names, in this order."""
        if len(indicators) != 2:
            raise Refusal(
                "needs_two_indicators",
                f"A failure zone is defined for two indicators, but the model has {len(indicators)}.",
                "Give thresholds instead of a zone, or a model with two indicators.",
                field="zone",
            )
        first, second = indicators
        with refusing(indicators):
            if self.corners is not None:
                _check_names((name for corner in self.corners for name in corner), indicators, "zone.corners")
                return zones.CornerZone([[c.get(first, -inf), c.get(second, -inf)] for c in self.corners])
            assert self.limit is not None
            if self.weights is not None:
                _check_names(self.weights, indicators, "zone.weights")
                return zones.WeightedSumZone((self.weights[first], self.weights[second]), self.limit)
            return zones.ProductZone(self.limit)


def _check_names(names: Iterable[str], indicators: Sequence[str], field: str) -> None:
    for name in names:
        if name not in indicators:
            raise Refusal(
                "unknown_indicator",
                f"The zone names {name!r}, which is not an indicator of the model.",
                f"Use {indicators[0]!r} and {indicators[1]!r}.",
                field=field,
            )
