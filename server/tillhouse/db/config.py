"""From a database URL to Tortoise's configuration."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

from tillhouse.core.problems import SetupError
from tillhouse.db.engines.postgres_connection import Connector
from tillhouse.settings import Settings

MODEL_MODULES = [
    "aerich.models",
    "tillhouse.db.models",
    "tillhouse.catalog.models",
    "tillhouse.outbox.models",
    "tillhouse.customers.models",
    "tillhouse.identity.models",
    "tillhouse.pricing.models",
    "tillhouse.invoicing.models",
    "tillhouse.payments.models",
    "tillhouse.subscriptions.models",
    "tillhouse.subscriptions.price_rises.models",
    "tillhouse.orders.models",
    "tillhouse.provisioning.models",
    "tillhouse.domains.models",
    "tillhouse.banking.models",
]
APP = "models"
PLUGIN_APP = "plugins"


@dataclass(frozen=True)
class Database:
    """Where the shop's database is, and of which kind."""

    url: str = field(repr=False)
    answer_seconds: int = 30

    @classmethod
    def of(cls, settings: Settings) -> "Database":
        """The database that the settings name."""
        return cls(settings.database_url, settings.database_timeout)

    def __post_init__(self) -> None:
        if not self.url.startswith(("sqlite://", "postgres://", "postgresql://")):
            raise SetupError(
                "TILLHOUSE_DATABASE_URL must start with sqlite:///, postgres:// or postgresql://"
            )

    @property
    def dialect(self) -> Literal["sqlite", "postgres"]:
        """Which of the two databases it is."""
        return "sqlite" if self.url.startswith("sqlite:") else "postgres"

    @property
    def path(self) -> Path:
        """The file of a SQLite database."""
        return Path(self.url.removeprefix("sqlite://")).resolve()

    @property
    def connector(self) -> Connector:
        """What opens connections to a PostgreSQL database."""
        return Connector(self.url, self.answer_seconds)

    def tortoise_config(self, plugin_models: Sequence[str] = ()) -> dict[str, Any]:
        """The settings that Tortoise and Aerich start from."""
        credentials: dict[str, Any] = {"connector": self.connector}
        if self.dialect == "sqlite":
            credentials = {
                "file_path": str(self.path),
                "busy_timeout": 30_000,
                "synchronous": "FULL",
            }
        apps = {APP: {"models": MODEL_MODULES, "default_connection": "default"}}
        if plugin_models:
            apps[PLUGIN_APP] = {"models": list(plugin_models), "default_connection": "default"}
        engine = f"tillhouse.db.engines.{self.dialect}"
        return {
            "connections": {"default": {"engine": engine, "credentials": credentials}},
            "apps": apps,
            "use_tz": True,
            "timezone": "UTC",
        }
