"""What banks call their columns, in English, German, French, Dutch and Spanish."""

import re
from collections.abc import Callable
from enum import StrEnum

from tillhouse.banking.csv.words import is_booked_status, plain_letters
from tillhouse.money import is_currency
from tillhouse.sheets.currencies import CURRENCY_WORDS, currency_in
from tillhouse.sheets.reader import CellValue


class Meaning(StrEnum):
    """What a column of a bank's table holds."""

    DATE = "date"
    VALUE_DATE = "value_date"
    AMOUNT = "amount"
    CREDIT = "credit"
    DEBIT = "debit"
    DIRECTION = "direction"
    CURRENCY = "currency"
    PAYER = "payer"
    PAYER_ACCOUNT = "payer_account"
    TEXT = "text"
    STATUS = "status"
    BALANCE = "balance"
    IGNORE = "ignore"


# For each meaning, patterns for headings without spaces, marks or accents. The first to fit wins.
_NAMES = {
    Meaning.VALUE_DATE: """
        valuedate valutadatum valuta wertstellung(sdatum)? datede?valeur datevaleur rentedatum
        fecha(de)?valor fvalor effectivedate interestdate""",
    Meaning.DATE: r"""
        buchungstag buchungsdatum buchung bookingdate bookeddate postingdate transactiondate
        datecompleted completeddate dateoperation datedoperation datedecomptabilisation
        boekingsdatum fecha fechaoperacion settlementdate abrechnungstag date datum
        (date)?(posted|post|processed|booked|entry)(date|on)? foperacion created(at|on|utc)?
        timestamp (?!.*(up|birth|due))\w*(date|datum|fecha)\w*""",
    Meaning.AMOUNT: """
        buchungsbetrag bill(ing|ed)amount betrag amount umsatz montant bedrag importe
        transactionamount montant(del?|d)?operation importe(dela)?operacion transactiebedrag
        umsatzbetrag cantidad monto gross(amount)? brutt?o amt value""",
    Meaning.CREDIT: """
        haben gutschrift(en)? eingang credits? credit(amount|amt) paidin moneyin
        deposits?(amount|amt)? amountcredit(ed)? (betrag|umsatz)haben habenumsatz einnahmen? inflow
        in bij abonos? haber ingresos? montantcredit received""",
    Meaning.DEBIT: """
        soll belastung(en)? lastschrift ausgang debits? debit(amount|amt) paidout moneyout
        withdrawals?(amount|amt)? amountdebit(ed)? (betrag|umsatz)soll sollumsatz ausgaben? outflow
        out af debet cargos? debe gastos? montantdebit spent""",
    Meaning.PAYER: """
        zahlungspflichtiger begunstigterzahlungspflichtiger beguenstigterzahlungspflichtiger
        namezahlungsbeteiligter auftraggeber auftraggeberempfanger begunstigterauftraggeber
        payer payername partnername counterparty counterpartyname naamtegenpartij name naam
        naamomschrijving namedergegenpartei contrepartie ordenante payee(name)? sender(name)?
        (auftraggeber|empfanger)(begunstigter|zahlungspflichtiger|auftraggeber)?""",
    Meaning.PAYER_ACCOUNT: """
        ibanzahlungsbeteiligter kontonummeriban partneriban payeriban counterpartyiban
        tegenrekening(ibanbban)? rekeningnummertegenpartij iban""",
    Meaning.STATUS: "(transaction|booking|buchungs|payment)?status statut estado state etat info",
    Meaning.BALANCE: r"(running|account|closing)?bal(ance)? saldo\w* kontostand solde",
}
_CREDIT, _DEBIT = "(credit|kredit|cr|c|k|haben|h|bij|in)", "(deb[ie]t|dr|db|d|soll|s|af|out)"
_DIRECTION = re.compile(
    f"({_CREDIT}(or)?{_DEBIT}|{_DEBIT}(or)?{_CREDIT})(ind(icator)?|flag|mark|kennzeichen|kz|code)?"
    "|cdtdbtind|direction|richtung|sens|sign|signo|vorzeichen|debehaber|balanceimpact"
    "|auswirkungaufguthaben"
)
_CURRENCY = re.compile(
    rf"\w*({CURRENCY_WORDS})(code|name|soort)?|cur|curr|monn|whg|devise\w*|moneda\w*"
)
# A column that is about another amount than the one that was booked.
_OTHER_AMOUNTS = re.compile(
    "orig|oorspr|foreign|fremd|instructed|exchange|fee|balance|saldo"
    "|(?P<maybe>local|source|target|transfer|converted)"
)
_SUM = re.compile(r"-?[\d,]{1,7}(\.\d\d?)?")
_KIND = re.compile(
    "^(?!account).*(typ|tipo|kind|art$|soort|nature|indicator|kennzeichen|flag|flow)"
)
_REFERENCE = re.compile(
    "(verwendungszweck|vwz|purpose|(payment|customer)?reference|kundenreferenz|description|details"
    "|memo|narrative|message|text|buchungstext|remittanceinformation|libelle|communication"
    "|omschrijving|mededelingen|concepto|referencia)[0-9]*"
)
_OTHER_TEXT = re.compile(
    "desc|ref(er|$|[0-9])|detail|note|notiz|memo|remark|comment|reason|particular|narrat|message"
    "|text|purpose|info|invoice|rechnungsn|zweck|beschreibung|mitteilung|factuur|facture|mededeling"
    "|kenmerk|omschrijving|toelichting|handelaar|merchant|libelle|motif|concepto|observacion"
    "|betreff|hinweis|subject"
)


