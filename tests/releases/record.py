"""Record this version as a release, which every later one is tested against: `python -m tests.releases.record`."""

import json
import sys
import tempfile
from contextlib import closing
from pathlib import Path

from fastapi.testclient import TestClient

from tests.releases import stored_fits
from tests.releases.surface import current_openapi, current_surface
from trackwear import __version__
from trackwear.server.app import create_app
from trackwear.store.connection.database import Database
from trackwear.store.connection.migrate import migrate


def main():
    release = Path(__file__).with_name(__version__)
    if release.exists():
        sys.exit(
            f"{__version__} is recorded, and a record never changes. Raise the version in pyproject.toml."
        )
    with tempfile.TemporaryDirectory() as folder, closing(Database(f"sqlite:///{folder}/fits.db")) as db:
        migrate(db)
        with TestClient(create_app(db), base_url="http://127.0.0.1") as client:
            stored_fits.fill(client)
            answers = stored_fits.ask(client)
        dump = stored_fits.dump(f"{folder}/fits.db")
    documents = {"openapi": current_openapi(), "surface": current_surface(), "answers": answers}
    release.mkdir()
    (release / "fits.sql").write_text(dump, encoding="utf-8")
    for name, document in documents.items():
        text = json.dumps(document, indent=2, ensure_ascii=False)
        (release / f"{name}.json").write_text(text + "\n", encoding="utf-8")
    print(f"Recorded in {release}")


if __name__ == "__main__":
    main()
