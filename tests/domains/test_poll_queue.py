"""A registry's poll queue."""

import pytest

from support.api import body_of, codes, domain
from support.epp_simulator import data
from tillhouse.domains.sync import read_messages

TRANSFER = "domain { transferAwayAt }"


@pytest.fixture
async def key(site, registry, bought):
    key = await bought(domain("a.com"))
    await site.mails()
    return key


@pytest.fixture
def read(site, admin):
    """Reads the queue now, and gives the stored messages' texts, newest first."""

    async def texts():
        await admin.call("fetchRegistrarMessages")
        await site.call_servers()
        return [
            n["text"] for n in (await admin.get("registrarMessages", "nodes { text }"))["nodes"]
        ]

    return texts


async def test_staff_read_each_message_once_it_is_stored_and_acknowledged(
    site, registry, admin, key, read
):
    registry.announce("Your balance is <low>.")
    details = """<name>b.com</name><roid>D2-SIM</roid><clID>seller</clID>
        <authInfo><pw>s3cr3t-code</pw></authInfo>"""
    registry.announce("Changed by the registry.", data("domain", "infData", details))

    assert (await read(), registry.queue) == (
        ["Changed by the registry.", "Your balance is <low>."],
        {},
    )
    page = await admin.text("/admin/domains/messages?search=b.com")
    assert ("D2-SIM" in page, "balance" in page, "s3cr3t" in page) == (True, False, False)
    page = await (await site.as_admin("support")).text("/admin/domains/messages")
    assert ("b.com" in page, "D2-SIM" in page, "balance" in page) == (True, False, False)


async def test_a_message_that_cannot_be_stored_is_not_acknowledged(
    registry, key, read, monkeypatch
):
    async def fail(*arguments):
        raise OSError("The disk is full.")

    registry.announce("One")
    with monkeypatch.context() as patch:
        patch.setattr(read_messages, "_store", fail)
        assert (await read(), len(registry.queue)) == ([], 1)

    assert (await read(), registry.queue) == (["One"], {})


async def test_a_message_that_comes_again_is_stored_and_told_once(site, registry, admin, key, read):
    registry.transfer_away("a.com", "pending")
    registry.refuses["poll_ack"] = 2002

    for _ in range(3):
        await read()

    assert "Registrars whose messages cannot be read" in await admin.text("/admin")
    assert "2002" in await admin.text("/admin/domains/messages")
    registry.refuses.clear()
    assert (await read(), registry.queue) == (["Transfer pending."], {})
    assert len(await site.mails()) == 1


async def test_a_long_queue_is_read_in_turns(registry, key, read, monkeypatch):
    monkeypatch.setattr(read_messages, "_MOST_IN_A_TURN", 2)
    for number in range(3):
        registry.announce(str(number))

    assert (await read(), registry.queue) == (["2", "1", "0"], {})


async def test_the_owner_hears_of_a_transfer_and_a_name_that_left_is_not_renewed(
    site, registry, cy, key, read
):
    registry.transfer_away("a.com", "pending")
    await read()

    (mail,) = await site.mails()
    assert (mail["to"], "February 6, 2027" in body_of(mail)) == ("cy@example.com", True)
    assert "Another registrar has asked" in await cy.text(f"/subscriptions/{key}")
    registry.transfer_away("a.com", "serverApproved")
    await read()
    assert [each["subject"] for each in await site.mails()] == [
        "a.com has moved to another registrar"
    ]
    assert await site.bill("2028-01-02") == 0


async def test_an_open_renewal_of_a_name_that_left_is_void(site, registry, cy, admin, bought, read):
    key = await bought(domain("a.com"), "ok_then_declined")
    await site.bill("2028-01-02")

    registry.transfer_away("a.com", "serverApproved")
    await read()
    await site.bill("2028-01-03")

    assert (await cy.invoice(await cy.last_invoice(key)))["status"] == "VOID"


async def test_the_owner_rejects_a_transfer(site, registry, cy, key, read):
    registry.transfer_away("a.com", "pending")
    await read()

    await cy.submit(f"/subscriptions/{key}", {"action": "reject_transfer"})
    await site.call_servers()

    assert registry.names["a.com"].transfer == "clientRejected"
    assert (await cy.subscription(key, TRANSFER))["domain"]["transferAwayAt"] is None
    assert codes(await cy.manage("rejectDomainTransfer", subscription=key)) == ["NO_TRANSFER"]


