"""How pressing a due date is, and where its section lies, as SQL on the schedule's tables."""

from typing import Literal, get_args

import sqlalchemy as sa

from trackwear.store.schema.network import sections
from trackwear.store.schema.schedule import dues

Urgency = Literal["exceeded", "overdue", "month", "quarter", "later", "unanswered"]

# The most pressing first. Each section has exactly one.
URGENCIES: tuple[Urgency, ...] = get_args(Urgency)
# Those that call for work within a quarter.
PRESSING = URGENCIES[: URGENCIES.index("later")]

MONTH_DAYS = 30
QUARTER_DAYS = 90

URGENCY_NAMES: dict[Urgency, str] = {
    "exceeded": "Exceeded",
    "overdue": "Overdue",
    "month": f"Next {MONTH_DAYS} days",
    "quarter": f"{MONTH_DAYS + 1} to {QUARTER_DAYS} days",
    "later": "Later",
    "unanswered": "No date",
}

# A section may run against the kilometres, or have only one end.
_start, _end = sections.c.start_km, sections.c.end_km
LOW_KM = sa.case((_end < _start, _end), else_=sa.func.coalesce(_start, _end))
HIGH_KM = sa.case((_end < _start, _start), else_=sa.func.coalesce(_end, _start))


def urgency_of(status: str, days_left: int) -> Urgency:
    if status != "ok":
        return "exceeded" if status == "exceeded" else "unanswered"
    if days_left < 0:
        return "overdue"
    if days_left <= MONTH_DAYS:
        return "month"
    return "quarter" if days_left <= QUARTER_DAYS else "later"


def has_urgency(urgency: Urgency, today: int) -> sa.ColumnElement[bool]:
    """Each is one range of the index on status and day."""
    if urgency in ("exceeded", "unanswered"):
        return dues.c.status == urgency
    day = dues.c.due_day
    spans = {
        "overdue": day < today,
        "month": day.between(today, today + MONTH_DAYS),
        "quarter": day.between(today + MONTH_DAYS + 1, today + QUARTER_DAYS),
        "later": day > today + QUARTER_DAYS,
    }
    return (dues.c.status == "ok") & spans[urgency]


def urgency_rank(today: int) -> sa.ColumnElement[int]:
    """The position in `URGENCIES`."""
    return sa.case(*((has_urgency(urgency, today), rank) for rank, urgency in enumerate(URGENCIES)))


def overlapping(from_km: float | None, to_km: float | None) -> list[sa.ColumnElement[bool]]:
    """Sections with a part in this stretch. One that only touches it is left out, unless it is a point."""
    found: list[sa.ColumnElement[bool]] = []
    if from_km is not None:
        found.append((from_km < HIGH_KM) | (from_km <= LOW_KM))
    if to_km is not None:
        found.append((to_km > LOW_KM) | (to_km >= HIGH_KM))
    return found
