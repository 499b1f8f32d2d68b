"""The words in a bank's rows that say which way money went, and whether it did."""

import re

from tillhouse.core.text import fold_text
from tillhouse.sheets.reader import CellValue

_CREDIT_MARKS = "h haben c cr k kr credit kredit credito crdt cdt bij in inflow incoming eingang"
_DEBIT_MARKS = "s soll d dr db debit debet debito dbit dbt af out outflow outgoing ausgang"
# These name a kind of transaction, so they count only where amounts have no signs.
_CREDIT_KINDS = """gutschrift deposit income received receipt topup einzahlung einnahme einnahmen
    abono haber ingreso recu"""
_DEBIT_KINDS = """lastschrift belastung withdrawal expense expenses sent purchase fee auszahlung
    ausgabe ausgaben cargo debe emis"""
_EITHER_WAY = re.compile(
    "transfer(encia)?|(echtzeit)?ue?berweisungs?|dauerauftrag|virement|over(boeking|schrijving)"
    "|standingorder|fasterpayments?|instant|sepa|swift|wire|bacs|ach|bank(?!.*ing)|online(banking)?"
)
_NOT_BOOKED = re.compile(
    "vorgemerkt|pending|offen$|declined|failed|reverted|cancell?ed|enattente|rejected|refus|denied"
    "|storniert|abgelehnt|scheduled|geplant|expired|void|onhold|authori[sz]|processing|unpaid|not"
    "|uncleared|reserv|pendiente|rechazad|annul|anulad|returned|reversed|inbehandeling|geweigerd"
    "|ausstehend"
)
_BOOKED = re.compile(
    "booked|(ge|ver)bucht|posted|complet|cleared|settled|paid|succe|done$|ok$|executed|ausgefue?hrt"
    "|abgeschlossen|comptabilis|effectu|termin|geboekt|verwerkt|voltooid|realizad|contabiliz"
    "|(un)?reconciled|processed|received|confirmed|accept|approved|genehmigt"
)
_WHICH_BALANCE = (
    "opening|closing|starting|start|ending|end|beginning|initial|previous|new|old|final|available"
    "|ledger|current|account|statement|daily|anfangs|schluss|alter|neuer|tages|begin|eind|ancien"
    "|nouveau|precedent|anterior|inicial|actual|vortrag|(brought|carried)?(forward|fwd)|[bc]f"
)
_BALANCE = re.compile(
    f"({_WHICH_BALANCE})*(?P<noun>balance|saldo|kontostand|bestand|solde|totals?|totaal|summe)"
    f"({_WHICH_BALANCE})*(asof|asat|on|at|am|per|zum|vom|au|al)?|(credit|debit)?turnover"
)
_DAY = re.compile(r"\b\d{1,4}[./-]\d\d?[./-]\d{1,4}\b|\b(?:EUR|USD|GBP|CHF)\b")


def plain_letters(text: CellValue) -> str:
    """A text in lower case, without spaces, punctuation or accents."""
    return re.sub(r"[\W_]", "", fold_text(str(text)))


def is_debit_mark(cell: CellValue, *, with_kinds: bool = True) -> bool | None:
    """Whether a cell such as `D` or `Credit transfer` says that money went out. None if neither."""
    word = {"+": "c", "-": "d"}.get(str(cell)) or plain_letters(cell)
    word = re.sub("^(payment|zahlungs)", "", _EITHER_WAY.sub("", word)) if with_kinds else word
    if word in f"{_DEBIT_MARKS} {_DEBIT_KINDS * with_kinds}".split():
        return True
    return False if word in f"{_CREDIT_MARKS} {_CREDIT_KINDS * with_kinds}".split() else None


def goes_either_way(cell: CellValue) -> bool:
    """Whether a cell is like `Transfer`, which a bank would not write to tell in from out."""
    word = plain_letters(cell)
    return bool(word) and not _EITHER_WAY.sub("", word)


def is_booked_status(cell: CellValue) -> bool | None:
    """Whether a status says that the bank has booked an entry. None if it is not known."""
    word = re.sub("^(umsatz|transaction|payment)", "", plain_letters(cell))
    return False if _NOT_BOOKED.match(word) else True if _BOOKED.match(word) else None


def names_a_balance(cell: CellValue, *, is_at_an_end: bool) -> bool:
    """Whether a text is like `Opening balance`. A mere `Balance` counts only first or last."""
    found = len(text := str(cell)) < 60 and _BALANCE.fullmatch(plain_letters(_DAY.sub("", text)))
    return bool(found and (is_at_an_end or found[0] != found["noun"]))
