"""No purchase at a registry costs more than its ceiling."""

import pytest

from support.api import body_of, codes, domain
from support.epp_simulator import FEES, OLD_FEES, RGP
from tillhouse.domains.models import DomainTerm


@pytest.mark.parametrize("version", [FEES, *OLD_FEES])
async def test_a_fee_makes_a_name_premium_and_is_stated_in_each_version(
    registry, cy, bought, version
):
    registry.extensions, registry.premium_fees["rich.com"] = [RGP, version], 2500

    assert codes(await cy.order(domain("rich.com"))) == ["DOMAIN_PREMIUM"]
    assert codes(await cy.order(domain("gold.com"))) == ["DOMAIN_PREMIUM"]
    await bought(domain("a.com", 5))

    (create,) = (each for each in registry.frames if b"<domain:create" in each)
    assert (b">40.00<" in create, registry.charged) == (True, 40)


@pytest.mark.parametrize(
    ("currency", "ordinary", "fee", "keys", "is_premium"),
    [
        ("USD", 8, 16, "", False),
        ("USD", 8, 17, "", True),
        ("USD", 8, 2500, "transfer.USD = 1250", True),
        ("USD", 8, 11, "max_cost.USD = 10", True),
        ("USD", 8, 100, "max_cost.USD = 100", False),
        ("JPY", 1200, 1200, "", False),
        ("JPY", 1200, 375_000, "", True),
        ("JPY", 1200, 1200, "max_cost.JPY = 1000", True),
    ],
)
async def test_the_ceiling_is_set_or_twice_an_ordinary_fee(
    site, registry, guest, currency, ordinary, fee, keys, is_premium
):
    await site.load(f"[tlds.com]\n{keys}")
    registry.currency, registry.yearly_fee, registry.premium_fees["a.com"] = currency, ordinary, fee

    (first, *_) = await guest.get("domainSearch", "premium available", name="a.com")

    assert first == {"premium": is_premium, "available": not is_premium}


async def test_a_name_that_turns_premium_after_its_order_is_credited_and_reported(
    site, registry, cy, admin
):
    key = await cy.subscribe(domain("a.com"))
    registry.premium_fees["a.com"] = 2500

    await site.call_servers()

    assert (registry.charged, await cy.credit()) == (0, ["9.00"])
    assert "premium" in await admin.text("/admin/domains?status=failing")
    await admin.manage("retryDomain", subscription=key)
    assert "Domains that keep failing" not in await admin.text("/admin")


@pytest.mark.parametrize(("fee", "words"), [(2500, "2500.00 USD"), (None, "Ask us")])
async def test_a_costly_transfer_waits_for_staff(site, registry, cy, admin, bought, fee, words):
    name, registry.premium_fees["old.com"] = registry.add_foreign("old.com"), fee

    key = await bought(domain("old.com", 1, "their-code"))

    assert (name.transfer, registry.charged) == ("", 0)
    assert words in await admin.text("/admin/domains?status=failing")
    await admin.manage("declineDomain", subscription=key)
    assert await cy.credit() == ["12.00"]
    assert ("premium name" in body_of((await site.mails())[-1])) == bool(fee)


async def test_a_costly_renewal_waits_until_the_ceiling_is_raised(
    site, registry, admin, bought, expiry
):
    key = await bought(domain("a.com"))
    registry.premium_fees["a.com"] = 2500

    await site.bill("2028-01-02")
    await site.call_servers()

    assert (await expiry(key), registry.charged) == ("2028-02-01", 8)
    assert "Domains that keep failing" in await admin.text("/admin")
    await site.load("tlds.com.max_cost.USD = 2500")
    await site.call_servers()
    assert (await expiry(key), registry.charged) == ("2029-02-01", 2508)


@pytest.fixture
async def held(site, registry, bought):
    key = await bought(domain("a.com"))
    registry.premium_fees["a.com"] = 2500
    await site.bill("2028-01-02")
    await site.call_servers()
    return key


