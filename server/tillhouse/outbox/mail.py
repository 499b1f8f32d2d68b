"""Turning an outbox message into a mail, and handing it over."""

import asyncio
import os
from datetime import datetime
from email.headerregistry import Address
from email.message import EmailMessage
from email.policy import SMTP, SMTPUTF8
from email.utils import format_datetime
from pathlib import Path
from urllib.parse import unquote, urlsplit

import aiosmtplib
from babel.dates import format_date
from email_validator import validate_email
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from tillhouse.money import Price, format_price
from tillhouse.outbox.models import Message
from tillhouse.resources import TEMPLATES
from tillhouse.shop import Shop

_TIMEOUT_SECONDS = 20
_PORTS = {"smtp": 587, "smtps": 465}
_templates = Environment(
    loader=FileSystemLoader(TEMPLATES / "mail"),
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)


def compose(shop: Shop, message: Message) -> EmailMessage:
    """A template's first line is the subject."""
    catalog = shop.catalog.snapshot
    store = catalog.store_of_record(message.payload["store"])

    def money(text: str) -> str:
        override = catalog.locale_format(store.locale)
        return format_price(Price(*text.split()), store.locale, override=override)

    def day(text: str) -> str:
        return format_date(
            datetime.fromisoformat(text).astimezone(store.zone), "long", store.locale
        )

    site = shop.settings.site_url(store.hosts)
    values = message.payload | {"store": store, "site": site, "money": money, "day": day}
    subject, _, body = (
        _templates.get_template(f"{message.topic}.txt").render(values).partition("\n")
    )
    sender = shop.settings.mail_from or store.email or f"billing@{urlsplit(site).hostname}"
    recipient = validate_email(message.destination, test_environment=True)

    mail = EmailMessage(SMTPUTF8 if recipient.smtputf8 else SMTP)
    mail["From"] = Address(store.name, *sender.rsplit("@", 1))
    mail["To"] = Address("", *(recipient.ascii_email or recipient.normalized).rsplit("@", 1))
    mail["Subject"] = subject
    mail["Date"] = format_datetime(message.created_at)
    # The same on every try, so that a mail server can drop a repeat.
    mail["Message-ID"] = f"<{message.public_id}@{sender.rpartition('@')[2]}>"
    mail["Auto-Submitted"] = "auto-generated"
    mail.set_content(f"{body.strip()}\n\n{store.name}\n{site}\n")
    return mail


async def hand_over(shop: Shop, message: Message, mail: EmailMessage) -> str:
    if shop.settings.smtp_url is None:
        path = shop.settings.data_dir / "mail" / f"{message.id:08}-{message.public_id[-8:]}.eml"
        await asyncio.to_thread(_write, path, mail.as_bytes())
        return f"written to {path.name}"
    url = urlsplit(shop.settings.smtp_url.get_secret_value())
    local = url.hostname in ("localhost", "127.0.0.1", "::1")
    _, reply = await aiosmtplib.send(
        mail,
        hostname=url.hostname,
        port=url.port or _PORTS[url.scheme],
        username=url.username and unquote(url.username),
        password=url.password and unquote(url.password),
        use_tls=url.scheme == "smtps",
        # A password never crosses a network in the clear.
        start_tls=False if url.scheme == "smtps" or local else bool(url.username) or None,
        timeout=_TIMEOUT_SECONDS,
    )
    return reply


def _write(path: Path, content: bytes) -> None:
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    unfinished = path.with_suffix(f".{os.getpid()}")
    unfinished.write_bytes(content)
    unfinished.replace(path)
