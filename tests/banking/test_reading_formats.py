"""MT940, CAMT and OFX, as banks write them rather than as they are specified."""

import pytest

from support.statements import IBAN, camt, camt_entry, incoming, ofx, read
from tillhouse.core.problems import Refused


def mt940(*lines, opening="EUR0,", closing="EUR119,45"):
    return "\n".join(
        [":20:1", ":25:1", ":28C:x", f":60F:C270202{opening}", *lines, f":62F:C270203{closing}"]
    )


@pytest.mark.parametrize(
    "line",
    [
        ":61:2702030203C119.45NTRFNONREF",
        ":61:270203CR119,45",
        ":61:270203    C000000000119,45N 12NONREF//7",
        f":61:2702030203C119,45NTRF{IBAN}\nJ. Example",
    ],
)
def test_mt940_amounts_are_read_whole(line):
    (entry,) = read(mt940(line, closing="EUR119.45"))
    assert (str(entry.amount), entry.imbalance) == ("119.45 EUR", "")


@pytest.mark.parametrize(
    "amount", ["C1.119,45NTRF", "C119 45NTRF", "C-119,45NTRF", "X119,45NTRF", "CNTRF"]
)
def test_an_mt940_line_that_cannot_be_read_is_named(amount):
    with pytest.raises(Refused, match=f"^line 6: “:61:270203{amount}” cannot be read as a date"):
        read(mt940(":61:270203D1,NTRF", f":61:270203{amount}"))


def test_mt940_entries_without_a_code_stay_apart_and_expected_ones_are_not_booked():
    text = mt940(":61:270203C100,", ":61:270203C19,45", ":61:270203EC5,NTRF")
    assert incoming(text) == ["100.00 EUR", "19.45 EUR"]
    assert {each.imbalance for each in read(text)} == {""}


@pytest.mark.parametrize(
    "lines",
    [
        [":61:270203C119,45NTRFNONREF//7\nRE-12"],
        [":61:270203C119,45NTRFRE-12//7"],
        [":61:270203C119,45NTRFNONREF", ":NS:01RE-12"],
        [":61:270203C119,45NTRFNONREF", ":86:166?00GUTSCHRIFT?20RE-12 EREF+1?21SVWZ+Thanks"],
    ],
)
def test_all_of_an_mt940_entrys_text_is_kept_and_none_of_the_statements(lines):
    (entry,) = read(f"{mt940(*lines)}\n:86:Our new prices")
    assert ("RE-12" in entry.text, "prices" in entry.text, "NONREF" in entry.text) == (
        True,
        False,
        False,
    )


def test_a_fee_in_forints_may_have_decimals():
    text = mt940(
        ":61:270203DF3892,77N077", ":61:270203CF4000,00N527", opening="HUF0,", closing="HUF107,23"
    )
    assert (incoming(text), read(text)[1].imbalance) == (["4000 HUF"], "")


def test_all_of_a_camt_entrys_text_is_kept():
    details = "<TxDtls><RmtInf><Ustrd>Thanks</Ustrd></RmtInf><AddtlTxInf>RE-1</AddtlTxInf></TxDtls>"
    (entry,) = read(
        camt(camt_entry("1", "", details=details, more="<AddtlNtryInf>RE-2</AddtlNtryInf>"))
    )
    assert entry.text == "Thanks | RE-1 | RE-2"


def test_the_parts_of_a_camt_batch_stay_apart():
    parts = "".join(
        f'<TxDtls><Amt Ccy="EUR">1</Amt><AddtlTxInf>{text}</AddtlTxInf></TxDtls>'
        for text in ("RE-1", "RE-2", "")
    )
    entries = read(
        camt(camt_entry("3", "", details=parts, more="<AddtlNtryInf>RE-1 RE-2</AddtlNtryInf>"))
    )
    assert [each.text for each in entries] == ["RE-1", "RE-2", ""]


