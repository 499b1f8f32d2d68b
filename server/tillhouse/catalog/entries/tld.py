"""The TLDs that domains are sold under."""

import re
import warnings
from typing import Annotated, Self

import idna
from pydantic import AfterValidator, Field, model_validator

from tillhouse.catalog.entries.base.entry import Entry
from tillhouse.catalog.entries.base.markers import OWNERS_ONLY, OneOf
from tillhouse.catalog.entries.base.values import ErrorAt, Key, Line, Whole
from tillhouse.catalog.entries.matrix import Amounts
from tillhouse.catalog.entries.server import check_url
from tillhouse.money import Price

ACTIONS = ("register", "renew", "transfer", "restore")
_Years = Annotated[Whole, Field(ge=1, le=10)]


def tld_key(typed: str) -> str:
    """Normalises a TLD to its key: ASCII, without a leading dot. Raises ValueError."""
    try:
        key = idna.encode(typed.strip().removeprefix("."), uts46=True).decode()
    except ValueError:
        key = ""
    if len(key) > 64 or not re.fullmatch(r"([a-z0-9-]+\.)*[a-z][a-z0-9-]+", key):
        raise ValueError(f"{typed[:70]!r} is not a TLD such as com or co.uk")
    return key


with warnings.catch_warnings():
    # Every model class has a `register` from `abc`, which instances do not see.
    warnings.filterwarnings("ignore", 'Field name "register"')

    class Tld(Entry):
        """A top-level domain (TLD) such as com or co.uk, with its yearly prices."""

        registrar: Annotated[Key, OneOf("registrars")] = Field(
            description="The registrar that its domains are registered with."
        )
        register: Amounts = Field(
            default={}, description="The registration price, for the first year."
        )
        renew: Amounts = Field(default={}, description="The renewal price, for each further year.")
        transfer: Amounts = Field(
            default={},
            description="The price of a transfer in, which includes one year. Leave empty to "
            "offer no transfers.",
        )
        restore: Amounts = Field(
            default={},
            description="The redemption fee, added to a renewal in the 30 days after the grace "
            "period.",
        )
        max_cost: Annotated[Amounts, OWNERS_ONLY] = Field(
            default={},
            description="The most that the registry may charge you for one year, in the currency "
            "that it bills in. By default, twice its fee for an ordinary name.",
        )
        max_restore_cost: Annotated[Amounts, OWNERS_ONLY] = Field(
            default={},
            description="The most that the registry may charge you for a restore, besides one "
            "year. By default, twice its fee for an ordinary name.",
        )
        min_years: _Years = Field(
            default=1,
            description="The shortest registration in years, and the length of each renewal.",
        )
        max_years: _Years = Field(
            default=10, description="The longest first registration, in years."
        )
        grace_days: Annotated[Whole, Field(ge=0, le=90)] = Field(
            default=30,
            description="The grace period: how many days after expiry a domain still renews at "
            "the normal price.",
        )
        rdap_url: Annotated[Line, AfterValidator(check_url), OWNERS_ONLY] = Field(
            default="",
            title="RDAP URL",
            description="With a manual registrar, the RDAP service that checks availability, if "
            "IANA lists none for it.",
        )

        @classmethod
        def check_key(cls, key: str) -> str:
            """Returns the key, which must be the TLD in its normal form."""
            if (usual := tld_key(key)) != key:
                raise ValueError(f'write this TLD as "{usual}"')
            return key

        @property
        def name(self) -> str:
            """The TLD as people write it, with its dot."""
            return f".{idna.decode(self.key)}"

        def price_of(self, action: str, currency: str) -> Price | None:
            """Returns the price of one of `ACTIONS`, or None if that is not for sale."""
            amounts: dict[str, Price] = getattr(self, action)
            return amounts.get(currency)

        @model_validator(mode="after")
        def _check(self) -> Self:
            if self.min_years > self.max_years:
                raise ErrorAt("must not be more than max_years", "min_years")
            for currency in sorted({*self.register, *self.transfer} - self.renew.keys()):
                raise ErrorAt(f"needs a price in {currency}, since it is sold in that", "renew")
            return self
