import asyncio
import codecs
import tomllib

import pytest

from support.api import codes, item
from support.site import CATALOG_FILE
from tillhouse.catalog.cache import CatalogCache
from tillhouse.catalog.editing.toml_file import export_catalog
from tillhouse.catalog.models import MatrixCellRow
from tillhouse.core.clock import Clock
from tillhouse.core.problems import Refused
from tillhouse.core.text import decode_file
from tillhouse.demo.seed import seed_catalog

CATALOG = CATALOG_FILE.read_text(encoding="utf-8")


def exported(site, **options):
    return export_catalog(site.shop.catalog.snapshot, **options)


async def test_importing_twice_changes_nothing(site):
    version = site.shop.catalog.snapshot.version
    changes = await site.load(CATALOG)
    assert changes == []
    changes = await site.load(CATALOG, prune=True)
    assert changes == []
    assert site.shop.catalog.snapshot.version == version


async def test_cells_are_stored_in_minor_units(site):
    rows = MatrixCellRow.filter(entry__key="business", cycle="monthly")
    assert dict(await rows.values_list("currency", "price")) == {
        "USD": 1999,
        "EUR": 1850,
        "JPY": 2900,
    }


async def test_changes_are_printed_and_the_rest_stays(site):
    patch = '[products.business.prices]\nmonthly = { USD = 21.10, EUR = "" }\none_time.USD = 900'
    expected = [
        '~ products.business.prices.monthly.USD.price: "19.99" -> "21.10"',
        '- products.business.prices.monthly.EUR.price (was "18.50")',
        '~ products.business.prices.one_time.USD.price: "899.00" -> "900.00"',
    ]
    before = exported(site)
    changes = await site.load(patch, dry_run=True)
    assert changes == expected
    assert exported(site) == before
    changes = await site.load(patch)
    assert changes == expected
    changes = await site.load(patch)
    assert changes == []
    quoted = await site.guest.quote(item(cycle="one_time"))
    assert quoted["total"] == "925.00"


async def test_export_round_trips(site):
    await seed_catalog(site.shop)
    await site.load(
        '[price_lists.bulk]\nname = "Say \\"hi\\" \\\\"\nends_at = 2030-01-01T01:00:00+01:00'
    )
    text = exported(site)
    changes = await site.load(text, prune=True)
    assert changes == []
    assert export_catalog(await CatalogCache(Clock()).fresh()) == text
    assert tomllib.loads(text)["price_lists"]["bulk"]["ends_at"] == "2030-01-01T00:00:00Z"


async def test_prune_archives_and_a_later_import_restores(site):
    before = exported(site)
    smaller = CATALOG.replace("[products.messages]", "[products.sms]").replace("values.50gb", "# ")
    changes = await site.load(smaller, prune=True)
    assert "archived products.messages" in changes
    assert "archived option_groups.extras.options.disk.values.50gb" in changes
    refused = await site.guest.quote(item("messages", "one_time"))
    assert codes(refused) == ["UNKNOWN_PRODUCT"]
    refused = await site.guest.quote(item(disk="50gb"))
    assert codes(refused) == ["UNKNOWN_VALUE"]
    assert "messages" not in exported(site)
    assert "messages" in exported(site, archived=True)
    await site.load(CATALOG, prune=True)
    assert exported(site) == before


async def test_an_archived_entry_that_is_still_referred_to_is_exported(site):
    await site.load("[products.business]\narchived = true")
    assert tomllib.loads(exported(site))["products"]["business"]["archived"] is True


async def test_the_files_order_is_the_forms_order(site):
    await site.load(
        "[products.messages]\n[products.business]\n[option_groups.extras.options]\nips = {}\ndisk = {}"
    )
    catalog = site.shop.catalog.snapshot
    assert list(catalog.products) == ["messages", "business"]
    assert list(catalog.option_groups["extras"].options) == ["ips", "backups", "disk"]


