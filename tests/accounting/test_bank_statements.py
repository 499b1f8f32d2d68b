import asyncio
import base64
import itertools
import re

import pytest

from support.api import codes, hidden_fields, item, text_of
from support.statements import (
    as_camt,
    as_csv,
    as_mt940,
    as_ofx,
    camt,
    camt_entry,
    import_statement,
    outcomes,
)

FORMATS = (as_camt, as_mt940, as_csv, as_ofx)
ONE, TWO, THREE = (f"RE-2027-00000{n}" for n in (1, 2, 3))


@pytest.fixture
async def orders(site, cy):
    """Three unpaid orders of 33.32: two of Cy's, and a guest's."""
    placed = [await buyer.order(item("s")) for buyer in (cy, cy, site.guest)]
    await site.set_clock("2027-02-04")
    return placed


async def balances(admin):
    return [
        each["balance"]
        for each in (await admin.get("invoices", "nodes { balance { amount } }"))["nodes"]
    ][::-1]


async def waiting(admin):
    return (await admin.get("bankEntries", "nodes { id status note suggestions { number } }"))[
        "nodes"
    ]


@pytest.mark.parametrize("written", FORMATS)
async def test_each_format_books_its_credits_on_the_banks_day(orders, admin, written):
    text = written(("33.32", "Rechnung RE-2027-0000\n01 vom 01.02.2027"), ("-33.32", TWO))

    result = await import_statement(admin, text, "utf-8" if written is as_camt else "cp1252")

    assert [(e["outcome"], e["amount"], e["payer"]) for e in result["entries"]] == [
        ("BOOKED", "33.32", "Jörg Müller"),
        ("SKIPPED", "-33.32", result["entries"][1]["payer"]),
    ]
    assert await balances(admin) == ["0.00", "33.32", "33.32"]
    assert (await admin.invoice(orders[0]["invoice"]))["payments"][0]["createdAt"].startswith(
        "2027-02-03"
    )


async def test_numbers_are_found_as_people_type_them(orders, admin):
    typed = [
        "re 2027 000001",
        "RE2027000001",
        "Rg.RE/2027/000001.",
        "RE-2027-1",
        "RE - 2027 - 000 001 12.02.",
        f"Danke{ONE}Kd 7",
    ]
    others = ["000001", "RE-2027-CN-000001", "RE-2026-000001", "RE-2027-000010", "RE-2027-0000019"]

    found = {
        text: await outcomes(
            admin, as_camt(("33.32" if text in typed else "5.00", text)), dryRun=True
        )
        for text in typed + others
    }

    assert found == dict.fromkeys(typed, ["BOOKED"]) | dict.fromkeys(others, ["WAITING"])  # noqa: RUF024
    assert await waiting(admin) == []


async def test_one_transfer_pays_several_invoices_only_if_they_add_up(orders, admin):
    result = await outcomes(
        admin, as_csv(("60.00", f"{ONE} {TWO}"), ("66.64", f"{ONE}, re2027-000003"))
    )

    assert result == ["WAITING", "BOOKED"]
    assert await balances(admin) == ["0.00", "33.32", "0.00"]


@pytest.mark.parametrize(
    ("first", "second"), [*itertools.pairwise(FORMATS * 2), *zip(FORMATS, FORMATS, strict=True)][3:]
)
async def test_overlapping_files_book_nothing_twice_and_twins_are_both_booked(
    orders, admin, first, second
):
    twin, stranger = ("10.00", ONE), ("7.00", "Thanks")
    await import_statement(admin, first(twin, stranger))

    result = await outcomes(admin, second(stranger, twin, twin, ("10.00", TWO)))

    assert result == ["KNOWN", "KNOWN", "BOOKED", "BOOKED"]
    assert await balances(admin) == ["13.32", "23.32", "33.32"]


async def test_the_banks_references_tell_twins_in_separate_files_apart(orders, admin):
    first, second = (camt_entry("33.32", THREE, reference) for reference in "AB")

    results = [
        await outcomes(admin, text)
        for text in (camt(first), camt(second), camt(first, first + second))
    ]

    assert results == [["BOOKED"], ["BOOKED"], ["KNOWN", "KNOWN"]]
    assert "Payments to review 1" in await admin.text("/admin")


