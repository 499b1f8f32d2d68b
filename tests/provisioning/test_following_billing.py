"""What an http server is told, as a subscription goes through its life."""

import pytest
from standardwebhooks.webhooks import Webhook

from support.api import Typed, body_of, codes, item, text_of
from support.panels import http_panel
from tillhouse.core.problems import Refused
from tillhouse.subscriptions.models import SecretAnswer


def states(panel):
    return [each["state"] for each in panel.sent]


async def test_nothing_is_created_before_it_is_paid(site, panel, cy):
    order = await cy.order(item("s", disks=2), select="invoice { id } subscriptions { id }")
    key = order["subscriptions"][0]["id"]
    await site.call_servers()
    assert (panel.calls, (await cy.service(key))["state"]) == ([], "PENDING")

    await cy.pay(order["invoice"])
    await site.call_servers()

    (sent,), (call,) = panel.sent, panel.calls
    assert (call.method, call.url.path) == ("PUT", f"/tillhouse/{key}")
    assert (sent["state"], sent["product"], sent["options"]["disks"]) == ("active", "s", 2)
    assert sent["customer"]["email"] == "cy@example.com"
    details = {"Address": "192.0.2.7"}
    assert await cy.service(key) == {"state": "ACTIVE", "changing": False, "details": details}


async def test_an_order_that_lapses_never_reaches_the_server(site, panel, cy):
    key = await cy.subscribe(item("s"), None)

    await site.bill("2027-04-01")
    await site.call_servers()

    assert (panel.calls, (await cy.service(key))["state"]) == ([], "TERMINATED")


async def test_a_trial_is_delivered(panel, delivered):
    await delivered(item("s", "trial"), None)

    assert states(panel) == ["active"]


async def test_suspension_change_and_removal_follow_billing(site, panel, cy, admin, delivered):
    key = await delivered(item("s"))
    for action in ("suspendSubscription", "resumeSubscription"):
        await admin.manage(action, subscription=key)
        await site.call_servers()
    await cy.change(key, item("m"))
    await site.call_servers()
    await cy.cancel(key)
    for day in ("2027-02-28", "2027-03-01", "2027-03-14", "2027-03-15"):
        await site.bill(day)
        await site.call_servers()
        if day == "2027-03-14":
            assert "with all that is on it, on Mar 15" in await cy.text(f"/subscriptions/{key}")

    assert [(each["state"], each["product"]) for each in panel.sent] == [
        ("active", "s"), ("suspended", "s"), ("active", "s"), ("active", "m"),
        ("suspended", "m"), ("terminated", "m"),
    ]  # fmt: skip
    revisions = [each["revision"] for each in panel.sent]
    assert revisions == sorted(set(revisions))
    assert await cy.service(key) == {"state": "TERMINATED", "changing": False, "details": {}}


async def test_a_renewal_and_an_unpaid_upgrade_tell_the_server_nothing(site, panel, cy, delivered):
    key = await delivered(item("s"), "ok_then_declined")

    await cy.change(key, item("m"))
    await site.bill("2027-03-01")
    await site.call_servers()

    assert [each["product"] for each in panel.sent] == ["s"]


async def test_a_change_to_a_product_without_a_server_ends_the_service(site, panel, cy, delivered):
    key = await delivered(item("s"))

    await cy.change(key, item("plain"))
    await site.bill("2027-03-01")
    await site.call_servers()

    assert (await cy.status(key), states(panel)[-1]) == ("ACTIVE", "terminated")


async def test_requests_are_signed_as_webhooks_are(panel, admin, delivered):
    await delivered(item("s"))

    secret = await admin.get("serverSecret", key="one")
    (call,) = panel.calls
    assert Webhook(secret).verify(await call.body(), dict(call.headers))["state"] == "active"


async def test_a_private_address_is_refused_unless_allowed(site, panel, admin, delivered):
    kind = site.shop.registry.provisioners["http"]
    site.shop.registry.provisioners["http"] = type(kind)(kind.shop_secret, allow_private=False)

    key = await delivered(item("s"))

    work = (await admin.service(key, "work { error }"))["work"]
    assert (panel.calls, "the address is private" in work["error"]) == ([], True)


