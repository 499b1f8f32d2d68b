"""Turning an outbox message into a mail, and handing it over."""

import asyncio
import os
import re
from email.headerregistry import Address
from email.message import EmailMessage
from email.policy import SMTP, SMTPUTF8
from email.utils import format_datetime, formataddr
from pathlib import Path
from urllib.parse import unquote, urlsplit

import aiosmtplib
import idna

from tillhouse.outbox.failures import NotDelivered, Undeliverable
from tillhouse.outbox.models import Message
from tillhouse.outbox.write_mail import WrittenMail
from tillhouse.shop import Shop

_TIMEOUT_SECONDS = 20
_LONGEST_NAME = 150
_SIGN_IN_NEEDED = (530, 534, 535, 538)
_SENDERS_FAULT = re.compile(r"5\.4\.5|relay|sending limit|sending quota", re.IGNORECASE)
_PORTS = {"smtp": 587, "smtps": 465}


def compose_mail(shop: Shop, message: Message, written: WrittenMail) -> EmailMessage:
    """Puts a mail's texts in their envelope."""
    store = shop.catalog_in(message.mail.language).store_of_record(message.mail.store)
    site = shop.settings.site_url(store.hosts)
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
    mail["Subject"] = written.subject
    mail["Date"] = format_datetime(message.created_at)
    # The same on every try, so that a mail server can drop a repeat.
    mail["Message-ID"] = f"<{message.public_id}@{sender.rpartition('@')[2]}>"
    mail["Auto-Submitted"] = "auto-generated"
    mail.set_content(written.text)
    mail.add_alternative(written.html, "html")
    mail["Content-Language"] = message.mail.language.replace("_", "-")
    return mail


def _with_ascii_domain(address: str) -> str:
    """The address with its domain in punycode, which every mail server takes."""
    mailbox, _, domain = address.rpartition("@")
    return address if domain.isascii() else f"{mailbox}@{idna.encode(domain, uts46=True).decode()}"


def mail_file(shop: Shop, message: Message) -> Path:
    """Where a mail is written in a shop without an SMTP server."""
    return shop.settings.data_dir / "mail" / f"{message.id:08}-{message.public_id[-8:]}.eml"


async def transmit_mail(shop: Shop, message: Message, mail: EmailMessage) -> str:
    """Gives the mail to the SMTP server, or without one writes it to a file."""
    if shop.settings.smtp_url is None:
        path = mail_file(shop, message)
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
