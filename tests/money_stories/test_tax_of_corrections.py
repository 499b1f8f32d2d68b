"""A line carries its tax date, place and category. German VAT goes from 19% to 21% on 1 March."""

from decimal import Decimal

import pytest

from support.api import item
from support.e_invoices import check_e_invoices

ADDRESS = {"address": "Rue 1", "postalCode": "75001", "city": "Paris"}
FRENCH_BUSINESS = ADDRESS | {"country": "FR", "vatNumber": "FR40303265045", "vatVerified": True}


@pytest.fixture(autouse=True)
async def german_store(story):
    await story.site.load("""
        stores.main = { eu_vat = "home", vat_number = "DE136695976", e_invoices = true }
        tax_rates.old = { name = "VAT", country = "DE", percent = 19 }
        tax_rates.new = { name = "VAT", country = "DE", percent = 21, starts_on = 2027-03-01 }""")


async def test_a_reinstated_order_is_taxed_on_the_day_that_it_begins(story):
    await story.on("2027-02-20")
    await story.order(item("hundred"), pays=None)
    await story.on("2027-03-05")
    await story.admin.call("reinstateOrder", reference=story.last_order["reference"])
    assert [each["tax"] for each in await story.invoices()] == ["19.00", "21.00"]


async def test_a_reissue_keeps_the_tax_date_of_a_period_invoiced_ahead(story):
    await story.edit_customer(taxExempt=True)
    key = await story.order(item("hundred", "week_ahead"))
    await story.on("2027-03-02")
    await story.edit_customer(taxExempt=False)
    for invoice in await story.cy.invoices_of(key):
        await story.admin.call("reissueInvoice", invoice=invoice["id"])
    assert [each["tax"] for each in await story.invoices("OPEN")] == ["19.00", "21.00"]


@pytest.mark.parametrize(
    ("before", "after", "untaxed"),
    [
        (FRENCH_BUSINESS, {"vatVerified": False}, "FR Reverse charge"),
        (FRENCH_BUSINESS, {"vatNumber": "", "vatVerified": False}, "FR Reverse charge"),
        ({"taxExempt": True}, {"taxExempt": False}, "DE Exempt"),
        ({"country": "US"}, {"country": "DE"}, "US No tax"),
    ],
)
async def test_unused_time_is_taken_back_in_its_own_category_and_place(
    story, before, after, untaxed
):
    await story.edit_customer(**before)
    key = await story.order(item("hundred"))
    await story.on("2027-02-15")
    await story.edit_customer(**after)
    await story.cy.change(key, item("two_hundred"))
    assert await story.vat_report() == {untaxed: "50.00", "DE 19%": "100.00"}
    await story.on("2027-02-22")
    await story.cy.cancel(key, immediately=True)
    assert await story.vat_report() == {untaxed: "50.00", "DE 19%": "50.00"}
    await check_e_invoices(story.admin)


async def test_the_note_of_a_bounced_refund_is_reversed_with_its_tax(story):
    await story.order(item("hundred", quantity=2))
    refund = await story.refund((await story.payments())[0], lines=[{"line": 0, "quantity": 1}])
    await story.on("2027-02-05")
    await story.gateway.decide(refund["id"], "failed")
    assert await story.vat_report() == {"DE 19%": "200.00"}
    assert await check_e_invoices(story.admin) == {}


async def test_a_bounced_refund_of_a_change_with_two_tax_categories_has_a_valid_e_invoice(story):
    await story.edit_customer(**ADDRESS, country="DE", taxExempt=True)
    key = await story.order(item("hundred"))
    await story.edit_customer(taxExempt=False)
    await story.on("2027-02-15")
    await story.cy.change(key, item("two_hundred"))
    refund = await story.refund((await story.payments())[-1], amount="10")
    await story.gateway.decide(refund["id"], "failed")
    assert await check_e_invoices(story.admin) == {}


@pytest.mark.parametrize(("eu_vat", "tax"), [("oss", "20.00"), ("home", "19.00")])
async def test_monaco_is_taxed_as_france(story, eu_vat, tax):
    await story.site.load(f'stores.main.eu_vat = "{eu_vat}"')
    assert (await story.cy.quote(item("hundred"), country="MC"))["tax"] == tax
    await story.edit_customer(**FRENCH_BUSINESS | {"country": "MC"})
    assert (await story.cy.quote(item("hundred")))["tax"] == "0.00"


async def test_the_journal_holds_while_a_withdrawn_invoice_has_a_pending_refund(story):
    key = await story.year_ahead()
    story.gateway.refunds = "pending"
    await story.refund((await story.payments())[1], amount="100")
    await story.cy.cancel(key)
    assert await story.credit() == Decimal("45.20")


async def test_a_reissue_corrects_the_place_of_a_sale_without_tax(story):
    await story.edit_customer(country="US")
    await story.order(item("hundred"))
    await story.refund((await story.payments())[0], amount="10")
    await story.edit_customer(country="CH")
    await story.admin.call("reissueInvoice", invoice=story.last_order["invoice"]["id"])
    assert await story.vat_report() == {"CH No tax": "90.00"}