async def test_a_secret_answer_is_kept_until_the_server_has_it(site, panel, cy, delivered):
    panel.mode, panel.reply = "fail", {"details": {"Login": "hunter2hunter2"}}
    key = await delivered(item("s", password=Typed("hunter2hunter2")))
    assert await SecretAnswer.exists()

    panel.mode = "ok"
    await site.call_servers()

    assert panel.sent[0]["options"]["password"] == "hunter2hunter2"
    assert not await SecretAnswer.exists()
    assert (await cy.service(key))["details"] == {}


async def test_passwords_need_a_verified_account_and_are_never_mailed(site, panel, guest, admin):
    panel.reply = {"details": {"Address": "<b>192.0.2.7", "Root password": "s3cret-root"}}
    key = await guest.subscribe(item("s"))
    await site.mails()
    await site.call_servers()

    (welcome,) = await site.mails()
    assert (welcome["subject"], "192.0.2.7" in body_of(welcome)) == ("S is ready", True)
    pages = [
        await guest.http.get(f"/subscriptions/{key}"),
        await guest.http.get(f"/subscriptions/{key}/service"),
        await admin.http.get(f"/admin/subscriptions/{key}"),
    ]
    assert all("<b>192.0.2.7" in text_of(page) for page in pages)
    seen = [welcome.as_string(), *(page.text for page in pages), str(await guest.service(key))]
    assert not [text for text in seen if "s3cret-root" in text]
    sign_on = f'mutation {{ signInToService(subscription: "{key}") {{ __typename }} }}'
    assert await guest.error(sign_on) == "UNAUTHENTICATED"


async def test_a_verified_account_sees_its_password(panel, cy, delivered):
    panel.reply = {"secrets": {"Console": "s3cret-root"}}

    key = await delivered(item("s"))

    assert (await cy.service(key))["details"] == {"Console": "s3cret-root"}
    assert "s3cret-root" in await cy.text(f"/subscriptions/{key}")


async def test_options_override_the_products_settings(site, panel, delivered):
    await site.load("""servers.one.settings = { region = "eu", disk = 1, cores = 1 }
        products.s.server_settings = { disk = 10, cores = 2 }
        option_groups.g.options.disks.server_settings.disk = 5
        option_groups.g.options.size.values.big.server_settings.cores = 8""")

    await delivered(item("s", disks=3, size="big"))

    assert panel.sent[0]["settings"] == {"region": "eu", "disk": 25, "cores": 8}


async def test_older_subscriptions_are_left_alone_until_linked(site, use_server, cy, admin):
    key = await cy.subscribe(item("s"))
    async with http_panel() as panel:
        await use_server(f'kind = "http", url = "{panel.url}"')
        await site.bill("2027-03-01")
        await cy.change(key, item("m"))
        await admin.manage("suspendSubscription", subscription=key)
        await site.call_servers()
        assert (panel.calls, await cy.service(key)) == ([], None)
        assert (await admin.get("unlinkedSubscriptions", "nodes { id }"))["nodes"] == [{"id": key}]

        link = {"action": "link_service", "server": "one", "account": "old-7"}
        await admin.submit(f"/admin/subscriptions/{key}", link)
        await site.call_servers()

    assert [(each["state"], each["account"]) for each in panel.sent] == [("suspended", "old-7")]


async def test_a_customer_who_was_moved_in_gets_no_second_account(site, panel, cy, admin):
    moved = {"customer": "cy@example.com", "product": "s", "cycle": "monthly"}
    await admin.manage("createSubscription", input=moved | {"paidUntil": "2027-02-10T00:00:00Z"})

    await site.bill("2027-02-10")
    await site.call_servers()

    assert panel.calls == []


async def test_an_unlinked_account_is_not_removed(site, panel, cy, admin, delivered):
    key = await delivered(item("s"))

    await admin.manage("unlinkService", subscription=key)
    await cy.cancel(key, immediately=True)
    await site.bill("2027-04-01")
    await site.call_servers()

    assert states(panel) == ["active"]


