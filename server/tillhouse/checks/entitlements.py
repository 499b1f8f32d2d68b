"""Checking that what is delivered is paid for, and that every period is billed exactly once."""

from collections import defaultdict
from collections.abc import AsyncIterator, Iterable

from tortoise.transactions import in_transaction

from tillhouse.customers.ownership import lock_owner
from tillhouse.db.models import AuditEntry
from tillhouse.db.paging import in_batches
from tillhouse.domains.sold_domain import DOMAIN_KIND
from tillhouse.invoicing.models import Allocation, Invoice, InvoiceStatus
from tillhouse.provisioning.models import Service
from tillhouse.provisioning.provisioner import ServiceState
from tillhouse.subscriptions.entitlements import paid_until, running_period_stands
from tillhouse.subscriptions.models import (
    EARNING_STATUSES,
    ENDED_STATUSES,
    Subscription,
    SubscriptionInvoice,
)


async def faults_in_entitlements() -> AsyncIterator[str]:
    """Names each running subscription whose delivery or billing disagrees with its invoices."""
    running = Subscription.filter(awaits_order=False).exclude(status__in=ENDED_STATUSES)
    async for subscriptions in in_batches(running):
        for suspect in dict(await _faults_of(subscriptions)):
            # These rules take several statements, so a running shop may have changed in between.
            async with in_transaction():
                _, locked = await lock_owner(Subscription, suspect.id)
                faults = [] if locked.is_over else await _faults_of([locked])
            for _, fault in faults:
                yield f"subscription {suspect.public_id}: {fault}"


async def _faults_of(subscriptions: list[Subscription]) -> list[tuple[Subscription, str]]:
    ids, links = [each.id for each in subscriptions], defaultdict(list)
    for link in await SubscriptionInvoice.filter(subscription_id__in=ids).order_by("id"):
        links[link.subscription_id].append(link)
    services = {
        each.subscription_id: each for each in await Service.filter(subscription_id__in=ids)
    }
    faults = []
    for each in subscriptions:
        found = list(_faults_in_time(each, links[each.id]))
        if each.cancel_at and each.cancel_at > await paid_until(each):
            found.append("it is canceled, but is to run on in time that does not stand")
        if (service := services.get(each.id)) and await _is_unpaid(each, service, links[each.id]):
            found.append("its service is delivered, but what pays for it does not stand")
        faults += [(each, fault) for fault in found]
    return faults


def _faults_in_time(subscription: Subscription, links: list[SubscriptionInvoice]) -> Iterable[str]:
    billing = subscription.billing
    ends = [link.period_end for link in links if link.period_start and link.period_end]
    invoiced_until = max(ends[:-1] if subscription.ahead_digest else ends, default=None)
    if invoiced_until and invoiced_until > billing.billed_until:
        yield "its next invoice would bill time twice"
    is_prepaid = not (billing.plan.schedule.postpaid or billing.plan.kind == DOMAIN_KIND)
    is_due = subscription.status in EARNING_STATUSES and is_prepaid and billing.period.seconds
    if invoiced_until is None:
        is_due = is_due and not subscription.was_paid_elsewhere
    if is_due and (invoiced_until or billing.period.start) < billing.period.end:
        yield "its running period is delivered, and no invoice bills it"


async def _is_unpaid(
    subscription: Subscription, service: Service, links: list[SubscriptionInvoice]
) -> bool:
    """An account that exists goes on during dunning, so one of its periods must have been paid."""
    if not service.was_created:
        is_starting = service.wanted is ServiceState.ACTIVE
        return is_starting and not await running_period_stands(subscription)
    schedule = subscription.billing.plan.schedule
    periods = [link.invoice_id for link in links if link.period_end]
    if subscription.was_paid_elsewhere or schedule.trial or schedule.postpaid or not periods:
        return False
    if await Invoice.exists(id=periods[0], status=InvoiceStatus.VOID):
        # A change then bills the rest of the period in full, so its invoice counts too.
        periods = [link.invoice_id for link in links]
    return not (
        await Invoice.exists(id__in=periods, status=InvoiceStatus.PAID)
        or await Allocation.exists(invoice_id__in=periods)
        or await Invoice.exists(id__in=[link.invoice_id for link in links], for_order=True)
        or await AuditEntry.exists(action="service.link", subject=subscription.public_id)
    )
