"""Types that every domain uses."""

from dataclasses import fields
from decimal import Decimal
from enum import Enum
from functools import cache
from typing import Annotated, Any, TypeVar, cast

import strawberry

from tillhouse.core.problems import Refused
from tillhouse.money import Price, format_price
from tillhouse_graphql.context import Info, store_of
from tillhouse_graphql.declare import doc, output, resolver, result_union

_Output = TypeVar("_Output")


@strawberry.enum(description="How a formatted amount names its currency.")
class CurrencyDisplay(Enum):
    """How a formatted amount shows its currency."""

    SYMBOL = "symbol"
    CODE = "code"
    NONE = "none"


@output
class Money:
    """An exact amount in one currency."""

    amount: Decimal = doc(
        'With the currency\'s decimals ("9.99", "80" for yen), or more for a sub-cent unit price.'
    )
    currency: str = doc("The ISO 4217 currency code, such as EUR.")

    @resolver
    def formatted(
        self,
        info: Info,
        locale: str | None = None,
        currency_display: CurrencyDisplay = CurrencyDisplay.SYMBOL,
        min_fraction_digits: int | None = None,
        max_fraction_digits: int | None = None,
        strip_trailing_zeros: bool = False,
        accounting: bool = False,
        native_digits: bool = False,
        plain: bool = False,
    ) -> str:
        """Formats it for a locale, by default the language's: `$10.25`, or `plain` `10.25 USD`."""
        store = store_of(info)
        locale = (locale or store.locale_for(info.context.language_in(store))).replace("-", "_")
        try:
            return format_price(
                Price(self.amount, self.currency),
                locale,
                currency_display=currency_display.value,
                min_fraction_digits=min_fraction_digits,
                max_fraction_digits=max_fraction_digits,
                strip_trailing_zeros=strip_trailing_zeros,
                accounting=accounting,
                native_digits=native_digits,
                plain=plain,
                override=info.context.shop.catalog.snapshot.locale_format(locale),
            )
        except ValueError as error:
            raise Refused.because("INVALID_FORMAT", f"{error}.") from None


def money(price: Price) -> Money:
    """A price as the API's `Money`."""
    return Money(amount=price.amount, currency=price.currency)


def money_or_null(price: Price | None) -> Money | None:
    """A price as the API's `Money`, if there is one."""
    return None if price is None else money(price)


@cache
def _stored_fields(kind: Any) -> list[str]:
    return [each.name for each in fields(kind) if each.init]


def from_attributes(kind: type[_Output], source: Any, /, **given: Any) -> _Output:
    """Builds an output type. A field that is not `given` is the source's attribute of its name.

    `id` is the source's public id, and a price becomes `Money`.
    """
    for name in _stored_fields(cast(Any, kind)):
        if name not in given:
            value = getattr(source, "public_id" if name == "id" else name)
            given[name] = money(value) if isinstance(value, Price) else value
    return kind(**given)


@strawberry.interface(description="Something that `node` can fetch again by its id.")
class Node:
    """Relay's interface for objects with a global id."""

    id: strawberry.ID = doc("Its id, which is unique in the shop and cannot be guessed.")


class ChangesMore:
    """Marks a mutation's result that gets the field `query`, as it holds nothing that changed."""


@output
class Problem:
    """One thing wrong with an input."""

    code: str = doc("A stable error code, such as CYCLE_NOT_OFFERED.")
    field: str | None = doc("The input's path, such as items.0.options.1.quantity.")
    message: str = doc("A sentence to show to the person.")


@output
class Refusal:
    """The request was declined, and nothing was stored."""

    problems: list[Problem] = doc("The validation errors or other reasons.")

    @classmethod
    def of(cls, refusal: Refused) -> "Refusal":
        """Converts the refusal to its API type."""
        return cls(problems=[from_attributes(Problem, each) for each in refusal.problems])


@output
class Done(ChangesMore):
    """The mutation succeeded, and has nothing to return."""

    ok: bool = doc("Always true.", default=True)


DoneResult = Annotated[Done | Refusal, result_union("DoneResult")]
