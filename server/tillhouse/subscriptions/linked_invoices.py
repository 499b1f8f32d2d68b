"""Which invoices and subscriptions belong together, for many at a time."""

from itertools import groupby
from typing import NamedTuple

from tortoise.functions import Count

from tillhouse.db.sql import fetch
from tillhouse.invoicing.models import Invoice
from tillhouse.subscriptions.models import Subscription, SubscriptionInvoice


class InvoicesWanted(NamedTuple):
    """Which page of a subscription's invoices is asked for."""

    subscription_id: int
    after_id: int
    limit: int


async def invoices_of(wanted: list[InvoicesWanted]) -> dict[InvoicesWanted, list[Invoice]]:
    """A page of each subscription's invoices, oldest first."""
    links: list[tuple[InvoicesWanted, int]] = []
    for (after_id, limit), alike in groupby(sorted(wanted, key=lambda w: w[1:]), lambda w: w[1:]):
        ids = [each.subscription_id for each in alike]
        for subscription_id, invoice_id in await _next_invoice_ids(ids, after_id, limit):
            links.append((InvoicesWanted(subscription_id, after_id, limit), invoice_id))
    invoices = {row.id: row for row in await Invoice.filter(id__in={i for _, i in links})}
    found: dict[InvoicesWanted, list[Invoice]] = {each: [] for each in wanted}
    for page, invoice_id in links:
        found[page].append(invoices[invoice_id])
    return found


async def _next_invoice_ids(
    subscription_ids: list[int], after_invoice_id: int, limit: int
) -> list[tuple[int, int]]:
    """Pairs each subscription's id with its next `limit` invoices' ids, oldest first."""
    # Querysets have no window functions.
    rows = await fetch(
        "SELECT subscription_id, invoice_id FROM (SELECT subscription_id, invoice_id, "
        "ROW_NUMBER() OVER (PARTITION BY subscription_id ORDER BY invoice_id) AS position "
        "FROM subscription_invoice WHERE invoice_id > $1 "
        f"AND subscription_id IN ({', '.join(map(str, subscription_ids))})"
        ") numbered WHERE position <= $2 ORDER BY invoice_id",
        after_invoice_id,
        limit,
    )
    return [(row["subscription_id"], row["invoice_id"]) for row in rows]


async def invoice_counts(subscription_ids: list[int]) -> dict[int, int]:
    """How many invoices each of these subscriptions has."""
    links = SubscriptionInvoice.filter(subscription_id__in=subscription_ids)
    counts = links.annotate(count=Count("id")).group_by("subscription_id")
    return dict.fromkeys(subscription_ids, 0) | dict(
        await counts.values_list("subscription_id", "count")
    )


async def subscriptions_of(invoice_ids: list[int]) -> dict[int, list[Subscription]]:
    """The subscriptions that each of these invoices bills."""
    found: dict[int, list[Subscription]] = {each: [] for each in invoice_ids}
    links = SubscriptionInvoice.filter(invoice_id__in=invoice_ids).select_related("subscription")
    for link in await links.order_by("id"):
        found[link.invoice_id].append(link.subscription)
    return found
