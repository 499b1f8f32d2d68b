"""Rendering Markdown as safe HTML."""

from functools import cache, lru_cache
from typing import TYPE_CHECKING

from markupsafe import Markup

if TYPE_CHECKING:
    from markdown_it import MarkdownIt


@cache
def _parser() -> "MarkdownIt":
    from markdown_it import MarkdownIt

    # A description stands under its page's own heading, and pages load no outside images.
    return MarkdownIt("commonmark", {"html": False}).disable(["heading", "lheading", "image"])


@lru_cache(maxsize=4096)
def markdown_to_html(text: str) -> Markup:
    """Renders paragraphs, lists, emphasis, code and links. HTML in the text stays text."""
    return Markup(_parser().render(text))
