"""The admin dashboard: MRR, upcoming renewals, and what needs attention."""

from datetime import datetime, timedelta
from typing import Any

from tortoise.queryset import QuerySet

from tillhouse.admin import lists
from tillhouse.admin.lists import ServiceConcern
from tillhouse.banking.models import BankEntry, BankEntryStatus
from tillhouse.db.sql import fetch
from tillhouse.domains.models import PollQueue
from tillhouse.invoicing.documents.missing_letters import noted_missing_letters
from tillhouse.money import Price
from tillhouse.outbox.models import DeliveryStatus, Message
from tillhouse.payments.models import LaterCharge, Payment, Refund
from tillhouse.pricing.resolver_failures import failing_products
from tillhouse.provisioning.models import FAILING_FROM
from tillhouse.schedules.interval import add_months
from tillhouse.shop import Shop
from tillhouse.subscriptions.manage import coming_invoices
from tillhouse.subscriptions.models import Subscription, SubscriptionStatus
from tillhouse.subscriptions.renewals.advance import DraftInvoice

_MONTHS = 6
_SHOWN = 8
_UNKNOWN_FOR = timedelta(hours=2)
# Each has a label, and the admin page that lists it. The keys name stored counters.
_ALERTS = {
    "set_aside": ("Subscriptions on hold", "subscriptions?set_aside=1"),
    "past_due": ("Subscriptions past due", "subscriptions?status=past_due"),
    "suspended": ("Subscriptions suspended", "subscriptions?status=suspended"),
    "payments_to_review": ("Payments to review", "payments?review=1"),
    "gateway_faults": ("Payments that the gateway would not take", "payments?gateway_faults=1"),
    "unknown_outcomes": ("Outcomes unknown for hours", "payments?status=pending"),
    "failed_deliveries": ("Failed mail and webhooks", "deliveries?status=failed"),
    "unchecked_vat_numbers": ("VAT numbers that VIES could not check", "customers?vat_unchecked=1"),
    "missing_letters": (
        "Invoices with letters that the PDF font lacks",
        "invoices?missing_letters=1",
    ),
    "waiting_transfers": ("Bank entries to assign", "bank?status=waiting"),
    "failing_services": ("Services that keep failing", "services?status=failing"),
    "drifted_services": ("Services that have drifted", "services?status=drifted"),
    "service_tasks": ("Services for staff to handle", "services?status=task"),
    "failing_domains": ("Domains that keep failing", "domains?status=failing"),
    "drifted_domains": ("Domains that differ at the registry", "domains?status=drifted"),
    "domain_tasks": ("Domains for staff to handle", "domains?status=task"),
    "failing_poll_queues": ("Registrars whose messages cannot be read", "domains/messages"),
    "unpriced_products": (
        "Products that a resolver failed to price",
        "catalog/products?unpriced=1",
    ),
    "later_charges": ("Charges made after the backup", "restored"),
    "billing_paused": ("Billing is paused", "restored"),
}


async def recurring_revenue(shop: Shop) -> dict[str, list[tuple[datetime, Price]]]:
    """Monthly recurring revenue (MRR) before coupons and tax, by currency, now and in past
    months."""
    times = [add_months(shop.clock.now(), -back) for back in reversed(range(_MONTHS))]
    sums = ", ".join(
        f"SUM(CASE WHEN at <= ${n} THEN monthly ELSE 0 END) AS m{n}" for n in range(1, _MONTHS + 1)
    )
    rows = await fetch(
        f"SELECT currency, {sums} FROM revenue_change GROUP BY currency ORDER BY COUNT(*) DESC",
        *times,
    )
    return {
        row["currency"]: [
            (at, Price.from_minor(int(row[f"m{n}"]), row["currency"]))
            for n, at in enumerate(times, 1)
        ]
        for row in rows
    }


async def coming_renewals(shop: Shop) -> list[tuple[Subscription, DraftInvoice]]:
    """The subscriptions that renew soonest, each with the invoice that it will get."""
    soonest = Subscription.filter(due_at__isnull=False, cancel_at=None).order_by("due_at", "id")
    renewals: list[tuple[Subscription, DraftInvoice]] = []
    for subscription in await soonest.limit(_SHOWN).select_related("customer"):
        try:
            drafts = await coming_invoices(shop, subscription, subscription.customer, 1)
        except Exception:
            # Its renewal will put it on hold and say why. The home page must still open.
            continue
        renewals += ((subscription, draft) for draft in drafts)
    return renewals


def alerts_of(counts: dict[str, int]) -> list[tuple[int, str, str]]:
    """Lists each count of `needs_attention` that is not zero, with its label and its page."""
    return [(counts[key], *alert) for key, alert in _ALERTS.items() if counts[key]]


async def needs_attention(shop: Shop) -> dict[str, int]:
    """Counts what needs an admin's attention, by the keys of `_ALERTS`."""
    now = shop.clock.real_now()
    unknown = {"check_at__isnull": False, "called_at__lt": now - _UNKNOWN_FOR}
    queries: dict[str, QuerySet[Any]] = {
        "set_aside": Subscription.filter(fault__isnull=False),
        "past_due": Subscription.filter(status=SubscriptionStatus.PAST_DUE),
        "suspended": Subscription.filter(status=SubscriptionStatus.SUSPENDED),
        "payments_to_review": Payment.filter(needs_review=True),
        "gateway_faults": lists.refused_by_gateway(),
        "unknown_outcomes": Payment.filter(**unknown, submitted=False),
        "failed_deliveries": Message.filter(status=DeliveryStatus.FAILED),
        "unchecked_vat_numbers": await lists.customers(None, vat_unchecked=True),
        "missing_letters": noted_missing_letters(shop),
        "waiting_transfers": BankEntry.filter(status=BankEntryStatus.WAITING, due_at=None),
        "later_charges": LaterCharge.all(),
        "failing_services": lists.services(None, ServiceConcern.FAILING),
        "drifted_services": lists.services(None, ServiceConcern.DRIFTED),
        "service_tasks": lists.services(None, ServiceConcern.TASK),
        "failing_domains": lists.domains(None, ServiceConcern.FAILING),
        "drifted_domains": lists.domains(None, ServiceConcern.DRIFTED),
        "domain_tasks": lists.domains(None, ServiceConcern.TASK),
        "failing_poll_queues": PollQueue.filter(tries__gte=FAILING_FROM),
    }
    counts = {key: await rows.count() for key, rows in queries.items()}
    counts["unknown_outcomes"] += await Refund.filter(**unknown).count()
    counts["billing_paused"] = int(bool(shop.catalog.pause))
    counts["unpriced_products"] = len(await failing_products(now))
    return counts
