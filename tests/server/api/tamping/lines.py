"""Requests for plans, on simulated lines."""

from datetime import date, timedelta

from tests.server.calls import LIMITS, PARIS_LYON, ok, put_section, upload

START = date(2027, 1, 4)
MACHINE = {"work_m_per_hour": 1200, "travel_km_per_hour": 20, "setup_minutes": 40, "run_minutes": 10}
COSTS = {"shift": 8000, "run": 300, "metre": 10, "late_day": 500}


def on(day):
    return str(START + timedelta(day))


def inline(due_days, nights=None, cycle_days=1000, **changes):
    """Sections S0, S1, ... of 200 m on one track, and a possession P0, P1, ... for each night."""
    sections = [
        {"section_id": f"S{i}", "track": "V1", "start_km": i / 5, "end_km": (i + 1) / 5, "due_date": on(due)}
        | {"cycle_days": cycle_days}
        for i, due in enumerate(due_days)
    ]
    request = {"start_date": on(0), "end_date": on(364), "sections": sections}
    if nights is not None:
        possessions = [
            {"possession_id": f"P{p}", "track": "V1", "date": on(night), "minutes": 240, "machine": "T"}
            for p, night in enumerate(nights)
        ]
        request |= {"possessions": possessions, "machines": {"T": dict(MACHINE)}, "costs": COSTS}
    return request | changes


def work(plan):
    return {shift["possession_id"]: [run["section_ids"] for run in shift["runs"]] for shift in plan["shifts"]}


def store_section(client, name, start_km, end_km, level, track="V1"):
    """With a known model, a tamping that left it at 0.2, and `level` on the day before the period."""
    ok(client.put("/groups/line", json={"thresholds": LIMITS}))
    levels = {-400: 0.7, -299: 0.2, -1: level}
    upload(
        client, name, [{"date": on(day), "values": {"NL": nl, "NT": nl / 2}} for day, nl in levels.items()]
    )
    ok(client.post("/interventions", content=f"section,date,kind\n{name},{on(-300)},tamping"))
    put_section(client, name, group="line", model=PARIS_LYON, track=track, start_km=start_km, end_km=end_km)
