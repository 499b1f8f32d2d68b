"""The page that a PDF is drawn on: its fonts and its rows, left to right or right to left."""

import io
import logging
import re
from pathlib import Path

from tillhouse.catalog.entries.store import Store
from tillhouse.catalog.models import Image
from tillhouse.core.colors import WHITE, read_color, readable_on
from tillhouse.core.resources import STATIC

_FONTS = STATIC / "vendor" / "dejavu-2.37"
_GREY, _BLACK, _RULE = 100, 20, 210
_LOGO_WIDTH, _LOGO_HEIGHT = 60, 13
_AMOUNT_WIDTH = 42
_RIGHT_TO_LEFT_MARK = "\u200f"
# Right-to-left text, and the scripts of India and South-East Asia. The rest needs no shaping.
_NEEDS_SHAPING = re.compile("[\u0590-\u109f\u200f\ufb1d-\ufefc]")

# Subsetting a font logs each of its tables.
logging.getLogger("fontTools").setLevel(logging.ERROR)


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
    ) -> None:
        # Imported here, because it is large and many processes never write a PDF.
        from fpdf import FPDF

        self._store, self._right_to_left = store, right_to_left
        self._start, self._end = ("R", "L") if right_to_left else ("L", "R")
        pdf = self._pdf = FPDF(format="letter" if store.country in ("US", "CA") else "a4")
        pdf.set_margin(20)
        pdf.add_font("text", "", _FONTS / "DejaVuSans.ttf")
        pdf.add_font("text", "B", _FONTS / "DejaVuSans-Bold.ttf")
        if fallback_font:
            pdf.add_font("fallback", "", fallback_font)
            pdf.set_fallback_fonts(["fallback"], exact_match=False)
        pdf.set_title(title)
        pdf.set_lang(language.replace("_", "-"))
        pdf.add_page()

    def finish(self) -> bytes:
        """The PDF."""
        return bytes(self._pdf.output())

    def letterhead(self, logo: Image | None) -> None:
        """Draws the store's colour and logo, if it has them."""
        pdf = self._pdf
        if self._store.accent:
            with pdf.local_context(fill_color=read_color(self._store.accent)):
                pdf.rect(0, 0, pdf.w, 4, "F")
        if logo:
            from PIL.Image import open as open_image

            picture = open_image(io.BytesIO(logo.content))
            height = min(_LOGO_HEIGHT, _LOGO_WIDTH * picture.height / picture.width)
            width = height * picture.width / picture.height
            x = pdf.l_margin + (pdf.epw - width if self._right_to_left else 0)
            if "-light" in logo.name:
                with pdf.local_context(fill_color=_BLACK):
                    pdf.rect(x - 2, pdf.y - 2, width + 4, height + 4, "F")
            pdf.image(picture, x=x, w=width, h=height, alt_text=self._store.name)
            pdf.ln(8)

    def row(
        self,
        text: str,
        amount: str = "",
        *,
        indent: int = 0,
        size: int = 9,
        bold: bool = False,
        grey: bool = False,
        accented: bool = False,
    ) -> None:
        """Writes a text at the side that lines start from, and an amount at the other."""
        pdf, height = self._pdf, size * 0.6
        pdf.set_font("text", "B" if bold else "", size)
        pdf.set_text_color(_GREY if grey else _BLACK)
        if accented and self._store.accent:
            pdf.set_text_color(readable_on(read_color(self._store.accent), WHITE))
        if amount:
            self._shape_for(amount)
            pdf.cell(pdf.epw, height, amount, align=self._end, new_x="LMARGIN")
        if self._right_to_left:
            # A row runs right to left even if it starts with a name in Latin letters.
            lines = text.split("\n")
            text = "\n".join(
                _RIGHT_TO_LEFT_MARK + each if _NEEDS_SHAPING.search(each) else each
                for each in lines
            )
        kept = _AMOUNT_WIDTH if amount else 0
        self._write(text, kept if self._right_to_left else indent, pdf.epw - indent - kept, height)

    def side_by_side(self, first: str, second: str) -> None:
        """Writes two short blocks of text, with the first where lines start."""
        pdf, half = self._pdf, self._pdf.epw / 2
        pdf.set_font("text", "", 9)
        pdf.set_text_color(_BLACK)
        top = bottom = pdf.y
        for text, offset in zip(
            (first, second), (half, 0) if self._right_to_left else (0, half), strict=True
        ):
            pdf.set_y(top)
            self._write(text, offset, half, 5)
            bottom = max(bottom, pdf.y)
        pdf.set_y(bottom)

    def rule(self) -> None:
        """Draws a line across the page."""
        pdf = self._pdf
        pdf.ln(1.5)
        pdf.set_draw_color(_RULE)
        pdf.line(pdf.l_margin, pdf.y, pdf.l_margin + pdf.epw, pdf.y)
        pdf.ln(1.5)

    def space(self, millimetres: float) -> None:
        """Leaves a gap."""
        self._pdf.ln(millimetres)

    def _write(self, text: str, offset: float, width: float, height: float) -> None:
        pdf = self._pdf
        # Line by line, since each has its own direction: an address may mix scripts.
        for line in text.split("\n"):
            self._shape_for(line)
            pdf.set_x(pdf.l_margin + offset)
            pdf.multi_cell(width, height, line, align=self._start, new_x="LMARGIN", new_y="NEXT")

    def _shape_for(self, text: str) -> None:
        self._pdf.set_text_shaping(bool(_NEEDS_SHAPING.search(text)))
