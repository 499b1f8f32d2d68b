"""A registry's poll queue (RFC 5730)."""

from __future__ import annotations

import re
from datetime import datetime
from typing import TYPE_CHECKING, Literal

from tillhouse.integrations.epp.fees import DOMAIN
from tillhouse.integrations.epp.session import MISSING, read_time, unless
from tillhouse.plugins import PollMessage

if TYPE_CHECKING:
    from epptools import Client

_EMPTY = 1300
_AUTH_CODE = re.compile(r"(<(?:[\w.-]+:)?pw(?:\s[^>]*)?>).*?(</(?:[\w.-]+:)?pw\s*>)", re.DOTALL)
_TRANSFER_STATES: dict[str, Literal["pending", "approved", "canceled"]] = {
    "pending": "pending",
    "clientApproved": "approved",
    "serverApproved": "approved",
    "clientCancelled": "canceled",
    "clientRejected": "canceled",
    "serverCancelled": "canceled",
}


def read_next(client: Client, login: str, acknowledge: str | None) -> PollMessage | None:
    """Acknowledges a message, which deletes it at the registry, and reads the next."""
    if acknowledge:
        unless((MISSING,), lambda: client.poll.ack(acknowledge))
    answer = client.poll.request()
    if answer.code() == _EMPTY or (key := answer.message_id()) is None:
        return None
    # Contacts are transferred too, and hosts have names too.
    name = answer.root.findtext(f".//{{*}}resData/*/{{{DOMAIN}}}name", "").strip().lower()
    transfer = answer.transfer() or {}
    is_away = bool(name and transfer) and transfer["requested_by"] != login
    return PollMessage(
        id=key,
        text=answer.queue_message() or "",
        queued_at=_time_or_none(answer.queue_date()),
        name=name,
        details=_AUTH_CODE.sub(r"\1***\2", answer.raw),
        transfer_away=_TRANSFER_STATES.get(transfer["status"]) if is_away else None,
        transfer_at=_time_or_none(transfer.get("act_by")),
    )


def _time_or_none(text: str | None) -> datetime | None:
    """A malformed time must not block the queue."""
    try:
        return read_time(text or "")
    except (ValueError, OverflowError):
        return None
