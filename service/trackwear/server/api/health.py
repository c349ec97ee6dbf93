"""Health checks."""

from typing import Literal

from fastapi import APIRouter
from pydantic import Field

from trackwear import __version__
from trackwear.server.shared.dependencies import Db
from trackwear.server.shared.keyring import ask_promptly
from trackwear.server.shared.problems import Rejection, database_away, problems
from trackwear.store.connection.migrate import known_revisions, stored_revision
from trackwear.usecases.fields import Answer

router = APIRouter(tags=["operation"])


class Health(Answer):
    status: Literal["ok"] = Field(description="Always `ok`.")
    version: str = Field(description="The version of Trackwear.")


@router.get("/healthz")
async def get_health() -> Health:
    """Answers once the service can serve. It needs no key, and doesn't ask the database."""
    return Health(status="ok", version=__version__)


@router.get("/readyz", responses=problems(503))
async def get_readiness(db: Db) -> Health:
    """Answers 200 while the database is there and has this version's schema. It needs no key."""
    is_current = await ask_promptly(
        db, lambda connection: stored_revision(connection) == known_revisions()[0]
    )
    if is_current is None:
        raise database_away()
    if not is_current:
        raise Rejection(
            503,
            "schema_mismatch",
            "The database's schema is not the one that this process was started on.",
            "Restart the service, with the version of Trackwear that last migrated the database.",
            headers={"Retry-After": "30"},
        )
    return Health(status="ok", version=__version__)
