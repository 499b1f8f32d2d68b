import html
import json
import re

import pytest

from support.api import Typed, codes, domain, hidden_fields, item, lines_of, problems, text_of
from tillhouse.core.problems import Refused
from tillhouse.plugins import Answer

FORECAST = "total { amount } forecast(count: 2) { issuedAt total { amount } }"


async def test_further_years_cost_a_renewal_each(guest):
    quote = await guest.quote(domain("https://Bücher.com/", 3))

    assert lines_of(quote) == [
        ("PRODUCT", "bücher.com, registration", "9.00"),
        ("PRODUCT", "bücher.com, renewal", "30.00"),
    ]


@pytest.mark.parametrize(
    ("chosen", "total", "coming"),
    [
        (domain("a.com", 3), "39.00", [("2030-01-02", "15.00"), ("2031-01-02", "15.00")]),
        (domain("a.co.uk", 3), "27.00", [("2030-01-02", "20.00"), ("2032-01-02", "20.00")]),
        (
            domain("taken.com", 1, "code"),
            "12.00",
            [("2028-01-02", "15.00"), ("2029-01-02", "15.00")],
        ),
    ],
)
async def test_the_forecast_is_thirty_days_before_each_expiry(guest, chosen, total, coming):
    quote = await guest.quote(chosen, select=FORECAST)

    assert quote["total"] == total
    assert [(each["issuedAt"][:10], each["total"]) for each in quote["forecast"]] == coming


@pytest.mark.parametrize(
    ("chosen", "code", "field"),
    [
        (domain("no dots"), "INVALID_DOMAIN", "domain.name"),
        (domain("a.org"), "TLD_NOT_OFFERED", "domain.name"),
        (domain("www.a.com"), "TLD_NOT_OFFERED", "domain.name"),
        (domain("co.uk"), "TLD_NOT_OFFERED", "domain.name"),
        (domain("taken.uk", 1, "code"), "TLD_NOT_OFFERED", "domain.name"),
        (domain("a.co.uk", 1), "YEARS_OUT_OF_RANGE", "domain.years"),
        (domain("a.com", 11), "YEARS_OUT_OF_RANGE", "domain.years"),
        (domain("taken.com"), "DOMAIN_TAKEN", "domain.name"),
        (domain("premium.com"), "DOMAIN_PREMIUM", "domain.name"),
        (domain("a.com", 1, "code"), "DOMAIN_NOT_REGISTERED", "domain.name"),
        (domain("taken.com", 1, " "), "REQUIRED", "domain.transferCode"),
        (domain() | {"cycle": "monthly"}, "CYCLE_NOT_OFFERED", "cycle"),
        (domain() | {"quantity": 2}, "QUANTITY_OUT_OF_RANGE", "quantity"),
        (domain() | {"product": "web"}, "NOT_A_DOMAIN", "domain"),
        (item("domain", "annual"), "DOMAIN_REQUIRED", "domain"),
    ],
)
async def test_what_cannot_be_sold_is_refused(guest, chosen, code, field):
    assert problems(await guest.order(chosen)) == [(code, f"quote.items.0.{field}")]


async def test_lists_coupons_tax_and_the_explanation_apply(site, guest, admin):
    await site.load("""price_lists.bulk.name = "Sale"
        coupons.HALF.percent = 50
        tax_rates.de = { name = "VAT", country = "DE", percent = 20 }""")
    await site.load_prices(
        "product,option,value,cycle,currency,price\ndomain,register,.com,annual,USD,1"
    )

    quote = await guest.quote(domain("a.com", 2), coupon="HALF", country="DE", select=FORECAST)

    assert (quote["total"], quote["forecast"][0]["total"]) == ("9.60", "18.00")
    explained = await admin.text("/admin/explain?product=domain&cycle=annual&choice=register+com")
    assert "list Sale" in explained
    assert "domain,register,com" in (await admin.http.get("/admin/prices.csv?list=bulk")).text


async def test_a_resolver_written_for_matrices_prices_domains(site, guest):
    class TenthOff:
        name, priority = "tenth_off", 200

        async def resolve(self, request):
            _product, _option, _value, _cycle, _currency, _quantity, field, cell, _context = request
            return Answer((cell.price * "0.9").round()) if field == "price" else None

    site.shop.registry.add_resolver(TenthOff())

    assert (await guest.quote(domain("a.com", 2)))["total"] == "21.60"


