"""Previews what a refund returns to the payer, turns into credit, and cancels."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal

from tillhouse.core.callers import Caller
from tillhouse.core.roles import Permission
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_owner, require_owned
from tillhouse.domains.follow_billing import waiting_term
from tillhouse.domains.models import Domain
from tillhouse.domains.paid_years import paid_years
from tillhouse.invoicing.models import Invoice
from tillhouse.invoicing.money_transaction import money_transaction
from tillhouse.money import Price
from tillhouse.payments.follow_payment import Part
from tillhouse.payments.models import Payment
from tillhouse.payments.refunds.book_refund import book_refund
from tillhouse.payments.refunds.plan_refund import RefundPlan, plan_refund
from tillhouse.payments.refunds.refund_payment import check_refund_input
from tillhouse.payments.refunds.refundable_lines import WantedUnits
from tillhouse.provisioning.models import Service
from tillhouse.provisioning.provisioner import ServiceState
from tillhouse.shop import Shop
from tillhouse.subscriptions.cancellation.ending import preview_ending
from tillhouse.subscriptions.cancellation.refund_and_cancel import services_of
from tillhouse.subscriptions.entitlements import paid_until, running_period_stands
from tillhouse.subscriptions.models import Subscription


@dataclass(frozen=True, slots=True)
class RefundPreview:
    """What a refund would do."""

    to_payer: Price
    from_credit: Price
    to_credit: Price
    """What others paid of the chosen lines, and unused time that is not refunded."""
    credit_notes: list[tuple[Invoice, Price]]
    owed_again: list[tuple[Invoice, Price]]
    ends: list[tuple[Subscription, str]]
    """Each service that ends, ends sooner or is not delivered, with a sentence that says how."""


class _RollBack(Exception):
    pass


async def preview_refund(
    shop: Shop,
    caller: Caller,
    payment_id: str,
    amount: Decimal | None = None,
    lines: Sequence[WantedUnits] | None = None,
    *,
    end_services: bool = False,
) -> RefundPreview:
    """Previews a refund by booking it in a transaction that is rolled back. Nobody is notified."""
    caller.check_role(Permission.MOVE_MONEY)
    found = await require_owned(caller, Payment, payment_id, "payment")
    minor = check_refund_input(found, amount, lines)
    with suppress(_RollBack):
        async with money_transaction(shop):
            customer, payment = await lock_owner(Payment, found.id)
            plan = await plan_refund(payment, minor, lines or ())
            preview = await _book_and_describe(shop, customer, plan, end_services=end_services)
            raise _RollBack
    return preview


async def _book_and_describe(
    shop: Shop, customer: Customer, plan: RefundPlan, *, end_services: bool
) -> RefundPreview:
    payment, credited, owed_again = plan.payment, plan.credited, plan.owed_again
    others, unused, ends = plan.to_credit, 0, list[tuple[Subscription, str]]()
    await book_refund(shop, plan, "Preview")
    touched = [part.invoice.id for part in plan.parts if part.invoice]
    for subscription in await services_of(payment, plan.units, touched):
        if end_services:
            ending = await preview_ending(shop, customer, subscription)
            unused += (ending.credit - ending.off_unpaid).minor
            charge = f" Its used time is billed: {ending.charge}." * ending.charge.is_positive
            ends.append((subscription, f"It ends at once.{charge}"))
        elif effect := await _effect_on(shop, subscription):
            ends.append((subscription, effect))

    def price(minor: int) -> Price:
        return Price.from_minor(minor, payment.currency)

    def by_invoice(parts: Sequence[Part], more: int = 0) -> list[tuple[Invoice, Price]]:
        return [(part.invoice, price(part.amount + more)) for part in parts if part.invoice]

    # While the refund is pending, what others paid of its lines still counts as unused time.
    to_credit = price(max(others, unused))
    notes = by_invoice(credited, others)
    return RefundPreview(
        plan.price, price(plan.from_credit), to_credit, notes, by_invoice(owed_again), ends
    )


async def _effect_on(shop: Shop, subscription: Subscription) -> str | None:
    domain = await Domain.get_or_none(subscription_id=subscription.id)
    if domain and (term := await waiting_term(domain)):
        years = len((await paid_years(shop, subscription, term)).kept)
        if years < term.years:
            return (
                f"Only {years} of its {term.years} years are bought."
                if years
                else "It is not bought."
            )
    if (
        subscription.cancel_at
        and (until := await paid_until(subscription)) < subscription.cancel_at
    ):
        return f"It is canceled, and then ends on {until.astimezone(subscription.billing.zone):%F}."
    waiting = Service.filter(subscription_id=subscription.id, was_created=False)
    is_starting = await waiting.filter(wanted=ServiceState.ACTIVE).exists()
    if is_starting and not await running_period_stands(subscription):
        return "Its service is not started until a period is paid."
    return None
