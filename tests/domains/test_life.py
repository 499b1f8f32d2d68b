"""A domain from its order to its loss, at the sandbox registrar."""

import asyncio

import pytest

from support.api import Typed, body_of, codes, domain, item, lines_of, text_of
from tillhouse.domains.models import DomainTerm, SandboxDomain
from tillhouse.subscriptions.models import SecretAnswer

SETTINGS = "domain { nameServers locked changing transferCode registrant { name phone } }"


async def subjects(site):
    return [mail["subject"] for mail in await site.mails()]


async def test_the_registry_is_paid_only_after_we_are(site, cy, expiry):
    order = await cy.order(domain("a.com", 3), select="invoice { id } subscriptions { id }")
    key = order["subscriptions"][0]["id"]
    await site.bill("2027-02-05")
    assert (await expiry(key), await SandboxDomain.exists()) == (None, False)

    await cy.pay(order["invoice"])
    await asyncio.gather(site.bill(), site.call_servers())

    assert await expiry(key) == "2030-02-05"
    assert (await cy.subscription(key))["forecast"][0]["issuedAt"].startswith("2030-01-06")
    assert (await subjects(site))[-1] == "a.com is ready"


async def test_a_name_that_was_taken_meanwhile_is_credited_alone(site, cy, guest):
    plan = item("web", "monthly", domain=Typed("a.com"))
    order = await cy.order(plan, domain("a.com", 2), select="invoice { id } subscriptions { id }")
    await guest.subscribe(domain("a.com"))
    await cy.pay(order["invoice"])

    await site.bill()

    assert [await cy.status(each["id"]) for each in order["subscriptions"]] == [
        "ACTIVE",
        "CANCELED",
    ]
    assert (await cy.credit(), (await SandboxDomain.get()).years_bought) == (["24.00"], 1)
    assert "We have credited $24.00" in "".join(map(body_of, await site.mails()))


@pytest.mark.parametrize(
    ("code", "until", "credit"), [("ok", "2028-02-01", []), ("wrong", None, ["12.00"])]
)
async def test_a_transfer_uses_its_code_and_forgets_it(cy, bought, expiry, code, until, credit):
    key = await bought(domain("taken.com", 1, code))

    assert (await expiry(key), await cy.credit(), await SecretAnswer.exists()) == (
        until,
        credit,
        False,
    )


async def test_a_renewal_is_invoiced_and_bought_thirty_days_ahead(site, cy, bought, expiry):
    key = await bought(domain("a.com"))
    await site.load("tlds.com.renew.USD = 99")

    issued = [
        await site.bill(day) for day in ("2028-01-01", "2028-01-02", "2028-01-02", "2028-02-01")
    ]

    assert (issued, await cy.totals_of(key)) == ([0, 1, 0, 0], ["9.00", "15.00"])
    assert (await expiry(key), await cy.status(key)) == ("2029-02-01", "ACTIVE")


async def test_repricing_takes_todays_renewal_price(site, cy, admin, bought):
    key = await bought(domain("a.com"))
    await site.load("tlds.com.renew.USD = 17")

    await admin.manage("repriceSubscription", subscription=key)
    await site.bill("2028-01-02")

    assert await cy.totals_of(key) == ["9.00", "17.00"]


async def test_an_unpaid_renewal_has_reminders_grace_and_restore(site, cy, admin, bought, expiry):
    key = await bought(domain("a.com"), "ok_then_declined")
    await site.mails()

    await admin.call("advanceClock", to="2028-03-01T00:00:00Z")
    assert (
        await subjects(site)
        == ["Domain, a.com: renews on January 2, 2028"]
        + ["a.com expires on February 1, 2028"] * 4
        + ["a.com has expired"] * 2
    )
    assert (await cy.status(key), await expiry(key)) == ("PAST_DUE", "2028-02-01")
    await site.bill("2028-03-02")
    _, lapsed, restoring = await cy.invoices_of(key)
    assert (await cy.status(key), lapsed["status"]) == ("SUSPENDED", "VOID")
    assert [total for *_, total in lines_of(restoring)] == ["15.00", "80.00"]

    await cy.pay(restoring)
    await site.bill()

    assert (await cy.status(key), await expiry(key)) == ("ACTIVE", "2029-02-01")
    assert (await cy.subscription(key))["forecast"][0]["total"] == "15.00"


async def test_paying_in_the_grace_period_costs_no_more(site, cy, bought, expiry):
    key = await bought(domain("a.com"), "ok_then_declined")
    await site.bill("2028-02-20")

    await cy.pay(await cy.last_invoice(key))
    await site.bill()

    assert (await cy.totals_of(key), await expiry(key)) == (["9.00", "15.00"], "2029-02-01")


