"""A field that decides who gets in, where money goes or what is charged needs that right itself."""

import json
from dataclasses import fields

import pytest

from books.services import ForgetfulServer
from support.api import body_of, codes, domain, hidden_fields, item
from tillhouse.catalog.access import restricted_fields
from tillhouse.catalog.entries.sections import NESTED, OWNERS_SECTIONS, SECTIONS
from tillhouse.customers.details import CustomerDetails
from tillhouse.customers.models import Customer
from tillhouse.customers.save_customer import RESTRICTED_FIELDS, AdminFields
from tillhouse.subscriptions.models import Subscription

# What whoever edits the catalogue, or a customer, may change. All else must be marked.
ORDINARY = {
    "Store": """name tagline currencies locale languages time_zone prices_include_tax eu_vat vies
        invoice_prefix e_invoices exchange_rates require_address terms_url terms_version privacy_url
        imprint_url withdrawal_url logo icon accent""",
    "Format": "decimal group pattern",
    "Cycle": """name every anchor start_day start_month billing prorater trial one_trial retry_days
        after_retries cancel_after_days cancel_at_once invoice_days_ahead""",
    "OptionGroup": "name options",
    "Option": """name description type default min max step slider required max_length pattern placeholder
        shown_if server_settings values prices""",
    "OptionValue": "name server_settings prices",
    "Tld": "registrar register renew transfer restore min_years max_years grace_days",
    "Category": "name description",
    "Product": """name type description features images category option_groups ask_quantity stock hidden
        changes_to metadata subscription_type server server_settings free_domain_tlds free_domain_cycles prices""",
    "CustomerGroup": "name",
    "PriceList": "starts_at ends_at name priority stores customer_groups",
    "Coupon": "starts_at ends_at percent amount products cycles invoices max_redemptions max_per_customer",
    "TaxRate": "name country region percent starts_on products stores",
    "Customer": "name company address postal_code city language invoice_reference archived",
}
IMPORT = "mutation($t: String!, $prune: Boolean! = false) { importCatalog(toml: $t, prune: $prune) { ... on CatalogChange { count } } }"
SAVE = 'mutation($i: SaveCustomerInput!) { saveCustomer(id: "cy@example.com", input: $i) { __typename } }'
STORE_VALUES = {
    "country": '"FR"',
    "hosts": '["mine.example"]',
    "embed_origins": '["https://mine.example"]',
    "iban": '"DE89370400440532013000"',
    "email": '"me@example.com"',
    "support_email": '"me@example.com"',
    "support_url": '"https://mine.example"',
    "top_ups": "false",
    "top_up_minimum": "{ USD = 1 }",
    "top_up_maximum": "{ USD = 9 }",
    "notify_email": '"me@example.com"',
}


def test_every_writable_field_is_classed():
    kinds = [kind for section, kind in SECTIONS.items() if section not in OWNERS_SECTIONS]
    unmarked = {
        kind.__name__: kind.model_fields.keys()
        - {"key", "archived", "translations", *restricted_fields(kind)}
        for kind in (*kinds, *(inner for _, inner in NESTED.values()))
    }
    names = {each.name for each in (*fields(CustomerDetails), *fields(AdminFields))}
    unmarked["Customer"] = names - RESTRICTED_FIELDS.keys()
    assert unmarked == {kind: set(text.split()) for kind, text in ORDINARY.items()}
    # Only an entry's own fields are checked, so one within it cannot be restricted.
    assert not any(restricted_fields(inner) for _, inner in NESTED.values())


async def test_only_owners_change_the_seller_and_the_bank_details_in_any_language(site, admin):
    editor = await site.as_admin("catalog")
    changes = [
        f"""stores.main.{name} = {STORE_VALUES.get(name, '"Pay me"')}"""
        for name in restricted_fields(SECTIONS["stores"])
    ]
    changes += [
        f'stores.main.translations.de.{name} = "Pay me"'
        for name in ("bank_instructions", "invoice_footer")
    ]
    changes.append(
        'stores.new = { name = "N", currencies = ["USD"], translations.de.bank_instructions = "Me" }'
    )
    for text in changes:
        assert await editor.error(IMPORT, t=text) == "FORBIDDEN", text
        assert (await admin(IMPORT, t=text))["count"]
    assert await editor.error(IMPORT, t='stores.main.translations.de = ""') == "FORBIDDEN"
    assert await editor(IMPORT, t='stores.main.translations.de.tagline = "Hallo"') == {"count": 1}


