"""Choosing the locale that a visitor's amounts and dates are written in."""

import re
from functools import lru_cache

from tillhouse.money.locales import find_locale


@lru_cache(maxsize=512)
def preferred_locale(accept_language: str, fallback: str) -> str:
    """The visitor's first known language. A bare `de` keeps the store's `de_CH`."""
    wishes = re.findall(r"([A-Za-z][A-Za-z0-9-]+)\s*(?:;\s*q=([01](?:\.\d+)?))?", accept_language)
    for tag, weight in sorted(wishes[:10], key=lambda wish: -float(wish[1] or 1)):
        for name in (tag, tag.partition("-")[0]) if float(weight or 1) else ():
            try:
                locale = str(find_locale(name))
            except ValueError:
                continue
            return fallback if fallback.startswith(f"{locale}_") else locale
    return fallback
