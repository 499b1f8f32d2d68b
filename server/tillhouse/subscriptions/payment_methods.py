"""Which payment method pays for which subscription."""

from tillhouse.core.callers import Caller
from tillhouse.core.roles import Permission
from tillhouse.customers.ownership import lock_owner, require_owned
from tillhouse.db.audit import record_change
from tillhouse.db.rows import row_with_id
from tillhouse.db.sql import fetch
from tillhouse.invoicing.models import CreditGrant, Invoice
from tillhouse.invoicing.money_transaction import money_transaction, offer_credit_to_debts
from tillhouse.payments.charge import MethodChosen
from tillhouse.payments.models import PaymentMethod
from tillhouse.payments.saved_methods import note_chosen, require_own_method
from tillhouse.shop import Shop
from tillhouse.subscriptions.models import Subscription


async def method_of(shop: Shop, subscription: Subscription) -> PaymentMethod | None:
    """The method that a subscription's invoices are charged to."""
    if subscription.method_id is None:
        return None
    method = await row_with_id(PaymentMethod, subscription.method_id)
    if method.gateway not in shop.registry.gateways:
        # The shop's fault, so the customer must not be dunned for it.
        raise LookupError(f"The gateway {method.gateway} is not set up")
    return method


def is_bank_transfer(shop: Shop, method: PaymentMethod | None) -> bool:
    """Whether the customer sends the money themselves, so that there is nothing to charge."""
    return method is not None and shop.registry.gateways[method.gateway].offline


async def choose_method(
    shop: Shop, caller: Caller, method_id: str, subscription_id: str | None
) -> None:
    """Uses a stored method for one subscription, or for all that its owner has confirmed."""
    caller.check_role(Permission.MOVE_MONEY)
    method = await require_own_method(caller, method_id)
    if subscription_id is not None:
        subscription = await require_owned(caller, Subscription, subscription_id, "subscription")
        await require_own_method(caller, method_id, subscription.customer_id)
    async with money_transaction(shop):
        customer, method = await lock_owner(PaymentMethod, method.id)
        await note_chosen(caller, method)
        if subscription_id is None:
            confirmed = Subscription.filter(customer_id=customer.id, guest_id=None)
            await confirmed.update(method_id=method.id)
        else:
            await use_chosen_method(shop, MethodChosen(method, subscription=subscription_id))
        subject = subscription_id or customer.email
        await record_change(
            shop.clock, caller, "payment_method.choose", subject, None, {"label": method.label}
        )


async def use_chosen_method(shop: Shop, event: MethodChosen) -> None:
    """Sets subscriptions' payment method. Choosing a card for a guest's order confirms it."""
    method = event.method
    chosen, key = "guest_id IS NULL AND method_id IS NULL", list[object]()
    if event.invoice:
        chosen = "id IN (SELECT subscription_id FROM subscription_invoice WHERE invoice_id = $3)"
        key = [event.invoice.id]
    elif event.subscription:
        chosen, key = "public_id = $3", [event.subscription]
    chosen += "" if event.replaces else " AND method_id IS NULL"
    changed = await fetch(
        f"UPDATE subscription SET method_id = $1 WHERE customer_id = $2 AND {chosen} "
        "RETURNING guest_id",
        method.id,
        method.customer_id,
        *key,
    )
    # An admin who records a transfer does not speak for the account.
    gateway = shop.registry.gateways.get(method.gateway)
    if method.guest_id or (gateway and gateway.offline):
        return
    guest_id = event.invoice.guest_id if event.invoice else changed and changed[0]["guest_id"]
    if guest_id:
        await confirm_guest(method.customer_id, guest_id)


async def confirm_guest(account_id: int, guest_id: int) -> None:
    """Confirms that a merged guest's records are the account's. Their tax location stays."""
    for model in (Invoice, Subscription, PaymentMethod, CreditGrant):
        await model.filter(customer_id=account_id, guest_id=guest_id).update(guest_id=None)
    offer_credit_to_debts(account_id)
