"""A day on a plan costs what it would have cost had that plan been ordered directly."""

from decimal import Decimal

import pytest

from support.api import item


async def test_a_coupon_that_is_used_on_a_change_counts_that_period(site, cy):
    await site.load("coupons.ONCE.percent = 100")
    key = await cy.subscribe(item("free"), coupon="ONCE")

    for month in (2, 3, 4, 5):
        await site.bill(f"2027-{month:02}-01")
        await cy.change(key, item("l"))
        await cy.change(key, item("free"))

    assert sum(map(Decimal, await cy.totals_of(key))) == 252


@pytest.mark.parametrize(
    ("coupon", "day", "total"),
    [
        ('{ percent = 100, products = ["s"] }', "01", "56.00"),
        ("{ percent = 100 }", "01", "0.00"),
        ("{ percent = 50 }", "15", "7.00"),
        ("{ amount.USD = 10 }", "15", "14.00"),
        ("{ amount.USD = 40 }", "15", "8.00"),
        ('{ amount.USD = 10, products = ["s"] }', "15", "19.00"),
    ],
)
async def test_unused_time_carries_its_discount(site, cy, coupon, day, total):
    await site.load(f"coupons.OFF = {coupon}")
    key = await cy.subscribe(item("s"), coupon="OFF")
    await site.set_clock(f"2027-02-{day}")

    await cy.change(key, item("m"))
    await site.bill("2027-03-01")

    assert (await cy.totals_of(key))[1:] == [total, "56.00"]


async def test_a_plan_of_the_same_price_is_invoiced_only_if_its_time_cost_less(site, cy):
    await site.load("""products.twin = { name = "twin", prices.monthly.USD = 28 }
        coupons.OFF = { percent = 100, products = ["s"] }""")
    paid, free = await cy.subscribe(item("s")), await cy.subscribe(item("s"), coupon="OFF")
    await site.set_clock("2027-02-11T07:13:05")

    for key in (paid, free):
        await cy.change(key, item("twin"))

    assert await cy.totals_of(paid) == ["28.00"]
    assert await cy.totals_of(free) == ["0.00", "17.70"]


@pytest.mark.parametrize(
    ("new_price", "new_rate", "total", "tax", "credit"),
    [(200, 19, "65.50", "15.50", []), (101, 0, "0.00", "-3.30", ["3.00"])],
)
async def test_unused_time_carries_its_tax(site, new_price, new_rate, total, tax, credit):
    await site.load(f"""products.s.prices.monthly.USD = 100
        products.m.prices.monthly.USD = {new_price}
        tax_rates.de.percent = {new_rate}
        tax_rates.low = {{ name = "VAT", country = "DE", percent = 7, products = ["s"] }}""")
    german = await site.as_customer(country="DE")
    key = await german.subscribe(item("s"))
    await site.set_clock("2027-02-15")

    await german.change(key, item("m"))
    invoice = await german.last_invoice(key)
    assert invoice["total"] == total
    assert invoice["tax"] == tax
    assert await german.credit() == credit

    await german.cancel(key, immediately=True)
    invoices = [await german.invoice(each) for each in await german.invoices_of(key)]
    taxes = [
        Decimal(each["tax"]) - sum(Decimal(note["tax"]) for note in each["creditNotes"])
        for each in invoices
    ]
    assert sum(taxes) == Decimal("3.50")


async def test_the_invoice_shows_each_rate_with_its_base(site):
    await site.load(
        'tax_rates.low = { name = "VAT", country = "DE", percent = 7, products = ["s"] }'
    )
    german = await site.as_customer(country="DE")
    key = await german.subscribe(item("s"))

    await german.change(key, item("m"))

    page = await german.text(f"/invoices/{(await german.last_invoice(key))['id']}")
    assert "VAT 19% on $56.00 $10.64 VAT 7% on -$28.00 -$1.96" in page


async def test_a_refund_counts_against_the_time_whichever_invoice_it_is_of(site, admin, cy):
    key = await cy.subscribe(item("s"))
    await cy.change(key, item("l"))
    await admin.call("refundPayment", payment=(await cy.last_invoice(key))["payments"][0]["id"])
    await site.set_clock("2027-02-15")

    await cy.cancel(key, immediately=True)

    assert await cy.credit() == []