async def test_two_imports_at_once_book_once(orders, admin):
    text = as_csv(("10.00", ONE), ("10.00", ONE), ("66.64", f"{THREE} {TWO}"))

    await asyncio.gather(*(import_statement(admin, text) for _ in range(3)))

    assert await balances(admin) == ["13.32", "0.00", "0.00"]


async def test_a_dry_run_says_what_the_import_then_does(orders, admin):
    text = as_csv(
        ("20.00", ONE), ("46.64", f"{ONE} {TWO}"), ("5.00", TWO), ("33.32", THREE), ("33.32", THREE)
    )

    dry, real = [await import_statement(admin, text, dryRun=each) for each in (True, False)]

    assert dry == real
    assert [each["outcome"] for each in real["entries"]] == [
        "BOOKED",
        "BOOKED",
        "WAITING",
        "BOOKED",
        "BOOKED",
    ]


async def test_batches_are_split_and_pending_entries_and_reversals_are_not_booked(orders, admin):
    parts = "".join(
        f'<TxDtls><Amt Ccy="EUR">33.32</Amt><RmtInf><Ustrd>{n}</Ustrd></RmtInf></TxDtls>'
        for n in (ONE, TWO)
    )
    text = camt(
        camt_entry("66.64", "", "batch", details=parts)
        + camt_entry("33.32", THREE, status="PDNG")
        + camt_entry("33.32", THREE, more="<RvslInd>true</RvslInd>")
        + camt_entry("-33.32", ONE, more="<RvslInd>true</RvslInd>")
    )

    assert await outcomes(admin, text) == ["BOOKED", "BOOKED", "SKIPPED", "WAITING", "WAITING"]


async def test_a_transfer_that_was_recorded_by_hand_is_not_booked_again(orders, admin):
    await admin.call("recordPayment", invoice=orders[2]["invoice"]["id"], amount="10")

    result = await import_statement(admin, as_csv(("10.00", THREE)))

    assert "recorded by hand" in result["entries"][0]["note"]


async def test_a_replaced_invoices_number_pays_the_new_one(orders, admin):
    await admin.call("reissueInvoice", invoice=orders[2]["invoice"]["id"])

    result = await import_statement(admin, as_csv(("33.32", THREE)))

    assert result["entries"][0]["note"] == "33.32 EUR to RE-2027-000004"


async def test_what_is_unsure_waits_with_suggestions_until_it_is_assigned(orders, cy, admin):
    await admin.call("saveCustomer", id="cy@example.com", input={"name": "jörg müller"})
    await import_statement(admin, as_csv(("70.00", "Hosting")))
    (entry,) = await waiting(admin)

    assert entry["suggestions"] == [{"number": ONE}, {"number": TWO}]
    assert "Bank entries to assign 1" in await admin.text("/admin")
    await admin.submit(
        f"/admin/bank/{entry['id']}",
        {"invoice": orders[0]["invoice"]["id"], "invoices": TWO.lower()},
    )
    assert await cy.credit() == ["3.36"]
    assert codes(
        await admin.call("assignBankEntry", on="BankEntry", entry=entry["id"], invoices=[THREE])
    ) == ["ALREADY_BOOKED"]


async def test_undoing_its_payment_has_an_entry_wait_again(orders, admin):
    await import_statement(admin, as_csv(("66.64", f"{ONE} {TWO}")))
    await admin.call(
        "undoRecordedPayment",
        payment=(await admin.invoice(orders[1]["invoice"]))["payments"][0]["id"],
    )

    (entry,) = await waiting(admin)
    await admin.call("assignBankEntry", entry=entry["id"], invoices=[THREE])

    assert entry["status"] == "WAITING"
    assert await balances(admin) == ["0.00", "33.32", "0.00"]


