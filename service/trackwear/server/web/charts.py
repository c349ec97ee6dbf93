"""Charts as marks in percentages of their box, so that one drawing fits any width and its text keeps its size."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Literal, NamedTuple, Self

from trackwear.server.web import words
from trackwear.usecases.times import LAST_DAY, day_number, day_of

Anchor = Literal["start", "end"]

_MONTH_STEPS = (1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 2400, 6000, 12_000, 24_000)
_MOST_DATE_TICKS = 8
_SHORT_SPAN_DAYS = 85
# Far enough outside the box to be cut off, and near enough for a browser to draw.
_FARTHEST = 1000.0


class Tick(NamedTuple):
    at: float
    label: str


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    labels: dict[float, str]

    @classmethod
    def of_numbers(
        cls, low: float, high: float, ticks: int = 5, write: Callable[[float], str] = words.exact
    ) -> Self:
        """With about `ticks` round values between the ends."""
        if high - low <= 1e-9 * max(abs(low), abs(high), 1e-200):
            reach = abs(low) / 10 or 1.0
            low, high = low - reach, high + reach
        least = (high - low) / ticks
        power = 10.0 ** math.floor(math.log10(least))
        step = next(factor * power for factor in (1, 2, 5, 10, 20) if factor * power >= least * (1 - 1e-9))
        multiples = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
        return cls(low, high, {multiple * step: write(multiple * step) for multiple in multiples})

    @classmethod
    def of_days(cls, low: float, high: float, ticks: int = _MOST_DATE_TICKS) -> Self:
        """With ticks on the first of months, and over a short span on the 15th too."""
        first, last = (day_of(min(math.floor(end), LAST_DAY)) for end in (low, high))
        if high - low < _SHORT_SPAN_DAYS:
            days = map(day_of, range(math.ceil(low), day_number(last) + 1))
            return cls(low, high, {day_number(d): f"{d.day} {d:%b}" for d in days if d.day in (1, 15)})
        months = range(12 * first.year + first.month, 12 * last.year + last.month)
        step = next(step for step in _MONTH_STEPS if len(months) <= step * ticks)
        dates = [date(month // 12, month % 12 + 1, 1) for month in months if month % step == 0]
        return cls(
            low, high, {day_number(day): f"{day:%b %Y}" if step < 12 else f"{day:%Y}" for day in dates}
        )

    def at(self, value: float) -> float:
        return round(min(max(100 * (value - self.low) / (self.high - self.low), -_FARTHEST), _FARTHEST), 2)

    def holds(self, value: float) -> bool:
        return self.low <= value <= self.high

    @property
    def ticks(self) -> list[Tick]:
        return [Tick(self.at(value), label) for value, label in self.labels.items()]


class Shape(NamedTuple):
    kind: str
    path: str


class GuideLine(NamedTuple):
    kind: str
    at: float
    label: str = ""
    title: str = ""
    anchor: Anchor = "start"
    link: str = ""


class Dot(NamedTuple):
    kind: str
    x: float
    y: float
    title: str
    link: str = ""


@dataclass
class Chart:
    """Each mark's `kind` is a class of the style sheet. `description` stands in for the picture."""

    description: str
    x: Axis
    y: Axis
    shapes: list[Shape] = field(default_factory=list)
    levels: list[GuideLine] = field(default_factory=list)
    uprights: list[GuideLine] = field(default_factory=list)
    dots: list[Dot] = field(default_factory=list)

    def down(self, value: float) -> float:
        """SVG counts from the top."""
        return round(100 - self.y.at(value), 2)

    def line(self, kind: str, points: Iterable[tuple[float, float]]) -> None:
        if path := " ".join(f"{self.x.at(x):g},{self.down(y):g}" for x, y in points):
            self.shapes.append(Shape(kind, f"M{path}"))

    def band(self, kind: str, xs: Sequence[float], lows: Sequence[float], highs: Sequence[float]) -> None:
        self.line(kind, [*zip(xs, lows, strict=True), *zip(xs[::-1], highs[::-1], strict=True)])

    def level(self, kind: str, y: float, label: str = "") -> None:
        self.levels.append(GuideLine(kind, self.down(y), label))

    def upright(
        self,
        kind: str,
        x: float,
        *,
        label: str = "",
        title: str = "",
        anchor: Anchor = "start",
        link: str = "",
    ) -> None:
        if self.x.holds(x):
            self.uprights.append(GuideLine(kind, self.x.at(x), label, title, anchor, link))

    def dot(self, kind: str, x: float, y: float, title: str, link: str = "") -> None:
        if self.x.holds(x) and self.y.holds(y):
            self.dots.append(Dot(kind, self.x.at(x), self.down(y), title, link))
