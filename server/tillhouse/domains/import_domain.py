"""Creating a subscription for a domain that the seller's registrar already has."""

from dataclasses import dataclass, field, replace

from tillhouse.catalog.entries.cycle import Cycle
from tillhouse.core.problems import Refused
from tillhouse.db.idempotency import ADDED_LATER
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.items import OVERRIDE, override_price, price_item
from tillhouse.pricing.selection import DomainRequest, ItemRequest
from tillhouse.subscriptions.create import SubscriptionRequest
from tillhouse.subscriptions.state.plan import Plan


@dataclass(frozen=True)
class SubscriptionRequestWithDomain(SubscriptionRequest):
    """An admin's request for a subscription, which may name a domain to import."""

    domain: str = field(default="", metadata=ADDED_LATER)
    """Empty unless the product is a domain. It expires at `paid_until`."""

    async def price_plan(self, context: PriceContext, cycle: Cycle, currency: str) -> Plan:
        """Prices only a domain's renewals, since its present term was paid elsewhere."""
        if not self.domain:
            return await super().price_plan(context, cycle, currency)
        if self.paid_until is None or self.starts_at or self.ends_at:
            message = "An imported domain needs its expiry as this, and no other date."
            raise Refused.because("INVALID_TIME", message, "paidUntil")
        asked = DomainRequest(self.domain, is_held=True)
        item = ItemRequest(self.product, self.cycle, self.quantity, domain=asked)
        plan = Plan.of(await price_item(context, item, currency))
        if self.unit_price is None:
            return plan
        price = override_price(self.unit_price, currency)
        return replace(plan, lines=(plan.lines[0].at_price(price, OVERRIDE),))