def test_a_camt_entry_that_is_passed_over_never_stops_the_file():
    skipped = (
        camt_entry("-1", "", day="") + camt_entry("-1.005", "") + camt_entry("x", "", status="PDNG")
    )
    assert incoming(camt(skipped + camt_entry("2", ""))) == ["2.00 EUR"]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (camt(camt_entry("1", "", day="")), "entry 1: It has no booking date"),
        (camt(camt_entry("1", "", status="HELD")), "Its Sts does not say"),
        (camt(camt_entry("1", "").replace("CRDT", "IN")), "Its CdtDbtInd"),
        (
            '<!DOCTYPE x [<!ENTITY a "b">]><x>&a;</x>',
            "^This XML cannot be read: it declares entities.$",
        ),
        (ofx("<DTPOSTED>20270203<TRNAMT>1")[:-20], "is cut off"),
        ("<OFX><SIGNONMSGSRSV1></SIGNONMSGSRSV1></OFX>", "holds no statement"),
        (ofx("<DTPOSTED>soon<TRNAMT>1"), "entry 1: Its DTPOSTED, “soon”, is no date"),
        (ofx("<DTPOSTED>20270203<TRNAMT>1,234"), "too many decimals"),
        (ofx("<DTPOSTED>20270203<TRNAMT>1", currency=""), "names no currency"),
    ],
    ids=lambda each: each[:20],
)
def test_a_credit_that_cannot_be_read_stops_the_file_and_says_why(text, said):
    with pytest.raises(Refused, match=said):
        read(text)


@pytest.mark.parametrize(
    ("fields", "amounts"),
    [
        ("<TRNTYPE>CREDIT<TRNAMT>+1.234,50", ["1234.50 EUR"]),
        ("<TRNTYPE>CREDIT</TRNTYPE><TRNAMT>1,5</TRNAMT><FITID></FITID>", ["1.50 EUR"]),
        ("<TRNTYPE>CREDIT<TRNAMT>-1", []),
        ("<TRNTYPE>DEBIT<TRNAMT>1", []),
        ("<TRNTYPE>HOLD<TRNAMT>1", []),
        ("<TRNAMT>1<CURRENCY><CURRATE>0.9<CURSYM>USD</CURRENCY>", ["1.00 USD"]),
        ("<TRNAMT>1<ORIGCURRENCY><CURRATE>0.9<CURSYM>USD</ORIGCURRENCY>", ["1.00 EUR"]),
    ],
)
def test_what_comes_in_by_ofx(fields, amounts):
    assert incoming(ofx(f"<DTPOSTED>20270203233000.000[-8:PST]{fields}")) == amounts


def test_ofx_as_xml_keeps_its_text_and_doubts_a_debit_without_a_minus():
    fields = "<DTPOSTED>20270203</DTPOSTED><NAME>A &amp; B</NAME><MEMO><![CDATA[<RE-1>]]></MEMO>"
    text = ofx(
        f"<TRNTYPE>DEBIT</TRNTYPE><TRNAMT>1</TRNAMT>{fields}", f"<TRNAMT>-2</TRNAMT>{fields}"
    )
    entry, _ = read('<?xml version="1.0"?><?OFX OFXHEADER="200"?>' + text[text.index("<OFX>") :])
    assert (entry.payer, entry.text, str(entry.booked_on)) == (
        "A & B",
        "<RE-1> | A & B",
        "2027-02-03",
    )
    assert entry.doubt == "The bank calls it DEBIT, so it may be money going out."


def test_ofx_files_that_are_joined_hold_each_entry_once_and_twins_twice():
    text = ofx(*["<DTPOSTED>20270203<TRNAMT>1"] * 2)
    assert incoming(text + text) == ["1.00 EUR"] * 2


def test_mt940_knows_what_came_back_and_needs_no_day_of_a_debit():
    lines = (
        ":61:270203C1,00NTRFNONREF\n:86:159?00RETOURE?20EREF+RE-1",
        ":61:270203D2,00NRTINONREF\n:86:109?00RUECKLASTSCHRIFT?20SVWZ+RE-2",
        ":61:2711311131D3,00NCHGNONREF\n:86:Fee",
        ":61:270203C4,00N000NONREF\n:86:000>100987654321\n>20FACTUUR RE-000>21004>310390123456",
    )
    entries = read("\n".join([":20:1", ":25:1", ":60F:C270202EUR0,00", *lines]))
    assert [each.is_reversal for each in entries] == [True, True, False, False]
    assert "RE-000004" in entries[3].text
