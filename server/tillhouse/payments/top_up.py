"""Topping up credit: a payment that is for no invoice, and so is no sale and has no tax."""

from contextlib import suppress
from decimal import Decimal

from tillhouse.catalog.entries.store import Store
from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused, quoted
from tillhouse.core.wording.words import translate, visitors_words
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_customer, refuse_if_erased
from tillhouse.db.idempotency import IdempotentCall
from tillhouse.invoicing.money_transaction import money_transaction
from tillhouse.money import AmountError, format_price
from tillhouse.money.parsing import storable_price
from tillhouse.payments.call_gateway import pending_columns
from tillhouse.payments.models import Payment
from tillhouse.payments.paused import refuse_while_paused
from tillhouse.payments.pay_invoice import (
    PaymentAttempt,
    PaymentSource,
    as_attempt,
    source_columns,
    start_charge,
)
from tillhouse.shop import Shop


async def top_up_credit(
    shop: Shop,
    caller: Caller,
    store: Store,
    account: Customer,
    amount: Decimal,
    currency: str,
    source: PaymentSource,
    idempotency_key: str | None = None,
) -> PaymentAttempt:
    """Charges an amount, and adds it to the account's credit, which pays its debts first."""
    refuse_while_paused(shop)
    minor = _check_amount(store, amount, currency)
    request = [store.key, minor, currency, source]
    call = IdempotentCall(caller.scope, "topUpCredit", idempotency_key, request)

    async def charge() -> str:
        columns = await source_columns(shop, caller, account.id, source)
        if shop.registry.gateways[columns["gateway"]].offline:
            message = translate("Credit cannot be topped up by bank transfer.")
            raise Refused.because("TOP_UP_NOT_OFFERED", message, "gateway")
        async with money_transaction(shop):
            customer = await lock_customer(account.id)
            refuse_if_erased(customer)
            payment = await Payment.create(
                **pending_columns(shop, "pmt"),
                **columns,
                customer_id=customer.id,
                top_up_store=store.key,
                currency=currency,
                amount=minor,
            )
            await call.claim(payment.public_id)
        await start_charge(shop, payment, customer, None, source, store.key, "/account/credit")
        return payment.public_id

    return as_attempt(await Payment.get(public_id=await call.run(charge)))


def _check_amount(store: Store, amount: Decimal, currency: str) -> int:
    if not store.top_ups:
        raise Refused.because("TOP_UP_NOT_OFFERED", translate("Credit cannot be topped up here."))
    if currency not in store.currencies:
        message = translate("Not available in %(currency)s", currency=quoted(currency))
        raise Refused.because("CURRENCY_NOT_OFFERED", message, "currency")
    least, most = store.top_up_range(currency)
    with suppress(AmountError):
        if least <= (price := storable_price(amount, currency)) <= most:
            return price.minor
    locale = store.locale_for(visitors_words().language)
    message = translate(
        "Enter an amount from %(least)s to %(most)s.",
        least=format_price(least, locale),
        most=format_price(most, locale),
    )
    raise Refused.because("INVALID_AMOUNT", message, "amount")
