"""How many sections of each urgency lie on each track, without counting the whole network for every page.

A process keeps the counts in blocks of consecutive sections, and counts again only the blocks in which something has
changed. It counts them all at the first page of a day, and after a section has been given another place.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from weakref import WeakKeyDictionary

import sqlalchemy as sa

from trackwear.store.connection.database import Database, current_tick
from trackwear.store.schedule import overview as stored
from trackwear.store.schedule.listing import Filters
from trackwear.store.schedule.overview import TrackCount
from trackwear.store.sections import last_placed_tick

# Past this many, one pass over the network costs little more.
_MOST_RECOUNTED_BLOCKS = 20


@dataclass(frozen=True)
class NetworkTallies:
    """The counts at each section's own ε, as they stood at `tick`. One track and urgency may have several."""

    tick: int
    today: int
    blocks: dict[int, list[TrackCount]]

    def within(self, group_key: int | None, track: str | None = None) -> Iterator[TrackCount]:
        for block in self.blocks.values():
            for count in block:
                if group_key in (None, count.group_key) and track in (None, count.track):
                    yield count


_newest: WeakKeyDictionary[Database, NetworkTallies] = WeakKeyDictionary()


def network_tallies(db: Database, connection: sa.Connection, filters: Filters) -> NetworkTallies:
    """Exact for the snapshot of `connection`. Of `filters`, only the day counts."""
    tick, known, everything = current_tick(connection), _newest.get(db), Filters(as_of=filters.as_of)
    changed: list[int] | None = None
    blocks: dict[int, list[TrackCount]] = {}
    if known and known.today == filters.today and last_placed_tick(connection) <= known.tick <= tick:
        changed = stored.changed_blocks(connection, known.tick, tick)
        if len(changed) > _MOST_RECOUNTED_BLOCKS:
            changed = None
        else:
            blocks = {number: block for number, block in known.blocks.items() if number not in changed}
    for wanted in [None] if changed is None else changed:
        for count in stored.tallies(connection, everything, block=wanted):
            blocks.setdefault(count.block, []).append(count)
    _newest[db] = tallies = NetworkTallies(tick, filters.today, blocks)
    return tallies