@pytest.mark.parametrize(("name", "lost_on"), [("a.com", "2028-04-01"), ("a.uk", "2028-02-01")])
async def test_a_lost_domain_leaves_no_debt(site, cy, admin, bought, name, lost_on):
    key = await bought(domain(name), "ok_then_declined")

    await admin.call("advanceClock", to=f"{lost_on}T00:00:00Z")

    assert await cy.status(key) == "EXPIRED"
    assert {each["status"] for each in (await cy.invoices_of(key))[1:]} == {"VOID"}
    assert "Nothing is owed" in body_of((await site.mails())[-1])


async def test_turning_renewal_off_and_on_withdraws_and_repeats_the_invoice(site, cy, bought):
    key = await bought(domain("a.com"), "ok_then_declined")
    await site.bill("2028-01-10")

    await cy.cancel(key)
    await cy.manage("undoCancellation", subscription=key)
    await site.bill()

    assert [each["status"] for each in await cy.invoices_of(key)] == ["PAID", "VOID", "OPEN"]


async def test_a_canceled_domain_keeps_the_year_that_was_just_paid(site, cy, bought):
    key = await bought(domain("a.com"))
    await site.bill("2028-01-10")

    canceled = await cy.cancel(key)
    await site.bill("2029-02-01")

    assert (canceled["endsAt"][:10], await cy.credit()) == ("2029-02-01", [])
    assert (await cy.status(key), len(await cy.invoices_of(key))) == ("CANCELED", 2)


async def test_a_domain_is_never_changed_suspended_or_credited_for_unused_time(cy, admin, bought):
    key, plan = await bought(domain("a.com")), await cy.subscribe(item("web"))

    refused = [
        await cy.change(key, item("web", "annual")),
        await admin.change(plan, domain("b.com")),
        await admin.manage("suspendSubscription", subscription=key),
        await cy.cancel(key, immediately=True),
    ]
    await admin.cancel(key, immediately=True)

    assert all("problems" in each for each in refused)
    assert (await cy.status(key), await cy.credit()) == ("CANCELED", [])


async def test_what_was_refunded_before_it_was_bought_is_not_bought(site, cy, admin):
    order = await cy.order(domain("a.com"))
    await admin.call("refundPayment", payment=(await cy.pay(order["invoice"]))["id"])

    await site.bill()

    assert (await SandboxDomain.exists(), await cy.credit()) == (False, [])


async def test_only_a_verified_account_manages_its_domain(site, cy, guest, admin, bought):
    key, theirs = await bought(domain("a.com")), await guest.subscribe(domain("b.com"))
    page = f"/subscriptions/{key}"
    person = {"name": "Di", "email": "di@example.com", "address": "Ring 1", "city": "Wien"}
    person |= {"country": "AT", "postalCode": "1010", "phone": "+43 (0)1 234-567"}

    await cy.submit(page, {"action": "name_servers", "nameServers": "NS1.Bücher.de\nns2.b.de."})
    for fields in (
        {"action": "registrant", **person},
        {"action": "unlock"},
        {"action": "transfer_code"},
    ):
        await cy.submit(page, fields)
    await site.bill()

    seen = (await cy.subscription(key, SETTINGS))["domain"]
    assert seen.pop("transferCode") in await cy.text(page)
    assert seen == {
        "nameServers": ["ns1.xn--bcher-kva.de", "ns2.b.de"],
        "locked": False,
        "changing": False,
        "registrant": {"name": "Di", "phone": "+43.1234567"},
    }
    assert (await admin.subscription(key, SETTINGS))["domain"]["transferCode"] is None
    assert codes(await cy.manage("updateDomain", subscription=key, nameServers=["a.de"])) == [
        "INVALID_VALUE"
    ]
    refused = await guest.submit(f"/subscriptions/{theirs}", {"action": "unlock"})
    assert "needs your own account" in text_of(refused)
    assert codes(await cy.manage("requestTransferCode", subscription=theirs)) == [
        "VERIFIED_ACCOUNT_REQUIRED"
    ]


async def test_the_check_finds_a_year_too_many_and_a_year_missing(site, bought):
    await bought(domain("a.com"))

    await DomainTerm.all().update(status="credited")
    unpaid = await site.faults_in_books()
    await DomainTerm.all().update(status="bought")
    row = await SandboxDomain.get()
    await SandboxDomain.all().update(expires_at=row.expires_at.replace(year=2027))
    missing = await site.faults_in_books()
    await row.save()

    assert unpaid == ["domain a.com: years were bought that no invoice has paid for"]
    assert missing == ["domain a.com: paid years are missing, and nothing will buy them"]
