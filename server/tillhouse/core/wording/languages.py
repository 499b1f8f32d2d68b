"""Choosing a visitor's language, and the locale that their amounts and dates are written in."""

import re
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache

from tillhouse.money.locales import find_locale

_MOST_LANGUAGES = 10


def preferred_locales(accept_language: str) -> tuple[str, ...]:
    """The known locales of an Accept-Language header, best first."""
    # Cut short, so that long headers cannot fill the cache's memory.
    return _read_accept_language(accept_language[:200])


@lru_cache(maxsize=512)
def _read_accept_language(accept_language: str) -> tuple[str, ...]:
    header = accept_language.replace("_", "-")
    preferred = re.findall(r"([A-Za-z][A-Za-z0-9-]+)\s*(?:;\s*q=([01](?:\.\d+)?))?", header)
    found = []
    for tag, weight in sorted(
        preferred[:_MOST_LANGUAGES], key=lambda choice: -float(choice[1] or 1)
    ):
        for name in (tag, tag.partition("-")[0]) if float(weight or 1) else ():
            try:
                found.append(str(find_locale(name)))
            except ValueError:
                continue
            break
    return tuple(found)


def read_language(typed: str) -> str:
    """A language's code in its usual form: `DE-ch` gives `de_CH`. Empty if it is none."""
    return next(iter(preferred_locales(typed[:20])), "")


def base_of(locale: str) -> str:
    """The language of a locale: `de` of `de_CH`."""
    return locale.partition("_")[0]


def choose_language(offered: Sequence[str], preferred: Iterable[str]) -> str:
    """The first preferred language that is offered, even for another country, or the default."""
    for choice in preferred if offered[1:] else ():
        if choice in offered:
            return choice
        for language in offered:
            if base_of(language) == base_of(choice):
                return language
    return offered[0]


@lru_cache(maxsize=512)
def choose_locale(preferred: tuple[str, ...], own: str, language: str | None) -> str:
    """The first preferred locale, or else the store's own, that is of `language` if given."""
    # A language such as `en_GB` is a locale already.
    own = language if language and "_" in language else own
    locales = [*preferred, own]
    if language:
        locales = [each for each in locales if base_of(each) == base_of(language)] + [language]
    fuller = (each for each in (own, language or "") if each.startswith(f"{locales[0]}_"))
    return next(fuller, locales[0])


@cache
def language_name(language: str) -> str:
    """A language's name in that language, such as Deutsch."""
    name = find_locale(language).get_display_name() or language
    return name[:1].upper() + name[1:]
