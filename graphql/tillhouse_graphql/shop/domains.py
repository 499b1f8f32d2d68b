"""Searching for a domain name."""

import asyncio

from tillhouse.domains import search
from tillhouse.domains.registrar import Availability
from tillhouse_graphql.common import Money, money_or_null
from tillhouse_graphql.context import Info
from tillhouse_graphql.declare import doc, output, public
from tillhouse_graphql.viewpoint import price_context


@output
class DomainOffer:
    """A domain's availability, with its prices for one year."""

    name: str = doc("The domain name in Unicode, such as bücher.example.")
    product: str = doc("The slug to order it with.")
    available: bool | None = doc("Whether it can be registered. Null if unknown, false if premium.")
    needs_confirmation: bool = doc(
        "Whether `available` only means that it is not registered. It may be reserved or premium."
    )
    premium: bool = doc("Whether it is a premium domain at the registry. Those are not sold.")
    register: Money | None = doc("The price of the first year. Null for a premium domain.")
    renew: Money | None = doc("The renewal price per year.")
    transfer: Money | None = doc("The price of a transfer in, with one year. Null if not offered.")
    min_years: int = doc("The shortest registration period, and the length of each renewal.")
    max_years: int = doc("The longest registration period.")


class Queries:
    @public
    async def domain_search(
        self, info: Info, name: str, currency: str | None = None, store: str | None = None
    ) -> list[DomainOffer]:
        """Checks a domain's availability if its TLD is sold, then other TLDs: ten at most."""
        context = await price_context(info, store, None, None, None)
        shop, caller = info.context.shop, info.context.caller
        product = context.catalog.domain_product
        if product is None:
            return []
        offers = await search.domain_offers(context, product, name, context.currency(currency))
        answers = await asyncio.gather(
            *(search.availability_of(shop, caller, each.name, each.tld) for each in offers),
            return_exceptions=True,
        )
        return [_offer(product.key, *pair) for pair in zip(offers, answers, strict=True)]


def _offer(
    product: str, offer: search.DomainOffer, answer: Availability | BaseException | None
) -> DomainOffer:
    if isinstance(answer, BaseException):
        raise answer
    is_premium = answer is Availability.PREMIUM
    return DomainOffer(
        name=offer.name,
        product=product,
        available=None if answer is None else answer is Availability.AVAILABLE,
        needs_confirmation=offer.needs_confirmation and answer is Availability.AVAILABLE,
        premium=is_premium,
        register=None if is_premium else money_or_null(offer.register),
        renew=None if is_premium else money_or_null(offer.renew),
        transfer=None if is_premium else money_or_null(offer.transfer),
        min_years=offer.tld.min_years,
        max_years=offer.tld.max_years,
    )
