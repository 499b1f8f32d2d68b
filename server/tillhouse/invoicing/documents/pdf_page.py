"""The page that a PDF is drawn on: its fonts and its rows, left to right or right to left."""

import io
import logging
import math
import re
import unicodedata
from collections.abc import Sequence
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

from tillhouse.catalog.colors import DEFAULT_ACCENT, WHITE, read_color, readable_on
from tillhouse.catalog.entries.store import Store
from tillhouse.catalog.models import Image
from tillhouse.core.resources import STATIC

_FONTS = STATIC / "vendor" / "dejavu-2.37"
_GREY, _BLACK, _RULE = 100, 20, 222
_LOGO_WIDTH, _LOGO_HEIGHT = 60, 13
_BOTTOM = 24
_CODE_SIZE = 28
_LINE_HEIGHT = 0.52
"""Millimetres for each point of a font's size."""
_RIGHT_TO_LEFT_MARK = "\u200f"
_REPLACEMENT = "\ufffd"
_VARIATION_SELECTOR = re.compile("[\ufe00-\ufe0f\U000e0100-\U000e01ef]")
# Right-to-left text, and the scripts of India and South-East Asia. The rest needs no shaping.
_NEEDS_SHAPING = re.compile("[\u0590-\u109f\u200f\ufb1d-\ufefc]")

# Subsetting a font logs each of its tables.
logging.getLogger("fontTools").setLevel(logging.ERROR)


class Text(NamedTuple):
    """Words in one column of a row. Positions are in shares of the page's width, from its start."""

    words: str
    start: float = 0
    end: float = 1
    at_end: bool = False
    """Set against its column's far side, as amounts are."""
    size: float = 9
    bold: bool = False
    grey: bool = False
    link: str = ""


