"""cPanel, against a simulator of WHM."""

import pytest

from support.api import Typed, codes, hidden_fields, item, text_of
from support.panels import WHM_TOKEN, whm_simulator
from tillhouse.core.problems import Refused
from tillhouse.provisioning.models import Service

SITE = item("s", domain=Typed("bücher.example"))


@pytest.fixture
async def whm(site, use_server, tmp_path, monkeypatch):
    monkeypatch.setenv("TILLHOUSE_SERVER_ONE_TOKEN", WHM_TOKEN)
    async with whm_simulator(tmp_path) as whm:
        await use_server(f'kind = "cpanel", url = "{whm.url}", fingerprint = "{whm.fingerprint}"')
        await site.load("""products.s.server_settings.package = "small"
            products.m.server_settings.package = "large\"""")
        yield whm


async def error_of(admin, key):
    return (await admin.service(key, "work { error }"))["work"]["error"]


async def test_an_accounts_whole_life(site, whm, cy, admin, delivered):
    key = await delivered(SITE)
    (account,) = whm.accounts.values()
    details = (await cy.service(key))["details"]
    assert (account["domain"], account["plan"]) == ("xn--bcher-kva.example", "small")
    assert (details["Username"], details["Password"]) == (account["user"], account["password"])
    sign_on = await cy.call("signInToService", "url", on="SignOn", subscription=key)
    assert sign_on["url"].endswith(f"session={account['user']}")

    await cy.change(key, SITE | {"product": "m"})
    await admin.manage("suspendSubscription", subscription=key)
    await site.call_servers()
    assert (account["suspended"], (await cy.service(key, "canSignIn"))["canSignIn"]) == (1, False)
    await admin.manage("resumeSubscription", subscription=key)
    await site.call_servers()
    assert (account["suspended"], account["plan"]) == (0, "large")

    await cy.cancel(key, immediately=True)
    await site.bill("2027-02-15")
    await site.call_servers()
    assert whm.accounts == {}


async def test_the_pages_button_signs_in(whm, cy, delivered):
    page = await cy.http.get(f"/subscriptions/{await delivered(SITE)}")

    form = hidden_fields(page) | {"action": "sign_on"}
    response = await cy.http.post(page.url, data=form, follow_redirects=False)

    assert response.headers["location"].startswith(f"{whm.url}/cpsess1/")


async def test_a_lost_answer_creates_no_second_account(site, whm, cy, delivered):
    whm.mode = "lose"
    key = await delivered(SITE)
    assert (await cy.service(key))["state"] == "PENDING"

    await site.call_servers()

    (account,) = whm.accounts.values()
    assert (await cy.service(key))["details"]["Password"] == account["password"]


async def test_what_was_created_unseen_is_removed_when_it_ends(site, whm, cy, delivered):
    whm.mode = "lose"
    key = await delivered(SITE)
    whm.mode = "ok"

    await cy.cancel(key, immediately=True)
    await site.bill("2027-02-15")
    await site.call_servers()

    assert (whm.created.total(), whm.accounts) == (1, {})


async def test_a_strangers_account_is_neither_adopted_nor_removed(site, whm, cy, admin, delivered):
    whm.createacct("theirs", "xn--bcher-kva.example", "x@example.com", "theirs")
    key = await delivered(SITE)
    assert "already exists" in await error_of(admin, key)
    whm.createacct((await Service.get()).account, "other.example", "x@example.com", "theirs")

    await cy.cancel(key, immediately=True)
    await site.bill("2027-02-15")
    await site.call_servers()

    assert [each["suspended"] for each in whm.accounts.values()] == [0, 0]
    assert (await cy.service(key))["state"] == "TERMINATED"


async def test_paying_lifts_no_suspension_for_abuse(site, whm, admin, delivered):
    key = await delivered(SITE)
    whm.suspendacct(*whm.accounts, "Spam")

    for action in ("suspendSubscription", "resumeSubscription"):
        await admin.manage(action, subscription=key)
        await site.call_servers()

    assert "Someone suspended it in WHM (Spam)" in await error_of(admin, key)


async def test_a_missing_account_is_reported_and_not_made_again(site, whm, admin, delivered):
    key = await delivered(SITE)
    whm.accounts.clear()

    for action in ("inspectService", "retryService"):
        await admin.manage(action, subscription=key)
        await site.call_servers()

    work = (await admin.service(key, "work { drift error }"))["work"]
    assert ("missing" in work["drift"], "missing" in work["error"], whm.accounts) == (
        True,
        True,
        {},
    )


async def test_a_password_in_a_servers_message_is_hidden(site, whm, admin, delivered):
    await site.load('products.s.server_settings.package = "gone"')

    key = await delivered(item("s", domain=Typed("a.example"), password=Typed("hunter2hunter2")))

    assert "No package gone (was asked with the password (hidden))" in await error_of(admin, key)


