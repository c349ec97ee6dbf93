"""What a fit took each kind of logged work to do, and why. The stored keys are for good."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Literal

from pydantic import Field

from trackwear.core.statespace import Effect, Histories, Population, effect_by_name, kind_key
from trackwear.core.statespace.observations.frame import from_scale
from trackwear.core.statespace.observations.kinds import WorkKind
from trackwear.store.fits import Json
from trackwear.usecases.fields import Answer
from trackwear.usecases.fitting.findings import listed
from trackwear.usecases.wear_settings import WorkEffect

# A log of free text has a kind for every row.
_MOST_LISTED = 50
_DOES = {
    Effect.NONE: "leaves the level as it is",
    Effect.RESTORES: "restores the level",
    Effect.RENEWS: "renews the track",
}
_BECAUSE = {
    "declared": "as declared",
    "readings": "as the readings around it show",
    "name": "going by its name",
    "none": "since nothing shows otherwise. If it does restore it, say so in `kinds`",
}


class KindOfWork(Answer):
    kind: str | None = Field(
        description="As it was logged. Null for work logged without one, which is tamping."
    )
    effect: WorkEffect = Field(description="What it was taken to do.")
    basis: Literal["declared", "readings", "name", "none"] = Field(description="What that rests on.")
    works: int = Field(description="How many such works the fit saw. A large group is sampled.")
    level_after: dict[str, float] | None = Field(
        description="The level that it usually leaves, in each indicator's unit, if that was learnt for it alone."
    )
    message: str = Field(description="The same in plain words.")


def kinds_of(
    histories: Histories,
    learnt: Mapping[str, WorkKind],
    names: Sequence[str],
    population: Population | None = None,
) -> list[Json]:
    """The most frequent first. A kind that sections declare differently has an entry for each effect."""
    kinds, effects = histories.intervention_kinds.tolist(), histories.intervention_effects.tolist()
    spellings = {kind_key(kind): kind for kind in reversed(kinds)}
    found = []
    for (key, declared), count in Counter(zip(map(kind_key, kinds), effects, strict=True)).most_common(
        _MOST_LISTED
    ):
        effect, basis = Effect(declared), "declared"
        if effect == Effect.UNDECLARED:
            effect, basis = learnt[key][:2] if key in learnt else (effect_by_name(key), "name")
        message = (
            f"'{spellings[key]}' {_DOES[effect]}, {_BECAUSE[basis]}."
            if key
            else "Work without a kind is tamping."
        )
        level = None
        if population and effect and (recovery := population.model.recoveries.get(key)):
            levels = from_scale(recovery.restored * population.frame.unit, population.scale)
            level = dict(zip(names, levels.tolist(), strict=True))
            message += f" It usually leaves {listed(level)}."
        fields = {
            "kind": spellings[key] or None,
            "effect": effect.name.lower(),
            "basis": basis,
            "works": count,
        }
        found.append(fields | {"level_after": level, "message": message})
    return found
