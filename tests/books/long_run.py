"""The steps of a history that a shop meets over the years: rises, retries and comebacks."""

from datetime import timedelta

from support.api import codes


async def raise_prices(history, product):
    await history.run_billing()
    asked = {"product": product, "percent": "50"}
    rise = await history.admin.call("draftPriceRise", "id", on="PriceRise", input=asked)
    await history.admin.call("schedulePriceRise", id=rise["id"], noticeDays=0)
    await history.admin.call("runBilling")
    has_risen = False
    for order in history.running:
        model = order.model
        plans = [each for each in (model.next_plan, model.repriced or model.plan) if each]
        is_chosen = model.plan.product == product and any(each.price for each in plans)
        is_told = not await history.rise_has_begun(order)
        assert is_told == bool(is_chosen or model.rise), "a rise went to the wrong customers"
        if is_told and not model.rise:
            model.rise, has_risen = (history.today, plans), True
    await history.observe()
    return has_risen


async def retry_payment(history, order):
    result = await order.owner.manage("retryPayment", subscription=order.subscription)
    assert "problems" not in result or codes(result)[0] in ("NOTHING_TO_RETRY", "PAYMENT_FAILED")
    await history.observe()
    return "problems" not in result or codes(result) == ["PAYMENT_FAILED"]


async def reinstate_subscription(history, order):
    result = await history.admin.manage("reinstateSubscription", subscription=order.subscription)
    assert "problems" not in result or codes(result) == ["NOT_REINSTATABLE"], result
    await history.observe()
    return "problems" not in result


async def pay_after_dunning(history, order):
    """The customer waits for the last try, and then pays all that is open."""
    for _ in range(12):
        if order.status == "PAST_DUE":
            await history.wait(1)
    if not order.dunned:
        return False
    for invoice in [key for key in history.invoices_of(order) if key in order.dunned[1]]:
        await history.pay(invoice, "ok")
    return True


async def postpone_suspension(history, order, days):
    await history.run_billing()
    owner = (await history.admin.subscription(order.subscription, "customer { id }"))["customer"]
    until = f"{history.today + timedelta(days)}T00:00:00Z"
    await history.admin.call("postponeSuspension", customer=owner["id"], until=until)
    await history.observe()
    return order.status == "PAST_DUE"
