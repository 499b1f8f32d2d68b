"""Every sum keeps its source, and refunds and disputes follow it."""

from decimal import Decimal

import pytest

from support.api import codes, item
from tillhouse.customers.ownership import find_customer, lock_customer
from tillhouse.invoicing.models import Invoice
from tillhouse.invoicing.money_transaction import money_transaction
from tillhouse.payments.call_gateway import pending_columns
from tillhouse.payments.follow_payment import allocate_payment, take_back
from tillhouse.payments.models import Payment


async def test_a_refund_follows_its_money_to_the_next_order_and_leaves_a_grant(story):
    await story.cy.cancel(await story.order(item("s")), immediately=True)
    await story.order(item("s"), pays=None)
    await story.grant(28)
    await story.refund((await story.payments())[0])
    assert (await story.cash(), await story.credit(), await story.owed()) == (0, 28, 0)
    second = await story.cy.invoice(story.last_order["invoice"])
    assert [note["total"] for note in second["creditNotes"]] == ["28.00"]


async def test_a_payment_is_refunded_whole_after_its_invoice_was_withdrawn(story):
    await story.cy.change(await story.year_ahead(), item("s", "year_ahead"))
    await story.on("2028-01-03")
    assert (await story.refund((await story.payments())[1]))["amount"] == "120.00"
    assert (await story.cash(), await story.credit()) == (120, 0)


async def test_a_refunded_line_goes_back_to_each_of_its_sources(story):
    await story.grant(20)
    await story.order(item("goods", "one_time"))
    refund = await story.refund((await story.payments())[0], lines=[{"line": 0}])
    assert refund["amount"] == "30.00"
    assert (await story.cash(), await story.credit(), await story.owed()) == (0, 20, 0)


async def test_a_dispute_reopens_the_invoice_that_its_money_went_on_to(story):
    await story.cy.change(await story.year_ahead(), item("s", "year_ahead"))
    await story.on("2028-01-03")
    payment = (await story.payments())[1]
    await story.gateway.dispute(payment, "pending")
    assert (await story.owed(), await story.cost()) == (100, 220)
    await story.gateway.dispute(payment, "failed")
    assert (await story.owed(), await story.credit(), await story.cost()) == (0, 20, 220)


async def test_a_grant_pays_a_debt_at_once(story):
    key = await story.order(item("s", "suspending"), pays="ok_then_declined")
    await story.on("2027-03-10")
    assert await story.cy.status(key) == "SUSPENDED"
    await story.grant(28)
    assert await story.cy.status(key) == "ACTIVE"
    await story.pay(await story.cy.last_invoice(key))
    assert (await story.cash(), await story.credit()) == (28, 0)


async def test_an_overpayment_leaves_the_balance_once_it_is_spent(story):
    key = await story.order(item("s"), pays=None)
    await story.wire(story.last_order["invoice"], 40)
    assert (await story.invoices())[0]["balance"] == "-12.00"
    await story.on("2027-03-01")
    await story.wire(await story.cy.last_invoice(key), 16)
    assert [row["balance"] for row in await story.exported("INVOICES")] == ["0.00", "0.00"]


async def test_a_refund_that_bounces_is_undone(story):
    await story.order(item("s"))
    (payment,) = await story.payments()
    await story.gateway.decide((await story.refund(payment))["id"], "failed")
    assert (await story.cash(), await story.credit(), await story.owed()) == (28, 0, 0)
    invoice = await story.cy.invoice(story.last_order["invoice"])
    assert [note["total"] for note in invoice["creditNotes"]] == ["28.00", "-28.00"]
    assert (await story.refund(payment))["amount"] == "28.00"


async def test_a_failed_refund_that_ended_a_service_becomes_credit(story):
    key = await story.order(item("s"))
    story.gateway.refunds = "pending"
    refund = await story.refund((await story.payments())[0], endServices=True)
    await story.gateway.decide(refund["id"], "failed")
    assert (await story.cy.status(key), await story.credit()) == ("CANCELED", 28)


async def test_a_bounced_refund_that_lowered_unused_time_becomes_credit(story):
    key = await story.order(item("s"))
    refund = await story.refund((await story.payments())[0], amount="5")
    await story.on("2027-02-15")
    await story.cy.cancel(key, immediately=True)
    await story.gateway.decide(refund["id"], "failed")
    assert (await story.cash(), await story.credit()) == (28, 14)


