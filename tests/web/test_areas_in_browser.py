import re

from playwright.async_api import expect

from support.pages import assert_accessible
from support.site import BULK_FILE
from tillhouse.demo.seed import DEMO_ADMIN, demo_password, seed_demo
from tillhouse.invoicing.models import Invoice


async def signed_in_to_demo(site, browse):
    await seed_demo(site.shop)
    page = await browse(site)
    await page.goto("/admin")
    await page.get_by_label("Name").fill(DEMO_ADMIN)
    await page.get_by_label("Password").fill(demo_password(site.shop))
    await page.get_by_role("button", name="Sign in").click()
    await page.wait_for_url("**/admin")
    return page


async def test_an_admin_edits_prices_and_the_order_form_follows(empty_site, browse):
    page = await signed_in_to_demo(empty_site, browse)
    await page.get_by_role("link", name="Products").click()
    await page.get_by_role("link", name="Pricing of Business").click()
    await page.get_by_label("Monthly USD price", exact=True).fill("21.50")
    await page.get_by_role("button", name="Save prices").click()
    await expect(page.get_by_role("status")).to_have_text("Saved.")
    await assert_accessible(page)

    await page.get_by_role("link", name="Configurable options").click()
    await page.get_by_role("link", name="Extras").click()
    await page.get_by_text("Pricing of 50 GB").click()
    grid = page.locator("#grid--disk--50gb")
    await grid.get_by_label("Monthly USD price", exact=True).fill("6")
    await page.keyboard.press("Enter")
    await expect(grid.get_by_role("status")).to_have_text("Saved.")
    await assert_accessible(page)

    await page.goto("/admin/catalog/price_lists/volume/rows")
    await page.get_by_label("CSV or xlsx file").set_input_files(BULK_FILE)
    await page.get_by_role("button", name="Preview").click()
    await page.get_by_role("button", name="Import").click()
    await expect(page.get_by_role("status")).to_contain_text("Imported")

    await page.goto("/order/business?o.disk=50gb")
    await expect(page.locator("#total")).to_have_text("$27.50")
    await page.goto("/graphql")
    await page.locator(".graphiql-execute-button").click()
    await expect(page.locator(".result-window")).to_contain_text("Blue Heron Press")


async def test_an_admin_moves_the_clock_and_watches_dunning_end(empty_site, browse):
    page = await signed_in_to_demo(empty_site, browse)
    await expect(page.locator(".figures svg")).to_have_count(3)
    await expect(page.get_by_role("link", name="Subscriptions past due")).to_be_visible()
    await assert_accessible(page)
    await page.get_by_role("button", name="+ 1 month").click()
    await expect(page.get_by_role("status")).to_contain_text(re.compile(r"Invoices issued: [1-9]"))
    await page.goto("/admin/subscriptions?search=lantern")
    await expect(page.locator("tbody .badge")).to_have_text("Suspended")
    for path in ("subscriptions", "invoices", "customers", "catalog/coupons"):
        await page.goto(f"/admin/{path}")
        await page.locator("tbody a").first.click()
        await assert_accessible(page)
    for path in (
        "orders",
        "audit",
        "explain",
        "reports/income",
        "reports/vat",
        "invoices/_new",
        "write",
    ):
        await page.goto(f"/admin/{path}")
        await assert_accessible(page)
    assert await empty_site.faults_in_books() == []


async def test_an_admin_uploads_a_statement_and_assigns_what_waits(empty_site, browse):
    page = await signed_in_to_demo(empty_site, browse)
    unpaid = await Invoice.filter(status="open", for_order=True).first()
    sheet = f"Date,Amount,Currency,Text\n2026-01-13,{unpaid.balance.amount},USD,Thanks"
    await page.get_by_role("link", name="Bank statements").click()
    upload = {"name": "bank.csv", "mimeType": "text/csv", "buffer": sheet.encode()}
    await page.get_by_label("CAMT.053, MT940, OFX, CSV or xlsx file").set_input_files(upload)
    await page.get_by_role("button", name="Preview").click()
    await expect(page.get_by_text("It names no invoice.")).to_be_visible()
    await assert_accessible(page)
    await page.get_by_role("button", name="Import").click()
    await page.get_by_role("link", name="Unnamed payer").click()
    await page.get_by_label(unpaid.number).check()
    await assert_accessible(page)
    await page.get_by_role("button", name="Book it").click()
    await expect(page.get_by_role("status")).to_contain_text(f"to {unpaid.number}")


async def test_a_customer_is_declined_pays_changes_and_cancels(site, browse):
    await site.set_clock("2027-04-01")
    page = await browse(site)
    await page.goto("/account/register?next=/order/business")
    for label, text in (
        ("Full name", "Ada"),
        ("Email", "ada@example.com"),
        ("Password", "long enough"),
    ):
        await page.get_by_label(label).fill(text)
    await assert_accessible(page)
    for name in ("Create account", "Add to cart", "Check out"):
        await page.locator(".button", has_text=name).click()
    await page.get_by_label("Test card that is declined").check()
    await page.get_by_role("button", name="Order with obligation to pay").click()
    await expect(page.get_by_role("alert")).to_contain_text("declined")
    await page.get_by_role("button", name="Test card that works").dblclick()
    await expect(page.locator("h1")).to_have_text("Thank you for your order")

    await site.set_clock("2027-04-16")
    await page.get_by_role("link", name="Business Hosting Plan").click()
    await assert_accessible(page)
    await page.get_by_role("link", name="Change plan").click()
    await page.get_by_label("Disk Space").select_option("50gb")
    await expect(page.locator("#total")).to_have_text("$2.50")
    await assert_accessible(page)
    await page.get_by_role("button", name="Confirm change").click()
    await expect(page.locator(".list .amount", has_text="$")).to_have_text(["$2.50", "$19.99"])
    await page.get_by_role("button", name="Cancel on May 1, 2027").click()
    await page.get_by_role("button", name="Keep it").click()
    await expect(page.get_by_text("Coming invoices")).to_be_visible()

    await page.goto("/account/cards")
    await page.get_by_role("button", name="Bank transfer").click()
    await page.get_by_role("button", name="Use for all").click()
    await page.get_by_role("button", name="Remove Test card").click()
    await expect(page.locator(".rows li")).to_have_text(
        [re.compile("Bank transfer.*Pays for Business")]
    )
    await assert_accessible(page)