async def test_a_held_renewal_is_released_by_approval_and_not_by_a_price(
    site, registry, admin, held, expiry
):
    await site.load("tlds.com.transfer.USD = 1250")
    await site.call_servers()
    work = "domain { work { awaitsApproval quotedCost { amount } } }"
    seen = (await admin.subscription(held, work))["domain"]["work"]
    assert (seen["awaitsApproval"], seen["quotedCost"], registry.charged) == (
        True,
        "2500.00",
        8,
    )

    page = f"/admin/subscriptions/{held}"
    assert "Pay the registry $2,500.00 a year" in await admin.text(page)
    await admin.submit(page, {"action": "approve_domain_cost", "amount": "2500.00"})
    registry.premium_fees["a.com"] = 2501
    await site.call_servers()
    assert registry.charged == 8
    stale = await admin.manage("approveDomainCost", subscription=held, amount="2500.00")
    assert codes(stale) == ["CONFLICT"]
    await admin.manage("approveDomainCost", subscription=held, amount="2501.00")
    await site.call_servers()
    assert (await expiry(held), registry.charged) == ("2029-02-01", 2509)
    assert codes(await admin.manage("approveDomainCost", subscription=held)) == [
        "NOTHING_TO_APPROVE"
    ]


@pytest.mark.parametrize(("price", "coupon"), [(2500, "F"), (1300, None)])
async def test_a_cost_is_covered_by_neither_a_coupon_nor_tax(site, registry, cy, price, coupon):
    await site.load(f"""tlds.com.renew.USD = {price}
        coupons.F = {{ percent = 100, invoices = "all" }}
        tax_rates.t = {{ name = "VAT", country = "DE", percent = 99 }}""")
    placed = await cy.order(domain("a.com"), quote={"coupon": coupon})
    if not coupon:
        await cy.pay(placed["invoice"])
    await site.call_servers()
    registry.premium_fees["a.com"] = 2500
    await site.bill("2028-01-02")
    await site.call_servers()

    assert (await DomainTerm.exists(awaits_approval=True), registry.charged) == (True, 8)


async def test_a_held_renewal_holds_up_no_change(site, registry, cy, admin, held):
    await cy.manage("updateDomain", subscription=held, nameServers=["a.org", "b.org"], locked=False)
    await cy.manage("requestTransferCode", subscription=held)
    await site.call_servers()

    seen = (await cy.subscription(held, "domain { changing transferCode }"))["domain"]
    assert (seen["changing"], bool(seen["transferCode"])) == (False, True)
    assert (list(registry.names["a.com"].hosts), registry.charged) == (["a.org", "b.org"], 8)
    assert "Domains that keep failing" in await admin.text("/admin")


async def test_a_premium_name_that_is_sold_at_its_own_price_is_renewed(
    site, registry, admin, bought, expiry
):
    key = await bought(domain("a.com"))
    registry.premium_fees["a.com"] = 2500
    await admin.manage("repriceSubscription", subscription=key, unitPrice="2600")

    await site.bill("2028-01-02")
    await site.call_servers()

    assert await expiry(key) == "2029-02-01"


@pytest.mark.parametrize(
    ("fee", "keys", "restores"),
    [(8, "", 1), (2500, "", 0), (8, "max_restore_cost.USD = 20", 0)],
)
async def test_a_restore_has_a_ceiling_too(site, registry, cy, admin, bought, fee, keys, restores):
    await site.load(f"[tlds.com]\n{keys}")
    key = await bought(domain("a.com"), "ok_then_declined")
    registry.names["a.com"].grace, registry.premium_fees["a.com"] = "redemptionPeriod", fee
    registry.after_restore_request = ""
    await admin.call("advanceClock", to="2028-03-10T00:00:00Z")

    await cy.pay(await cy.last_invoice(key))
    await site.call_servers()

    assert registry.restores == restores


async def test_a_registry_that_quotes_no_fees_still_sells(registry, bought, expiry):
    registry.extensions = [RGP]

    assert await expiry(await bought(domain("a.com"))) == "2028-02-01"
