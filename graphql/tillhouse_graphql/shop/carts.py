"""Stored carts, which a frontend orders, or hands over to this shop's checkout."""

from dataclasses import replace
from typing import Annotated

import strawberry

from tillhouse.catalog.snapshot import Catalog
from tillhouse.core.problems import Refused
from tillhouse.core.wording.words import translate
from tillhouse.orders import cart as carts
from tillhouse.orders import stored_carts
from tillhouse.pricing.quote import quote_with_vat_number
from tillhouse.pricing.selection import ItemRequest
from tillhouse_graphql.common import Node, Refusal, from_attributes
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import doc, output, public, resolver, result_union
from tillhouse_graphql.shop.quotes import (
    ItemInput,
    Quote,
    QuoteInput,
    QuoteResult,
    item_request,
    quote_request,
)
from tillhouse_graphql.viewpoint import price_context


@output
class CartOption:
    """An option choice, as it was given."""

    option: str = doc("The option's key.")
    value: str | None = doc("The value's key, for dropdown and radio options.")
    checked: bool | None = doc("Whether a checkbox option is ticked.")
    quantity: int | None = doc("The number chosen for a quantity option.")
    text: str | None = doc("For text and domain options. Null for a secret, which is kept.")


@output
class CartDomain:
    """A domain, as it was given."""

    name: str = doc("The domain name, as it was typed.")
    years: int = doc("The registration period, in years.")
    transfer: bool = doc("Whether it has an auth code, which is not shown.")


@output
class CartItem:
    """An item as it was given."""

    id: strawberry.ID = doc("Pass this to updateCartItem or removeCartItem.")
    product: str = doc("The product's slug.")
    cycle: str = doc("The key of its billing cycle, such as monthly.")
    quantity: int = doc("The number of units.")
    options: list[CartOption] = doc("The option choices that were given.")
    domain: CartDomain | None = doc("For a domain product.")


def _cart_item(catalog: Catalog, id_of_item: str, item: ItemRequest) -> CartItem:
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
    return from_attributes(CartItem, item, id=id_of_item, options=options, domain=domain)


@output
class Cart(Node):
    """A stored cart. It is kept for 30 days from its last change, or until it is ordered."""

    stored: strawberry.Private[carts.Cart]
    pricing: strawberry.Private[carts.CartPricing]
    items: list[CartItem] = doc("The items, in order.")
    currency: str = doc("The currency that it is priced in.")
    coupon: str | None = doc("The coupon code, as it was given.")
    country: str | None = doc("The country that it is taxed for, if one was given.")
    region: str | None = doc("The state or province that it is taxed for, if one was given.")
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
        given = cart.quote_request(for_account=True)
        return cls(
            stored=cart,
            pricing=cart.pricing,
            id=strawberry.ID(public_id),
            items=[
                _cart_item(catalog, stored_carts.item_id(public_id, key), item)
                for key, item in cart.items.items()
            ],
            currency=cart.pricing.currency,
            coupon=cart.coupon or None,
            country=given.country or None,
            region=given.region or None,
            checkout_url=f"{site}/carts/{public_id}{language}",
        )

    @resolver
    async def quote(self, info: Info, vat_number: str | None = None) -> QuoteResult:
        """What it costs now, or why it cannot be ordered as it is. A guest may give the VAT number
        that they will order with."""
        shop, caller, account = info.context.shop, info.context.caller, info.context.customer
        number = account.vat_number if account else vat_number or ""
        try:
            context = await price_context(info, self.pricing.store, None, None, None)
            context, request = (
                replace(context, extra=self.pricing.extra),
                self.stored.quote_request(for_account=account is not None),
            )
            return Quote.of(await quote_with_vat_number(shop, caller, context, request, number))
        except Refused as refusal:
            return Refusal.of(refusal)


CartResult = Annotated[Cart | Refusal, result_union("CartResult")]


class Queries:
    @public
    async def cart(self, info: Info, id: strawberry.ID) -> Cart | None:
        """Gets a stored cart. Null once it has been ordered, or has expired."""
        stored = await stored_carts.find_stored_cart(info.context.shop, id)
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
            info,
            *await stored_carts.save_stored_cart(
                shop, caller, context, quote_request(info, input), id
            ),
        )

    @public
    async def add_cart_item(
        self,
        info: Info,
        item: ItemInput,
        cart: strawberry.ID | None = None,
        store: str | None = None,
        currency: str | None = None,
    ) -> CartResult:
        """Adds an item to a cart. Without a cart, makes a new one in `store` and `currency`."""
        context = await price_context(info, store, None, None, None)
        shop, caller, asked = info.context.shop, info.context.caller, item_request(info, item)
        return Cart.of(
            info, *await stored_carts.add_cart_item(shop, caller, context, cart, asked, currency)
        )

    @public
    async def update_cart_item(
        self, info: Info, cart: strawberry.ID, id: strawberry.ID, item: ItemInput
    ) -> CartResult:
        """Replaces one item of a cart. A secret answer or an auth code that is left out is kept,
        and an empty one is removed."""
        context = await price_context(info, None, None, None, None)
        shop, asked = info.context.shop, item_request(info, item)
        return Cart.of(
            info, cart, await stored_carts.update_cart_item(shop, context, cart, id, asked)
        )

    @public
    async def remove_cart_item(
        self, info: Info, cart: strawberry.ID, id: strawberry.ID
    ) -> CartResult:
        """Takes one item out of a cart."""
        return Cart.of(info, cart, await stored_carts.remove_cart_item(info.context.shop, cart, id))

    @public
    async def update_cart(
        self,
        info: Info,
        cart: strawberry.ID,
        currency: str | None = None,
        coupon: str | None = None,
        country: str | None = None,
        region: str | None = None,
    ) -> CartResult:
        """Changes how a cart is priced. What is left out stays, and an empty string clears it."""
        context = await price_context(info, None, None, None, None)
        changes = {"currency": currency, "coupon": coupon, "country": country, "region": region}
        return Cart.of(
            info, cart, await stored_carts.update_cart(info.context.shop, context, cart, **changes)
        )
