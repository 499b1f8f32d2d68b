import io

import pytest
from pypdf import PdfReader

from support.api import GUEST, body_of, item, lines_of, text_of
from support.pages import assert_accessible
from support.site import CATALOG_FILE
from tillhouse.catalog.editing.toml_file import export_catalog
from tillhouse.core.problems import Refused
from tillhouse.demo.seed import seed_catalog
from tillhouse.orders.models import Order

LANGUAGES = """
stores.main.languages = ["en", "de", "fr", "ar"]
products.business.translations = { de.name = "Firmenpaket", ar.name = "باقة الأعمال" }
tax_rates.de.translations.de.name = "USt."
"""


@pytest.fixture
async def site(site):
    await site.load(LANGUAGES)
    await site.set_clock("2027-04-01")
    return site


def reading(client, accept_language):
    client.http.headers["accept-language"] = accept_language
    return client


async def language_of_pages(client):
    return (await client.http.get("/")).text.partition('<html lang="')[2].partition('"')[0]


async def pdf_of(client, invoice):
    return PdfReader(io.BytesIO((await client.http.get(f"/documents/{invoice['id']}.pdf")).content))


@pytest.mark.parametrize(
    ("wished", "language"),
    [
        ("", "en"),
        ("ja, de-AT;q=0.8, fr;q=0.5", "de"),
        ("de;q=0, fr", "fr"),
        ("es", "en"),
        ("*, ../..", "en"),
    ],
)
async def test_accept_language_chooses_among_the_stores(guest, wished, language):
    reading(guest, wished)

    assert await language_of_pages(guest) == language
    assert await guest.get("store", "language") == {"language": language}


async def test_a_choice_beats_the_account_which_beats_the_browser(site):
    cy = reading(await site.as_customer(language="fr"), "de")
    assert await language_of_pages(cy) == "fr"

    await cy.http.get("/cart?lang=ar")
    answer = await cy.http.post("/graphql?lang=en", json={"query": "{ store { language } }"})

    assert await language_of_pages(cy) == "ar"
    assert answer.json()["data"]["store"]["language"] == "en"


async def test_a_store_in_english_alone_offers_no_choice(site, guest):
    await site.load('stores.main.languages = ""')

    page = await reading(guest, "de").text("/order/business?lang=de")

    assert "Add to cart" in page
    assert "Language" not in page
    assert "19,99" in page


async def test_german_has_the_words_that_the_law_asks_for(guest):
    await reading(guest, "de").submit("/order/business")

    page = await guest.text("/checkout")

    assert "Zahlungspflichtig bestellen" in page
    assert "Verträge hier kündigen" in page


async def test_a_problem_is_translated_and_keeps_its_code(guest):
    refused = await reading(guest, "de").quote(item(), coupon="NOPE")

    (problem,) = refused["problems"]
    assert problem["code"] == "UNKNOWN_COUPON"
    assert "Gutschein" in problem["message"]


async def test_a_guests_renewals_and_reminders_follow_their_order(site, guest):
    key = await reading(guest, "de").subscribe(token="ok_then_declined", country="DE")
    await site.mails()

    await site.bill("2027-05-01")

    renewal = await reading(guest, "fr").last_invoice(key)
    (mail,) = await site.mails()
    assert [line["description"] for line in renewal["lines"]][:2] == [
        "Firmenpaket",
        "Disk Space: 50 GB",
    ]
    assert renewal["lines"][0]["adjustments"][0]["label"].startswith("USt. 19")
    assert mail["subject"] == "Firmenpaket: Zahlung fehlgeschlagen"
    assert "Mai 2027" in body_of(mail)
    assert "Rechnung" in (await pdf_of(guest, renewal)).pages[0].extract_text()


async def test_a_change_made_in_another_language_is_billed_in_the_orders(site, guest):
    key = await reading(guest, "de").subscribe(item(), country="DE")
    await site.set_clock("2027-04-16")

    await reading(guest, "fr").change(key, item(quantity=2))

    assert lines_of(await guest.last_invoice(key))[0][1] == "Firmenpaket"
    assert await site.faults_in_books() == []


async def test_an_issued_invoice_keeps_its_words(site, guest):
    order = await reading(guest, "de").order(item())
    await site.load(
        'products.business.translations.de.name = "Neu"\nstores.main.languages = ["en"]'
    )

    text = (await pdf_of(guest, order["invoice"])).pages[0].extract_text()

    assert "Firmenpaket" in text
    assert "Rechnung" in text


async def test_an_admin_orders_in_the_customers_language_and_reads_english(site, admin):
    await site.as_customer(language="de")

    order = await reading(admin, "fr").order(item(), quote={"customer": "cy@example.com"})

    assert lines_of(order["invoice"])[0][1] == "Firmenpaket"
    assert "Description" in await admin.text(f"/admin/invoices/{order['invoice']['id']}")


