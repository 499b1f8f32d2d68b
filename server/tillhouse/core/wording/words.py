"""Translating messages into a customer's language.

What is stored or mailed takes its `Words` from the order that it belongs to. What only answers a
request, such as a problem's message, uses the functions here, which follow the visitor.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cache, lru_cache
from gettext import NullTranslations
from pathlib import Path

from babel.numbers import format_decimal

from tillhouse.core.resources import LOCALE
from tillhouse.core.wording.files import load_wording
from tillhouse.money.locales import find_locale

ENGLISH = "en"


@dataclass(frozen=True, eq=False)
class Words:
    """One language's translations. A message that it lacks stays in English."""

    language: str = ENGLISH
    gettext: NullTranslations = field(default_factory=NullTranslations, repr=False)
    right_to_left: bool = False

    def translate(self, message: str, /, **values: object) -> str:
        """A message in this language, with its `%(name)s` placeholders filled in."""
        text = self.gettext.gettext(message) if message else ""
        return text % values if values else text

    def translate_plural(self, one: str, many: str, count: int, /, **values: object) -> str:
        """The form of a message that suits a count, which fills `%(count)s`."""
        return self.gettext.ngettext(one, many, count) % {"count": self.number(count), **values}

    def number(self, number: object) -> str:
        """A number with this language's separators."""
        return _format_number(str(number), self.language)


@lru_cache(maxsize=1024)
def _format_number(number: str, language: str) -> str:
    return format_decimal(number, locale=language, decimal_quantization=False)


def wording_files(language: str, theme: Path | None) -> list[Path]:
    """A language's .po files, in order: a theme's first, and `pt_BR` before `pt`."""
    folders = (theme / "locale", LOCALE) if theme else (LOCALE,)
    names = dict.fromkeys((language, language.partition("_")[0]))
    paths = (folder / f"{name}.po" for folder in folders for name in names)
    return [path for path in paths if path.is_file()]


@cache
def words_in(language: str, theme: Path | None = None) -> Words:
    """A language's translations, with a theme's replacements."""
    chain = NullTranslations()
    for path in wording_files(language, theme):
        chain.add_fallback(load_wording(path))
    return Words(language, chain, find_locale(language).text_direction == "rtl")


BUILT_IN_ENGLISH = Words()
_visitors = ContextVar("words", default=BUILT_IN_ENGLISH)


def visitors_words() -> Words:
    """The translations for the current request. English outside one."""
    return _visitors.get()


def set_request_language(words: Words) -> None:
    """Sets the language for the rest of this request."""
    _visitors.set(words)


@contextmanager
def use_language(words: Words) -> Iterator[None]:
    """Sets the language for a block, and restores the earlier one after it."""
    token = _visitors.set(words)
    try:
        yield
    finally:
        _visitors.reset(token)


def translate(message: str, /, **values: object) -> str:
    """A message in the visitor's language."""
    return _visitors.get().translate(message, **values)


def translate_plural(one: str, many: str, count: int, /, **values: object) -> str:
    """A message with a count, in the visitor's language."""
    return _visitors.get().translate_plural(one, many, count, **values)


def number_text(number: object) -> str:
    """A number in the visitor's language."""
    return _visitors.get().number(number)


def translatable(message: str) -> str:
    """Marks a message for extraction, to be translated later, where it is shown."""
    return message
