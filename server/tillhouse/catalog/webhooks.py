"""Where the seller's own systems are told of events."""

from typing import Annotated
from urllib.parse import urlsplit

from pydantic import AfterValidator

from tillhouse.catalog.entry import Entry
from tillhouse.catalog.values import Distinct, Line

EVENTS = (
    "order.placed",
    "order.completed",
    "order.canceled",
    "invoice.issued",
    "invoice.paid",
    "invoice.payment_failed",
    "invoice.refunded",
    "invoice.voided",
    "subscription.activated",
    "subscription.renewed",
    "subscription.changed",
    "subscription.past_due",
    "subscription.suspended",
    "subscription.resumed",
    "subscription.canceled",
    "subscription.expired",
)


def _url(text: str) -> str:
    url = urlsplit(text)
    usable = url.scheme in ("http", "https") and url.hostname and url.port != 0
    if not usable or url.username or len(text) > 2000 or not text.isprintable() or " " in text:
        raise ValueError("must be an http or https address, without a user name")
    return text


def _event(name: str) -> str:
    if name not in EVENTS:
        raise ValueError(f"{name[:60]!r} is not one of {', '.join(EVENTS)}")
    return name


class Webhook(Entry):
    url: Annotated[str, AfterValidator(_url)]
    events: Annotated[tuple[Annotated[str, AfterValidator(_event)], ...], Distinct] = ()
    secret_salt: Line = ""
