"""A shop that is restored from a backup charges nobody again for what Stripe has charged since."""

import pytest

from payments.stripe_steps import checkout, last_invoice
from support.api import codes, text_of


@pytest.fixture
def restore(site, command):
    async def go_back():
        assert "paused" in await command.run("restore", "saved.db", "--replace")
        await site.shop.catalog.fresh()

    return go_back


@pytest.mark.one_database
async def test_a_renewal_after_the_backup_pays_its_period_when_that_is_invoiced_again(
    site, guest, admin, command, stripe, subscription, restore
):
    await command.run("backup", "saved.db")
    await site.bill("2027-02-01")
    await restore()
    assert (await site.bill("2027-02-02"), len(stripe.charged)) == (0, 2)
    assert "Billing is paused" in await admin.text("/admin")
    assert codes(await admin.call("resumeBilling", on="Done")) == ["NOT_COMPARED"]
    stripe.down = True
    assert codes(await admin.call("compareCharges", on="Done")) == ["GATEWAY_UNAVAILABLE"]
    stripe.down = False

    assert "$26.99" in text_of(await admin.submit("/admin/restored", {"action": "compare"}))
    await admin.submit("/admin/restored", {"action": "resume"})
    assert (await site.bill(), len(stripe.charged)) == (1, 2)
    await site.bill()
    assert (await last_invoice(guest, subscription))[1] == ["PAID", "SUCCEEDED"]
    await site.bill("2027-03-01")
    assert len(stripe.charged) == 3


@pytest.mark.one_database
async def test_an_invoice_that_was_paid_after_the_backup_is_not_paid_again(
    site, guest, admin, command, stripe, restore
):
    invoice = (await guest.order())["invoice"]
    await command.run("backup", "saved.db")
    stripe.complete(await checkout(guest, invoice))
    await restore()
    assert codes(await guest.pay(invoice, None, "stripe")) == ["BILLING_PAUSED"]
    await admin.call("compareCharges")
    assert (await guest.invoice(invoice))["status"] == "PAID"
    assert await admin.get("laterCharges", "nodes { id }") == {"nodes": []}


async def test_the_commands_pause_compare_and_resume(site, guest, command):
    await site.set_clock("2027-01-01")
    await guest.subscribe()
    await command.run("billing", "pause")
    await site.set_clock("2027-02-01")
    assert "issued: 0" in await command.run("billing", "run")
    assert "Compare" in await command.run("billing", "resume", succeeds=False)
    await command.run("billing", "compare")
    await command.run("billing", "resume")
    assert await site.bill() == 1
