"""The files that mail is written to where there is no SMTP server."""

import binascii
import os
import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import datetime
from pathlib import Path

import idna

from tillhouse.outbox.models import Message
from tillhouse.shop import Shop


def mail_file(shop: Shop, message: Message) -> Path:
    """Where a mail is written in a shop without an SMTP server."""
    return shop.settings.data_dir / "mail" / f"{message.id:08}-{message.public_id[-8:]}.eml"


def write_mail_file(path: Path, content: bytes) -> None:
    """Writes a mail file atomically."""
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    unfinished = path.with_suffix(f".{os.getpid()}")
    unfinished.write_bytes(content)
    unfinished.replace(path)


def delete_mail_files_about(
    shop: Shop, mention: re.Pattern[str], messages: Iterable[Message]
) -> None:
    """Deletes these messages' files, and those that match a pattern in a header or their body."""
    for message in messages:
        mail_file(shop, message).unlink(missing_ok=True)
    for path in (shop.settings.data_dir / "mail").glob("*.eml"):
        text = binascii.a2b_qp(content := path.read_bytes()).decode(errors="replace")
        recipient = re.search(r"^To: (.*)@(\S*)", content.decode(errors="replace"), re.MULTILINE)
        with suppress(idna.IDNAError):
            text += f" {recipient[1]}@{idna.decode(recipient[2])}" if recipient else ""
        if mention.search(text) or mention.search(content.decode(errors="replace")):
            path.unlink(missing_ok=True)


def delete_old_mail_files(shop: Shop, messages: Iterable[Message], before: datetime) -> None:
    """Deletes these messages' files, and any older one that an earlier release left behind."""
    purged = {mail_file(shop, each) for each in messages}
    for path in (shop.settings.data_dir / "mail").glob("*.eml"):
        with suppress(FileNotFoundError):
            if path in purged or path.stat().st_mtime < before.timestamp():
                path.unlink()
