"""A section's charts: each indicator's past and forecast, the risk, and the cost of a block policy."""

from bisect import bisect_right
from datetime import date
from itertools import groupby

from trackwear.server.web import words
from trackwear.server.web.charts import Axis, Chart
from trackwear.server.web.section_view import SectionView
from trackwear.server.web.suspects import anchor_of
from trackwear.usecases.decisions.block_policy import BestPeriod
from trackwear.usecases.times import day_number, to_days, today

_LEAST_DAYS = 90
_LEAST_RISK_DAYS = 45


def level_charts(view: SectionView) -> dict[str, Chart]:
    """By indicator, on one time axis."""
    days = [to_days(record.date) for record in view.readings]
    if not view.readings_left_out:
        days += [to_days(record.date) for record in view.interventions]
    days += _forecast_days(view)
    if not days:
        return {}
    first, last = min(days), max(days)
    margin = max((last - first) / 50, (_LEAST_DAYS - (last - first)) / 2)
    axis = Axis.of_days(first - margin, last + (0 if view.forecast else margin))
    charts = {name: _level_chart(view, name, axis) for name in view.indicators}
    return {name: chart for name, chart in charts.items() if chart}


def risk_chart(view: SectionView) -> Chart | None:
    if view.forecast is None or view.due["status"] != "ok":
        return None
    days, epsilon = _forecast_days(view), view.due["epsilon"]
    risks = [point.risk or 0.0 for point in view.forecast.points]
    top = min(1.0, max(2 * epsilon, min(1.1 * max(risks), 6 * epsilon), 1.2 * (view.risk_today or 0)))
    last = max(_leaving(list(zip(days, risks, strict=True)), top), min(days[0] + _LEAST_RISK_DAYS, days[-1]))
    description = f"The risk by date, against the accepted {words.promised(epsilon)}."
    chart = Chart(description, Axis.of_days(days[0], last), Axis.of_numbers(0, top, write=words.promised))
    chart.line("curve", zip(days, risks, strict=True))
    chart.level("threshold", epsilon, f"Accepted {words.promised(epsilon)}")
    _mark_due_and_today(chart, view)
    return chart


def cost_chart(policy: BestPeriod) -> Chart:
    points = [(point.period, point.cost_rate) for point in policy.curve]
    rates = [rate for _, rate in points]
    top = 1.1 * min(max(rates), 4 * max(min(rates), policy.cost_rate))
    chart = Chart(
        "The long-run cost per day, by the days between interventions.",
        Axis.of_numbers(0, _leaving(points, top), 8, words.level),
        Axis.of_numbers(0, top, write=words.level),
    )
    chart.line("curve", points)
    if policy.period is None:
        chart.level("threshold", policy.cost_rate, "No planned work")
    else:
        chart.upright("due", policy.period, label="Cheapest")
        chart.dot("best", policy.period, policy.cost_rate, f"{words.level(policy.cost_rate)} a day")
    return chart


def _leaving(points: list[tuple[float, float]], top: float) -> float:
    """The first x from which a curve stays above `top`, or else its last."""
    inside = max((at for at, (_, y) in enumerate(points) if y <= top), default=0)
    return points[min(inside + 1, len(points) - 1)][0]


def _forecast_days(view: SectionView) -> list[float]:
    if view.forecast is None or view.forecast.state_date is None:
        return []
    return [to_days(view.forecast.state_date) + point.time for point in view.forecast.points]


def _level_chart(view: SectionView, name: str, time_axis: Axis) -> Chart | None:
    readings = [(row.date, row.values[name]) for row in view.readings if name in row.values]
    fan = (
        [point.level[name] for point in view.forecast.points if name in point.level] if view.forecast else []
    )
    threshold = view.due["thresholds"].get(name)
    shown = [value for _, value in readings] + (fan[0] if fan else [])
    if not shown:
        return None
    # A threshold sets the scale, and the fan may leave the top. Without one, the whole fan is shown.
    shown += [quantiles[-1] for quantiles in fan] if threshold is None else [threshold]
    low, high = min(shown), max(shown)
    reach = high - low
    level_axis = Axis.of_numbers(max(low - 0.1 * reach, min(0, 2 * low)), high + 0.2 * reach, 6)
    description = f"{name}: {words.count(len(readings), 'reading')}{' and the forecast' if fan else ''}."
    chart = Chart(f"{description} The tables under History list the records.", time_axis, level_axis)
    if fan:
        days = _forecast_days(view)
        lowest, lower, middle, higher, highest = zip(*fan, strict=True)
        chart.band("fan-outer", days, lowest, highest)
        chart.band("fan-inner", days, lower, higher)
        chart.line("curve", zip(days, middle, strict=True))
    if threshold is not None:
        chart.level("threshold", threshold)
    breaks = _mark_work(chart, view)
    wild = {row.date: f"#{anchor_of(view, row)}" for row in view.suspects if row.indicator == name}
    sound = [(to_days(moment), value) for moment, value in readings if moment not in wild]
    for _, between_works in groupby(sound, lambda point: bisect_right(breaks, point[0])):
        chart.line("trace", between_works)
    for moment, value in readings:
        title = f"{moment.date()}: {words.exact(value)}{', suspected to be wild' if moment in wild else ''}"
        chart.dot(
            "wild" if moment in wild else "reading", to_days(moment), value, title, wild.get(moment, "")
        )
    _mark_due_and_today(chart, view)
    return chart


def _mark_work(chart: Chart, view: SectionView) -> list[float]:
    """Returns the days of the work that restores the level, recorded or suspected, in order."""
    marks = [
        ("work", to_days(row.date), f"{row.date.date()}: {row.kind or 'work'}", "")
        for row in view.interventions
        if row.date in view.restored_at
    ]
    visits = [to_days(row.date) for row in view.readings]
    for row in view.suspects:
        if row.kind == "repair":
            # It came some time between this inspection and the one before.
            after = to_days(row.date)
            before = max((day for day in visits if day < after - 1e-6), default=after)
            title = f"Suspected repair before {row.date.date()}"
            marks.append(("repair", (before + after) / 2, title, f"#{anchor_of(view, row)}"))
    for kind, day, title, link in marks:
        chart.upright(kind, day, title=title, link=link)
    return sorted(day for _, day, *_ in marks)


def _mark_due_and_today(chart: Chart, view: SectionView) -> None:
    """Their labels face away from each other, so that they never collide."""
    now, due = day_number(today()), view.due
    is_dated = due["status"] == "ok" and due["due_date"] is not None
    due_day = day_number(date.fromisoformat(due["due_date"] or "")) if is_dated else now
    chart.upright("today", now, label="Today", anchor="end" if now <= due_day else "start")
    if is_dated:
        at = max(due_day, chart.x.low)
        chart.upright("due", at, label="Due", anchor="start" if now <= due_day else "end")
