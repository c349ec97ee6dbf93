"""A plan's time–distance chart for one track: kilometres across, dates down.

Each section has a tick on the day that it is due, and a band from there to the run that tamps it. So a band that
reaches down to its tick is life thrown away, and one that hangs from it is time past due.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date
from itertools import groupby
from typing import NamedTuple

from trackwear.server.web import words
from trackwear.server.web.charts import Axis, Shape
from trackwear.usecases.tamping.answer import Plan, PlanRun, PlanShift
from trackwear.usecases.tamping.stored import Basis
from trackwear.usecases.times import day_number, day_of, today

# From the back to the front.
_KINDS = ("closed", "offered", "early", "late", "booked", "due-day", "run", "run locked")
# In percent of the width. One section among thousands must still show.
_LEAST_WIDTH = 0.3
# The share of the period that is added above it, for the sections that are already due.
_HEAD = 0.03
_LEAST_DAYS = 28
_MOST_TARGETS = 1500


class Window(NamedTuple):
    """The part of a plan that is in view. No `track` means all."""

    track: str | None
    low_km: float
    high_km: float

    def meets(self, track: str, start_km: float, end_km: float) -> bool:
        return self.track in (None, track) and start_km < self.high_km and end_km > self.low_km


class Target(NamedTuple):
    """Where a run can be pointed at."""

    left: float
    width: float
    down: float
    title: str


@dataclass
class TimeDistanceChart:
    track: str
    x: Axis
    y: Axis
    today: float | None
    targets: list[Target] = field(default_factory=list)
    # The strokes of each kind, without repeats.
    _paths: dict[str, dict[str, None]] = field(default_factory=lambda: defaultdict(dict))

    @property
    def shapes(self) -> list[Shape]:
        return [Shape(kind, "".join(self._paths[kind])) for kind in _KINDS if kind in self._paths]

    def across(self, start_km: float, end_km: float) -> tuple[float, float]:
        """The left edge and the width of the part that is in view."""
        left, right = (min(max(self.x.at(km), 0), 100) for km in (start_km, end_km))
        width = round(max(right - left, _LEAST_WIDTH), 2)
        return round(min(left, 100 - width), 2), width

    def stroke(self, kind: str, start_km: float, end_km: float, day: float) -> None:
        left, width = self.across(start_km, end_km)
        self._paths[kind][f"M{left:g},{self.y.at(day):g}h{width:g}"] = None

    def band(self, kind: str, start_km: float, end_km: float, first_day: float, last_day: float) -> None:
        (left, width), top, bottom = self.across(start_km, end_km), self.y.at(first_day), self.y.at(last_day)
        self._paths[kind][f"M{left:g},{top:g}h{width:g}V{bottom:g}h-{width:g}z"] = None


def draw(plan: Plan, basis: Basis, window: Window) -> TimeDistanceChart:
    """`window` names one track, and meets at least one of its sections."""
    sections = {s.section_id: s for s in basis.sections if window.meets(s.track, s.start_km, s.end_km)}
    along = list(sections.values())
    low_km, high_km = max(along[0].start_km, window.low_km), min(along[-1].end_km, window.high_km)
    first, last = day_number(plan.start_date), day_number(plan.end_date)
    span = max(last - first, _LEAST_DAYS)
    y = Axis.of_days(first - _HEAD * span, first + (1 + _HEAD / 3) * span, 13)
    now = day_number(today())
    chart = TimeDistanceChart(
        along[0].track, Axis.of_numbers(low_km, high_km, 12), y, y.at(now) if first < now <= last else None
    )

    def shown(day: date) -> float:
        """Days before the period share one line above it."""
        return day_number(day) if day >= plan.start_date else first - _HEAD * span * 2 / 3

    for begins, ends in _closed_spells(basis, first, last):
        chart.band("closed", chart.x.low, chart.x.high, begins, ends)
    for offer in basis.possessions:
        start_km = low_km if offer.start_km is None else offer.start_km
        end_km = high_km if offer.end_km is None else offer.end_km
        if plan.start_date <= offer.date <= plan.end_date and window.meets(offer.track, start_km, end_km):
            chart.stroke("offered", start_km, end_km, day_number(offer.date))
    for section in along:
        if section.due_day <= last:
            chart.stroke("due-day", section.start_km, section.end_km, shown(day_of(section.due_day)))
    for entry in plan.late:
        if entry.section_id in sections:
            until = day_number(entry.tamping_date or plan.end_date)
            chart.band("late", entry.start_km, entry.end_km, shown(entry.due_date), until)
            chart.stroke("due-day", entry.start_km, entry.end_km, shown(entry.due_date))
    for shift in (s for s in plan.shifts if window.meets(s.track, s.start_km, s.end_km)):
        day = day_number(shift.date)
        chart.stroke("booked", shift.start_km, shift.end_km, day)
        for run in (run for run in shift.runs if window.meets(shift.track, run.start_km, run.end_km)):
            chart.stroke("run locked" if shift.locked else "run", run.start_km, run.end_km, day)
            chart.targets.append(
                Target(*chart.across(run.start_km, run.end_km), y.at(day), _title(shift, run))
            )
            for tamped in run.sections:
                if (
                    own := sections.get(tamped.section_id)
                ) and shift.date <= tamped.due_date <= plan.end_date:
                    chart.band("early", own.start_km, own.end_km, day, day_number(tamped.due_date))
                    chart.stroke("due-day", own.start_km, own.end_km, day_number(tamped.due_date))
    if len(chart.targets) > _MOST_TARGETS:
        chart.targets.clear()
    return chart


def _closed_spells(basis: Basis, first: int, last: int) -> Iterator[tuple[int, int]]:
    for is_closed, days in groupby(range(first, last + 1), lambda d: day_of(d).month in basis.closed_months):
        if is_closed:
            spell = list(days)
            yield spell[0], spell[-1] + 1


def _title(shift: PlanShift, run: PlanRun) -> str:
    place = f"km {words.kilometre(run.start_km)} to {words.kilometre(run.end_km)}"
    return f"{shift.date}, {shift.machine}, {place}: {words.count(len(run.sections), 'section')}"
