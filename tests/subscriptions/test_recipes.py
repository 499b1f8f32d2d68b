"""The recipes in the manual, read from it and run to their third renewal."""

import re

import pytest

from support.api import item
from support.site import ROOT

RECIPES = re.findall(r"```toml\n(.*?)```", (ROOT / "docs/recipes.md").read_text(), re.S)


@pytest.mark.parametrize(
    ("product", "cycle", "promise", "invoices"),
    [
        (
            "software",
            "monthly",
            "$12.00 Then $12.00 every month, from Mar 15, 2027",
            ["2027-02-15 12.00", "2027-03-15 12.00", "2027-04-15 12.00", "2027-05-15 12.00"],
        ),
        (
            "membership",
            "annual",
            "$90.00 Then $90.00 every year, from Feb 15, 2028",
            ["2027-02-15 90.00", "2028-02-15 90.00", "2029-02-15 90.00", "2030-02-15 90.00"],
        ),
        (
            "maintenance",
            "first_of_month",
            "Prorated -$14.00 Due today $14.00 Then $28.00 on the 1st of each month",
            ["2027-02-15 14.00", "2027-03-01 28.00", "2027-04-01 28.00", "2027-05-01 28.00"],
        ),
        (
            "gift_box",
            "month_end",
            "end of the period -$35.00 Due today $0.00 Then $35.00 on the last day of each month",
            ["2027-02-15 0.00", "2027-02-28 35.00", "2027-03-31 35.00", "2027-04-30 35.00"],
        ),
        (
            "magazine",
            "fifth",
            "$0.00 Then $8.00 on the 5th of each month, from Mar 5, 2027",
            ["2027-02-15 0.00", "2027-03-05 8.00", "2027-04-05 8.00", "2027-05-05 8.00"],
        ),
    ],
)
async def test_recipe(empty_site, product, cycle, promise, invoices):
    site, guest, admin = empty_site, empty_site.guest, await empty_site.as_admin()
    await site.load(next(recipe for recipe in RECIPES if f"[products.{product}]" in recipe))
    await site.set_clock("2027-02-15")
    assert promise in await guest.text(f"/order/{product}")
    forecast = (
        await guest.quote(item(product, cycle), select="forecast { issuedAt total { amount } }")
    )["forecast"]
    key = await guest.subscribe(item(product, cycle))
    await admin.call("advanceClock", to=forecast[-1]["issuedAt"])
    issued = await guest.invoices_of(key)
    assert [f"{each['issuedAt'][:10]} {each['total']}" for each in issued] == invoices
    assert [
        {"issuedAt": each["issuedAt"], "total": each["total"]} for each in issued[1:]
    ] == forecast
    assert {each["status"] for each in issued} == {"PAID"}
    assert await guest.status(key) == "ACTIVE"
