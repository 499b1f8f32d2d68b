import pytest
from playwright.async_api import expect

from support.api import Typed, body_of, item, link_in
from support.pages import assert_accessible

SHOP = """
stores.main.support_email = "help@example.com"
schedules.suspending = { name = "Every month", every = "1 month", after_retries = "suspend" }
option_groups.site = { name = "Site", options.domain = { name = "Domain", type = "domain" } }
products.web = { name = "Web", option_groups = ["site"], features = ["5 GB"], prices.suspending.USD = 10 }
products.more = { name = "More", features = ["50 GB"], prices.suspending.USD = 20 }
"""
ADA = {"email": "ada@example.com", "password": "correct horse"}


@pytest.mark.parametrize("width", [390, 1280])
async def test_a_suspended_customer_gets_back_and_does_the_rest_alone(site, admin, browse, width):
    await site.load(SHOP)
    await site.set_clock("2027-01-01")
    session = await site.guest.call("register", "token", on="Session", name="Ada", **ADA)
    ada = site.client(token=session["token"])
    for name in ("bakery.example", "cafe.example"):
        key = await ada.subscribe(item("web", "suspending", domain=Typed(name)), "ok_then_declined")
    await admin.call("advanceClock", to="2027-02-20T00:00:00Z")
    # axe needs scripts, and checks both widths. The wide run does without them.
    has_scripts, size = width == 390, {"width": width, "height": 800}
    page = await browse(site, viewport=size, java_script_enabled=has_scripts)

    async def click(name, role="button"):
        if has_scripts:
            await assert_accessible(page)
            await page.set_viewport_size(size)
        await page.get_by_role(role, name=name).click()

    await page.goto("/account")
    await page.get_by_label("Email").fill(ADA["email"])
    await page.get_by_label("Password").fill(ADA["password"])
    await page.keyboard.press("Enter")
    for said in ("Web (bakery.example) is suspended because", "Pay $20.00"):
        await expect(page.get_by_text(said)).to_be_in_viewport()
    await click("Pay $20.00", "link")
    await expect(page.locator(".ways button").last).to_contain_text("which failed last time")
    await click("Test card that works")
    await expect(page.get_by_role("status")).to_contain_text("Nothing is left to pay")
    assert await ada.status(key) == "ACTIVE"

    await page.goto(f"/subscriptions/{key}")
    await click("Renew now")
    await page.get_by_role("button", name="Test card that works").click()
    await expect(page.locator(".badge.paid")).to_be_visible()
    await page.goto(f"/subscriptions/{key}/change")
    await click("Choose More", "link")
    await expect(page.get_by_label("Plan", exact=True)).to_have_value("more")

    await page.goto("/account/credit")
    await page.get_by_label("Amount in USD").fill("25")
    await click("Top up")
    await expect(page.get_by_text("You have $25.00 of credit.")).to_be_visible()

    await page.get_by_role("link", name="Get help").click()
    await page.get_by_label("Your message").fill("Thank you.")
    await click("Send")
    await page.get_by_role("link", name="Billing details").click()
    await page.get_by_label("Billing contacts").fill("books@example.com")
    await click("Save")
    await page.get_by_label("New email address").fill("ada@new.example")
    await page.get_by_label("Password").fill(ADA["password"])
    await page.get_by_role("button", name="Send a link").click()
    await expect(page.get_by_role("status")).to_contain_text("ada@new.example")
    *_, asked, link = await site.mails()
    await page.goto(link_in(link))
    await page.get_by_role("button", name="Verify").click()
    await expect(page.locator(".address")).to_have_text("ada@new.example")
    assert body_of(asked).startswith("Thank you.")
    assert await ada.get("me", "billingEmails") == {"billingEmails": ["books@example.com"]}
