"""The forms in which a run is written, and what happens to one that is sent as inspections."""

import gzip
import io

import numpy as np
import polars as pl
import pytest

from tests.server.api.recordings.runs import (
    ORIGIN,
    OTHER_RAIL,
    TRACK,
    register,
    run_file,
    send,
    stored,
    truth,
)
from tests.server.calls import codes, ok, put_section, refused, walk
from tests.support import shared_file

AT = np.arange(650, 1350, 0.25)
PLACE, NL = ORIGIN + AT, TRACK(AT).round(3)
POSTS, METRES = np.divmod(PLACE, 1000)
PLUS = [f"{post:.0f}+{metres:07.2f}" for post, metres in zip(POSTS, METRES, strict=True)]
TRUE = {name: value for name, value in truth().items() if name in ("S1", "S2")}


def table(columns, **dialect):
    return pl.DataFrame(columns).write_csv(**dialect)


def covered(client, date="2024-01-15", name="NL"):
    return {section: value for section, value in stored(client, date, name).items() if section in TRUE}


@pytest.mark.parametrize(
    "content",
    [
        table({"Location [km+m]": PLUS, "NL [mm]": NL}),
        table({"PK": [p.replace(".", ",") for p in PLUS], "NL": NL}, separator=";", decimal_comma=True),
        table({"km": POSTS.astype(int), "m": METRES, "NL": NL}),
        table({"km": (PLACE // 100 / 10), "Meter": PLACE % 100, "NL": NL}),
        table({"km": POSTS.astype(int), "Position [m]": PLACE, "NL": NL}),
        table({"Distance (m)": AT - 650, "km": PLACE / 1000, "NL": NL}),
        table({"km": (PLACE / 1000).round(3), "NL": NL}),
        table({"post": POSTS.astype(int), "metres": METRES, "NL": NL}),
        table({"mileage_km": PLACE / 1000, "NL": NL}),
        table({"chainage": PLACE, "NL": NL}),
        table({"distance_m": PLACE, "NL": NL}),
        table({"Distance along the track [m]": PLACE, "NL": NL}),
        table({"km": PLUS, "NL": NL}).replace("\n", "\n[km],[mm]\n", 1),
        table({"position": PLUS[::-1], "NL": NL[::-1]}),
        gzip.compress(table({"km": PLACE / 1000, "NL": NL}).encode()),
    ],
    ids=lambda content: str(content[:16]),
)
def test_every_form_of_position_gives_the_same_values(api, content):
    register(api)
    assert ok(send(api, content))["indicators"] == ["NL"]
    assert covered(api) == pytest.approx(TRUE, rel=0.005)


def test_a_kilometre_may_be_longer_than_a_thousand_metres(api):
    put_section(api, "long", track="V1", start_km=130.8, end_km=131)
    put_section(api, "next", track="V1", start_km=131, end_km=131.2)
    places = [f"130+{at:07.2f}" if at < 1060 else f"131+{at - 1060:07.2f}" for at in AT]
    report = ok(
        send(api, table({"km": places, "NL": TRACK.with_dips({1040: 14})(AT)}), defect_limits="NL=8//")
    )
    true = TRACK.with_dips({1040: 14}).within().deviations(np.array([[800, 1060], [1060, 1260]]))
    assert stored(api) == pytest.approx({"long": true[0], "next": true[1]}, rel=0.005)
    assert [(d["position"], d["section_ids"]) for d in report["defects"]] == [("130+1040", ["long"])]


def test_the_date_and_the_track_may_stand_in_a_title_or_the_files_name(api):
    register(api)
    body = table({"km": PLUS, "NL": NL})
    ok(send(api, f'Track,v 1\n"Running Date","24/10/2022 1:35:38 PM"\n{body}', track=None, date=None))
    ok(api.post("/recordings?track=V1&band=d1", files={"file": ("run_2023-02-13.csv", body)}))
    runs = [(run["track"], run["date"]) for run in walk(api, "/recordings")]
    assert runs == [("V1", "2022-10-24T13:35:38Z"), ("V1", "2023-02-13T00:00:00Z")]
    assert "`date`" in refused(send(api, body, date=None), 422, "invalid_table")["remedy"]


def test_a_run_without_a_track_is_on_the_only_one(api):
    register(api)
    body = table({"km": PLUS, "NL": NL})
    assert "track_assumed" in codes(ok(send(api, body, track=None)))
    put_section(api, "other", track="V2", start_km=130.8, end_km=131)
    assert refused(send(api, body, track=None), 422, "ambiguous_table", "track")["choices"] == [
        {"parameter": "track", "values": ["V1", "V2"]}
    ]


def test_a_file_is_cut_into_runs_by_track_and_by_pauses(api):
    start = np.datetime64("2024-01-15T23:59:30") + (np.arange(len(AT)) // 40)
    parts = [("V1", start, NL), ("V2", start + 600, OTHER_RAIL(AT)), ("V1", start + 86_400, NL * 2)]
    frames = [
        pl.DataFrame({"track": track, "timestamp": times.astype(str), "km": PLUS, "NL": values})
        for track, times, values in parts
    ]
    content = pl.concat([*frames, frames[0].head(3).with_columns(track=pl.lit("X"))]).write_csv()
    query = {"section_m": 200, "date": None, "dry_run": True}
    report = ok(send(api, content, track=None, **query))
    assert [(run["track"], run["date"][8:19]) for run in report["recordings"]] == [
        ("V1", "15T23:59:30"),
        ("V2", "16T00:09:30"),
        ("V1", "16T23:59:30"),
    ]
    assert (report["empty"], "run_left_out" in codes(report)) == (3, True)
    assert [run["track"] for run in ok(send(api, content, track="2", **query))["recordings"]] == ["V2"]
    refused(send(api, content, track="V3", **query), 422, "invalid_table", "track")


def test_only_columns_with_waves_are_channels_and_codes_are_no_readings(api):
    register(api)
    gauge = np.where((AT > 900) & (AT < 903), 0, 1435 + OTHER_RAIL(AT))
    others = {
        "Seq": np.arange(len(AT)),
        "v [km/h]": 80 + NL,
        "Curvature": NL,
        "ok": AT % 2 // 1,
        "twist": np.nan,
    }
    content = table({"km": PLUS, **others, "NL": np.where(AT % 50 < 1, -999, NL), "gauge": gauge})
    report = ok(send(api, content, defect_limits=["NL=8//", "gauge=8//", "twist=8//"]))
    assert (report["indicators"], report["ignored_columns"]) == (["NL", "gauge"], list(others)[:4])
    assert (report["defects"], codes(report) >= {"empty_channels", "missing_value_code"}) == ([], True)
    assert covered(api) == pytest.approx(TRUE, rel=0.02)
    assert ok(send(api, content, channels="curvature", dry_run=True))["indicators"] == ["Curvature"]
    many = table({"km": PLUS} | {f"c{number}": NL for number in range(9)})
    refused(send(api, many), 422, "ambiguous_table", "channels")


def test_a_bad_row_is_named_or_skipped(api):
    register(api)
    content = table({"km": [*PLUS[:700], "130+8?5", *PLUS[701:]], "NL": NL})
    assert refused(send(api, content), 422, "invalid_table")["errors"][0]["row"] == 702
    assert ok(send(api, content, skip_invalid=True))["rejected"] == 1
    assert covered(api) == pytest.approx(TRUE, rel=0.005)


def test_a_row_of_units_is_passed_over(api):
    report = ok(send(api, table({"Position": ["km", *PLUS], "NL": ["mm", *map(str, NL)]}), section_m=200))
    assert (report["rows"], report["indicators"]) == (len(NL), ["NL"])


@pytest.mark.parametrize(
    ("columns", "code"),
    [
        ({"km": 130 + np.arange(50) / 5, "NL": NL[:50]}, "not_a_recording"),
        ({"km": PLUS[:5], "NL": NL[:5]}, "not_a_recording"),
        ({"km": PLUS, "speed": NL}, "invalid_table"),
        ({"km": POSTS, "Distance [m]": AT, "NL": NL}, "ambiguous_table"),
    ],
)
def test_what_is_no_run_is_refused(api, columns, code):
    refused(send(api, table(columns), section_m=200), 422, code)


@pytest.mark.parametrize("cell", [np.nan, None])
def test_empty_channels_are_said_to_be_empty(api, cell):
    report = ok(send(api, table({"km": PLUS, "speed": 80, "NL": cell, "NT": cell}), defect_limits="NL=8//"))
    assert (report["rows"], report["empty"], report["stored"], report["recordings"]) == (
        len(AT),
        len(AT),
        0,
        [],
    )
    (message,) = [w["message"] for w in report["warnings"] if w["code"] == "empty_channels"]
    assert "from 130+650 to 131+349.75" in message
    assert codes(ok(send(api, "km,NL\n", defect_limits="NL=8//"))) == {"no_rows"}


def test_a_real_export_is_read_and_found_empty(api):
    content = shared_file("data/recording-export.csv").read_bytes()
    report = ok(api.post("/recordings", content=content))
    assert (report["rows"], report["empty"], report["first_date"]) == (1171, 1171, "2022-10-24T13:35:38Z")
    (message,) = [w["message"] for w in report["warnings"] if w["code"] == "empty_channels"]
    assert "'251 LHRP 1', from 130+663 to 130+955.5" in message
    refused(api.post("/inspections", content=content), 422, "raw_run")


def as_parquet(columns):
    pl.DataFrame(columns).write_parquet(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        "Location,Lahti\n" + table({"km": PLUS, "NL": NL}),
        table({"date": "2024-01-15", "position": AT - 650, "NL": NL}),
        table({"section": [f"S{at // 200}" for at in AT], "date": "2024-01-15", "km": PLUS, "NL": NL}),
        as_parquet({"section": "S1", "date": "2024-01-15", "distance": AT, "NL": NL}),
        run_file(at=np.arange(0, 8000, 0.25)),
    ],
    ids=range(5),
)
def test_a_raw_run_sent_as_inspections_is_pointed_to_recordings(api, content):
    assert "POST /recordings" in refused(api.post("/inspections", content=content), 422, "raw_run")["remedy"]
    assert walk(api, "/sections") == []


@pytest.mark.parametrize(
    "columns",
    [
        {"section": [f"joint {at}" for at in range(60)], "km": PLUS[:240:4]},
        {"section": "S1", "km": 130 + np.random.default_rng(1).integers(0, 4, 60) / 1000},
        {"position": np.arange(60) / 5},
    ],
)
def test_close_sections_and_repeat_runs_are_no_raw_run(api, columns):
    content = table({**columns, "date": "2024-01-15", "NL": 1 + np.abs(NL[:60])})
    assert ok(api.post("/inspections", content=content))["stored"] == 60


def test_whole_kilometres_beside_an_unknown_column_point_to_metres_column(api):
    register(api)
    content = table({"km": POSTS, "past": METRES, "NL": NL})
    assert "`metres_column`" in refused(send(api, content), 422, "not_a_recording")["remedy"]
    ok(send(api, content, metres_column="past"))
    assert covered(api) == pytest.approx(TRUE, rel=0.02)


def test_metres_that_start_again_need_their_posts(api):
    register(api)
    content = table({"tabell": POSTS.astype(int), "metres": METRES, "NL": NL})
    choice = refused(send(api, content), 422, "ambiguous_table")["choices"][0]
    assert choice == {"parameter": "position_column", "values": ["tabell"]}
    ok(send(api, content, position_column="tabell"))
    assert covered(api) == pytest.approx(TRUE, rel=0.005)


def test_a_missing_position_does_not_ask_for_a_date_that_was_given(api):
    problem = refused(send(api, table({"whereabouts": PLACE, "NL": NL})), 422, "invalid_table")
    assert [error["column"] for error in problem["errors"]] == ["position"]


def test_a_replaced_run_counts_each_of_its_inspections(api):
    register(api)
    first = ok(send(api, table({"km": PLUS, "NL": NL})))
    again = ok(send(api, table({"km": PLUS, "NL": 2 * NL}), replace=True))
    assert again["inspections"] == first["inspections"] == len(stored(api)) > 1


def test_a_run_without_channels_says_so_before_its_limits_are_matched(api):
    problem = refused(
        send(api, table({"km": PLUS, "speed": 80}), defect_limits="NL=8//"), 422, "invalid_table"
    )
    assert "has no channel" in problem["detail"]
