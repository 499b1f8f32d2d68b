"""Fetching an object again by its id alone, as Relay does."""

import strawberry

from tillhouse.core.ids import is_id
from tillhouse.core.roles import Forbidden
from tillhouse.customers import models as customer_models
from tillhouse.customers.ownership import find_owned
from tillhouse.invoicing import models as invoice_models
from tillhouse.orders.find_order import find_order
from tillhouse.orders.stored_carts import find_stored_cart
from tillhouse.payments import models as payment_models
from tillhouse.subscriptions.models import Subscription
from tillhouse_graphql.account.customers import Customer
from tillhouse_graphql.account.invoices import Invoice
from tillhouse_graphql.account.payments import Payment
from tillhouse_graphql.account.subscriptions import CustomerSubscription
from tillhouse_graphql.common import Node
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import public
from tillhouse_graphql.shop.carts import Cart
from tillhouse_graphql.shop.orders import Order


async def _find_node(info: Info, key: str) -> Node | None:
    caller = info.context.caller
    match key.partition("_")[0] if is_id(key) else None:
        case "cart" if cart := await find_stored_cart(info.context.shop, key):
            return Cart.of(info, key, cart)
        case "ord" if order := await find_order(caller, key):
            return Order.of(order)
        case "inv" if invoice := await find_owned(caller, invoice_models.Invoice, key):
            return Invoice.of(invoice)
        case "pmt" if payment := await find_owned(caller, payment_models.Payment, key):
            return Payment.of(payment)
        case "sub" if subscription := await find_owned(caller, Subscription, key):
            return CustomerSubscription.of(subscription)
        case "cus":
            row = await customer_models.Customer.get_or_none(public_id=key, is_erased=False)
            return Customer.of(row) if row and info.context.acts_for(row.id) else None
    return None


async def _visible_node(info: Info, key: str) -> Node | None:
    try:
        return await _find_node(info, key)
    except Forbidden:
        return None


class Queries:
    @public
    async def node(self, info: Info, id: strawberry.ID) -> Node | None:
        """Gets a cart, order, invoice, payment, subscription or customer by its id. Null for what
        the caller may not see, as the field for that type would be."""
        return await _visible_node(info, id)

    @public
    async def payment(self, info: Info, id: strawberry.ID) -> Payment | None:
        """Gets a payment. A guest's needs only its id; an account's, that account or an admin."""
        found = await _visible_node(info, id)
        return found if isinstance(found, Payment) else None
