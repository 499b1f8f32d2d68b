import pytest
from starlette.responses import HTMLResponse, JSONResponse, Response

from support.api import codes, domain
from support.site import serving


@pytest.fixture
async def rdap():
    """IANA's list and a registry's RDAP service, from RFC 9082 and 9224."""

    async def answer(scope, receive, send):
        name = scope["path"].rpartition("/")[2]
        response = {
            "dns.json": JSONResponse({"services": [[["com"], [f"{url}/rdap/"]]]}),
            "gone.com": JSONResponse({"objectClassName": "domain", "ldhName": name}),
            "busy.com": Response(status_code=429),
            "proxy.com": HTMLResponse("<h1>Not found</h1>", 404),
        }.get(name, Response(status_code=404))
        await response(scope, receive, send)

    async with serving(answer) as url:
        yield url


@pytest.fixture
def settings(settings, rdap):
    return settings.model_copy(update={"rdap_list_url": f"{rdap}/dns.json"})


@pytest.fixture(autouse=True)
async def manual(site):
    await site.load('registrars.test.kind = "manual"')


async def test_availability_comes_from_rdap_or_not_at_all(guest):
    names = ("new.com", "gone.com", "busy.com", "proxy.com", "new.uk")

    found = [(await guest.get("domainSearch", "available", name=n))[0]["available"] for n in names]

    assert found == [True, False, None, None, None]


async def test_staff_register_and_renew(site, cy, admin, bought, expiry):
    key = await bought(domain("a.com", 2))
    page = f"/admin/subscriptions/{key}"
    assert "Task: Register it for 2 years" in await admin.text("/admin/domains?status=task")

    await admin.submit(page, {"action": "complete_domain_task", "expiresAt": "2029-02-03"})
    await site.bill("2029-01-04")

    assert "Domains for staff to handle" in await admin.text("/admin")
    done = [
        await admin.manage("completeDomainTask", subscription=key, task="Renew it for 1 year")
        for _ in range(2)
    ]
    assert (await expiry(key), codes(done[1])) == ("2030-02-03", ["CONFLICT"])


async def test_staff_decline_a_transfer(cy, admin, bought):
    key = await bought(domain("gone.com", 1, "s3cr3t"))
    assert "s3cr3t" in await admin.text(f"/admin/subscriptions/{key}?code=1")

    await admin.manage("declineDomain", subscription=key)

    assert (await cy.status(key), await cy.credit()) == ("CANCELED", ["12.00"])


async def test_a_moved_in_domain_whose_renewal_is_declined_keeps_its_time(site, cy, admin):
    await cy.call("addPaymentMethod", input={"gateway": "sandbox", "token": "ok"})
    moved = {"customer": "cy@example.com", "product": "domain", "cycle": "annual"}
    moved |= {"domain": "gone.com", "paidUntil": "2027-02-20T00:00:00Z"}
    key = (await admin.manage("createSubscription", input=moved))["id"]
    assert codes(await admin.manage("createSubscription", input=moved)) == ["DOMAIN_TAKEN"]

    declined = await admin.manage("declineDomain", subscription=key)

    assert (declined["status"], declined["endsAt"][:10]) == ("ACTIVE", "2027-02-20")
    assert await cy.credit() == ["15.00"]
