import pytest

from support.api import item
from support.journal import account_balances, load_journal
from tillhouse.accounting import journal as journal_module
from tillhouse.accounting.days import Days
from tillhouse.db import paging
from tillhouse.invoicing.models import Invoice

# Sorting, filtering and summing can differ between the databases.
pytestmark = pytest.mark.postgres


@pytest.fixture
async def quarter(site, cy, admin):
    """An upgrade, a refund, a cancellation and an unpaid invoice, from February to April."""
    key = await cy.subscribe(item("s"))
    austrian = await site.guest.subscribe(item("m"), country="AT")
    await site.set_clock("2027-02-14T23:00")
    await cy.change(key, item("m"))
    await admin.call(
        "refundPayment",
        payment=(await admin.last_invoice(austrian))["payments"][0]["id"],
        amount="12",
    )
    await admin.cancel(austrian)
    lines = [{"description": 'A "quoted" \\ line', "unitPrice": "100"}]
    await admin.call("saveCustomer", id="cy@example.com", input={"company": 'Cy "\\" KG'})
    await admin.call("createInvoice", input={"customer": "cy@example.com", "lines": lines})
    await admin.call("advanceClock", to="2027-04-10T00:00:00Z")


async def table(admin, kind, **days):
    given = "".join(f', {name}: "{day}"' for name, day in days.items())
    return (await admin(f"{{ report(kind: {kind}{given}) {{ csv }} }}"))["csv"].splitlines()


async def test_the_journal_has_an_account_for_each_gateway_product_and_rate(quarter, admin):
    assert await account_balances(admin) == {
        "Assets:Gateway:Sandbox": "238.46",
        "Assets:Receivable": "119.00",
        "Income:Sales:S": "-28.00",
        "Income:Sales:M": "-172.00",
        "Income:Sales:Other": "-100.00",
        "Liabilities:Tax:DE:19": "-48.26",
        "Liabilities:Tax:AT:20": "-9.20",
    }


async def test_under_the_home_rate_the_tax_is_owed_at_home(site, guest, admin):
    await site.load('stores.main.eu_vat = "home"')

    await guest.order(item("s"), quote={"country": "AT"})

    assert (await account_balances(admin))["Liabilities:Tax:DE:19"] == "-5.32"


async def test_the_assertions_fail_if_the_shop_is_one_cent_off(quarter, admin):
    await Invoice.filter(status="open").update(paid=1)

    _, errors = load_journal(await admin.get("journal"))

    await Invoice.filter(status="open").update(paid=0)
    assert len(errors) == 1
    assert "Assets:Receivable" in errors[0]


async def test_a_span_of_days_follows_the_stores_calendar(quarter, admin):
    march = await account_balances(admin, since="2027-03-01", until="2027-03-31")

    assert march["Income:Sales:M"] == "-56.00"


async def test_orders_during_an_export_do_not_unbalance_it(quarter, site, command, monkeypatch):
    monkeypatch.setattr(journal_module, "_PIECE", 1)
    pieces = []

    async for text in journal_module.journal(site.shop, Days()):
        pieces.append(text)
        if len(pieces) == 8:
            statement = "Date,Amount,Currency,Text\n2027-04-01,119,EUR,RE-2027-000004"
            assert "1 booked" in await command.run("bank", "import", "-", stdin=statement)

    assert load_journal("".join(pieces))[1] == []
    assert "Manual" not in "".join(pieces)
    assert "Assets:Gateway:Manual 119.00 ~ 0 EUR" in await command.run("export", "journal")


async def test_rows_that_share_an_instant_are_each_read_once(guest, site, admin, monkeypatch):
    monkeypatch.setattr(paging, "_BATCH", 2)
    for instant in ("2027-02-03",) * 5 + ("2027-02-02",) * 3:
        await site.set_clock(instant)
        await guest.order(item("s"))

    assert await table(admin, "INCOME", until="2027-02-28") == [
        "month,product,currency,net",
        "2027-02,s,EUR,224.00",
    ]


async def test_income_is_by_month_and_product(quarter, admin):
    assert (await table(admin, "INCOME"))[1:] == [
        "2027-02,,EUR,100.00",
        "2027-02,m,EUR,60.00",
        "2027-02,s,EUR,28.00",
        "2027-03,m,EUR,56.00",
        "2027-04,m,EUR,56.00",
    ]


async def test_vat_is_for_a_quarter_in_the_sellers_currency(quarter, site, guest, admin):
    await guest.order(item("s"), quote={"currency": "USD", "country": "FR"})
    await guest.order(item("s"), quote={"country": "US"})
    await (
        await site.as_customer(
            "at@example.com", country="AT", vat_number="ATU13585627", vat_verified=True
        )
    ).order(item("s"))

    assert (await table(admin, "VAT", since="2027-01-01", until="2027-03-31"))[1:] == [
        "AT,20%,EUR,46.00,9.20",
        "DE,19%,EUR,198.00,37.62",
    ]
    assert (await table(admin, "VAT"))[1:] == [
        "AT,Reverse charge,EUR,28.00,0.00",
        "DE,19%,EUR,56.00,10.64",
        "FR,20%,EUR,27.64,5.53",
        "US,No tax,EUR,28.00,0.00",
    ]


async def test_receivables_are_by_age(quarter, guest, admin):
    await guest.order(item("s"))

    rows = [row for row in (await table(admin, "RECEIVABLES"))[1:] if not row.endswith(",0.00")]

    assert rows == ["Unpaid orders,EUR,33.32", "31 to 60 days,EUR,119.00"]


async def test_recurring_revenue_is_new_grown_shrunk_and_lost(quarter, site, cy, admin):
    key = (await cy.get("subscriptions", "nodes { id }"))["nodes"][0]["id"]
    await cy.change(key, item("s"))
    await site.bill("2027-05-01")

    assert await table(admin, "RECURRING") == [
        "month,currency,start,new,grown,shrunk,lost,end",
        "2027-02,EUR,0.00,84.00,28.00,0.00,0.00,112.00",
        "2027-03,EUR,112.00,0.00,0.00,0.00,-56.00,56.00",
        "2027-04,EUR,56.00,0.00,0.00,0.00,0.00,56.00",
        "2027-05,EUR,56.00,0.00,0.00,-28.00,0.00,28.00",
    ]


@pytest.mark.parametrize("kind", ["income", "receivables", "vat", "recurring"])
async def test_the_page_the_command_and_the_api_give_one_report(quarter, admin, command, kind):
    page = await admin.http.get(f"/admin/reports/{kind}")
    download = await admin.http.get(f"/admin/reports/{kind}?format=csv")

    assert "<rect" in page.text
    assert download.content.decode("utf-8-sig") == await command.run("report", kind)
    assert (
        await admin.http.get(f"/admin/reports/{kind}?from=2027-02-01&to=2027-01-01")
    ).status_code == 422
