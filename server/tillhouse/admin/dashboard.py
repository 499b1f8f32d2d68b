"""What the admin's home page shows."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from tillhouse.admin.lists import (
    ServiceConcern,
    customers,
    domains,
    refused_by_gateway,
    services,
)
from tillhouse.banking.models import BankEntry, BankEntryStatus
from tillhouse.db.sql import fetch
from tillhouse.money import Price
from tillhouse.outbox.models import DeliveryStatus, Message
from tillhouse.payments.models import LaterCharge, Payment, Refund
from tillhouse.pricing.resolver_failures import failing_products
from tillhouse.schedules.interval import add_months
from tillhouse.shop import Shop
from tillhouse.subscriptions.manage import coming_invoices
from tillhouse.subscriptions.models import Subscription, SubscriptionStatus
from tillhouse.subscriptions.renewals.advance import DraftInvoice

_MONTHS = 6
_SHOWN = 8
_UNKNOWN_FOR = timedelta(hours=2)


async def recurring_revenue(shop: Shop) -> dict[str, list[tuple[datetime, Price]]]:
    """Monthly revenue before coupons and tax, by currency: now, and on this day of past months."""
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
            # Its renewal will set it aside and say why. The home page must still open.
            continue
        renewals += ((subscription, draft) for draft in drafts)
    return renewals


@dataclass
class Attention:
    """How many things of each kind wait for an admin."""

    set_aside: int
    past_due: int
    suspended: int
    payments_to_review: int
    gateway_faults: int
    unknown_outcomes: int
    failed_deliveries: int
    unchecked_vat_numbers: int
    waiting_transfers: int
    later_charges: int
    billing_paused: int
    unpriced_products: int
    failing_services: int
    drifted_services: int
    service_tasks: int
    failing_domains: int
    drifted_domains: int
    domain_tasks: int

    def lists(self) -> list[tuple[int, str, str]]:
        """Each count that is not zero, with its words and the admin page that lists it."""
        rows = (
            (self.set_aside, "Subscriptions set aside", "subscriptions?set_aside=1"),
            (self.past_due, "Subscriptions past due", "subscriptions?status=past_due"),
            (self.suspended, "Subscriptions suspended", "subscriptions?status=suspended"),
            (self.payments_to_review, "Payments to review", "payments?review=1"),
            (
                self.gateway_faults,
                "Payments that the gateway would not take",
                "payments?gateway_faults=1",
            ),
            (self.unknown_outcomes, "Outcomes unknown for hours", "payments?status=pending"),
            (self.failed_deliveries, "Failed mail and webhooks", "deliveries?status=failed"),
            (
                self.unchecked_vat_numbers,
                "VAT numbers that VIES could not check",
                "customers?vat_unchecked=1",
            ),
            (self.waiting_transfers, "Bank entries to assign", "bank?status=waiting"),
            (self.failing_services, "Services that keep failing", "services?status=failing"),
            (self.drifted_services, "Services that have drifted", "services?status=drifted"),
            (self.service_tasks, "Services for staff to handle", "services?status=task"),
            (self.failing_domains, "Domains that keep failing", "domains?status=failing"),
            (self.drifted_domains, "Domains that differ at the registry", "domains?status=drifted"),
            (self.domain_tasks, "Domains for staff to handle", "domains?status=task"),
            (
                self.unpriced_products,
                "Products that a resolver failed to price",
                "catalog/products?unpriced=1",
            ),
            (self.later_charges, "Charges made after the backup", "restored"),
            (self.billing_paused, "Billing is paused", "restored"),
        )
        return [row for row in rows if row[0]]


async def needs_attention(shop: Shop) -> Attention:
    """Counts what waits for an admin."""
    unknown = {"check_at__isnull": False, "called_at__lt": shop.clock.real_now() - _UNKNOWN_FOR}
    return Attention(
        await Subscription.filter(fault__isnull=False).count(),
        await Subscription.filter(status=SubscriptionStatus.PAST_DUE).count(),
        await Subscription.filter(status=SubscriptionStatus.SUSPENDED).count(),
        await Payment.filter(needs_review=True).count(),
        await refused_by_gateway().count(),
        await Payment.filter(**unknown, submitted=False).count()
        + await Refund.filter(**unknown).count(),
        await Message.filter(status=DeliveryStatus.FAILED).count(),
        await (await customers(None, vat_unchecked=True)).count(),
        await BankEntry.filter(status=BankEntryStatus.WAITING).count(),
        await LaterCharge.all().count(),
        int(bool(shop.catalog.pause)),
        len(await failing_products(shop.clock.real_now())),
        *[await services(None, each).count() for each in ServiceConcern],
        *[await domains(None, each).count() for each in ServiceConcern],
    )