async def test_a_frontends_language_goes_with_its_cart(site, guest):
    cart = await reading(guest, "de").call(
        "saveCart", "checkoutUrl", on="Cart", input={"items": [item()]}
    )

    await reading(site.client(), "fr").submit(cart["checkoutUrl"], GUEST)

    assert (await Order.get().select_related("invoice")).invoice.language == "de"


async def test_translations_are_edited_in_the_file_the_api_and_the_pages_alike(site, admin, guest):
    await admin.call(
        "saveProduct",
        key="business",
        input={"translations": {"fr": {"name": "Entreprise"}, "ar": None}},
    )
    form = {
        "name": "Business",
        "translations.de.name": "Firmenpaket",
        "translations.fr.name": "Entreprise",
    }
    saved = await admin.submit(
        "/admin/catalog/products/business", form | {"translations.de.features": "Eins\nZwei"}
    )

    changes = await site.load(export_catalog(site.shop.catalog.snapshot), prune=True)

    assert "Saved." in text_of(saved)
    assert changes == []
    assert await reading(guest, "de").get("product", "name features", slug="business") == {
        "name": "Firmenpaket",
        "features": ["Eins", "Zwei"],
    }
    assert await reading(guest, "fr").get("product", "name", slug="business") == {
        "name": "Entreprise"
    }
    assert await reading(guest, "ar").get("product", "name", slug="business") == {
        "name": "Business"
    }


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ("xx.name = 'a'", "translations.xx"),
        ("de.stock = 1", "is not one of name, description"),
        ("de.name = 'a\tb'", "translations.de.name: must be on one line"),
    ],
)
async def test_a_translation_is_checked_like_its_original(site, change, fault):
    with pytest.raises(Refused, match=fault):
        await site.load(f"products.business.translations.{change}")


async def test_an_arabic_pdf_joins_its_letters(guest):
    order = await reading(guest, "ar").order(item())

    page = (await pdf_of(guest, order["invoice"])).pages[0]

    # Unshaped, a letter has one glyph. Shaped, it has one for each place in a word.
    maps = [
        font.get_object()["/ToUnicode"].get_data().decode()
        for font in page["/Resources"]["/Font"].values()
    ]
    assert max(each.upper().count("> <0644>") for each in maps) > 1
    assert "\ufffd" not in page.extract_text(), "the font lacks a letter"


@pytest.mark.parametrize("language", ["de", "ar"])
async def test_pages_fit_and_are_accessible(site, browse, language):
    page = await browse(site, locale=language)
    for path in ("/", "/order/business"):
        await page.goto(path)
        await assert_accessible(page)
    await page.locator("#add").click()
    await page.wait_for_url("**/cart")
    await page.goto("/checkout")
    await assert_accessible(page)

    direction = await page.evaluate("getComputedStyle(document.body).direction")

    assert direction == ("rtl" if language == "ar" else "ltr")


async def test_a_sheet_can_say_a_subscriptions_language(command):
    sheet = "email,name,product,cycle,paid_until,language\nb@example.com,B,business,monthly,2127-05-01,DE"
    await command.run("catalog", "import", "-", stdin=CATALOG_FILE.read_text())
    await command.run("catalog", "import", "-", stdin=LANGUAGES)

    moved = await command.run("subscriptions", "import", "-", stdin=sheet)
    refused = await command.run(
        "subscriptions", "import", "-", stdin=sheet.replace(",DE", ",nl"), succeeds=False
    )

    assert "Firmenpaket" in moved
    assert "column language" in refused


async def test_a_language_with_a_country_sets_the_formats_of_mail(site, guest):
    await site.load('stores.main.languages = ["en-GB", "de"]')

    await guest.order(item())

    assert "US$19.99 is due by 8 April 2027" in body_of((await site.mails())[0])


async def test_a_shop_in_one_other_language_can_translate_its_originals(site, admin):
    await site.load('stores.main.languages = ["de"]')

    assert "Name in German" in await admin.text("/admin/catalog/products/messages")


async def test_the_demos_eu_store_has_every_text_in_every_language(empty_site):
    await seed_catalog(empty_site.shop)
    catalog = empty_site.shop.catalog.snapshot
    options = [
        each for group in catalog.entries("option_groups") for each in group.options.values()
    ]
    sections = ("categories", "option_groups", "products", "tax_rates")
    entries = [*options, *(each for name in sections for each in catalog.entries(name))]

    for entry in entries:
        texts = {name for name in ("name", "description", "features") if getattr(entry, name, "")}
        for language in catalog.stores["eu"].languages[1:]:
            assert entry.translations[language].keys() == texts, (entry.key, language)
