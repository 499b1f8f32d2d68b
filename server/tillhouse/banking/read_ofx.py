"""Reading OFX and QFX statements, in SGML (version 1) and XML (version 2).

Banks leave out end tags, and break the specification's limits, so only the tags that matter are
looked for. ofxtools refuses such files, and ofxparse is no longer maintained.
"""

import html
import re
import sys
from collections.abc import Iterator
from datetime import date
from hashlib import sha256

from tillhouse.banking.statement import NO_DATE, StatementEntry, all_text, signed_amount
from tillhouse.core.problems import quoted
from tillhouse.sheets.file_limits import MOST_ROWS, MOST_XML_PARTS, check_limit, unreadable

_TAG = re.compile(r"<!\[CDATA\[(.*?)(?:\]\]>|\Z)|<!--.*?(?:-->|\Z)|<(/?[\w.]+)\s*/?>", re.S)
_ENTRIES = ("STMTTRN", "STMTTRNP")
_STATEMENTS = ("STMTRS", "CCSTMTRS", "INVSTMTRS")
_ALWAYS_OUT = ("DEBIT", "FEE", "SRVCHG")
_MOSTLY_OUT = (*_ALWAYS_OUT, "ATM", "CASH", "CHECK", "DIRECTDEBIT", "POS", "REPEATPMT")
_Fields = dict[str, str]


def is_ofx(text: str) -> bool:
    """Whether a text starts as OFX does."""
    return bool(re.search(r"(?im)(^|>)\s*<OFX[\s>]|^OFXHEADER:", text[:2000]))


def read_ofx(text: str, usual_currency: str | None) -> list[StatementEntry]:
    """Reads every statement in a file. An entry that two of them share is read once."""
    check_limit(text.count("<"), MOST_XML_PARTS, "XML tags and attributes")
    check_limit(len(re.findall("(?i)<STMTTRN>", text)), MOST_ROWS, "entries")
    if not re.search(r"(?i)</OFX\s*>", text):
        raise unreadable("This OFX file is cut off: it does not end with </OFX>.")
    statements, entries = _statements(text), []
    if not statements:
        raise unreadable("This OFX file holds no statement.")
    earlier = set[bytes]()
    for number, (account, *transactions) in enumerate(statements, 1):
        currency, own = account.get("CURDEF") or usual_currency, set()
        is_signed = any("-" in each.get("TRNAMT", "") for each in transactions)
        for position, fields in enumerate(transactions, 1):
            own.add(key := sha256(ascii((account.get("ACCTID"), fields)).encode()).digest())
            if key not in earlier:
                place = f"statement {number}, entry {position}"
                entries.append(_read_entry(fields, currency, place, is_signed))
            fields.clear()
        earlier |= own
    return entries


def _elements(text: str) -> Iterator[tuple[str, str]]:
    """Yields each tag, with the text that follows it."""
    tag, value, end = "", "", 0
    for found in _TAG.finditer(text):
        between = re.sub(r"&#?\w+;", lambda name: html.unescape(name[0]), text[end : found.start()])
        value, end = value + between + (found[1] or ""), found.end()
        if found[2]:
            yield tag, value.strip()
            tag, value = sys.intern(found[2].upper()), ""


def _statements(text: str) -> list[list[_Fields]]:
    """For each statement, its own fields and then those of each transaction."""
    statements: list[list[_Fields]] = []
    fields: _Fields = {}
    for tag, value in _elements(text):
        if tag in _STATEMENTS:
            statements.append([fields := {}])
        elif tag in _ENTRIES and statements:
            statements[-1].append(fields := {tag: ""})
        elif tag.removeprefix("/") in (*_ENTRIES, "BANKTRANLIST") and statements:
            fields = statements[-1][0]
        elif tag == "CURSYM" and "ORIGCURRENCY" in fields:
            pass  # The amount has been converted from that one already.
        elif not tag.startswith("/"):
            fields[tag] = fields.get(tag) or value
    return statements


def _read_entry(
    fields: _Fields, currency: str | None, place: str, is_signed: bool
) -> StatementEntry:
    amount, kind = fields.get("TRNAMT", ""), fields.get("TRNTYPE", "").upper()
    # The sign is meant to decide, but some banks write none.
    is_debit = "-" in amount or (kind in _ALWAYS_OUT and not is_signed)
    is_booked, is_reversal = "STMTTRN" in fields and kind != "HOLD", "CORRECTFITID" in fields
    is_needed = is_booked and (is_reversal or not is_debit)
    currency = (fields.get("CURSYM") or currency or "").upper()
    if is_needed and not currency:
        raise unreadable("The file names no currency; give it, as in --currency EUR.", place)
    more = (fields.get(name) for name in ("NAME", "EXTDNAME", "REFNUM"))
    entry = StatementEntry(
        booked_on=_day(fields.get("DTPOSTED", "")),
        amount=signed_amount(
            _plain(amount), currency, place, is_debit=is_debit, is_needed=is_needed
        ),
        text=all_text(fields.get("MEMO", ""), *more),
        payer=fields.get("NAME", ""),
        is_booked=is_booked,
        is_reversal=is_reversal,
        doubt=f"The bank calls it {kind}, so it may be money going out." * (kind in _MOSTLY_OUT),
    )
    if entry.booked_on == NO_DATE and not entry.reason_to_skip:
        raise unreadable(f"Its DTPOSTED, {quoted(fields.get('DTPOSTED', ''))}, is no date.", place)
    return entry


def _plain(amount: str) -> str:
    """An amount without its sign, and with a decimal point. Either mark may be the decimal one."""
    amount = re.sub(r"[-+\s]", "", amount)
    if grouped := re.fullmatch(r"\d{1,3}([.,])\d{3}(\1\d{3})*(?!\1)[.,]\d+", amount):
        amount = amount.replace(grouped[1], "")
    return amount.replace(",", ".")


def _day(text: str) -> date:
    """The day as the bank wrote it, whatever time and offset follow."""
    try:
        return date.fromisoformat(text.replace("-", "", 2)[:8])
    except ValueError:
        return NO_DATE
