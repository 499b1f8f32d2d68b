"""The interface between billing and a kind of product. See docs/product-kinds.md."""

from datetime import datetime
from typing import Literal

from tillhouse.catalog.entries.product import Product
from tillhouse.core.problems import Problem
from tillhouse.customers.models import Customer
from tillhouse.invoicing.balances import InvoicePaid, InvoiceVoided
from tillhouse.invoicing.models import Invoice
from tillhouse.pricing.cells import Priceable
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.explain import PriceQuestion, find_in_matrices
from tillhouse.pricing.items import ItemTerms, PricedItem, price_standard_item
from tillhouse.pricing.lines import Line
from tillhouse.pricing.selection import ItemRequest
from tillhouse.shop import Shop
from tillhouse.subscriptions.follow_invoices import apply_paid_invoice, apply_voided_invoice
from tillhouse.subscriptions.models import Subscription
from tillhouse.subscriptions.renewals.renew import RenewalRun, renew_one_period
from tillhouse.subscriptions.renewals.renew_ahead import Issued
from tillhouse.subscriptions.reprice import lines_at_todays_prices
from tillhouse.subscriptions.save import next_renewal_at
from tillhouse.subscriptions.state.billing import BillingState
from tillhouse.subscriptions.state.plan import Plan

Action = Literal["change", "suspend", "reinstate"]


class ProductKind:
    """How the products of one `type` are priced and billed.

    This class is the standard product. Another kind subclasses it, and overrides what differs.
    Billing finds it in `Registry.product_kinds`, so nothing that billing runs imports this module.
    """

    is_prorated = True
    """False sells whole terms: canceling credits no unused time, and a late first payment does
    not move the term. Such a kind must refuse "change" and "reinstate", which prorate."""

    is_dunned = True
    """False keeps an unpaid invoice from making it past due, suspended or canceled."""

    def refusal(self, action: Action) -> Problem | None:
        """Why this kind does not allow an action, or None if it does."""
        return None

    # Pricing. These store nothing.

    async def price_item(
        self,
        context: PriceContext,
        product: Product,
        request: ItemRequest,
        currency: str,
        terms: ItemTerms,
    ) -> PricedItem:
        """Checks and prices one item of a quote, or raises `Refused`."""
        return await price_standard_item(context, product, request, currency, terms)

    def price_together(self, context: PriceContext, items: list[PricedItem]) -> list[PricedItem]:
        """Applies rules that span a quote's items, such as a bundle. It gets all of them."""
        return items

    async def reprice(self, context: PriceContext, plan: Plan) -> tuple[Line, ...]:
        """A plan's lines at today's prices, or raises `Refused`."""
        return await lines_at_todays_prices(context, plan)

    def find_priceable(
        self, context: PriceContext, product: Product, question: PriceQuestion
    ) -> tuple[Priceable, str]:
        """The matrix and the cycle of the price that an admin wants explained."""
        return find_in_matrices(context, product, question), question.cycle

    # Billing. These run in a transaction, with the customer locked, so they call no network.

    def next_due(
        self, shop: Shop, subscription: Subscription, billing: BillingState
    ) -> datetime | None:
        """When `renew` is to be called next. Every save of a running subscription asks."""
        return next_renewal_at(subscription, billing)

    async def renew(
        self, run: RenewalRun, customer: Customer, subscription: Subscription
    ) -> Issued:
        """Takes the step that is due. It must save the subscription with a later `next_due`."""
        return await renew_one_period(run, customer, subscription)

    async def renews_early(self, shop: Shop, subscription: Subscription) -> bool:
        """Whether the customer may have the next period invoiced now."""
        return True

    def renewal_expires_at(self, shop: Shop, subscription: Subscription) -> datetime | None:
        """When an early renewal's invoice expires, if it is an offer. None makes it a debt."""
        return None

    async def invoice_paid(
        self, shop: Shop, subscription: Subscription, event: InvoicePaid
    ) -> None:
        """Handles the payment of an order, of an offer, or of an invoice that was being dunned."""
        await apply_paid_invoice(shop, subscription, event)

    async def invoice_voided(
        self, shop: Shop, subscription: Subscription, event: InvoiceVoided
    ) -> None:
        """Handles one of its invoices being voided, as when an order or an offer expires."""
        await apply_voided_invoice(shop, subscription, event)

    async def remind_of_offer(
        self,
        shop: Shop,
        customer: Customer,
        subscription: Subscription,
        invoice: Invoice,
        reason: str,
    ) -> bool:
        """Handles a failed attempt to collect an offer: an invoice that expires if it is unpaid.

        True means that the kind has told the customer, in place of the standard mail.
        """
        return False