async def test_an_editors_file_lacks_what_they_may_not_read_and_prunes_none_of_it(site, admin):
    await site.load("""servers.one = { kind = "http", url = "https://panel.example.com", settings.key = "hunter2" }
        registrars.one = { kind = "manual", url = "https://rdap.example.com" }
        webhooks.crm.url = "https://crm.example.com/hunter2"
        products.business.server = "one"
        price_lists.friends = { name = "Friends", customers = ["cy@example.com"] }""")
    editor, whole = await site.as_admin("catalog"), await admin.get("catalogFile")
    file = await editor.get("catalogFile")
    page = await editor.http.get("/admin/catalog/price_lists/friends")
    listed = await editor.get("priceListEntries", "nodes { customers }")
    for secret in ("hunter2", "panel.example", "rdap.example", "cy@example.com"):
        assert (secret in whole, secret in f"{file}{page.text}{listed}") == (True, False)
    assert await editor(IMPORT, t=file, prune=True) == {"count": 0}
    for right_guess in (
        'price_lists.friends.customers = ["cy@example.com"]',
        'servers.one.settings.key = "hunter2"',
    ):
        assert await editor.error(IMPORT, t=right_guess) == "FORBIDDEN"
    await editor.submit("/admin/catalog/price_lists/friends", {"name": "Pals", "priority": "0"})
    assert await admin.get("catalogFile") == whole.replace('"Friends"', '"Pals"')


@pytest.mark.parametrize(
    "change",
    [
        {"email": "sam@example.com"},
        {"country": "DE"},
        {"region": "CA"},
        {"vatNumber": "DE136695976"},
    ],
)
async def test_support_changes_neither_who_gets_in_nor_the_tax(site, change):
    await site.as_customer(country="US")
    support, billing = await site.as_admin("support"), await site.as_admin("billing")
    assert await support.error(SAVE, i=change) == "FORBIDDEN"
    assert await billing(SAVE, i=change) == {"__typename": "Customer"}


async def test_support_creates_customers_and_edits_the_rest(site):
    support = await site.as_admin("support")
    new = {"email": "cy@example.com", "name": "Cy", "country": "DE"}
    key = (await support.call("saveCustomer", "id", on="Customer", input=new))["id"]
    assert await support(SAVE, i=new | {"city": "Bonn"}) == {"__typename": "Customer"}
    assert (await support.submit(f"/admin/customers/{key}", {"country": "FR"})).status_code == 403


async def test_a_new_address_is_unverified_and_the_old_one_is_told(site, admin):
    await site.as_customer()
    await admin(SAVE, i={"email": "Cy@example.com"})
    assert ((await Customer.get()).email_verified, await site.mails()) == (True, [])
    await admin(SAVE, i={"email": "sam@example.com"})
    (mail,) = await site.mails()
    assert (mail["to"], "contact us at once" in body_of(mail)) == ("Cy@example.com", True)
    assert not (await Customer.get()).email_verified


async def test_an_address_that_looks_encoded_is_refused_and_an_old_one_is_quoted(site, guest):
    address = "=?utf-8?q?someone=0d=0a?=@example.com"
    assert codes(await guest.order(item(), customer={"email": address, "name": "A"})) == [
        "INVALID_EMAIL"
    ]
    cy = await site.as_customer()
    await Customer.all().update(email=address)
    await cy.call("requestEmailVerification")
    (mail,) = await site.mails()
    assert mail["to"].addresses[0].username == address.partition("@")[0]