async def test_staff_do_a_manual_servers_work(site, use_server, cy, admin, delivered):
    await use_server('kind = "manual", keep_days = 0')
    key = await delivered(item("s", password=Typed("hunter2hunter2")))
    page = f"/admin/subscriptions/{key}"
    assert "Services for staff to handle" in await admin.text("/admin")
    assert "Task: Set it up" in await admin.text("/admin/services?status=task")
    assert "hunter2hunter2" in await admin.text(f"{page}?secrets=1")

    details = "Panel: https://a.example\nPassword: x:y"
    await admin.submit(page, {"action": "complete_task", "details": details})

    assert (await cy.service(key))["details"] == {"Panel": "https://a.example", "Password": "x:y"}
    assert not await SecretAnswer.exists()
    await admin.manage("suspendSubscription", subscription=key)
    read = (await admin.service(key, "work { task revision }"))["work"]
    await admin.cancel(key, immediately=True)
    late = await admin.manage("completeServiceTask", subscription=key, revision=read["revision"])
    assert (read["task"], codes(late)) == ("Suspend it", ["CONFLICT"])
    assert "Task: Remove it" in await admin.text(page)


async def test_a_password_is_not_mailed_under_a_label_in_another_language(
    site, use_server, admin, delivered
):
    await use_server('kind = "manual"')
    key = await delivered(item("s"))
    labels = ("Schlüssel", "Zugangscode", "Clé", "Clave", "كلمة المرور")
    details = "\n".join(f"{label}: hidden-{number}" for number, label in enumerate(labels))

    await admin.submit(
        f"/admin/subscriptions/{key}",
        {"action": "complete_task", "details": f"Host: shown.example\n{details}"},
    )

    welcome = body_of((await site.mails())[-1])
    assert "shown.example" in welcome
    assert "hidden-" not in welcome


@pytest.mark.parametrize(
    ("entry", "fault"),
    [
        ('servers.a = { kind = "cpanle", url = "https://a.example" }', "cpanel"),
        ('servers.a = { kind = "cpanel", url = "http://a.example" }', "starts with https://"),
        ('servers.a = { kind = "http" }', "starts with https://"),
        ('servers.a = { kind = "http", url = "https://u:p@a.example" }', "from the environment"),
        ('servers.a = { kind = "manual", token = "x" }', "token"),
        ('servers.a = { kind = "proxmox", url = "https://a.example", settings.core = 1 }', "cores"),
        ('products.s.server = "nowhere"', "nowhere"),
    ],
)
async def test_a_server_that_cannot_work_is_refused(site, entry, fault):
    with pytest.raises(Refused, match=fault):
        await site.load(entry)


async def test_a_shop_without_servers_sees_none_of_this(cy, admin):
    key = await cy.subscribe(item("s"))

    assert "Your service" not in await cy.text(f"/subscriptions/{key}")
    assert "ervice" not in await admin.text(f"/admin/subscriptions/{key}")


async def test_a_linked_account_outlives_a_change_between_products_without_a_server(
    site, panel, cy, admin
):
    await site.load('products.bigger = { name = "Bigger", prices.monthly.USD = 99 }')
    key = await cy.subscribe(item("plain"))
    await admin.manage("linkService", subscription=key, account="old", server="one")

    await cy.change(key, item("bigger"))
    await site.bill("2027-03-01")
    await site.call_servers()

    assert [(each["state"], each["product"]) for each in panel.sent] == [("active", "bigger")]


async def test_a_password_that_contains_another_is_masked_whole(site, panel, cy, delivered):
    await site.load('option_groups.g.options.root = { name = "Root", type = "secret" }')
    panel.reply = {"details": {"Login": "root / typed-by-me-too"}}

    key = await delivered(item("s", password=Typed("typed-by-me"), root=Typed("typed-by-me-too")))

    assert (await cy.service(key))["details"]["Login"] == "root / …"


async def test_a_password_within_a_detail_is_not_mailed(site, panel, cy, delivered):
    details = {"Login": "root / typed-by-me", "URL": "postgres://u:made-there@h", "Host": "h"}
    panel.reply = {"details": details, "secrets": {"Database": "made-there"}}

    key = await delivered(item("s", password=Typed("typed-by-me")))

    mail = body_of((await site.mails())[-1])
    assert ("Host: h" in mail, "typed-by-me" in mail, "made-there" in mail) == (True, False, False)
    assert (await cy.service(key))["details"]["URL"] == details["URL"]
