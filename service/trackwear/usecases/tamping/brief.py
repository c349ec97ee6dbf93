"""A request with nothing left open, checked, and turned into the core's arrays."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from itertools import islice
from typing import Any, TypeVar

import numpy as np

from trackwear.core.tamping.problem import TOUCHING_KM, Possessions, Prices, Sections, Tamper, TampingProblem
from trackwear.notices import Notice
from trackwear.store.connection.database import Database
from trackwear.usecases.errors import Refusal, TooLarge
from trackwear.usecases.tamping import assumptions
from trackwear.usecases.tamping.answer import PlanAssumptions
from trackwear.usecases.tamping.assumptions import Offer
from trackwear.usecases.tamping.locks import brought_possessions, locked_shifts
from trackwear.usecases.tamping.request import Machine, PlanPrices, PlanRequest, Possession
from trackwear.usecases.tamping.sections import Line, inline_line, refuse_repeats, stored_line
from trackwear.usecases.tamping.words import named
from trackwear.usecases.times import day_number, day_of

# These keep a search within about a gigabyte. A pair is a section within a possession, or one with a machine.
_MOST_OFFERS, _MOST_PAIRS = 500_000, 150_000_000

Figures = TypeVar("Figures", Machine, PlanPrices)


@dataclass(frozen=True)
class Brief:
    """`line.sections` and `offers` name the problem's sections and possessions."""

    request: PlanRequest
    start_date: date
    end_date: date
    line: Line
    offers: Sequence[Offer]
    problem: TampingProblem
    assumed: PlanAssumptions
    warnings: Sequence[Notice]


def prepare_brief(db: Database, request: PlanRequest, today: date) -> Brief:
    """Raises a `Refusal` for anything wrong with the request, so that the search itself never has to."""
    start, end = assumptions.period_of(request, today)
    first_day, last_day = day_number(start), day_number(end)
    line = (
        inline_line(request.sections) if request.sections else stored_line(db, request.group, request.track)
    )
    ids = (possession.possession_id for possession in request.possessions or ())
    refuse_repeats("Possession", ids, "possessions[{}].possession_id")
    given = [*(request.possessions or ()), *brought_possessions(request)]

    work, nights = (
        assumptions.work_km(line, first_day, last_day),
        assumptions.working_nights(first_day, last_day),
    )
    names = list(request.machines or dict.fromkeys(p.machine for p in given if p.machine))
    if not request.machines and request.possessions is None:
        open_nights = sum(day_of(night).month not in request.closed_months for night in nights)
        fleet = assumptions.fleet_for(sum(work), open_nights)
        names += [name for name in fleet if name not in names][: max(len(fleet) - len(names), 0)]
    machines = request.machines or {name: Machine() for name in names or [assumptions.TAMPER_NAME]}

    ends = assumptions.extents(line.sections)
    offered = [_offer(p, index, ends, list(machines), request) for index, p in enumerate(given)]
    offers = [offer for offer in offered if first_day <= offer.day <= last_day and offer.track in ends]
    if request.possessions is None:
        taken = {p.possession_id for p in given}
        offers += islice(assumptions.open_offers(line, work, nights, list(machines), taken), _MOST_OFFERS + 1)
    # So that the order of the request's lists makes no difference.
    offers.sort(
        key=lambda offer: (offer.day, offer.track, offer.start_km, offer.machine, offer.possession_id)
    )
    _require_room(len(offers) <= _MOST_OFFERS and len(machines) * len(line.sections) <= _MOST_PAIRS)

    prices = request.costs or PlanPrices()
    problem = _problem(line, offers, machines, prices, request, first_day, last_day)
    low, high = problem.reach()
    _require_room(int((high - low).sum()) <= _MOST_PAIRS)
    problem = replace(problem, locked=locked_shifts(request, line, offers, problem))
    assumed_machines = {name: _assumed(machine, assumptions.TAMPER) for name, machine in machines.items()}
    lacks_minutes = request.possessions is None or any(p.minutes is None for p in given)
    assumed = PlanAssumptions(
        start_date=None if request.start_date else start,
        end_date=None if request.end_date else end,
        costs=_assumed(prices, assumptions.PRICES),
        machines={name: figures for name, figures in assumed_machines.items() if figures} or None,
        possession_minutes=assumptions.POSSESSION_MINUTES if lacks_minutes else None,
        possessions=None,
    )
    empty = [offers[p] for p in np.flatnonzero(high == low)]
    warnings = [*line.warnings, *_of_no_use(offered, empty, machines, ends, range(first_day, last_day + 1))]
    return Brief(request, start, end, line, offers, problem, assumed, warnings)


def _require_room(has_room: bool) -> None:
    if not has_room:
        raise TooLarge(
            "plan_too_large",
            "There are too many ways to pair sections with possessions.",
            "Plan one group or track at a time, over a shorter period, or with shorter possessions.",
        )


