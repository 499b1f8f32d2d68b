import pytest

from support.api import text_of


async def warnings_of(admin, toml):
    return (
        await admin.call("importCatalog", "warnings", on="CatalogChange", toml=toml, dryRun=True)
    )["warnings"]


@pytest.mark.parametrize(
    ("toml", "warning"),
    [
        (
            'tax_rates.at = { name = "VAT", country = "AT", percent = 0.19 }',
            "tax_rates.at: percent = 0.19 is less than one percent. For 19%, write 19.",
        ),
        (
            "products.m.prices.monthly.SEK = 90",
            "products.m: it has amounts in SEK, which no store sells in.",
        ),
        (
            "option_groups.site.options.domain.prices.monthly.USD = 1",
            "products.s: “Domain” has no price for annual in USD, so it cannot be chosen there.",
        ),
        (
            f'products.m.images = ["{"0" * 32}.png"]',
            f"products.m: the image {'0' * 32}.png is not in this shop. Add it again.",
        ),
    ],
)
async def test_saving_warns_of_what_was_probably_not_meant(admin, toml, warning):
    assert await warnings_of(admin, toml) == [warning]


async def test_the_command_and_the_page_warn_too(admin, command):
    output = await command.run(
        "catalog", "import", "-", stdin="coupons.HALF.percent = 0.5", with_errors=True
    )
    saved = await admin.submit("/admin/catalog/coupons/HALF", {"percent": "0.25", "invoices": "1"})

    assert "Warning: coupons.HALF: percent = 0.5" in output
    assert "For 25%, write 25." in text_of(saved)


async def test_the_checklist_gives_way_to_warnings_that_stay_until_they_are_mended(
    site, admin, guest
):
    await site.load('stores.main.bank_instructions = ""')
    new = await admin.text("/admin")
    await guest.order()
    opened = await admin.text("/admin")
    await site.load('stores.main.bank_instructions = "IBAN 1"')

    steps = await admin.get("setupSteps", "key done vital")

    assert "To do Take a first order" in new
    assert "Open your shop" not in opened
    assert "Give customers a way to pay" in opened
    assert "Set TILLHOUSE_SMTP_URL" in opened
    assert [each["key"] for each in steps if each["vital"] and not each["done"]] == [
        "legal",
        "mail",
    ]
