"""Settings, read from TILLHOUSE_* environment variables."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Literal, NamedTuple, Self
from urllib.parse import urlsplit

from platformdirs import user_data_path
from pydantic import (
    AfterValidator,
    BeforeValidator,
    DirectoryPath,
    Field,
    FilePath,
    SecretStr,
    ValidationError,
    model_validator,
)
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

from tillhouse.core.problems import SetupError


class Rate(NamedTuple):
    """So many attempts in so many seconds."""

    attempts: int
    seconds: int


def _split(value: object) -> object:
    if isinstance(value, str):
        return [part.strip().rstrip("/") for part in value.split(",") if part.strip()]
    return value


def _rate(value: object) -> object:
    if isinstance(value, str):
        if not re.fullmatch("[0-9]{1,9}/[0-9]{1,9}", value):
            raise ValueError("write attempts/seconds, like 10/900")
        return Rate(*map(int, value.split("/")))
    return value


def _site(url: str) -> str:
    if url and not re.fullmatch(r"https?://[^/\s]+/?", url):
        raise ValueError("write it like https://shop.example.com, without a path")
    return url.rstrip("/")


def _smtp(secret: SecretStr) -> SecretStr:
    url = urlsplit(secret.get_secret_value())
    if url.scheme not in ("smtp", "smtps") or not url.hostname or url.port == 0:
        raise ValueError("write it like smtp://user:password@mail.example.com:587")
    return secret


CommaList = Annotated[list[str], NoDecode, BeforeValidator(_split)]
RateText = Annotated[Rate, NoDecode, BeforeValidator(_rate)]


class Settings(BaseSettings):
    """How this installation is run. Each is read from a TILLHOUSE_ variable."""

    model_config = SettingsConfigDict(env_prefix="TILLHOUSE_", env_ignore_empty=True)

    data_dir: Path = Field(default_factory=lambda: user_data_path("tillhouse"))
    database_url: str = Field("", repr=False)
    secret_key: SecretStr | None = None
    old_secret_key: SecretStr | None = None
    database_timeout: Annotated[int, Field(ge=1, le=3600)] = 30
    mode: Literal["live", "test"] = "live"
    demo: bool = False
    plugins: CommaList = []
    theme: DirectoryPath | None = None
    jobs: bool = True
    job_concurrency: Annotated[int, Field(ge=1, le=500)] = 16

    public_url: Annotated[str, AfterValidator(_site)] = ""
    cors_origins: CommaList = []
    trusted_proxies: CommaList = ["127.0.0.1", "::1"]

    smtp_url: Annotated[SecretStr, AfterValidator(_smtp)] | None = None
    mail_from: Annotated[str, Field(pattern=r"^([^@\s<>]+@[^@\s<>]+)?$")] = ""

    mail_pdfs: bool = False
    pdf_font: FilePath | None = None
    webhook_allow_private: bool = False

    stripe_secret_key: SecretStr | None = None
    stripe_webhook_secret: SecretStr | None = None
    stripe_api_base: str | None = None
    stripe_payment_methods: Annotated[
        list[Literal["card", "sepa_debit", "paypal"]],
        NoDecode,
        BeforeValidator(_split),
        Field(min_length=1),
    ] = ["card"]
    rdap_list_url: str = "https://data.iana.org/rdap/dns.json"
    vies_url: str = "https://ec.europa.eu/taxation_customs/vies/rest-api"
    unpaid_order_days: Annotated[int, Field(ge=1, le=365)] = 7
    payment_terms_days: Annotated[int, Field(ge=0, le=365)] = 14

    log_format: Literal["json", "text"] | None = None
    log_requests: bool = False
    metrics_token: SecretStr | None = None

    cdn_seconds: int = Field(0, ge=0, le=86400)
    rate_limits: bool | None = None
    rate_sign_in: RateText = Rate(10, 900)
    rate_sign_in_address: RateText = Rate(50, 900)
    rate_account_mail: RateText = Rate(10, 3600)
    rate_coupon: RateText = Rate(20, 600)
    rate_order: RateText = Rate(30, 600)
    rate_card: RateText = Rate(15, 600)
    rate_cart: RateText = Rate(60, 600)
    rate_vat_number: RateText = Rate(10, 600)
    rate_domain: RateText = Rate(150, 600)

    @model_validator(mode="after")
    def _choose_database(self) -> Self:
        self.data_dir = self.data_dir.expanduser().resolve()
        self.theme = self.theme and self.theme.resolve()
        if self.demo:
            self.mode, self.smtp_url, self.stripe_secret_key = "test", None, None
            self.secret_key = self.old_secret_key = None
            self.database_url = f"sqlite://{self.data_dir / 'demo.sqlite3'}"
        elif not self.database_url:
            self.database_url = f"sqlite://{self.data_dir / 'shop.sqlite3'}"
        return self

    @property
    def is_test(self) -> bool:
        """Whether this is a test shop, with a sandbox gateway and a clock that can be set."""
        return self.mode == "test"

    @property
    def limits_rates(self) -> bool:
        """Whether rate limits apply. In a test shop they do only if asked for."""
        return not self.is_test if self.rate_limits is None else self.rate_limits

    def with_file(self, path: Path) -> Self:
        """The same settings, for the SQLite shop in another file."""
        return self.model_copy(update={"database_url": f"sqlite://{path}"})

    def rate(self, action: str) -> Rate:
        """The rate allowed for an action."""
        rate: Rate = getattr(self, f"rate_{action}")
        return rate

    def site_url(self, hosts: Sequence[str] = ()) -> str:
        """The start of links to a store. Never the Host header, which the sender chooses."""
        url = urlsplit(self.public_url or "http://127.0.0.1:8000")
        if not hosts or url.hostname in hosts:
            return url.geturl()
        return f"{url.scheme}://{hosts[0]}{f':{url.port}' if url.port else ''}"


def load_settings() -> Settings:
    """Reads the settings from the environment, or raises SetupError naming the bad ones."""
    try:
        return Settings()
    except ValidationError as error:
        faults = (f"TILLHOUSE_{str(e['loc'][0]).upper()}: {e['msg']}" for e in error.errors())
        raise SetupError("\n".join(faults).replace("Value error, ", "")) from None
