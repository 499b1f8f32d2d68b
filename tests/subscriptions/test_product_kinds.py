"""A kind of product that billing has never heard of, and billing's ignorance of domains."""

import inspect
import re
from dataclasses import replace

import pytest

from support.api import codes, item
from support.site import ROOT
from tillhouse.core.ids import new_id
from tillhouse.core.problems import Problem, Refused
from tillhouse.customers.ownership import lock_owner
from tillhouse.subscriptions.entitlements import running_period_stands
from tillhouse.subscriptions.models import Subscription, SubscriptionStatus
from tillhouse.subscriptions.product_kind import ProductKind
from tillhouse.subscriptions.save import EntitlementsChanged, save_subscription


async def issue_key(shop, customer, subscription):
    billing = subscription.billing
    details = {"key": new_id("key"), "term": billing.period.end.isoformat()}
    plan = replace(billing.plan, details=details)
    await save_subscription(shop, customer, subscription, replace(billing, plan=plan))


class LicenceKind(ProductKind):
    """A licence key that is renewed yearly. It expires if a whole year stays unpaid."""

    is_prorated = False
    is_dunned = False

    def refusal(self, action):
        if action == "suspend":
            return None
        return Problem("NOT_FOR_LICENCES", "Order a new licence instead.", "subscription")

    async def price_item(self, context, product, request, currency, terms):
        if request.cycle != "annual":
            raise Refused.because("CYCLE_NOT_OFFERED", "A licence is billed yearly.", "cycle")
        return await super().price_item(context, product, request, currency, terms)

    async def invoice_paid(self, shop, subscription, event):
        await super().invoice_paid(shop, subscription, event)
        if "key" not in subscription.billing.plan.details:
            await issue_key(shop, event.customer, subscription)

    async def renew(self, run, customer, subscription):
        if await running_period_stands(subscription):
            return await super().renew(run, customer, subscription)
        subscription.status = SubscriptionStatus.EXPIRED
        await save_subscription(run.shop, customer, subscription, subscription.billing, "expired")
        return 0, []


async def rotate_key(shop, event):
    if event.kind != "licence":
        return
    customer, subscription = await lock_owner(Subscription, event.subscription_id)
    billing = subscription.billing
    is_new_term = billing.plan.details.get("term") != billing.period.end.isoformat()
    if is_new_term and await running_period_stands(subscription):
        await issue_key(shop, customer, subscription)


LICENCE = item("editor", "annual")


@pytest.fixture
async def site(site):
    site.shop.registry.product_kinds["licence"] = LicenceKind()
    await site.load("""[products.editor]
        name = "Editor"
        type = "licence"
        prices = { annual.USD = 120, monthly.USD = 12 }""")
    return site


async def details_of(key):
    return (await Subscription.get(public_id=key)).billing.plan.details


async def test_the_kind_checks_an_order(guest):
    assert codes(await guest.order(item("editor", "monthly"))) == ["CYCLE_NOT_OFFERED"]


async def test_a_licence_gets_its_key_once_paid_and_keeps_it_when_renewed(site, guest):
    order = await guest.order(LICENCE, select="invoice { id } subscriptions { id }")
    key = order["subscriptions"][0]["id"]
    assert await details_of(key) == {}
    await guest.pay(order["invoice"])
    issued = await details_of(key)
    assert issued["key"].startswith("key_")

    await site.bill("2028-04-01")
    assert await guest.totals_of(key) == ["120.00", "120.00"]
    assert (await guest.status(key), await details_of(key)) == ("ACTIVE", issued)


async def test_an_unpaid_licence_runs_on_and_expires_at_its_next_renewal(site, guest):
    key = await guest.subscribe(LICENCE, "ok_then_declined")
    for day in ("2028-04-01", "2028-05-01", "2028-06-01", "2028-07-01", "2028-08-01"):
        await site.bill(day)
        assert await guest.status(key) == "ACTIVE"
    await site.bill("2029-04-01")
    assert await guest.status(key) == "EXPIRED"
    assert [each["status"] for each in await guest.invoices_of(key)] == ["PAID", "OPEN"]


async def test_a_licence_is_not_changed_prorated_or_reinstated(site, guest, admin):
    key = await guest.subscribe(LICENCE)
    other = await guest.subscribe(item("small", "annual"))
    assert codes(await guest.change(key, item("small", "annual"))) == ["NOT_FOR_LICENCES"]
    assert codes(await guest.change(other, LICENCE)) == ["CHANGE_NOT_ALLOWED"]
    for each in (key, other):
        assert ("Change plan" in await guest.text(f"/subscriptions/{each}")) == (each == other)
    await site.bill("2027-06-01")
    assert (await admin.cancel(key, immediately=True))["status"] == "CANCELED"
    assert (await guest.last_invoice(key))["creditNotes"] == []
    reinstated = await admin.manage("reinstateSubscription", subscription=key)
    assert codes(reinstated) == ["NOT_REINSTATABLE"]
    assert "Reinstate it" not in await admin.text(f"/admin/subscriptions/{key}")


@pytest.mark.parametrize(("card", "is_rotated"), [("ok", True), ("ok_then_declined", False)])
async def test_a_handler_rotates_the_key_when_a_renewal_is_paid(site, guest, card, is_rotated):
    site.shop.events.on(EntitlementsChanged, rotate_key)
    key = await guest.subscribe(LICENCE, card)
    issued = await details_of(key)

    await site.bill("2028-04-01")

    assert ((await details_of(key))["key"] != issued["key"]) is is_rotated


@pytest.mark.parametrize("example", [issue_key, LicenceKind, rotate_key])
def test_the_guide_shows_the_code_that_is_tested(example):
    assert inspect.getsource(example) in (ROOT / "docs/product-kinds.md").read_text("utf-8")


@pytest.mark.parametrize("package", ["subscriptions", "invoicing", "payments"])
def test_billing_never_names_a_domain(package):
    files = list((ROOT / "server/tillhouse" / package).rglob("*.py"))
    named = re.compile("domain|tld|registrar", re.IGNORECASE)
    assert files
    assert [path.name for path in files if named.search(path.read_text("utf-8"))] == []


def test_the_guide_names_what_exists():
    guide = (ROOT / "docs/product-kinds.md").read_text("utf-8")
    startup = (ROOT / "server/tillhouse/startup.py").read_text("utf-8")
    for name in ("_register_built_ins", "_event_handlers"):
        assert (f"`{name}`" in guide, f"def {name}(" in startup) == (True, True)
