"""One cell of a matrix, with each of its amounts resolved."""

from typing import NamedTuple

from tillhouse.catalog.entries.matrix import Cells, PriceField
from tillhouse.money import Price
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.resolvers import PriceRequest, resolve


class Priceable(NamedTuple):
    """A product, or an option or option value of a product."""

    product: str
    option: str
    value: str
    cells: Cells

    def request(
        self, context: PriceContext, cycle: str, currency: str, quantity: int
    ) -> PriceRequest | None:
        """Builds the request for its price. None for a blank cell, which is not on offer."""
        row = self.cells.get(cycle)
        cell = row.get(currency) if row else None
        if cell is None:
            return None
        return PriceRequest(*self[:3], cycle, currency, quantity, "price", cell, context)


class ResolvedCell(NamedTuple):
    """A price and its setup fee, each with the resolver that gave it."""

    request: PriceRequest
    price: Price
    resolver: str
    setup_fee: Price | None
    """None when it is blank or zero."""
    setup_fee_resolver: str


def asking_for(request: PriceRequest, field: PriceField) -> PriceRequest:
    """The same request for another of the cell's amounts, such as its setup fee."""
    return PriceRequest(*request[:6], field, request.cell, request.context)


async def resolve_cell(request: PriceRequest) -> ResolvedCell:
    """Asks the resolvers for a cell's price and setup fee."""
    price, resolver = await resolve(request)
    assert price is not None, "the matrix answers for every cell on offer"
    fee, fee_resolver = await resolve(asking_for(request, "setup_fee"))
    return ResolvedCell(
        request, price, resolver, fee if fee and fee.is_positive else None, fee_resolver
    )
