"""Recording that paid years were bought, or that they cannot be. Under the customer's lock."""

from dataclasses import dataclass, replace
from datetime import datetime
from fractions import Fraction

from tillhouse.core.registrars import Registration
from tillhouse.core.wording.words import translatable
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_owner
from tillhouse.invoicing.credit_notes import credit_invoice
from tillhouse.invoicing.models import InvoiceStatus
from tillhouse.invoicing.uncredited import Uncredited
from tillhouse.schedules.period import Period
from tillhouse.services.domains.follow_billing import waiting_term
from tillhouse.services.domains.models import Domain, DomainState, DomainTerm, TermStatus
from tillhouse.shop import Shop
from tillhouse.subscriptions.announce import mail_about_subscription
from tillhouse.subscriptions.ending import end_now
from tillhouse.subscriptions.models import Subscription, SubscriptionInvoice
from tillhouse.subscriptions.save import save_subscription
from tillhouse.subscriptions.secret_answers import forget_secrets

NOT_DELIVERED = translatable("The domain could not be delivered")


@dataclass(frozen=True, slots=True)
class LockedDomain:
    """A domain with its subscription and its customer, read under that customer's lock."""

    customer: Customer
    subscription: Subscription
    domain: Domain


async def lock_domain(subscription_id: int) -> LockedDomain:
    """Locks a subscription's customer, and reads its domain now that it cannot change."""
    customer, subscription = await lock_owner(Subscription, subscription_id)
    return LockedDomain(customer, subscription, await Domain.get(subscription_id=subscription_id))


async def _paid_lines(term: DomainTerm) -> tuple[Uncredited, list[int]]:
    link = await SubscriptionInvoice.get(id=term.paid_by_id).select_related("invoice")
    positions = [n for n, line in enumerate(link.invoice.lines) if line.item == link.item]
    return await Uncredited.of(link.invoice), positions


async def is_called_off(subscription: Subscription, term: DomainTerm) -> bool:
    """Whether its subscription has ended since it was paid, or its money has gone back for good."""
    left, positions = await _paid_lines(term)
    invoice = left.invoice
    if not left.invoiced(positions).is_positive:
        positions = list(range(len(invoice.lines)))  # A free year goes with what it came with.
    is_refunded = left.invoiced(positions).is_positive and not left.left(positions).is_positive
    is_given_up = (
        invoice.status is InvoiceStatus.OPEN and invoice.attempts and not invoice.collect_at
    )
    is_void = invoice.status is InvoiceStatus.VOID
    return bool(subscription.is_over or is_refunded or is_given_up or is_void)


async def is_still_paid(term: DomainTerm) -> bool:
    """False while a payment that was taken back is owed again."""
    return await SubscriptionInvoice.exists(id=term.paid_by_id, invoice__status=InvoiceStatus.PAID)


async def record_bought(
    shop: Shop, held: LockedDomain, term: DomainTerm, found: Registration
) -> None:
    """Takes over the registry's expiry, and tells the customer."""
    domain, expires_at = held.domain, found.expires_at
    assert expires_at is not None
    await DomainTerm.filter(id=term.id).update(status=TermStatus.BOUGHT)
    domain.state, domain.expires_at, domain.drift = DomainState.REGISTERED, expires_at, None
    if term.action == "transfer":
        # Its website and mail must go on working.
        domain.put_settings(replace(domain.settings, name_servers=found.name_servers))
    await domain.save()
    await forget_secrets(held.subscription.public_id)
    if not await waiting_term(domain):
        await bill_until(shop, held, expires_at)
    await mail_about_subscription(
        shop,
        "domain_ready",
        held.customer,
        held.subscription,
        domain=domain.shown_name,
        is_renewal=not term.is_first,
        expires_at=expires_at.isoformat(),
        is_guest=held.customer.is_guest,
    )


async def bill_until(shop: Shop, held: LockedDomain, expires_at: datetime) -> None:
    """Makes the paid time end when the registry's does, so that renewals are counted from then."""
    subscription, billing = held.subscription, held.subscription.billing
    if subscription.is_over or billing.period.end == expires_at:
        return
    subscription.cancel_at = subscription.cancel_at and expires_at
    period = Period(min(billing.period.start, expires_at), expires_at)
    billing = replace(billing, period=period, starts_at=expires_at, billed_until=expires_at)
    await save_subscription(shop, held.customer, subscription, billing)
    await SubscriptionInvoice.filter(
        subscription_id=subscription.id, period_start__lt=expires_at, period_end__gt=expires_at
    ).update(period_end=expires_at)


async def record_failed(shop: Shop, held: LockedDomain, term: DomainTerm) -> None:
    """Credits the years, and tells the customer. The domain ends with the time that it has."""
    customer, subscription, domain = held.customer, held.subscription, held.domain
    await DomainTerm.filter(id=term.id).update(status=TermStatus.CREDITED)
    if term.is_first:
        domain.state, domain.held_name = DomainState.FAILED, None
    await domain.save()
    if not term.is_first:
        await SubscriptionInvoice.filter(id=term.paid_by_id).update(
            period_start=None, period_end=None
        )
    if domain.expires_at and not subscription.is_over:
        subscription.cancel_at = domain.expires_at
        await bill_until(shop, held, domain.expires_at)
    elif not subscription.is_over:
        await end_now(shop, customer, subscription)
    left, positions = await _paid_lines(term)
    amount = left.left(positions)
    await credit_invoice(
        shop,
        customer,
        left.invoice,
        left.credit_lines(positions, amount, Fraction(0)),
        NOT_DELIVERED,
    )
    await mail_about_subscription(
        shop,
        "domain_failed",
        customer,
        subscription,
        domain=domain.shown_name,
        action=term.action,
        credit=str(amount) if amount.is_positive else None,
    )
