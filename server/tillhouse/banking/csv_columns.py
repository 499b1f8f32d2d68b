"""What banks call the columns of their CSV files."""

import re
import unicodedata

from tillhouse.sheets.reader import CellValue

# For each meaning, its names without spaces, marks or accents. An earlier one is preferred.
_NAMES = {
    "date": """
        buchungstag buchungsdatum buchung bookingdate bookeddate postingdate transactiondate
        datecompleted completeddate dateoperation datedoperation datedecomptabilisation
        boekingsdatum fecha fechaoperacion settlementdate abrechnungstag date datum""",
    "value_date": "valuedate valutadatum valuta wertstellung datedevaleur",
    "amount": "betrag amount umsatz montant bedrag importe transactionamount",
    "credit": "haben gutschrift eingang credit creditamount paidin moneyin",
    "debit": "soll belastung lastschrift ausgang debit debitamount paidout moneyout",
    "direction": """
        sollhaben sh sollhabenkennzeichen creditdebit debitcredit creditdebitindicator afbij""",
    "currency": "wahrung waehrung currency ccy paymentcurrency devise munt moneda divisa",
    "payer": """
        zahlungspflichtiger begunstigterzahlungspflichtiger beguenstigterzahlungspflichtiger
        namezahlungsbeteiligter auftraggeber auftraggeberempfanger begunstigterauftraggeber
        payer payername partnername counterparty counterpartyname name naam naamtegenpartij
        naamomschrijving namedergegenpartei contrepartie ordenante""",
    "payer_account": """
        ibanzahlungsbeteiligter kontonummeriban partneriban payeriban counterpartyiban
        tegenrekening iban""",
    "status": "status state info",
}
# All of these that a file has are read, as one text.
_TEXT = re.compile(
    "(verwendungszweck|vwz|purpose|(payment|customer)?reference|kundenreferenz|description|details"
    "|memo|narrative|message|text|buchungstext|remittanceinformation|libelle|communication"
    "|omschrijving|mededelingen|concepto|referencia)[0-9]*"
)
_SIGNS = {"€": "EUR", "£": "GBP"}


def plain_letters(text: CellValue) -> str:
    """Normalises a heading: lower case, without spaces, punctuation, accents or brackets."""
    decomposed = unicodedata.normalize("NFKD", re.sub(r"\(.*\)", "", str(text)).lower())
    return re.sub("[^a-z0-9]", "", decomposed)


def _column_name(heading: CellValue) -> str:
    return plain_letters(re.sub(r"(?i)[\s_](in )?(eur|euros?|usd|gbp|chf)$", "", str(heading)))


def find_columns(header: list[CellValue]) -> tuple[dict[str, int], list[int]]:
    """Maps a header row to the index of each known column, and lists the reference columns."""
    names = [_column_name(cell) for cell in header]
    columns: dict[str, int] = {}
    for meaning, known in _NAMES.items():
        if found := [name for name in known.split() if name in names]:
            # Where a balance has a currency column too, the amount's is the one that follows it.
            start = columns.get("amount", 0) if found[0] in names[columns.get("amount", 0) :] else 0
            columns[meaning] = names.index(found[0], start if meaning == "currency" else 0)
    if "date" not in columns and "value_date" in columns:
        columns["date"] = columns["value_date"]
    return columns, [index for index, name in enumerate(names) if _TEXT.fullmatch(name)]


def currency_in(text: str) -> str | None:
    """The currency that a heading such as `Amount (EUR)`, or an amount, names."""
    found = re.search(r"(?<![A-Za-z])[A-Z]{3}(?![A-Za-z])|[€£]", text)
    return found and _SIGNS.get(found[0], found[0])
