"""Phrases that a plan's warnings and reasons share."""

from collections.abc import Sequence

from trackwear.core.tamping.explanation import Obstacle

_NAMED = 3

# `night` names the possession that came nearest to serving.
OBSTACLES: dict[Obstacle, str] = {
    "already_due": "It is past due when the period begins, and is tamped at the first chance.",
    "no_possession": "No possession covers it in time.",
    "left_out": "The machine of {night} has to leave this stretch out.",
    "closed": "The chance to tamp it, {night}, falls in a month without work.",
    "too_short": "Even this section alone would overrun {night}.",
    "machine_elsewhere": "The machine of {night} works elsewhere that night.",
    "locked": "The shift in {night} is locked.",
    "full": "The shift in {night} is full.",
    "budget": "It could be tamped in {night}, but the budget of shifts is spent.",
    "cheaper_late": "It could be tamped in {night}, but at these prices waiting costs less.",
}

FIGURES = {
    "work_m_per_hour": "{:,g} m an hour at work",
    "travel_km_per_hour": "{:,g} km an hour between runs",
    "setup_minutes": "{:,g} minutes to set up",
    "run_minutes": "{:,g} minutes to start a run",
    "shift": "{:,g} a shift",
    "run": "{:,g} a run",
    "metre": "{:,g} a metre",
    "late_day": "{:,g} for each day that a section is late",
}


def named(noun: str, names: Sequence[str]) -> str:
    """`section A`, or `5 sections (A, B, C and 2 more)`."""
    if len(names) == 1:
        return f"{noun} {names[0]}"
    rest = f" and {len(names) - _NAMED:,} more" if len(names) > _NAMED else ""
    return f"{len(names):,} {noun}s ({', '.join(names[:_NAMED])}{rest})"
