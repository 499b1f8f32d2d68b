"""The steps of a history that a shop meets over the years: rises, retries and comebacks."""

from datetime import date

from support.api import codes


async def raise_prices(history, product):
    await history.run_billing()
    asked = {"product": product, "percent": "50"}
    rise = await history.admin.call("draftPriceRise", "id", on="PriceRise", input=asked)
    await history.admin.call("schedulePriceRise", id=rise["id"], noticeDays=0)
    await history.admin.call("runBilling")
    for order in history.running:
        model = order.model
        told = (await history.admin.subscription(order.subscription, "newPricesAt"))["newPricesAt"]
        plan = model.next_plan or model.repriced or model.plan
        is_chosen = model.plan.product == product and plan.price > 0
        assert bool(told) == bool(is_chosen or model.rise), "a rise went to the wrong customers"
        if told and not model.rise:
            model.rise = (date.fromisoformat(told[:10]), plan)
    await history.observe()


async def retry_payment(history, order):
    result = await order.owner.manage("retryPayment", subscription=order.subscription)
    assert "problems" not in result or codes(result)[0] in ("NOTHING_TO_RETRY", "PAYMENT_FAILED")
    await history.observe()


async def reinstate_subscription(history, order):
    model = order.model
    result = await history.admin.manage("reinstateSubscription", subscription=order.subscription)
    if "problems" in result:
        assert codes(result) == ["NOT_REINSTATABLE"], result
        return
    model.ended = model.suspended = False
    # A change that was waiting ended with it.
    model.call_off()
    model.open_period(history.today)
    await history.observe()
