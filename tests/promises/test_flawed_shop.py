"""A shop that release 0.1 wrote, with the wrong results that it allowed. It still opens."""

from decimal import Decimal
from pathlib import Path

import pytest

from promises.restoring import restore_shop
from support.api import codes, item
from support.journal import account_balances
from support.site import running
from tillhouse.db.models import AuditEntry
from tillhouse.db.upgrades import currency_digits
from tillhouse.db.upgrades.lapsed_orders import mark_lapsed_orders
from tillhouse.money import Price
from tillhouse.orders.models import Order
from tillhouse.subscriptions.models import Subscription

FOLDER = Path(__file__).with_name("flawed_shop")


@pytest.fixture
async def site(settings, postgres):
    saved = restore_shop(FOLDER / "babel-2.19", settings, postgres)
    async with running(settings) as site:
        site.saved = saved
        yield site


async def test_the_check_names_each_fault(site):
    faults = await site.faults_in_books()

    assert [fault.partition(" of subscription")[0] for fault in faults] == [
        "invoice INV-000006: it gave credit beyond the money that it received",
        "number INV-000001: it was issued twice",
        "coupon EACH by g@example.com: it was used beyond its limit for one customer",
        "invoice INV-000007: more tax was credited than it invoiced",
        "coupon ONCE: it covers 1 of the periods",
    ]


async def test_its_journal_balances_and_agrees_with_its_vat_report(admin):
    balances = await account_balances(admin)
    report = await admin(
        '{ report(kind: VAT, since: "2000-01-01", until: "2100-01-01") { rows { amounts { amount } } } }'
    )

    in_journal = sum(Decimal(amount) for name, amount in balances.items() if ":Tax:" in name)
    assert -in_journal == sum(Decimal(row["amounts"][1]) for row in report["rows"]) != 0


async def test_numbers_go_on_from_the_highest(site, guest):
    order = await guest.order(item("s"), quote={"store": "gross"})

    assert order["invoice"]["number"] == "INV-000017"


async def test_a_returned_transfer_leaves_no_balance(site, guest):
    assert (await guest.invoice({"id": site.saved["paid_twice"]}))["balance"] == "0.00"


@pytest.mark.parametrize(("name", "total"), [("gross", "119.00"), ("repriced", "40.00")])
async def test_a_subscription_renews_on_the_terms_that_it_had(site, guest, name, total):
    assert (await guest.subscription(site.saved[name]))["forecast"][0]["total"] == total


async def test_the_running_periods_coupon_applies_to_a_change(site, guest):
    previewed = await guest.preview(site.saved["half_off"], item("m"))
    assert previewed["total"] == "14.00"


async def test_earlier_coupons_and_trials_count(site, guest):
    await site.load("schedules.trial.one_trial = true")
    again = {"email": "g+2@example.com", "name": "G"}

    refused = await guest.order(item("s"), customer=again, quote={"coupon": "EACH"})
    assert codes(refused) == ["COUPON_ALREADY_USED"]
    ordered = await guest.order(item("s", "trial"))
    assert ordered["total"] == "28.00"


@pytest.mark.parametrize(
    ("babel", "cents", "dinars"), [("2.18", ".00", "1200"), ("2.19", "", "1200.00")]
)
@pytest.mark.parametrize("sold", [True, False])
async def test_amounts_mean_what_they_did_under_either_babel(
    settings, postgres, babel, cents, dinars, sold, monkeypatch
):
    saved = restore_shop(FOLDER / f"babel-{babel}", settings, postgres)
    if not sold:
        monkeypatch.setattr(currency_digits, "_DISPUTED", "FALSE")

    for _ in range(2):
        async with running(settings) as site:
            invoice = await site.guest.invoice({"id": saved["unpaid_forints"]})
            renewal = (await site.guest.subscription(saved["forints"]))["forecast"][0]
            assert invoice["total"] == f"4990{cents}"
            assert renewal["total"] == f"3990{cents}"
            quoted = await site.guest.quote(item("s"), currency="RSD")
            assert quoted["total"] == dinars


async def test_a_new_shop_has_the_products_digits_whatever_babel_says(settings, monkeypatch):
    monkeypatch.setattr(currency_digits, "get_currency_precision", lambda _: 3)

    async with running(settings):
        assert Price.from_minor(4990, "HUF") == Price(4990, "HUF")


async def test_revenue_is_without_included_tax(site):
    assert (await Subscription.get(public_id=site.saved["gross"])).monthly == 10000


async def test_the_audit_log_no_longer_holds_a_webhooks_keys(site):
    log = str(await AuditEntry.all().values("before", "after"))

    assert "https://example.com/…" in log
    assert "hunter2" not in log
    assert "pepper" not in log


async def test_the_upgrade_lets_only_undelivered_orders_be_reinstated(site, guest, admin):
    lapsed, delivered = [await guest.order(item("s")) for _ in range(2)]
    paid = await admin.call(
        "recordPayment", "id", on="Payment", invoice=delivered["invoice"]["id"], amount="28"
    )
    await admin.call("undoRecordedPayment", payment=paid["id"])
    for order in (lapsed, delivered):
        await admin.call("cancelOrder", reference=order["reference"])
    await Order.all().update(canceled_unpaid=False)

    await mark_lapsed_orders()

    assert [each.reference for each in await Order.filter(canceled_unpaid=True)] == [
        lapsed["reference"]
    ]
