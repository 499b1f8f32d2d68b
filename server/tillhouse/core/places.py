"""Countries, from CLDR, and how each writes an address, from Google's address data."""

import unicodedata
from datetime import date
from functools import cache, lru_cache
from typing import Any

from babel.numbers import get_territory_currencies
from stdnum.eu.vat import MEMBER_STATES

from tillhouse.money.locales import find_locale

# Northern Ireland's XI is in the list for goods only.
EU_COUNTRIES = frozenset(code.upper() for code in MEMBER_STATES) - {"XI"}

# CLDR territories that are not places to send an invoice to.
_NOT_COUNTRIES = {
    "AC",
    "CP",
    "CQ",
    "DG",
    "EA",
    "EU",
    "EZ",
    "IC",
    "QO",
    "TA",
    "UN",
    "XA",
    "XB",
    "ZZ",
}


@lru_cache(maxsize=64)
def country_names(locale: str = "en") -> dict[str, str]:
    """Names by ISO 3166-1 alpha-2 code, sorted by name."""
    local = find_locale(locale).territories
    names = {
        code: local.get(code, name)
        for code, name in find_locale("en").territories.items()
        if code.isalpha() and code not in _NOT_COUNTRIES
    }
    # Without their accents, so that Österreich is not after Zypern.
    return dict(sorted(names.items(), key=lambda pair: unicodedata.normalize("NFD", pair[1])))


def is_country(code: str) -> bool:
    """Whether this is a country's two-letter code, in capitals."""
    return code in country_names()


@cache
def _address_rules(country: str) -> dict[str, Any]:
    # Imported here, because the API alone rarely needs it.
    from i18naddress import load_validation_data

    try:
        rules: dict[str, Any] = load_validation_data(country.lower())[country]
    except (KeyError, ValueError):
        return {}
    return rules


def region_names(country: str) -> dict[str, str]:
    """The regions that a country's addresses name, by ISO 3166-2 code where they have one."""
    return _region_names(country) if is_country(country) else {}


@cache
def _region_names(country: str) -> dict[str, str]:
    rules = _address_rules(country)
    if "%S" not in rules.get("fmt", "") or "sub_keys" not in rules:
        return {}
    keys = rules["sub_keys"].split("~")
    codes = rules.get("sub_isoids", rules["sub_keys"]).split("~")
    names = (rules.get("sub_lnames") or rules.get("sub_names") or rules["sub_keys"]).split("~")
    found = {
        (code or key).upper(): name for key, code, name in zip(keys, codes, names, strict=True)
    }
    return dict(sorted(found.items(), key=lambda pair: pair[1]))


def address_needs(country: str) -> tuple[bool, bool]:
    """Whether a country's addresses need a postal code, and whether they need a region."""
    required = _address_rules(country).get("require", "") if is_country(country) else ""
    return "Z" in required, "S" in required and bool(region_names(country))


def currency_of(country: str, day: date) -> str | None:
    """The currency that a country uses on a day. Of two, it is the newer."""
    currencies = get_territory_currencies(country, day)
    return str(currencies[-1]) if currencies else None


def country_of_vat_number(number: str) -> str:
    """The country that issued a VAT number. Greece writes EL for GR."""
    return number[:2].replace("EL", "GR")
