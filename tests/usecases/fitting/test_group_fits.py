import pytest
import sqlalchemy as sa

from tests.server.calls import day, get, inspections, post, put_section, upload, upload_line, walk
from trackwear.store.schema import metadata
from trackwear.usecases.fitting import groups, sections
from trackwear.usecases.fitting.options import Options


def publish(db, fit_key):
    with db.write() as tx:
        groups.publish_group_fit(tx, fit_key)


def current_fits(client):
    from_sections = {section["fit_id"] for section in walk(client, "/sections")}
    assert from_sections == {item["fit_id"] for item in walk(client, "/schedule")}
    return from_sections


def test_a_fit_appears_whole_and_repeated_steps_change_nothing(client, db):
    upload_line(client, sections=6)
    fit_key, keys = groups.begin_group_fit(db, "line", Options())
    for part in (keys[:3], keys[:3], keys[3:]):
        groups.stage_sections(db, fit_key, part)
        assert current_fits(client) == {None}
    assert walk(client, "/fits") == []
    for _ in range(2):
        publish(db, fit_key)
        groups.stage_sections(db, fit_key, keys)
    assert current_fits(client) == {fit_key}
    assert get(client, f"/fits/{fit_key}")["diagnostics"]["sections"] == 6


def test_an_older_fit_never_replaces_a_newer_one(client, db):
    upload_line(client, sections=6)
    with groups.staged_group_fit(db, "line", Options()) as older:
        newer = post(client, "/fit", group="line")["fit_id"]
        publish(db, older)
    assert current_fits(client) == {newer}


def test_changes_during_a_fit_are_not_overwritten(client, db):
    ids = upload_line(client, sections=6)
    with groups.staged_group_fit(db, "line", Options()) as fit_key:
        upload(client, ids[0], [{"date": day(140), "values": {"NL": 0.95, "NT": 0.5}}])
        put_section(client, ids[1], group="elsewhere")
        publish(db, fit_key)
    items = {item["section_id"]: item for item in walk(client, "/schedule")}
    assert (items[ids[0]]["status"], items[ids[0]]["stale"]) == ("exceeded", True)
    assert items[ids[1]]["fit_id"] is None


def test_a_reading_that_arrives_during_a_sections_fit_makes_it_stale(client, db):
    rows = inspections(8, gap=60)
    upload(client, "a", rows[:-1])
    prepared = sections.prepare_from_history(db, "a", Options(method="marginal"))
    upload(client, "a", rows[-1:])
    with db.write() as tx:
        sections.store_section_fit(tx, prepared)
    assert get(client, "/sections/a")["stale"]


def test_a_fit_that_fails_leaves_nothing(client, db):
    upload_line(client, sections=6)
    with pytest.raises(ZeroDivisionError), groups.staged_group_fit(db, "line", Options()):
        raise ZeroDivisionError
    with db.read() as connection:
        for name in ("fits", "section_fits", "suspects", "staged_dues"):
            assert connection.scalar(sa.select(sa.func.count()).select_from(metadata.tables[name])) == 0
