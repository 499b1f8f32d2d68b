"""Placing and finding orders."""

import re
from dataclasses import replace
from datetime import datetime
from decimal import Decimal
from typing import Annotated

import strawberry

from tillhouse.admin import lists
from tillhouse.catalog.entries.store import Store
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.core.wording.not_found import no_such
from tillhouse.core.wording.words import translate
from tillhouse.customers.details import CustomerDetails
from tillhouse.customers.models import Customer as CustomerRow
from tillhouse.db.paging import Paging
from tillhouse.invoicing.void_invoice import void_invoice
from tillhouse.money import Price
from tillhouse.orders import models
from tillhouse.orders import place_order as place
from tillhouse.orders.find_order import find_order
from tillhouse.orders.guest_orders import confirm_order, disown_order
from tillhouse.orders.models import OrderStatus
from tillhouse.orders.stored_carts import find_stored_cart, stored_cart_row
from tillhouse.pricing.quote import QuoteRequest
from tillhouse.subscriptions.linked_invoices import subscriptions_of
from tillhouse_graphql.account.customers import Customer
from tillhouse_graphql.account.invoices import Invoice
from tillhouse_graphql.account.subscriptions import CustomerSubscription
from tillhouse_graphql.batches import load_children
from tillhouse_graphql.common import Done, DoneResult, Money, Node, Refusal, from_attributes, money
from tillhouse_graphql.connections import Connection, newest_rows
from tillhouse_graphql.context import Info, buyers_language, store_of
from tillhouse_graphql.declare import (
    doc,
    for_admins,
    input_type,
    optional_input,
    output,
    public,
    resolver,
    result_union,
    signed_in,
)
from tillhouse_graphql.shop.lines import Choice
from tillhouse_graphql.shop.quotes import Quote, QuoteInput, quote_request
from tillhouse_graphql.viewpoint import customer_of, extra_of

strawberry.enum(OrderStatus, description="An order's status, which follows its first invoice.")


@input_type
class CustomerInput:
    """A guest's details. Their country and region are the quote's, or the cart's."""

    email: str = doc("Where invoices are sent.")
    name: str = doc("The full name, as printed on invoices.")
    company: str | None = optional_input("The company name, as printed on invoices.")
    address: str | None = optional_input("The postal address, on several lines if need be.")
    postal_code: str | None = optional_input("The postal code, as printed on invoices.")
    city: str | None = optional_input("The city, as printed on invoices.")
    vat_number: str | None = optional_input("With its country prefix. Defaults to the quote's.")

    def details(self, quoted_vat_number: str | None) -> CustomerDetails:
        """The input as the details that the use cases take."""
        given = vars(self) | {"vat_number": self.vat_number or quoted_vat_number}
        return CustomerDetails(**{name: text or "" for name, text in given.items()})


@input_type
class PlaceOrderInput:
    """An order."""

    quote: QuoteInput | None = optional_input("What to order. Give this or `cart`.")
    cart: strawberry.ID | None = optional_input("A stored cart to order. It is ordered only once.")
    customer: CustomerInput | None = optional_input("The buyer's details. Guests must give them.")
    expected_total: Decimal | None = optional_input(
        "The total that the buyer saw. If it has changed, no order is placed."
    )
    priced_at: datetime | None = optional_input(
        "The quote's pricedAt. A prorated period starts then."
    )
    idempotency_key: str | None = optional_input(
        "Unique to this order, such as a UUID. Sending it again returns the same order."
    )
    accept_terms: bool | None = optional_input("Must be true if the store has terms.")
    expected_renewal_total: Decimal | None = optional_input(
        "The quote's renewalTotal. If it has changed, no order is placed."
    )


@output
class OrderItem:
    """One configured product, as it was sold."""

    row: strawberry.Private[models.OrderItem]
    product: str = doc("The product's slug.")
    name: str = doc("The product's name at the time.")
    cycle: str = doc("The key of its billing cycle, such as monthly.")
    quantity: int = doc("The number of units.")
    unit_price: Money = doc("The unit price of the product, without its options.")
    choices: list[Choice] = doc("The choice for each option that was shown.")

    @for_admins(staff_need=None)
    def resolver(self) -> str | None:
        """Admin. The resolver that priced it, or `override`."""
        return self.row.resolver