async def test_a_request_that_was_withdrawn_is_no_longer_shown(registry, cy, key, read):
    registry.transfer_away("a.com", "pending")
    registry.transfer_away("a.com", "clientCancelled")

    await read()

    assert (await cy.subscription(key, TRANSFER))["domain"]["transferAwayAt"] is None


async def test_old_messages_about_a_name_that_is_here_change_nothing(site, registry, cy, key, read):
    await site.set_clock("2026-01-01")
    await site.shop.catalog.fresh()
    registry.transfer_away("a.com", "pending")
    registry.transfer_away("a.com", "serverApproved")
    registry.names["a.com"].sponsor = "seller"
    await site.set_clock("2027-02-01")

    await read()

    assert await site.mails() == []
    assert (await cy.subscription(key, "domain { autoRenew }"))["domain"]["autoRenew"]


async def test_a_transfer_in_is_completed_by_its_message(registry, bought, expiry, read):
    registry.add_foreign("old.com")
    key = await bought(domain("old.com", 1, "their-code"))
    registry.approve_transfer("old.com")
    registry.announce("Transfer approved.", registry.transfer_data("old.com"))

    await read()

    assert await expiry(key) == "2028-09-09"


async def test_a_queue_that_another_client_reads_is_left_alone(site, registry, key, read):
    await site.load(f"""[registrars.test]
        settings = {{ ca_file = "{registry.certificate}", poll = false }}""")
    registry.announce("One")

    assert (await read(), len(registry.queue)) == ([], 1)


async def test_messages_are_exported_and_erased_with_their_customer(
    site, registry, cy, admin, key, read
):
    registry.transfer_away("a.com", "serverApproved")
    registry.announce("The contact cy@example.com was changed.")
    registry.announce("The host ns1.a.com was changed.")
    registry.announce("Maintenance of ns1.a.company.example")
    await read()
    customer = (await cy.get("me", "id"))["id"]
    await admin.cancel(key, immediately=True)
    await site.call_servers()

    export = await admin.http.get(f"/admin/customers/{customer}/export")
    erased = await admin.call("eraseCustomer", id=customer)

    assert [each["name"] for each in export.json()["registrar_messages"]] == ["a.com"]
    assert "serverApproved" not in export.text
    assert (erased["__typename"] != "Refusal", await read()) == (
        True,
        ["Maintenance of ns1.a.company.example"],
    )


async def test_a_rejection_counts_once_the_registry_takes_it_and_replaces_the_code(
    site, registry, cy, key, read
):
    registry.transfer_away("a.com", "pending")
    await read()
    registry.refuses["transfer_reject"] = 2201
    await cy.manage("rejectDomainTransfer", subscription=key)
    await site.call_servers()
    assert (await cy.subscription(key, TRANSFER))["domain"]["transferAwayAt"]

    registry.refuses.clear()
    await site.call_servers()
    seen = (await cy.subscription(key, "domain { transferAwayAt transferCode }"))["domain"]
    assert (seen["transferAwayAt"], bool(seen["transferCode"])) == (None, True)


async def test_a_name_that_leaves_with_a_renewal_paid_says_so_and_takes_no_change(
    site, registry, cy, key, read
):
    await site.bill("2027-12-31")
    registry.transfer_away("a.com", "pending")
    registry.refuses["domain_renew"] = 2304
    await read()
    await site.bill("2028-01-02")
    registry.transfer_away("a.com", "serverApproved")
    await read()
    await site.call_servers()

    mail = (await site.mails())[-1]
    assert ("has moved" in mail["subject"], "credited $15.00" in body_of(mail)) == (True, True)
    assert codes(await cy.manage("updateDomain", subscription=key, locked=False)) == ["NO_DOMAIN"]
    page = await cy.text(f"/subscriptions/{key}")
    assert ("Moved" in page, "Transfer lock" in page) == (True, False)


@pytest.mark.parametrize("is_checked_first", [False, True])
async def test_the_owner_is_told_once_of_a_name_that_left_in_an_outage(
    site, registry, key, read, look_again, is_checked_first
):
    registry.transfer_away("a.com", "pending")
    registry.transfer_away("a.com", "serverApproved")
    await site.set_clock("2027-06-01")
    if is_checked_first:
        await look_again(key)
    await read()
    await look_again(key)

    assert [each["subject"] for each in await site.mails()] == [
        "a.com has moved to another registrar"
    ]
