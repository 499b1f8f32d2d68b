"""The epp registrar, against a simulated registry."""

import re

import pytest

from support.api import body_of, codes, domain, problems
from support.epp_simulator import LOGIN


async def test_a_domains_whole_life(site, registry, cy, bought, expiry):
    key = await bought(domain("bücher.com", 2))
    name = registry.names["xn--bcher-kva.com"]
    assert (name.hosts, name.statuses) == (
        ["ns1.example.net", "ns2.example.net"],
        {"clientTransferProhibited"},
    )

    person = {"name": "Di <&>", "email": "di@example.com", "address": "Ring 1", "city": "Wien"}
    person |= {"country": "AT", "postalCode": "1010", "phone": "+43 1 234567"}
    hosts = ["ns2.example.net", "ns.other.org"]
    await cy.manage(
        "updateDomain", subscription=key, nameServers=hosts, registrant=person, locked=False
    )
    await cy.manage("requestTransferCode", subscription=key)
    await site.bill("2029-01-02")
    await site.call_servers()

    assert (name.hosts, name.statuses, registry.contacts[name.registrant]) == (
        hosts,
        set(),
        "Di <&>",
    )
    assert (await cy.subscription(key, "domain { transferCode }"))["domain"][
        "transferCode"
    ] == name.code
    assert (await expiry(key), registry.years_billed.total()) == ("2030-02-01", 3)


async def test_taken_and_premium_names_and_buyers_without_an_address_are_refused(
    registry, cy, guest
):
    registry.add_foreign("theirs.com")

    assert codes(await cy.order(domain("theirs.com"))) == ["DOMAIN_TAKEN"]
    assert codes(await cy.order(domain("gold.com"))) == ["DOMAIN_PREMIUM"]
    assert ("REQUIRED", "customer.address") in problems(await guest.order(domain("a.com")))


async def test_lost_answers_buy_no_year_twice(site, registry, bought, expiry):
    registry.loses = {"domain_create", "domain_renew"}
    key = await bought(domain("a.com"))
    assert await expiry(key) is None

    await site.call_servers()
    await site.bill("2028-01-02")
    await site.call_servers()
    await site.call_servers()

    assert (registry.loses, await expiry(key), registry.years_billed.total()) == (
        set(),
        "2029-02-01",
        2,
    )


@pytest.mark.parametrize("sponsor", ["other", LOGIN])
async def test_a_name_that_someone_got_first_is_never_adopted(site, registry, cy, sponsor):
    key = await cy.subscribe(domain("a.com"))
    registry.add_foreign("a.com").sponsor = sponsor

    await site.call_servers()

    assert (await cy.status(key), await cy.credit()) == ("CANCELED", ["9.00"])


async def test_a_registry_that_refuses_for_now_is_asked_again(
    site, registry, admin, bought, expiry
):
    registry.refuses["domain_create"] = 2104
    key = await bought(domain("a.com"))
    await site.call_servers()
    await site.call_servers()
    assert "Domains that keep failing" in await admin.text("/admin")
    assert "2104" in await admin.text("/admin/domains?status=failing")

    registry.refuses.clear()
    await site.call_servers()

    assert await expiry(key) == "2028-02-01"


async def test_a_transfer_keeps_its_name_servers_and_its_expiry(
    site, registry, cy, bought, expiry, look_again
):
    name, registry.loses = (
        registry.add_foreign("old.com", hosts=["ns.old.com"]),
        {"transfer_request"},
    )
    key = await bought(domain("old.com", 1, "their-code"))
    assert (await look_again(key))["state"] == "TRANSFERRING"

    registry.approve_transfer("old.com")
    await look_again(key)

    assert (await expiry(key), name.hosts, registry.contacts[name.registrant]) == (
        "2028-09-09",
        ["ns.old.com"],
        "Cy",
    )
    assert (await cy.subscription(key))["forecast"][0]["issuedAt"].startswith("2028-08-10")


@pytest.mark.parametrize("code", ["their-code", "mistyped"])
async def test_a_transfer_that_fails_is_credited(registry, cy, bought, look_again, code):
    name = registry.add_foreign("old.com")
    key = await bought(domain("old.com", 1, code))

    name.transfer = "clientRejected"

    assert ((await look_again(key))["state"], await cy.credit()) == ("FAILED", ["12.00"])


