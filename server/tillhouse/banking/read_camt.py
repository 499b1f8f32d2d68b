"""Reading ISO 20022 statements: CAMT.053 in any version, and its siblings 052 and 054."""

import sys
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from typing import Any
from xml.etree.ElementTree import Element

from defusedxml import DefusedXmlException, ElementTree

from tillhouse.banking.statement import NO_AMOUNT, NO_DATE, StatementEntry, all_text, signed_amount
from tillhouse.money import Price
from tillhouse.sheets.file_limits import MOST_XML_PARTS, check_limit, unreadable

_STATEMENTS = ("Stmt", "Rpt", "Ntfctn")
_REMITTANCE = ("RmtInf/Ustrd", "RmtInf/Strd//Ref", "RmtInf/Strd//Nb", "RmtInf/Strd/AddtlRmtInf")
_FURTHER_TEXTS = ("AddtlTxInf", ".//CdtrRef", "Refs/Prtry/Ref", "Refs/InstrId", "RltdRmtInf/RmtId")
_NO_REFERENCE = ("", "NONREF", "NOTPROVIDED")
_NOT_BOOKED = ("PDNG", "INFO", "FUTR")


def read_camt(xml: str) -> list[StatementEntry]:
    """Reads every statement in a file. An entry that two of them share is read once."""
    check_limit(xml.count("<") + xml.count("="), MOST_XML_PARTS, "XML tags and attributes")
    try:
        root: Any = ElementTree.fromstring(xml)
    except ElementTree.ParseError as error:
        raise unreadable(f"This XML cannot be read: {error}.") from None
    except DefusedXmlException:
        raise unreadable("This XML cannot be read: it declares entities.") from None
    # Each version has a namespace of its own.
    for element in root.iter():
        element.tag = sys.intern(element.tag.rpartition("}")[2])
    statements = [each for path in _STATEMENTS for each in root.iter(path)]
    if not statements:
        raise unreadable("This XML is not a CAMT.053 statement.")
    entries: list[StatementEntry] = []
    earlier = set[StatementEntry]()
    for number, statement in enumerate(statements, 1):
        own = [
            entry
            for position, element in enumerate(statement.iterfind("Ntry"), 1)
            for entry in _read_entry(statement, element, f"statement {number}, entry {position}")
            if entry not in earlier
        ]
        entries += own
        earlier.update(entry for entry in own if entry.bank_reference)
    return entries


def _first(element: Element, *paths: str) -> str:
    return next((text for path in paths if (text := (element.findtext(path) or "").strip())), "")


def _read_entry(statement: Element, element: Element, place: str) -> Iterator[StatementEntry]:
    """One entry, or for a batch whose parts add up to it, one for each part."""
    direction, status = _first(element, "CdtDbtInd"), _first(element, "Sts/*", "Sts").upper()
    is_booked, is_debit = status not in _NOT_BOOKED, direction == "DBIT"
    is_reversal = _first(element, "RvslInd") in ("true", "1")
    is_needed = is_booked and (is_reversal or not is_debit)
    if is_needed and direction not in ("CRDT", "DBIT"):
        raise unreadable("Its CdtDbtInd says neither CRDT nor DBIT.", place)
    # A report or a notification may hold anything, but a statement only what is booked.
    if is_needed and status != "BOOK" and (status or statement.tag != "Stmt"):
        raise unreadable("Its Sts does not say whether it is booked.", place)
    amount = element.find("Amt")
    if amount is None and is_needed:
        raise unreadable("It has no amount.", place)
    currency = ("" if amount is None else amount.get("Ccy")) or _first(statement, "Acct/Ccy")
    booking_day = _first(element, "BookgDt/Dt", "BookgDt/DtTm")
    reference = _first(element, "AcctSvcrRef")
    whole = StatementEntry(
        booked_on=_day(booking_day or _first(element, "ValDt/Dt", "ValDt/DtTm")),
        amount=signed_amount(
            _first(element, "Amt"), currency, place, is_debit=is_debit, is_needed=is_needed
        ),
        text=_first(element, "AddtlNtryInf"),
        bank_reference="" if reference in _NO_REFERENCE else reference,
        is_booked=is_booked,
        is_reversal=is_reversal,
        has_booking_date=bool(booking_day),
    )
    for entry in _split(whole, list(element.iter("TxDtls")), place):
        if entry.booked_on == NO_DATE and not entry.reason_to_skip:
            raise unreadable("It has no booking date or value date that can be read.", place)
        yield entry


def _day(text: str) -> date:
    try:
        return date.fromisoformat(text[:10])
    except ValueError:
        return NO_DATE


def _split(whole: StatementEntry, details: list[Element], place: str) -> Iterator[StatementEntry]:
    parts = [_with_details(whole, each) for each in details]
    if len(parts) < 2:
        only = parts[0] if parts else whole
        yield replace(only, text=all_text(only.text, whole.text))
    elif amounts := _batch_amounts(whole, details, place):
        # What the bank says of the whole batch may name another part's invoice.
        shared = "" if any(part.text for part in parts) else whole.text
        for number, (part, amount) in enumerate(zip(parts, amounts, strict=True), 1):
            own = whole.bank_reference and f"{whole.bank_reference}#{number}"
            yield replace(part, amount=amount, bank_reference=own, text=part.text or shared)
    else:
        texts = "\n".join(dict.fromkeys(part.text for part in parts))
        is_reversal = any(part.is_reversal for part in parts)
        yield replace(whole, text=all_text(texts, whole.text), is_reversal=is_reversal)


def _with_details(entry: StatementEntry, details: Element) -> StatementEntry:
    texts = [each.text or "" for path in _REMITTANCE for each in details.iterfind(path)]
    if (own := _first(details, "Refs/EndToEndId")) not in _NO_REFERENCE:
        texts.append(own)
    further = (each.text for path in _FURTHER_TEXTS for each in details.iterfind(path))
    # A reversal keeps the parties of what it reverses.
    other = "RltdPties/Cdtr" if entry.amount.is_negative != entry.is_reversal else "RltdPties/Dbtr"
    return replace(
        entry,
        text=all_text("\n".join(texts), *(each for each in further if each not in _NO_REFERENCE)),
        payer=_first(details, f"{other}/Nm", f"{other}/Pty/Nm"),
        payer_account=_first(details, f"{other}Acct/Id/IBAN"),
        is_reversal=entry.is_reversal or details.find("RtrInf") is not None,
    )


def _batch_amounts(whole: StatementEntry, details: list[Element], place: str) -> list[Price]:
    """Each part's amount. Empty unless they are in the entry's currency, and add up to it."""
    currency, amounts = whole.amount.currency, []
    for each in details:
        given = (*each.iterfind("Amt"), *each.iterfind("AmtDtls/TxAmt/Amt"))
        amount = next((a.text or "" for a in given if a.get("Ccy") == currency), "")
        direction = _first(each, "CdtDbtInd")
        is_debit = direction == "DBIT" if direction else whole.amount.is_negative
        amounts.append(signed_amount(amount, currency, place, is_debit=is_debit, is_needed=False))
    is_whole = NO_AMOUNT not in amounts and Price.sum(amounts, currency) == whole.amount
    return amounts if is_whole else []
