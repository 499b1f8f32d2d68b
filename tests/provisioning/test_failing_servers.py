"""Servers that fail, hang and lose answers, and workers that die."""

import asyncio
from datetime import UTC, datetime, timedelta

from support.api import item
from support.panels import http_panel
from support.processes import until
from tillhouse.jobs.run import sync_services_and_domains
from tillhouse.jobs.runner import JobRunner
from tillhouse.provisioning.models import Service


async def is_called(panel, times=1):
    async def called():
        return len(panel.calls) >= times

    await until(called)


async def test_a_failure_backs_off_in_real_time_and_reaches_an_admin(site, panel, admin, delivered):
    panel.mode = "fail"
    key = await delivered(item("s"))
    await site.set_clock("2027-02-20")
    await sync_services_and_domains(JobRunner(site.shop))
    assert len(panel.calls) == 1
    assert "keep failing" not in await admin.text("/admin")

    await site.call_servers()
    await site.call_servers()

    assert "Services that keep failing" in await admin.text("/admin")
    assert "HTTP 507: The disk is full Try again" in await admin.text("/admin/services")
    panel.mode = "ok"
    await admin.submit("/admin/services", {"retry": key})
    await sync_services_and_domains(JobRunner(site.shop))
    assert (await admin.service(key))["state"] == "ACTIVE"
    assert "keep failing" not in await admin.text("/admin")


async def test_one_call_is_under_way_and_the_newest_state_follows_it(site, panel, cy, admin):
    panel.mode, key = "hang", await cy.subscribe(item("s"))
    first = asyncio.create_task(site.call_servers())
    await is_called(panel)

    for action in ("suspendSubscription", "resumeSubscription", "suspendSubscription"):
        await admin.manage(action, subscription=key)
        await admin.manage("retryService", subscription=key)
        await site.call_servers()
    assert len(panel.calls) == 1
    panel.mode = "ok"
    await first

    assert [each["state"] for each in panel.sent] == ["active", "suspended"]


async def test_a_renewal_during_the_call_that_creates_it_leaves_it_active(site, panel, cy):
    panel.mode, key = "hang", await cy.subscribe(item("s"), "ok_then_declined")
    creating = asyncio.create_task(site.call_servers())
    await is_called(panel)
    await site.bill("2027-03-01")
    panel.mode = "ok"
    await creating

    assert (await cy.status(key), panel.accounts[key]["state"]) == ("PAST_DUE", "active")


async def test_a_dead_server_holds_up_no_other(site, panel, cy):
    async with http_panel() as other:
        await site.load(f"""servers.two = {{ kind = "http", url = "{other.url}" }}
            products.m.server = "two\"""")
        panel.mode = "hang"
        for plan in ["s"] * 10 + ["m"] * 6:
            await cy.subscribe(item(plan))

        calls = asyncio.create_task(site.call_servers())
        await is_called(other, 6)

        assert (len(panel.calls), panel.sent) == (4, [])
        panel.mode = "ok"
        await calls
    assert await Service.filter(state="active").count() == 16


async def test_a_request_that_arrives_late_is_overwritten(site, panel, cy, admin):
    """The worker gave up on it, and the server did it after a newer one."""
    panel.mode, key = "lose", await cy.subscribe(item("s"))
    await site.call_servers()
    panel.mode = "ok"
    await admin.manage("suspendSubscription", subscription=key)
    await site.call_servers()
    panel.accounts[key] = panel.sent[0]

    service = await Service.get()
    assert service.due_at == service.repeat_at < datetime.now(UTC) + timedelta(minutes=11)
    await Service.all().update(due_at=datetime.now(UTC), repeat_at=datetime.now(UTC))
    await site.call_servers()

    assert panel.accounts[key]["state"] == "suspended"


async def test_the_daily_look_reports_drift_and_changes_nothing(site, panel, admin, delivered):
    key = await delivered(item("s"))
    wait = (await Service.get()).due_at - datetime.now(UTC)
    assert timedelta(hours=23) < wait <= timedelta(days=1)
    panel.accounts[key] = panel.accounts[key] | {"state": "suspended"}

    await admin.manage("inspectService", subscription=key)
    await site.call_servers()

    assert len(panel.sent) == 1
    assert "Services that have drifted" in await admin.text("/admin")
    assert "there is suspended, not active" in await admin.text(f"/admin/subscriptions/{key}")
    await admin.submit(f"/admin/subscriptions/{key}", {"action": "retry_service"})
    await site.call_servers()
    assert panel.accounts[key]["state"] == "active"
    assert "drifted" not in await admin.text("/admin")


async def test_another_process_finishes_what_a_killed_one_began(site, panel, cy, command):
    command.env["TILLHOUSE_WEBHOOK_ALLOW_PRIVATE"] = "true"
    panel.mode, key = "hang", await cy.subscribe(item("s"))
    worker = command.start("worker")
    await is_called(panel)
    worker.kill()
    worker.wait()

    panel.mode = "ok"
    await Service.all().update(due_at=datetime.now(UTC), leased_until=datetime.now(UTC))
    await command.run("billing", "run")

    assert (await cy.service(key))["state"] == "ACTIVE"
    assert len({each["revision"] for each in panel.sent}) == 1


async def test_the_check_names_a_service_that_billing_has_left_behind(site, panel, delivered):
    key = await delivered(item("s"))

    await Service.all().update(wanted="suspended", due_at=None)

    assert [fault.partition(":")[0] for fault in await site.faults_in_books()] == [
        f"subscription {key}"
    ] * 2
    await Service.all().update(wanted="active")
