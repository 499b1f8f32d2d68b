"""What a registry refuses is told to the customer, and holds up nothing else."""

import pytest

from support.api import body_of, codes, domain

PERSON = {"name": "Di", "email": "di@example.com", "address": "Weg 2", "city": "Köln"}
PERSON |= {"country": "DE", "postalCode": "10115"}
DEFAULT_HOSTS = ["ns1.example.net", "ns2.example.net"]


async def refusals_mailed(site):
    return [body_of(each) for each in await site.mails() if "refused" in each["subject"]]


@pytest.mark.parametrize("host", ["ns1.a.com", "ns1.nowhere.com"])
async def test_refused_name_servers_stay_as_they_were_and_the_rest_is_applied(
    site, registry, cy, admin, bought, host
):
    key = await bought(domain("a.com"))
    await cy.manage("updateDomain", subscription=key, nameServers=[host, "b.org"], locked=False)
    await cy.manage("requestTransferCode", subscription=key)

    await site.call_servers()

    name = registry.names["a.com"]
    assert (name.hosts, name.statuses) == (DEFAULT_HOSTS, set())
    seen = await cy.subscription(key, "domain { nameServers transferCode changing }")
    assert list(seen["domain"].values()) == [DEFAULT_HOSTS, name.code, False]
    (mail,) = await refusals_mailed(site)
    assert ("refused the name servers" in mail, "EPP" in mail) == (True, False)
    support = await site.as_admin("support")
    pages = [await each.text(f"/admin/subscriptions/{key}") for each in (admin, support)]
    assert [f"{host}: EPP" in each for each in pages] == [True, False]
    assert "refused the name servers" in await cy.text(f"/subscriptions/{key}")
    refusal = (await cy.subscription(key, "domain { refusal { settings reason } }"))["domain"]
    assert refusal["refusal"]["settings"] == ["NAME_SERVERS"]

    await cy.manage("updateDomain", subscription=key, nameServers=["a.org", "b.org"])
    await site.call_servers()
    assert "refused" not in await cy.text(f"/subscriptions/{key}")


async def test_default_name_servers_that_are_refused_do_not_stop_a_registration(
    site, registry, bought, expiry
):
    await site.load('registrars.test.name_servers = ["ns1.nowhere.com", "ns2.nowhere.com"]')

    assert await expiry(await bought(domain("a.com"))) == "2028-02-01"
    assert len(await refusals_mailed(site)) == 1


async def test_a_change_that_fails_for_now_holds_up_neither_the_code_nor_the_daily_check(
    site, registry, cy, admin, bought
):
    key = await bought(domain("a.com"))
    registry.refuses["host_create"] = 2002
    registry.names["a.com"].add_years(2)
    await cy.manage("updateDomain", subscription=key, nameServers=["a.org", "b.org"], locked=False)
    await cy.manage("requestTransferCode", subscription=key)

    await site.call_servers()

    assert (await cy.subscription(key, "domain { transferCode }"))["domain"]["transferCode"]
    work = (await admin.subscription(key, "domain { work { error drift } }"))["domain"]["work"]
    assert ("2002" in work["error"], "2030-02-01" in work["drift"]) == (True, True)
    assert registry.names["a.com"].statuses == set()
    registry.refuses.clear()
    await site.call_servers()
    assert registry.names["a.com"].hosts == ["a.org", "b.org"]


async def test_a_name_that_left_with_a_change_waiting_is_not_renewed(site, registry, cy, bought):
    key = await bought(domain("a.com"))
    await cy.manage("updateDomain", subscription=key, locked=False)
    registry.names["a.com"].sponsor = "other"

    await site.call_servers()

    assert await site.bill("2028-01-02") == 0


async def test_a_refused_address_is_corrected_and_the_name_is_then_registered(
    site, registry, admin, expiry
):
    di = await site.as_customer(address="Weg 2", postal_code="99999", city="Köln", country="DE")
    key = await di.subscribe(domain("a.com"))
    page = f"/subscriptions/{key}"

    await site.call_servers()
    await site.call_servers()

    (mail,) = await refusals_mailed(site)
    assert "correct the address" in mail
    assert "correct the address" in await di.text(page)
    assert "No such postcode" in await admin.text("/admin/domains?status=failing")
    assert codes(await di.manage("updateDomain", subscription=key, locked=False)) == ["NO_DOMAIN"]
    await di.submit(page, {"action": "registrant", **PERSON})
    await site.call_servers()
    assert (await expiry(key), list(registry.contacts.values())) == ("2028-02-01", ["Di"])
    assert "refused" not in await di.text(page)


async def test_a_refused_new_registrant_does_not_hold_up_the_lock(site, registry, cy, bought):
    key = await bought(domain("a.com"))
    person = PERSON | {"postalCode": "99999"}

    await cy.manage("updateDomain", subscription=key, registrant=person, locked=False)
    await site.call_servers()

    name = registry.names["a.com"]
    assert (registry.contacts[name.registrant], name.statuses) == ("Cy", set())
    assert "refused the registrant" in await cy.text(f"/subscriptions/{key}")


async def test_a_refusal_outlasts_a_renewal(site, registry, cy, bought, expiry):
    key = await bought(domain("a.com"))
    person = {"name": "New", "email": "n@example.com", "address": "Weg 1", "city": "Köln"}
    await cy.manage(
        "updateDomain",
        subscription=key,
        registrant=person | {"postalCode": "99999", "country": "DE"},
    )
    await site.call_servers()
    await site.bill("2028-01-02")
    await site.call_servers()

    seen = (await cy.subscription(key, "domain { refusal { settings } }"))["domain"]
    assert (await expiry(key), seen["refusal"]) == ("2029-02-01", {"settings": ["REGISTRANT"]})
