"""The endings that domains are sold under."""

import re
import warnings
from typing import Annotated, Self

import idna
from pydantic import Field, model_validator

from tillhouse.catalog.entries.base.entry import Entry
from tillhouse.catalog.entries.base.markers import OneOf
from tillhouse.catalog.entries.base.values import ErrorAt, Key, Whole
from tillhouse.catalog.entries.matrix import Amounts
from tillhouse.money import Price

ACTIONS = ("register", "renew", "transfer", "restore")
_Years = Annotated[Whole, Field(ge=1, le=10)]


def tld_key(typed: str) -> str:
    """An ending as its key, in ASCII and without its first dot. Raises ValueError."""
    try:
        key = idna.encode(typed.strip().removeprefix("."), uts46=True).decode()
    except ValueError:
        key = ""
    if len(key) > 64 or not re.fullmatch(r"([a-z0-9-]+\.)*[a-z][a-z0-9-]+", key):
        raise ValueError(f"{typed[:70]!r} is not an ending such as com or co.uk")
    return key


with warnings.catch_warnings():
    # Every model class has a `register` from `abc`, which instances do not see.
    warnings.filterwarnings("ignore", 'Field name "register"')

    class Tld(Entry):
        """An ending such as com or co.uk, with its prices for one year."""

        registrar: Annotated[Key, OneOf("registrars")] = Field(description="Who registers it.")
        register: Amounts = Field(default={}, description="The first year.")
        renew: Amounts = Field(default={}, description="Each further year.")
        transfer: Amounts = Field(
            default={}, description="Moving it here, with one year. Without this, not offered."
        )
        restore: Amounts = Field(
            default={}, description="Added to a renewal for 30 days after the grace period."
        )
        min_years: _Years = Field(default=1, description="Renewals are this long too.")
        max_years: _Years = Field(default=10, description="The longest first term.")
        grace_days: Annotated[Whole, Field(ge=0, le=90)] = Field(
            default=30, description="How long after expiry it renews at the usual price."
        )

        @classmethod
        def check_key(cls, key: str) -> str:
            """Its key is the ending itself."""
            if (usual := tld_key(key)) != key:
                raise ValueError(f'write this ending as "{usual}"')
            return key

        @property
        def name(self) -> str:
            """The ending as people write it, with its dot."""
            return f".{idna.decode(self.key)}"

        def price_of(self, action: str, currency: str) -> Price | None:
            """What the catalogue asks for one of `ACTIONS`. None if that is not on offer."""
            amounts: dict[str, Price] = getattr(self, action)
            return amounts.get(currency)

        @model_validator(mode="after")
        def _check(self) -> Self:
            if self.min_years > self.max_years:
                raise ErrorAt("must not be more than max_years", "min_years")
            for currency in sorted({*self.register, *self.transfer} - self.renew.keys()):
                raise ErrorAt(f"needs a price in {currency}, since it is sold in that", "renew")
            return self
