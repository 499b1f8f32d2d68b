"""Limits for each customer count the account and the mailbox."""

import asyncio

from support.api import codes, item, text_of

TRIAL = item("s", "trial")


def guest(email):
    return {"email": email, "name": "G"}


async def test_a_coupon_counts_the_mailbox_and_the_account(site, admin, cy):
    await site.load("coupons.ONE = { percent = 10, max_per_customer = 1 }")
    await cy.order(item("s"), quote={"coupon": "ONE"})
    await admin.call("saveCustomer", id="cy@example.com", input={"email": "new@example.com"})

    tagged = await site.guest.order(
        item("s"), customer=guest("Cy+1@example.com"), quote={"coupon": "ONE"}
    )
    renamed = await admin.order(item("s"), quote={"coupon": "ONE", "customer": "new@example.com"})

    assert codes(tagged) == ["COUPON_ALREADY_USED"]
    assert codes(renamed) == ["COUPON_ALREADY_USED"]


async def test_a_second_order_starts_without_the_trial(cy):
    await cy.order(TRIAL)

    quote = await cy.quote(TRIAL, item("m", "trial"), select="total { amount } trialsWithheld")
    key = await cy.subscribe(TRIAL)

    assert quote == {"total": "28.00", "trialsWithheld": [0]}
    assert await cy.status(key) == "ACTIVE"
    assert "one free trial of s" in await cy.text("/order/s?cycle=trial")


async def test_neither_one_cart_nor_parallel_checkouts_get_two_trials(site):
    orders = await asyncio.gather(
        *(site.guest.order(TRIAL, TRIAL, customer=guest(f"g+{n}@example.com")) for n in range(4))
    )

    assert sorted(order["total"] for order in orders) == ["28.00", "56.00", "56.00", "56.00"]


async def test_a_guest_is_shown_the_total_without_the_trial_before_ordering(site):
    await site.guest.order(TRIAL, customer=guest("g@example.com"))
    await site.guest.submit("/order/s", {"cycle": "trial"})

    shown = await site.guest.submit("/checkout", guest("g@example.com"))

    assert "you have already had the free trial" in text_of(shown)
    assert "Due today $28.00" in text_of(shown)


async def test_a_trial_that_never_began_is_given_back(site, cy):
    unpaid = await cy.order(TRIAL, item("goods", "one_time"))

    await cy.call("cancelOrder", reference=unpaid["reference"])

    quoted = await cy.quote(TRIAL)
    assert quoted["total"] == "0.00"


async def test_changing_during_a_trial_gives_no_second_trial(cy):
    first = await cy.subscribe(TRIAL)
    await cy.cancel(first, immediately=True)
    second = await cy.subscribe(item("m", "trial"))

    waiting = await cy.change(second, TRIAL)

    assert waiting["nextPlan"] == {"name": "s"}