@pytest.mark.parametrize(
    ("cycle", "named", "wanted", "total"),
    [
        ("annual", "a.com", domain("a.com", 2), "65.00"),
        ("annual", "taken.com", domain("taken.com", 1, "code"), "50.00"),
        ("annual", "b.com", domain("a.com"), "59.00"),
        ("annual", "a.uk", domain("a.uk"), "55.00"),
        ("monthly", "a.com", domain("a.com"), "14.00"),
        ("trial", "a.com", domain("a.com"), "9.00"),
    ],
)
async def test_a_plan_includes_the_first_year_of_its_own_domain(guest, cycle, named, wanted, total):
    assert (await guest.quote(item("web", cycle, domain=Typed(named)), wanted))["total"] == total


async def test_one_name_is_ordered_once(guest):
    assert codes(await guest.quote(domain("a.com"), domain("A.com"))) == ["DUPLICATE_DOMAIN"]


async def test_a_sheet_of_tlds_is_read_as_people_save_it(site, command, guest):
    sheet = "TLD;Register;Renew;Min years\r\n.DE;1,50 $;7,90;\r\n.рф;3;4;2\r\ncom;9,00;16,00;"
    (command.folder / "tlds.csv").write_text(sheet, encoding="utf-8-sig")

    await command.run("tlds", "import", "tlds.csv")

    await site.shop.catalog.fresh()
    assert (await guest.quote(domain("a.de", 2), domain("пример.рф", 2)))["total"] == "16.40"
    exported = await command.run("tlds", "export")
    assert "com,test,USD,9.00,16.00,12.00,80.00" in exported
    again = await (await site.as_admin()).call(
        "importTlds", "count", on="CatalogChange", csv=exported
    )
    assert again == {"count": 0}
    assert await site.load(await command.run("catalog", "export")) == []


async def test_a_row_of_sums_does_not_become_an_ending(admin):
    sheet = "tld,register,renew\nde,1,2\nTotal,1,2"

    refused = await admin.call("importTlds", "count", on="CatalogChange", csv=sheet)
    meant = await admin.call(
        "importTlds", "count", on="CatalogChange", csv=sheet.replace("Total", ".total")
    )

    assert "row of sums" in refused["problems"][0]["message"]
    assert meant["count"] > 0


async def test_a_title_names_the_currency_of_rows_that_have_none(site, admin):
    sheet = "Prices in EUR\ntld,register,renew\nde,1,2"
    await admin.call("importTlds", "count", on="CatalogChange", csv=sheet)
    assert list(site.shop.catalog.snapshot.tlds["de"].renew) == ["EUR"]


@pytest.mark.parametrize(
    ("sheet", "said"),
    [
        ("Cost in USD,Prices in EUR\ntld,register,renew\nde,1,2", "the titles name EUR and USD"),
        ("tld,register,renew,Cur\nde,1,2,EUR", "The column “Cur” is not known"),
        ("tld,register (EUR),renew\nde,1,2", "The nearest has “tld”, “register (EUR)”, “renew”"),
        ("tld,register,renew\nde,(1),2", "is not a number"),
        ('tld,register,renew,notes\nde,1,2,"new\nfr,3,4,', "has a quote that is not closed"),
    ],
)
async def test_what_could_change_a_price_is_understood_or_refused(admin, sheet, said):
    refused = await admin.call("importTlds", "count", on="CatalogChange", csv=sheet)
    assert said in refused["problems"][0]["message"]


async def test_the_grid_saves_what_was_edited(site, admin, guest):
    page = await admin.http.get("/admin/tlds")
    shown = json.loads(hidden_fields(page)["seen"])

    refused = await admin.submit("/admin/tlds", shown | {"co.uk.renew": "ten"})
    await admin.submit("/admin/tlds", shown | {"co.uk.renew": "11", "com.transfer": ""})

    assert "Nothing was saved" in text_of(refused)
    assert (await guest.quote(domain("a.co.uk", 2)))["total"] == "18.00"
    assert codes(await guest.quote(domain("taken.com", 1, "code"))) == ["TLD_NOT_OFFERED"]


@pytest.mark.parametrize(
    ("entry", "fault"),
    [
        ('tlds.".de".registrar = "test"', 'write this TLD as "de"'),
        ('tlds.de = { registrar = "test", register.USD = 1 }', "needs a price in USD"),
        ('tlds.de.registrar = "none"', "no 'none' in registrars"),
        ('registrars.x.kind = "epp"', "must start with epp://"),
        ("products.domain.prices.annual.USD = 1", "does not apply to a domain"),
    ],
)
async def test_an_entry_that_cannot_work_is_refused(site, entry, fault):
    with pytest.raises(Refused, match=fault):
        await site.load(entry)


async def test_editing_a_domain_in_the_cart_keeps_its_years(guest):
    cart = await guest.submit("/domains?name=example.com", {"domain": "example.com", "years": "3"})

    (link,) = re.findall(r'href="(/domains\?[^"]+)"', cart.text)
    form = await guest.http.get(html.unescape(link))

    assert '<option value="3" selected>' in form.text
