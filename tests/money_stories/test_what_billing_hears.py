"""Billing hears what became of the name, the card and the service."""

from datetime import UTC, datetime

import pytest

from support.api import body_of, codes, domain, item
from tillhouse.db.models import AuditEntry
from tillhouse.db.upgrades.allocations import list_lost_years
from tillhouse.subscriptions.models import Subscription, SubscriptionInvoice


async def registered(story):
    key = await story.order(domain())
    await story.site.call_servers()
    return key


async def test_a_name_that_has_left_is_not_invoiced_again(story):
    key = await registered(story)
    await story.on("2027-06-01")
    del story.registrar.expiries["example.com"]
    await story.registrar.look()
    await story.cy.manage("undoCancellation", subscription=key)
    await story.on("2028-03-01")
    assert (await story.cost(), await story.cy.status(key)) == (9, "CANCELED")


async def test_a_name_that_is_seen_again_is_renewed(story):
    await registered(story)
    expiry = story.registrar.expiries.pop("example.com")
    await story.registrar.look()
    story.registrar.expiries["example.com"] = expiry
    await story.registrar.look()
    await story.on("2028-01-03")
    assert (await story.cost(), story.registrar.years_bought["example.com"]) == (24, 2)


async def test_the_renewal_of_a_name_that_left_unseen_is_credited(story):
    await registered(story)
    del story.registrar.expiries["example.com"]
    await story.on("2028-01-03")
    await story.on("2028-03-01")
    assert (await story.cost(), len(await story.invoices())) == (9, 2)


async def test_erasing_waits_until_a_name_that_renewed_itself_is_released(story):
    await story.cy.cancel(await registered(story))
    await story.admin.call("advanceClock", to="2028-02-02T00:00:00Z")
    story.registrar.expiries["example.com"] = datetime(2029, 2, 1, tzinfo=UTC)
    refused = await story.admin.call("eraseCustomer", on="Done", id="cy@example.com")
    assert codes(refused) == ["SERVICE_RUNNING"]
    for _ in range(2):
        await story.registrar.look()
    assert story.registrar.released == ["example.com"]
    assert "problems" not in await story.admin.call("eraseCustomer", on="Done", id="cy@example.com")
    story.cy = await story.site.as_customer("other@example.com")


async def test_a_card_that_was_charged_back_waits_until_its_customer_chooses_it(story):
    await story.order(item("s", "lenient"))
    other = await story.order(item("s", "lenient"))
    await story.gateway.dispute((await story.payments())[0])
    (card,) = await story.cy.get("paymentMethods", "id")
    await story.admin.call("choosePaymentMethod", id=card["id"])
    await story.on("2027-03-01")
    assert codes(await story.cy.manage("retryPayment", subscription=other)) == ["NOTHING_TO_RETRY"]
    assert not any(each.automatic for each in story.gateway.charges())
    await story.cy.call("choosePaymentMethod", id=card["id"])
    await story.on("2027-03-02")
    assert (await story.cy.status(other), await story.owed()) == ("ACTIVE", 28)


async def canceled_by_dunning(story):
    key = await story.order(item("vps"), pays="ok_then_declined")
    await story.on("2027-02-01")
    await story.on("2027-03-12")
    assert (await story.cy.status(key), await story.owed()) == ("CANCELED", 9)
    return key, (await story.invoices("OPEN"))[0]


async def test_paying_while_a_server_is_kept_brings_it_back(story):
    key, invoice = await canceled_by_dunning(story)
    await story.pay(invoice)
    assert await story.cy.status(key) == "ACTIVE"
    await story.on("2027-03-31")
    assert [(each.account, each.state) for each in story.server.accounts.values()] == [
        ("account1", "active")
    ]
    assert (await story.cash(), await story.owed()) == (31 + 9 + 20, 0)


async def test_a_server_is_kept_while_its_debt_is_being_paid(story):
    key, invoice = await canceled_by_dunning(story)
    debit = await story.pay(invoice, "slow")
    await story.on("2027-03-26")
    await story.gateway.decide(debit["id"], "succeeded")
    assert (await story.cy.status(key), list(story.server.accounts)) == ("ACTIVE", ["account1"])


async def test_paying_after_its_removal_brings_nothing_back(story):
    key, invoice = await canceled_by_dunning(story)
    await story.on("2027-03-25")
    await story.pay(invoice)
    assert (await story.cy.status(key), await story.cost()) == ("CANCELED", 40)


async def test_paying_does_not_undo_the_customers_own_cancellation(story):
    key = await story.order(item("vps"), pays="ok_then_declined")
    await story.on("2027-02-01")
    await story.on("2027-03-03")
    await story.cy.cancel(key, immediately=True)
    await story.pay((await story.invoices("OPEN"))[0])
    assert await story.cy.status(key) == "CANCELED"


@pytest.mark.parametrize("kind", ["cpanel", "proxmox"])
async def test_a_server_that_makes_one_account_sells_one_at_a_time(story, kind):
    await story.site.load(f"""servers.panel = {{ kind = "{kind}", url = "https://127.0.0.1:9" }}
        products.s.server = "panel\"""")
    assert codes(await story.cy.order(item("s", quantity=3))) == ["QUANTITY_OUT_OF_RANGE"]
    assert await story.cy.get("product", "askQuantity", slug="s") == {"askQuantity": False}
    assert 'name="quantity"' not in (await story.cy.http.get("/order/s")).text


async def test_the_last_reminder_names_the_severest_action(story):
    await story.order(item("s", "lenient"), item("s", "suspending"), pays="transfer")
    await story.undo((await story.payments())[0])
    await story.on("2027-02-20")
    reminders = [m for m in await story.site.mails() if "not received your" in body_of(m)]
    assert sum("is suspended" in body_of(mail) for mail in reminders) == 1
    assert not any("stays owed" in body_of(mail) for mail in reminders)


async def test_the_upgrade_lists_a_year_that_release_0_2_lost(story):
    await registered(story)
    await story.on("2028-01-05")
    listed = AuditEntry.filter(action="books.upgrade").values_list("subject", flat=True)
    await list_lost_years()
    assert await listed == []
    # It moved the date back, and left the renewal's invoice as it was.
    await Subscription.all().update(period_end=datetime(2028, 2, 1, tzinfo=UTC))
    await list_lost_years()
    assert await listed == ["MAIN-000002"]
    assert (await SubscriptionInvoice.first().order_by("-id")).period_start is None
