"""Reading ISO 20022 statements: CAMT.053 in any version, and its siblings 052 and 054."""

import sys
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from typing import Any
from xml.etree.ElementTree import Element

from defusedxml import DefusedXmlException, ElementTree

from tillhouse.banking.statement import StatementEntry, signed_amount
from tillhouse.money import Price
from tillhouse.sheets.file_limits import MOST_XML_PARTS, check_limit, unreadable

_STATEMENTS = ("BkToCstmrStmt/Stmt", "BkToCstmrAcctRpt/Rpt", "BkToCstmrDbtCdtNtfctn/Ntfctn")
_REMITTANCE = ("RmtInf/Ustrd", "RmtInf/Strd//Ref", "RmtInf/Strd//Nb", "RmtInf/Strd/AddtlRmtInf")
_NO_REFERENCE = ("", "NONREF", "NOTPROVIDED")


def read_camt(xml: str) -> list[StatementEntry]:
    """Reads every statement in a file. An entry that two of them share is read once."""
    check_limit(xml.count("<") + xml.count("="), MOST_XML_PARTS, "XML tags and attributes")
    try:
        root: Any = ElementTree.fromstring(xml)
    except (ElementTree.ParseError, DefusedXmlException) as error:
        raise unreadable(f"This XML cannot be read: {error}.") from None
    # Each version has a namespace of its own.
    for element in root.iter():
        element.tag = sys.intern(element.tag.rpartition("}")[2])
    statements = [each for path in _STATEMENTS for each in root.iterfind(f".//{path}")]
    if not statements:
        raise unreadable("This XML is not a CAMT.053 statement.")
    entries: list[StatementEntry] = []
    earlier = set[StatementEntry]()
    for number, statement in enumerate(statements, 1):
        own = [
            entry
            for position, element in enumerate(statement.iterfind("Ntry"), 1)
            for entry in _read_entry(element, f"statement {number}, entry {position}")
            if entry not in earlier
        ]
        entries += own
        earlier.update(entry for entry in own if entry.bank_reference)
    return entries


def _first(element: Element, *paths: str) -> str:
    return next((text for path in paths if (text := (element.findtext(path) or "").strip())), "")


def _amount(element: Element | None, place: str, *, is_debit: bool) -> Price:
    if element is None:
        raise unreadable("It has no amount.", place)
    return signed_amount(element.text or "", element.get("Ccy", ""), place, is_debit=is_debit)


def _read_entry(element: Element, place: str) -> Iterator[StatementEntry]:
    """One entry, or for a batch whose parts add up to it, one for each part."""
    direction = _first(element, "CdtDbtInd")
    if direction not in ("CRDT", "DBIT"):
        raise unreadable("It is neither a credit nor a debit.", place)
    is_booked = _first(element, "Sts/Cd", "Sts") == "BOOK"
    day = _first(element, "BookgDt/Dt", "BookgDt/DtTm", "ValDt/Dt", "ValDt/DtTm")
    try:
        booked_on = date.fromisoformat(day[:10]) if day or is_booked else date.min
    except ValueError:
        raise unreadable(f"{day[:30]!r} is not a date.", place) from None
    reference = _first(element, "AcctSvcrRef")
    whole = StatementEntry(
        booked_on=booked_on,
        amount=_amount(element.find("Amt"), place, is_debit=direction == "DBIT"),
        text=_first(element, "AddtlNtryInf"),
        bank_reference="" if reference in _NO_REFERENCE else reference,
        is_booked=is_booked,
        is_reversal=_first(element, "RvslInd") in ("true", "1"),
    )
    details = element.findall("NtryDtls/TxDtls")
    parts = [_with_details(whole, each) for each in details]
    if len(parts) < 2:
        yield parts[0] if parts else whole
    elif amounts := _batch_amounts(whole, details, place):
        for number, (part, amount) in enumerate(zip(parts, amounts, strict=True), 1):
            own = whole.bank_reference and f"{whole.bank_reference}#{number}"
            yield replace(part, amount=amount, bank_reference=own)
    else:
        yield replace(whole, text="\n".join(dict.fromkeys(part.text for part in parts)))


def _with_details(entry: StatementEntry, details: Element) -> StatementEntry:
    texts = [each.text or "" for path in _REMITTANCE for each in details.iterfind(path)]
    if (own := _first(details, "Refs/EndToEndId")) not in _NO_REFERENCE:
        texts.append(own)
    # A reversal keeps the parties of what it reverses.
    other = "RltdPties/Cdtr" if entry.amount.is_negative != entry.is_reversal else "RltdPties/Dbtr"
    return replace(
        entry,
        text="\n".join(texts) or _first(details, "AddtlTxInf") or entry.text,
        payer=_first(details, f"{other}/Nm", f"{other}/Pty/Nm"),
        payer_account=_first(details, f"{other}Acct/Id/IBAN"),
        is_reversal=entry.is_reversal or details.find("RtrInf") is not None,
    )


def _batch_amounts(whole: StatementEntry, details: list[Element], place: str) -> list[Price]:
    """Each part's amount. Empty unless they are in the entry's currency, and add up to it."""
    currency, amounts = whole.amount.currency, []
    for each in details:
        given = (*each.iterfind("Amt"), *each.iterfind("AmtDtls/TxAmt/Amt"))
        if (amount := next((a for a in given if a.get("Ccy") == currency), None)) is None:
            return []
        direction = _first(each, "CdtDbtInd")
        is_debit = direction == "DBIT" if direction else whole.amount.is_negative
        amounts.append(_amount(amount, place, is_debit=is_debit))
    return amounts if Price.sum(amounts, currency) == whole.amount else []