async def test_support_links_only_an_account_that_was_that_customers(site, admin):
    site.shop.registry.add_provisioner(ForgetfulServer())
    await site.load('servers.one.kind = "forgetful"')
    support, cy, sam = (
        await site.as_admin("support"),
        await site.as_customer(),
        await site.as_customer("sam@example.com"),
    )
    cys, sams = await cy.subscribe(), await sam.subscribe()
    link = 'mutation($s: ID!) { linkService(subscription: $s, account: "cy", server: "one") { __typename } }'
    assert await support.error(link, s=cys) == "FORBIDDEN"
    for staff in (admin, support):
        assert await staff(link, s=cys) == {"__typename": "CustomerSubscription"}
        await support.call("unlinkService", subscription=cys)
    assert await support.error(link, s=sams) == "FORBIDDEN"

    await admin.call("linkService", subscription=sams, account=cys, server="one")
    await support.call("unlinkService", subscription=sams)
    create = 'mutation($s: ID!) { createService(subscription: $s, server: "one") { __typename } }'
    assert await support.error(create, s=cys) == "FORBIDDEN"


async def test_only_owners_decide_which_store_is_the_seller(site):
    await site.load('stores.eu = { name = "EU", currencies = ["EUR"], hosts = ["eu.test"] }')
    editor = await site.as_admin("catalog")
    assert (await editor(IMPORT, t='stores.two = { name = "Pay me", currencies = ["USD"] }'))[
        "count"
    ]
    reorder = 'mutation { reorderCatalog(section: "stores", keys: ["two", "main"]) { __typename } }'
    assert await editor.error(reorder) == "FORBIDDEN"
    for key in ("main", "eu"):
        assert await editor.error(IMPORT, t=f"stores.{key}.archived = true") == "FORBIDDEN"


async def test_support_neither_puts_a_domains_billing_off_nor_ends_one_on_hold_at_once(site):
    await site.set_clock("2027-02-01")
    await site.load("""registrars.own.kind = "manual"
        tlds.com = { registrar = "own", register.USD = 9, renew.USD = 9 }
        products.domain = { name = "Domain", type = "domain" }""")
    support, cy = (
        await site.as_admin("support"),
        await site.as_customer(address="1 Road", city="Bonn", postal_code="53111", country="DE"),
    )
    name, plan = await cy.subscribe(domain()), await cy.subscribe()
    task = (await support.subscription(name, "domain { work { task } }"))["domain"]["work"]["task"]
    done = f'mutation($at: DateTime) {{ completeDomainTask(subscription: "{name}", task: "{task}", expiresAt: $at) {{ __typename }} }}'
    for far in ("2037-02-01", "2028-07-20", "2027-09-01"):
        assert await support.error(done, at=f"{far}T00:00:00Z") == "FORBIDDEN"
    assert await support(done, at="2028-02-03T00:00:00Z") == {"__typename": "CustomerSubscription"}
    await Subscription.filter(public_id=plan).update(fault="A plugin failed", due_at=None)
    cancel = "mutation($s: ID!) { cancelSubscription(input: { subscription: $s }) { __typename } }"
    assert await support.error(cancel, s=plan) == "FORBIDDEN"


async def test_an_editor_saves_a_store_whose_country_is_read_only(site):
    editor, path = await site.as_admin("catalog"), "/admin/catalog/stores/main"
    page = await editor.http.get(path)
    shown = json.loads(hidden_fields(page)["seen"])
    assert 'name="country" disabled' in " ".join(page.text.split())
    del shown["country"]
    lists = {
        name: text.split("\n")
        for name, text in shown.items()
        if name in ("currencies", "languages")
    }
    await editor.submit(path, shown | lists | {"tagline": "New"})
    store = site.shop.catalog.snapshot.stores["main"]
    assert (store.tagline, store.country) == ("New", "US")


async def test_reordering_tells_an_editor_nothing_of_hidden_sections(site):
    await site.load('webhooks.crm.url = "https://crm.example"')
    editor = await site.as_admin("catalog")
    for key in ("crm", "unknown"):
        asked = (
            f'mutation {{ reorderCatalog(section: "webhooks", keys: ["{key}"]) {{ __typename }} }}'
        )
        assert (await editor.raw(asked))["errors"][0]["extensions"]["code"] == "FORBIDDEN"
