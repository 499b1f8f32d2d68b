"""Follows docs/first-order.md step by step. `make pictures` also saves the manual's pictures."""

from pathlib import Path

import pytest
from playwright.async_api import expect

from storefront.admin_steps import save

WINDOW = {"width": 1100, "height": 720}


@pytest.fixture
def photograph(request):
    folder = request.config.getoption("--pictures")

    async def take(page, name):
        if folder:
            await page.evaluate("scrollTo(0, 0)")
            await page.screenshot(path=Path(folder, f"{name}.png"), animations="disabled")

    return take


async def test_the_guide_leads_from_an_empty_live_shop_to_a_paid_order(command, browse, photograph):
    command.env["TILLHOUSE_MODE"] = "live"
    await command.run("admin", "create", "me", "--password-stdin", stdin="a long password")
    shop = await command.serve()
    owner, buyer = [await browse(shop.url, viewport=WINDOW) for _ in range(2)]
    await owner.goto("/admin")
    await owner.get_by_label("Name").fill("me")
    await owner.get_by_label("Password").fill("a long password")
    await owner.get_by_role("button", name="Sign in").click()
    await expect(owner.get_by_role("heading", name="Open your shop")).to_be_visible()
    await photograph(owner, "checklist")

    await owner.get_by_role("link", name="Name your store").click()
    await save(
        owner,
        None,
        {
            "Name": "Example Hosting",
            "Legal name": "Example Hosting GmbH",
            "Address": "Beispielweg 1",
            "Postal code": "20457",
            "City": "Hamburg",
            "Email": "post@hosting.example",
            "Invoice prefix": "RE-{year}-",
            "IBAN": "DE89 3704 0044 0532 0130 00",
        },
        {
            "Add to currencies": "EUR, Euro",
            "Country": "Germany",
            "EU VAT": "Home: your country's rate",
        },
        ["Prices include tax"],
    )
    await save(owner, "products/_new", {"Name": "Web S"})
    prices = {"Monthly EUR price": "5.95", "Yearly EUR price": "59.50"}
    await save(owner, None, prices, button="Save prices")
    await photograph(owner, "prices")

    await buyer.goto("/")
    await buyer.get_by_role("link", name="Configure Web S").click()
    await buyer.get_by_role("button", name="Add to cart").click()
    await buyer.get_by_role("link", name="Check out").click()
    await buyer.get_by_label("Email").fill("buyer@example.com")
    await buyer.get_by_label("Full name").fill("Test Buyer")
    await buyer.get_by_role("button", name="Order with obligation to pay").click()
    await expect(buyer.locator("#total")).to_have_text("€5.95")
    await expect(buyer.locator("main")).to_contain_text("€0.95")
    await expect(buyer.locator("main")).to_contain_text("DE89 3704 0044 0532 0130 00")
    await photograph(buyer, "transfer")

    await owner.get_by_role("link", name="Orders").click()
    await owner.locator("tbody a").first.click()
    await owner.get_by_role("button", name="Record payment").click()
    await expect(owner.locator(".document .badge")).to_have_text("Paid")
    await photograph(owner, "paid")

    await owner.goto("/admin/subscriptions")
    await expect(owner.locator("tbody .badge")).to_have_text("Active")
    assert await command.run("check") == "The books are in order.\n"


@pytest.mark.one_database
async def test_the_demos_order_form_is_as_the_readme_shows_it(command, browse, photograph):
    shop = await command.serve("--demo")
    page = await browse(shop.url, viewport={"width": 1280, "height": 1060})
    await page.goto("/order/business")
    await page.get_by_label("Disk Space").select_option(label="50 GB (+$5.00)")
    await page.get_by_label("Daily Backups").check()
    await expect(page.locator("#total")).to_have_text("$28.99")
    await photograph(page, "order-form")