@pytest.mark.parametrize(
    ("first_fee", "coupon", "chosen", "total"),
    [
        (0, None, item("m"), "528.00"),
        (200, None, item("m"), "328.00"),
        (600, None, item("m"), "28.00"),
        (500, "ONLY_S", item("m"), "556.00"),
        (500, "HALF", item("m"), "14.00"),
        (200, None, item("m", quantity=2), "884.00"),
        (200, None, item("s", quantity=3), "456.00"),
    ],
)
async def test_a_change_pays_the_setup_fee_less_those_paid(
    site, cy, first_fee, coupon, chosen, total
):
    await site.load(f"""products.s.prices.monthly.USD.setup_fee = {first_fee}
        products.m.prices.monthly.USD.setup_fee = 500
        coupons.ONLY_S = {{ percent = 100, products = ["s"] }}
        coupons.HALF.percent = 50""")
    key = await cy.subscribe(item("s"), coupon=coupon)

    await cy.change(key, chosen)

    assert (await cy.last_invoice(key))["total"] == total


async def test_a_change_to_a_postpaid_plan_pays_its_setup_fee_when_it_takes_over(site, cy):
    await site.load("products.m.prices.postpaid.USD.setup_fee = 500")
    key = await cy.subscribe(item("s"))
    await cy.change(key, item("m", "postpaid"))

    await site.bill("2027-03-01")

    assert await cy.totals_of(key) == ["28.00", "500.00"]
    assert "Coming invoices" in await cy.text(f"/subscriptions/{key}")


@pytest.mark.parametrize(
    ("seats", "totals"), [(3, ["30.00"]), (6, ["10.00", "60.00"]), (10, ["40.00", "120.00"])]
)
async def test_another_quantity_keeps_the_unit_price_within_its_tier(site, cy, seats, totals):
    await site.load('products.s.prices.monthly.USD = 10\nprice_lists.bulk.name = "Bulk"')
    await site.load_prices("product,cycle,currency,min_quantity,price\ns,monthly,USD,10,12")
    key = await cy.subscribe(item("s", quantity=4))
    await site.load("products.s.prices.monthly.USD = 15")
    await site.set_clock("2027-02-15")

    await cy.change(key, item("s", quantity=seats))
    await site.bill("2027-03-01")

    assert (await cy.totals_of(key))[1:] == totals


@pytest.mark.parametrize(
    ("included", "sold", "repriced"), [(True, "119.00", "141.61"), (False, "141.61", "119.00")]
)
async def test_a_price_keeps_its_tax_until_it_is_repriced(site, admin, included, sold, repriced):
    await site.load(
        f"products.s.prices.monthly.USD = 119\nstores.main.prices_include_tax = {str(included).lower()}"
    )
    key = await site.guest.subscribe(item("s"), country="DE")
    await site.load(f"stores.main.prices_include_tax = {str(not included).lower()}")

    await site.bill("2027-03-01")
    await admin.manage("repriceSubscription", subscription=key)
    await site.bill("2027-04-01")

    assert await admin.totals_of(key) == [sold, sold, repriced]


@pytest.mark.parametrize("asked", [{}, {"unitPrice": "90"}])
async def test_a_repricing_survives_calling_off_a_downgrade(site, admin, cy, asked):
    key = await cy.subscribe(item("l"))
    await cy.change(key, item("s"))
    await site.load("products.l.prices.monthly.USD = 90")
    await admin.manage("repriceSubscription", subscription=key, **asked)

    kept = await cy.change(key, item("l"))

    assert kept["forecast"][0]["total"] == "90.00"


@pytest.mark.parametrize("archived", ["l", "s"])
async def test_a_downgrade_can_be_called_off_after_a_product_is_archived(site, cy, archived):
    key = await cy.subscribe(item("l"))
    await cy.change(key, item("s"))
    await site.load(f"products.{archived}.archived = true")

    kept = await cy.change(key, item("l"))

    assert kept["nextPlan"] is None


async def test_at_full_price_a_period_is_not_charged_twice(site, cy):
    key = await cy.subscribe(item("s", "whole"))
    await site.set_clock("2027-02-15")

    await cy.change(key, item("m", "whole"))

    assert await cy.totals_of(key) == ["28.00", "28.00"]


async def test_time_that_was_paid_before_moving_in_goes_toward_a_change_but_is_never_credited(
    site, admin, cy
):
    moved = {
        "customer": "cy@example.com",
        "product": "s",
        "cycle": "monthly",
        "paidUntil": "2027-03-01T00:00:00Z",
    }
    key = (await admin.manage("createSubscription", input=moved))["id"]
    await cy.call("addPaymentMethod", input={"gateway": "sandbox", "token": "ok"})
    await site.set_clock("2027-02-15")

    for plan in ("m", "l"):
        await cy.change(key, item(plan))
    await cy.cancel(key, immediately=True)

    assert await cy.totals_of(key) == ["14.00", "14.00"]
    assert await cy.credit() == ["28.00"]
