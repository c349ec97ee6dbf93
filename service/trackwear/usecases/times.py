"""Between calendar time, the store's microseconds and the core's days. All count from 1970, in UTC."""

from datetime import UTC, date, datetime, timedelta

MICROSECONDS_PER_DAY = 86_400_000_000
DAYS_PER_YEAR = 365.25
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
LAST_DAY = (date.max - _EPOCH.date()).days


def to_microseconds(moment: datetime) -> int:
    """A time without a zone is taken as UTC."""
    aware = moment if moment.tzinfo else moment.replace(tzinfo=UTC)
    return (aware - _EPOCH) // timedelta(microseconds=1)


def from_microseconds(time: int) -> datetime:
    return _EPOCH + timedelta(microseconds=time)


def to_days(moment: datetime) -> float:
    return to_microseconds(moment) / MICROSECONDS_PER_DAY


def days_to_microseconds(days: float) -> int:
    """To the millisecond, which a count of days still resolves."""
    return round(days * (MICROSECONDS_PER_DAY // 1000)) * 1000


def from_days(days: float) -> datetime:
    return from_microseconds(days_to_microseconds(days))


def day_number(day: date) -> int:
    return (day - _EPOCH.date()).days


def day_of(number: int) -> date:
    return _EPOCH.date() + timedelta(days=number)


def today() -> date:
    return datetime.now(UTC).date()
