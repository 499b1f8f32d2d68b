"""Registering or transferring a domain along with a plan, on the plan's order form."""

from dataclasses import dataclass, field, replace

from tillhouse.catalog.entries.product import Product
from tillhouse.core.encryption import decrypt_or_empty, encrypt
from tillhouse.core.problems import Problem, Refused
from tillhouse.domains.order_rules import find_domain_in_cart
from tillhouse.domains.prices import DOMAIN_CYCLE, parse_domain_on_sale
from tillhouse.orders.cart import Cart
from tillhouse.pricing.check_choices import shown_options
from tillhouse.pricing.quote import Quote, QuoteRequest, check_availability, quote
from tillhouse.pricing.selection import DomainRequest, ItemRequest
from tillhouse.web.shop.configuration import Configuration
from tillhouse.web.visit import Visit

OWN = "own"


@dataclass(frozen=True, slots=True)
class DomainWithPlan:
    """The buyer's choice for a plan's domain: use their own, register it, or transfer it."""

    option: str
    typed: str
    action: str
    """`own`, `register` or `transfer`."""
    in_cart: DomainRequest | None
    code: str = field(repr=False)

    @classmethod
    def read(
        cls, visit: Visit, product: Product, chosen: Configuration, cart: Cart
    ) -> "DomainWithPlan | None":
        """Reads the form, or else the cart. None if the shop or the plan has no domains."""
        if visit.catalog.domain_product is None:
            return None
        options = visit.catalog.options_of(product)
        shown = shown_options(options, chosen.item(options).options)
        if (option := next((each for each in shown if each.type == "domain"), None)) is None:
            return None
        typed = chosen.answers[option.key].strip()
        item_id = find_domain_in_cart(cart, typed)
        had = cart.items[item_id].domain if item_id else None
        usual = OWN if had is None else "transfer" if had.transfer_code else "register"
        action = visit.posted("domainAction") or visit.url.query("domainAction") or usual
        code = visit.posted("transferCode") or decrypt_or_empty(
            visit.shop.keys.encryption, visit.posted("sealedCode")
        )
        code = code or (had and had.transfer_code) or ""
        return cls(
            option.key, typed, action if action in ("register", "transfer") else OWN, had, code
        )

    def sealed_code(self, visit: Visit) -> str:
        """Encrypts the auth code, for a hidden field of the form."""
        return self.code and encrypt(visit.shop.keys.encryption, self.code)

    def item(self, visit: Visit, *, complete: bool) -> ItemRequest | None:
        """The domain as its own item. A transfer needs no auth code until the form is
        `complete`."""
        product = visit.catalog.domain_product
        if product is None or self.action == OWN or not (self.typed or complete):
            return None
        if self.action == "transfer":
            asked = DomainRequest(self.typed, 1, self.code if complete else self.code or "-")
        elif self.in_cart and not self.in_cart.transfer_code:
            asked = self.in_cart
        else:
            asked = DomainRequest(self.typed, self._least_years(visit))
        return ItemRequest(product.key, DOMAIN_CYCLE, domain=asked)

    async def quote_beside(
        self, visit: Visit, plan: ItemRequest, *, complete: bool
    ) -> Quote | None:
        """Prices the plan and the domain together. Refuses a domain that is not available."""
        if (item := self.item(visit, complete=complete)) is None:
            return None
        priced = await quote(visit.prices, QuoteRequest((plan, item), visit.currency))
        await check_availability(visit.shop, visit.caller, priced)
        return priced

    def at_its_field(self, problem: Problem) -> Problem:
        """The problem with the name of the form's control in place of the quote's path."""
        is_code = (problem.field or "").endswith("transferCode")
        return replace(problem, field="transferCode" if is_code else f"o.{self.option}")

    def _least_years(self, visit: Visit) -> int:
        try:
            return parse_domain_on_sale(visit.catalog, self.typed, "")[1].min_years
        except Refused:
            return 1
