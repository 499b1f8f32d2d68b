"""A restore brings back nobody's access, and a running server takes up any backup."""

import gzip

import pytest

from support.site import ROOT
from team.test_tokens import PASSWORD, invitation, works
from tillhouse.core.callers import COMMAND_LINE
from tillhouse.core.roles import Role
from tillhouse.customers.models import Customer
from tillhouse.db.models import ShopState
from tillhouse.identity.models import Admin, FactorKind, SecondFactor
from tillhouse.identity.staff import change_role, remove_admin, save_admin

pytestmark = pytest.mark.one_database


async def test_what_has_ended_since_the_backup_stays_ended(site, admin, command):
    shop = site.shop
    for name in ("owner", "billing"):
        await save_admin(shop, COMMAND_LINE, name, PASSWORD, Role(name))
    removed, reset = await site.as_admin("owner"), await site.as_admin("billing")
    link = await invitation(removed, "boss")
    factor = {
        "admin": await Admin.get(name="boss"),
        "kind": FactorKind.RECOVERY,
        "created_at": shop.clock.now(),
    }
    lost = await SecondFactor.create(public_id="lost", key="lost", **factor)
    await command.run("backup", "saved.db")

    await remove_admin(shop, COMMAND_LINE, "owner")
    billing = await save_admin(shop, COMMAND_LINE, "billing", PASSWORD + "!")
    await change_role(shop, COMMAND_LINE, "billing", Role.VIEWER)
    await lost.delete()
    await SecondFactor.create(public_id="new", key="new", **factor)
    for _ in range(2):
        assert "Warning" not in await command.run(
            "restore", "saved.db", "--replace", with_errors=True
        )
        assert [await works(each) for each in (admin, removed, reset)] == [True, False, False]
        assert await Admin.all().order_by("name").values_list("name", "role", "password_hash") == [
            ("billing", "viewer", billing.password_hash),
            ("boss", "owner", None),
        ]
        assert await SecondFactor.all().values_list("key", "admin__name") == [("new", "boss")]
    assert "has expired" in (await site.client().submit(link, {"password": PASSWORD})).text


async def test_customers_who_were_locked_out_since_stay_so(site, admin, command):
    for name in ("erased", "archived", "moved", "same"):
        await site.as_customer(f"{name}@example.com", billing_emails="books@example.com")
    await command.run("backup", "saved.db")
    await admin.call("saveCustomer", id="same@example.com", input={"billingEmails": []})
    await admin.call("eraseCustomer", id="erased@example.com")
    await admin.call("saveCustomer", id="archived@example.com", input={"archived": True})
    await admin.call("saveCustomer", id="moved@example.com", input={"email": "new@example.com"})
    await admin.call("requireSecondFactor", required=True)
    await command.run("restore", "saved.db", "--replace")
    can_sign_in = Customer.filter(archived=False).order_by("id").values_list("login", flat=True)
    assert await can_sign_in == ["new@example.com", "same@example.com"]
    assert (await Customer.get(login="same@example.com")).billing_contacts == []
    assert (await ShopState.get()).staff_need_second_factor


async def test_a_running_server_takes_up_another_shops_backup_of_release_0_1(
    site, command, tmp_path
):
    saved = ROOT / "tests/promises/releases/0.1"
    (tmp_path / "old.db").write_bytes(gzip.decompress((saved / "sqlite.gz").read_bytes()))
    before = await site.as_admin("owner")
    said = await command.run("restore", "old.db", "--replace", with_errors=True)
    assert "staff, passwords and API tokens are as they were" in said
    assert (await site.guest.http.get("/readyz")).status_code == 200
    admin = await site.as_admin()
    assert "Billing is paused" in await admin.text("/admin")
    assert (await admin.get("invoices", "nodes { id }"))["nodes"]
    assert (site.shop.secret, await works(before)) == ((await ShopState.get()).secret, False)


async def test_a_backup_from_before_the_key_is_restored_under_it(site, admin, command):
    await command.run("backup", "saved.db")
    key = {"TILLHOUSE_SECRET_KEY": "one"}
    await command.run("rotate-key", **key)
    said = await command.run("restore", "saved.db", "--replace", with_errors=True, **key)
    assert ("Warning" in said, (await ShopState.get()).secret) == (False, "")
