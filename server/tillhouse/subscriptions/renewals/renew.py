"""Renewing: every period is invoiced exactly once, however often or late this runs."""

import logging
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import dataclass, replace

from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused
from tillhouse.core.wording.words import translate
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_customer, lock_owner
from tillhouse.db.audit import record_change
from tillhouse.db.outages import is_outage
from tillhouse.invoicing.money_transaction import money_transaction
from tillhouse.payments.paused import refuse_while_paused
from tillhouse.schedules.period import Period
from tillhouse.shop import Shop
from tillhouse.subscriptions.announce import subscription_payload
from tillhouse.subscriptions.dunning.collect import (
    LATE,
    PendingCharge,
    has_missed_invoices,
    send_charges,
    start_collecting,
    start_collecting_missed,
)
from tillhouse.subscriptions.entitlements import paid_until
from tillhouse.subscriptions.invoices import invoice_subscription, void_unpaid_change
from tillhouse.subscriptions.models import Subscription, SubscriptionStatus
from tillhouse.subscriptions.renewals.advance import (
    DraftInvoice,
    advance_period,
    draft_invoice_until,
)
from tillhouse.subscriptions.renewals.renew_ahead import Issued, invoice_ahead
from tillhouse.subscriptions.save import (
    EntitlementsChanged,
    save_subscription,
    subscription_context,
)

log = logging.getLogger(__name__)


async def renew(shop: Shop, subscription_id: int) -> int:
    """Renews each period that is due, in order. Returns the number of invoices issued.

    If periods were missed, it renews all that the customer has, and collects them together.
    """
    run = RenewalRun(shop)
    await run.renew(subscription_id)
    if run.behind_for is not None:
        due = Subscription.filter(customer_id=run.behind_for, due_at__lte=shop.clock.now())
        for other in await due.order_by("id").only("id"):
            await run.renew(other.id)
        async with money_transaction(shop):
            charges = await start_collecting_missed(shop, await lock_customer(run.behind_for))
        await send_charges(shop, charges)
    return run.issued


@dataclass
class RenewalRun:
    """One run over a customer's due subscriptions."""

    shop: Shop
    issued: int = 0
    behind_for: int | None = None
    """The customer, once one of their periods has turned out to be missed."""

    async def renew(self, subscription_id: int) -> None:
        """Takes each step that is due, in its own transaction. An error puts it on hold."""
        shop, is_due = self.shop, not self.shop.catalog.pause
        while is_due:
            try:
                async with money_transaction(shop):
                    customer, subscription = await lock_owner(Subscription, subscription_id)
                    if not subscription.is_due(shop.clock.now()):
                        break
                    count, charges = await _take_due_step(self, customer, subscription)
            except Exception as error:
                if is_outage(error):
                    raise
                log.exception("Subscription %s is on hold", subscription_id)
                fault = ascii(error)[:500]
                await Subscription.filter(id=subscription_id).update(fault=fault, due_at=None)
                break
            self.issued += count
            await send_charges(shop, charges)
            is_due = subscription.is_due(shop.clock.now())


async def _take_due_step(run: RenewalRun, customer: Customer, subscription: Subscription) -> Issued:
    shop = run.shop
    if subscription.cancel_at and subscription.cancel_at != await paid_until(subscription):
        # Release 0.2 kept the day of a cancellation, whatever became of the money.
        await save_subscription(shop, customer, subscription, subscription.billing, "changed")
        return 0, []
    return await shop.registry.product_kinds[subscription.kind].renew(run, customer, subscription)


