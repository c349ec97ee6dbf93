"""The usual headings of a section register, in English, French and German."""

import re

from trackwear.tables import Column, words
from trackwear.tables.names import header_key, without_unit
from trackwear.usecases.history.inspections import SECTION

# Not "line": a register that merely names each section's line must not move it to other thresholds.
_GROUP_NAMES = ("group", "group id", "group name", "groupe", "Gruppe")
_TRACK_NAMES = ("track", "track id", "track name", "voie", "code voie", "Gleis", "Gleis Nr", "Gleisnummer")
_START_NAMES = (
    *("start km", "km start", "from km", "km from", "start chainage", "chainage from", "pk début"),
    *("pk de début", "pk origine", "km début", "pkd", "km von", "von km", "km Anfang", "Anfang km"),
    *("start", "from", "début", "von", "Anfang"),
)
_END_NAMES = (
    *("end km", "km end", "to km", "km to", "end chainage", "chainage to", "pk fin", "pk de fin"),
    *("km fin", "pkf", "km bis", "bis km", "km Ende", "Ende km", "end", "to", "fin", "bis", "Ende"),
)
_EPSILON_NAMES = ("epsilon", "ε", "accepted risk", "risque accepté", "akzeptiertes Risiko")

COLUMNS = (
    SECTION,
    Column("group", "text", _GROUP_NAMES, required=False),
    Column("external_id", "text", words.EXTERNAL_ID, required=False),
    Column("track", "text", _TRACK_NAMES, required=False),
    Column("start_km", "text", _START_NAMES, required=False),
    Column("end_km", "text", _END_NAMES, required=False),
    Column("epsilon", "number", _EPSILON_NAMES, required=False),
)

_LIMIT = r"(?:thresholds?|limit|seuil|limite|grenzwert|schwellenwert|schwellwert|schwelle)"
_THRESHOLD = re.compile(
    rf"{_LIMIT}[\s_.:-]+(?:(?:for|of|de|du|für) )?(.+)|(.+?)[\s_.:-]+{_LIMIT}", re.IGNORECASE
)
_NO_INDICATORS = frozenset(map(header_key, words.DESCRIPTIVE))


def threshold_indicator(heading: str) -> str | None:
    """`NL` for `NL threshold` or `seuil NL (mm)`. None for any other heading, `speed limit` included."""
    match = _THRESHOLD.fullmatch(without_unit(heading))
    name = without_unit(match[1] or match[2]) if match else None
    return None if name is None or header_key(name) in _NO_INDICATORS else name
