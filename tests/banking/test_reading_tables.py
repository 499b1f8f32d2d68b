"""A column or a mark that could change an amount, its direction or its currency is understood, or refused."""

import pytest

from support.statements import incoming, read
from support.workbooks import workbook
from tillhouse.banking.csv.table import find_table
from tillhouse.core.problems import Refused
from tillhouse.sheets.reader import SheetOptions


def table(headings, *rows):
    return "\n".join([f"Date;Text;{headings}", *(f"2027-02-03;Hello;{row}" for row in rows)])


@pytest.mark.parametrize(
    ("headings", "out", "in_"),
    [
        ("Paid out;Paid in", "1.50;", "0.00;2.00"),
        ("Withdrawal;Deposit", "€1.50;-", ";€2.00"),
        ("Débit (EUR);Crédit (EUR)", "-1,50;", ";2,00"),
        ("Bedrag;credit;debet", "1,50;;1,50", "2,00;2,00;"),
        ("Amount", "－１．５０", "２"),
        ("Amount", "(1.50)", "+€2"),
        ("Amount", "1.50-", "2.00"),
        ("Amount", "€-1.50", "EUR 2.00"),
        ("Amount", "1.50 Dr", "2.00"),
        ("Amount", "1.50", "2.00 CR"),
        ("Amount;", "1.50;", "2.00;CR"),
        ("Montant de l'opération", "-1,50", "2,00"),
        ("Originalbetrag;Buchungsbetrag", "-9,00;-1,50", "9,00;2,00"),
        ("Umsatz;Soll/Haben", "1,50;S", "2,00;H"),
        ("Amount;CreditDebet", "1.50;D", "2.00;C"),
        ("Amount;D/K", "1.50;D", "2.00;K"),
        ("Amount;+/-", "1.50;-", "2.00;+"),
        ("Amount;Transaction Type", "1.50;debit", "2.00;credit"),
        ("Amount;Type", "1.50;Withdrawal", "2.00;Credit transfer"),
        ("Amount;Details", "1.50;DEBIT", "2.00;CREDIT"),
        ("Amount;Bevétel", "1.50;outflow", "2.00;inflow"),
        ("Betrag;Vorgang", "1,50;Zahlungsausgang", "2,00;Zahlungseingang"),
        ("Montant;Opération", "1,50;Virement émis", "2,00;Virement reçu"),
        ("Amount;Transaction", "1.50;Payment sent", "2.00;Payment received"),
        ("Importe;C/A", "1,50;C", "2,00;A"),
        ("Value", "-1.50", "2.00"),
        ("Betrag;Umsatzart", "-1,50;Gutschrift", "2,00;Lastschrift"),
    ],
)
def test_banks_write_the_direction_in_many_ways(headings, out, in_):
    entries = read(table(headings, out, in_), "EUR")
    assert [str(each.amount) for each in entries] == ["-1.50 EUR", "2.00 EUR"]
    assert [each.is_reversal for each in entries] == [False, False]


@pytest.mark.parametrize(
    ("headings", "rows", "amounts"),
    [
        ("Amount;Transaction Type", ["1.50;debit"], []),
        ("Amount;Type", ["1.50;Transfer", "2.00;Dauerauftrag"], ["1.50 EUR", "2.00 EUR"]),
        ("Amount;Balance", ["1;11", "2;13"], ["1.00 EUR", "2.00 EUR"]),
        ("Amount;Balance", ["2;13", "1;11"], ["2.00 EUR", "1.00 EUR"]),
        ("Amount;Cur", ["1;USD"], ["1.00 USD"]),
        ("Account Currency;Amount", ["usd;1"], ["1.00 USD"]),
        ("Amount;Valuta", ["1;SEK"], ["1.00 SEK"]),
        ("Amount;Original Amount;Original Currency", ["1;2;USD"], ["1.00 EUR"]),
        ("Saldo;Währung;Betrag;Währung", ["9,00;USD;1,50 €;EUR"], ["1.50 EUR"]),
        ("Bedrag;Munt;Bedrag in CHF", ["9;USD;1"], ["1.00 CHF"]),
        ("Gross;Balance Impact", ["1;Memo", "2;Credit"], ["2.00 EUR"]),
        ("Amount;Type;Account Type", ["1;CHECK_DEPOSIT;Chequing"], ["1.00 EUR"]),
        ("Amount;Exchange From;Muntsoort", ["1;USD;CHF"], ["1.00 CHF"]),
        ("Amount;Currency", ["1,50 kr;SEK"], ["1.50 SEK"]),
        ("Amount;Card No.", ["1;", "2;", "-3;1234"], ["1.00 EUR", "2.00 EUR"]),
        ("Value;Debit;Credit", ["03.02.2027;;1"], ["1.00 EUR"]),
        ("Amount NOK", ["1"], ["1.00 NOK"]),
        ("AMOUNT", ["£1"], ["1.00 GBP"]),
        ("PAID OUT;PAID IN", [";1"], ["1.00 EUR"]),
        ("Amount;Status", ["1;Rejected", "2;Scheduled", "3;Umsatz gebucht", "-4;?"], ["3.00 EUR"]),
        ("Amount;Info", ["1;Offene Rechnung"], ["1.00 EUR"]),
        ("Amount;Currency", ["-3892,77;HUF", "100,60;HUF"], ["100 HUF"]),
        ("Amount", ["-1.005", "-many", "2"], ["2.00 EUR"]),
    ],
)
def test_what_comes_in(headings, rows, amounts):
    assert incoming(table(headings, *rows), "EUR") == amounts