def detect_meanings(
    headings: list[str], samples: Callable[[int], list[CellValue]]
) -> dict[int, Meaning]:
    """Says what each known heading means. Several columns may be amounts, currencies or texts."""
    names = dict(enumerate(map(_column_name, headings)))
    found: dict[int, Meaning] = {}
    for index, name in names.items():
        # In Italy and Scandinavia it is the currency, and elsewhere the value date.
        is_valuta = name == "valuta" and any(is_currency(str(each)) for each in samples(index))
        if is_valuta or (_CURRENCY.fullmatch(name) and not _OTHER_AMOUNTS.search(name)):
            found[index] = Meaning.CURRENCY
        elif _DIRECTION.fullmatch(name) or headings[index] in ("+/-", "-/+", "C/A"):
            found[index] = Meaning.DIRECTION
    for meaning, patterns in _NAMES.items():
        for pattern in patterns.split():
            fitting = [i for i, n in names.items() if i not in found and re.fullmatch(pattern, n)]
            if pattern == "value":
                # Other banks mean the value date by it.
                fitting = [i for i in fitting if all(_SUM.fullmatch(str(v)) for v in samples(i))]
            if meaning in (Meaning.AMOUNT, Meaning.CREDIT, Meaning.DEBIT):
                fitting = [index for index in fitting if _has_no_unit(headings[index])]
            elif pattern in ("state", "etat", "info"):
                fitting = [i for i in fitting if None not in map(is_booked_status, samples(i))]
            if fitting:
                found |= dict.fromkeys(fitting, meaning)
                break
    texts = (
        index for index, name in names.items() if _OTHER_TEXT.search(name) or is_reference(name)
    )
    found = dict.fromkeys(texts, Meaning.TEXT) | found
    return _with_one_amount(found, headings)


def _with_one_amount(found: dict[int, Meaning], headings: list[str]) -> dict[int, Meaning]:
    """Of several amounts and currencies, ignores those that are plainly not the booked one's."""

    def having(*meanings: Meaning) -> list[int]:
        return sorted(index for index, meaning in found.items() if meaning in meanings)

    amounts, currencies = having(Meaning.AMOUNT), having(Meaning.CURRENCY)
    converted = [index for index in amounts if currency_in(headings[index])]
    if len(converted) == 1 and len(amounts) > 1:
        return found | dict.fromkeys({*amounts, *currencies} - {*converted}, Meaning.IGNORE)
    following = max(amounts or having(Meaning.CREDIT, Meaning.DEBIT), default=-2) + 1
    if following in currencies:
        # After `Amount`, a `Transaction Currency` may be that of the next column.
        whose = re.sub(CURRENCY_WORDS, "", _column_name(headings[following]))
        if whose in _column_name(headings[following - 1]):
            return found | dict.fromkeys({*currencies} - {following}, Meaning.IGNORE)
    return found


def missing_meanings(found: dict[int, Meaning]) -> list[str]:
    """Lists what a table must have, and none of these columns holds."""
    needed = {
        "the date": {Meaning.DATE, Meaning.VALUE_DATE},
        "the amount": {Meaning.AMOUNT, Meaning.CREDIT, Meaning.DEBIT},
        "the reference": {Meaning.TEXT, Meaning.PAYER},
    }
    return [name for name, either in needed.items() if either.isdisjoint(found.values())]


def is_reference(heading: str) -> bool:
    """Whether a column holds what the payer wrote, rather than some further text."""
    return bool(_REFERENCE.fullmatch(_column_name(heading)))


def tells_the_kind(heading: str) -> bool:
    """Whether a heading is like `Transaction Type`."""
    return bool(_KIND.search(plain_letters(heading)))


def is_another_amounts_currency(heading: str, headings: list[str], amounts: set[str]) -> bool:
    """Whether a heading is like `Original Currency`, and the booked amount's heading is not."""
    if not (found := _OTHER_AMOUNTS.search(plain_letters(heading))):
        return False
    alike = {each for each in headings if found[0] in plain_letters(each)} - {heading}
    return alike.isdisjoint(amounts) and bool(alike or not found["maybe"])


def _column_name(heading: str) -> str:
    """A heading without its brackets, or the currency at its end."""
    bare = re.sub(r"\(.*\)|\[.*\]", "", heading).strip()
    if unit := re.search(r"(?i)[\s_]+((in|en) )?([a-z]{3}|euros?|[€£$])$", bare):
        is_unit = is_currency(unit[3].upper()) or len(unit[3]) != 3
        bare = bare[: unit.start()] if is_unit else bare
    return plain_letters(bare)


def _has_no_unit(heading: str) -> bool:
    """False for a heading such as `Amount (cents)`, whose brackets hold more than a currency."""
    within = "".join(re.findall(r"[(\[](.*?)[)\]]", heading))
    letters = re.sub(r"^(in|en)(?=...)|^us$", "", plain_letters(within))
    return letters in ("", "euro", "euros") or is_currency(letters.upper())
