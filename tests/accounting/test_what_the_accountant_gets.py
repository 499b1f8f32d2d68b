import csv
import io

import pytest

from support.api import body_of, item
from tillhouse.invoicing.models import CreditNote


async def exported(admin, **days):
    query = "query($since: Date, $until: Date, $storeDays: Boolean! = false) { booksCsv(books: INVOICES, since: $since, until: $until, storeDays: $storeDays) }"
    return list(csv.DictReader(io.StringIO(await admin(query, **days))))


async def test_a_list_can_follow_the_stores_calendar_as_the_reports_do(cy, admin, command):
    await cy.order(item("goods", "one_time"))

    (in_utc,) = await exported(admin, until="2027-01-31")
    (in_berlin,) = await exported(admin, since="2027-02-01", storeDays=True)

    assert in_utc["issued_at"] == "2027-01-31T23:00:00+00:00"
    assert in_berlin["issued_at"] == "2027-02-01T00:00:00+01:00"
    assert await exported(admin, since="2027-02-01") == []
    assert await exported(admin, until="2027-01-31", storeDays=True) == []
    page = await admin.http.get("/admin/export/invoices.csv?from=2027-02-01&store_days=1")
    assert in_berlin["issued_at"] in page.text
    output = await command.run("export", "invoices", "--since", "2027-02-01", "--store-days")
    assert in_berlin["issued_at"] in output


async def test_tax_that_was_taken_out_of_a_price_is_not_listed_as_a_rate(site, admin):
    await site.load("stores.main.prices_include_tax = true")
    exempt = await site.as_customer(country="DE", tax_exempt=True)
    await exempt.order(item("goods", "one_time"))

    (row,) = await exported(admin)

    assert (row["total"], row["tax"], row["tax_by_rate"]) == ("8.39", "0.00", "")


@pytest.mark.parametrize("e_invoices", [True, False])
async def test_each_credit_note_is_delivered_once_where_there_are_e_invoices(
    site, cy, admin, e_invoices
):
    await site.load(f"stores.main.e_invoices = {str(e_invoices).lower()}")
    key = await cy.subscribe(item("s"))
    page = f"/admin/invoices/{(await cy.last_invoice(key))['id']}"
    await admin.submit(page, {"action": "reissue"})
    await site.set_clock("2027-02-14T23:00")
    await cy.cancel(key, immediately=True)

    mails = [mail for mail in await site.mails() if "credit note" in mail["subject"]]

    notes = await CreditNote.all().order_by("id")
    attached = [part.get_filename() for mail in mails for part in mail.iter_attachments()]
    assert len(notes) == 2
    assert attached == [f"{note.number}.pdf" for note in notes if e_invoices]


async def test_a_transfer_is_asked_for_with_the_accounts_holder(site, cy):
    await cy.order(item("goods", "one_time"))

    (mail,) = await site.mails()

    assert "Wolke Süd GmbH\nIBAN DE02 1203" in body_of(mail).replace("\r", "")


@pytest.mark.parametrize(
    ("key", "typed", "warning"),
    [
        ("invoice_prefix", "RE-{jahr}-", "will be numbered RE-{jahr}-000001"),
        ("vat_number", "DE12", "DE12 is not a valid VAT number"),
    ],
)
async def test_a_slip_that_would_reach_invoices_is_warned_of(command, site, key, typed, warning):
    edit = f'stores.main.{key} = "{typed}"'

    assert warning in await command.run("catalog", "import", "-", stdin=edit, with_errors=True)


async def test_the_page_says_when_an_overpayment_has_been_spent(cy, admin):
    invoice = (await cy.order(item("goods", "one_time")))["invoice"]
    page = f"/admin/invoices/{invoice['id']}"
    await admin.submit(page, {"action": "record", "amount": "31.89"})
    assert "€20.00 of it comes out of their credit" in await admin.text(page)

    await cy.order(item("goods", "one_time"))

    assert "and €8.11 of it is left" in await admin.text(page)
    assert "€8.11 of it comes out of their credit" in await admin.text(page)
