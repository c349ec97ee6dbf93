"""Takes back a run that was stored under the wrong track, date or band."""

from collections import defaultdict

import polars as pl

from trackwear.store.connection.database import Writer
from trackwear.store.readings import READINGS
from trackwear.store.recordings import defects
from trackwear.store.recordings.runs import delete_run, find_run
from trackwear.store.schema.history import VALUE_COLUMNS
from trackwear.store.sections import sections_by_key
from trackwear.store.uploads import UploadEntry
from trackwear.tables.names import measure_key
from trackwear.usecases.errors import NotFound
from trackwear.usecases.history.records import withdraw_values
from trackwear.usecases.recordings.following import settle_defects


def withdraw_run(tx: Writer, recording_id: int) -> int:
    """Its section values go to the history, and are counted. Defects stand as if it had never come."""
    run = find_run(tx.connection, recording_id)
    if run is None:
        message = f"There is no recording {recording_id}."
        raise NotFound("unknown_recording", message, "GET /recordings lists them.", field="recording_id")
    names = set(map(measure_key, run.indicators))
    by_slots = defaultdict(list)
    for section in sections_by_key(tx.connection, run.section_keys):
        named = zip(section.indicators or (), VALUE_COLUMNS, strict=False)
        by_slots[tuple(slot for name, slot in named if measure_key(name) in names)].append(section.key)
    entry, count = UploadEntry(tx, "withdrawal"), 0
    for slots, keys in by_slots.items():
        rows = READINGS.between(tx.connection, keys, run.time, run.time, list(READINGS.content))
        count += withdraw_values(entry, rows, slots, pl.lit(True))
    delete_run(tx, run.key)
    defects.delete_sightings(tx, run.key)
    settle_defects(tx, run.track, defects.list_defects(tx.connection, defects.DefectPlace(run.track)))
    return count