@output
class AcceptedTerms:
    """The terms that an order was placed under."""

    url: str = doc("The store's terms_url at the time.")
    version: str = doc("The store's terms_version at the time. May be empty.")
    accepted_at: datetime = doc("When the buyer accepted them.")


@output
class Order(Node):
    """A placed order."""

    row: strawberry.Private[models.Order]
    reference: strawberry.ID = doc("The same as its `id`.")
    status: OrderStatus = doc("COMPLETED once it is paid, so at once when it is free.")
    placed_at: datetime = doc("When it was placed.")
    total: Money = doc("The total of the first invoice.")
    total_paid: Money = doc("The amount paid so far, including credit.")
    balance: Money = doc("The amount still due.")
    invoice: Invoice = doc("The first invoice.")
    unconfirmed: bool = doc(
        "Whether it is a merged guest order that awaits confirmOrder or disownOrder."
    )

    @classmethod
    def of(cls, row: models.Order) -> "Order":
        """Converts the order to its API type."""
        invoice = Invoice.of(row.invoice)
        return cls(
            row=row,
            id=strawberry.ID(row.reference),
            reference=strawberry.ID(row.reference),
            status=row.status,
            placed_at=row.placed_at,
            total=invoice.total,
            total_paid=money(row.invoice.price(row.invoice.total_paid)),
            balance=invoice.balance,
            invoice=invoice,
            unconfirmed=row.invoice.guest_id is not None,
        )

    @resolver
    def accepted_terms(self) -> AcceptedTerms | None:
        """The terms that the buyer accepted. Null if the store had none."""
        row = self.row
        return (
            AcceptedTerms(url=row.terms_url, version=row.terms_version, accepted_at=row.placed_at)
            if row.terms_url
            else None
        )

    @resolver
    def customer(self, info: Info) -> Customer | None:
        """Who ordered. Null except for that account and for admins."""
        is_shown = info.context.acts_for(self.row.customer_id)
        return Customer.of(self.row.customer) if is_shown else None

    @resolver
    async def subscriptions(self, info: Info) -> list[CustomerSubscription]:
        """Its subscriptions, one for each recurring item."""
        rows = await info.context.load(subscriptions_of, self.row.invoice_id)
        return [CustomerSubscription.of(row) for row in rows]

    @resolver
    async def items(self, info: Info) -> list[OrderItem]:
        """What was ordered."""
        return [
            from_attributes(
                OrderItem,
                item,
                row=item,
                unit_price=money(Price(item.unit_price, self.total.currency)),
                choices=[Choice.of(choice) for choice in item.choices],
            )
            for item in await load_children(info, models.OrderItem, "order_id", self.row.id)
        ]


@output
class PriceChanged:
    """The total is not the expected one, so nothing was placed."""

    quote: Quote = doc("What the selection costs now.")


OrderResult = Annotated[Order | Refusal, result_union("OrderResult")]
PlaceOrderResult = Annotated[Order | PriceChanged | Refusal, result_union("PlaceOrderResult")]


class Queries:
    @public(staff_need=Permission.READ_CUSTOMERS)
    async def order(self, info: Info, reference: strawberry.ID) -> Order | None:
        """Gets an order. A guest's needs only its reference; an account's, that account or an
        admin."""
        row = await find_order(info.context.caller, reference)
        return Order.of(row) if row else None

    @signed_in(staff_need=Permission.READ_CUSTOMERS)
    async def orders(
        self,
        info: Info,
        paging: Paging,
        search: str | None = None,
        status: OrderStatus | None = None,
        customer: str | None = None,
    ) -> Connection[Order]:
        """Lists orders, newest first. Customers see their own, and admins see all. `search` looks
        in invoice numbers, names and email addresses."""
        rows = await lists.orders(search, status, await customer_of(info, customer))
        return await newest_rows(rows, Order.of, paging)


