"""Glue records and DS records, at each kind of registrar."""

import pytest

from support.api import body_of, codes, domain, problems, text_of
from support.epp_simulator import DNSSEC
from support.unreliable_registrar import UnreliableRegistrar
from tillhouse.domains.models import SandboxDomain

DS = {"keyTag": 12345, "algorithm": 13, "digestType": 2, "digest": "AB" * 32}
AT_REGISTRY, ANOTHER = ("12345", "13", "2", "AB" * 32), ("7", "8", "2", "cd" * 32)
GLUE = {"host": "ns1.a.com", "addresses": ["192.0.2.1", "2001:db8::1"]}
OWN_HOSTS = ["ns1.a.com", "b.org"]


@pytest.fixture
def records(cy):
    async def of(key):
        fields = "glueRecords { host addresses } dsRecords { keyTag algorithm digestType digest }"
        return tuple((await cy.subscription(key, f"domain {{ {fields} }}"))["domain"].values())

    return of


async def test_glue_is_created_changed_and_deleted_around_its_name_server(
    site, registry, cy, bought, records
):
    key = await bought(domain("a.com"))
    page = f"/subscriptions/{key}"
    form = {"action": "set_glue", "host": "NS1.a.com", "addresses": "2001:DB8:0::1, 192.0.2.1"}

    await cy.submit(page, form)
    await cy.manage("updateDomain", subscription=key, nameServers=OWN_HOSTS)
    await site.call_servers()

    assert registry.hosts["ns1.a.com"] == set(GLUE["addresses"])
    assert (set(registry.names["a.com"].hosts), await records(key)) == (
        set(OWN_HOSTS),
        ([GLUE], []),
    )
    await cy.manage("setGlueRecord", subscription=key, host="ns1.a.com", addresses=["192.0.2.9"])
    await site.call_servers()
    assert registry.hosts["ns1.a.com"] == {"192.0.2.9"}
    removal = {"action": "remove_glue", "host": "ns1.a.com"}
    assert "is one of its name servers" in text_of(await cy.submit(page, removal))
    await cy.manage("updateDomain", subscription=key, nameServers=["a.org", "b.org"])
    await cy.submit(page, removal)
    await site.call_servers()
    assert ("ns1.a.com" in registry.hosts, await records(key)) == (False, ([], []))


async def test_glue_that_another_domain_uses_stays(site, registry, cy, bought, records):
    key = await bought(domain("a.com"))
    await cy.manage("setGlueRecord", subscription=key, **GLUE)
    await site.call_servers()
    registry.add_foreign("b.com", hosts=["ns1.a.com"])

    await cy.manage("removeGlueRecord", subscription=key, host="ns1.a.com")
    await site.call_servers()

    assert await records(key) == ([GLUE], [])
    assert "refused a glue record" in await cy.text(f"/subscriptions/{key}")


async def test_an_unpaid_name_with_glue_is_deleted_and_restored_with_it(
    site, registry, cy, admin, bought, look_again
):
    key = await bought(domain("a.com"), "ok_then_declined")
    await cy.manage("setGlueRecord", subscription=key, **GLUE)
    await cy.manage("updateDomain", subscription=key, nameServers=OWN_HOSTS)
    await site.call_servers()
    name = registry.names["a.com"]
    name.add_years(1)

    await admin.call("advanceClock", to="2028-03-05T00:00:00Z")
    await site.call_servers()
    await look_again(key)
    assert name.is_deleted
    await cy.pay(await cy.last_invoice(key))
    await site.call_servers()

    assert (set(name.hosts), registry.hosts["ns1.a.com"]) == (set(OWN_HOSTS), {*GLUE["addresses"]})


async def test_ds_records_are_added_and_removed_and_others_are_left_alone(
    site, registry, cy, bought, records
):
    key = await bought(domain("a.com"))
    page, name = f"/subscriptions/{key}", registry.names["a.com"]
    name.ds_records, registry.loses = {ANOTHER}, {"domain_update"}

    await cy.submit(page, DS | {"action": "add_ds", "digest": "ab" * 16 + " " + "ab" * 16})
    await site.call_servers()
    await site.call_servers()

    assert name.ds_records == {ANOTHER, AT_REGISTRY}
    assert [each["keyTag"] for each in (await records(key))[1]] == [7, 12345]
    await cy.submit(page, DS | {"action": "remove_ds"})
    another = {"keyTag": 7, "algorithm": 8, "digestType": 2, "digest": "CD" * 32}
    await cy.manage("removeDsRecord", subscription=key, record=another)
    await site.call_servers()
    assert (name.ds_records, await records(key)) == (set(), ([], []))


async def test_a_signed_name_that_moves_in_is_warned_when_its_name_servers_change(
    site, registry, cy, bought, records, look_again
):
    name = registry.add_foreign("old.com", ds_records={AT_REGISTRY})
    key = await bought(domain("old.com", 1, "their-code"))
    registry.approve_transfer("old.com")
    await look_again(key)
    assert (name.ds_records, await records(key)) == ({AT_REGISTRY}, ([], [DS]))
    await site.mails()

    await cy.manage("updateDomain", subscription=key, nameServers=["a.org", "b.org"])

    (mail,) = await site.mails()
    assert "DS records" in body_of(mail)
    assert "Its name servers have changed" in await cy.text(f"/subscriptions/{key}")
    assert (await cy.subscription(key, "domain { dnssecWarning }"))["domain"]["dnssecWarning"]
    await cy.manage("removeDsRecord", subscription=key, record=DS)
    assert not (await cy.subscription(key, "domain { dnssecWarning }"))["domain"]["dnssecWarning"]


