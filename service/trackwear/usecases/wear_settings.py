"""Traffic and kinds of work: as users give them for a group or a section, and as the core takes them."""

from collections.abc import Mapping, Sequence
from datetime import date
from itertools import pairwise
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field

from trackwear.core.statespace import Effect, effect_by_name, kind_key
from trackwear.usecases.fields import Body, IsoDate, Name
from trackwear.usecases.times import day_number

# Between the kinds of several works at one time, which are stored as one intervention.
_AND = " + "
# The busiest heavy-haul lines carry under a tenth of this, so more is a figure in tonnes.
_MOST_MGT_PER_YEAR = 5000

WorkEffect = Literal["restores", "renews", "none"]


class TrafficRate(Body):
    from_date: IsoDate = Field(description="From when it holds. The first rate also holds before its date.")
    mgt_per_year: float = Field(
        strict=True, ge=0, le=_MOST_MGT_PER_YEAR, description="Million gross tonnes a year."
    )


def _in_order(rates: list[TrafficRate]) -> list[TrafficRate]:
    ordered = sorted(rates, key=lambda rate: rate.from_date)
    for before, after in pairwise(ordered):
        if before.from_date == after.from_date:
            raise ValueError(f"Two rates start on {after.from_date}; give one")
    return ordered


def _distinct(kinds: dict[str, WorkEffect]) -> dict[str, WorkEffect]:
    first: dict[str, str] = {}
    for kind, effect in kinds.items():
        if kinds[other := first.setdefault(kind_key(kind), kind)] != effect:
            raise ValueError(f"'{other}' and '{kind}' are one kind of work; give them one effect")
    return kinds


TrafficRates = Annotated[list[TrafficRate], Field(max_length=600), AfterValidator(_in_order)]
WorkKinds = Annotated[dict[Name, WorkEffect], Field(max_length=1000), AfterValidator(_distinct)]


def timetable(traffic: Sequence[Mapping[str, Any]] | None) -> list[tuple[float, float]]:
    """Stored traffic as pairs of a day since 1970 and a rate."""
    return [(day_number(date.fromisoformat(row["from_date"])), row["mgt_per_year"]) for row in traffic or ()]


def declared_effects(kinds: Mapping[str, str] | None) -> dict[str, Effect]:
    """Stored kinds by their `kind_key`."""
    return {kind_key(kind): Effect[effect.upper()] for kind, effect in (kinds or {}).items()}


def as_declared(kind: str, declared: Mapping[str, Effect]) -> tuple[str, Effect]:
    """The kind that an intervention counts as, and its declared effect.

    Of several works at one time, the one that does most stands for all. If none is known to do anything, the
    undeclared ones are a kind together, which a fit may learn.
    """
    parts = [kind] if kind_key(kind) in declared else kind.split(_AND)
    effects = {part: declared.get(kind_key(part), Effect.UNDECLARED) for part in parts}
    undeclared = [part for part in parts if effects[part] == Effect.UNDECLARED]
    likely = effects | {part: effect_by_name(kind_key(part)) for part in undeclared}
    strongest = max(parts, key=lambda part: (likely[part], effects[part]))
    if likely[strongest] == Effect.NONE and undeclared:
        return _AND.join(undeclared), Effect.UNDECLARED
    return strongest, effects[strongest]
