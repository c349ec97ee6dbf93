"""Numbers, dates and urgencies as the page writes them."""

from datetime import date, datetime

from trackwear.usecases.times import today


def level(value: float) -> str:
    """An estimate: three significant digits, and every digit before the point."""
    return f"{value:,.0f}" if 100 <= abs(value) < 1e12 else f"{value + 0.0:.3g}"


def exact(value: float) -> str:
    """A number that the user gave."""
    return f"{value + 0.0:.12g}"


def kilometre(value: float) -> str:
    """To the metre, with at least one decimal."""
    return str(round(value, 3) + 0.0)


def percent(share: float) -> str:
    if 0.995 <= share < 1:
        return "over 99%"
    return "100%" if share == 1 else f"{100 * share:.2g}%"


def promised(share: float) -> str:
    """An accepted risk, as the user gave it."""
    return f"{100 * share:.6g}%"


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def day(moment: str | date) -> date:
    if isinstance(moment, str):
        return date.fromisoformat(moment[:10])
    return moment.date() if isinstance(moment, datetime) else moment


def from_today(moment: str | date) -> str:
    days = (day(moment) - today()).days
    if days == 0:
        return "today"
    return f"in {count(days, 'day')}" if days > 0 else f"{count(-days, 'day')} ago"
