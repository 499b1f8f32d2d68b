"""A customer's page, their export, and erasing them."""

import json
from datetime import UTC, datetime

import pytest
from tortoise import Tortoise

from support.api import Typed, codes, domain, hidden_fields, item, text_of
from support.statements import IBAN, import_statement
from tillhouse.core.callers import COMMAND_LINE, Caller
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import find_customer
from tillhouse.db.models import AuditEntry
from tillhouse.db.search_index import INDEXED, ids_with_text
from tillhouse.db.sql import fetch
from tillhouse.db.upgrades.erased_imports import clear_erased_from_imports
from tillhouse.identity.models import Token
from tillhouse.identity.tokens import create_api_token
from tillhouse.importing.subscription_sheet import import_subscriptions
from tillhouse.jobs.queues import MAIL
from tillhouse.jobs.runner import JobRunner
from tillhouse.jobs.worker import purge_old_rows
from tillhouse.outbox.models import Message
from tillhouse.sheets.reader import SheetOptions

SHOP = """
registrars.test.kind = "sandbox"
tlds.com = { registrar = "test", register.USD = 9, renew.USD = 15 }
products.domain = { name = "Domain", type = "domain" }
servers.one = { kind = "manual", keep_days = 0 }
option_groups.site = { name = "Site", options.title = { name = "Title", type = "text" } }
products.web = { name = "Web", option_groups = ["site"], prices.monthly.USD = 5 }
webhooks.crm.url = "https://crm.invalid/"
price_lists.friends = { name = "Friends", customers = ["zoe.quixote@example.com"] }
"""
EMAIL = "zoe.quixote@example.com"
DETAILS = {"name": "Zoë Quixote", "address": "Windmühlenweg 7", "city": "Köln"}
TRACES = ("quixote", "windm")


@pytest.fixture
async def zoe(site, guest, admin):
    """Has ordered as a guest and with her account, paid by card and by transfer, and moved."""
    await site.load(SHOP)
    await site.set_clock("2027-01-01")
    unpaid = await guest.order(customer={"email": EMAIL.title(), **DETAILS})
    number, total = unpaid["invoice"]["number"], unpaid["total"]
    await import_statement(
        admin,
        f"Date,Amount,Currency,Name,IBAN,Text\n2027-01-01,{total},USD,ZOE QUIXOTE,{IBAN},{number} Quixote",
    )
    client = await site.as_customer(
        "quixote@old.example.com", postal_code="50667", country="DE", **DETAILS
    )
    client.id = (await client.get("me", "id"))["id"]
    await client.subscribe(item("web", title=Typed("Quixote's blog")))
    await admin.submit(f"/admin/customers/{client.id}", {"email": EMAIL})
    await Customer.filter(public_id=client.id).update(email_verified=True)
    secret = await create_api_token(site.shop, COMMAND_LINE, await find_customer(EMAIL), "")
    client.http.headers["authorization"] = f"Bearer {secret}"
    await client.subscribe(domain("windmills.com"))
    await client.subscribe(coupon="SPRING25")
    await site.call_servers()
    await admin.call("addCustomerNote", customer=EMAIL, text="Ms Quixote rang.")
    await admin.call("grantCredit", customer=EMAIL, amount="1", currency="USD", reason="Quixote")
    await site.mails()
    return client


async def tables_that_mention(traces):
    models = (model for app in Tortoise.apps.values() for model in app.values())
    found = {
        table
        for table in INDEXED
        for each in traces
        if table != "invoice" and await ids_with_text(table, each)
    }
    for table in {model._meta.db_table for model in models}:
        rows = repr([dict(row) for row in await fetch(f'SELECT * FROM "{table}"')]).lower()
        found |= {table for trace in traces if trace in rows}
    return found


async def end_everything(site, admin):
    for each in (await admin.get("subscriptions", "nodes { id }"))["nodes"]:
        await admin.cancel(each["id"])
    await site.bill("2028-06-01")


