"""Reading SWIFT MT940 statements.

mt-940 reads each entry. It is given one at a time, so that an error can name its line, and so that
a field that decides nothing cannot stop the file.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import date
from decimal import Decimal
from functools import cache
from typing import Any

from tillhouse.banking.statement import NO_DATE, REVERSAL, StatementEntry, all_text, signed_amount
from tillhouse.core.problems import quoted
from tillhouse.sheets.file_limits import MOST_CELLS, MOST_ROWS, check_limit, unreadable

_TEXTS = ("purpose", "additional_purpose", "end_to_end_reference", "transaction_details")
# Unlike mt-940's own, this takes a decimal point and a long reference, and cuts no amount short.
_ENTRY_LINE = r"""
    (?P<year>\d\d)(?P<month>\d\d)(?P<day>\d\d)
    (?:(?P<entry_month>\d\d)(?P<entry_day>\d\d)|[ ]{4})?
    (?P<status>[RE]?[DC])(?P<funds_code>[A-Z])?\s?
    (?P<amount>\d{1,15}(?:[.,]\d{0,6})?|[.,]\d{1,6})(?=[A-Z]|//|\n|$)
    (?P<id>[A-Z][A-Z0-9 ]{3})?
    (?P<customer_reference>(?:(?!//).)*)(?://(?P<bank_reference>.{0,16}))?
    (?P<extra_details>[\s\S]*)"""
_ENTRY = re.compile(r"^:61:.*?(?=^:(?:61|6[0245][A-Z]?|90[CD]):|^-\}?\s*$|\Z)", re.M | re.S)
_BALANCE = re.compile(r"^:(6[02])[A-Z]?:([CD])\d{6}([A-Z]{3})?(\d+(?:[.,]\d*)?)\s*$", re.M)
_CURRENCY = re.compile(r"^:(?:6[0245][A-Z]?:[CD]\d{6}|34F:)([A-Z]{3})", re.M)
_PURPOSE_FIELD = re.compile(r"\?(?:2\d|6[0-5])((?:(?!\?\d\d).)*)")


def is_mt940(text: str) -> bool:
    """Whether a text has the fields that every such statement starts with."""
    return bool(re.search(r"(^|\{4:):20:", text, re.M) and re.search(r"^:(25|60.):", text, re.M))


def read_mt940(text: str, usual_currency: str | None) -> list[StatementEntry]:
    """Reads every statement in a file. `usual_currency` is for one that names none."""
    check_limit(text.count(":61:") + text.count(":20:"), MOST_ROWS, "entries")
    check_limit(text.count("\n"), MOST_CELLS, "lines")
    entries: list[StatementEntry] = []
    seen, line = set[str](), 1
    for statement in re.split(r"(?:^|(?<=\{4:))(?=:20:)", text, flags=re.M):
        # Files joined end to end may hold one twice: the same from balance to balance.
        body = re.match(
            r":25:.*^:62.:[^\r\n]*", statement[statement.find("\n:25:") + 1 :], re.M | re.S
        )
        key = " ".join((body[0] if body else statement).split())
        # Each opening balance has its own currency.
        for part in re.split(r"^(?=:60[FM]?:)", statement, flags=re.M):
            entries += [] if key in seen else _read_statement(part, line, usual_currency)
            line += part.count("\n")
        seen.add(key)
    return entries


def _read_statement(text: str, line: int, usual_currency: str | None) -> list[StatementEntry]:
    named = _CURRENCY.search(text)
    currency, entries, total, position = named[1] if named else usual_currency, [], Decimal(0), 0
    for found in _ENTRY.finditer(text):
        line, position = line + text.count("\n", position, found.start()), found.start()
        fields = _parse(found[0], f"line {line}")
        entries.append(_read_entry(found[0], fields, currency, f"line {line}"))
        total += abs(fields["amount"].amount) * _sign(fields["status"]) * entries[-1].is_booked
    if len(entries) != len(re.findall(r"^\s*:\n?61:", text, re.M)):
        raise unreadable("An entry's :61: does not start its line.", f"near line {line}")
    balances = {
        tag: Decimal(amount.replace(",", ".")) * _sign(mark)
        for tag, mark, _, amount in _BALANCE.findall(text)
    }
    if len(balances) < 2 or total == (change := balances["62"] - balances["60"]):
        return entries
    imbalance = (
        f"The entries up to line {line} add up to {total}, but the opening and closing balance "
        f"differ by {change}."
    )
    return [replace(each, imbalance=imbalance) for each in entries]


def _sign(mark: str) -> int:
    # RC undoes a credit, and so takes money away.
    return -1 if mark.upper() in ("D", "RC", "ED") else 1


@cache
def _entry_tag() -> Any:
    # Imported here, because few processes ever read a statement.
    from mt940.tags import Statement

    return type("Statement", (Statement,), {"pattern": _ENTRY_LINE})()


def _parse(text: str, place: str) -> dict[str, Any]:
    from mt940.models import Transactions
    from mt940.options import Options

    tag, first_line = _entry_tag(), text.partition("\n")[0]
    parsed = Transactions(tags={tag.id: tag}, options=Options.all())
    if tag.re.match(text.removeprefix(":61:").lstrip()):
        with suppress(ValueError, RuntimeError):
            return dict(parsed.parse(text)[0].data)
        # A debit is passed over, so it needs no day.
        undated = re.sub(r"^:61:\d{6}(\d{4})?(?=D)", ":61:000101", text)
        if undated != text:
            return _parse(undated, place) | {"date": NO_DATE}
    message = f"{quoted(first_line)} cannot be read as a date, a C or D, and an amount."
    raise unreadable(message, place)


def _read_entry(
    text: str, fields: dict[str, Any], currency: str | None, place: str
) -> StatementEntry:
    day, mark = fields.get("entry_date") or fields["date"], fields["status"].upper()
    kind = (fields.get("posting_text") or "").upper()
    is_returned = REVERSAL.search(kind) and (mark == "C" or "LASTSCHRIFT" in kind)
    is_reversal = mark.startswith("R") or bool(is_returned and day != NO_DATE)
    is_needed = mark == "C" or is_reversal
    if is_needed and not currency:
        raise unreadable("The file names no currency; give it, as in --currency EUR.", place)
    main = "\n".join(fields[name] for name in _TEXTS if fields.get(name))
    return StatementEntry(
        booked_on=date(day.year, day.month, day.day),
        amount=signed_amount(
            abs(fields["amount"].amount),
            currency or "",
            place,
            is_debit=_sign(mark) < 0,
            is_needed=is_needed,
        ),
        text=all_text(main, *_further_texts(text, fields)),
        payer=fields.get("applicant_name") or "",
        payer_account=fields.get("applicant_iban") or "",
        is_booked=not mark.startswith("E"),
        is_reversal=is_reversal,
        has_booking_date="entry_date" in fields,
    )


def _further_texts(text: str, fields: dict[str, Any]) -> Iterator[str | None]:
    """Yields the references of :61:, the :NS: lines, and all of a structured :86:'s purpose."""
    purpose = "".join(_PURPOSE_FIELD.findall(text.partition(":86:")[2].replace("\n", "")))
    if "transaction_details" not in fields:
        yield from re.split(r"(?:[EKM]REF|SVWZ|CRED|DEBT|ABW[AE]|IBAN|BIC)\+", purpose)
    elif ">20" in (details := fields["transaction_details"]):
        yield re.sub(r">2\d|\n", "", details.partition(">20")[2])
    for name in ("customer_reference", "extra_details", "non_swift_text"):
        yield re.sub(r"^\s*(NONREF|NOTPROVIDED|[EKM]REF\+?$)", "", fields.get(name) or "")
