"""One-off invoices with lines that an admin enters, such as an hour of work."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import timedelta
from decimal import Decimal

from tillhouse.catalog.entries.store import Store
from tillhouse.core.callers import Caller
from tillhouse.core.problems import Problem, Refused
from tillhouse.core.roles import Permission
from tillhouse.core.text import text_problems
from tillhouse.customers.guests import refuse_merged_guest
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_customer
from tillhouse.db.audit import record_change
from tillhouse.db.idempotency import IdempotentCall
from tillhouse.invoicing.announce import mail_invoice
from tillhouse.invoicing.balances import spend_credit
from tillhouse.invoicing.issue_invoice import draft_invoice, issue_invoice
from tillhouse.invoicing.models import Invoice
from tillhouse.invoicing.money_transaction import money_transaction
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.items import OVERRIDE, check_quantity, override_price
from tillhouse.pricing.lines import REVERSE_CHARGED, Line, LineKind
from tillhouse.pricing.quote import MAX_ITEMS
from tillhouse.pricing.tax.rates import relief_of
from tillhouse.pricing.tax.vat_numbers import note_vat_status, with_vat_number
from tillhouse.pricing.totals import Terms, Totals, total_up
from tillhouse.shop import Shop


@dataclass(frozen=True, slots=True)
class CustomLine:
    """A custom invoice line. Its price includes tax if the store's prices do."""

    description: str
    quantity: int
    unit_price: Decimal


def price_custom_lines(
    context: PriceContext, asked: Sequence[CustomLine], currency: str | None
) -> Totals:
    """Checks the lines, and totals them with the customer's tax."""
    currency = context.currency(currency)
    if not 1 <= len(asked) <= MAX_ITEMS:
        raise Refused.because("NO_ITEMS", f"Give from 1 to {MAX_ITEMS} lines.", "lines")
    lines, problems = [], list[Problem]()
    for index, each in enumerate(asked):
        path = f"lines.{index}"
        problems += text_problems(
            each.description, f"{path}.description", "The description", limit=500, required=True
        )
        try:
            line = Line.of(
                LineKind.PRODUCT,
                each.description.strip(),
                check_quantity(each.quantity),
                override_price(each.unit_price, currency),
                item=index,
                resolver=OVERRIDE,
                includes_tax=context.store.prices_include_tax,
            )
            lines.append(line)
        except Refused as refusal:
            problems += refusal.within(path).problems
    if problems:
        raise Refused(*problems)
    return total_up(lines, Terms(context, currency))


async def create_invoice(
    shop: Shop,
    caller: Caller,
    store: Store,
    found: Customer,
    lines: Sequence[CustomLine],
    currency: str | None,
    idempotency_key: str | None = None,
) -> Invoice:
    """Issues and mails a one-off invoice. Dunning starts at its due date; it never expires."""
    caller.check_role(Permission.MOVE_MONEY)
    request = [store.key, found.id, lines, currency]
    call = IdempotentCall(caller.scope, "createInvoice", idempotency_key, request)

    async def create() -> str:
        asked = PriceContext.now(shop, store, found)
        _, status = await with_vat_number(shop, caller, asked, found.vat_number, None)
        async with money_transaction(shop):
            customer = await lock_customer(found.id)
            refuse_merged_guest(customer)
            if status and customer.vat_number == found.vat_number:
                note_vat_status(customer, status)
                await customer.save(update_fields=["vat_verified", "vat_unchecked"])
            context = PriceContext.now(shop, store, customer)
            if (
                relief_of(context.customer, store.country) == REVERSE_CHARGED
                and not customer.address
            ):
                message = "An invoice that is reverse charged needs the customer's address."
                raise Refused.because("REQUIRED", message, "customer")
            totals = price_custom_lines(context, lines, currency)
            due_at = context.at + timedelta(days=shop.settings.payment_terms_days)
            invoice = draft_invoice(
                shop,
                store,
                customer,
                totals,
                context.at,
                context.language,
                due_at=due_at,
                collect_at=due_at,
            )
            await issue_invoice(shop, store, customer, invoice)
            await call.claim(invoice.public_id)
            await spend_credit(shop, customer, invoice)
            await mail_invoice(shop, customer, invoice)
            after = {"customer": customer.email, "total": str(totals.total)}
            await record_change(shop.clock, caller, "invoice.create", invoice.number, None, after)
        return invoice.public_id

    return await Invoice.get(public_id=await call.run(create))
