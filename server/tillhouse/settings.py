"""Settings, read from TILLHOUSE_* environment variables."""

from pathlib import Path
from typing import Annotated, Literal, Self

from platformdirs import user_data_path
from pydantic import BeforeValidator, Field, ValidationError, model_validator
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

from tillhouse.problems import SetupError


def _split(value: object) -> object:
    if isinstance(value, str):
        return [part.strip() for part in value.split(",") if part.strip()]
    return value


CommaList = Annotated[list[str], NoDecode, BeforeValidator(_split)]


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="TILLHOUSE_", env_ignore_empty=True)

    data_dir: Path = Field(default_factory=lambda: user_data_path("tillhouse"))
    database_url: str = ""
    mode: Literal["live", "test"] = "live"
    demo: bool = False
    plugins: CommaList = []

    @model_validator(mode="after")
    def _choose_database(self) -> Self:
        self.data_dir = self.data_dir.expanduser().resolve()
        if self.demo:
            self.mode = "test"
            self.database_url = f"sqlite://{self.data_dir / 'demo.sqlite3'}"
        elif not self.database_url:
            self.database_url = f"sqlite://{self.data_dir / 'shop.sqlite3'}"
        return self

    @property
    def is_test(self) -> bool:
        return self.mode == "test"


def load_settings() -> Settings:
    try:
        return Settings()
    except ValidationError as error:
        faults = (f"TILLHOUSE_{str(e['loc'][0]).upper()}: {e['msg']}" for e in error.errors())
        raise SetupError("\n".join(faults)) from None
