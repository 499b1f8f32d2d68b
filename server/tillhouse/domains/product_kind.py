"""Domains as a kind of product: where billing treats a domain differently."""

from dataclasses import replace
from datetime import datetime, timedelta

from tillhouse.catalog.entries.product import Product
from tillhouse.catalog.entries.tld import ACTIONS
from tillhouse.core.problems import Problem, Refused
from tillhouse.core.wording.words import translate
from tillhouse.customers.models import Customer
from tillhouse.domains.expiry import DomainDates
from tillhouse.domains.follow_billing import record_paid_years
from tillhouse.domains.models import Domain, DomainState
from tillhouse.domains.order_rules import refuse_duplicate_domains, with_free_first_years
from tillhouse.domains.prices import DOMAIN_CYCLE, price_domain, priceable_domain, renewal_line
from tillhouse.domains.renewals import (
    advance_domain_expiry,
    extend_domain,
    remind_of_expiry,
    replace_voided_renewal,
)
from tillhouse.domains.sold_domain import sold_domain
from tillhouse.invoicing.balances import InvoicePaid, InvoiceVoided
from tillhouse.invoicing.models import Invoice
from tillhouse.pricing.cells import Priceable
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.explain import PriceQuestion
from tillhouse.pricing.items import OVERRIDE, ItemTerms, PricedItem
from tillhouse.pricing.lines import Line
from tillhouse.pricing.selection import ItemRequest
from tillhouse.shop import Shop
from tillhouse.subscriptions.models import Subscription, SubscriptionStatus
from tillhouse.subscriptions.product_kind import Action, ProductKind
from tillhouse.subscriptions.renewals.renew import RenewalRun
from tillhouse.subscriptions.renewals.renew_ahead import Issued
from tillhouse.subscriptions.state.billing import BillingState
from tillhouse.subscriptions.state.plan import Plan

_MOST_YEARS_AHEAD = 10


class DomainKind(ProductKind):
    """A domain is bought from its registry in whole years, and expires unless it is renewed."""

    # The registry keeps a domain for the term that was bought, whatever becomes of the invoice.
    is_prorated = False
    is_dunned = False

    def refusal(self, action: Action) -> Problem:
        """A domain cannot be changed, suspended or reinstated."""
        if action == "reinstate":
            message = "If the registrar still has this domain, import it as a new subscription."
            return Problem("NOT_REINSTATABLE", message, "subscription")
        code = "NOT_CHANGEABLE" if action == "change" else "NOT_FOR_DOMAINS"
        return Problem(code, translate("This cannot be done with a domain."), "subscription")

    async def price_item(
        self,
        context: PriceContext,
        product: Product,
        request: ItemRequest,
        currency: str,
        terms: ItemTerms,
    ) -> PricedItem:
        """Prices it from its TLD."""
        return await price_domain(context, product, request, currency, terms.index)

    def price_together(self, context: PriceContext, items: list[PricedItem]) -> list[PricedItem]:
        """Refuses a domain that is ordered twice, and gives the free years that plans include."""
        refuse_duplicate_domains(items)
        return with_free_first_years(context, items)

    async def reprice(self, context: PriceContext, plan: Plan) -> tuple[Line, ...]:
        """Its renewal at its TLD's present price. A price that an admin set stays."""
        old, sold = plan.lines[0], sold_domain(plan)
        if old.resolver == OVERRIDE:
            return plan.lines
        new = await renewal_line(context, plan.product, sold, plan.currency, old.quantity)
        return (replace(new, description=old.description),)

    def find_priceable(
        self, context: PriceContext, product: Product, question: PriceQuestion
    ) -> tuple[Priceable, str]:
        """The question's option is an action, such as `renew`, and its value is a TLD."""
        tld = context.catalog.tlds.get((question.value or "").removeprefix("."))
        if tld is None or question.option not in ACTIONS:
            message = f"Give one of {', '.join(ACTIONS)} as the option, and a TLD as the value."
            raise Refused.because("UNKNOWN_OPTION", message, "option")
        return priceable_domain(product.key, tld, question.option), DOMAIN_CYCLE

    def next_due(
        self, shop: Shop, subscription: Subscription, billing: BillingState
    ) -> datetime | None:
        """When its renewal is offered, and after that, when it reaches the next stage of expiry."""
        if subscription.ahead_digest:
            dates = DomainDates.of(shop.catalog.snapshot, subscription, billing)
            return dates.end_of(subscription.status)
        due_at = super().next_due(shop, subscription, billing)
        if due_at is None or subscription.status is SubscriptionStatus.SUSPENDED:
            return due_at
        # Never in the past, so that a renewal is late only if the shop was down.
        return max(due_at, shop.clock.now())

    async def renew(
        self, run: RenewalRun, customer: Customer, subscription: Subscription
    ) -> Issued:
        """Offers its renewal. Only paying that extends it."""
        return await advance_domain_expiry(run.shop, customer, subscription)

    async def renews_early(self, shop: Shop, subscription: Subscription) -> bool:
        """Only in its last year, once it is registered, and within a registry's ten years."""
        billing = subscription.billing
        return (
            billing.period.end - shop.clock.now() <= timedelta(days=366)
            and billing.plan.schedule.every.count < _MOST_YEARS_AHEAD
            and await Domain.exists(subscription_id=subscription.id, state=DomainState.REGISTERED)
        )

    def renewal_expires_at(self, shop: Shop, subscription: Subscription) -> datetime:
        """The end of its grace period."""
        return DomainDates.of(
            shop.catalog.snapshot, subscription, subscription.billing
        ).grace_ends_at

    async def invoice_paid(
        self, shop: Shop, subscription: Subscription, event: InvoicePaid
    ) -> None:
        """Activates or extends it, and queues the purchase of the years that were paid for."""
        if subscription.awaits_order:
            await super().invoice_paid(shop, subscription, event)
            sold = sold_domain(subscription.billing.plan)
            await record_paid_years(shop, subscription, event.invoice, sold.action, sold.years)
        elif event.delivers:
            action = "restore" if subscription.status is SubscriptionStatus.SUSPENDED else "renew"
            await extend_domain(shop, event.customer, subscription)
            years = subscription.billing.plan.schedule.every.count
            await record_paid_years(shop, subscription, event.invoice, action, years)

    async def invoice_voided(
        self, shop: Shop, subscription: Subscription, event: InvoiceVoided
    ) -> None:
        """Ends it if its order is void. A void renewal is offered again."""
        if subscription.awaits_order or (event.invoice.for_order and not subscription.is_over):
            await super().invoice_voided(shop, subscription, event)
        else:
            await replace_voided_renewal(shop, event.customer, subscription, event.invoice)

    async def remind_of_offer(
        self,
        shop: Shop,
        customer: Customer,
        subscription: Subscription,
        invoice: Invoice,
        reason: str,
    ) -> bool:
        """Warns the customer that the domain will expire."""
        await remind_of_expiry(shop, customer, invoice, subscription, reason)
        return True