async def test_a_late_transfer_waits_and_can_reinstate_its_order(site, orders, admin):
    await site.bill("2027-02-20")
    await import_statement(admin, as_csv(("33.32", THREE)))
    (entry,) = await waiting(admin)

    await admin.call("assignBankEntry", entry=entry["id"], invoices=[THREE], reinstate=True)

    assert entry["note"] == f"{THREE} is void."
    assert (await admin.find_order(orders[2]["reference"]))["status"] == "COMPLETED"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"Date,Amount,Text\n2027-02-03,33.32,{ONE}", "names no currency"),
        (f"Date,Amount,Currency,Text\n2027-02-03,33.32,EUR,{ONE}\n01/02/2027,1,EUR,x", "ambiguous"),
        (f"Date,Amount,Currency,Text\n2027-02-03,33,32,EUR,{ONE}", "under no column"),
        (as_camt(("33.32", ONE), ("1.005", "x")), "too many decimals"),
        (as_camt(("33.32", ONE))[:-30], "cannot be read"),
        ('<!DOCTYPE x [<!ENTITY a "b">]><x>&a;</x>', "cannot be read"),
        (as_mt940(("33.32", ONE), ("x", "y")), "be read"),
        ("%PDF-1.4", "This is a PDF"),
        ("Hello", "no header row"),
    ],
)
async def test_a_file_that_cannot_be_read_books_nothing_and_says_why(orders, admin, text, message):
    result = await import_statement(admin, text)

    assert message in result["problems"][0]["message"]
    assert await balances(admin) == ["33.32"] * 3


async def test_the_page_and_the_command_preview_and_then_import(orders, admin, command):
    files = {"file": ("statement.sta", as_mt940(("33.32", ONE), ("1.00", "<b>")).encode())}

    listed = await command.run("bank", "import", "-", "--dry-run", stdin=as_csv(("33.32", ONE)))
    preview = await admin.submit("/admin/bank", files=files)
    token = preview.text.split('name="previewed" value="')[1][:64]
    done = await admin.http.post(
        "/admin/bank", data=hidden_fields(preview) | {"previewed": token}, files=files
    )

    assert (
        f"33.32 EUR to {ONE}\n1 booked, 0 waiting, 0 known, 0 skipped. Nothing was written."
        in listed
    )
    assert "Nothing is saved yet" in text_of(preview)
    assert "Booked: 1. Waiting: 1." in text_of(done)
    assert "<b>" not in done.text


async def write_invoices(admin, count):
    line = {"description": "Work", "quantity": 1, "unitPrice": "100"}
    for _ in range(count):
        await admin.call("createInvoice", input={"customer": "cy@example.com", "lines": [line]})


async def test_a_text_that_may_mean_something_else_is_not_booked_on_a_guess(site, cy, admin):
    await write_invoices(admin, 12)
    await site.set_clock("2027-02-04")
    expected = {
        "RE-2027-00001 2.02.2027": ONE,
        "RE-2027-00001 2. Mahnung": "WAITING",
        "Hosting Software 2027/03": "WAITING",
        "Rechnung 2027-000002": TWO,
        "Re.-Nr. 2027-000003": THREE,
    }

    found = {}
    for text in expected:
        (entry,) = (await import_statement(admin, as_camt(("119.00", text)), dryRun=True))[
            "entries"
        ]
        is_booked = entry["outcome"] == "BOOKED"
        found[text] = re.search("RE-[0-9-]+", entry["note"])[0] if is_booked else entry["outcome"]

    assert found == expected
    assert await outcomes(admin, as_camt(("238.00", f"{ONE}, 000002"))) == ["BOOKED"]


async def test_a_statement_that_a_file_holds_twice_is_booked_once(orders, admin):
    statement = as_mt940(("10.00", ONE))

    assert await outcomes(admin, f"{statement}\r\n{statement}") == ["BOOKED"]


async def test_an_entry_that_another_file_dates_otherwise_waits(orders, admin):
    await import_statement(admin, as_camt(("10.00", ONE)))

    result = await outcomes(admin, f"Value date,Amount,Currency,Text\n2027-02-02,10.00,EUR,{ONE}")

    assert result == ["WAITING"]


