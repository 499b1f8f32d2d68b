"""Turning an outbox message into a mail, and handing it over."""

import asyncio
import os
import re
from datetime import datetime
from email.headerregistry import Address
from email.message import EmailMessage
from email.policy import SMTP, SMTPUTF8
from email.utils import format_datetime, formataddr
from functools import cache, partial
from pathlib import Path
from urllib.parse import unquote, urljoin, urlsplit

import aiosmtplib
import idna
from babel.dates import format_date
from jinja2 import Environment

from tillhouse.core.templates import template_environment
from tillhouse.money import Price, format_price
from tillhouse.outbox.failures import NotDelivered, Undeliverable
from tillhouse.outbox.models import Message
from tillhouse.shop import Shop

_TIMEOUT_SECONDS = 20
_LONGEST_NAME = 150
_SIGN_IN_NEEDED = (530, 534, 535, 538)
_SENDERS_FAULT = re.compile(r"5\.4\.5|relay|sending limit|sending quota", re.IGNORECASE)
_PORTS = {"smtp": 587, "smtps": 465}


@cache
def _mail_templates(folders: tuple[Path, ...]) -> Environment:
    return template_environment(tuple(folder / "mail" for folder in folders), autoescape=False)


def compose_mail(shop: Shop, message: Message) -> EmailMessage:
    """Writes a mail from its template, whose first line is the subject."""
    catalog = shop.catalog.snapshot
    store = catalog.store_of_record(message.mail.store)

    def money(text: str) -> str:
        override = catalog.locale_format(store.locale)
        return format_price(Price(*text.split()), store.locale, override=override)

    def day(text: str) -> str:
        return format_date(
            datetime.fromisoformat(text).astimezone(store.zone), "long", store.locale
        )

    site = shop.settings.site_url(store.hosts)
    absolute = partial(urljoin, site)
    helpers = {"money": money, "day": day, "absolute": absolute}
    values = message.mail.values | {"store": store, "site": site, **helpers}
    template = _mail_templates(shop.template_folders()).get_template(f"{message.topic}.txt")
    subject, _, body = template.render(values).partition("\n")
    sender = _with_ascii_domain(
        shop.settings.mail_from or store.email or f"billing@{urlsplit(site).hostname}"
    )
    recipient = _with_ascii_domain(message.destination)

    policy = SMTP if (sender + recipient).isascii() else SMTPUTF8
    # Python's own folding drops the quotes of a long name, whose commas then part addresses.
    mail = EmailMessage(policy.clone(refold_source="none", cte_type="7bit"))
    name = formataddr((store.name[:_LONGEST_NAME], "x")).removesuffix("<x>")
    mail.set_raw("From", f"{name}<{sender}>")
    mail["To"] = Address("", *recipient.rsplit("@", 1))
    mail["Subject"] = subject
    mail["Date"] = format_datetime(message.created_at)
    # The same on every try, so that a mail server can drop a repeat.
    mail["Message-ID"] = f"<{message.public_id}@{sender.rpartition('@')[2]}>"
    mail["Auto-Submitted"] = "auto-generated"
    links = "".join(f"{label}: {absolute(url)}\n" for label, url in store.legal_links.items())
    mail.set_content(f"{body.strip()}\n\n{store.name}\n{site}\n{links}")
    return mail


def _with_ascii_domain(address: str) -> str:
    """The address with its domain in punycode, which every mail server takes."""
    mailbox, _, domain = address.rpartition("@")
    return address if domain.isascii() else f"{mailbox}@{idna.encode(domain, uts46=True).decode()}"


async def transmit_mail(shop: Shop, message: Message, mail: EmailMessage) -> str:
    """Gives the mail to the SMTP server, or without one writes it to a file."""
    if shop.settings.smtp_url is None:
        path = shop.settings.data_dir / "mail" / f"{message.id:08}-{message.public_id[-8:]}.eml"
        await asyncio.to_thread(_write_file, path, mail.as_bytes())
        return f"written to {path.name}"
    try:
        return await _send_over_smtp(shop.settings.smtp_url.get_secret_value(), mail)
    except aiosmtplib.SMTPRecipientsRefused as refusal:
        raise _classify_refusal(refusal.recipients[0]) from None
    except aiosmtplib.SMTPDataError as refusal:
        raise _classify_refusal(refusal) from None


async def _send_over_smtp(smtp_url: str, mail: EmailMessage) -> str:
    url = urlsplit(smtp_url)
    local = url.hostname in ("localhost", "127.0.0.1", "::1")
    sender, recipient = (mail[name].addresses[0].addr_spec for name in ("From", "To"))
    _, reply = await aiosmtplib.send(
        mail.as_bytes(),
        sender=sender,
        recipients=[recipient],
        mail_options=[] if (sender + recipient).isascii() else ["SMTPUTF8"],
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


def _classify_refusal(refusal: aiosmtplib.SMTPResponseException) -> Exception:
    """A 5xx for this recipient or mail is final. One about the sender's account is not."""
    is_senders = refusal.code in _SIGN_IN_NEEDED or _SENDERS_FAULT.search(refusal.message)
    is_final = refusal.code >= 500 and not is_senders
    return (Undeliverable if is_final else NotDelivered)(f"{refusal.code} {refusal.message}")


def _write_file(path: Path, content: bytes) -> None:
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    unfinished = path.with_suffix(f".{os.getpid()}")
    unfinished.write_bytes(content)
    unfinished.replace(path)
