"""The columns of a section register, and the headings of its thresholds."""

import re
from collections.abc import Sequence
from dataclasses import replace

from trackwear.notices import Notice
from trackwear.tables import AmbiguousTableError, Column, place_columns, words
from trackwear.tables.errors import listed, quote
from trackwear.tables.layout.headings import GEOMETRY, is_circumstance, is_descriptive
from trackwear.tables.names import Vocabulary, full_name, measure_key, without_unit
from trackwear.usecases.errors import Choice
from trackwear.usecases.history.inspections import SECTION

COLUMNS = (
    replace(SECTION, in_blocks=False, in_titles=False),
    # Not "line": a register that merely names each section's line must not move it to other thresholds.
    Column("group", "text", words.GROUP, required=False),
    Column("external_id", "text", words.EXTERNAL_ID, required=False),
    *place_columns(),
    Column("epsilon", "text", words.EPSILON, required=False),
)

_LIMIT = f"(?:{'|'.join(sorted(words.THRESHOLD, key=len, reverse=True))})"
_THRESHOLD = re.compile(
    rf"{_LIMIT}[\s_.:-]+(?:(?:for|of|de|du|für) )?(.+)|(.+?)(?:[\s_.:-]+|(?=[限阈])){_LIMIT}", re.IGNORECASE
)
_LEVEL = re.compile(
    rf"(?:^|[\s_]+)(?:d')?(?:{'|'.join((*words.OTHER_LEVELS, *words.INTERVENTION_LEVEL))})(?:$|[\s_]+)",
    re.IGNORECASE,
)
_INTERVENTION, _TRAFFIC = Vocabulary(words.INTERVENTION_LEVEL), Vocabulary(words.TRAFFIC)
# The levels of EN 13848-5 need no word for a limit.
_STANDARD_LEVEL = re.compile(r"(.+?)[\s_]+(?:AL|IL|IAL)")
_IN_BRACKETS = re.compile(rf"({_LIMIT}) ?\((.+)\)|(.+?) ?\(({_LIMIT})\)", re.IGNORECASE)


def threshold_indicator(heading: str) -> str | None:
    """`NL` for `NL threshold`, `seuil NL (mm)` or `NL alert limit`. None for any other, `speed limit` included."""
    if (level := _STANDARD_LEVEL.fullmatch(full_name(heading))) and level[1] in GEOMETRY:
        return level[1]
    match = _THRESHOLD.fullmatch(_spaced(full_name(heading))) or _THRESHOLD.fullmatch(without_unit(heading))
    name = full_name(_LEVEL.sub(" ", match[1] or match[2])) if match else None
    if not name or is_descriptive(name) or name in _TRAFFIC:
        return None
    return None if " " in name and is_circumstance(name) else name


def _spaced(heading: str) -> str:
    """`Limit NL` for `Limit (NL)` and for `Limit (mm) NL`, which two header rows give. `NL Limit` for `NLLimit`."""
    heading = re.sub(r"(?i)^limits\b", "Limit", heading)
    if parts := _IN_BRACKETS.fullmatch(heading):
        return " ".join(filter(None, parts.groups()))
    return re.sub(r" ?[(\[]mm[)\]](?= )|(?<=\w)(?=(?:Limit|Threshold)$)", " ", heading)


def threshold_headings(headings: Sequence[str]) -> tuple[list[str], list[Notice]]:
    """One column for each indicator. Of its alert, intervention and safety limits, due dates go by the second."""
    by_indicator: dict[str, list[str]] = {}
    for heading in headings:
        if name := threshold_indicator(heading):
            by_indicator.setdefault(measure_key(name), []).append(heading)
    chosen, notices = [], []
    for own in by_indicator.values():
        levels = {heading: level[0] for heading in own if (level := _LEVEL.search(heading))}
        best = [heading for heading in own if heading not in levels]
        best = (
            best
            or [heading for heading in own if levels[heading].lower().replace("d'", "") in _INTERVENTION]
            or own
        )
        if len(best) > 1:
            raise AmbiguousTableError(
                f"These columns are thresholds for one indicator: {listed(best)}.",
                "List the columns to read in `thresholds`.",
                choices=[Choice("thresholds", [heading for own in by_indicator.values() for heading in own])],
            )
        chosen += best
        if levels:
            message = (
                f"An indicator has one threshold, and {quote(best[0])} was read as that. To choose, "
                "list the columns in `thresholds`."
            )
            notices.append(Notice("threshold_chosen", message))
    return chosen, notices