async def test_another_payment_of_that_day_and_amount_hides_no_duplicate(orders, admin):
    head = "Date,Reference,Amount,Currency\n"
    assert await outcomes(admin, f"{head}2027-02-02,{TWO},8.00,EUR") == ["BOOKED"]
    later = f"{head}2027-02-02,{THREE},8.00,EUR\n2027-02-03,{TWO},8.00,EUR"
    assert await outcomes(admin, later) == ["BOOKED", "WAITING"]


async def test_an_entry_that_differs_only_in_a_doubtful_mark_waits(orders, admin):
    part = '<TxDtls><Amt Ccy="EUR">8.00</Amt><RmtInf><Ustrd>{}</Ustrd></RmtInf></TxDtls>'
    batch = camt_entry("16.00", "", "B", details=part.format(TWO) + part.format(THREE))
    assert await outcomes(admin, camt(batch, camt_entry("5.00", TWO, "C"))) == ["BOOKED"] * 3
    assert await outcomes(admin, as_camt(("8.00", TWO, "B-1"))) == ["WAITING"]
    # Some banks put the seller's own account under this heading.
    own = f"IBAN,Date,Text,Amount,Currency\nAT611904300234573201,2027-02-03,{TWO},5.00,EUR"
    assert await outcomes(admin, own) == ["WAITING"]


async def test_a_row_without_a_booking_day_is_pending_and_one_without_an_amount_a_fault(
    orders, admin
):
    header = "Buchungstag;Wertstellung;Betrag;Währung;Buchungstext\n"

    pending = await outcomes(admin, f"{header};04.02.2027;10,00;EUR;{ONE}")
    empty = await import_statement(admin, f"{header}03.02.2027;03.02.2027;;EUR;{ONE}")

    assert (pending, codes(empty)) == (["SKIPPED"], ["UNREADABLE_FILE"])


@pytest.mark.postgres
async def test_an_entry_that_is_booked_after_today_pays_on_its_day(site, orders, admin):
    text = camt(
        camt_entry("33.32", ONE, "a", day="2027-02-06")
        + camt_entry("33.32", TWO, "b", day="2027-02-06")
        + camt_entry("33.32", THREE, "c", more="<ValDt><Dt>2027-02-09</Dt></ValDt>")
    )
    assert await outcomes(admin, text) == ["WAITING", "WAITING", "BOOKED"]
    _, second, first = await waiting(admin)
    assert "Bank entries to assign" not in await admin.text("/admin")
    early = await admin.call("assignBankEntry", on="BankEntry", entry=first["id"], invoices=[ONE])
    assert codes(early) == ["INVALID_TIME"]
    await admin.call("ignoreBankEntry", entry=second["id"])

    await site.bill("2027-02-05T22:59")
    assert await balances(admin) == ["33.32", "33.32", "0.00"]
    await site.bill("2027-02-05T23:00")
    assert await balances(admin) == ["0.00", "33.32", "0.00"]
    assert await outcomes(admin, text) == ["KNOWN"] * 3


async def test_a_later_value_date_alone_changes_nothing(orders, admin):
    files = (
        f"Value date,Amount,Currency,Text\n2027-02-20,33.32,EUR,{ONE}",
        f":20:1\n:25:1\n:60F:C270203EUR0,\n:61:270220C33,32NTRF\n:86:{TWO}\n:62F:C270203EUR33,32",
    )
    assert [await outcomes(admin, each) for each in files] == [["BOOKED"], ["BOOKED"]]


async def test_a_statement_that_does_not_add_up_books_only_exact_payments(orders, admin):
    text = as_mt940(("33.32", ONE), ("10.00", TWO), ("-3.00", "Fee")).replace(
        "EUR40,32", "EUR50,32"
    )
    result = await import_statement(admin, text)
    assert [each["outcome"] for each in result["entries"]] == ["BOOKED", "WAITING", "SKIPPED"]
    assert (result["totalIn"], result["totalOut"]) == (["43.32"], ["3.00"])
    assert (
        "add up to 40.32, but the opening and closing balance differ by 50.32"
        in result["warnings"][0]
    )


