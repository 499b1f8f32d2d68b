"""Giving a customer credit out of goodwill."""

from decimal import Decimal

from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused, quoted
from tillhouse.core.roles import Permission
from tillhouse.core.text import text_problems
from tillhouse.customers.guests import refuse_merged_guest
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_customer
from tillhouse.db.audit import record_change
from tillhouse.db.idempotency import IdempotentCall
from tillhouse.invoicing.allocations import Funds, Source, allocate
from tillhouse.invoicing.models import AllocationKind, CreditGrant
from tillhouse.invoicing.money_transaction import money_transaction
from tillhouse.money import Price
from tillhouse.payments.record_transfer import check_positive_amount
from tillhouse.shop import Shop


async def grant_credit(
    shop: Shop,
    caller: Caller,
    found: Customer,
    amount: Decimal,
    currency: str,
    reason: str,
    idempotency_key: str | None = None,
) -> None:
    """Adds to a customer's credit. It pays their debts and next invoices, and is never paid out."""
    caller.check_role(Permission.MOVE_MONEY)
    currency = currency.strip().upper()
    if currency not in shop.catalog.snapshot.currencies:
        message = f"No store sells in {quoted(currency)}, so it could never be spent."
        raise Refused.because("CURRENCY_NOT_OFFERED", message, "currency")
    minor = check_positive_amount(amount, currency)
    if problems := text_problems(reason, "reason", "The reason", required=True):
        raise Refused(*problems)
    request = [found.id, minor, currency, reason]
    call = IdempotentCall(caller.scope, "grantCredit", idempotency_key, request)

    async def grant() -> str:
        async with money_transaction(shop):
            customer = await lock_customer(found.id)
            refuse_merged_guest(customer)
            await call.claim(customer.public_id)
            granted = await CreditGrant.create(
                customer=customer,
                currency=currency,
                amount=minor,
                reason=reason.strip(),
                at=shop.clock.now(),
            )
            funds = Funds(Source(grant_id=granted.id), customer.id, currency)
            await allocate(funds, AllocationKind.GRANT, None, granted.at, in_credit=minor)
            after = {"amount": str(Price.from_minor(minor, currency)), "reason": reason.strip()}
            await record_change(shop.clock, caller, "credit.grant", customer.email, None, after)
        return customer.public_id

    await call.run(grant)
