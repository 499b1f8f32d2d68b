import html
import re

import pytest

from support.api import hidden_fields, item, text_of

GRID = "/admin/catalog/products/business/pricing"
DISK = "/admin/catalog/option_groups/extras/pricing?option=disk&value=50gb"


async def opened(client, path, **options):
    """What a browser would send for the page's text fields, untouched."""
    page = await client.http.get(path, **options)
    typed = re.findall(r'<input id="[^"]*" name="([^"]+)"[^>]*? value="([^"]*)"', page.text)
    return hidden_fields(page) | {name: html.unescape(value) for name, value in typed}


async def total(site, *arguments, **options):
    quote = await site.guest.quote(item(*arguments, **options))
    return quote.get("total") or quote["problems"][0]["code"]


async def test_the_grid_is_read_in_the_admins_locale_and_a_blank_switches_off(site, admin):
    form = await opened(admin, GRID, headers={"accept-language": "de"})
    assert form["monthly.USD.price"] == "19,99"
    await admin.http.post(
        GRID, data=form | {"monthly.USD.price": "1.209,5", "annual.USD.price": ""}
    )
    assert [await total(site), await total(site, cycle="annual")] == [
        "1209.50",
        "CYCLE_NOT_OFFERED",
    ]


@pytest.mark.parametrize(
    ("field", "text", "at", "cause"),
    [
        ("monthly.EUR.price", "9,99", "monthly.EUR.price", "ambiguous"),
        ("monthly.JPY.price", "1.5", "monthly.JPY.price", "too many decimals"),
        ("quarterly.USD.setup_fee", "5", "quarterly.USD.price", "needs a price"),
    ],
)
async def test_an_error_shows_at_its_cell_and_saves_nothing(site, admin, field, text, at, cause):
    response = await admin.http.post(
        GRID, data=await opened(admin, GRID) | {"monthly.USD.price": "1", field: text}
    )
    assert cause in re.search(f'id="grid-{at}-problem"[^>]*>([^<]*)', response.text)[1]
    assert f'value="{text}"' in response.text
    assert await total(site) == "19.99"


async def test_two_admins_do_not_silently_overwrite_each_other(site, admin):
    form = await opened(admin, GRID)
    await admin.http.post(GRID, data=form | {"monthly.USD.price": "21"})
    await admin.http.post(GRID, data=form | {"annual.USD.price": "210"})
    assert [await total(site), await total(site, cycle="annual")] == ["21.00", "210.00"]
    clash = await admin.http.post(GRID, data=form | {"monthly.USD.price": "22"})
    assert "Someone else just changed this to 21.00" in text_of(clash)
    assert await total(site) == "21.00"


async def test_clearing_a_values_last_cell_needs_a_second_word(site, admin):
    cleared = await opened(admin, DISK) | {"monthly.USD.price": "", "annual.USD.price": ""}
    response = await admin.http.post(DISK, data=cleared)
    assert "becomes free" in text_of(response)
    assert await total(site, disk="50gb") == "24.99"
    await admin.http.post(DISK, data=cleared | {"make_free": "1"})
    assert await total(site, disk="50gb") == "19.99"


async def test_entries_of_every_section_are_made_on_pages(site, admin):
    async def create(path, **fields):
        path = f"/admin/catalog/{path}/_new"
        return await admin.http.post(path, data=await opened(admin, path) | fields)

    for path, fields in {
        "stores": {"name": "Two", "currencies": "GBP\r\nEUR"},
        "schedules": {"name": "Weekly", "every": "1 week", "retry_days": "1, 2"},
        "option_groups": {"name": "G"},
        "option_groups/k/options": {
            "name": "Size",
            "type": "radio",
            "values": "10\n50 GB",
            "default": "10",
        },
        "option_groups/k/options/k/values": {"name": "Huge"},
        "products": {"name": "P", "option_groups": ["extras", "k"]},
        "customer_groups": {"name": "VIP"},
        "price_lists": {"name": "L", "starts_at": "2027-01-01T09:00", "customer_groups": "k"},
        "coupons": {"amount.USD": "2.50", "invoices": "all"},
        "tax_rates": {"name": "VAT", "country": "FR", "percent": "5.5"},
        "webhooks": {"url": "https://example.com/", "events": "order.placed"},
    }.items():
        assert "Saved." in text_of(await create(path, key="k", **fields)), path
        assert "already used" in text_of(await create(path, key="k", **fields)), path
        await admin.text(f"/admin/catalog/{path.split('/')[0]}")
        await admin.text(f"/admin/catalog/{path}/k")
    assert "Saved." in text_of(await create("formats", key="de", decimal=".", group="'"))
    text = await admin.get("catalogFile")
    for line in (
        'currencies = ["GBP", "EUR"]',
        "retry_days = [1, 2]",
        "options.k.values.50gb]",
        'percent = "5.5"',
        'amount = { USD = "2.50" }',
    ):
        assert line in text
    refused = await create("schedules", key="bad", name="Kept", every="soon", start_day="x")
    assert 'id="start_day-problem"' in refused.text
    assert 'value="Kept"' in refused.text
    assert (
        'id="every-problem"' in (await create("schedules", key="bad", name="B", every="soon")).text
    )


async def test_a_price_sheet_is_previewed_before_it_is_imported(site, admin):
    path, sheet = (
        "/admin/catalog/price_lists/bulk/rows",
        b"product;cycle;currency;price\nbusiness;monthly;USD;9,50",
    )
    preview = await admin.submit(path, files={"file": sheet})
    assert "price 9.50" in text_of(preview)
    assert await total(site) == "19.99"
    confirm = {"previewed": re.search('name="previewed" value="([^"]+)"', preview.text)[1]}
    await admin.submit(path, confirm, files={"file": sheet + b"1"})
    assert await total(site) == "19.99"
    submitted = await admin.submit(path, confirm, files={"file": sheet})
    assert "$9.50" in text_of(submitted)
    assert "list Bulk, from 1 unit" in await admin.text(
        "/admin/explain?product=business&cycle=monthly"
    )
    submitted = await admin.submit(path, files={"file": sheet + b"x"})
    assert "row 2, column price" in text_of(submitted)


async def test_an_admin_edits_a_customer_and_makes_a_subscription(site, admin):
    fields = {"email": "new@example.com", "name": "New", "country": "DE", "tax_exempt": "1"}
    submitted = await admin.submit("/admin/customers/_new", fields)
    assert "Saved." in text_of(submitted)
    entries = {
        "customer": "new@example.com",
        "name": "Retainer",
        "unitPrice": "80",
        "quantity": "1",
        "cycle": "monthly",
        "currency": "USD",
        "store": "main",
        "transfer": "1",
    }
    page = await admin.submit("/admin/subscriptions/_new", entries)
    assert "$80.00 every month Active" in text_of(page)
    for action, shown in (
        ({"action": "suspend"}, "Suspended"),
        ({"action": "resume"}, "Active"),
        ({"action": "reprice", "unitPrice": "90"}, "$90.00"),
    ):
        submitted = await admin.submit(page.url.path, action)
        assert shown in text_of(submitted)
    assert "subscription.reprice" in await admin.text("/admin/audit")
