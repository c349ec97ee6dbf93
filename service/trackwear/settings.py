"""Settings, read from `TRACKWEAR_*` environment variables."""

from pydantic import Field
from pydantic_settings import BaseSettings, SettingsConfigDict


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="TRACKWEAR_", env_ignore_empty=True)

    database_url: str = Field(default="sqlite:///trackwear.db", repr=False)