async def test_a_refund_that_was_given_up_and_then_arrives_is_booked(story):
    await story.order(item("s"))
    story.gateway.refunds = "failed"
    refund = await story.refund((await story.payments())[0])
    await story.gateway.decide(refund["id"], "succeeded")
    assert (await story.cash(), await story.cost()) == (0, 0)


async def test_a_pending_refund_of_one_item_leaves_the_others_unused_time_alone(story):
    await story.order(item("s"), item("m"))
    story.gateway.refunds = "pending"
    refund = await story.refund((await story.payments())[0], lines=[{"line": 0}], endServices=True)
    assert await story.credit() == 0
    await story.cy.cancel(story.last_order["subscriptions"][1]["id"], immediately=True)
    await story.gateway.decide(refund["id"], "succeeded")
    assert (await story.cash(), await story.credit()) == (56, 56)


async def test_a_grant_that_paid_for_time_comes_back_as_a_grant(story):
    await story.grant(20)
    await story.cy.cancel(await story.order(item("s")), immediately=True)
    (payment,) = await story.payments()
    assert codes(await story.refund(payment, amount="9")) == ["REFUND_TOO_LARGE"]
    await story.refund(payment)
    assert (await story.cash(), await story.credit()) == (0, 20)


async def test_credit_pays_the_oldest_debt_first_and_no_unpaid_order(story):
    await story.order(item("goods", "one_time"), pays=None)
    await story.create("s")
    await story.create("m")
    await story.grant(30)
    assert [each["balance"] for each in await story.invoices()] == ["50.00", "0.00", "54.00"]


async def test_credit_pays_an_order_when_a_card_would(story):
    for granted, charged in ((20, "30.00"), (50, "0.00")):
        await story.order(item("goods", "one_time"), pays=None)
        await story.grant(granted)
        paid = await story.pay(story.last_order["invoice"])
        assert (paid["status"], paid["amount"]) == ("SUCCEEDED", charged)
    assert (await story.owed(), await story.credit(), len(story.gateway.charges())) == (0, 0, 1)


async def test_credit_waits_for_a_pending_payment_and_pays_if_that_fails(story):
    key = await story.create("s")
    pending = await story.pay(await story.cy.last_invoice(key), "slow")
    await story.grant(28)
    assert await story.owed() == 28
    await story.gateway.decide(pending["id"], "failed")
    assert (await story.owed(), await story.credit()) == (0, 0)


@pytest.mark.postgres
async def test_undoing_a_mistyped_transfer_reopens_the_debts_that_it_paid(story):
    first, _ = await story.create("s"), await story.create("m")
    payment = await story.wire(await story.cy.last_invoice(first), 280)
    assert (await story.owed(), await story.credit()) == (0, 196)
    await story.undo(payment)
    assert (await story.owed(), await story.credit()) == (84, 0)


async def test_one_payment_pays_several_invoices_or_none(story):
    await story.create("s")
    await story.create("m")
    shop, found = story.site.shop, await find_customer("cy@example.com")

    async def receive(amount, invoices):
        columns = pending_columns(shop, "pmt") | {"status": "succeeded", "check_at": None}
        columns |= {"invoice": invoices[-1]} if invoices else {"top_up_store": "main"}
        payment = await Payment.create(
            **columns, gateway="manual", customer=found, currency="USD", amount=amount
        )
        await allocate_payment(shop, await lock_customer(found.id), payment, invoices)
        return payment

    async with money_transaction(shop):
        both = await receive(9000, await Invoice.all().order_by("id"))
        await receive(1000, [])
    assert (await story.owed(), await story.credit()) == (0, 16)
    async with money_transaction(shop):
        await take_back(shop, both, 9000)
        await Payment.filter(id=both.id).update(status="failed")
    assert [Decimal(each["balance"]) for each in await story.invoices()] == [18, 56]


async def test_a_guests_credit_pays_their_order_too(story):
    guest = story.site.guest
    order = await guest.order(item("s"), select="reference invoice { id }")
    buyer = (await story.admin.find_order(order["reference"], "customer { id }"))["customer"]["id"]
    await story.admin.call(
        "grantCredit", customer=buyer, amount="8", currency="USD", reason="Sorry"
    )
    assert (await guest.pay(order["invoice"]))["amount"] == "20.00"
