"""How headings are compared: with the usual words, and with each other."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache

from trackwear.tables import words

SECTION_NAMES = words.SECTION
DATE_NAMES = (*words.INSPECTION_DATE, *words.DATE, *words.DAY_OR_TIME)

_UNIT_WORD = r"(?:\b(?:[kcmµμu]?m|in|inch|inches|ft|mi|s²|s2|deg|m?rad|milli[a-zè]+|kn|db|毫米)\b|[%‰°])"
# Round brackets may also tell measures apart, as in "IRI (left)", so they go only where they hold a unit.
_UNIT = re.compile(
    rf"\s*(?:\[[^\[\]]*\]|\((?:[^()]*{_UNIT_WORD}[^()]*|-)\)|\s(?:in|en|/)\s+[cm]?m)$", re.IGNORECASE
)
_ONLY_UNIT = re.compile(
    rf"(?:(?:in|en) |1/10+ ?|0[.,]0*1 ?)?(?:(?:{_UNIT_WORD}[CF]?|[ghst1-])(?:\^?[23²³])?[/·* ]?)+",
    re.IGNORECASE,
)
_ASIDE = re.compile(r"(?<=.)\([^()]*\)$")
_WORD = re.compile(r"[^\W\d_]+|\d+")
_FULL_WIDTH = {0xFEE0 + letter: letter for letter in range(0x21, 0x7F)}
_WIDE_BRACKETS = str.maketrans("（）【】", "()[]")


def without_unit(header: str) -> str:
    """`NL [mm]`, `NL (mm)` and `NL in mm` are all `NL`. So is `NL (left, mm)`."""
    header = _tidy(header)
    return _UNIT.sub("", header) or header


def full_name(header: str) -> str:
    """The heading with nothing but its unit gone: `NL (left, mm)` is `NL (left)`, and `Top (35 m)` stays."""
    name, qualifiers, _ = _split(header)
    return name + qualifiers


def unit_of(header: str) -> str | None:
    return _split(header)[2]


def is_unit(text: str) -> bool:
    return bool(_ONLY_UNIT.fullmatch(text.strip("[]() ")[:40]))


def distinct_names(headers: Sequence[str]) -> list[str]:
    """Each heading without its unit, or in full where that alone tells it from another."""
    spellings = {(without_unit(header).casefold(), measure_key(header)) for header in headers}
    counts = Counter(short for short, _ in spellings)
    return [full_name(h) if counts[without_unit(h).casefold()] > 1 else without_unit(h) for h in headers]


def measure_key(name: str) -> str:
    """What two spellings of one measure have in common: all but the letter case and the unit."""
    return full_name(name).translate(_FULL_WIDTH).casefold()


def is_named(header: str, name: str) -> bool:
    """Whether a user who writes `name` may mean this heading."""
    return measure_key(name) in (measure_key(header), without_unit(header).casefold())


@lru_cache(maxsize=4096)
def header_key(header: str) -> str:
    """What two spellings of one usual name have in common: its letters and digits, without accents."""
    return "".join(filter(str.isalnum, _plain(_ASIDE.sub("", without_unit(header)))))


def words_of(text: str) -> list[str]:
    """`StartKm_2` has `start`, `km` and `2`."""
    return _WORD.findall(_plain(re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text)))


class Vocabulary:
    """A list of `words`, for looking texts up in."""

    def __init__(self, *lists: Iterable[str]) -> None:
        self._entries = [entry for entries in lists for entry in entries]
        self._keys = {header_key(entry) or entry for entry in self._entries}

    @cached_property
    def _pattern(self) -> re.Pattern[str]:
        phrases = sorted(set(map(_phrase, self._entries)) - {""}, key=len, reverse=True)
        # Chinese has no spaces between its words.
        return re.compile("|".join(p if p[0] >= "一" else rf"\b{p}\b" for p in phrases))

    def __contains__(self, text: str) -> bool:
        """Whether the whole text is one of the words."""
        return (header_key(text[:300]) or text.strip()) in self._keys

    def found_in(self, text: str) -> list[str]:
        return self._pattern.findall(_phrase(text[:1000]))

    def rest_of(self, text: str) -> str:
        """The text's other words."""
        return " ".join(self._pattern.sub(" ", _phrase(text[:1000])).split())

    def opens(self, text: str) -> bool:
        return bool(self._pattern.match(_phrase(text[:1000])))


@lru_cache(maxsize=4096)
def _phrase(text: str) -> str:
    return " ".join(words_of(text))


def _tidy(header: str) -> str:
    return " ".join(unicodedata.normalize("NFC", header).translate(_WIDE_BRACKETS).split())


def _plain(text: str) -> str:
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", text).casefold().replace("ł", "l")
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def _split(header: str) -> tuple[str, str, str | None]:
    """The name, what its last brackets hold besides a unit, and the unit."""
    header, name = _tidy(header), without_unit(header)
    tail = header[len(name) :].strip()
    if not tail or tail[0] not in "[(":
        return name, "", tail.split()[-1] if tail else None
    parts = [part.strip() for part in re.split(r";|,(?!\d)", tail[1:-1]) if part.strip()]
    kept = [part for part in parts if not is_unit(part)]
    unit = next((part for part in parts if is_unit(part)), None)
    return name, f" {tail[0]}{', '.join(kept)}{tail[-1]}" if kept else "", unit
