"""A database with every kind of stored fit: how it is filled, what it is asked, and how its dump is opened."""

import sqlite3
import tempfile
from contextlib import closing, contextmanager

import sqlalchemy as sa
from fastapi.testclient import TestClient

from tests.releases.lines import LINES, THRESHOLDS, simulate, store_and_fit
from tests.server.calls import PARIS_LYON, get, increments, post, put_section, walk
from tests.support import empty_database
from trackwear.server.app import create_app
from trackwear.store.connection.database import Database
from trackwear.store.connection.migrate import migrate

_PAIR = {name: THRESHOLDS[name] for name in ("NL", "NT")}
_GIVEN = {
    "given-0": PARIS_LYON,
    "given-log-0": PARIS_LYON | {"scale": "log", "exponent": 0.9},
    "given-no-dependence-0": {"indicators": PARIS_LYON["indicators"]},
}


def fill(client):
    for name in LINES:
        store_and_fit(client, name)

    def add_section(section_id, **settings):
        put_section(client, section_id, thresholds=_PAIR, **settings)
        rows = [row | {"section_id": section_id} for row in simulate("lone")[0][:6]]
        post(client, "/inspections", inspections=rows)

    for section_id, model in _GIVEN.items():
        add_section(section_id, model=model)
    add_section("borrowing-0", group="linear")
    post(client, "/fit", section_id="borrowing-0")
    add_section("increments-0")
    post(client, "/fit", section_id="increments-0", increments=increments(30))
    add_section("falling-increments-0")
    falling = [*increments(30), {"duration": 10, "values": {"NL": -0.02, "NT": 0.01}}]
    post(client, "/fit", section_id="falling-increments-0", increments=falling)
    add_section("stale-0")
    post(client, "/fit", section_id="stale-0")
    post(client, "/inspections", inspections=[simulate("lone")[0][6] | {"section_id": "stale-0"}])


def ask(client):
    """What is read back as it was stored, and what is computed from it for each section."""
    fits = [get(client, f"/fits/{fit['fit_id']}") for fit in walk(client, "/fits")]
    methods = {fit["fit_id"]: fit["method"] for fit in fits}
    computed = {}
    for epsilon in (0.05, 0.01):
        for item in walk(client, "/schedule", epsilon=epsilon, limit=1000):
            about = {"method": methods[item["fit_id"]], "tau": []}
            computed.setdefault(item["section_id"], about)["tau"].append(item["tau"])
    for section_id, answers in computed.items():
        if section_id.endswith("-0"):
            answers["forecast"] = post(
                client, "/forecast", section_id=section_id, times=[365], quantiles=[0.1, 0.9]
            )
    counts = {path: len(walk(client, path, limit=1000)) for path in ("/inspections", "/interventions")}
    return {
        "stored": {"fits": fits, "suspects": walk(client, "/suspects"), "counts": counts},
        "computed": computed,
    }


def dump(path):
    """The SQLite file as SQL, without its kept due dates: they would answer in place of the fits."""
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript("DELETE FROM dues; DELETE FROM staged_dues; DELETE FROM watermarks;")
        return "\n".join(["-- Simulated data.", *connection.iterdump(), ""])


@contextmanager
def serving(dump_path, backend):
    """Today's service on a dump. On PostgreSQL the rows are loaded into the dump's schema, and migrated there."""
    with tempfile.TemporaryDirectory() as folder, closing(sqlite3.connect(f"{folder}/old.db")) as old:
        old.executescript(dump_path.read_text(encoding="utf-8"))
        with (
            empty_database(backend) as url,
            closing(Database(f"sqlite:///{folder}/old.db" if backend == "sqlite" else url)) as db,
        ):
            if backend != "sqlite":
                _load_into_postgres(old, db)
            migrate(db)
            with TestClient(create_app(db), base_url="http://127.0.0.1") as client:
                yield client


def _load_into_postgres(old, db):
    migrate(db, old.execute("SELECT version_num FROM trackwear_version").fetchone()[0])
    schema = sa.MetaData()
    with db.engine.begin() as connection:
        schema.reflect(connection)
        for table in schema.sorted_tables:
            connection.execute(table.delete())
            rows = old.execute(f'SELECT * FROM "{table.name}"')
            columns = ", ".join(f'"{column[0]}"' for column in rows.description)
            cursor = connection.connection.driver_connection.cursor()
            with cursor, cursor.copy(f'COPY "{table.name}" ({columns}) FROM STDIN') as copy:
                for row in rows:
                    copy.write_row(row)
            if (key := table.autoincrement_column) is not None:
                sequence = sa.func.pg_get_serial_sequence(table.name, key.name)
                connection.execute(sa.select(sa.func.setval(sequence, sa.func.max(key))))
