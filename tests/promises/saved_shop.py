"""A shop with something of everything in it, and what it must still say in any later release."""

from support.api import INVOICE, PAYMENT, item
from support.site import BULK_FILE, CATALOG_FILE

ACCOUNT = {"email": "zoe@example.com", "password": "kept for ever"}
FULL_INVOICE = f"{INVOICE} buyer {{ name country }} payments {{ {PAYMENT} }} creditNotes {{ number total {{ amount }} tax {{ amount }} }}"
EVERYTHING = f"""{{
  now
  orders {{ nodes {{ reference status customer {{ email name }} items {{ product quantity resolver choices {{ option answer }} }} }} }}
  invoices(first: 50) {{ nodes {{ {FULL_INVOICE} }} }}
  subscriptions {{ nodes {{ id status endsAt currentPeriod {{ start end }} paymentMethod {{ label }}
    plan {{ name price {{ amount }} }} nextPlan {{ name }} forecast {{ issuedAt total {{ amount }} }} }} }}
  credit(customer: "zoe@example.com") {{ amount currency }}
  products {{ nodes {{ slug description prices(quantity: 1000) {{ cycle price {{ amount }} }} }} }}
  webhookSecret(key: "provisioning")
}}"""


async def fill(site):
    """Returns an admin's client."""
    guest, admin = site.guest, await site.as_admin()
    await site.set_clock("2027-01-31T10:00")
    await site.load(CATALOG_FILE.read_text(encoding="utf-8"))
    await site.load("""coupons.SPRING25.invoices = "all"
        products.business.prices = { calendar_month.USD = 28, monthly_with_trial.USD = 9 }""")
    await site.load_prices(BULK_FILE.read_bytes())
    zoe = site.client(
        token=(await guest.call("register", "token", on="Session", name="Zoë", **ACCOUNT))["token"]
    )
    keys = [
        await zoe.subscribe(coupon="SPRING25", country="DE"),
        await zoe.subscribe(item(cycle="annual")),
        await guest.subscribe(item(), "ok_then_declined", currency="JPY"),
        await guest.subscribe(item(cycle="calendar_month")),
    ]
    await site.bill("2027-03-01")
    await guest.subscribe(item(cycle="monthly_with_trial"))
    await zoe.manage(
        "changeSubscription", input={"subscription": keys[0], "item": item(backups=True)}
    )
    await zoe.manage("cancelSubscription", input={"subscription": keys[1], "immediately": True})
    paid = await guest.pay((await guest.order(item("messages", "one_time", 12_000_000)))["invoice"])
    await admin.call("refundPayment", payment=paid["id"], amount="100")
    await guest.pay((await guest.order())["invoice"], "timeout")
    await site.load('webhooks.provisioning = { url = "https://example.com/hook", archived = true }')
    return admin
