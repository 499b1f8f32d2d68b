"""The pages and the API show where money is, and what a refund would do."""

import pytest
from playwright.async_api import expect

from support.api import codes, domain, item, text_of
from support.pages import assert_accessible
from tillhouse.invoicing.models import Allocation

SUMS = "{ amount { amount } place paymentId grant { reason } invoiceNumber }"
PREVIEW = """toPayer { amount } fromCredit { amount } toCredit { amount } ends { description }
  creditNotes { invoice { number } amount { amount } } owedAgain { amount { amount } }"""


@pytest.fixture
async def payment(story):
    """100 is wired for 28. With a grant of 20, it then pays an order of 50, and 5 is refunded."""
    await story.order(item("s"), pays=None)
    payment = await story.wire(story.last_order["invoice"], 100)
    await story.grant(20)
    await story.order(item("goods", "one_time"), pays=None)
    await story.refund(payment, amount="5")
    return payment


def preview(story, payment, **more):
    return story.admin.get("previewRefund", PREVIEW, on="RefundPreview", payment=payment, **more)


async def test_the_api_says_where_each_sum_came_from_and_is(story, payment):
    select = f"nodes {{ allocations {SUMS} payments {{ allocations {SUMS} }} }}"
    second, first = (await story.admin.get("invoices", select))["nodes"]
    assert [
        (s["amount"], s["place"], s["invoiceNumber"]) for s in first["payments"][0]["allocations"]
    ] == [
        ("28.00", "INVOICE", "MAIN-000001"),
        ("30.00", "INVOICE", "MAIN-000002"),
        ("37.00", "CREDIT", None),
        ("5.00", "REFUNDED", None),
    ]
    assert [(s["amount"], s["paymentId"], s["grant"]) for s in second["allocations"]] == [
        ("20.00", None, {"reason": "Sorry"}),
        ("30.00", payment, None),
    ]
    credit = await story.admin.get("creditAllocations", SUMS[1:-1], customer="cy@example.com")
    assert [(each["amount"], each["paymentId"]) for each in credit] == [("37.00", payment)]


async def test_the_pages_say_it_too(story, payment):
    first, second = [
        await story.admin.text(f"/admin/invoices/{i['id']}") for i in await story.invoices()
    ]
    assert "Now on MAIN-000002 $30.00 Now in credit $37.00 Now refunded $5.00" in first
    assert "Sorry. It is never paid out. $20.00 Payment of $100.00 by manual" in second
    assert "$30.00 on MAIN-000002 $37.00 in credit $5.00 refunded" in await story.admin.text(
        "/admin/payments"
    )
    customer = await story.admin.text(f"/admin/customers/{(await story.cy.get('me', 'id'))['id']}")
    assert "Where their credit came from Payment of $100.00 by manual" in customer


async def test_a_preview_changes_nothing_and_the_refund_then_does_what_it_said(story, payment):
    rows = await Allocation.all().count()
    said = await preview(story, payment, amount="44", endServices=True)
    assert await Allocation.all().count() == rows
    assert said == {
        "toPayer": "44.00",
        "fromCredit": "37.00",
        "toCredit": "21.00",
        "creditNotes": [{"invoice": {"number": "MAIN-000001"}, "amount": "7.00"}],
        "owedAgain": [],
        "ends": [{"description": "It ends at once."}],
    }
    await story.refund(payment, amount="44", endServices=True)
    assert (await story.cash(), await story.credit()) == (100 - 5 - 44, 21)
    assert codes(await preview(story, payment, amount="52")) == ["REFUND_TOO_LARGE"]


async def test_a_preview_names_what_would_not_be_delivered(story):
    await story.order(item("vps"), domain(years=3))
    (payment,) = await story.payments()
    said = await preview(story, payment, lines=[{"line": 0}, {"line": 2}])
    assert [each["description"] for each in said["ends"]] == [
        "Its service is not started until a period is paid.",
        "Only 1 of its 3 years are bought.",
    ]


async def test_the_refund_form_shows_its_effect_without_javascript(story):
    await story.grant(20)
    await story.order(item("goods", "one_time"))
    asked = {"action": "preview", "refundForm": "refund_lines", "units.0": "1"}
    page = await story.admin.submit(f"/admin/invoices/{story.last_order['invoice']['id']}", asked)
    assert "payer $30.00 Becomes credit $20.00 Credit note for MAIN-000001 $50.00" in text_of(page)
    assert await story.cash() == 30


async def test_the_refund_form_follows_what_is_typed(story, payment, browse):
    authorization = story.admin.http.headers["authorization"]
    page = await browse(story.site, extra_http_headers={"authorization": authorization})
    await page.goto(f"/admin/invoices/{(await story.invoices())[0]['id']}")
    await page.get_by_text("Refund the payment of").click()
    await page.get_by_label("Amount to refund").fill("44")
    await page.get_by_label("End the service at once").first.check()
    said = page.get_by_role("status").first
    await expect(said).to_contain_text("$37.00 of it comes out of their credit")
    await expect(said).to_contain_text("It ends at once.")
    await assert_accessible(page)
    assert await story.cash() == 95
