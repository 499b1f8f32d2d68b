"""Detecting a bank statement's format from its content, and reading it."""

import re
from dataclasses import replace

from tillhouse.banking.read_camt import read_camt
from tillhouse.banking.read_csv import read_csv
from tillhouse.banking.read_mt940 import is_mt940, read_mt940
from tillhouse.banking.read_ofx import is_ofx, read_ofx
from tillhouse.banking.statement import StatementEntry
from tillhouse.core.text import decode_file, printable
from tillhouse.sheets.file_limits import unreadable
from tillhouse.sheets.reader import SheetOptions

_DECLARED_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding=["']((?:iso|windows)-[\w-]+)""", re.I)


def read_statement(
    data: bytes, options: SheetOptions, usual_currency: str | None
) -> list[StatementEntry]:
    """Reads CAMT.053, MT940, CSV or xlsx. Refuses the whole file if any entry cannot be read."""
    if data.startswith(b"%PDF"):
        raise unreadable("This is a PDF. Ask the bank for CAMT.053, MT940 or CSV.")
    if data.startswith(b"PK\x03\x04") and b"xl/" not in data:
        raise unreadable("This is a zip file. Unpack it, and import each statement in it.")
    declared = _DECLARED_ENCODING.match(data)
    encoding = options.encoding or (declared[1].decode() if declared else None)
    text = "" if data.startswith(b"PK\x03\x04") else decode_file(data, encoding, guess=True).strip()
    if is_ofx(text):
        entries = read_ofx(text, usual_currency)
    elif text.startswith("<"):
        text = re.sub(r"^<\?xml[^>]*>", "", text)
        entries = read_camt(text)
    elif is_mt940(text):
        entries = read_mt940(text, usual_currency)
    else:
        del text
        entries = read_csv(data, options, usual_currency)
    return [_storable(entry) for entry in entries]


def _storable(entry: StatementEntry) -> StatementEntry:
    return replace(
        entry,
        text=printable(entry.text, 4000),
        payer=printable(entry.payer, 200),
        payer_account=printable(entry.payer_account, 64).upper(),
        bank_reference=printable(entry.bank_reference, 200),
    )
