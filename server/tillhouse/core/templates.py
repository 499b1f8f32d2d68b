"""Loading and translating templates, for pages and for mail."""

import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import cast

from jinja2 import ChoiceLoader, Environment, FileSystemLoader, PrefixLoader, StrictUndefined
from jinja2.ext import Extension
from jinja2.lexer import Token, TokenStream
from markupsafe import Markup, escape

from tillhouse.core.resources import TEMPLATES
from tillhouse.core.wording.words import Words

_ISOLATE, _END_ISOLATE = "\u2068", "\u2069"


class _FixedMessages(Extension):
    """Translates messages when a template is compiled, so that rendering it looks nothing up.

    `_("text")` becomes the translation, and `_("text", a=b)` becomes `"translation"|fill(a=b)`.
    """

    def filter_stream(self, stream: TokenStream) -> Iterator[Token]:
        translate = cast(Callable[[str], str], self.environment.globals["_"])
        tokens, place = list(stream), 0
        while place < len(tokens):
            first, *rest = tokens[place : place + 4]
            shape = [token.type for token in rest] if first.test("name:_") else []
            if shape not in (["lparen", "string", "rparen"], ["lparen", "string", "comma"]):
                yield first
                place += 1
                continue
            yield Token(first.lineno, "string", translate(rest[1].value))
            if shape[-1] == "comma":
                yield from (
                    Token(first.lineno, "pipe", "|"),
                    Token(first.lineno, "name", "fill"),
                    rest[0],
                )
            place += 4


class _WithoutIndentation(Extension):
    """Collapses the built-in HTML's indentation when it is compiled, to keep pages small.

    A theme's templates are left as they are, since they may rely on their whitespace.
    """

    def filter_stream(self, stream: TokenStream) -> Iterator[Token]:
        path = Path(stream.filename or "")
        is_built_in_html = path.suffix == ".html" and path.is_relative_to(TEMPLATES)
        for token in stream:
            if is_built_in_html and token.type == "data":
                text = re.sub(r"[ \n]{2,}", " ", re.sub(r"[ \n]+>", ">", token.value))
                yield Token(token.lineno, "data", text)
            else:
                yield token


def template_environment(
    folders: tuple[Path, ...], words: Words, *, autoescape: bool
) -> Environment:
    """Makes a Jinja environment for one language. The first folder that has a template wins.

    The last folder is the built-in one, whose templates are also found under `tillhouse/`.
    """
    own = FileSystemLoader(folders[-1])
    # So that a mail is also found by its whole path, as tillhouse/mail/receipt.txt.
    by_path = PrefixLoader({folders[-1].name: own})
    built_in = PrefixLoader({"tillhouse": ChoiceLoader([own, by_path])})
    templates = Environment(
        loader=ChoiceLoader([FileSystemLoader(folders, "utf-8-sig"), built_in]),
        extensions=[_FixedMessages, _WithoutIndentation],
        autoescape=autoescape,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )

    def fill(text: str, /, **values: object) -> str:
        """Only a message with placeholders may hold HTML, so that one without is safe anywhere."""
        if not values:
            return text
        for name, value in values.items():
            shown = escape(value) if autoescape else value
            # A name or a number in Latin letters must not reorder the sentence around it.
            isolate = words.right_to_left and not name.endswith("url")
            values[name] = f"{_ISOLATE}{shown!s}{_END_ISOLATE}" if isolate else shown
        return Markup(text % values) if autoescape else text % values

    def gettext(message: str, /, **values: object) -> str:
        return fill(words.translate(message), **values)

    def ngettext(one: str, many: str, count: int, /, **values: object) -> str:
        return fill(words.gettext.ngettext(one, many, count), count=words.number(count), **values)

    templates.filters["fill"] = fill
    templates.globals.update(_=gettext, ngettext=ngettext, pgettext=words.gettext.pgettext)
    return templates