async def renew_one_period(
    run: RenewalRun, customer: Customer, subscription: Subscription
) -> Issued:
    """Starts the next period and invoices it, or only invoices it if it is yet to begin."""
    shop = run.shop
    is_late = (subscription.due_at or shop.clock.now()) < shop.clock.now() - LATE
    before, context = subscription.billing, subscription_context(shop, subscription, customer)
    if context.at < before.period.end:
        run.behind_for = customer.id if is_late else run.behind_for
        return await invoice_ahead(shop, customer, subscription, waits=run.behind_for is not None)
    event: str | None = "renewed"
    if subscription.status is SubscriptionStatus.SUSPENDED:
        # The period that was running is closed, and no other is opened.
        boundary = before.period.end
        billing, drafts = await draft_invoice_until(
            before, boundary, boundary, context, subscription.public_id
        )
        if before.ends_at and before.ends_at <= context.at:
            boundary = max(boundary, before.ends_at)
        billing, event = replace(billing, period=Period(boundary, boundary)), None
    else:
        billing, drafts = await advance_period(before, context, subscription.public_id)
        subscription.ahead_digest = None
        if subscription.status is SubscriptionStatus.PENDING:
            event = "activated"
        elif before.next_plan:
            event = "changed"
        if subscription.status in (SubscriptionStatus.PENDING, SubscriptionStatus.TRIAL):
            subscription.status = SubscriptionStatus.ACTIVE
    if billing.has_ended:
        ending = (
            SubscriptionStatus.CANCELED if subscription.cancel_at else SubscriptionStatus.EXPIRED
        )
        subscription.status, event = ending, ending.value
    await save_subscription(
        shop, customer, subscription, replace(billing, unpaid_change=None), event
    )
    await void_unpaid_change(shop, customer, before)
    has_passed = billing.period.start < billing.period.end <= context.at
    if is_late or has_passed:
        run.behind_for = customer.id
    # Another worker may have renewed the periods before this one, and not collected them yet.
    if drafts and run.behind_for is None and await has_missed_invoices(customer):
        run.behind_for = customer.id
    charges = await issue_and_collect(
        shop, customer, subscription, drafts, waits=run.behind_for is not None
    )
    await shop.events.emit(shop, EntitlementsChanged(subscription.id, billing.plan.kind))
    return len(drafts), charges


async def issue_and_collect(
    shop: Shop,
    customer: Customer,
    subscription: Subscription,
    drafts: list[DraftInvoice],
    *,
    waits: bool = False,
) -> list[PendingCharge]:
    """Issues these invoices, and returns the charges to send after the commit."""
    charges = []
    for draft in drafts:
        invoice = await invoice_subscription(
            shop, customer, subscription, draft.totals, draft.period
        )
        charges += await start_collecting(shop, customer, subscription, invoice, waits=waits)
    return charges


@asynccontextmanager
async def changing_subscription(
    shop: Shop, caller: Caller, subscription: Subscription, action: str
) -> AsyncIterator[tuple[Customer, Subscription]]:
    """Opens a locked, audited transaction for a change, after running any renewal that is due."""
    await shop.catalog.fresh()
    while True:
        if action == "change" or subscription.is_due(shop.clock.now()):
            refuse_while_paused(shop)
        if subscription.is_due(shop.clock.now()):
            await renew(shop, subscription.id)
        async with money_transaction(shop):
            customer, subscription = await lock_owner(Subscription, subscription.id)
            if subscription.is_due(shop.clock.now()):
                continue
            if subscription.is_over:
                raise Refused.because(
                    "SUBSCRIPTION_ENDED", translate("This subscription has ended."), "subscription"
                )
            kind = shop.registry.product_kinds[subscription.kind]
            if action in ("suspend", "resume") and (problem := kind.refusal("suspend")):
                raise Refused(problem)
            if subscription.fault and not (caller.is_admin and action in ("retry", "cancel")):
                message = translate(
                    "This subscription is on hold until the seller has looked at it."
                )
                raise Refused.because("SUBSCRIPTION_SET_ASIDE", message, "subscription")
            if not caller.is_admin:
                yield customer, subscription
                return
            before = _audited_fields(subscription, customer)
            yield customer, subscription
            after = _audited_fields(await Subscription.get(id=subscription.id), customer)
            changed = [name for name in after if after[name] != before[name]]
            if not changed:
                return
            await record_change(
                shop.clock,
                caller,
                f"subscription.{action}",
                subscription.public_id,
                {name: before[name] for name in changed},
                {name: after[name] for name in changed},
            )
            return


def _audited_fields(subscription: Subscription, customer: Customer) -> dict[str, object]:
    billing = subscription.billing
    return subscription_payload(subscription, customer) | {
        "price": str((billing.repriced or billing.plan).price),
        "next_plan": billing.next_plan and f"{billing.next_plan.name} at {billing.next_plan.price}",
        "unpaid_change": billing.unpaid_change and billing.unpaid_change.plan.name,
        "tax_place": " ".join(subscription.tax_place(customer)).strip(),
        "fault": subscription.fault,
    }
