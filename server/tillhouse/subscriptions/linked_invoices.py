"""Which invoices and subscriptions belong together, for many at a time."""

from itertools import groupby
from typing import NamedTuple

from tillhouse.db.sql import fetch
from tillhouse.invoicing.models import Invoice
from tillhouse.subscriptions.models import Subscription, SubscriptionInvoice


class InvoicesWanted(NamedTuple):
    subscription_id: int
    after_id: int
    limit: int


async def invoices_of(wanted: list[InvoicesWanted]) -> dict[InvoicesWanted, list[Invoice]]:
    """Oldest first."""
    found: dict[InvoicesWanted, list[Invoice]] = {each: [] for each in wanted}
    for (after_id, limit), alike in groupby(sorted(wanted, key=lambda w: w[1:]), lambda w: w[1:]):
        ids = ", ".join(str(each.subscription_id) for each in alike)
        rows = await fetch(
            "SELECT i.*, l.subscription_id FROM invoice i JOIN ("
            "SELECT invoice_id, subscription_id, "
            "ROW_NUMBER() OVER (PARTITION BY subscription_id ORDER BY invoice_id) AS position "
            f"FROM subscription_invoice WHERE subscription_id IN ({ids}) AND invoice_id > $1"
            ") l ON l.invoice_id = i.id WHERE l.position <= $2 ORDER BY i.id",
            after_id,
            limit,
        )
        for row in rows:
            key = InvoicesWanted(row.pop("subscription_id"), after_id, limit)
            found[key].append(Invoice._init_from_db(**row))
    return found


async def subscriptions_of(invoice_ids: list[int]) -> dict[int, list[Subscription]]:
    found: dict[int, list[Subscription]] = {each: [] for each in invoice_ids}
    links = SubscriptionInvoice.filter(invoice_id__in=invoice_ids).select_related("subscription")
    for link in await links.order_by("id"):
        found[link.invoice_id].append(link.subscription)
    return found