@pytest.mark.parametrize(("paid_on", "restores"), [("2028-02-10", 0), ("2028-03-10", 1), (None, 0)])
async def test_a_year_that_the_registry_adds_by_itself_is_paid_for_or_given_back(
    site, registry, cy, admin, bought, paid_on, restores
):
    key = await bought(domain("a.com"), "ok_then_declined")
    registry.names["a.com"].add_years(1)
    registry.years_billed["a.com"] += 1

    await admin.call("advanceClock", to=f"{paid_on or '2028-04-02'}T00:00:00Z")
    await site.call_servers()
    if paid_on:
        await cy.pay(await cy.last_invoice(key))
        await site.call_servers()

    assert (registry.years_billed.total(), registry.restores) == (2 if paid_on else 1, restores)
    assert registry.names["a.com"].is_deleted == (paid_on is None)


async def test_another_expiry_at_the_registry_is_reported_and_can_be_accepted(
    registry, cy, admin, bought, look_again
):
    key = await bought(domain("a.com"))
    registry.names["a.com"].add_years(2)

    assert "expires on 2030-02-01" in (await look_again(key))["work"]["drift"]
    accepted = await admin.manage("acceptDomainExpiry", subscription=key)

    assert accepted["forecast"][0]["issuedAt"].startswith("2030-01-02")


async def test_a_certificate_that_is_not_trusted_gets_no_password(site, registry, guest):
    await site.load("registrars.test.settings = {}")

    (first, *_) = await guest.get("domainSearch", "available", name="a.com")

    assert (first["available"], registry.frames) == (None, [])


async def test_no_transaction_id_is_used_twice(registry, bought):
    await bought(domain("a.com"))

    sent = [frame.decode() for frame in registry.frames if b"<command>" in frame]
    ids = [re.search("<clTRID>(.*)</clTRID>", each)[1] for each in sent]

    assert len(set(ids)) == len(ids) > 10
    assert max(map(len, ids)) <= 64


async def test_a_registry_without_contacts_is_sent_none(site, registry, bought):
    registry.keeps_contacts = False
    await site.load(f"""[registrars.test]
        settings = {{ ca_file = "{registry.certificate}", contacts = false }}""")

    await bought(domain("a.com"))

    name = registry.names["a.com"]
    assert (name.registrant, name.statuses) == (None, {"clientTransferProhibited"})


@pytest.mark.parametrize(("setting", "length"), [("", 24), (", auth_code_length = 16", 16)])
async def test_an_auth_code_is_as_long_as_the_registry_allows(
    site, registry, cy, bought, setting, length
):
    registry.longest_code = length
    await site.load(f"""[registrars.test]
        settings = {{ ca_file = "{registry.certificate}"{setting} }}""")
    key = await bought(domain("a.com"))
    first = registry.names["a.com"].code

    await cy.manage("requestTransferCode", subscription=key)
    await site.call_servers()

    second = registry.names["a.com"].code
    assert (len(first), len(second)) == (length, length)
    assert first[-4:] != second[-4:]
    assert all(re.search(kind, second) for kind in ("[a-z]", "[A-Z]", "[0-9]", "[^a-zA-Z0-9]"))


@pytest.mark.parametrize("never_transferred", [2002, 2301])
async def test_a_name_that_was_never_transferred_is_requested(registry, bought, never_transferred):
    name, registry.refuses["transfer_query"] = registry.add_foreign("old.com"), never_transferred

    await bought(domain("old.com", 1, "their-code"))

    assert name.transfer == "pending"


@pytest.mark.parametrize(
    ("command", "chosen", "price"),
    [
        ("transfer_request", domain("old.com", 1, "their-code"), "12.00"),
        ("domain_create", domain("new.com"), "9.00"),
    ],
)
async def test_a_purchase_that_is_not_authorised_is_credited_with_the_reason(
    site, registry, cy, bought, command, chosen, price
):
    registry.add_foreign("old.com")
    registry.refuses[command] = 2201

    key = await bought(chosen)

    assert (await cy.status(key), await cy.credit()) == ("CANCELED", [price])
    (mail,) = (each for each in await site.mails() if "could not get" in each["subject"])
    assert "did not authorise" in body_of(mail)