async def test_an_entry_that_was_stored_with_less_of_its_text_is_known(orders, admin):
    entry = ":20:1\n:25:1\n:60F:C270203EUR0,\n:61:270203C10,NTRF\n{}:62F:C270203EUR10,"
    assert await outcomes(admin, entry.format("")) == ["WAITING"]
    (stored,) = await waiting(admin)
    await admin.call("assignBankEntry", entry=stored["id"], invoices=[ONE])

    assert await outcomes(admin, entry.format(f":NS:01{ONE}\n")) == ["KNOWN"]


FOREIGN = "Päivä;Viesti;Summa;Suunta\n03.02.2027;{};33,32;T\n03.02.2027;{};33,32;M"
CHOSEN = {"Päivä": "DATE", "2": "TEXT", "summa": "AMOUNT", "Suunta": "DIRECTION"}


@pytest.mark.postgres
async def test_the_columns_that_staff_choose_are_remembered_for_that_layout(orders, admin):
    async def run(text, **more):
        query = "mutation($i: BankStatementInput!) { importBankStatement(input: $i) { ... on BankImport { entries { outcome } } ... on Refusal { problems { message } } } }"
        asked = {"base64": base64.b64encode(text.encode()).decode(), "currency": "EUR", **more}
        result = await admin(query, i=asked)
        return [next(iter(each.values())) for each in result.get("entries") or result["problems"]]

    first, later = FOREIGN.format(ONE, TWO), FOREIGN.format(THREE, TWO)
    columns = [{"column": column, "meaning": meaning} for column, meaning in CHOSEN.items()]
    assert "“T” does not say whether" in (await run(first, columns=columns))[0]
    assert await run(first, columns=columns, creditMarks=["t"], dryRun=True) == [
        "BOOKED",
        "SKIPPED",
    ]
    assert "Its headings are “Päivä”, “Viesti”, “Summa”, “Suunta”" in (await run(later))[0]

    await run(first, columns=columns, creditMarks=["t"])

    assert await run(later) == ["BOOKED", "SKIPPED"]
    assert "No column was found" in (await run(later.replace("Summa", "Määrä")))[0]


async def test_the_command_takes_the_columns_and_keeps_its_lines(orders, command):
    chosen = [f"--column={meaning.lower()}={column}" for column, meaning in CHOSEN.items()]
    arguments = ("bank", "import", "-", "--currency", "EUR", "--dry-run", "--credit-mark", "T")
    said = await command.run(*arguments, *chosen, stdin=FOREIGN.format(ONE, TWO), with_errors=True)
    assert said.endswith(
        "1 booked, 0 waiting, 0 known, 1 skipped. Nothing was written.\nIn: 33.32 EUR. Out: 33.32 EUR.\n"
    )
    assert "date=1" in await command.run(*arguments, "--column", "when=1", succeeds=False)


async def test_the_page_shows_the_first_rows_of_a_file_without_headings_to_choose_from(
    orders, admin
):
    async def post(page, number, **fields):
        files = {"file": ("bank.csv", f"03.02.2027;{number};33,32;EUR".encode())}
        return await admin.http.post("/admin/bank", data=hidden_fields(page) | fields, files=files)

    asking = await post(await admin.http.get("/admin/bank"), ONE)
    assert f"2. No heading {ONE}" in text_of(asking)
    chosen = {f"column.{n}": each for n, each in enumerate(("date", "text", "amount", "currency"))}
    preview = await post(asking, ONE, **chosen)
    assert "Money in €33.32 Money out None To be booked: 1" in text_of(preview)
    token = preview.text.split('name="previewed" value="')[1][:64]
    assert "Booked: 1." in text_of(await post(preview, ONE, previewed=token, **chosen))

    again = await post(asking, TWO, layout="")
    assert "as chosen for an earlier file" in text_of(again)
    token = again.text.split('name="previewed" value="')[1][:64]
    assert "Booked: 1." in text_of(await post(again, TWO, previewed=token, **chosen))
