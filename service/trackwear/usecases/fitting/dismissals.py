"""Dismissing a suspect takes it off the lists, for later fits too. It changes no data, and so no due date."""

from datetime import datetime

from trackwear.store import dismissals, fits
from trackwear.store.connection.database import Writer
from trackwear.store.dismissals import Dismissal
from trackwear.usecases.errors import NotFound
from trackwear.usecases.lookup import require_section
from trackwear.usecases.times import to_microseconds


def dismiss_suspect(tx: Writer, section_id: str, date: datetime, indicator: str | None) -> None:
    """A wild reading has an `indicator`, and a repair none."""
    dismissal = _named(tx, section_id, date, indicator)
    found = fits.list_suspects(tx.connection, section_key=dismissal.section_key)
    if (dismissal.time, indicator) not in [(each.row.time, each.row.indicator) for each in found]:
        raise NotFound("unknown_suspect", "Nothing is suspected there now.", "Open the section again.")
    dismissals.add_dismissal(tx, dismissal)


def restore_suspect(tx: Writer, section_id: str, date: datetime, indicator: str | None) -> None:
    dismissals.remove_dismissal(tx, _named(tx, section_id, date, indicator))


def _named(tx: Writer, section_id: str, date: datetime, indicator: str | None) -> Dismissal:
    return Dismissal(require_section(tx.connection, section_id).key, to_microseconds(date), indicator or "")
