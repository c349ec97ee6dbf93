"""SIGKILL at random moments among busy clients, and then an audit of all that they were told is stored.

Most kills hit the service, and every fifth its worker too. Each new process is forked from one that has loaded
the code, since that would otherwise take most of the time.
"""

import multiprocessing
import os
import random
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from benchmarks.harness import Row
from tests.faults import writes
from tests.faults.fleet import Fleet
from tests.support import POSTGRES_URL, empty_database, free_port
from trackwear import cli
from trackwear.store.connection.database import Database

CLIENTS = 16
_WORKER_TOO = 5

_forking = multiprocessing.get_context("forkserver")
_forking.set_forkserver_preload([__name__, "benchmarks.warm_start"])


def run(quick: bool) -> Iterator[Row]:
    for backend, name in (("sqlite", "SQLite"), ("postgresql", "PostgreSQL"))[: 2 if POSTGRES_URL else 1]:
        yield measure(backend, name, 20 if quick else 200)


class Mortal:
    """A `trackwear` command that is started again whenever it is killed."""

    def __init__(self, url: str, log: Path, *arguments: str) -> None:
        self._arguments = url, log, arguments
        self._start()

    def kill_and_start(self) -> None:
        if not self._process.is_alive():
            raise RuntimeError(f"It ended by itself:\n{self._arguments[1].read_text()[-5000:]}")
        self.close()
        self._start()

    def close(self) -> None:
        self._process.kill()
        self._process.join()

    def _start(self) -> None:
        self._process = _forking.Process(target=_command, args=self._arguments)
        self._process.start()


def _command(url: str, log: Path, arguments: tuple[str, ...]) -> None:
    os.environ["TRACKWEAR_DATABASE_URL"] = url
    os.dup2(os.open(log, os.O_WRONLY | os.O_APPEND | os.O_CREAT), 2)
    cli.main(arguments)


def measure(backend: str, name: str, kills: int) -> Row:
    kinds = [
        writes.Inspections(),
        writes.Fits(),
        writes.Recordings(),
        writes.Plans(),
        writes.LargeUploads(),
        writes.Refits(),
    ]
    port, rng = free_port(), random.Random(1)
    with empty_database(backend) as url, tempfile.TemporaryDirectory() as folder:
        log = Path(folder) / "log"
        with (
            closing(Mortal(url, log, "serve", "--no-worker", "--port", str(port))) as service,
            closing(Mortal(url, log, "worker")) as worker,
            closing(Fleet(f"http://127.0.0.1:{port}", kinds)) as fleet,
            closing(Database(url)) as db,
        ):
            with fleet.working(CLIENTS):
                for kill in range(1, kills + 1):
                    # The writes make sure of progress, and the pause frees the moment from that of an answer.
                    fleet.await_writes(rng.randint(1, 12))
                    time.sleep(rng.uniform(0, 0.3))
                    service.kill_and_start()
                    if kill % _WORKER_TOO == 0:
                        worker.kill_and_start()
            cut_off = Counter(fleet.cut_off)
            lost, doubled = fleet.audit(db)
            damage = _damage(db)
        errors = [line for line in log.read_text().splitlines() if "Traceback" in line or '": 500,' in line]
    made = Counter(path for path, _, _ in fleet.writes)
    each = ", ".join(f"{path} {count:,} ({cut_off[path]:,})" for path, count in made.items())
    findings = "".join(f"; {str(finding)[-1000:]}" for finding in [*lost, *doubled, *damage, *errors][:5])
    return Row(
        f"{kills} kills among {CLIENTS} clients, {name}",
        f"{made.total():,} writes, and in brackets the tries cut off: {each}",
        accuracy=f"{len(lost)} lost, {len(doubled)} doubled, {len(errors)} errors in the log{findings}",
    )


def _damage(db: Database) -> list[str]:
    """What SQLite finds wrong with its file. PostgreSQL's files are not ours to damage."""
    with db.read() as connection:
        found = connection.exec_driver_sql("PRAGMA integrity_check").scalars().all() if db.is_sqlite else []
    return [finding for finding in found if finding != "ok"]
