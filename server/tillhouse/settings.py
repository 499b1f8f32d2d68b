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
    """A rate limit: how many attempts are allowed in how many seconds."""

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
    """The folder for SQLite files and unsent mail. On Linux, `~/.local/share/tillhouse`."""
    database_url: str = Field("", repr=False)
    """`sqlite:///abs/path`, `postgres://…` or `postgresql://…`. Without one, the shop uses
    `shop.sqlite3` in the data folder."""
    secret_key: SecretStr | None = None
    """The encryption key for stored secrets. With it, a backup alone opens none of them."""
    old_secret_key: SecretStr | None = None
    """The previous encryption key, for `tillhouse rotate-key` and for restoring an older backup."""
    database_timeout: Annotated[int, Field(ge=1, le=3600)] = 30
    """Seconds until a PostgreSQL connection that does not answer is closed. Migrations and
    `tillhouse check` have no limit."""
    mode: Literal["live", "test"] = "live"
    """A database is marked with its mode when it is created, and refuses the other mode."""
    demo: bool = False
    """The same as `--demo`: a test database of its own, with no SMTP, Stripe or secret key."""
    plugins: CommaList = []
    """Plugin modules to load, besides those that are installed with an entry point."""
    theme: DirectoryPath | None = None
    """A theme's folder, with `templates/`, `static/` or `locale/` in it."""
    jobs: bool = True
    """Whether the server also runs background jobs. `false` is the same as `--no-jobs`."""
    job_concurrency: Annotated[int, Field(ge=1, le=500)] = 16
    """How many charges, and how many webhooks, one process has under way at once."""

    public_url: Annotated[str, AfterValidator(_site)] = ""
    """The start of links in mail. A store with `hosts` uses its first host. Without this, a server
    uses the address that it listens on, so set it for workers too."""
    cors_origins: CommaList = []
    """The origins that may call the API from a browser (CORS)."""
    trusted_proxies: CommaList = ["127.0.0.1", "::1"]
    """The addresses or networks of proxies whose `X-Forwarded-*` headers are believed."""

    smtp_url: Annotated[SecretStr, AfterValidator(_smtp)] | None = None
    """The mail server: `smtps://` for TLS, or `smtp://`, which needs STARTTLS for a password except
    on loopback. Without one, mail is written to files."""
    mail_from: Annotated[str, Field(pattern=r"^([^@\s<>]+@[^@\s<>]+)?$")] = ""
    """The sender's address. Without one, the store's `email`, or else `billing@` its host."""

    mail_pdfs: bool = False
    """Attaches invoices and credit notes to mail. E-invoices are always attached."""
    pdf_font: FilePath | None = None
    """A TrueType font for scripts that the built-in PDF font lacks."""
    webhook_allow_private: bool = False
    """Lets webhooks and `http` servers have private and loopback addresses."""

    stripe_secret_key: SecretStr | None = None
    """Stripe's API key, which turns the gateway on. It must match the shop's mode."""
    stripe_webhook_secret: SecretStr | None = None
    """The signing secret of the webhook endpoint that you add at Stripe."""
    stripe_api_base: str | None = None
    """Another address for Stripe's API, such as a simulator's."""
    stripe_payment_methods: Annotated[
        list[Literal["card", "sepa_debit", "paypal"]],
        NoDecode,
        BeforeValidator(_split),
        Field(min_length=1),
    ] = ["card"]
    """The ways to pay that Stripe offers to customers."""
    rdap_list_url: str = "https://data.iana.org/rdap/dns.json"
    """Where a `manual` registrar finds each TLD's RDAP service."""
    vies_url: str = "https://ec.europa.eu/taxation_customs/vies/rest-api"
    """The VIES service that checks EU VAT numbers."""
    unpaid_order_days: Annotated[int, Field(ge=1, le=365)] = 7
    """Days until an unpaid order is canceled."""
    payment_terms_days: Annotated[int, Field(ge=0, le=365)] = 14
    """Days until a one-off invoice, or a renewal that is paid by transfer, is due."""

    log_format: Literal["json", "text"] | None = None
    """Without one, logs are `text` on a terminal and `json` elsewhere."""
    log_requests: bool = False
    """Logs a line for each request."""
    metrics_token: SecretStr | None = None
    """A bearer token that opens `/metrics` and nothing else."""

    cdn_seconds: int = Field(0, ge=0, le=86400)
    """How long a CDN may serve the API's catalogue queries without asking again."""
    rate_limits: bool | None = None
    """Whether rate limits apply. Without this, they do in a live shop and not in a test shop."""
    rate_sign_in: RateText = Rate(10, 900)
    """Wrong passwords for one account."""
    rate_sign_in_address: RateText = Rate(50, 900)
    """Wrong passwords from one IP address."""
    rate_account_mail: RateText = Rate(10, 3600)
    """Registrations and mailed links, from one IP address and to one mailbox."""
    rate_support: RateText = Rate(5, 3600)
    """Requests for help, from one IP address and from one customer."""
    rate_coupon: RateText = Rate(20, 600)
    """Unknown coupon codes from one IP address."""
    rate_order: RateText = Rate(30, 600)
    """Attempts to order from one IP address."""
    rate_card: RateText = Rate(15, 600)
    """Attempts to pay or to save a card from one IP address."""
    rate_cart: RateText = Rate(60, 600)
    """New stored carts from one IP address."""
    rate_vat_number: RateText = Rate(10, 600)
    """VIES checks for one IP address. Beyond it, VAT is charged as if VIES were down."""
    rate_domain: RateText = Rate(150, 600)
    """Domains checked for one IP address. A search checks up to ten."""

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
