"""Bank statements in each format, made from (amount, text) pairs."""

import base64
from html import escape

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
    return "\r\n".join([*lines, ":62F:C270203EUR0,00", "-"])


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
    select = "entries { outcome note payer amount { amount } bookedOn }"
    return await admin.call("importBankStatement", select, on="BankImport", input=asked)


async def outcomes(admin, text, **more):
    return [each["outcome"] for each in (await import_statement(admin, text, **more))["entries"]]
