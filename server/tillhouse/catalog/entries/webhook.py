"""Webhook endpoints, and the events that they can subscribe to."""

from typing import Annotated
from urllib.parse import urlsplit

from pydantic import AfterValidator, Field

from tillhouse.catalog.entries.base.entry import Entry
from tillhouse.catalog.entries.base.markers import OneOf
from tillhouse.catalog.entries.base.values import Distinct, Line

EVENTS = (
    "order.placed",
    "order.completed",
    "order.canceled",
    "invoice.issued",
    "invoice.paid",
    "invoice.payment_failed",
    "invoice.payment_reversed",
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
        tuple[Annotated[str, AfterValidator(_check_event)], ...], Distinct, OneOf(EVENTS)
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