@pytest.mark.parametrize(
    ("headings", "rows", "said"),
    [
        ("Amount;Transaction Type", ["1;sale", "2;refund"], "column “Transaction Type”.*“refund”"),
        ("Amount;D/K", ["1;X"], "column “D/K”: “X” does not say"),
        ("Amount;D/K", ["1;D", "2;K", "3;"], "row 4, column “D/K”: is empty"),
        ("Amount;Foo", ["1;O", "2;I"], "column “Foo”"),
        ("Amount;Tulo/Meno", ["1;Meno"], "column “Tulo/Meno”"),
        ("Amount;Card No.", ["1;1234"], "column “Card No.”"),
        ("Amount;Card Member", ["1;Ada", "2;Ada", "-3;Ada"], "“Card Member”.*may be purchases"),
        ("Betrag;Buchungstext", ["1;Gutschrift", "2;Lastschrift"], "column “Buchungstext”"),
        ("Amount;Details", ["1;CREDIT", "2;DEBIT", "3;CHECK"], "column “Details”"),
        ("Amount;Transfer Currency", ["1;USD"], "column “Transfer Currency”: says USD"),
        ("Currency;Amount;Transaction Currency", ["USD;1;EUR"], "says EUR, but .* in USD"),
        ("Amount", ["+1", "2"], "direction is in doubt"),
        ("Amount;Balance", ["1;11", "2;9", "5;14"], "column “Balance”.*some went out"),
        ("Debit;Credit", ["1;2"], "column “Debit”: has an amount, as “Credit” has"),
        ("Credit;Afgeschreven", [";2"], "row 2: has a date and a text, but no amount"),
        ("Amount;Amount", ["1;2"], "is not the only amount"),
        ("Amount (cents)", ["100"], r"No column was found for: the amount.*“Amount \(cents\)”"),
        ("Amount", ["1.005"], "row 2, column “Amount”"),
        ("Amount", ["1 K"], "is not a number"),
        ("Amount", ["$1"], "in another currency"),
        ("Amount ($)", ["1"], r"says \$, but the amount would be in EUR"),
        ("Amount;Měna", ["1;CZK"], "column “Měna”: says CZK, but the amount would be in EUR"),
        ("Amount (EUR);Currency", ["1;USD"], "column “Currency”: says USD"),
        ("Amount;Currency", ["1;Dollar"], "“DOLLAR” is not a currency"),
        ("Amount;Status", ["1;Quarantined"], "column “Status”: “Quarantined” does not say"),
        ("Amount;Note", ['1;"open', '2;closed"'], "row 2: has a quote that is not closed"),
    ],
)
def test_what_is_in_doubt_is_refused_naming_its_column(headings, rows, said):
    with pytest.raises(Refused, match=said):
        read(table(headings, *rows), "EUR")


@pytest.mark.parametrize("rows", [("1;", "-1;", "1;"), ("-1;", "1;", "-1;")])
def test_a_debit_that_is_taken_back_is_a_reversal_whichever_sign_debits_have(rows):
    entries = read(table("Debit;Credit", *rows, ";-2"), "EUR")
    assert [(each.amount.minor, each.is_reversal) for each in entries] == [
        (-100, False),
        (100, True),
        (-100, False),
        (-200, True),
    ]