@pytest.mark.parametrize("cause", ["algorithm", "no DNSSEC", "name servers"])
async def test_a_ds_record_that_cannot_be_added_is_dropped_and_told(
    site, registry, cy, bought, records, cause
):
    key = await bought(domain("a.com"))
    if cause == "no DNSSEC":
        registry.extensions.remove(DNSSEC)
    if cause == "name servers":
        # A new provider's key would break the domain at its old one.
        await cy.manage("updateDomain", subscription=key, nameServers=OWN_HOSTS)
    record = DS | {"algorithm": 1 if cause == "algorithm" else 13}

    await cy.manage("addDsRecord", subscription=key, record=record)
    await site.call_servers()

    assert (registry.names["a.com"].ds_records, await records(key)) == (set(), ([], []))
    assert "Not every change to the DS records" in await cy.text(f"/subscriptions/{key}")


async def test_malformed_records_are_refused_by_their_field(cy, bought):
    key = await bought(domain("a.com"))
    wrong_glue = [("host", each) for each in ("ns1.ba.com", "a.com", "no host")]
    wrong_glue += [("addresses", [each]) for each in ("", "x", "127.0.0.1", "fe80::1", "2001::1%1")]
    wrong_glue.append(("addresses", [f"192.0.2.{n}" for n in range(1, 12)]))
    wrong_ds = [("keyTag", 65536), ("algorithm", 0), ("digestType", 256)]
    wrong_ds += [("digest", each) for each in ("", "AB" * 20, "XY" * 32)]

    for name, value in wrong_glue:
        result = await cy.manage("setGlueRecord", subscription=key, **GLUE | {name: value})
        assert [field for _, field in problems(result)] == [name], value
    for name, value in wrong_ds:
        result = await cy.manage("addDsRecord", subscription=key, record=DS | {name: value})
        assert problems(result) == [("INVALID_VALUE", name)], value
    refused = await cy.submit(f"/subscriptions/{key}", DS | {"action": "add_ds", "keyTag": "²"})
    assert "from 0 to 65535" in text_of(refused)
    for tag in range(9):
        result = await cy.manage("addDsRecord", subscription=key, record=DS | {"keyTag": tag})
    assert codes(result) == ["TOO_MANY_RECORDS"]


async def test_the_sandbox_records_them(site, cy, bought, records, look_again):
    key = await bought(domain("a.com"))
    await cy.manage("setGlueRecord", subscription=key, **GLUE)
    await cy.manage("addDsRecord", subscription=key, record=DS)

    await look_again(key)

    row = await SandboxDomain.get()
    assert (len(row.records.glue), len(row.records.ds), await records(key)) == (
        1,
        1,
        ([GLUE], [DS]),
    )
    await cy.manage("removeGlueRecord", subscription=key, host="ns1.a.com")
    await cy.manage("removeDsRecord", subscription=key, record=DS)
    await look_again(key)
    assert await records(key) == ([], [])


async def test_staff_are_told_each_change_for_a_manual_registrar(site, cy, admin, bought):
    await site.load('registrars.test.kind = "manual"')
    key = await bought(domain("a.com"))
    page, done = f"/admin/subscriptions/{key}", {"action": "complete_domain_task"}
    await admin.submit(page, done)
    await cy.manage("setGlueRecord", subscription=key, **GLUE)
    await cy.manage("addDsRecord", subscription=key, record=DS)

    task = await admin.text("/admin/domains?status=task")
    await admin.submit(page, done)
    await cy.manage("removeDsRecord", subscription=key, record=DS)

    assert "glue of ns1.a.com to 192.0.2.1, 2001:db8::1; add the DS record 12345 13 2 ABAB" in task
    task = await admin.text("/admin/domains?status=task")
    assert ("remove the DS record 12345 13 2" in task, "glue" in task) == (True, False)


async def test_a_registrar_that_knows_nothing_of_them_offers_neither(site, cy, bought, records):
    UnreliableRegistrar(site)
    await site.load('registrars.test.kind = "unreliable"')
    key = await bought(domain("a.com"))

    page = await cy.text(f"/subscriptions/{key}")

    assert ("Name servers" in page, "Glue" in page, "DNSSEC" in page) == (True, False, False)
    assert await records(key) == (None, None)
    assert codes(await cy.manage("setGlueRecord", subscription=key, **GLUE)) == ["NOT_OFFERED"]
    assert codes(await cy.manage("addDsRecord", subscription=key, record=DS)) == ["NOT_OFFERED"]


async def test_name_servers_that_are_refused_leave_no_dnssec_warning(site, registry, cy, bought):
    key = await bought(domain("a.com"))
    await cy.manage("addDsRecord", subscription=key, record=DS)
    await site.call_servers()

    await cy.manage("updateDomain", subscription=key, nameServers=OWN_HOSTS)
    await site.call_servers()

    seen = await cy.subscription(key, "domain { dnssecWarning dsRecords { keyTag } }")
    assert seen["domain"] == {"dnssecWarning": False, "dsRecords": [{"keyTag": 12345}]}


async def test_an_old_ds_record_goes_though_the_new_one_is_refused(site, registry, cy, bought):
    key = await bought(domain("a.com"))
    await cy.manage("addDsRecord", subscription=key, record=DS)
    await site.call_servers()

    await cy.manage("removeDsRecord", subscription=key, record=DS)
    await cy.manage("addDsRecord", subscription=key, record=DS | {"algorithm": 1})
    await site.call_servers()

    assert not registry.names["a.com"].ds_records


async def test_an_export_has_no_changes_to_anothers_domain(site, cy, admin, bought):
    eve = await site.as_customer(email="eve@example.com")
    await eve.order(domain("a.com"))
    await admin.manage("setGlueRecord", subscription=await bought(domain("a.com")), **GLUE)

    exports = [(await each.http.get("/account/export")).text for each in (cy, eve)]

    assert ["domain.change" in each for each in exports] == [True, False]
