"""One event makes one mail, and each warning comes once."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest

from support.api import Typed, body_of, item
from support.hosted_gateway import HostedGateway
from tillhouse.jobs.queues import MAIL
from tillhouse.jobs.runner import JobRunner
from tillhouse.outbox.models import Message
from tillhouse.plugins import Card

WEB = item("web2", "annual", domain=Typed("bakery.example"))


async def subjects(story):
    return [mail["subject"] for mail in await story.site.mails()]


@pytest.mark.postgres
async def test_an_order_that_is_paid_at_once_and_its_renewal_send_one_mail_each(story):
    await story.order(WEB, pays=None)
    await JobRunner(story.site.shop).run(MAIL)
    await story.pay(story.last_order["invoice"])

    (mail,) = await story.site.mails()
    assert mail["subject"] == "Web 2, bakery.example: order MAIN-000001"
    assert body_of(mail).startswith("We received $240.00 for invoice MAIN-000001.")
    await story.on("2028-02-01")
    warning, receipt = await story.site.mails()
    assert warning["subject"] == "Web 2, bakery.example: renews on February 1, 2028"
    assert body_of(warning).startswith("We will charge $240.00 on February 1, 2028")
    assert receipt["subject"] == "Web 2, bakery.example: receipt for invoice MAIN-000002"


async def test_an_orders_mail_waits_seconds_or_for_the_payment_page_and_then_goes_alone(story):
    story.site.shop.registry.add_gateway(hosted := HostedGateway())
    await story.order(item("s"), pays=None)
    mail = await Message.get()
    assert mail.due_at - mail.created_at == timedelta(seconds=5)
    await story.cy.pay(story.last_order["invoice"], None, "hosted")
    assert (await Message.get()).due_at - mail.created_at >= timedelta(minutes=10)

    await Message.all().update(due_at=mail.created_at)
    await JobRunner(story.site.shop).run(MAIL)
    hosted.complete_all()
    await story.on("2027-02-02")

    assert await subjects(story) == ["S: order MAIN-000001", "S: receipt for invoice MAIN-000001"]


async def test_a_suspension_is_announced_once_and_paying_sends_one_mail(story):
    await story.order(item("s", "suspending"), pays="ok_then_declined")
    await story.site.mails()
    await story.on("2027-04-15")
    assert await subjects(story) == [
        *["S: payment failed"] * 2,
        "S: pay by March 10, 2027, or it is suspended",
        "S: suspended until you pay",
    ]

    (unpaid,) = await story.invoices("OPEN")
    for path in ("/account", f"/invoices/{unpaid['id']}"):
        assert "billed separately: $14.93 as of today." in await story.cy.text(path)
    assert "The card was declined." in await story.cy.text("/account")

    await story.pay(unpaid)

    (receipt,) = await story.site.mails()
    assert "What was suspended is running again." in body_of(receipt)
    await story.site.bill()
    assert (await story.invoices())[-1]["total"] == "14.93"


async def test_a_trial_is_warned_of_unless_it_is_canceled(story):
    await story.site.load("""schedules.trial = { name = "T", every = "1 month", trial = "20 days" }
        products.s.prices.trial.USD = 28""")
    await story.order(item("s", "trial"))
    await story.cy.cancel(await story.order(item("s", "trial")))
    await story.on("2027-02-13")
    await story.site.mails()

    await story.on("2027-02-14")
    assert await subjects(story) == ["S: your trial ends on February 21, 2027"]
    await story.on("2027-02-20")
    assert await subjects(story) == []


async def test_no_warning_comes_after_an_outage_has_passed_its_day(story):
    await story.order(item("m", "annual"))
    await story.site.mails()
    await story.site.bill("2028-02-05")
    assert await subjects(story) == ["M: receipt for invoice MAIN-000002"]


async def test_a_card_that_will_have_expired_is_warned_of_once_if_something_needs_it(story):
    answer, ends = story.gateway._outcome, datetime(2027, 7, 1, tzinfo=UTC)

    def with_expiry(key):
        card = answer(key).card
        return replace(answer(key), card=Card(card.token, card.label, ends))

    story.gateway._outcome = with_expiry
    await story.order(item("goods", "one_time"), pays="unused")
    await story.order(item("m", "annual"), item("web2", "annual"))
    await story.on("2027-05-31")
    await story.site.mails()

    await story.on("2027-08-01")

    (mail,) = await story.site.mails()
    assert mail["subject"] == "M: your card expires"
    assert "works only until June 30, 2027" in body_of(mail)
    assert "This payment method will not work then." in await story.cy.text("/account")
