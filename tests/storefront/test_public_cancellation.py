from datetime import timedelta

import pytest

from support.api import (
    codes,
    link_in,
    text_of,
)
from support.storefront import hosting
from tillhouse.subscriptions.models import Subscription


@pytest.fixture
async def key(site):
    key = await (await site.as_customer()).subscribe(hosting())
    await site.mails()
    return key


async def test_the_page_answers_alike_and_cancels_nothing_by_itself(site, guest, key):
    known = await guest.submit("/cancel", {"email": "CY@example.com"})
    unknown = await guest.submit("/cancel", {"email": "nobody@example.com"})

    (mail,) = await site.mails()
    assert known.text == unknown.text
    assert mail["to"] == "cy@example.com"
    assert (await Subscription.get()).cancel_at is None


async def test_the_mailed_link_cancels_without_signing_in(site, guest, key):
    await guest.submit("/cancel", {"email": "cy@example.com"})
    (mail,) = await site.mails()

    page = await guest.submit(link_in(mail), {"subscription": key})

    (confirmation,) = await site.mails()
    assert "Canceled. It ends on May 1, 2027." in text_of(page)
    assert confirmation["subject"] == "S, example.com: canceled"


async def test_a_link_is_good_only_for_its_own_address(site, admin, guest, key):
    others = await guest.subscribe(hosting())
    await guest.call("requestCancellation", email="cy@example.com")
    token = link_in((await site.mails())[-1]).partition("=")[2]

    listed = await guest.get("cancellableSubscriptions", "id", token=token)
    foreign = await guest.call("confirmCancellation", on="Done", token=token, subscription=others)
    forged = await guest.call("confirmCancellation", on="Done", token=token[1:], subscription=key)
    await admin.call("saveCustomer", id="cy@example.com", input={"email": "new@example.com"})
    outdated = await guest.call("confirmCancellation", on="Done", token=token, subscription=key)

    assert listed == [{"id": key}]
    assert codes(foreign) == ["UNKNOWN_SUBSCRIPTION"]
    assert codes(forged) == ["INVALID_TOKEN"]
    assert codes(outdated) == ["INVALID_TOKEN"]


async def test_a_link_expires(site, guest, key, monkeypatch):
    await guest.call("requestCancellation", email="cy@example.com")
    link = link_in((await site.mails())[-1])
    later = site.shop.clock.real_now() + timedelta(days=8)
    monkeypatch.setattr(type(site.shop.clock), "real_now", lambda *_: later)

    page = await guest.http.get(link)

    assert "This link has expired" in text_of(page)


async def test_an_unpaid_order_of_any_store_is_canceled_whole(site, guest):
    await site.load('stores.other = { name = "Other", currencies = ["USD"] }')
    order = await guest.order(
        hosting(), hosting("m"), quote={"store": "other"}, select="subscriptions { id }"
    )
    await guest.submit("/cancel", {"email": "ada@example.com"})

    page = await guest.submit(
        link_in((await site.mails())[-1]), {"subscription": order["subscriptions"][0]["id"]}
    )

    assert "You have no running subscriptions." in text_of(page)
