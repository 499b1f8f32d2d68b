"""Bank statements in each format, made from (amount, text) pairs."""

import base64
from decimal import Decimal
from html import escape

from tillhouse.banking.csv.columns import ColumnMapping, Columns
from tillhouse.banking.csv.headings import Meaning
from tillhouse.banking.read_statement import open_statement, read_statement
from tillhouse.sheets.reader import SheetOptions

IBAN = "DE89370400440532013000"


def camt_entry(
    amount, text, reference="", *, day="2027-02-03", status="BOOK", more="", details=None
):
    if details is None:
        lines = "".join(f"<Ustrd>{escape(line)}</Ustrd>" for line in text.split("\n"))
        details = f"""<TxDtls><RltdPties><Dbtr><Pty><Nm>Jörg Müller</Nm></Pty></Dbtr>
            <DbtrAcct><Id><IBAN>{IBAN}</IBAN></Id></DbtrAcct></RltdPties><RmtInf>{lines}</RmtInf></TxDtls>"""
    return f"""<Ntry><Amt Ccy="EUR">{amount.lstrip("-")}</Amt>
        <CdtDbtInd>{"DBIT" if amount[0] == "-" else "CRDT"}</CdtDbtInd>{more}<Sts><Cd>{status}</Cd></Sts>
        <BookgDt><Dt>{day}</Dt></BookgDt><AcctSvcrRef>{reference}</AcctSvcrRef><NtryDtls>{details}</NtryDtls></Ntry>"""


def camt(*statements):
    return (
        '<?xml version="1.0" encoding="UTF-8"?><Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.08">'
        f"<BkToCstmrStmt>{''.join(f'<Stmt>{each}</Stmt>' for each in statements)}</BkToCstmrStmt></Document>"
    )


def as_camt(*entries):
    return camt("".join(camt_entry(*each) for each in entries))


def as_mt940(*entries):
    lines = [":20:STARTUMS", ":25:12030000/0000202051", ":28C:1/1", ":60F:C270202EUR0,00"]
    for amount, text in entries:
        purpose = "".join(f"?2{n}{line}" for n, line in enumerate(f"SVWZ+{text}".split("\n")))
        lines.append(
            f":61:2702030203{'D' if amount[0] == '-' else 'C'}R{amount.lstrip('-').replace('.', ',')}NTRFNONREF"
        )
        lines.append(f":86:166?00GUTSCHRIFT{purpose}\r\n?30COBADEFFXXX?31{IBAN}?32Jörg Müller")
    total = sum(Decimal(amount) for amount, _ in entries if amount != "x")
    closing = f"{'D' if total < 0 else 'C'}270203EUR{abs(total):.2f}".replace(".", ",")
    return "\r\n".join([*lines, f":62F:{closing}", "-"])


def ofx(*transactions, currency="EUR"):
    return (
        "OFXHEADER:100\nDATA:OFXSGML\nVERSION:102\n\n<OFX><BANKMSGSRSV1><STMTTRNRS><STMTRS>"
        f"<CURDEF>{currency}<BANKACCTFROM><ACCTID>1</BANKACCTFROM><BANKTRANLIST>"
        + "".join(f"\n<STMTTRN>{each}</STMTTRN>" for each in transactions)
        + "</BANKTRANLIST></STMTRS></STMTTRNRS></BANKMSGSRSV1></OFX>"
    )


def as_ofx(*entries):
    return ofx(
        *(
            f"<TRNTYPE>XFER<DTPOSTED>20270203<TRNAMT>{amount}<NAME>Jörg Müller<MEMO>{escape(text)}"
            for amount, text in entries
        )
    )


def read(text, currency=None, columns=(), credit_marks=(), **options):
    """A file's entries, without a shop."""
    options = SheetOptions(**options)
    opened = open_statement(text.encode() if isinstance(text, str) else text, options)
    if not isinstance(opened, str):
        chosen = tuple((str(column), Meaning(meaning)) for column, meaning in dict(columns).items())
        opened = Columns(opened, ColumnMapping(chosen, credit_marks))
    return read_statement(opened, options, currency)


def incoming(text, *more, **options):
    """The amounts that an import would not pass over."""
    return [str(each.amount) for each in read(text, *more, **options) if not each.reason_to_skip]


def as_csv(*entries):
    rows = [
        f'03.02.27;Jörg Müller;"{text}";{amount.replace(".", ",")};EUR' for amount, text in entries
    ]
    return "\n".join(
        [
            "Umsätze;Girokonto",
            "",
            "Buchungstag;Auftraggeber;Verwendungszweck;Betrag;Währung",
            *rows,
            "Kontostand;;;1.234,56;EUR",
        ]
    )


async def import_statement(admin, text, encoding="utf-8", **more):
    asked = {"base64": base64.b64encode(text.encode(encoding)).decode(), **more}
    select = "entries { outcome note payer amount { amount } bookedOn } totalIn { amount } totalOut { amount } warnings"
    return await admin.call("importBankStatement", select, on="BankImport", input=asked)


async def outcomes(admin, text, **more):
    return [each["outcome"] for each in (await import_statement(admin, text, **more))["entries"]]
