"""Methods that a headless frontend has made with Stripe.js."""

from datetime import timedelta

import pytest

from payments.stripe_steps import last_invoice
from support.api import item
from tillhouse.payments.models import Payment


@pytest.fixture
async def trial(site, guest, stripe):
    """A subscription whose first invoice is for nothing, and that has no card yet."""
    await site.load("products.business.prices.monthly_with_trial.USD = 10")
    return await guest.subscribe(item(cycle="monthly_with_trial"), token=None)


@pytest.fixture
def give(guest, trial):
    async def pay(method):
        return await guest.pay((await guest.invoices_of(trial))[0], method, "stripe")

    return pay


async def label_of(guest, key):
    method = (await guest.subscription(key, "paymentMethod { label }"))["paymentMethod"]
    return method and method["label"]


async def test_a_trials_card_is_set_up_for_its_renewals(site, guest, stripe, trial, give):
    assert (await give(stripe.new_method()))["status"] == "SUCCEEDED"

    await site.bill("2027-01-15")

    assert (await last_invoice(guest, trial))[1] == ["PAID", "SUCCEEDED"]


@pytest.mark.parametrize(("passes", "label"), [(True, "Visa ending in 4242"), (False, None)])
async def test_a_trials_card_is_saved_only_once_authenticated(
    guest, stripe, trial, give, passes, label
):
    stripe.needs_authentication = True
    assert "/authenticate/seti_" in (await give(stripe.new_method()))["url"]
    assert await label_of(guest, trial) is None

    stripe.finish_setup(*stripe.all("setup_intent"), passes=passes)
    await stripe.send_events(guest.http)

    assert await label_of(guest, trial) == label


async def test_a_setup_that_is_left_for_an_hour_is_canceled(site, stripe, give):
    stripe.needs_authentication = True
    await give(stripe.new_method())
    await Payment.all().update(called_at=site.shop.clock.real_now() - timedelta(hours=1))

    await site.bill()

    assert [each["status"] for each in stripe.all("setup_intent")] == ["canceled"]


async def test_a_declined_card_is_not_saved(guest, stripe, trial, give):
    stripe.error = 402, {"type": "card_error", "code": "card_declined"}

    assert (await give(stripe.new_method()))["status"] == "FAILED"
    assert await label_of(guest, trial) is None


async def test_someone_elses_card_is_not_saved(stripe, give):
    method = stripe.new_method()
    stripe.things[method]["customer"] = stripe.add("cus", "customer", metadata={})["id"]

    assert "cannot be used here" in (await give(method))["message"]


async def test_a_debit_is_saved_through_checkout_which_takes_its_mandate(stripe, give):
    assert "/pay/cs_" in (await give(stripe.new_method("sepa_debit")))["url"]


@pytest.mark.parametrize(
    ("kind", "label"),
    [("link", "Link ada@example.com"), ("us_bank_account", "US bank account ending in 6789")],
)
async def test_each_type_of_method_is_named(guest, stripe, kind, label):
    key = await guest.subscribe(item(), stripe.new_method(kind), "stripe")

    assert await label_of(guest, key) == label
