"""Building a mail's MIME message.

The standard library encodes each value. Its `EmailMessage` would also parse each header and write
it again, which costs more than all the rest of sending a mail.
"""

import binascii
from email.header import Header
from email.headerregistry import Address
from email.message import MIMEPart
from email.policy import SMTP
from email.utils import format_datetime, formataddr
from typing import NamedTuple
from urllib.parse import urlsplit

import idna

from tillhouse.outbox.models import Message
from tillhouse.outbox.write_mail import WrittenMail
from tillhouse.shop import Shop

_LONGEST_NAME = 150
_LONGEST_LINE = 998


class Envelope(NamedTuple):
    """A mail as it is sent."""

    sender: str
    recipient: str
    content: bytes


def compose_mail(
    shop: Shop, message: Message, written: WrittenMail, pdfs: dict[str, bytes]
) -> Envelope:
    """Builds the MIME message from a mail's texts and its attachments, given by file name."""
    payload = message.mail
    store = shop.catalog_in(payload.language).store_of_record(payload.store)
    site = shop.settings.site_url(store.hosts)
    sender = _as_sent(
        shop.settings.mail_from or store.email or f"billing@{urlsplit(site).hostname}"
    )
    recipient = _as_sent(message.destination)
    texts = [_text_part(written.text, "plain"), _text_part(written.html, "html")]
    mail = _multipart("alternative", texts, message)
    if pdfs:
        mail = _multipart("mixed", [mail, *map(_pdf_part, pdfs, pdfs.values())], message)
    name = formataddr((_one_line(store.name[:_LONGEST_NAME]), "x")).removesuffix("<x>")
    subject = _one_line(written.subject)
    # Text that looks encoded is encoded too, so that it is read as it was written.
    if not subject.isascii() or "=?" in subject or len(subject) > _LONGEST_NAME:
        subject = Header(subject, "utf-8", header_name="Subject").encode(linesep="\r\n")
    headers = {
        "From": f"{name}<{_in_header(sender)}>",
        "To": _in_header(recipient),
        "Subject": subject,
        "Date": format_datetime(message.created_at),
        # The same on every try, so that a mail server can drop a repeat.
        "Message-ID": f"<{message.public_id}@{sender.rpartition('@')[2]}>",
        "Auto-Submitted": "auto-generated",
        "Content-Language": payload.language.replace("_", "-"),
        "MIME-Version": "1.0",
    }
    if reply_to := payload.values.get("reply_to"):
        headers["Reply-To"] = _in_header(_as_sent(reply_to))
    head = "".join(f"{header}: {value}\r\n" for header, value in headers.items())
    return Envelope(sender, recipient, head.encode() + mail)


def _one_line(text: str) -> str:
    return " ".join(text.splitlines())


def _text_part(text: str, kind: str) -> bytes:
    lines = text.splitlines()
    body, encoding = "\r\n".join([*lines, ""]).encode(), "7bit"
    if not text.isascii() or max(map(len, lines), default=0) > _LONGEST_LINE:
        body, encoding = binascii.b2a_qp(body), "quoted-printable"
    head = f'Content-Type: text/{kind}; charset="utf-8"\r\nContent-Transfer-Encoding: {encoding}'
    return f"{head}\r\n\r\n".encode() + body


def _pdf_part(name: str, pdf: bytes) -> bytes:
    part = MIMEPart(SMTP)
    part.set_content(pdf, "application", "pdf", filename=name)
    return part.as_bytes()


def _multipart(kind: str, parts: list[bytes], message: Message) -> bytes:
    # The message's id is random and newer than its texts, so none of them can have it.
    boundary = f"{kind}-{message.public_id}"
    head = f'Content-Type: multipart/{kind}; boundary="{boundary}"\r\n'
    body = f"\r\n--{boundary}\r\n".encode().join([head.encode(), *parts])
    return body + f"\r\n--{boundary}--\r\n".encode()


def _as_sent(address: str) -> str:
    """The address, with its domain in punycode, which every mail server takes.

    Raises ValueError if it has a line break.
    """
    mailbox, _, domain = address.rpartition("@")
    domain = domain if domain.isascii() else idna.encode(domain, uts46=True).decode()
    return Address("", mailbox, domain).addr_spec


def _in_header(address: str) -> str:
    """Quotes a mailbox that looks like an encoded word, which earlier releases accepted."""
    mailbox, _, domain = address.rpartition("@")
    escaped = mailbox.replace("=?", "=\\?")
    return address if escaped == mailbox else f'"{escaped}"@{domain}'
