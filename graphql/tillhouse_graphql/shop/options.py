"""Options, with all that is needed to draw their controls."""

from enum import Enum

import strawberry

from tillhouse.catalog.entries import product as products
from tillhouse.catalog.entries.option import Option as OptionEntry
from tillhouse.catalog.fields import literal_text
from tillhouse.pricing.cells import Priceable
from tillhouse.pricing.context import PriceContext
from tillhouse.pricing.offers import priceable_option
from tillhouse_graphql.declare import doc, output, resolver
from tillhouse_graphql.shop.prices import CyclePrice, cycle_prices


@strawberry.enum(description="How an option is chosen.")
class OptionType(Enum):
    """How an option is answered."""

    DROPDOWN = "dropdown"
    RADIO = "radio"
    CHECKBOX = "checkbox"
    QUANTITY = "quantity"
    TEXT = "text"
    DOMAIN = "domain"
    SECRET = "secret"


@output
class Priced:
    """Something that has a price for each billing cycle and currency."""

    context: strawberry.Private[PriceContext]
    thing: strawberry.Private[Priceable]

    @resolver
    def prices(self, currency: str | None = None, quantity: int = 1) -> list[CyclePrice]:
        """Its price for each billing cycle on offer, shortest first, one_time last."""
        return cycle_prices(self.context, self.thing, currency, quantity)  # type: ignore[return-value]


@output
class OptionValue(Priced):
    """One choice of a dropdown or radio option."""

    key: str = doc("Pass this as OptionInput.value.")
    name: str = doc("The name to show to the buyer.")
    free: bool = doc("Free with every cycle. If not, it is available only where it has a price.")


@output
class OptionCondition:
    """A condition that another option has one of these answers."""

    option: str = doc("That option's key.")
    answers: list[str] = doc("Keys of values, `true` or `false`, or quantities.")


@output
class Option(Priced):
    """A configurable option of a product. A checkbox or quantity has its own prices."""

    key: str = doc("Pass this as OptionInput.option.")
    name: str = doc("The name to show to the buyer.")
    description: str = doc("Help text for the buyer. May be empty.")
    type: OptionType = doc("How it is chosen.")
    free: bool = doc("Costs nothing, with any cycle and whatever is chosen.")
    default_value: str | None = doc("The default value's key. If null, the buyer must choose.")
    default_checked: bool | None = doc("Whether a checkbox option starts ticked.")
    default_quantity: int | None = doc("The default of a quantity option.")
    min: int | None = doc("The minimum of a quantity option.")
    max: int | None = doc("The maximum of a quantity option, if it has one.")
    step: int | None = doc("The step of a quantity option, counted from min.")
    values: list[OptionValue] = doc("The values of a dropdown or radio option.")
    slider: bool = doc("For quantity options: best drawn as a slider.")
    required: bool = doc("For text, domain and secret options: it may not be left blank.")
    max_length: int | None = doc("The maximum length of a text, domain or secret option.")
    pattern: str | None = doc("A regular expression that all of a typed answer must match.")
    placeholder: str | None = doc("An example of a typed answer.")
    shown_if: list[OptionCondition] = doc("It is asked and charged only if all of these hold.")


def option_of(context: PriceContext, product: products.Product, option: OptionEntry) -> Option:
    """An option of a product, as the API's type."""
    counted = option.type == "quantity"
    values = [
        OptionValue(
            context=context,
            thing=priceable_option(product, option, value),
            key=value.key,
            name=value.name,
            free=not value.prices,
        )
        for value in option.live_values.values()
    ]
    return Option(
        context=context,
        thing=priceable_option(product, option),
        key=option.key,
        name=option.name,
        description=option.description,
        type=OptionType(option.type),
        free=not option.prices and all(value.free for value in values),
        default_value=option.default_value,
        default_checked=bool(option.default) if option.type == "checkbox" else None,
        default_quantity=option.default_quantity if counted else None,
        min=option.min if counted else None,
        max=option.max,
        step=option.step if counted else None,
        values=values,
        slider=option.slider,
        required=option.required,
        max_length=option.longest if option.is_typed else None,
        pattern=option.pattern or None,
        placeholder=option.placeholder or None,
        shown_if=[
            OptionCondition(option=key, answers=[literal_text(each) or "" for each in answers])
            for key, answers in option.conditions.items()
        ],
    )


@output
class OptionGroup:
    """Options that belong together. Products share groups."""

    key: str = doc("Its key in the catalogue.")
    name: str = doc("The name to show to the buyer.")
    options: list[Option] = doc("Its options, in the order of the form.")
