from collections import Counter

import numpy as np
import pytest

from trackwear.store.schedule.due_dates import NO_DAY, OWN_EPSILON, DueDateRow, save_due_dates
from trackwear.store.schedule.listing import Filters
from trackwear.store.schedule.urgency import urgency_of
from trackwear.usecases.network.settings import put_section
from trackwear.usecases.schedule import overview
from trackwear.usecases.times import day_number, today

# A status and the days left, on both sides of every boundary.
CASES = {
    "X": ("exceeded", -5, "exceeded"),
    "O": ("ok", -1, "overdue"),
    "t": ("ok", 0, "month"),
    "m": ("ok", 30, "month"),
    "r": ("ok", 31, "quarter"),
    "q": ("ok", 90, "quarter"),
    ".": ("ok", 91, "later"),
    "~": ("ok", None, "later"),
    "?": ("unanswered", None, "unanswered"),
}


def lay(db, track, letters, *, group="line", reverse=False, placed=True):
    """A section of 200 m for each letter, with that letter's due date. A space is a gap."""
    rows = []
    with db.write() as tx:
        for at, letter in enumerate(letters):
            if letter != " ":
                ends = sorted([at / 5, (at + 1) / 5], reverse=reverse) if placed else [None, None]
                settings = {"group": group, "track": track, "start_km": ends[0], "end_km": ends[1]}
                section = put_section(tx, f"{track}#{at}", settings)
                status, days, _ = CASES[letter]
                day = NO_DAY if days is None else day_number(today()) + days
                rows.append(DueDateRow(section.key, section.group_key, section.changed_tick, status, day, {}))
        save_due_dates(tx, OWN_EPSILON, rows)


def ids(found):
    return [entry.section_id for entry in found.listing.entries]


def test_each_section_is_counted_and_listed_under_one_urgency(db):
    lay(db, "A", "".join(CASES))
    lay(db, "B", "XX", group="other")
    expected = Counter(urgency for _, _, urgency in CASES.values())
    for urgency, count in expected.items():
        found = overview.survey(db, Filters(group="line", urgency=urgency))
        assert found.counts == expected
        assert found.listing.total == count
        assert ids(found) == [f"A#{at}" for at, case in enumerate(CASES.values()) if case[2] == urgency]
    for status, days, urgency in CASES.values():
        assert urgency_of(status, NO_DAY if days is None else days) == urgency


def test_a_short_track_is_drawn_section_by_section_whichever_way_it_runs(db):
    lay(db, "A", "X.q ?", reverse=True)
    lay(db, "unplaced", "XX", placed=False)
    found = overview.survey(db, Filters(search="A#0"))
    (strip,) = found.strips
    assert (strip.track, strip.low_km, strip.high_km) == ("A", 0, 1)
    assert [(c.section_id, c.low_km, c.high_km, max(c.counts, key=c.counts.get)) for c in strip.columns] == [
        ("A#0", 0, 0.2, "exceeded"),
        ("A#1", 0.2, 0.4, "later"),
        ("A#2", 0.4, 0.6, "quarter"),
        ("A#4", 0.8, 1, "unanswered"),
    ]
    assert (ids(found), sum(found.counts.values())) == (["A#0"], 6)


def test_a_long_track_is_binned_and_a_bin_opens_on_its_own_sections(db, monkeypatch):
    monkeypatch.setattr(overview, "BINS", 7)
    letters = np.random.default_rng(1).choice(list(CASES), 40)
    lay(db, "A", letters)
    (strip,) = overview.survey(db, Filters()).strips
    assert len(strip.columns) <= 8
    assert sum(sum(column.counts.values()) for column in strip.columns) == 40
    for column in strip.columns:
        inside = letters[round(5 * column.low_km) : round(5 * column.high_km)]
        assert +Counter(column.counts) == Counter(CASES[letter][2] for letter in inside)
        assert (
            overview.survey(db, Filters(from_km=column.low_km, to_km=column.high_km)).counts == column.counts
        )


def test_stretches_end_at_a_gap_or_a_section_that_can_wait(db):
    lay(db, "A", "qmO.q.qqq rX?q")
    lay(db, None, ".mO", reverse=True)
    found = overview.survey(db, Filters()).stretches
    assert [(s.track, s.low_km, s.high_km, s.sections, s.first_day - day_number(today())) for s in found] == [
        ("A", 2, 2.4, 2, -5),
        ("A", 0, 0.6, 3, -1),
        ("", 0.2, 0.6, 2, -1),
        ("A", 1.2, 1.8, 3, 90),
    ]


def test_of_many_tracks_the_most_pressing_are_drawn(db, monkeypatch):
    monkeypatch.setattr(overview, "MOST_TRACKS", 2)
    for track, letters in {"A": "....", "B": "q", "C": "?.", "D": "XO"}.items():
        lay(db, track, letters)
    found = overview.survey(db, Filters())
    assert ([strip.track for strip in found.strips], found.placed_tracks) == (["B", "D"], 4)
    assert [strip.track for strip in overview.survey(db, Filters(track="A")).strips] == ["A"]


@pytest.mark.parametrize("search", [None, "a#"])
def test_pages_hold_every_section_once_in_order(db, monkeypatch, search):
    monkeypatch.setattr(overview, "PAGE_ROWS", 3)
    lay(db, "A", "qqXqq?O")
    pages = [ids(overview.survey(db, Filters(search=search), page)) for page in (1, 2, 3, 99)]
    assert pages == [["A#2", "A#6", "A#0"], ["A#1", "A#3", "A#4"], ["A#5"], ["A#5"]]