OPTION = "option_groups.extras.options"
FAULTS = {
    'prodcts.a.name = "A"': "prodcts: unknown section; did you mean products?",
    'products.business.nmae = "A"': "products.business.nmae: unknown key; did you mean name?",
    'products.business.key = "A"': "products.business.key: unknown key",
    'products.new.description = "A"': "products.new.name: is required",
    'products."a b".name = "A"': "products.a b: 'a b' is not a key",
    'products.business.name = "a\\u0000"': "products.business.name: must not contain control",
    "products.business = 3": "products.business: must be a table",
    'products.business.prices.monthly.USD = "1.999"': "monthly.USD.price: 1.999 has too many decimals",
    "products.business.prices.monthly.JPY = 1.5": "monthly.JPY.price: 1.5 has too many decimals",
    "products.business.prices.monthly.USD = -1": "monthly.USD.price: -1 is negative",
    "products.business.prices.monthly.USD = 1e30": "is too large",
    "products.business.prices.monthly.USD = nan": "not a finite number",
    'products.business.prices.monthly.USD = "9,99"': "'9,99' is not an amount",
    "products.business.prices.monthly.UDS = 1": "monthly.UDS: 'UDS' is not a currency",
    "products.business.prices.montly.USD = 1": "prices.montly: there is no 'montly' in schedules; did",
    "products.business.prices.monthly.USD.setup = 1": "monthly.USD.setup: unknown key",
    "products.business.prices.monthly = 1": "prices.monthly: needs a currency",
    'products.business.option_groups = ["nope"]': "there is no 'nope' in option_groups",
    f'{OPTION}.disk.default = "1tb"': "disk.default: '1tb' is not one of 10gb, 50gb",
    f'{OPTION}.disk.values.10gb.nam = "x"': "10gb.nam: unknown key; did you mean name?",
    f"{OPTION}.ips.min = 20": "ips.max: is below min",
    f'{OPTION}.ips.type = "slider"': "ips.type: must be 'dropdown'",
    'schedules.x = { name = "X", every = "0 days" }': "schedules.x.every: '0 days' is not",
    'schedules.monthly.prorater = "fair"': "prorater: 'fair' is not one of proportional",
    "schedules.monthly.retry_days = [1,1,1,1,1,1,1,1,1]": "retry_days: must have at most 8",
    'stores.main.time_zone = "Mars"': "stores.main.time_zone: 'Mars' is not a time zone",
    "coupons.spring25.percent = 5": "codes ignore case",
    "coupons.X.percent = 101": "coupons.X.percent: 101 is not a percentage",
    "products.business.name = ": "not valid TOML",
}


async def test_an_error_names_the_key_and_the_cause_and_nothing_is_written(site):
    before = exported(site)
    for fault, message in FAULTS.items():
        with pytest.raises(Refused) as refusal:
            await site.load(f'tax_rates.de.name = "Changed"\n{fault}')
        assert message in str(refusal.value)
    await site.shop.catalog.fresh()
    assert exported(site) == before


async def test_parallel_edits_are_all_kept(site):
    await asyncio.gather(*(site.load(f'products.p{n}.name = "P"') for n in range(5)))
    assert {f"p{n}" for n in range(5)} <= (await CatalogCache(Clock()).fresh()).products.keys()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_a_file_saved_on_windows_reads_the_same(encoding):
    assert decode_file(CATALOG.replace("\n", "\r\n").encode(encoding)) == CATALOG


def test_a_legacy_code_page_is_not_guessed_at():
    with pytest.raises(Refused, match="Line 2 is not UTF-8"):
        decode_file("a\nZürich".encode("cp1252"))
    assert decode_file("Zürich".encode("cp1252"), "cp1252") == "Zürich"


async def test_the_commands(command, tmp_path):
    saved = tmp_path / "saved.toml"
    saved.write_bytes(codecs.BOM_UTF16_LE + CATALOG.encode("utf-16-le"))
    output = await command.run("catalog", "import", saved)
    assert '+ products.messages.name = "Message Credits"' in output
    text = await command.run("catalog", "export")
    output = await command.run("catalog", "import", "-", "--prune", stdin=text)
    assert output == "No changes.\n"
    output = await command.run("catalog", "import", "missing", succeeds=False)
    assert "Cannot read" in output
