import asyncio
import re

from playwright.async_api import expect

from support.api import EXAMPLE_LINES, Client, lines_of
from support.pages import assert_accessible
from support.processes import http_client, stop
from tillhouse.demo.seed import seed_catalog
from tillhouse.subscriptions.models import SubscriptionStatus


async def order_the_example(page, javascript):
    await page.goto("/")
    await page.get_by_role("link", name="Configure Business Hosting Plan").click()
    await page.get_by_label("Disk Space").select_option("50gb")
    await page.get_by_label("Daily Backups").check()
    if not javascript:
        await page.get_by_role("button", name="Update total").click()
    await expect(page.locator("#total")).to_have_text("$28.99")
    await page.get_by_role("button", name="Add to cart").click()
    await page.get_by_role("link", name="Check out").click()
    await page.get_by_label("Email").fill("ada@example.com")
    await page.get_by_label("Full name").fill("Ada")
    await page.get_by_role("button", name="Order with obligation to pay").dblclick()
    await page.wait_for_url("**/orders/*")
    await page.reload()
    await expect(page.locator(".invoice-lines tbody tr")).to_have_count(4)
    return page.url.rpartition("/")[2]


async def check_demo_account(client, printed):
    """The sign-in that the demo prints opens an account with a subscription in every state."""
    sign_in = re.search(r"email: (?P<email>\S+), password: (?P<password>\w+)", printed).groupdict()
    select = "customer { subscriptions { nodes { status service { state } domain { state } } } }"
    session = await client.call("signIn", select, on="Session", **sign_in)
    found = session["customer"]["subscriptions"]["nodes"]
    assert {each["status"] for each in found} == set(SubscriptionStatus.__members__)
    assert {"ACTIVE", "SUSPENDED"} <= {
        each["service"]["state"] for each in found if each["service"]
    }
    assert [each["domain"] for each in found if each["domain"]] == [{"state": "REGISTERED"}]


async def test_three_clients_get_the_same_four_lines_and_a_restart_keeps_them(command, browse):
    server = await command.serve("--demo")
    references = [
        await order_the_example(await browse(server.url, java_script_enabled=on), on)
        for on in (True, False)
    ]
    async with http_client(base_url=server.url) as http:
        references.append((await Client(http).order())["reference"])
        await check_demo_account(Client(http), command.log)
    stop(server)
    async with http_client(base_url=(await command.serve("--demo")).url) as http:
        invoices = [
            (await Client(http).find_order(reference))["invoice"] for reference in references
        ]
    assert [lines_of(invoice) for invoice in invoices] == [EXAMPLE_LINES] * 3
    numbers = [int(invoice["number"][3:]) for invoice in invoices]
    assert numbers == list(range(numbers[0], numbers[0] + 3))


async def test_pickers_are_repriced_and_a_lost_choice_is_pointed_out(site, browse):
    page = await browse(site)
    await page.goto("/order/business?o.disk=50gb")
    await page.get_by_label("Yearly").check()
    await expect(page.locator("#option-disk option:checked")).to_have_text("50 GB (+$50.00)")
    await page.get_by_label("EUR").check()
    await expect(page.locator("#cycle-problem")).to_contain_text("not offered")
    await expect(page.locator("[name=cycle]:checked")).to_have_value("annual")
    await page.get_by_label("Monthly").check()
    await expect(page.locator("#option-disk-problem")).to_contain_text("not available")
    await expect(page.locator("#option-disk")).to_have_value("50gb")
    await expect(page.locator("#total")).to_have_count(0)
    await page.get_by_label("Disk Space").select_option("10gb")
    await expect(page.locator("#total")).to_have_text("€18.50")
    shared = await browse(page.url)
    await shared.goto(page.url)
    await expect(shared.locator("#total")).to_have_text("€18.50")


