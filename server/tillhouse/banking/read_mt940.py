"""Reading SWIFT MT940 statements."""

import re
from datetime import date
from typing import Any

from tillhouse.banking.statement import StatementEntry, signed_amount
from tillhouse.sheets.file_limits import MOST_CELLS, MOST_ROWS, check_limit, unreadable

_TEXTS = ("purpose", "additional_purpose", "end_to_end_reference", "transaction_details")


def is_mt940(text: str) -> bool:
    """Whether a text has the fields that every such statement starts with."""
    return bool(re.search(r"(^|\{4:):20:", text, re.M) and re.search(r"^:(25|60.):", text, re.M))


def read_mt940(text: str) -> list[StatementEntry]:
    """Reads every statement in a file."""
    check_limit(text.count(":61:") + text.count(":20:"), MOST_ROWS, "entries")
    check_limit(text.count("\n"), MOST_CELLS, "lines")
    entries: list[StatementEntry] = []
    seen = set[str]()
    # One at a time, since each has its own currency and balances.
    statements = re.split(r"^(?=:20:)", text.replace("{4:", "\n"), flags=re.M)
    for number, statement in enumerate(statements):
        # Files joined end to end may hold one twice: the same from balance to balance.
        body = re.match(
            r":25:.*^:62.:[^\r\n]*", statement[statement.find("\n:25:") + 1 :], re.M | re.S
        )
        if (key := " ".join((body[0] if body else statement).split())) not in seen:
            seen.add(key)
            entries += _read_statement(statement, f"statement {number}")
    return entries


def _read_statement(text: str, place: str) -> list[StatementEntry]:
    # Imported here, because few processes ever read a statement.
    from mt940.models import Transactions
    from mt940.options import Options

    statement = Transactions(options=Options.all())
    try:
        statement.parse(text)
    except Exception as error:
        raise unreadable(f"This MT940 cannot be read: {str(error)[:200]}.", place) from None
    entries = [
        _read_entry(each.data, f"{place}, entry {position}")
        for position, each in enumerate(statement.transactions, 1)
    ]
    if len(entries) != len(re.findall("^:61:", text, re.M)):
        raise unreadable("Not all of its :61: lines can be read.", place)
    return entries


def _read_entry(fields: dict[str, Any], place: str) -> StatementEntry:
    day, mark = fields.get("entry_date") or fields["date"], fields["status"].upper()
    amount = fields["amount"]
    return StatementEntry(
        booked_on=date(day.year, day.month, day.day),
        # RC undoes a credit, and so takes money away.
        amount=signed_amount(
            abs(amount.amount), amount.currency or "", place, is_debit=mark in ("D", "RC")
        ),
        text="\n".join(fields[name] for name in _TEXTS if fields.get(name)),
        payer=fields.get("applicant_name") or "",
        payer_account=fields.get("applicant_iban") or "",
        is_reversal=mark.startswith("R"),
    )
