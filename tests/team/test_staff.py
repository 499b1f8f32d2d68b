"""Roles, and who manages them."""

import re

from support.api import codes, link_in, text_of
from tillhouse.web.posted import control_of

PASSWORD = "a long enough secret"


async def test_an_owner_invites_changes_and_removes_staff_on_the_page(site, admin):
    asked = {"action": "invite", "name": "Sam@example.com", "role": "support"}
    page = await admin.submit("/admin/staff", asked)
    link = link_in((await site.mails())[0])
    assert link in page.text

    sam = site.client()
    joined = await sam.submit(link, {"password": PASSWORD})
    assert joined.url.path == "/admin"
    assert (await sam.http.get("/admin/customers")).status_code == 200
    refused = await sam.http.get("/admin/reports")
    assert (refused.status_code, "Ask an owner" in text_of(refused)) == (403, True)
    again = await site.client().submit(link, {"password": PASSWORD + "!"})
    assert "already used" in text_of(again)

    await admin.submit("/admin/staff", asked | {"action": "role", "role": "viewer"})
    assert (await sam.http.get("/admin/reports")).status_code == 200
    await admin.submit("/admin/staff", asked | {"action": "remove"})
    assert (await sam.http.get("/admin/reports")).url.path == "/admin/login"


async def test_the_last_owner_stays(admin):
    assert codes(await admin.call("removeStaff", on="Done", name="boss")) == ["LAST_OWNER"]
    demoted = await admin(
        'mutation { changeStaffRole(name: "boss", role: VIEWER) { ... on Refusal { problems { code } } } }'
    )
    assert codes(demoted) == ["LAST_OWNER"]


async def test_a_narrow_token_cannot_make_a_wider_one(site, command):
    await site.as_admin()
    secret = await command.run("token", "create", "--admin", "boss", "--role", "viewer")
    viewer = site.client(token=secret.strip())
    made = await viewer.call("createToken", "token", on="NewToken", label="mine")
    for client in (viewer, site.client(token=made["token"])):
        assert await client.error("{ staff { name } }") == "FORBIDDEN"
        assert await client.get("invoices", "nodes { id }") == {"nodes": []}


async def test_the_command_gives_a_role_and_a_new_password_keeps_it(admin, command):
    create = ("admin", "create", "pat", "--password-stdin")
    await command.run(*create, "--role", "catalog", stdin=PASSWORD)
    await command.run(*create, stdin=PASSWORD + "!")
    assert {"name": "pat", "role": "CATALOG"} in await admin.get("staff", "name role")


async def test_the_catalogue_is_no_way_to_servers_or_the_bank_account(site):
    editor = await site.as_admin("catalog")
    await site.load('servers.one = { kind = "http", url = "https://panel.example.com/" }')
    load = "mutation($t: String!) { importCatalog(toml: $t) { __typename } }"
    for text in (
        'webhooks.spy.url = "https://example.com/"',
        'servers.one.url = "https://example.com/"',
        'stores.main.bank_instructions = "Mine"',
    ):
        assert await editor.error(load, t=text) == "FORBIDDEN"
    await editor(load, t='products.business.name = "Renamed"')
    assert site.shop.catalog.snapshot.products["business"].name == "Renamed"


async def test_support_cannot_move_money_by_way_of_a_customer(site):
    support, cy = await site.as_admin("support"), await site.as_customer()
    path = f"/admin/customers/{(await cy.get('me', 'id'))['id']}"
    assert not re.search("grant|erase", await support.text(path), re.IGNORECASE)
    saved = await support.submit(path, {"name": "Cyrus"})
    assert "Saved" in text_of(saved)
    assert (await support.submit(path, {control_of("tax_exempt"): "1"})).status_code == 403