async def test_erasing_leaves_a_person_on_their_issued_documents_alone(site, admin, zoe):
    assert "SERVICE_RUNNING" in codes(await admin.call("eraseCustomer", on="Done", id=zoe.id))
    await end_everything(site, admin)
    lines = [{"description": "Help", "unitPrice": "50"}]
    owed = await admin.call(
        "createInvoice", "id", on="Invoice", input={"customer": EMAIL, "lines": lines}
    )
    assert codes(await admin.call("eraseCustomer", on="Done", id=zoe.id)) == ["MONEY_OWED"]
    await admin.call("voidInvoice", invoice=owed["id"])
    neighbour = await site.as_customer("other@example.com")
    kept = await neighbour.subscribe()
    books = await admin("{ booksCsv(books: INVOICES) }")
    assert len(await tables_that_mention(TRACES)) > 10

    path, asked = f"/admin/customers/{zoe.id}", {"action": "erase", "confirm": "x"}
    assert "Type their address" in text_of(await admin.submit(path, asked))
    assert "They are erased" in text_of(await admin.submit(path, asked | {"confirm": EMAIL}))

    assert await tables_that_mention(TRACES) == {"invoice", "credit_note"}
    assert await admin("{ booksCsv(books: INVOICES) }") == books
    assert await site.faults_in_books() == []
    assert await neighbour.status(kept) == "ACTIVE"
    assert (await zoe.http.get("/account")).url.path == "/account/login"
    for each in (await admin.get("invoices", "nodes { id }"))["nodes"]:
        await admin.text(f"/admin/invoices/{each['id']}")
    for path in ("", "/orders", "/payments", "/bank", "/audit", "/deliveries", "/reports/income"):
        await admin.text(f"/admin{path}")
    assert "problems" not in await site.guest.order(customer={"email": EMAIL, **DETAILS})


async def test_an_export_has_all_of_theirs_and_nothing_that_signs_in(site, admin, zoe):
    other = await site.as_customer("other@example.com")
    await other.subscribe()
    own = (await zoe.http.get("/account/export")).json()
    assert len(own["invoices"]) == len(own["orders"]) == len(own["payments"]) == 4
    assert own["notes"][0]["text"] == "Ms Quixote rang."
    assert own["domains"][0]["name"] == "windmills.com"
    assert own["bank_entries"][0]["payer"] == "ZOE QUIXOTE"
    assert own["credit_grants"][0]["amount"] == "1.00"
    assert "other@example" not in json.dumps(own)
    assert "hash" not in json.dumps(own)
    assert (await admin.get("exportCustomer", id=zoe.id))["invoices"] == own["invoices"]
    assert await other.error(f'{{ exportCustomer(id: "{zoe.id}") }}') == "FORBIDDEN"


async def test_registering_an_address_does_not_export_its_guest_orders(site, guest):
    await guest.order(customer={"email": EMAIL, **DETAILS})
    asked = {"email": EMAIL, "name": "Someone", "password": "a long enough secret"}
    await guest.submit("/account/register", asked)
    exported = await guest.http.get("/account/export")
    assert exported.json()["customers"][0]["name"] == "Someone"
    assert (exported.json()["mail"], "Windm" in exported.text) == ([], False)
    assert "Windm" not in json.dumps(await (await site.as_admin()).get("exportCustomer", id=EMAIL))


async def test_their_page_shows_everything_and_one_box_finds_it(admin, zoe):
    page = await admin.text(f"/admin/customers/{zoe.id}")
    for shown in ("windmills.com", "Web", "Ms Quixote rang.", "$1.00"):
        assert shown in page
    entries = await admin.get("customerTimeline", "nodes { kind at }", customer=EMAIL, first=100)
    assert {each["kind"] for each in entries["nodes"]} >= {"ORDER", "PAYMENT", "MAIL", "CHANGE"}
    times = [each["at"] for each in entries["nodes"]]
    assert times == sorted(times, reverse=True)

    number = (await admin.get("invoices", "nodes { number }"))["nodes"][0]["number"]
    for typed, leads_to in (
        (number.lower(), "/admin/invoices/"),
        ("WINDMILLS.com", "/admin/subscriptions/"),
        ("quixote", "/admin/search"),
    ):
        found = await admin.http.get("/admin/search", params={"search": typed})
        assert found.url.path.startswith(leads_to)
        assert "Quixote" in found.text


async def test_staff_place_an_order_at_their_own_price(site, admin):
    cy = await site.as_customer()
    path = f"/admin/customers/{(await cy.get('me', 'id'))['id']}/order"
    asked = {"product": "business", "cycle": "monthly", "unitPrice": "12.50", "action": "order"}
    stale = await admin.submit(path, asked)
    assert stale.url.path == path, "the total that was shown had another price"
    fields = hidden_fields(stale) | asked
    placed, again = [await admin.http.post(path, data=fields) for _ in range(2)]
    assert placed.url == again.url
    (order,) = (await cy.get("orders", "nodes { total { amount } }"))["nodes"]
    assert order["total"] == "12.50"


