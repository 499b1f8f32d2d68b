"""Stored carts, which a frontend hands over to this shop's checkout."""

from typing import Annotated

import strawberry

from tillhouse.catalog.snapshot import Catalog
from tillhouse.core.problems import Refused
from tillhouse.core.wording.words import translate
from tillhouse.orders import cart as carts
from tillhouse.orders.stored_carts import find_stored_cart, save_stored_cart
from tillhouse.pricing.quote import QuoteRequest, quote
from tillhouse.pricing.selection import ItemRequest
from tillhouse_graphql.common import Node, Refusal, from_attributes
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import doc, output, public, resolver, result_union
from tillhouse_graphql.shop.quotes import Quote, QuoteInput, QuoteResult, quote_request
from tillhouse_graphql.viewpoint import ExtraInput, price_context


@output
class CartOption:
    """An option choice, as it was given to saveCart."""

    option: str = doc("The option's key.")
    value: str | None = doc("The value's key, for dropdown and radio options.")
    checked: bool | None = doc("Whether a checkbox option is ticked.")
    quantity: int | None = doc("The number chosen for a quantity option.")
    text: str | None = doc("For text and domain options. Null for a secret, which is kept.")


@output
class CartDomain:
    """A domain, as it was given to saveCart."""

    name: str = doc("The domain name, as it was typed.")
    years: int = doc("The registration period, in years.")
    transfer: bool = doc("Whether it has an auth code, which is not shown and must be sent again.")


@output
class CartItem:
    """An item as it was given to saveCart."""

    product: str = doc("The product's slug.")
    cycle: str = doc("The key of its billing cycle, such as monthly.")
    quantity: int = doc("The number of units.")
    options: list[CartOption] = doc("The option choices that were given.")
    domain: CartDomain | None = doc("For a domain product.")


def _cart_item(catalog: Catalog, item: ItemRequest) -> CartItem:
    product = catalog.products.get(item.product)
    known = catalog.options_of(product) if product else ()
    readable = {option.key for option in known if option.type in ("text", "domain")}
    options = [
        from_attributes(CartOption, o, text=o.text if o.option in readable else None)
        for o in item.options
    ]
    domain = None
    if asked := item.domain:
        domain = CartDomain(name=asked.name, years=asked.years, transfer=bool(asked.transfer_code))
    return from_attributes(CartItem, item, options=options, domain=domain)


@output
class Cart(Node):
    """A stored cart. It is kept for 30 days from its last change, or until it is ordered."""

    stored: strawberry.Private[carts.Cart]
    pricing: strawberry.Private[carts.CartPricing]
    items: list[CartItem] = doc("The items, in order.")
    currency: str = doc("The currency that it is priced in.")
    coupon: str | None = doc("The coupon code, as it was given.")
    checkout_url: str = doc("Opens this shop's own checkout with these items.")

    @classmethod
    def of(cls, info: Info, public_id: str, cart: carts.Cart) -> "Cart":
        """Converts the cart to its API type."""
        assert cart.pricing is not None, "a stored cart says how it is priced"
        shop = info.context.shop
        catalog = shop.catalog.snapshot
        store = catalog.store_of_record(cart.pricing.store)
        site = shop.settings.site_url(store.hosts)
        language = f"?lang={info.context.language_in(store)}" if store.languages[1:] else ""
        return cls(
            stored=cart,
            pricing=cart.pricing,
            id=strawberry.ID(public_id),
            items=[_cart_item(catalog, item) for item in cart.items.values()],
            currency=cart.pricing.currency,
            coupon=cart.coupon or None,
            checkout_url=f"{site}/carts/{public_id}{language}",
        )

    @resolver
    async def quote(self, info: Info) -> QuoteResult:
        """What it costs now, or why it cannot be ordered as it is."""
        cart, pricing = self.stored, self.pricing
        extra = [ExtraInput(key=key, value=value) for key, value in pricing.extra.items()]
        items = tuple(cart.items.values())
        request = QuoteRequest(
            items, pricing.currency, cart.coupon, pricing.country, pricing.region
        )
        try:
            return Quote.of(
                await quote(await price_context(info, pricing.store, None, None, extra), request)
            )
        except Refused as refusal:
            return Refusal.of(refusal)


CartResult = Annotated[Cart | Refusal, result_union("CartResult")]


class Queries:
    @public
    async def cart(self, info: Info, id: strawberry.ID) -> Cart | None:
        """Gets a stored cart. Null once it has been ordered, or has expired."""
        stored = await find_stored_cart(info.context.shop, id)
        return Cart.of(info, id, stored) if stored else None


class Mutations:
    @public
    async def save_cart(
        self, info: Info, input: QuoteInput, id: strawberry.ID | None = None
    ) -> CartResult:
        """Replaces a cart's contents. Without an id, creates a cart."""
        if input.customer is not None:
            message = translate("A cart is for whoever opens its link. Use placeOrder.")
            raise Refused.because("NOT_FOR_CARTS", message, "customer")
        context = await price_context(info, input.store, None, None, input.extra)
        shop, caller = info.context.shop, info.context.caller
        return Cart.of(
            info, *await save_stored_cart(shop, caller, context, quote_request(info, input), id)
        )
