import asyncio

import pytest

from support.api import EXAMPLE, GUEST, codes, item


async def one_time(site, price, extra=""):
    await site.load(f'products.p = {{ name = "P", prices.one_time.USD = "{price}" }}\n{extra}')
    return item("p", "one_time")


def adjustments(quote, kind):
    return [
        a["amount"] for line in quote["lines"] for a in line["adjustments"] if a["type"] == kind
    ]


@pytest.mark.parametrize(
    ("price", "quantity", "coupon", "total"),
    [
        ("19.99", 1, "percent = 25", "14.99"),
        ("0.99", 100, "percent = 10", "89.10"),
        ("100.00", 1, "amount.USD = 500", "0.00"),
    ],
)
async def test_discounts(site, price, quantity, coupon, total):
    chosen = await one_time(site, price, f"coupons.OFF.{coupon}")
    quoted = await site.guest.quote(chosen | {"quantity": quantity}, coupon=" oFf ")
    assert quoted["total"] == total


async def test_a_percentage_is_rounded_once_and_shared_among_the_lines_it_covers(guest):
    quote = await guest.quote(EXAMPLE, item("messages", "one_time", 100), coupon="SPRING25")
    assert adjustments(quote, "promotion") == ["-5.00", "-1.25", "-0.50", "-0.50"]
    assert quote["subtotal"] == "29.99"
    assert quote["total"] == "22.74"


async def test_a_coupon_says_why_it_does_not_apply(site):
    await site.set_clock("2027-03-01T00:00:00Z")
    await site.load("""[coupons]
        SOON = { percent = 5, starts_at = 2027-03-01T00:00:01Z }
        OVER = { percent = 5, ends_at = 2027-03-01 }
        YEARLY = { percent = 5, cycles = ["annual"] }
        EURO = { amount.EUR = 5 }""")
    found = [
        codes(await site.guest.quote(item(), coupon=c))[0]
        for c in ("SOON", "OVER", "YEARLY", "EURO")
    ]
    assert found == ["COUPON_NOT_STARTED", "COUPON_EXPIRED", *["COUPON_NOT_APPLICABLE"] * 2]


@pytest.mark.parametrize(
    ("limit", "code"),
    [("max_redemptions", "COUPON_EXHAUSTED"), ("max_per_customer", "COUPON_ALREADY_USED")],
)
async def test_a_limit_holds_under_parallel_checkouts(site, limit, code):
    await site.load(f"coupons.FEW = {{ percent = 5, {limit} = 3 }}")
    buyers = [GUEST, GUEST | {"email": "ADA@example.com"}] * 6
    results = await asyncio.gather(
        *(site.guest.order(customer=b, quote={"coupon": "few"}) for b in buyers)
    )
    assert [codes(r) for r in results if "problems" in r] == [[code]] * 9
    numbers = sorted(r["invoice"]["number"] for r in results if "invoice" in r)
    assert numbers == ["MAIN-000001", "MAIN-000002", "MAIN-000003"]


async def test_a_coupon_lasts_for_its_number_of_invoices(site):
    await site.load("coupons.SPRING25.invoices = 2")
    quote = await site.guest.quote(
        item(), coupon="SPRING25", select="total { amount } forecast { total { amount } }"
    )
    assert [quote["total"], *(i["total"] for i in quote["forecast"])] == [
        "14.99",
        "14.99",
        "19.99",
        "19.99",
    ]


async def test_tax_is_on_the_discounted_sum_rounded_once(site):
    chosen = await one_time(
        site, "0.83", 'coupons.OFF.amount.USD = "1.67"\ntax_rates.de.percent = 20'
    )
    quote = await site.guest.quote(chosen, chosen, chosen, coupon="OFF", country="de")
    assert quote["tax"] == "0.16"
    assert quote["total"] == "0.98"


async def test_included_tax_does_not_change_the_total(site):
    chosen = await one_time(
        site, "119.00", 'stores.main = { prices_include_tax = true, country = "DE" }'
    )
    quote = await site.guest.quote(chosen)
    assert quote["tax"] == "19.00"
    assert quote["total"] == "119.00"
    assert quote["lines"][0]["adjustments"][0]["included"] is True


async def test_the_most_specific_rates_apply(site):
    chosen = await one_time(
        site,
        "100.00",
        """[tax_rates]
        ca = { name = "GST", country = "CA", percent = 5 }
        ca_reduced = { name = "GST", country = "CA", percent = 1, products = ["messages"] }
        qc_gst = { name = "GST", country = "CA", region = "QC", percent = 5 }
        qc = { name = "QST", country = "CA", region = "QC", percent = 9.975 }""",
    )
    reduced = item("messages", "one_time", 10000)
    quoted = await site.guest.quote(chosen, reduced, country="CA")
    assert adjustments(quoted, "tax") == [
        "5.00",
        "1.00",
    ]
    quoted = await site.guest.quote(chosen, country="CA", region="qc")
    assert adjustments(quoted, "tax") == [
        "5.00",
        "9.98",
    ]
    quoted = await site.guest.quote(chosen)
    assert quoted["tax"] == "0.00"


async def test_a_calculated_price_has_only_the_adjustments_asked_for(guest):
    query = """query($types: [String!]!) { product(slug: "business") { prices(currency: "EUR") {
      calculated(adjustments: $types, country: "DE", coupon: "SPRING25") { adjustedTotal { amount } } } } }"""
    for types, total in (([], "18.50"), (["tax"], "22.02"), (["tax", "promotion"], "16.51")):
        assert (await guest(query, types=types))["prices"][0]["calculated"][
            "adjustedTotal"
        ] == total
    code = await guest.error(query, types=["vat"])
    assert code == "UNKNOWN_ADJUSTMENT_TYPE"
