import random
from decimal import Decimal

import pytest

from support.api import item


def cents(rng, most):
    return Decimal(rng.choice([rng.randint(0, 9), rng.randint(0, most)])) / 100


@pytest.mark.parametrize("seed", range(6))
async def test_totals_add_up_ignore_item_order_and_equal_the_invoice(site, seed):
    rng = random.Random(seed)
    await site.set_clock("2027-02-10T17:35:47Z")
    cycles = ["monthly", "one_time", "calendar_month", "monthly_with_trial"]
    cells = (
        f"products.p{n}.prices.{cycle}.USD = {{ price = {cents(rng, 9999)}, setup_fee = {cents(rng, 300)} }}"
        for n in range(4)
        for cycle in cycles
    )
    await site.load(
        "\n".join([*(f'products.p{n}.name = "P"' for n in range(4)), *cells])
        + f"""
        stores.main.prices_include_tax = {"true" if seed % 2 else "false"}
        coupons.PERCENT = {{ percent = {cents(rng, 10000)} }}
        coupons.FIXED = {{ amount.USD = {cents(rng, 9000)} }}
        tax_rates.low = {{ name = "Low", country = "DE", percent = 7, products = ["p0"] }}
        tax_rates.more = {{ name = "More", country = "DE", percent = 9.975 }}"""
    )
    for _ in range(15):
        items = [
            item(f"p{rng.randrange(4)}", rng.choice(cycles), rng.randint(1, 3))
            for _ in range(rng.randint(1, 5))
        ]
        terms = {
            "coupon": rng.choice([None, "PERCENT", "FIXED"]),
            "country": rng.choice(["US", "DE"]),
        }
        quote = await site.guest.quote(*items, **terms)
        for line in quote["lines"]:
            added = sum(Decimal(a["amount"]) for a in line["adjustments"] if not a["included"])
            assert Decimal(line["total"]) + added == Decimal(line["adjustedTotal"]) >= 0
        assert sum(Decimal(line["adjustedTotal"]) for line in quote["lines"]) == Decimal(
            quote["total"]
        )

        shuffled = await site.guest.quote(*rng.sample(items, len(items)), **terms)
        assert shuffled["total"] == quote["total"]
        assert shuffled["tax"] == quote["tax"]

        invoice = (await site.guest.order(*items, quote=terms, expectedTotal=quote["total"]))[
            "invoice"
        ]
        assert [invoice[key] for key in ("lines", "tax", "total")] == [
            quote[key] for key in ("lines", "tax", "total")
        ]


async def test_a_spare_cent_goes_to_the_same_product_whatever_the_order(site):
    await site.load("""
        products.a = { name = "A", prices.one_time.USD = "0.08" }
        products.b = { name = "B", prices.one_time.USD = "0.08" }
        coupons.CENT.amount.USD = "0.01"
        tax_rates.de.products = ["a"]""")
    items = [item("a", "one_time"), item("b", "one_time")]
    one, other = [
        await site.guest.quote(*order, coupon="CENT", country="DE")
        for order in (items, items[::-1])
    ]
    assert one["total"] == other["total"]
