"""A refused file's choices as questions that a click answers, and the reader's parameters in plain words."""

import re
from collections.abc import Iterator, Mapping
from typing import Any, Literal, NamedTuple

from trackwear.usecases.errors import Choice, Refusal

Given = Mapping[str, Any]
"""The options so far, each a text or a list of texts."""

_MOST_BUTTONS = 6
_LABELS = {
    "kind": "What the file holds",
    "date_order": "Dates",
    "decimal": "Decimal mark",
    "position_unit": "Unit of the positions",
    "epsilon_unit": "Unit of the accepted risk",
    "encoding": "Text encoding",
    "sheet": "Sheet to read",
    "date": "Date of the run",
    "track": "Track",
    "group": "Group",
    "missing": "Codes for a missing value",
    "indicators": "Indicators to read",
    "channels": "Channels to read",
    "thresholds": "Columns of thresholds",
    "only_kinds": "Kinds of work to store",
    "status": "Statuses that count",
    "split_by": "Tell indicators apart by",
    "ignore_columns": "Passed over",
    "fill_down": "Empty cells",
    "skip_invalid": "Faulty rows",
    "replace": "Stored values that differ",
    "band": "Band filter",
    "section_m": "Make sections of",
    "peaks": "Also store the peaks of",
    "defect_limits": "Limits for isolated defects",
}
ROLES = {
    "section": "section",
    "start_km": "first kilometre",
    "end_km": "last kilometre",
    "kind": "kind of work",
    "external_id": "asset id",
    "epsilon": "accepted risk",
    "metres": "metres past the post",
    "time": "time of day",
}
_VALUES = {
    "kind": {
        "inspections": "Inspections",
        "recording": "Raw run",
        "interventions": "Tamping log",
        "sections": "Section register",
    },
    "date_order": {
        "dmy": "Day first (31/01/26)",
        "mdy": "Month first (01/31/26)",
        "ymd": "Year first (26/01/31)",
    },
    "decimal": {"point": "Point: 1.5", "comma": "Comma: 1,5"},
    "epsilon_unit": {"percent": "Percent: 5 is 5%", "probability": "Probability: 0.05 is 5%"},
    "position_unit": {"miles.yards": "miles and yards", "miles.chains": "miles and chains"},
    "encoding": {
        "utf-8": "UTF-8",
        "cp1252": "Western European",
        "cp1250": "Central European (Windows)",
        "iso8859-2": "Central European (ISO)",
        "cp1251": "Cyrillic",
        "cp932": "Japanese",
        "gb18030": "Chinese",
    },
    "band": {"none": "None: filtered already", "d1": "D1: 3 to 25 m", "d2": "D2: 25 to 70 m"},
    "section_m": {"50": "50 m", "100": "100 m", "200": "200 m", "201.168": "220 yards", "250": "250 m"},
    "fill_down": {"true": "Repeat the cell above"},
    "skip_invalid": {"true": "Leave them out"},
    "replace": {"true": "Replace them, and keep the old ones in the history"},
}
# An answer adds to these, and replaces any other.
_GROWING = ("ignore_columns", "split_by")
_ASKED_IF_NAMED = ("date", "track", "sheet", "section_m", "fill_down", "replace", "skip_invalid")
_PARAMETER = re.compile(r"`(\w+)(?:=\w+)?`")
_TRUE_READING = re.compile(r"say so as in `missing=([^`]*)`")
_SEVERAL = ("indicators", "channels", "thresholds", "only_kinds", "status")


class Question(NamedTuple):
    """One way to settle a refusal. `answers` maps values to their words, and `kept` goes with the answer unseen."""

    parameter: str
    label: str
    control: Literal["buttons", "boxes", "list", "date", "text"]
    answers: dict[str, str]
    kept: Given


class Answered(NamedTuple):
    """An option that is set, and all the options without it."""

    label: str
    answer: str
    without: Given


def label_of(parameter: str) -> str:
    role = parameter.removesuffix("_column")
    return _LABELS.get(parameter) or f"Column with the {role_name(role)}"


def role_name(role: str) -> str:
    return ROLES.get(role, role.replace("_", " "))


def answers_to(parameter: str) -> dict[str, str]:
    return _VALUES.get(parameter, {})


def without_parameters(message: str) -> str:
    """The reader's words, but for the sentences that speak of the API's parameters and routes."""
    message = _TRUE_READING.sub(r"enter \1 as a code under “Read it differently”", message)
    sentences = re.split(r"(?<=[.?])\s+(?=[A-Z`])", message)
    kept = [
        each for each in sentences[1:] if not _PARAMETER.search(each) and not re.search(r"[A-Z] /\w", each)
    ]
    return with_labels(" ".join([sentences[0], *kept]))


def with_labels(message: str) -> str:
    """Parameters under the names that the page's fields have."""
    return _PARAMETER.sub(
        _quoted_label, message.replace("the group's `kinds`", "the form with the group's thresholds")
    )


def _quoted_label(found: re.Match[str]) -> str:
    return f"“{label_of(found[1])}”" if found[1] in _LABELS or found[1].endswith("_column") else found[0]


def questions_for(refusal: Refusal, given: Given, *, may_skip_rows: bool) -> list[Question]:
    """Its choices, and any other parameter that its remedy names."""
    choices = {choice.parameter: choice for choice in refusal.choices}
    if "POST /inspections" in refusal.remedy:
        choices = {"kind": Choice("kind", ["inspections"])} | choices
    elif "no column of numbers" in refusal.message and given.get("kind") == "inspections":
        choices = {"kind": Choice("kind", ["interventions"])} | choices
    may_skip_rows &= not re.match(r"([\d,]+) of \1 rows", refusal.message)
    for name in _PARAMETER.findall(refusal.remedy):
        if name in _ASKED_IF_NAMED and name not in given and (name != "skip_invalid" or may_skip_rows):
            choices.setdefault(name, Choice(name))
    # A file without such a column more often lacks it than names it oddly.
    ordered = sorted(choices.values(), key=lambda choice: choice.parameter not in ("date", "track"))
    return [question for choice in ordered for question in _ask(choice, given)]


def _ask(choice: Choice, given: Given) -> Iterator[Question]:
    name, words = choice.parameter, answers_to(choice.parameter)
    answers = {value: words.get(value, value) for value in choice.values or words if value}
    kept = {other: value for other, value in given.items() if other != name or name in _GROWING}
    label = label_of(name)
    if name == "section_column" and answers and all("," in value for value in answers):
        label = "They are different sections, so name each by"
    elif name == "ignore_columns":
        label = "It makes no difference, so pass over"
    if answers:
        is_few = len(answers) <= _MOST_BUTTONS
        control: Any = "boxes" if name in _SEVERAL and len(answers) > 1 else "buttons" if is_few else "list"
        yield Question(name, label, control, answers, kept)
    if name == "date" or not answers:
        yield Question(name, label, "date" if name == "date" else "text", {}, kept)


def answered(given: Given, passed_over: tuple[str, ...]) -> list[Answered]:
    """What the user has settled, but for the options that the page shows elsewhere."""
    return [
        Answered(
            label_of(name),
            ", ".join(
                answers_to(name).get(each, each) for each in ([value] if isinstance(value, str) else value)
            ),
            {other: kept for other, kept in given.items() if other != name},
        )
        for name, value in given.items()
        if name not in passed_over
    ]
