"""Settings, read from `TRACKWEAR_*` environment variables."""

import re
from typing import Annotated, Literal

from pydantic import AfterValidator, BeforeValidator, Field
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict


def _lower(value: object) -> object:
    return value.lower() if isinstance(value, str) else value


def _split(value: object) -> object:
    return value.lower().replace(",", " ").split() if isinstance(value, str) else value


def _as_prefix(value: str) -> str:
    """`trackwear/` and `/trackwear` are the same, and `/` is none."""
    prefix = f"/{value.strip('/')}".rstrip("/")
    if not re.fullmatch(r"(/[\w~-][\w.~-]*)*", prefix, re.ASCII):
        raise ValueError("give a path such as /trackwear, of letters, digits and ._~-")
    return prefix


_HostName = Annotated[str, Field(pattern=r"^[a-z0-9._-]+$")]


class Settings(BaseSettings):
    model_config = SettingsConfigDict(
        env_prefix="TRACKWEAR_", env_ignore_empty=True, hide_input_in_errors=True
    )

    database_url: str = Field(default="sqlite:///trackwear.db", repr=False)
    log_level: Annotated[Literal["debug", "info", "warning", "error"], BeforeValidator(_lower)] = "info"
    allowed_hosts: Annotated[list[_HostName], NoDecode, BeforeValidator(_split)] = []
    path_prefix: Annotated[str, AfterValidator(_as_prefix)] = ""
    # Each takes one of the 40 request threads, and the rest must stay free for light requests.
    heavy_requests: int = Field(default=4, ge=1, le=16)
    queue_length: int = Field(default=64, ge=0, le=10_000)
    queue_seconds: float = Field(default=30, ge=0, le=3600)
