"""Health checks."""

from typing import Literal

from fastapi import APIRouter
from pydantic import Field

from trackwear import __version__
from trackwear.api.common import Answer

router = APIRouter(tags=["operation"])


class Health(Answer):
    status: Literal["ok"] = Field(description="Always `ok`.")
    version: str = Field(description="The version of Trackwear.")


@router.get("/healthz")
async def get_health() -> Health:
    """Answers once the service can serve."""
    return Health(status="ok", version=__version__)