async def _order_request(
    info: Info, given: PlaceOrderInput
) -> tuple[place.OrderRequest, Store, CustomerRow | None]:
    """What placeOrder is asked for, in which store, and for which account."""
    if (given.quote is None) == (given.cart is None):
        raise Refused.because("QUOTE_OR_CART", translate("Give either a quote or a cart."), "quote")
    vat_number = given.quote.vat_number if given.quote else None
    request = place.OrderRequest(
        store="",
        quote=QuoteRequest(()),
        guest=given.customer.details(vat_number) if given.customer else None,
        expected_total=given.expected_total,
        shown_at=given.priced_at,
        accepts_terms=bool(given.accept_terms),
        expected_renewal_total=given.expected_renewal_total,
    )
    if given.quote is None:
        # The cart's contents stay out of the request, which must be the same when it is repeated.
        cart = await find_stored_cart(info.context.shop, given.cart or "")
        store = store_of(info, cart.pricing.store if cart and cart.pricing else None)
        return (
            replace(request, cart=stored_cart_row(given.cart or "")),
            store,
            info.context.customer,
        )
    try:
        store = store_of(info, given.quote.store)
        account = await customer_of(info, given.quote.customer)
    except Refused as refusal:
        raise refusal.within("quote") from None
    asked, extra = quote_request(info, given.quote), extra_of(given.quote.extra)
    return replace(request, store=store.key, quote=asked, extra=extra), store, account


def _about_cart(refusal: Refused) -> Refused:
    """The same problems, with the paths that begin at `quote` beginning at `cart`."""
    return Refused(
        *(
            replace(each, field=each.field and re.sub("^quote", "cart", each.field))
            for each in refusal.problems
        )
    )


class Mutations:
    @public(staff_need=Permission.MOVE_MONEY)
    async def place_order(self, info: Info, input: PlaceOrderInput) -> PlaceOrderResult:
        """Places an order and issues its invoice, in one transaction. Pay it with payInvoice."""
        shop, caller = info.context.shop, info.context.caller
        request, store, account = await _order_request(info, input)
        key, language = input.idempotency_key, buyers_language(info, store)
        try:
            return Order.of(
                await place.place_order(shop, caller, request, account, key, language=language)
            )
        except place.PriceChanged as changed:
            return PriceChanged(quote=Quote.of(changed.quote))
        except Refused as refusal:
            raise (refusal if input.quote else _about_cart(refusal)) from None

    @public(staff_need=Permission.MOVE_MONEY)
    async def cancel_order(self, info: Info, reference: strawberry.ID) -> OrderResult:
        """Cancels an order, and voids its invoice. For its owner while nothing is delivered, or an
        admin while it is unpaid."""
        row = await require_order(info, reference)
        row.invoice = await void_invoice(info.context.shop, info.context.caller, row.invoice)
        return Order.of(row)

    @public(staff_need=Permission.MOVE_MONEY)
    async def confirm_order(self, info: Info, reference: strawberry.ID) -> OrderResult:
        """Confirms that a guest order which was merged into the account belongs to it. The
        account's credit, and a payment method chosen for all, may then pay for it."""
        row = await require_order(info, reference)
        await confirm_order(info.context.shop, info.context.caller, row)
        return Order.of(await require_order(info, reference))

    @public(staff_need=Permission.MOVE_MONEY)
    async def disown_order(self, info: Info, reference: strawberry.ID) -> DoneResult:
        """Removes an unconfirmed guest order from the account for good, as someone else's."""
        row = await require_order(info, reference)
        await disown_order(info.context.shop, info.context.caller, row)
        return Done()


async def require_order(info: Info, reference: str) -> models.Order:
    """Finds an order that the caller may see, or refuses."""
    if row := await find_order(info.context.caller, reference):
        return row
    raise Refused.because("UNKNOWN_ORDER", no_such("order"), "reference")