def _offer(
    possession: Possession,
    index: int,
    ends: Mapping[str, tuple[float, float]],
    machines: Sequence[str],
    request: PlanRequest,
) -> Offer:
    name, machine = possession.possession_id, possession.machine or machines[0]
    if machine not in machines or (possession.machine is None and len(machines) > 1):
        fault = (
            f"names the machine {machine}, which is not in `machines`"
            if possession.machine
            else "has no machine"
        )
        is_offered = index < len(request.possessions or ())
        raise Refusal(
            "unknown_machine",
            f"Possession {name} {fault}.",
            f"The plan has {named('machine', machines)}. Name one.",
            field=f"possessions[{index}].machine" if is_offered else "locked_shifts",
        )
    low, high = ends.get(possession.track, (0.0, 0.0))
    return Offer(
        name,
        possession.track,
        day_number(possession.date),
        low if possession.start_km is None else possession.start_km,
        high if possession.end_km is None else possession.end_km,
        assumptions.POSSESSION_MINUTES if possession.minutes is None else possession.minutes,
        machine,
    )


def _problem(
    line: Line,
    offers: Sequence[Offer],
    machines: Mapping[str, Machine],
    prices: PlanPrices,
    request: PlanRequest,
    first_day: int,
    last_day: int,
) -> TampingProblem:
    tracks = {track: number for number, track in enumerate(dict.fromkeys(s.track for s in line.sections))}
    machine_numbers = {name: number for number, name in enumerate(sorted(machines))}
    sections = Sections(
        track=np.array([tracks[section.track] for section in line.sections], dtype=np.int64),
        start_km=np.array([section.start_km for section in line.sections], dtype=float),
        end_km=np.array([section.end_km for section in line.sections], dtype=float),
        due_day=np.array([section.due_day - first_day for section in line.sections], dtype=float),
        cycle_days=np.array(line.cycle_days, dtype=float),
    )
    possessions = Possessions(
        track=np.array([tracks[offer.track] for offer in offers], dtype=np.int64),
        day=np.array([offer.day - first_day for offer in offers], dtype=np.int64),
        start_km=np.array([offer.start_km for offer in offers], dtype=float),
        end_km=np.array([offer.end_km for offer in offers], dtype=float),
        minutes=np.array([offer.minutes for offer in offers], dtype=float),
        machine=np.array([machine_numbers[offer.machine] for offer in offers], dtype=np.int64),
        usable=np.array(
            [day_of(offer.day).month not in request.closed_months for offer in offers], dtype=bool
        ),
    )
    tampers = [_tamper(name, machines[name], sections, tracks) for name in machine_numbers]
    whole_prices = Prices(**_completed(prices, assumptions.PRICES))
    return TampingProblem(
        sections, possessions, tampers, whole_prices, last_day - first_day, request.max_shifts
    )


def _tamper(name: str, machine: Machine, sections: Sections, tracks: Mapping[str, int]) -> Tamper:
    leaves_out = np.zeros(len(sections), dtype=bool)
    for stretch in machine.leaves_out:
        if (track := tracks.get(stretch.track)) is not None:
            first, stop = np.searchsorted(sections.track, [track, track + 1])
            low_km, high_km = sorted((stretch.start_km, stretch.end_km))
            low = np.searchsorted(sections.end_km[first:stop], low_km + TOUCHING_KM)
            high = np.searchsorted(sections.start_km[first:stop], high_km - TOUCHING_KM)
            leaves_out[first + low : first + high] = True
    tamper = Tamper(**_completed(machine, assumptions.TAMPER), leaves_out=leaves_out)
    if 1000 * tamper.travel_km_per_hour < tamper.work_m_per_hour:
        raise Refusal(
            "invalid_machine",
            f"Machine {name} would travel more slowly than it works.",
            "Check the units: it works in metres an hour, and travels in km an hour.",
            field=f"machines.{name}.travel_km_per_hour",
        )
    return tamper


def _completed(given: Figures, usual: Figures) -> dict[str, Any]:
    return usual.model_dump(exclude_unset=True) | given.model_dump(exclude_none=True, exclude={"leaves_out"})


def _assumed(given: Figures, usual: Figures) -> Figures | None:
    """Those of the usual figures that stand in for absent ones, if any do."""
    figures = {name: getattr(usual, name) for name, value in given if value is None}
    return type(usual)(**figures) if figures else None


def _of_no_use(
    offered: Sequence[Offer],
    empty: Sequence[Offer],
    machines: Mapping[str, Machine],
    tracks: Mapping[str, object],
    period: range,
) -> Iterable[Notice]:
    """A network's table may be given for a plan of one line, so these are no errors. But they may be typos."""
    findings = (
        ("dated outside the period", [offer for offer in offered if offer.day not in period]),
        ("on a track without sections", [o for o in offered if o.day in period and o.track not in tracks]),
        ("with no whole section inside", empty),
    )
    for what, found in findings:
        if found:
            ids = [offer.possession_id for offer in found]
            yield Notice("possessions_of_no_use", f"The plan can't use {named('possession', ids)}, {what}.")
    strange = sorted({stretch.track for m in machines.values() for stretch in m.leaves_out} - tracks.keys())
    if strange:
        message = f"`leaves_out` names {named('track', strange)}, where the plan has no section. Check the spelling."
        yield Notice("unknown_track", message)
