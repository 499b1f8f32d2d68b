"""Webhook endpoints, and the events that they can subscribe to."""

from typing import Annotated
from urllib.parse import urlsplit

from pydantic import AfterValidator, Field

from tillhouse.catalog.entries.base.entry import Entry
from tillhouse.catalog.entries.base.markers import OneOf
from tillhouse.catalog.entries.base.values import Distinct, Line

EVENTS = {
    "order.placed": "An order was placed. It may not be paid yet.",
    "order.completed": "An order was paid for the first time, so it can be delivered.",
    "order.canceled": "An order's invoice was voided, by hand or because it stayed unpaid.",
    "invoice.issued": "An invoice got its number.",
    "invoice.paid": "Nothing is owed on an invoice any more.",
    "invoice.payment_failed": "A charge for an invoice was declined. `reason` says why.",
    "invoice.payment_reversed": "A chargeback took a payment back. `reversed` is the amount.",
    "invoice.refunded": "A payment was refunded, whole or in part. `refunded` is the amount.",
    "invoice.voided": "An invoice was voided. If it was reissued, `replaced_by` is the new one.",
    "subscription.activated": "A subscription started, or its trial did.",
    "subscription.renewed": "A subscription began a new period on the same plan.",
    "subscription.changed": "Its plan, price or end changed, or such a change was scheduled.",
    "subscription.past_due": "A renewal was not paid, and dunning has begun.",
    "subscription.suspended": "It was suspended, so its service should stop.",
    "subscription.resumed": "It is running again after being past due, suspended or canceled.",
    "subscription.canceled": "It ended because it was canceled.",
    "subscription.expired": "It reached its fixed end, or it is a domain that was not renewed.",
}
"""When each event is sent, for the manual's reference."""


def _check_url(text: str) -> str:
    url = urlsplit(text)
    usable = url.scheme in ("http", "https") and url.hostname and url.port != 0
    if not usable or url.username or len(text) > 2000 or not text.isprintable() or " " in text:
        raise ValueError("must be an http or https address, without a user name")
    return text


def _check_event(name: str) -> str:
    if name not in EVENTS:
        raise ValueError(f"{name[:60]!r} is not one of {', '.join(EVENTS)}")
    return name


class Webhook(Entry):
    """A webhook endpoint: a URL that events are posted to."""

    url: Annotated[str, AfterValidator(_check_url)] = Field(
        title="URL", description="The http or https URL that events are posted to.", repr=False
    )
    events: Annotated[
        tuple[Annotated[str, AfterValidator(_check_event)], ...], Distinct, OneOf(tuple(EVENTS))
    ] = Field(default=(), description="The events to send. Leave empty for all events.")
    secret_salt: Line = Field(
        default="",
        description="Change this to any other text to rotate the signing secret.",
        repr=False,
    )


def host_only(address: str) -> str:
    """A webhook's address without its path and query."""
    url = urlsplit(address)
    return f"{url.scheme}://{url.netloc}/…"


def without_secrets(path: str, value: object) -> object:
    """Masks a webhook's URL and salt for the audit log. A URL often holds an API key."""
    if not path.startswith("webhooks.") or not isinstance(value, str):
        return value
    if path.endswith(".url"):
        return host_only(value)
    return "(hidden)" if path.endswith(".secret_salt") else value
