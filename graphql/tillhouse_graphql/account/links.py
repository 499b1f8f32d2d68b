"""The fields that lead from invoices and customers back to what is theirs.

With them, a mutation's answer can update everything that a client's cache holds.
"""

from typing import Any, NamedTuple

import strawberry
from tortoise import Model

from tillhouse.core.ids import is_id
from tillhouse.db.paging import ListPage, Paging, page_of_rows
from tillhouse.invoicing import models as invoice_models
from tillhouse.invoicing.customer_credit import credit_of
from tillhouse.money import Price
from tillhouse.orders import models as order_models
from tillhouse.payments import models as payment_models
from tillhouse.subscriptions.linked_invoices import subscriptions_of
from tillhouse.subscriptions.models import Subscription
from tillhouse_graphql.account.customers import Customer
from tillhouse_graphql.account.invoices import Invoice
from tillhouse_graphql.account.payments import PaymentMethod
from tillhouse_graphql.account.subscriptions import CustomerSubscription
from tillhouse_graphql.batches import load_children
from tillhouse_graphql.common import Money, money
from tillhouse_graphql.connections import Connection, connection
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import added_to, resolver
from tillhouse_graphql.shop.orders import Order

_ORDERS = ("invoice", "customer")


async def _is_owner(info: Info, invoice: Invoice, reference: str | None) -> bool:
    """A guest's invoice may have been forwarded, so its id must not lead to their order."""
    if info.context.acts_for(invoice.row.customer_id):
        return True
    if reference is None or not is_id(reference):
        return False
    orders = await load_children(info, order_models.Order, "customer_id", invoice.row.customer_id)
    return any(each.reference == reference for each in orders)


async def _orders_of(invoice_ids: list[int]) -> dict[int, order_models.Order | None]:
    rows = await order_models.Order.filter(invoice_id__in=invoice_ids).select_related(*_ORDERS)
    return dict.fromkeys(invoice_ids) | {row.invoice_id: row for row in rows}


@added_to(Invoice, "order")
@resolver
async def _order(self: Invoice, info: Info, reference: strawberry.ID | None = None) -> Order | None:
    """The order that it was issued for, if any. A guest must give their order's `reference`."""
    if not await _is_owner(info, self, reference):
        return None
    row = await info.context.load(_orders_of, self.row.id)
    return Order.of(row) if row else None


@added_to(Invoice, "subscriptions")
@resolver
async def _billed_subscriptions(
    self: Invoice, info: Info, reference: strawberry.ID | None = None
) -> list[CustomerSubscription]:
    """The subscriptions that it bills. A guest must give their order's `reference`."""
    if not await _is_owner(info, self, reference):
        return []
    rows = await info.context.load(subscriptions_of, self.row.id)
    return [CustomerSubscription.of(row) for row in rows]


class _PageWanted(NamedTuple):
    model: type[Model]
    customer_id: int
    paging: Paging
    related: tuple[str, ...] = ()


async def _pages(wanted: list[_PageWanted]) -> dict[_PageWanted, ListPage[Any]]:
    """Reads each page once, however many rows of a list lead to the same customer."""
    return {
        each: await page_of_rows(
            each.model.filter(customer_id=each.customer_id).select_related(*each.related),
            each.paging,
        )
        for each in wanted
    }


@added_to(Customer, "orders")
@resolver
async def _orders(self: Customer, info: Info, paging: Paging) -> Connection[Order]:
    """Their orders, newest first."""
    wanted = _PageWanted(order_models.Order, self.row.id, paging, _ORDERS)
    return connection(await info.context.load(_pages, wanted), Order.of)


@added_to(Customer, "invoices")
@resolver
async def _invoices(self: Customer, info: Info, paging: Paging) -> Connection[Invoice]:
    """Their invoices, newest first."""
    wanted = _PageWanted(invoice_models.Invoice, self.row.id, paging)
    return connection(await info.context.load(_pages, wanted), Invoice.of)


@added_to(Customer, "subscriptions")
@resolver
async def _subscriptions(
    self: Customer, info: Info, paging: Paging
) -> Connection[CustomerSubscription]:
    """Their subscriptions, newest first."""
    wanted = _PageWanted(Subscription, self.row.id, paging)
    return connection(await info.context.load(_pages, wanted), CustomerSubscription.of)


@added_to(Customer, "paymentMethods")
@resolver
async def _payment_methods(self: Customer, info: Info) -> list[PaymentMethod]:
    """Their saved payment methods, oldest first."""
    rows = await load_children(info, payment_models.PaymentMethod, "customer_id", self.row.id)
    return [PaymentMethod.of(row) for row in rows]


async def _credits(customer_ids: list[int]) -> dict[int, dict[str, Price]]:
    return {each: await credit_of(each) for each in customer_ids}


@added_to(Customer, "credit")
@resolver
async def _credit(self: Customer, info: Info) -> list[Money]:
    """Their credit balance in each currency. It goes toward their next invoices."""
    return [money(each) for each in (await info.context.load(_credits, self.row.id)).values()]
