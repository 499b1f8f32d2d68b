"""Reading the cells of an xlsx file, row by row.

openpyxl's streaming mode tells neither which cells are merged nor how much is to come, so each part
of the file is first scanned for that.
"""

import io
import posixpath
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import IO, Any
from xml.parsers import expat

from tillhouse.core.problems import Refused, quoted
from tillhouse.sheets.file_limits import MOST_CELLS, MOST_UNPACKED_BYTES, check_limit, unreadable

_LAST_ROW = 1_048_576
# Of what openpyxl keeps in memory: styles and the like as objects, and shared texts as strings.
_MOST_KEPT_ELEMENTS = 150_000
_MOST_SHARED_TEXTS = 1_000_000
_MOST_LETTERS = 30_000_000
_MOST_TAG_BYTES = 1_000_000
_PIECE = 65_536


@dataclass
class _Scan:
    """What a workbook's parts hold, counted over all of them."""

    merged: dict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    """The merged ranges of each part."""
    sheet_links: dict[str, str] = field(default_factory=dict)
    targets: dict[str, str] = field(default_factory=dict)
    has_uncalculated: bool = False
    kept: int = 0
    cells: int = 0
    texts: int = 0
    letters: int = 0

    def read(self, name: str, part: IO[bytes]) -> None:
        """Counts one part, and stops as soon as it has too much."""
        self._part, self._within, self._formula, self._streamed = name, 0, False, False
        self._column = self._width = self._row = self._unparsed = 0
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = self._text, _refuse_doctype
        while piece := part.read(_PIECE):
            self._unparsed += len(piece)
            parser.Parse(piece)
            check_limit(self._unparsed, _MOST_TAG_BYTES, "bytes in one value")
            check_limit(self.kept + self._within, _MOST_KEPT_ELEMENTS, "styles and the like")
            check_limit(self.cells + self._width, 10 * MOST_CELLS, "cells")
            check_limit(self.texts, _MOST_SHARED_TEXTS, "texts")
            check_limit(self.letters, _MOST_LETTERS, "letters")
            check_limit(self._row, _LAST_ROW, "rows")
        check_limit(self.cells, 10 * MOST_CELLS, "cells")

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag, self._unparsed = name.rpartition(":")[2], 0
        if tag == "c":
            column = _column_of(attributes["r"]) if "r" in attributes else self._column + 1
            # A row is read as far as its last cell, however few it has.
            self._column, self._width, self._formula = column, max(self._width + 1, column), False
        elif tag in ("row", "si") and not self._streamed:
            self._streamed, self._within, self._column, self._width = True, 0, 0, 0
            self.texts += tag == "si"
            self.cells += len(attributes)
            self._row = max(self._row + 1, int(attributes.get("r", 0))) if tag == "row" else 0
        elif tag == "f":
            self._formula = True
        elif tag == "mergeCell":
            self.merged[self._part].append(attributes["ref"])
        elif tag == "sheet":
            link = next((value for key, value in attributes.items() if key.endswith(":id")), "")
            self.sheet_links[attributes.get("name", "")] = link
        elif tag == "Relationship" and attributes.get("Type", "").endswith("/worksheet"):
            folder = posixpath.dirname(posixpath.dirname(self._part))
            target = posixpath.normpath(posixpath.join(folder, attributes["Target"]))
            self.targets[attributes["Id"]] = target.lstrip("/")
        self._tag = tag
        if self._streamed:
            self._within += 1
        else:
            self.kept += 1 + len(attributes) // 8

    def _text(self, text: str) -> None:
        self.letters += len(text)
        self._formula &= self._tag != "v"

    def _end(self, name: str) -> None:
        tag = name.rpartition(":")[2]
        if tag == "c":
            self.has_uncalculated |= self._formula
        elif tag in ("row", "si"):
            self.cells += self._width
            self._streamed, self._within, self._width = False, 0, 0


def _refuse_doctype(*_: object) -> None:
    raise ValueError("it declares entities")


def _column_of(coordinate: str) -> int:
    column = 0
    for letter in coordinate.rstrip("0123456789")[:4].upper():
        column = 26 * column + ord(letter) - 64
    return column


def read_worksheets(data: bytes) -> Iterator[Iterator[list[object]]]:
    """The rows of each visible sheet. A cell that is merged downwards is in each of its rows."""
    # Imported here, because it is large and a server seldom needs it.
    import openpyxl

    try:
        scan = _scan(zipfile.ZipFile(io.BytesIO(data)))
        # A formula that was never calculated has no value, and must not pass for a blank.
        books = [
            openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=data_only)
            for data_only in ((True, False) if scan.has_uncalculated else (True,))
        ]
    except Refused:
        raise
    except Exception:
        raise unreadable("This is not an .xlsx file that can be read. Save it again.") from None
    for sheet in (each for each in books[0].worksheets if each.sheet_state == "visible"):
        merged = scan.merged[scan.targets.get(scan.sheet_links.get(sheet.title, ""), "")]
        yield _read_rows([book[sheet.title] for book in books], merged)


def _scan(archive: zipfile.ZipFile) -> _Scan:
    entries, scan = archive.infolist(), _Scan()
    check_limit(sum(each.file_size for each in entries), MOST_UNPACKED_BYTES, "bytes when unpacked")
    for entry in entries:
        # Pictures and the like are never opened, but any part that is XML may be.
        with archive.open(entry) as part, suppress(expat.ExpatError):
            scan.read(entry.filename, part)
    return scan


def _read_rows(sheets: list[Any], merged: list[str]) -> Iterator[list[object]]:
    try:
        for sheet in sheets:
            sheet.reset_dimensions()
        rows = zip(*(sheet.iter_rows(values_only=True) for sheet in sheets), strict=True)
        values = (
            [
                source if cell is None else cell
                for cell, source in zip(each[0], each[-1], strict=True)
            ]
            for each in rows
        )
        yield from _repeat_merged_cells(values, merged)
    except (SyntaxError, ValueError, LookupError, TypeError, zipfile.BadZipFile):
        raise unreadable(
            f"The sheet {quoted(sheets[0].title)} is damaged. Save it again."
        ) from None


def _repeat_merged_cells(rows: Iterator[list[object]], merged: list[str]) -> Iterator[list[object]]:
    from openpyxl.utils import range_boundaries

    starting = defaultdict(list)
    for left, top, _, bottom in map(range_boundaries, merged):
        if left and top and bottom:
            starting[top].append((left - 1, bottom))
    running: dict[int, tuple[object, int]] = {}
    for number, cells in enumerate(rows, 1):
        running = {column: span for column, span in running.items() if span[1] >= number}
        for column, bottom in starting.pop(number, ()):
            if column < len(cells) and cells[column] is not None:
                running[column] = cells[column], bottom
        # A merge may run on past the table, as when a whole column was selected.
        if any(cell is not None for cell in cells):
            for column, (value, _) in running.items():
                cells += [None] * (column + 1 - len(cells))
                cells[column] = value
        yield cells
