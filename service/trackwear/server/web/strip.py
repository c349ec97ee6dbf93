"""A track by kilometre. A section's height says its urgency as well as its colour does."""

from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

from trackwear.server.web import words
from trackwear.server.web.charts import Axis, Shape
from trackwear.store.schedule.urgency import URGENCIES, URGENCY_NAMES, Urgency
from trackwear.usecases.schedule.overview import Strip, StripColumn

# The style sheet draws its keys to the same heights.
_HEIGHTS: dict[Urgency, float] = {
    "exceeded": 100,
    "overdue": 78,
    "month": 56,
    "quarter": 34,
    "later": 12,
    "unanswered": 22,
}
# One pressing section among hundreds must still show.
_LEAST_HEIGHT = 5
_LEAST_WIDTH = 0.25


class Target(NamedTuple):
    left: float
    width: float
    title: str
    column: StripColumn


@dataclass(frozen=True)
class Drawing:
    track: str
    axis: Axis
    shapes: list[Shape]
    targets: list[Target]


def draw(strip: Strip) -> Drawing:
    """Where sections share a column, each adds its share of its own height, the most pressing on top."""
    axis = Axis.of_numbers(strip.low_km, strip.high_km, 12)
    paths: dict[Urgency, list[str]] = defaultdict(list)
    targets = []
    for column in strip.columns:
        left = axis.at(column.low_km)
        width = round(max(axis.at(column.high_km) - left, _LEAST_WIDTH), 2)
        left = min(left, 100 - width)
        total, top = sum(column.counts.values()), 100.0
        for urgency in reversed(URGENCIES):
            if count := column.counts[urgency]:
                height = max(_HEIGHTS[urgency] * count / total, _LEAST_HEIGHT)
                top = max(top - height, 0)
                paths[urgency].append(f"M{left:g},{top:.3g}h{width:g}v{height:.3g}h-{width:g}z")
        targets.append(Target(left, width, _title(column), column))
    shapes = [Shape(urgency, "".join(paths[urgency])) for urgency in reversed(URGENCIES) if urgency in paths]
    return Drawing(strip.track, axis, shapes, targets)


def _title(column: StripColumn) -> str:
    found = {URGENCY_NAMES[urgency].lower(): count for urgency, count in column.counts.items() if count}
    if column.section_id is not None:
        return f"{column.section_id}: {next(iter(found))}"
    counts = "; ".join(f"{name}: {count:,}" for name, count in found.items())
    return f"km {words.kilometre(column.low_km)} to {words.kilometre(column.high_km)}. {counts.capitalize()}"
