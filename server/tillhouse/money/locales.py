"""Locales and their number symbols."""

from dataclasses import dataclass
from functools import lru_cache

from babel import Locale, UnknownLocaleError, numbers


@dataclass(frozen=True, slots=True)
class LocaleFormat:
    """A shop's own separators and CLDR pattern for a locale. None keeps the locale's."""

    decimal: str | None = None
    group: str | None = None
    pattern: str | None = None


@lru_cache(maxsize=512)
def find_locale(name: str) -> Locale:
    """The locale called `de_DE` or `de-DE`. Raises ValueError for an unknown one."""
    try:
        return Locale.parse(name.replace("-", "_"))
    except (UnknownLocaleError, ValueError, TypeError):
        raise ValueError(f"{name[:40]!r} is not a known locale, such as en_US") from None


@lru_cache(maxsize=512)
def separators(locale: Locale, override: LocaleFormat | None, system: str) -> tuple[str, str]:
    """The decimal and group separators."""
    decimal = numbers.get_decimal_symbol(locale, numbering_system=system)
    group = numbers.get_group_symbol(locale, numbering_system=system)
    if override is None:
        return decimal, group
    return override.decimal or decimal, group if override.group is None else override.group
