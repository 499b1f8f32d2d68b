"""Keeping the key apart from the data, with TILLHOUSE_SECRET_KEY."""

import pyotp
import pytest
from pydantic import SecretStr
from tortoise import Tortoise

from books.services import ForgetfulServer
from support.api import Typed, codes, domain, item
from support.site import running
from tillhouse.core.callers import COMMAND_LINE
from tillhouse.core.encryption import ENCRYPTED_TEXT, decrypt_or_empty
from tillhouse.core.problems import RestartNeeded, SetupError
from tillhouse.customers.models import Customer
from tillhouse.db.config import Database
from tillhouse.db.keys import ENCRYPTED_COLUMNS
from tillhouse.db.models import ShopState
from tillhouse.db.sql import fetch
from tillhouse.identity.passwords import hash_password
from tillhouse.outbox.webhooks import reveal_signing_secret

PASSWORD = "a long enough secret"
SHOP = """
registrars.test.kind = "sandbox"
tlds.com = { registrar = "test", register.USD = 9, renew.USD = 15 }
products.domain = { name = "Domain", type = "domain" }
servers = { one.kind = "manual", two.kind = "forgetful" }
option_groups.vps = { name = "VPS", options.root = { name = "Root password", type = "secret" } }
products.vps = { name = "VPS", server = "one", option_groups = ["vps"], prices.monthly.USD = 5 }
products.web = { name = "Web", server = "two", prices.monthly.USD = 5 }
webhooks.crm.url = "https://crm.invalid/"
"""


async def store_secrets(site):
    """One of each kind. Returns the customer, and their recovery codes."""
    site.shop.registry.add_provisioner(server := ForgetfulServer())
    server.mode = "lose"
    await site.load(SHOP)
    cy, admin, vps = (
        await site.as_customer(),
        await site.as_admin(),
        item("vps", root=Typed("hunter22")),
    )
    await Customer.all().update(password_hash=await hash_password(PASSWORD))
    app = (await cy.call("beginAuthenticator", "secret"))["secret"]
    given = {"password": PASSWORD, "secret": app, "code": pyotp.TOTP(app).now()}
    added = await cy.call("addAuthenticator", "codes", on="RecoveryCodes", **given)
    cy.key, _, _, name = [await cy.subscribe(each) for each in (vps, vps, item("web"), domain())]
    revision = (await admin.subscription(cy.key, "service { work { revision } }"))["service"][
        "work"
    ]
    details = [{"label": "Password", "value": "swordfish"}]
    await admin.call("completeServiceTask", subscription=cy.key, details=details, **revision)
    await site.call_servers()
    await cy.call("requestTransferCode", subscription=name)
    await site.call_servers()
    await cy.call("saveCart", input={"items": [vps]})
    return cy, added["codes"]


async def decrypted(key):
    """Each encrypted text in the whole database, by table and column."""
    found = {}
    for model in Tortoise.apps["models"].values():
        table = model._meta.db_table
        for row in await fetch(f"SELECT * FROM {table}") if table != "shop_state" else ():
            for column, value in row.items():
                for sealed in ENCRYPTED_TEXT.findall(str(value)):
                    found.setdefault((table, column), set()).add(decrypt_or_empty(key, sealed))
    return found


def with_key(settings, key):
    return settings.model_copy(update={"secret_key": key and SecretStr(key)})


async def test_a_shop_moves_to_a_key_to_another_and_back(settings, command, postgres):
    async with running(settings) as site:
        await store_secrets(site)
        first, secrets = site.shop.keys, await decrypted(site.shop.keys.encryption)
        signing = await reveal_signing_secret(site.shop, COMMAND_LINE, "crm")
    assert secrets.keys() == set(ENCRYPTED_COLUMNS)
    before = first
    for old, new in (("", "one"), ("one", "two"), ("two", "")):
        await command.run("rotate-key", TILLHOUSE_SECRET_KEY=new, TILLHOUSE_OLD_SECRET_KEY=old)
        with pytest.raises(SetupError, match="TILLHOUSE_SECRET_KEY"):
            async with running(with_key(settings, old or None)):
                pass
        if new and not postgres:
            files = Database.of(settings).path.parent.glob("shop.sqlite3*")
            assert not any(first.signing.encode() in each.read_bytes() for each in files)
        async with running(with_key(settings, new or None)) as site:
            assert await decrypted(site.shop.keys.encryption) == secrets
            assert set().union(*(await decrypted(before.encryption)).values()) == {""}
            assert await reveal_signing_secret(site.shop, COMMAND_LINE, "crm") == signing
            before = site.shop.keys


async def test_a_new_shop_starts_under_its_key_and_stops_when_that_changes(settings, command):
    async with running(with_key(settings, "one")) as site:
        assert (await ShopState.get()).secret == ""
        said = await command.run("serve", succeeds=False, TILLHOUSE_SECRET_KEY="two")
        assert "TILLHOUSE_SECRET_KEY is not the key" in said
        assert "TILLHOUSE_OLD_SECRET_KEY" in await command.run(
            "rotate-key", succeeds=False, TILLHOUSE_SECRET_KEY="two"
        )
        await command.run("rotate-key", TILLHOUSE_SECRET_KEY="two", TILLHOUSE_OLD_SECRET_KEY="one")
        with pytest.raises(RestartNeeded):
            await site.shop.catalog.fresh()


async def test_a_secret_that_was_changed_by_hand_is_noticed(site, guest):
    cy, recovery = await store_secrets(site)
    await ShopState.all().update(secret="0" * 64)
    await site.shop.catalog.fresh()
    named = {fault.rpartition(":")[0].rpartition(" ")[0] for fault in await site.faults_in_books()}
    assert named == {"second factor", "secret answer", "service", "domain"}
    assert "can no longer be read" in (await cy.service(cy.key))["details"]["Password"]

    def sign_in(code):
        given = {"email": "cy@example.com", "password": PASSWORD, "code": code}
        return guest.call("signIn", "token", on="Session", **given)

    assert codes(await sign_in("123456")) == ["WRONG_SECOND_FACTOR"]
    assert "token" in await sign_in(recovery[0])
