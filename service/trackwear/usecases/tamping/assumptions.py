"""What is taken where a request is silent: the period, the prices, the machines and the nights on offer."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from datetime import date, timedelta
from itertools import count, cycle
from typing import NamedTuple

from trackwear.usecases.errors import Refusal
from trackwear.usecases.tamping.request import Machine, PlanPrices, PlanRequest
from trackwear.usecases.tamping.sections import DueSection, Line
from trackwear.usecases.times import day_of

# A late day is dear, so that a first plan is late only by days, and only to save a whole shift.
PRICES = PlanPrices(shift=10_000, run=400, metre=10, late_day=1000)
TAMPER = Machine(work_m_per_hour=1000, travel_km_per_hour=30, setup_minutes=30, run_minutes=10)
TAMPER_NAME = "tamper"
POSSESSION_MINUTES = 300.0

_PERIOD_DAYS, _LONGEST_PERIOD_DAYS = 364, 3653
_WORKING_WEEKDAYS = 5
_LONGEST_POSSESSION_KM = 30
# What a shift tamps when the work is scattered.
_KM_PER_SHIFT = 1.5
_MACHINES_PER_STRETCH = 2


class Offer(NamedTuple):
    """A possession with nothing left open. `is_assumed` if nobody offered it."""

    possession_id: str
    track: str
    day: int
    start_km: float
    end_km: float
    minutes: float
    machine: str
    is_assumed: bool = False


class _Stretch(NamedTuple):
    track: str
    start_km: float
    end_km: float
    work_km: float


def period_of(request: PlanRequest, today: date) -> tuple[date, date]:
    start = request.start_date or today
    end = request.end_date or start + timedelta(_PERIOD_DAYS)
    if not 0 <= (end - start).days <= _LONGEST_PERIOD_DAYS:
        message = f"The period runs from {start} to {end}."
        raise Refusal("invalid_period", message, "End it within ten years after its start.", field="end_date")
    return start, end


def work_km(line: Line, first_day: int, last_day: int) -> list[float]:
    """The kilometres of tamping that each section needs in the period."""
    return [
        (section.end_km - section.start_km)
        * max(math.ceil((last_day - max(section.due_day, first_day)) / cycle_days), 0)
        for section, cycle_days in zip(line.sections, line.cycle_days, strict=True)
    ]


def working_nights(first_day: int, last_day: int) -> list[int]:
    return [day for day in range(first_day, last_day + 1) if day_of(day).weekday() < _WORKING_WEEKDAYS]


def fleet_for(total_km: float, nights: int) -> list[str]:
    """The names of as many tampers as the work needs."""
    size = min(math.ceil(total_km / (_KM_PER_SHIFT * max(nights, 1))), 1000)
    return [TAMPER_NAME] if size <= 1 else [f"{TAMPER_NAME} {number + 1}" for number in range(size)]


def open_offers(
    line: Line, work: Sequence[float], nights: Sequence[int], machines: Sequence[str], taken: Collection[str]
) -> Iterator[Offer]:
    """Each stretch that has work, on each night, to some of the machines in turn. No id is one of `taken`."""
    layouts = [list(_stretches(line.sections, work, shifted)) for shifted in (False, True)]
    total = sum(work)
    for first_turn, (night, stretches) in enumerate(zip(nights, cycle(layouts))):
        ids = (name for number in count(1) if (name := f"{day_of(night)}/{number}") not in taken)
        turn = first_turn // len(layouts)
        for track, start_km, end_km, own_km in stretches:
            share = math.ceil(_MACHINES_PER_STRETCH * len(machines) * own_km / total)
            for _ in range(min(max(share, _MACHINES_PER_STRETCH), len(machines))):
                machine = machines[turn % len(machines)]
                yield Offer(next(ids), track, night, start_km, end_km, POSSESSION_MINUTES, machine, True)
                turn += 1


def extents(sections: Sequence[DueSection]) -> Mapping[str, tuple[float, float]]:
    """The lowest and highest kilometre of each track."""
    found: dict[str, tuple[float, float]] = {}
    for section in sections:
        found[section.track] = found.get(section.track, (section.start_km,))[0], section.end_km
    return found


def _stretches(sections: Sequence[DueSection], work: Sequence[float], shifted: bool) -> Iterator[_Stretch]:
    """Long tracks in equal parts. Every other night they are `shifted` by half, so that no cut always parts a run."""
    ends, parts = extents(sections), defaultdict(list)
    for section, km in zip(sections, work, strict=True):
        low, high = ends[section.track]
        pieces = math.ceil((high - low) / _LONGEST_POSSESSION_KM)
        place = (section.start_km - low) / (high - low) * pieces + (0.5 if shifted and pieces > 1 else 0)
        if km:
            parts[section.track, math.floor(place)].append((section, km))
    for (track, _), due in parts.items():
        yield _Stretch(track, due[0][0].start_km, due[-1][0].end_km, sum(km for _, km in due))