async def test_a_slow_reply_loses_and_typing_keeps_its_focus(site, browse):
    page, held, release = await browse(site), asyncio.Event(), asyncio.Event()
    await page.goto("/order/business")

    async def hold(route):
        response = await route.fetch()
        held.set()
        await release.wait()
        await route.fulfill(response=response)

    await page.route("**/order/business", hold, times=1)
    await page.locator("#option-ips").select_text()
    await page.keyboard.type("1")
    await held.wait()
    await page.keyboard.type("2")
    await expect(page.locator("#total")).to_have_text("$31.99")
    release.set()
    await page.wait_for_timeout(200)
    await expect(page.locator("#total")).to_have_text("$31.99")
    await page.keyboard.press("Backspace")
    await expect(page.locator("#total")).to_have_text("$20.99")
    await expect(page.locator("#option-ips")).to_be_focused()


async def test_a_failed_update_is_shown_and_the_form_stays(site, browse):
    page = await browse(site)
    for fail in (lambda route: route.fulfill(status=502, body="Bad"), lambda route: route.abort()):
        await page.goto("/order/business")
        await page.route("**/order/business", fail, times=1)
        await page.get_by_label("Daily Backups").check()
        await page.get_by_role("button", name="Try again").click()
        await expect(page.locator("#total")).to_have_text("$23.99")
        await expect(page.locator("#update-failed")).to_be_hidden()


async def test_ordering_by_keyboard_on_accessible_pages(empty_site, browse):
    await seed_catalog(empty_site.shop)
    page = await browse(empty_site)

    async def tab_to(selector):
        for _ in range(40):
            await page.keyboard.press("Tab")
            if await page.evaluate("s => document.activeElement.matches(s)", selector):
                return
        raise AssertionError(f"{selector} cannot be reached by keyboard")

    async def press_enter_on(selector, url):
        await tab_to(selector)
        await page.keyboard.press("Enter")
        await page.wait_for_url(url)
        await assert_accessible(page)

    for path in ("/order/vps?cycle=quarterly&o.os=windows", "/order/messages", "/"):
        await page.goto(path)
        await assert_accessible(page)
    await press_enter_on("[href='/order/business']", "**/order/business")
    await tab_to("#option-backups")
    await page.keyboard.press("Space")
    await press_enter_on("#add", "**/cart")
    await press_enter_on("[href='/checkout']", "**/checkout")
    for selector, text in (("#email", "ada@example.com"), ("#name", "Ada"), ("#country", "Germ")):
        await tab_to(selector)
        await page.keyboard.type(text)
    await expect(page.locator("#total")).to_have_text("$28.55")
    await press_enter_on("#place", "**/orders/*")
    await expect(page.locator("#total")).to_have_text("$28.55")


async def test_cart_items_can_be_edited_and_removed(site, browse):
    page = await browse(site)
    for path in ("/order/business?o.ips=3", "/order/messages"):
        await page.goto(path)
        await page.click("#add")
    await page.get_by_role("link", name="Edit Business").click()
    await expect(page.locator("#option-ips")).to_have_value("3")
    await page.fill("#option-ips", "5")
    await page.get_by_role("button", name="Save changes").click()
    await expect(page.locator("#total")).to_have_text("$25.00")
    await page.get_by_role("button", name="Remove Message").click()
    await expect(page.locator("#total")).to_have_text("$24.99")


async def test_graphiql_runs_its_first_example_from_this_server_alone(site, browse):
    page, asked = await browse(site), []
    page.on("request", lambda request: asked.append(request.url))
    await page.goto("/graphql")
    await page.locator(".graphiql-execute-button").click()
    await expect(page.locator(".result-window")).to_contain_text("Business Hosting Plan")
    await page.get_by_label("Show GraphiQL Explorer").click()
    await page.locator(".graphiql-explorer-root").get_by_text("gateways", exact=True).first.click()
    await expect(page.locator(".graphiql-query-editor")).to_contain_text("gateways")
    assert all(url.startswith(("http://127.0.0.1", "data:")) for url in asked)
