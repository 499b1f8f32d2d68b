"""Searching, and ordering with a plan."""

import html
import re

import pytest
from axe_playwright_python.async_playwright import Axe
from playwright.async_api import expect

from support.api import GUEST, domain, text_of
from tillhouse.domains.models import Domain
from tillhouse.settings import Rate

OFFER = "name available register { amount } renew { amount }"


@pytest.mark.parametrize(
    ("typed", "names"),
    [
        ("My Shop", ["myshop.com", "myshop.uk", "myshop.co.uk"]),
        ("https://www.Faß.co.uk/a", ["faß.co.uk", "faß.com", "faß.uk"]),
        ("www.shop.org", ["shop.com", "shop.uk", "shop.co.uk"]),
        ("xn--bcher-kva.uk.", ["bücher.uk", "bücher.com", "bücher.co.uk"]),
    ],
)
async def test_a_name_is_taken_as_people_type_it(guest, typed, names):
    assert [each["name"] for each in await guest.get("domainSearch", "name", name=typed)] == names


@pytest.mark.parametrize(
    ("label", "available", "price", "words"),
    [
        ("free", True, "9.00", "Available $9.00 the first year then $15.00 a year"),
        ("taken", False, "9.00", "Taken Yours? Transfer it here for $12.00"),
        ("premium", False, None, "Premium name, not sold here"),
        ("unknown", None, "9.00", "Could not check"),
    ],
)
async def test_each_answer_is_shown_as_it_is(guest, label, available, price, words):
    first, *_ = await guest.get("domainSearch", OFFER, name=f"{label}.com")

    assert (first["available"], first["register"]) == (available, price)
    assert f"{label}.com {words}" in await guest.text(f"/domains?name={label}")
    assert words in await guest.text(f"/domains/offer?name={label}.com")


async def test_searching_is_rate_limited_and_ordering_is_not(site, guest):
    site.shop.settings.rate_limits, site.shop.settings.rate_domain = True, Rate(2, 600)

    statuses = [(await guest.http.get(f"/domains?name=a{n}")).status_code for n in range(3)]

    assert statuses == [200, 200, 429]
    assert "Could not check" in await guest.text("/domains/offer?name=b.com")
    assert (await guest.order(domain("b.com")))["total"] == "9.00"


async def test_a_plans_form_adds_its_domain_and_replaces_it_when_edited(guest):
    form = {"cycle": "annual", "o.domain": "taken.com", "domainAction": "register"}
    refused = await guest.submit("/order/web", form)
    assert "taken.com is taken" in text_of(refused)

    cart = await guest.submit(
        "/order/web", form | {"domainAction": "transfer", "transferCode": "s3cr3t"}
    )
    assert "first year included in Web $0.00" in text_of(cart)
    edit = html.unescape(re.search(r'href="(/order/web[^"]+)', cart.text)[1])
    assert "s3cr3t" not in (await guest.http.get(edit)).text
    cart = await guest.submit(edit, form | {"o.domain": "new.uk"})

    assert ("taken.com" in cart.text, "Due today $55.00" in text_of(cart)) == (False, True)


@pytest.mark.parametrize("java_script", [True, False])
async def test_a_buyer_finds_and_orders_a_name_on_a_phone(site, browse, java_script):
    page = await browse(
        site, viewport={"width": 390, "height": 800}, java_script_enabled=java_script
    )
    await page.goto("/")
    await page.get_by_role("link", name="Domains").click()
    await page.get_by_label("Domain", exact=True).fill("Ada")
    await page.get_by_role("button", name="Search").click()
    row = page.locator(".offers li", has_text="ada.uk")
    if not java_script:
        await row.get_by_role("link", name="Check ada.uk").click()
    await row.get_by_label("Years for ada.uk").select_option("2")
    if java_script:
        assert (await Axe().run(page)).violations_count == 0
        assert await page.evaluate("document.documentElement.scrollWidth") == 390
    await row.get_by_role("button", name="Add to cart").click()
    await page.get_by_role("link", name="Check out").click()
    await expect(page.locator("#total")).to_have_text("$11.00")
    await page.locator("#email").fill(GUEST["email"])
    await page.locator("#name").fill(GUEST["name"])
    await page.locator("[name=way][value^='sandbox:ok:']").check()
    await page.locator("#place").click()
    await page.wait_for_url("**/orders/*")

    await site.call_servers()

    assert await Domain.exists(name="ada.uk", state="registered")
