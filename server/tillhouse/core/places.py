"""Countries, from CLDR."""

from functools import lru_cache

from tillhouse.money.locales import find_locale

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
    return dict(sorted(names.items(), key=lambda pair: pair[1]))


def is_country(code: str) -> bool:
    """Whether this is a country's two-letter code, in capitals."""
    return code in country_names()
