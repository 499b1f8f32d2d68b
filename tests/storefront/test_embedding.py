"""The order form in a frame on the seller's own site."""

import html
import re

import pytest
from playwright.async_api import expect
from starlette.responses import HTMLResponse

from support.api import text_of
from support.pages import assert_accessible
from support.site import serving
from support.storefront import BUYER, SECRET
from tillhouse.core.encryption import decrypt
from tillhouse.core.problems import Refused
from tillhouse.subscriptions.models import SecretAnswer

ALLOW = 'stores.main.embed_origins = ["https://WWW.Example.com/", "http://bücher.example:81"]'
PRODUCT_PAGE = "/admin/catalog/products/vm"


async def test_only_the_embedded_form_can_be_framed_and_only_where_allowed(site, guest, admin):
    assert (await guest.http.get("/embed/order/s")).status_code == 404
    assert "Embed" not in await admin.text(PRODUCT_PAGE)
    await site.load(ALLOW)
    await site.load(
        'stores.b = { name = "B", currencies = ["EUR"], embed_origins = ["https://b.example"] }'
    )
    assert "B needs a host name" in await admin.text(PRODUCT_PAGE)

    async def ancestors(path):
        page = await guest.http.get(path, headers={"accept": "text/html"})
        return re.search("frame-ancestors ([^;]*)", page.headers["content-security-policy"])[1]

    allowed = "https://www.example.com http://xn--bcher-kva.example:81"
    assert await ancestors("/embed/order/s") == allowed
    for path in ("/order/s", "/cart", "/checkout", "/graphql", "/admin", "/embed/order/nope"):
        assert await ancestors(path) == "'none'", path


async def test_what_is_no_origin_is_refused(site):
    for origin in ("*", "example.com", "https://*.a.com", "https://a.com/shop", "https://a;b"):
        with pytest.raises(Refused, match=r"embed_origins.*without a path or a wildcard"):
            await site.load(f'stores.main.embed_origins = ["{origin}"]')


async def test_it_neither_reads_nor_sets_a_cookie_and_adds_to_the_cart_once(site, guest):
    await site.load(f'{ALLOW}\nstores.main.languages = ["en", "de"]')
    await guest.submit("/order/m", {"o.domain": "first.example"})
    await guest.http.get("/?currency=EUR")

    page = await guest.http.get("/embed/order/s?lang=de")
    assert ("set-cookie" in page.headers, "<header" in page.text) == (False, False)
    assert "5,00 $" in text_of(page)
    refused = await guest.http.post("/embed/order/s?lang=de", data={"o.domain": "no domain"})
    assert (refused.status_code, 'value="no domain"' in refused.text) == (422, True)
    for cycle in ("annual", "monthly"):
        chosen = {"o.domain": "second.example", "cycle": cycle}
        page = await guest.http.post("/embed/order/s?lang=de", data=chosen)
    assert page.url.path == "/checkout"
    assert "14,00 $" in text_of(page)


async def test_a_buyer_configures_on_the_sellers_site_and_checks_out_in_the_shop(
    site, admin, browse
):
    pasted = []

    async def sellers_site(scope, receive, send):
        await HTMLResponse(f"<!DOCTYPE html><h1>Our plans</h1>{pasted[0]}")(scope, receive, send)

    async with serving(site.asgi) as shop, serving(sellers_site) as seller:
        # Another host name, so that the shop's cookies would be third-party ones.
        allowed = seller.replace("127.0.0.1", "localhost")
        site.shop.settings.public_url = shop
        await site.load(f'stores.main.embed_origins = ["{allowed}"]')
        shown = re.search('"snippet">(.*?)</pre>', (await admin.http.get(PRODUCT_PAGE)).text, re.S)
        pasted.append(html.unescape(shown[1]))

        page = await browse(allowed, viewport={"width": 390, "height": 800})
        await page.goto("/")
        form = page.frame_locator("iframe")

        async def height_once_it_fits():
            inner = await form.locator("body").evaluate("body => body.offsetHeight")
            await expect(page.locator("iframe")).to_have_css("height", f"{inner + 1}px")
            return inner

        await expect(form.locator("#total")).to_have_text("$20.00")
        before = await height_once_it_fits()
        await form.get_by_label("Hostname").fill("web-1")
        await form.get_by_label("Root password").fill(SECRET)
        await form.get_by_label("Windows").check()
        await expect(form.locator("#total")).to_have_text("$127.00")
        assert await height_once_it_fits() > before
        assert await page.context.cookies() == []

        await form.get_by_role("button", name="Checkout").click()
        await page.wait_for_url(f"{shop}/checkout*")
        await page.go_back()
        await expect(form.locator("#total")).to_have_text("$127.00")
        await form.get_by_label("Root password").fill(SECRET)
        await form.get_by_role("button", name="Checkout").click()
        await page.wait_for_url(f"{shop}/checkout*")
        await expect(page.locator("#total")).to_have_text("$127.00")
        await page.get_by_label("Email").fill(BUYER["email"])
        await page.get_by_label("Full name").fill(BUYER["name"])
        await page.get_by_role("button", name="Order with obligation to pay").click()
        await page.wait_for_url("**/orders/*")
        assert decrypt(site.shop.keys.encryption, (await SecretAnswer.get()).sealed) == SECRET

        await page.goto(f"{shop}/embed/order/vm")
        await assert_accessible(page)
        stranger = await page.context.new_page()
        async with stranger.expect_console_message(lambda said: "frame-ancestors" in said.text):
            await stranger.goto(seller)
        await expect(stranger.frame_locator("iframe").locator("#total")).to_have_count(0)
