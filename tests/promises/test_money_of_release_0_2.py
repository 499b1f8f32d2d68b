"""A shop that release 0.2 wrote, with one customer for each of the leaks that it allowed."""

from pathlib import Path

import pytest

from books.services import ForgetfulServer
from promises.figures import figures_of, with_balances_corrected
from promises.restoring import restore_shop
from support.api import codes
from support.site import running
from support.slow_gateway import SlowGateway
from tillhouse.db.models import AuditEntry
from tillhouse.db.upgrades import allocations
from tillhouse.payments.models import Payment, PaymentMethod, Refund
from tillhouse.payments.refunds.book_refund import record_refund_outcome
from tillhouse.plugins import Outcome

FOLDER = Path(__file__).with_name("flawed_shop") / "0.2"
OVERPAID = {"MAIN-000008"}


@pytest.fixture
def saved(settings, postgres):
    return restore_shop(FOLDER, settings, postgres)


@pytest.fixture
async def site(settings, saved):
    async with running(settings) as site:
        SlowGateway(site)
        site.shop.registry.add_provisioner(ForgetfulServer())
        yield site


async def test_every_figure_stays_but_for_one_wrong_balance(saved, admin):
    figures = await figures_of(admin)
    assert [
        (saved["figures"]["invoices"][n]["balance"], figures["invoices"][n]["balance"])
        for n in OVERPAID
    ] == [("-12.00", "0.00")]
    assert with_balances_corrected(figures, OVERPAID) == with_balances_corrected(
        saved["figures"], OVERPAID
    )


async def test_what_was_wrong_is_listed_for_the_owner(site, admin):
    listed = await AuditEntry.filter(action="books.upgrade").order_by("id")
    assert [each.after["finding"].partition(". ")[0] for each in listed] == [
        "A refund paid out 28.00 USD of granted credit",
        "Its balance was below zero by 12.00 USD that had been spent as credit",
        "100.00 USD was taken back after it had been spent as credit",
        "A refund of 28.00 USD failed later, and the books still show it as sent.",
    ]
    payment = await Payment.get(invoice__number=listed[0].subject).select_related("invoice")
    assert "paid out 28.00 USD" in await admin.text(f"/admin/invoices/{payment.invoice.public_id}")


async def test_the_check_names_what_is_delivered_unpaid_and_billing_ends_it(site, saved, admin):
    assert await site.faults_in_books() == [
        f"subscription {saved['runs_on_unpaid']}: it is canceled, but is to run on in time that does not stand",
        f"subscription {saved['started_unpaid']}: its service is delivered, but what pays for it does not stand",
    ]
    await admin.call("advanceClock", to="2028-02-02T00:00:00Z")
    ended = await admin.subscription(saved["runs_on_unpaid"], "status endsAt")
    assert (ended["status"], ended["endsAt"][:10]) == ("CANCELED", "2028-02-01")
    assert await site.faults_in_books() == []


async def test_old_credit_has_its_source(saved, admin):
    def refund(name, **more):
        return admin.call(
            "refundPayment", "amount { amount }", on="Refund", payment=saved[name], **more
        )

    assert codes(await refund("beside_a_grant", amount="9")) == ["REFUND_TOO_LARGE"]
    assert (await refund("beside_a_grant"))["amount"] == "8.00"
    assert await admin.get("credit", "amount", customer="mixed@example.com") == ["20.00"]
    assert (await refund("overpayment"))["amount"] == "40.00"


@pytest.mark.parametrize(("status", "credit"), [("succeeded", []), ("failed", ["28.00"])])
async def test_a_refund_that_was_pending_comes_to_its_end(site, saved, admin, status, credit):
    refund = await Refund.get(public_id=saved["pending_refund"]).select_related("payment")
    await record_refund_outcome(site.shop, refund, refund.payment, Outcome(status))
    assert await admin.get("credit", "amount", customer="pending@example.com") == credit
    assert not [each for each in await site.faults_in_books() if "subscription" not in each]


async def test_it_knows_the_card_that_was_charged_back_and_what_had_not_started(saved, admin):
    assert await PaymentMethod.filter(charged_back=True).values_list(
        "customer__email", flat=True
    ) == ["disputed@example.com"]
    reinstated = await admin.manage("reinstateSubscription", subscription=saved["starts_later"])
    assert reinstated["status"] == "PENDING"


async def test_an_upgrade_that_is_cut_off_halfway_starts_again(settings, saved, monkeypatch):
    async def die(*_, **__):
        raise InterruptedError

    with monkeypatch.context() as patched, pytest.raises(InterruptedError):
        patched.setattr(allocations, "_list_for_owner", die)
        async with running(settings):
            pass
    async with running(settings) as site:
        figures = with_balances_corrected(await figures_of(await site.as_admin()), OVERPAID)
        assert figures == with_balances_corrected(saved["figures"], OVERPAID)
