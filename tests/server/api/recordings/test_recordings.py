import numpy as np
import pytest
import sqlalchemy as sa

from tests.core.geometry.tracks import rough_track
from tests.server.api.recordings.runs import AT, OTHER_RAIL, TRACK, register, run_file, send, stored, truth
from tests.server.calls import codes, get, ok, put_section, refused, walk
from trackwear.store.schema import metadata

LATER = "2024-03-01"


def contents(db):
    tables = [table for table in metadata.sorted_tables if table.name != "clock"]
    with db.read() as connection:
        return {table.name: sorted(map(repr, connection.execute(sa.select(table)))) for table in tables}


def test_a_drifting_run_in_the_other_direction_gives_the_true_values(client):
    register(client)
    first = ok(send(client, run_file(NT=OTHER_RAIL)))
    assert (first["shift_m"], first["inspections"], first["indicators"]) == (0, 9, ["NL", "NT"])
    assert (first["rows"], first["stored"], first["alignment"]) == (len(AT), len(AT), [])
    assert stored(client, name="NT") == pytest.approx(truth(OTHER_RAIL), rel=0.005)

    worn, drift = TRACK.worn(3), np.linspace(-30, -20, len(AT))
    second = ok(send(client, run_file(worn, drift, AT[::-1]), date=LATER))
    assert stored(client, LATER) == pytest.approx(truth(worn), rel=0.02)
    (stretch,) = second["alignment"]
    assert [stretch["start_shift_m"], second["shift_m"], stretch["end_shift_m"]] == pytest.approx(
        [-20, -25, -30], abs=1
    )
    assert [run["shift_m"] for run in walk(client, "/recordings", limit=1)] == [0, second["shift_m"]]


def test_the_same_file_again_stores_nothing_though_the_reference_has_moved_on(client, db):
    register(client)
    ok(send(client, run_file()))
    tamped = run_file(TRACK.tamped(1200, 1900, 4).with_dips({800: 12}), 17.3)
    query = {"date": LATER, "defect_limits": "NL=6//"}
    first = ok(send(client, tamped, **query))
    (unmatched,) = [stretch for stretch in first["alignment"] if stretch["status"] == "unmatched"]
    assert [unmatched["start_km"], unmatched["end_km"]] == pytest.approx([131.2, 131.9], abs=0.15)
    assert "partly_unmatched" in codes(first)
    before = contents(db)
    again = ok(send(client, tamped, **query))
    assert (again["stored"], again["unchanged"], again["upload_id"]) == (0, len(AT), None)
    assert (again["alignment"], again["defects"]) == (first["alignment"], first["defects"])
    assert contents(db) == before
    after = ok(send(client, run_file(TRACK.tamped(1200, 1900, 4), -8), date="2024-04-01"))
    assert [stretch["status"] for stretch in after["alignment"]] == ["matched"]


def test_a_run_too_flat_to_align_is_known_again_too(api):
    register(api)
    flat = run_file(lambda at: 0 * at)
    assert ok(send(api, flat))["recordings"] == ok(send(api, flat))["recordings"] == walk(api, "/recordings")


def test_a_dry_run_and_a_conflict_leave_nothing(client, db):
    query = {"section_m": 200, "group": "line", "defect_limits": "NL=6//"}
    empty, content = contents(db), run_file(TRACK.with_dips({800: 12}))
    dry = ok(send(client, content, dry_run=True, **query))
    assert (
        dry["sections_created"],
        dry["defects"][0]["defect_id"],
        dry["recordings"][0]["recording_id"],
    ) == (
        11,
        None,
        None,
    )
    assert contents(db) == empty
    ok(send(client, content, **query))
    before, other = contents(db), run_file(TRACK.worn(5).with_dips({1500: 12}))
    assert "its time in `date`" in refused(send(client, other, **query), 409, "conflicting_values")["remedy"]
    assert contents(db) == before
    assert ok(send(client, other, replace=True, **query))["replaced"] == 11
    assert [round(defect["km"], 2) for defect in walk(client, "/defects", status="all")] == [131.5]


