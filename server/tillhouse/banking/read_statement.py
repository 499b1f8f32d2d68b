"""Detecting a bank statement's format from its content, and reading it."""

import re
from dataclasses import replace

from tillhouse.banking.csv.columns import Columns
from tillhouse.banking.csv.entries import read_entries
from tillhouse.banking.csv.table import Table, find_table
from tillhouse.banking.read_camt import read_camt
from tillhouse.banking.read_mt940 import is_mt940, read_mt940
from tillhouse.banking.read_ofx import is_ofx, read_ofx
from tillhouse.banking.statement import StatementEntry
from tillhouse.core.text import decode_file, printable
from tillhouse.sheets.file_limits import unreadable
from tillhouse.sheets.reader import SheetOptions

_DECLARED_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding=["']((?:iso|windows)-[\w-]+)""", re.I)


def open_statement(data: bytes, options: SheetOptions) -> str | Table:
    """Opens a file: as the text of CAMT.053, MT940 or OFX, or as the table in a CSV or xlsx."""
    if data.startswith(b"%PDF"):
        raise unreadable("This is a PDF. Ask the bank for CAMT.053, MT940, OFX or CSV.")
    if data.startswith(b"PK\x03\x04") and b"xl/" not in data:
        raise unreadable("This is a zip file. Unpack it, and import each statement in it.")
    declared = _DECLARED_ENCODING.match(data)
    encoding = options.encoding or (declared[1].decode() if declared else None)
    text = "" if data.startswith(b"PK\x03\x04") else decode_file(data, encoding, guess=True)
    if re.match(r"\s*<", text) or is_ofx(text) or is_mt940(text):
        # Its encoding has been dealt with, and a parser would refuse it in a text.
        return re.sub(r"^\s*<\?xml[^>]*>", "", text)
    del text
    return find_table(data, options)


def read_statement(
    opened: str | Columns, options: SheetOptions, usual_currency: str | None
) -> list[StatementEntry]:
    """Reads all entries. Refuses the whole file if one that matters cannot be read."""
    if isinstance(opened, Columns):
        entries = read_entries(opened, options, usual_currency)
    elif is_ofx(opened):
        entries = read_ofx(opened, usual_currency)
    elif is_mt940(opened) and not re.match(r"\s*<", opened):
        entries = read_mt940(opened, usual_currency)
    else:
        entries = read_camt(opened)
    # In place, so that a large file's texts are not all held twice.
    for index, entry in enumerate(entries):
        entries[index] = _storable(entry)
    return entries


def _storable(entry: StatementEntry) -> StatementEntry:
    return replace(
        entry,
        text=printable(entry.text, 4000),
        payer=printable(entry.payer, 200),
        payer_account=printable(entry.payer_account, 64).upper(),
        bank_reference=printable(entry.bank_reference, 200),
    )
