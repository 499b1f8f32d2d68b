"""Restoring a deleted domain at a registry, with a restore report if it wants one."""

import pytest

from support.api import codes, domain
from support.epp_simulator import Refusal

RESTORE = "domain { restoring work { restoreRequestedAt restoreReportedAt } }"


@pytest.fixture
async def paid_restore(site, registry, cy, admin, bought):
    """A domain that the shop deleted on 5 March, whose restore is paid on 10 March."""
    key = await bought(domain("a.com"), "ok_then_declined")
    registry.names["a.com"].add_years(1)
    await admin.call("advanceClock", to="2028-03-05T00:00:00Z")
    await site.call_servers()
    await site.set_clock("2028-03-10")
    await cy.pay(await cy.last_invoice(key))
    return key


@pytest.mark.parametrize("is_answer_lost", [False, True])
async def test_a_pending_restore_is_reported(site, registry, paid_restore, expiry, is_answer_lost):
    registry.loses = {"domain_update"} if is_answer_lost else set()

    await site.call_servers()
    await site.call_servers()

    (report,), name = registry.reports, registry.names["a.com"]
    assert (report["delTime"][:10], report["resTime"][:10]) == ("2028-03-05", "2028-03-10")
    assert "Cy" in report["preData"]
    assert (registry.restores, name.grace, await expiry(paid_restore)) == (1, "", "2029-02-01")
    assert name.statuses == {"clientTransferProhibited"}


async def test_a_registry_that_restores_at_once_gets_no_report(
    site, registry, paid_restore, expiry
):
    registry.after_restore_request = ""

    await site.call_servers()

    assert (registry.reports, registry.charged) == ([], 8 + 40 + 8)
    assert await expiry(paid_restore) == "2029-02-01"


async def test_the_years_count_only_once_the_registry_accepts_the_report(
    site, registry, cy, admin, paid_restore, expiry, look_again
):
    name, registry.after_restore_report = registry.names["a.com"], "pendingRestore"
    name.add_years(1)

    await site.call_servers()
    await look_again(paid_restore)

    assert (await expiry(paid_restore), len(registry.reports)) == ("2028-02-01", 1)
    seen = (await admin.subscription(paid_restore, RESTORE))["domain"]
    assert (seen["restoring"], seen["work"]["restoreReportedAt"][:10]) == (True, "2028-03-10")
    assert "being restored" in await cy.text(f"/subscriptions/{paid_restore}")
    assert "Restore report" in await admin.text(f"/admin/subscriptions/{paid_restore}")
    name.grace = ""
    await look_again(paid_restore)
    assert await expiry(paid_restore) == "2029-02-01"
    assert not (await admin.subscription(paid_restore, RESTORE))["domain"]["restoring"]


async def test_a_second_restore_fee_is_paid_only_if_staff_say_so(
    site, registry, admin, paid_restore, expiry, look_again
):
    registry.after_restore_report = "redemptionPeriod"

    await site.call_servers()
    await site.call_servers()

    assert registry.restores == 1
    assert "back in redemption" in await admin.text("/admin/domains?status=failing")
    registry.after_restore_report = ""
    await look_again(paid_restore)
    assert registry.restores == 1
    assert "Pay for another restore" in await admin.text(f"/admin/subscriptions/{paid_restore}")
    await admin.manage("approveDomainCost", subscription=paid_restore)
    await site.call_servers()
    assert (registry.restores, await expiry(paid_restore)) == (2, "2029-02-01")


async def test_a_name_past_restoring_is_never_counted_as_renewed(
    site, registry, paid_restore, expiry
):
    registry.names["a.com"].grace = "pendingDelete"
    registry.names["a.com"].add_years(1)

    await site.call_servers()

    assert (await expiry(paid_restore), registry.restores) == ("2028-02-01", 0)


@pytest.mark.parametrize("grace", ["redemptionPeriod", "pendingRestore", "pendingDelete"])
async def test_a_paid_name_that_the_registry_is_deleting_is_reported(
    registry, bought, look_again, grace
):
    key = await bought(domain("a.com"))
    registry.names["a.com"].grace = grace

    assert (await look_again(key))["work"]["drift"] == "The registry is deleting it."


async def test_a_restore_that_is_refunded_while_it_is_pending_is_settled_by_the_registry(
    site, registry, cy, admin, paid_restore, expiry, look_again
):
    name, registry.after_restore_report = registry.names["a.com"], "pendingRestore"
    name.add_years(1)
    await site.call_servers()
    invoice = await cy.last_invoice(paid_restore)
    payments = (await admin.get("invoice", "payments { id status }", id=invoice["id"]))["payments"]
    (paid,) = (each["id"] for each in payments if each["status"] == "SUCCEEDED")
    await admin.call("refundPayment", payment=paid)

    await look_again(paid_restore)
    name.grace = ""
    await look_again(paid_restore)

    assert await expiry(paid_restore) == "2029-02-01"


async def test_a_restore_whose_report_is_refused_is_paid_for_once(site, registry, paid_restore):
    restore = registry.restore

    def refuse_reports(name, found, extension):
        if extension.find(".//{*}restore").get("op") == "report":
            raise Refusal(2306)
        return restore(name, found, extension)

    registry.restore = refuse_reports
    for _ in range(3):
        await site.call_servers()
        registry.names["a.com"].grace = "redemptionPeriod"

    assert registry.restores == 1


async def test_a_pending_restore_cannot_be_declined_and_is_listed_after_a_week(
    site, registry, admin, paid_restore, look_again
):
    registry.after_restore_report = "pendingRestore"
    await site.call_servers()

    declined = await admin.manage("declineDomain", subscription=paid_restore)
    assert codes(declined) == ["NOTHING_TO_DECLINE"]
    assert (await look_again(paid_restore))["work"]["drift"] is None
    await site.set_clock("2028-03-18")
    assert "pending since 2028-03-10" in (await look_again(paid_restore))["work"]["drift"]


async def test_a_request_without_an_answer_is_not_repeated_after_an_outage(
    site, registry, paid_restore
):
    registry.loses = {"domain_update"}
    await site.call_servers()
    registry.names["a.com"].grace = "redemptionPeriod"
    await site.set_clock("2028-03-20")
    await site.call_servers()

    assert registry.restores == 1
