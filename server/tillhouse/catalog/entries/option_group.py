"""Option groups, which products share, with their options and values."""

from collections.abc import Iterator
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from tillhouse.catalog.entries.entry import Entry
from tillhouse.catalog.entries.matrix import Cells, Matrix
from tillhouse.catalog.entries.values import (
    MAX_QUANTITY,
    ErrorAt,
    Key,
    Keyed,
    Name,
    Paragraph,
    Whole,
)

OptionType = Literal["dropdown", "radio", "checkbox", "quantity"]


_Count = Annotated[Whole, Field(ge=0, le=MAX_QUANTITY)]


class OptionValue(Entry):
    """One of the values of a dropdown or radio option."""

    name: Name = Field(description="Shown to customers and admins.")
    prices: Matrix = {}


class Option(Entry):
    """Something that a buyer chooses about a product."""

    name: Name = Field(description="Shown to customers and admins.")
    description: Paragraph = Field(default="", description="Plain text.")
    type: OptionType = Field(description="How it is chosen.")
    default: str | bool | int | None = Field(
        default=None, description="A value's key, true or false, or a quantity."
    )
    min: _Count = Field(default=0, title="Minimum", description="For a quantity.")
    max: _Count | None = Field(default=None, title="Maximum", description="For a quantity.")
    step: Annotated[_Count, Field(ge=1)] = Field(
        default=1, description="For a quantity, counted from the minimum."
    )
    values: Annotated[dict[Key, OptionValue], Keyed] = {}
    prices: Matrix = {}

    @property
    def has_values(self) -> bool:
        """Whether it is answered by picking one of its values."""
        return self.type in ("dropdown", "radio")

    @property
    def live_values(self) -> dict[str, OptionValue]:
        """Its values that are not archived."""
        return {key: value for key, value in self.values.items() if not value.archived}

    @property
    def default_value(self) -> str | None:
        """The key of the value that starts out picked, if one does."""
        return self.default if isinstance(self.default, str) else None

    @property
    def default_quantity(self) -> int:
        """The quantity that it starts at. A ticked checkbox is 1."""
        return int(self.default) if isinstance(self.default, int) else self.min

    @property
    def highest(self) -> int:
        """The largest quantity that it allows."""
        return MAX_QUANTITY if self.max is None else self.max

    def allows(self, quantity: int) -> bool:
        """Whether a quantity fits its minimum, maximum and step."""
        return self.min <= quantity <= self.highest and (quantity - self.min) % self.step == 0

    @model_validator(mode="after")
    def _fits_its_type(self) -> Self:
        if self.type != "quantity" and (self.min, self.max, self.step) != (0, None, 1):
            raise ValueError("only a quantity option has min, max and step")
        if self.min > self.highest:
            raise ErrorAt(f"is below min, which is {self.min}", "max")
        if self.has_values and self.prices:
            raise ErrorAt(f"a {self.type} has its prices on its values", "prices")
        if self.has_values and not self.live_values:
            raise ErrorAt(f"a {self.type} needs at least one value", "values")
        if self.live_values and not self.has_values:
            raise ErrorAt(f"a {self.type} has no values", "values")
        if self.default is not None:
            self._check_default(self.default)
        return self

    def _check_default(self, default: str | bool | int) -> None:
        if self.has_values and default not in self.live_values:
            raise ErrorAt(f"{default!r} is not one of {', '.join(self.live_values)}", "default")
        if self.type == "checkbox" and not isinstance(default, bool):
            raise ErrorAt("must be true or false", "default")
        if self.type == "quantity" and (type(default) is not int or not self.allows(default)):
            raise ErrorAt("must be a quantity that min, max and step allow", "default")


class OptionGroup(Entry):
    """Options that several products can share."""

    name: Name = Field(description="Shown to customers and admins.")
    options: Annotated[dict[Key, Option], Keyed] = {}

    @property
    def live_options(self) -> list[Option]:
        """Its options that are not archived."""
        return [option for option in self.options.values() if not option.archived]

    def matrices(self) -> Iterator[tuple[str, str, Cells]]:
        """The matrix of each option, or of each of its values."""
        for option in self.options.values():
            if not option.has_values:
                yield option.key, "", option.prices
            for value in option.values.values():
                yield option.key, value.key, value.prices