async def test_a_new_password_leaves_the_databases_alone(site, whm, cy, delivered):
    key = await delivered(item("s", domain=Typed("a.example"), password=Typed("the first")))

    await cy.change(key, item("s", password=Typed("the second")))
    await site.call_servers()

    (account,) = whm.accounts.values()
    assert (account["password"], account["mysql_password"]) == ("the second", "the first")


async def test_a_failure_shows_the_end_of_the_output_without_passwords(site, whm, admin, delivered):
    await site.load('products.s.server_settings.package = "gone"')
    whm.output = "Checking input data...Done<br />\n" * 50 + (
        "| PassWord: made-by-whm\nuseradd -p a&lt;b  c\n<pre>/home: No space left</pre>\n"
    )

    key = await delivered(item("s", domain=Typed("a.example"), password=Typed("a<b  c")))

    error = await error_of(admin, key)
    assert error.startswith("createacct: No package gone")
    assert error.endswith("Done | PassWord: (hidden) useradd -p (hidden) /home: No space left")


async def test_the_output_does_not_say_whether_an_account_exists(site, whm, cy, delivered):
    key = await delivered(SITE)
    await cy.cancel(key, immediately=True)
    whm.mode, whm.output = "fail", "The license file does not exist."

    await site.bill("2027-02-15")
    await site.call_servers()

    assert (await cy.service(key))["state"] == "ACTIVE"


@pytest.mark.parametrize(
    ("token", "fingerprint", "said"),
    [
        (WHM_TOKEN, None, "It works. WHM answered. Its packages: small, large"),
        ("root:wrong", None, "WHM refused the token"),
        ("", None, "TILLHOUSE_SERVER_ONE_TOKEN is not set"),
        (WHM_TOKEN, "", "CERTIFICATE_VERIFY_FAILED"),
        (WHM_TOKEN, "ab" * 32, "not the one that is pinned"),
    ],
)
async def test_testing_the_connection(site, whm, admin, monkeypatch, token, fingerprint, said):
    monkeypatch.setenv("TILLHOUSE_SERVER_ONE_TOKEN", token)
    if fingerprint is not None:
        await site.load(f'servers.one.fingerprint = "{fingerprint}"')

    page = await admin.submit("/admin/catalog/servers/one", to="/admin/servers/one/test")

    assert said in text_of(page)
    assert bool(whm.calls) == (fingerprint is None), "the token went to an untrusted server"


async def test_a_link_alone_sets_no_password(site, whm, guest, cy, delivered):
    theirs, mine = (
        await guest.subscribe(item("s", domain=Typed("a.example"))),
        await delivered(SITE),
    )

    refused = await guest.change(theirs, item("s", password=Typed("by a stranger")))
    await cy.change(mine, item("s", password=Typed("by its owner")))
    await site.call_servers()

    assert codes(refused) == ["VERIFIED_ACCOUNT_REQUIRED"]
    assert [each["password"] for each in whm.accounts.values() if " " in each["password"]] == [
        "by its owner"
    ]


async def test_a_domain_corrected_after_a_lost_answer_makes_no_second_account(
    site, whm, cy, delivered
):
    whm.mode = "lose"
    key = await delivered(SITE)
    whm.mode = "ok"

    await cy.change(key, item("s", domain=Typed("other.example")))
    await site.call_servers()
    await site.call_servers()

    assert (whm.created.total(), (await cy.service(key))["state"]) == (1, "ACTIVE")


async def test_a_service_reaches_another_kind_of_server_only_once_removed(
    site, whm, cy, admin, delivered
):
    await site.load("""servers.two.kind = "manual"
        products.vps = { name = "VPS", server = "two", prices.monthly.USD = 200 }""")
    key = await delivered(SITE)
    await cy.change(key, item("plain"))
    await site.call_servers()
    assert "Plain will be removed" in [mail["subject"] for mail in await site.mails()]
    assert codes(await cy.change(key, item("vps"))) == ["CHANGE_NOT_ALLOWED"]

    await site.bill("2027-02-15")
    await site.call_servers()
    await cy.change(key, item("vps"))

    work = (await admin.service(key, "work { server account task }"))["work"]
    assert work == {"server": "two", "account": "", "task": "Set it up"}


@pytest.mark.parametrize(
    ("edit", "fault"),
    [
        ('servers.one.kind = "http"', "while it has services"),
        ('option_groups.g.options.size.values.big.server_settings.pakage = "x"', "mean package"),
    ],
)
async def test_an_edit_that_would_strand_accounts_is_refused(site, whm, delivered, edit, fault):
    await delivered(SITE)

    with pytest.raises(Refused, match=fault):
        await site.load(edit)
