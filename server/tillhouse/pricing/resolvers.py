"""The resolver chain, which every price comes from."""

import logging
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from tillhouse.catalog.entries.matrix import Cell, PriceField
from tillhouse.core.problems import Problem, Refused
from tillhouse.core.wording.words import translate
from tillhouse.money import Price
from tillhouse.money.parsing import UNIT_PRICE_DIGITS, storable_price
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.resolver_failures import note_failure

log = logging.getLogger(__name__)


class PriceUnavailable(Refused):
    """A resolver has failed. Product lists catch this, and show the other products."""


class PriceRequest(NamedTuple):
    """A request for one price. Resolvers are asked only about cells that the matrix offers."""

    product: str
    option: str
    """Empty for the product itself."""
    value: str
    """Empty unless the option is a dropdown or radio."""
    cycle: str
    currency: str
    quantity: int
    field: PriceField
    cell: Cell
    """What the matrix holds."""
    context: PriceContext


class Answer(NamedTuple):
    """A resolver's price, and its reason for the explanation. Without a price, it passes."""

    price: Price | None
    """None passes the question to the next resolver."""
    reason: str | None = None


class Resolver(Protocol):
    """A source of prices. Each is asked in turn, until one answers."""

    @property
    def name(self) -> str:
        """Its name in explanations, and on the lines that it priced."""

    @property
    def priority(self) -> int:
        """When it is asked: highest first. Price lists are at 100 and the matrix at -100."""

    async def resolve(self, request: PriceRequest) -> Answer | None:
        """Answers with a price, or passes to the next resolver with None."""


@dataclass(frozen=True, slots=True)
class ChainStep:
    """What one resolver answered, for the explanation."""

    resolver: str
    priority: int
    price: Price | None
    reason: str | None


class MatrixResolver:
    """Answers from the product's or the option's own price matrix."""

    name = "matrix"
    priority = -100

    async def resolve(self, request: PriceRequest) -> Answer:
        """Gives the cell's amount."""
        price: Price | None = getattr(request.cell, request.field)
        return Answer(price, "blank in the matrix" if price is None else "from the price matrix")


async def resolve(
    request: PriceRequest, steps: list[ChainStep] | None = None
) -> tuple[Price | None, str]:
    """Returns the first resolver's price, with its name. Adds each one asked to `steps`."""
    for resolver in request.context.registry.resolvers:
        try:
            answer = await resolver.resolve(request)
            price = None if answer is None else answer.price
            # The matrix's own prices were checked when they were saved.
            if price is not None and price is not getattr(request.cell, request.field):
                price = _check_answer(price, request.currency)
        except Exception:
            # Falling through would quietly charge a different price.
            log.exception("Resolver %s failed on %s", resolver.name, request[:7])
            note_failure(request.product)
            message = translate("This cannot be priced right now. Please try again later.")
            raise PriceUnavailable(Problem("PRICE_UNAVAILABLE", message)) from None
        if steps is not None:
            reason = None if answer is None else answer.reason
            steps.append(ChainStep(resolver.name, resolver.priority, price, reason))
        if price is not None:
            return price, resolver.name
    return None, ""


async def explain(request: PriceRequest) -> list[ChainStep]:
    """Asks the resolvers, and returns what each of them answered."""
    steps: list[ChainStep] = []
    await resolve(request, steps)
    return steps


def _check_answer(price: Price, currency: str) -> Price:
    if price.currency != currency:
        raise ValueError(f"It answered in {price.currency}, but was asked for {currency}")
    return storable_price(price.amount, currency, UNIT_PRICE_DIGITS)