class PdfPage:
    """A document in a store's look, written from the top down."""

    def __init__(
        self,
        title: str,
        store: Store,
        language: str,
        *,
        right_to_left: bool,
        fallback_font: Path | None,
        archival: bool,
    ) -> None:
        # Imported here, because it is large and many processes never write a PDF.
        from fpdf import FPDF

        self._store, self._right_to_left = store, right_to_left
        self.has_missing_letters = False
        pdf = self._pdf = FPDF(
            format="letter" if store.country in ("US", "CA") else "a4",
            enforce_compliance="PDF/A-3B" if archival else None,
        )
        pdf.set_margin(18)
        pdf.set_auto_page_break(True, _BOTTOM)
        pdf.c_margin = 0
        pdf.add_font("text", "", _FONTS / "DejaVuSans.ttf")
        pdf.add_font("text", "B", _FONTS / "DejaVuSans-Bold.ttf")
        if fallback_font:
            pdf.add_font("fallback", "", fallback_font)
            pdf.set_fallback_fonts(["fallback"], exact_match=False)
        pdf.set_title(title)
        pdf.set_lang(language.replace("_", "-"))
        pdf.add_page()

    def finish(self, footer: str) -> bytes:
        """Ends each page with the footer and, if there are several, its number. Gives the PDF."""
        pdf, count = self._pdf, self._pdf.pages_count
        pdf.set_auto_page_break(False)
        for number in range(1, count + 1):
            pdf.page = number
            pdf.set_y(pdf.h - _BOTTOM + 6)
            # Going back to a page does not bring back the font that it ended in.
            pdf.set_font("text", "B", 1)
            self.rule()
            position = f"{number} / {count}" if count > 1 else ""
            self._draw(
                Text(footer, end=0.85, size=7.5, grey=True),
                Text(position, 0.85, at_end=True, size=7.5, grey=True),
            )
        return bytes(pdf.output())

    def letterhead(self, heading: str, logo: Image | None) -> None:
        """Draws the store's colour, the heading, and across from it the store's logo or name."""
        pdf = self._pdf
        if self._store.accent:
            with pdf.local_context(fill_color=read_color(self._store.accent)):
                pdf.rect(0, 0, pdf.w, 2.5, "F")
        if logo:
            from PIL.Image import open as open_image

            picture = open_image(io.BytesIO(logo.content))
            height = min(_LOGO_HEIGHT, _LOGO_WIDTH * picture.height / picture.width)
            width = height * picture.width / picture.height
            x = pdf.l_margin + (0 if self._right_to_left else pdf.epw - width)
            if "-light" in logo.name:
                with pdf.local_context(fill_color=_BLACK):
                    pdf.rect(x - 2, pdf.y - 2, width + 4, height + 4, "F")
            pdf.image(picture, x=x, y=pdf.y, w=width, h=height, alt_text=self._store.name)
        name = Text("" if logo else self._store.name, 0.55, at_end=True, size=13, grey=True)
        self.row(Text(heading, end=0.55, size=19, bold=True), name)

    def row(self, *texts: Text, keep: float = 0) -> None:
        """Writes texts side by side, on a new page unless they and `keep` more millimetres fit."""
        pdf = self._pdf
        height = max(self._write(text, measure_only=True) for text in texts)
        if pdf.will_page_break(height + keep) and height < pdf.eph:
            pdf.add_page()
        self._draw(*texts)

    def code_beside(self, code: Sequence[Sequence[int]], *texts: Text) -> None:
        """Writes texts one below the other, with a QR code at the far side."""
        pdf, square = self._pdf, _CODE_SIZE / len(code)
        if pdf.will_page_break(_CODE_SIZE):
            pdf.add_page()
        page, top = pdf.page, pdf.y
        left = pdf.l_margin + (0 if self._right_to_left else pdf.epw - _CODE_SIZE)
        with pdf.local_context(fill_color=0):
            for y, row in enumerate(code):
                for is_dark, run in groupby(enumerate(row), lambda pair: pair[1]):
                    columns = [x for x, _ in run]
                    if is_dark:
                        corner = left + columns[0] * square, top + y * square
                        # A little too high, so that no seam shows between the rows.
                        pdf.rect(*corner, len(columns) * square, square * 1.04, "F")
        for text in texts:
            self.row(text)
        pdf.set_y(max(pdf.y, top + _CODE_SIZE) if pdf.page == page else pdf.y)

    def rule(self, start: float = 0, *, strong: bool = False) -> None:
        """Draws a line from a share of the page's width to its end."""
        pdf = self._pdf
        pdf.ln(1.3)
        left = self._left_of(Text("", start))
        with pdf.local_context(draw_color=_BLACK if strong else _RULE):
            pdf.line(left, pdf.y, left + pdf.epw * (1 - start), pdf.y)
        pdf.ln(1.3)

    def space(self, millimetres: float) -> None:
        """Leaves a gap."""
        self._pdf.ln(millimetres)

    def _draw(self, *texts: Text) -> None:
        pdf = self._pdf
        top, page, bottom = pdf.y, pdf.page, pdf.y
        for text in texts:
            # A text that is longer than a page has moved on to the next, and the rest follow it.
            top, bottom = (top, bottom) if pdf.page == page else (pdf.t_margin, pdf.y)
            pdf.set_y(top)
            self._write(text)
            bottom = max(bottom, pdf.y) if pdf.page == page else pdf.y
        pdf.set_y(bottom)

    def _left_of(self, text: Text) -> float:
        share = 1 - text.end if self._right_to_left else text.start
        return float(self._pdf.l_margin + self._pdf.epw * share)

    def _drawable(self, words: str) -> str:
        """Marks each letter that the fonts lack, which would otherwise leave a blank."""
        if words.isascii():
            return words
        fonts: list[Any] = [self._pdf.current_font, self._pdf.fonts.get("fallback")]
        for letter in set(words):
            if letter.isascii() or any(font and ord(letter) in font.cmap for font in fonts):
                continue
            if letter.isspace():
                words = words.replace(letter, " ")
            elif unicodedata.category(letter) != "Cf" and not _VARIATION_SELECTOR.match(letter):
                words, self.has_missing_letters = words.replace(letter, _REPLACEMENT), True
        return words

    def _write(self, text: Text, *, measure_only: bool = False) -> float:
        """Writes a text in its column, and gives its height."""
        pdf, height = self._pdf, 0.0
        pdf.set_font("text", "B" if text.bold else "", text.size)
        pdf.set_text_color(_GREY if text.grey else _BLACK)
        if text.link:
            pdf.set_text_color(readable_on(read_color(self._store.accent or DEFAULT_ACCENT), WHITE))
        width, step = pdf.epw * (text.end - text.start), text.size * _LINE_HEIGHT
        # Line by line, since each has its own direction: an address may mix scripts.
        for line in self._drawable(text.words).split("\n") if text.words else ():
            needs_shaping = bool(_NEEDS_SHAPING.search(line))
            pdf.set_text_shaping(needs_shaping)
            if needs_shaping and self._right_to_left:
                # It runs right to left even if it starts with a name in Latin letters.
                line = _RIGHT_TO_LEFT_MARK + line
            if measure_only:
                height += step * math.ceil(max(1, pdf.get_string_width(line) * 1.1) / width)
                continue
            pdf.set_x(self._left_of(text))
            align = "R" if text.at_end != self._right_to_left else "L"
            pdf.multi_cell(
                width, step, line, align=align, link=text.link, new_x="LMARGIN", new_y="NEXT"
            )
        return height
