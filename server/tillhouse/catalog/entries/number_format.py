"""Custom number formats for amounts of money."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from tillhouse.catalog.entries.base.entry import Entry
from tillhouse.catalog.entries.base.values import (
    ErrorAt,
    Line,
)
from tillhouse.money import LocaleFormat
from tillhouse.money.locales import find_locale, separators


class Format(Entry):
    """A custom number format for amounts. Its key is the locale that it applies to."""

    decimal: Annotated[str, Field(pattern=r"^[^\w\s-]$")] | None = Field(
        default=None,
        title="Decimal separator",
        description="Overrides the locale's decimal separator.",
    )
    group: Annotated[str, Field(pattern=r"^[^\w\x00-\x1f-]?$")] | None = Field(
        default=None,
        title="Group separator",
        description="Overrides the locale's thousands separator.",
    )
    pattern: Line | None = Field(
        default=None, description="Overrides the locale's CLDR currency pattern, like ¤ #,##0.00."
    )

    @property
    def override(self) -> LocaleFormat:
        """Its settings as `format_price` takes them."""
        return LocaleFormat(self.decimal, self.group, self.pattern)

    @model_validator(mode="after")
    def _check(self) -> Self:
        locale = find_locale(self.key)
        if str(locale) != self.key:
            raise ValueError(f"write the locale as {locale}")
        decimal, group = separators(locale, self.override, "latn")
        if decimal == group:
            raise ValueError(f"the decimal and group separators would both be {decimal!r}")
        # A percent sign, an exponent or significant digits would change the amount shown.
        if self.pattern is not None and (
            "0" not in self.pattern or set("%‰E@") & set(self.pattern)
        ):
            raise ErrorAt('must be a CLDR currency pattern, like "¤ #,##0.00"', "pattern")
        return self
