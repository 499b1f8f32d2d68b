"""Merging a guest's order into an account, which can then confirm or disown it."""

from tortoise.expressions import Subquery

from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused
from tillhouse.core.public_events import GuestEvent
from tillhouse.core.roles import Permission
from tillhouse.core.wording.words import translate
from tillhouse.customers.guests import GuestMerged
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_owner
from tillhouse.db.audit import record_change
from tillhouse.db.sql import fetch
from tillhouse.invoicing.allocations import sums_by_source
from tillhouse.invoicing.customer_credit import from_guest
from tillhouse.invoicing.models import Allocation, CreditGrant, Invoice
from tillhouse.invoicing.money_transaction import money_transaction, offer_credit_to_debts
from tillhouse.invoicing.parties import Party
from tillhouse.orders.models import Order
from tillhouse.payments.models import Payment, PaymentMethod
from tillhouse.pricing.models import CouponUse, TrialUse
from tillhouse.shop import Shop
from tillhouse.subscriptions.models import Subscription
from tillhouse.subscriptions.payment_methods import confirm_guest


async def move_to_account(shop: Shop, event: GuestMerged) -> None:
    """Moves a guest's rows to the account, marked with where they came from."""
    guest, account = event.guest, event.account
    business = Party.of(guest).as_record() if guest.vat_verified else None
    await Subscription.filter(customer_id=guest.id).update(
        tax_country=guest.country, tax_region=guest.region, business_record=business
    )
    for marked in (Invoice, Subscription, PaymentMethod, CreditGrant):
        await marked.filter(customer_id=guest.id).update(customer_id=account.id, guest_id=guest.id)
    for model in (Order, Payment, Allocation, CouponUse, TrialUse):
        await model.filter(customer_id=guest.id).update(customer_id=account.id)
    async with money_transaction(shop):
        offer_credit_to_debts(account.id)


async def confirm_order(shop: Shop, caller: Caller, order: Order) -> None:
    """Confirms a merged guest order as the account's, so that its cards and credit may pay."""
    caller.check_role(Permission.MOVE_MONEY)
    async with money_transaction(shop):
        account, invoice = await lock_owner(Invoice, order.invoice_id)
        if invoice.guest_id:
            await confirm_guest(account.id, invoice.guest_id)
            await record_change(shop.clock, caller, "order.confirm", invoice.number, None, {})


async def disown_order(shop: Shop, caller: Caller, order: Order) -> None:
    """Returns a merged order, with its invoices, payments and subscriptions, to its guest."""
    caller.check_role(Permission.MOVE_MONEY)
    async with money_transaction(shop):
        account, invoice = await lock_owner(Invoice, order.invoice_id)
        if invoice.guest_id is None:
            message = translate(
                "Only an order that joined from a guest, and is not confirmed, can be removed."
            )
            raise Refused.because("NOT_FROM_GUEST", message, "reference")
        if await _has_paid_for_account(account.id, invoice.guest_id):
            message = translate(
                "Credit from this order has been spent on yours, so it cannot be removed."
            )
            raise Refused.because("CREDIT_SPENT", message, "reference")
        await _move_back(account.id, invoice.guest_id)
        guest = await Customer.get(id=invoice.guest_id)
        left = GuestEvent(
            type="guest.left", at=shop.clock.now(), guest=guest.public_id, account=account.public_id
        )
        await shop.events.emit(shop, left)
        before = {"customer": account.email}
        await record_change(shop.clock, caller, "order.disown", invoice.number, before, None)


async def _has_paid_for_account(account_id: int, guest_id: int) -> bool:
    """Whether money that came with a guest is on an invoice that is not that guest's."""
    others = "SELECT id FROM invoice WHERE customer_id = $1 AND COALESCE(guest_id, 0) <> $2"
    condition = f"customer_id = $1 AND {from_guest('$2')} AND invoice_id IN ({others})"
    return bool(await sums_by_source("on_invoice", condition, account_id, guest_id))


async def _move_back(account_id: int, guest_id: int) -> None:
    theirs = {"customer_id": account_id, "guest_id": guest_id}
    invoices = Subquery(Invoice.filter(**theirs).values("id"))
    references = Subquery(Order.filter(invoice_id__in=invoices).values("reference"))
    subscriptions = Subquery(Subscription.filter(**theirs).values("public_id"))
    methods = Subquery(PaymentMethod.filter(**theirs).values("id"))

    await CouponUse.filter(order_reference__in=references).update(customer_id=guest_id)
    await TrialUse.filter(subscription__in=subscriptions).update(customer_id=guest_id)
    await Payment.filter(for_subscription__in=subscriptions).update(customer_id=guest_id)
    await fetch(
        f"UPDATE allocation SET customer_id = $2 WHERE customer_id = $1 AND {from_guest('$2')}",
        account_id,
        guest_id,
    )
    for model in (Order, Payment):
        await model.filter(invoice_id__in=invoices).update(customer_id=guest_id)

    # Neither side goes on paying with a method of the other's.
    await Subscription.filter(**theirs, method_id__not_in=methods).update(method_id=None)
    await Subscription.filter(**theirs).update(
        customer_id=guest_id, guest_id=None, tax_country=None, tax_region="", business_record=None
    )
    await Subscription.filter(customer_id=account_id, method_id__in=methods).update(method_id=None)
    for marked in (Invoice, PaymentMethod, CreditGrant):
        await marked.filter(**theirs).update(customer_id=guest_id, guest_id=None)
    await Customer.filter(id=guest_id).update(archived=False, disowned=True)
