"""Each secret has one rule, wherever it is shown."""

import pytest

from books.services import ForgetfulServer
from support.api import item
from tillhouse.plugins import ServerError
from tillhouse.subscriptions.models import Subscription

SHOP = """
servers.one = { kind = "forgetful", settings.api_key = "hunter2-key" }
products.web = { name = "Web", server = "one", server_settings.plan = "large", prices.monthly.USD = 5 }
webhooks.crm.url = "https://crm.invalid/hunter2-hook"
"""


class Talkative(ForgetfulServer):
    async def apply(self, request):
        raise ServerError(f"No room for {request.name} <{request.email}> with {request.settings}")


@pytest.fixture
async def key(site):
    site.shop.registry.add_provisioner(Talkative())
    await site.load(SHOP)
    key = await (await site.as_customer()).subscribe(item("web"))
    await site.call_servers()
    return key


@pytest.mark.parametrize("role", ["owner", "billing", "viewer"])
async def test_only_owners_see_a_webhooks_address_and_a_servers_settings(site, key, role):
    staff = await site.as_admin(role)
    shown = [
        *[await staff.text(f"/admin/{path}") for path in ("deliveries", "audit", "services")],
        await staff.text(f"/admin/subscriptions/{key}"),
        await staff.get("deliveries", "nodes { destination }"),
        await staff.get("auditLog", "nodes { before after }"),
        await staff.subscription(key, "service { work { error } }"),
        await staff.get("catalogFile"),
    ]
    assert ["hunter2" in str(each) for each in shown] == [role == "owner"] * len(shown)
    assert ("crm.invalid" in shown[0], "plan large" in shown[3]) == (True, True)
    found = await staff.get("deliveries", "nodes { topic }", search="hunter")
    assert bool(found["nodes"]) == (role == "owner")
    assert (await staff.get("deliveries", "nodes { topic }", search="cy@"))["nodes"]


async def test_the_log_does_not_quote_a_servers_error(site, key, caplog):
    await site.call_servers()
    assert caplog.messages == ["Service 1 failed. Its admin page says why."]


async def test_a_timeline_has_the_audit_log_only_for_those_who_read_it(site, key):
    for role, may in (("support", False), ("viewer", True)):
        staff = await site.as_admin(role)
        entries = await staff.get("customerTimeline", "nodes { title }", customer="cy@example.com")
        assert ({"title": "customer.save by command line"} in entries["nodes"]) == may
    exported = await (await site.as_admin("support")).get("exportCustomer", id="cy@example.com")
    assert (exported["changes_by_staff"], exported["left_out"]) == (
        [],
        ["bank_entries", "changes_by_staff"],
    )


@pytest.mark.parametrize("role", ["owner", "billing", "support", "viewer"])
async def test_only_owners_read_what_a_server_said_however_it_is_spelled(site, guest, role):
    class Echoing(ForgetfulServer):
        async def apply(self, request):
            raise ServerError(f"HTTP 422: {' '.join(request.id + request.settings['api_key'])}")

    site.shop.registry.add_provisioner(Echoing())
    await site.load(SHOP)
    key = await guest.subscribe(item("web"))
    await site.call_servers()
    staff = await site.as_admin(role)

    error = (await staff.subscription(key, "service { work { error } }"))["service"]["work"][
        "error"
    ]

    hidden = "HTTP 422: Only an owner can read what it said."
    assert error == (f"HTTP 422: {' '.join(key + 'hunter2-key')}" if role == "owner" else hidden)
    for path in ("/admin/services", f"/admin/subscriptions/{key}"):
        assert error in await staff.text(path)


async def test_an_id_that_a_message_cuts_off_is_masked(site, guest):
    key = await guest.subscribe()
    await Subscription.all().update(name=f"No room for {key[:-1]}")
    page = await (await site.as_admin("support")).text("/admin/subscriptions")
    assert f"No room for sub_{'x' * 31}" in page


async def test_only_owners_read_why_a_renewal_failed(site, admin):
    cy, billing = await site.as_customer(), await site.as_admin("billing")
    key, me = await cy.subscribe(), (await cy.get("me", "id"))["id"]
    await Subscription.all().update(fault="https://meter.example/?key=SESAME")

    assert "SESAME" in (await admin.subscription(key, "fault"))["fault"]
    seen = [
        await billing.subscription(key, "fault"),
        await billing.text(f"/admin/subscriptions/{key}"),
    ]
    await admin.manage("retrySubscription", subscription=key)
    seen += [await billing.text(path) for path in ("/admin/audit", f"/admin/customers/{me}")]
    seen += [
        await billing.get("auditLog", "nodes { before }"),
        await cy.get("exportCustomer", id=me),
    ]
    assert "SESAME" in await admin.text("/admin/audit")
    assert "SESAME" not in str(seen)