@pytest.mark.parametrize(
    ("title", "currency"),
    [("Currency;USD", "USD"), ("Balance: 1,234.50 CHF", "CHF"), ("ALL TRANSACTIONS", "EUR")],
)
def test_a_title_may_name_the_currency(title, currency):
    assert incoming(f"{title}\n\n{table('Amount', '1')}", "EUR") == [f"1.00 {currency}"]


def test_balances_are_passed_over_and_payments_that_mention_one_are_not():
    texts = (
        "Opening balance",
        "Balance of invoice 12",
        "Balance",
        "Kontostand am 03.02.2027",
        "Turnover",
        "Endsaldo",
    )
    rows = (f"2027-02-03,{text},{n}," for n, text in enumerate(texts, 1))
    text = "\n".join(["Date,Text,Amount,Balance", "2027-02-03,Balance brought forward,,9", *rows])
    assert incoming(text, "EUR") == ["2.00 EUR", "3.00 EUR"]


def test_all_text_is_kept_with_the_rows_that_continue_it():
    text = (
        "Date,Your ref,Description,Amount,Category\n2027-02-03,RE-1,Transfer,1,Sales\n,,and RE-2\n"
    )
    assert [each.text for each in read(text, "EUR")] == ["Transfer | RE-1 | and RE-2"]


@pytest.mark.parametrize(
    "day",
    [
        "2027.02.13.",
        "13-Feb-27",
        "13 Feb 2027",
        "2/13/27",
        "13.02.27 23:30",
        "20270213",
        "20270213120000[0:GMT]",
        "13.02.27, 13:56",
        "2027-02-13 23:30:00 -0800",
    ],
)
def test_days_are_read_as_the_bank_wrote_them(day):
    (entry,) = read(f"Date Processed;Text;Amount\n{day};Hello;1", "EUR")
    assert str(entry.booked_on) == "2027-02-13"


def test_a_chosen_amount_brings_its_own_currency_into_question():
    text = table("Source amount;Source currency;Target amount;Target currency", "1;EUR;2;USD")
    assert incoming(text, "EUR", {"Source amount": "amount"}) == ["1.00 EUR"]
    with pytest.raises(Refused, match="“Target currency”: says USD"):
        read(text, "EUR", {"Target amount": "amount"})


@pytest.mark.parametrize("row", ["Storno;Hi", "Gutschrift;RUECKUEBERWEISUNG Konto erloschen"])
def test_a_transfer_that_came_back_is_a_reversal(row):
    entries = read(table("Betrag;Umsatzart;Verwendungszweck", f"1;{row}", "-1;;"), "EUR")
    assert [each.is_reversal for each in entries] == [True, False]


def test_banks_that_write_no_headings_are_told_apart_by_their_dates():
    files = (b"2027-02-01,Ada,,1.00", b"2027-11-30,Cyril,,2.00", b"02/01/2027,Ada,1.00,")
    first, later, other = (find_table(each + b",9.00", SheetOptions()).layout for each in files)
    assert first == later != other


def test_a_debits_date_never_stops_the_file():
    assert incoming("Date,Text,Amount\n01/02/2027,Fee,-1\n,Fee,-1\n2027-02-03,Hi,2", "EUR") == [
        "2.00 EUR"
    ]


@pytest.mark.parametrize("written", [lambda rows: "\n".join(map(";".join, rows)), workbook])
def test_a_table_without_headings_is_read_by_its_columns_numbers(written):
    data = written(
        [["My bank"], ["03.02.2027", "Rent", "1,50", "O"], ["03.02.2027", "Hi", "2,00", "I"]]
    )
    with pytest.raises(Refused, match=r"It has no headings, and starts with “03.02.2027”, “Rent”"):
        read(data, "EUR")
    columns = {1: "date", 2: "text", 3: "amount"}
    with pytest.raises(Refused, match="column 4: The amounts have no signs"):
        read(data, "EUR", columns)
    assert incoming(data, "EUR", columns | {4: "direction"}, ("I",)) == ["2.00 EUR"]
    assert incoming(data, "EUR", columns | {4: "ignore"}) == ["1.50 EUR", "2.00 EUR"]


@pytest.mark.parametrize("column", ["0", "4", "Sum"])
def test_a_column_that_the_table_lacks_is_refused(column):
    with pytest.raises(Refused, match=r"is not the heading of one column.*from 1 to 3"):
        read(table("Amount", "1"), "EUR", {column: "amount"})