async def test_a_guest_with_an_address_that_they_have_left_is_someone_else(guest, admin, zoe):
    await guest.order(customer={"email": "quixote@old.example.com", "name": "Sancho"})
    exported = await admin.get("exportCustomer", id=zoe.id)
    assert "Sancho" not in json.dumps(exported)
    assert "quixote@old.example.com" not in json.dumps(exported["mail"])


@pytest.mark.parametrize(
    "entry", [f",,From {EMAIL}", '"QUIXOTE, ZOE",,Hello', f"Z Quixote Ltd,{IBAN},Hello"]
)
async def test_a_transfer_of_theirs_is_dealt_with_first(site, admin, zoe, entry):
    await end_everything(site, admin)
    await import_statement(admin, f"Date,Amount,Currency,Name,IBAN,Text\n2028-01-01,3,USD,{entry}")
    assert codes(await admin.call("eraseCustomer", on="Done", id=zoe.id)) == ["MONEY_UNDER_WAY"]
    entry = (await admin.get("bankEntries", "nodes { id }"))["nodes"][0]
    await admin.call("ignoreBankEntry", entry=entry["id"])
    await admin.call("eraseCustomer", id=zoe.id)
    assert "bank_entry" not in await tables_that_mention((*TRACES, IBAN.lower()))


@pytest.mark.postgres
async def test_erasing_reaches_an_import_a_tokens_label_and_mail_files(site, admin, settings):
    await site.set_clock("2027-01-01")
    rows = [
        f"{email},{name},business,monthly,2027-02-01"
        for email, name in ((EMAIL, "Zoë Quixote"), ("b@example.com", "Sancho"))
    ]
    sheet = "\n".join(["email,name,product,cycle,paid_until", *rows]).encode()
    await import_subscriptions(site.shop, COMMAND_LINE, sheet, SheetOptions())
    zoe = await find_customer(EMAIL)
    await create_api_token(site.shop, Caller(), zoe, "Quixote's laptop")
    await admin.call("revokeToken", id=(await Token.get(customer=zoe)).public_id)
    await end_everything(site, admin)
    await JobRunner(site.shop).run(MAIL)
    await Message.all().delete()

    await admin.call("eraseCustomer", id=EMAIL)
    assert await tables_that_mention(TRACES) == set()
    assert "audit_entry" in await tables_that_mention(["sancho"])
    assert {mail["to"] for mail in await site.mails()} == {"b@example.com"}


async def test_a_mail_file_goes_with_its_row(site, guest):
    await guest.subscribe()
    await JobRunner(site.shop).run(MAIL)
    await Message.all().update(created_at=datetime(2020, 1, 1, tzinfo=UTC))
    await guest.order(customer={"email": EMAIL, **DETAILS})
    await JobRunner(site.shop).run(MAIL)
    await purge_old_rows(site.shop)
    assert [mail["to"] for mail in await site.mails()] == [EMAIL]


@pytest.mark.postgres
async def test_the_upgrade_finishes_an_earlier_erasure(site):
    lines = ["+ Zoë Quixote <erased@erased.invalid>: Web", "+ Sancho <b@example.com>: Web"]
    made = {"at": site.shop.clock.now(), "actor": "boss", "subject": "subscriptions"}
    entry = await AuditEntry.create(action="subscription.import", after={"first": lines}, **made)
    await clear_erased_from_imports()
    await entry.refresh_from_db()
    assert entry.after == {"first": ["erased@erased.invalid", lines[1]]}


@pytest.mark.postgres
async def test_whoever_takes_over_an_address_gets_nothing_of_its_last_owner(site, admin):
    first = await site.as_customer("Shared@example.com", **DETAILS)
    key = (await first.get("me", "id"))["id"]
    await admin.call("saveCustomer", id=key, input={"email": "moved@example.com"})
    second = await site.as_customer("shared@example.com", name="Second")

    exported = await second.get("exportCustomer", id=(await second.get("me", "id"))["id"])

    saves = [each for each in exported["changes_by_staff"] if each["action"] != "token.create"]
    assert [each["after"]["name"] for each in saves] == ["Second"]
    assert exported["mail"] == []
