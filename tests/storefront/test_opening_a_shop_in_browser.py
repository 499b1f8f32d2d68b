import asyncio

from playwright.async_api import expect

from storefront.admin_steps import save
from support.pages import assert_accessible
from support.storefront import SECRET, picture

PHONE = {"width": 390, "height": 800}


async def set_up_shop(page):
    await page.get_by_role("link", name="Name your store").click()
    await save(
        page,
        None,
        {
            "Name": "Nordhost",
            "Legal name": "Nordhost GmbH",
            "Address": "Kai 1\n20457 Hamburg",
            "Email": "post@nordhost.example",
            "Bank instructions": "IBAN DE00",
            "Terms URL": "https://nordhost.example/agb",
            "Privacy policy URL": "https://nordhost.example/privacy",
            "Accent colour": "#ffd400",
        },
        {"Add to currencies": "EUR, Euro", "Country": "Germany", "Time zone": "Europe/Berlin"},
        ["Prices include tax", "Require an address"],
        {"Logo": picture((400, 100)), "Icon": picture((64, 64))},
    )
    await assert_accessible(page)
    await save(page, "tax_rates/_new", {"Name": "VAT", "Percent": "19"}, {"Country": "Germany"})
    for name in ("Hosting", "Servers"):
        await save(page, "categories/_new", {"Name": name})
    for name in ("Site", "Machine"):
        await save(page, "option_groups/_new", {"Name": name})
    await save(
        page,
        "option_groups/site/options/_new",
        {"Name": "Domain"},
        {"Type": "Domain"},
        ["Required"],
    )
    machine = "option_groups/machine/options/_new"
    await save(
        page, machine, {"Name": "Hostname", "Pattern": "[a-z0-9-]+"}, {"Type": "Text"}, ["Required"]
    )
    await save(page, machine, {"Name": "Root password"}, {"Type": "Secret"}, ["Required"])
    await save(page, machine, {"Name": "System", "Values": "Linux\nWindows"}, {"Type": "Dropdown"})
    await save(page, "option_groups/machine/options/system", choices={"Default": "Linux"})
    await save(
        page,
        machine,
        {"Name": "Seats", "Maximum": "9"},
        {"Type": "Quantity"},
        ["Slider", "System is Windows"],
    )
    await assert_accessible(page)
    await save(
        page,
        "option_groups/machine/pricing?option=seats",
        {"Monthly EUR price": "7"},
        button="Save prices",
    )
    for name, category, group, price in (
        ("Web S", "Hosting", "Site", "5"),
        ("Cloud", "Servers", "Machine", "24"),
    ):
        await save(
            page,
            "products/_new",
            {"Name": name},
            {"Category": category},
            [group, "Ask for a quantity"],
            {"Images": picture((800, 400))},
        )
        await save(page, None, {"Monthly EUR price": price}, button="Save prices")


async def fits_a_phone(page):
    await assert_accessible(page)
    await page.set_viewport_size(PHONE)


async def update_total(page, javascript):
    if not javascript:
        await page.get_by_role("button", name="Update total").click()


async def order_both(page, javascript):
    check = fits_a_phone if javascript else lambda _: asyncio.sleep(0)
    await page.goto("/")
    await check(page)
    await page.get_by_role("link", name="Compare all in Hosting").click()
    await check(page)
    await page.get_by_role("link", name="Configure Web S").click()
    await page.get_by_label("Domain").fill("https://xn--bcher-kva.example/")
    await page.get_by_role("button", name="Add to cart").click()
    await expect(page.get_by_role("heading", name="Web S (bücher.example)")).to_be_visible()

    await page.goto("/order/cloud")
    await expect(page.get_by_label("Quantity")).to_have_count(0)
    await page.get_by_label("Hostname").fill("web-1")
    await page.get_by_label("Root password").fill(SECRET)
    await page.get_by_label("System").select_option("windows")
    await update_total(page, javascript)
    await page.get_by_role("slider").fill("2")
    await update_total(page, javascript)
    await expect(page.locator("#total")).to_have_text("€38.00")
    assert SECRET not in page.url
    await check(page)
    await page.get_by_role("button", name="Add to cart").click()
    await page.wait_for_url("**/cart")
    await check(page)

    await page.get_by_role("link", name="Check out").click()
    for label, text in {
        "Email": "ada@example.com",
        "Full name": "Ada",
        "Street address": "Weg 2",
        "Postal code": "10115",
    }.items():
        await page.get_by_label(label).fill(text)
    async with page.expect_response(
        lambda response: "Berlin" in (response.request.post_data or "")
    ):
        await page.get_by_label("City").fill("Berlin")
        await update_total(page, javascript)
    await page.goto("/checkout")
    await page.get_by_role("button", name="Order with obligation to pay").click()
    await expect(page.get_by_role("alert").first).to_have_text("Accept the terms to order.")
    await check(page)
    await page.get_by_label("I accept the terms").check()
    await page.get_by_role("button", name="Order with obligation to pay").click()
    await expect(page.get_by_role("heading", name="Thank you for your order")).to_be_visible()
    await expect(page.locator("#total")).to_have_text("€43.00")
    await expect(page.locator(".document")).to_contain_text("10115 Berlin")
    await expect(page.locator(".document")).to_contain_text("Cloud (web-1)")
    await check(page)
    await page.get_by_role("link", name="Cancel a contract").click()
    await check(page)


async def test_a_branded_shop_is_set_up_on_the_admin_pages_and_sells_on_a_phone(command, browse):
    await command.run("admin", "create", "boss", "--password-stdin", stdin="a long password")
    shop = await command.serve()
    owner = await browse(shop.url)
    await owner.goto("/admin")
    await owner.get_by_label("Name").fill("boss")
    await owner.get_by_label("Password").fill("a long password")
    await owner.get_by_role("button", name="Sign in").click()
    await expect(owner.get_by_role("heading", name="Open your shop")).to_be_visible()
    await assert_accessible(owner)

    await set_up_shop(owner)
    for javascript in (True, False):
        buyer = await browse(shop.url, viewport=PHONE, java_script_enabled=javascript)
        await order_both(buyer, javascript)

    await expect(buyer.get_by_role("img", name="Nordhost")).to_be_visible()
    await expect(buyer.locator(".button").first).to_have_css("background-color", "rgb(255, 212, 0)")
    assert await command.run("check") == "The books are in order.\n"


async def test_the_regions_and_the_tax_follow_the_country(site, browse):
    await site.load('tax_rates.on = { name = "HST", country = "CA", region = "ON", percent = 13 }')
    page = await browse(site)
    await page.goto("/order/s?o.domain=example.com")
    await page.get_by_role("button", name="Add to cart").click()
    await page.get_by_role("link", name="Check out").click()

    await page.get_by_label("Country").select_option("CA")
    await page.get_by_label("State or region").select_option(label="Ontario")

    await expect(page.locator("#total")).to_have_text("$5.65")
    await page.get_by_label("Country").select_option("FR")
    await expect(page.get_by_label("State or region")).to_have_count(0)