def test_a_retry_with_its_key_gets_the_first_answer(client):
    first, again = (send(client, run_file(), {"Idempotency-Key": "run 1"}, section_m=200) for _ in range(2))
    assert (ok(again), again.headers["Idempotent-Replayed"]) == (ok(first), "true")


def test_sections_are_made_only_where_the_register_has_none(client):
    problem = refused(send(client, run_file()), 422, "no_sections", "section_m")
    assert "130+400 to 132+600" in problem["detail"]
    put_section(client, "bridge", track="v 1", start_km=131.3, end_km=130.9)
    ok(send(client, run_file(), section_m=500, group="line"))
    found = [
        (s["id"], s["start_km"], s["end_km"], s["group"]) for s in walk(client, "/sections", track="v 1")
    ]
    assert found == [
        ("bridge", 131.3, 130.9, "line"),
        ("v 1 km 130+500", 130.5, 130.9, "line"),
        ("v 1 km 131+300", 131.3, 131.5, "line"),
        ("v 1 km 131+500", 131.5, 132.0, "line"),
        ("v 1 km 132+000", 132.0, 132.5, "line"),
    ]


def test_thinly_covered_sections_are_listed_and_get_no_value(client):
    register(client)
    at = AT[((AT < 1100) | (AT >= 1410)) & (AT < 2250)]
    report = ok(send(client, run_file(at=at, NT=lambda x: np.where((x > 700) & (x < 780), 0, OTHER_RAIL(x)))))
    thin = {s["section_id"]: (s["channels"], round(s["coverage"], 2)) for s in report["thin_sections"]}
    both = ["NL", "NT"]
    assert thin == {"S0": (["NT"], 0.6), "S2": (both, 0.5), "S3": (both, 0), "S8": (both, 0.25)}
    assert stored(client).keys() == {"S0", "S1", "S4", "S5", "S6", "S7"}
    assert stored(client, name="NT")["S0"] is None
    assert {"thin_sections", "channel_stuck"} <= codes(report)


def test_a_run_of_another_track_is_flagged_and_does_not_become_the_reference(client):
    register(client)
    ok(send(client, run_file()))
    stray = ok(send(client, run_file(rough_track(9)), date="2024-02-01"))
    assert (stray["shift_m"], "unmatched" in codes(stray)) == (None, True)
    assert ok(send(client, run_file(shift=12), date=LATER))["shift_m"] == pytest.approx(12, abs=0.3)


def test_a_wrong_band_is_warned_of_and_can_be_withdrawn(client):
    register(client)
    ok(send(client, run_file()))
    wrong = ok(send(client, run_file(shift=5), date=LATER, band=None, defect_limits="NL=4//"))
    assert {"looks_unfiltered", "band_differs"} <= codes(wrong)
    assert wrong["defects"]
    address = f"/recordings/{wrong['recordings'][0]['recording_id']}"
    assert ok(client.delete(address)) == {"withdrawn": 9}
    refused(client.delete(address), 404, "unknown_recording")
    assert (stored(client, LATER), walk(client, "/defects", status="all")) == ({}, [])
    assert len(walk(client, "/inspections", history=True)) == 18
    ok(send(client, run_file(shift=5), date=LATER))
    assert stored(client, LATER) == pytest.approx(truth(), rel=0.02)


def test_a_sections_largest_peak_gets_a_due_date(client):
    register(client, group="line")
    ok(client.put("/groups/line", json={"thresholds": {"NL": 5, "NL peak": 16}}))
    for month, depth in enumerate([7, 8.1, 8.9, 10, 11.2], 1):
        ok(send(client, run_file(TRACK.with_dips({1500: depth}), month), date=f"2024-0{month}-01"))
    peak = np.abs(TRACK.with_dips({1500: 11.2}).within()(np.arange(1400, 1600, 0.25))).max()
    assert stored(client, "2024-05-01", "NL peak")["S4"] == pytest.approx(peak, rel=0.01)
    ok(client.post("/fit", json={"group": "line"}))
    soonest = get(client, "/schedule")["items"][0]
    assert (soonest["section_id"], soonest["limiting_indicator"], soonest["status"]) == (
        "S4",
        "NL peak",
        "ok",
    )
