import pytest
from starlette.responses import JSONResponse, Response

from support.api import GUEST, codes, item, problems, text_of
from support.site import serving
from support.vies_simulator import Vies
from tillhouse.core.problems import Refused
from tillhouse.customers.guests import merge_guests
from tillhouse.customers.models import Customer, VatCheck
from tillhouse.jobs.run import run_billing

AUSTRIAN = "ATU13585627"
BUSINESS = GUEST | {
    "vatNumber": AUSTRIAN,
    "address": "Ring 1",
    "postalCode": "1010",
    "city": "Wien",
}
PLAN = item("s")


@pytest.fixture
async def vies():
    register = Vies()
    register.registered[AUSTRIAN] = "Ada GmbH"
    async with serving(register.asgi) as register.url:
        yield register


@pytest.fixture
def settings(settings, vies):
    return settings.model_copy(update={"vies_url": vies.url})


async def tax_for(guest, country, product="s"):
    cycle = "one_time" if product == "goods" else "monthly"
    return (await guest.quote(item(product, cycle), country=country))["tax"]


@pytest.mark.parametrize(
    ("mode", "taxes"),
    [
        ("oss", {"DE": "5.32", "AT": "5.60", "FI": "7.14", "CH": "0.00", "US": "0.00"}),
        ("home", {"DE": "5.32", "AT": "5.32", "FI": "5.32", "CH": "0.00", "US": "0.00"}),
        ("", {"DE": "0.00", "AT": "0.00"}),
    ],
)
async def test_each_country_pays_what_the_mode_says(site, guest, mode, taxes):
    await site.load(f'stores.main.eu_vat = "{mode}"')

    assert {country: await tax_for(guest, country) for country in taxes} == taxes


async def test_the_sellers_own_rates_win_product_by_product(site, guest):
    await site.load("""stores.main.eu_vat = "home"
        tax_rates.de = { name = "USt", country = "DE", percent = 16 }
        tax_rates.at = { name = "USt", country = "AT", percent = 10, products = ["goods"] }""")

    assert await tax_for(guest, "AT", "goods") == "1.00"
    assert await tax_for(guest, "AT") == "4.48"


async def test_a_rate_starts_at_the_stores_midnight_and_replaces_the_earlier(site, guest):
    await site.load("""tax_rates.old = { name = "USt", country = "DE", percent = 19 }
        tax_rates.new = { name = "USt", country = "DE", percent = 25, starts_on = 2027-03-01 }""")
    key = await guest.subscribe(PLAN)

    await site.set_clock("2027-02-28T22:59:59")
    assert await tax_for(guest, "DE") == "5.32"
    await site.bill("2027-02-28T23:00")
    assert await guest.totals_of(key) == ["33.32", "35.00"]


async def test_a_store_without_a_mode_or_an_exchange_rate_is_warned(site, admin, command):
    output = await command.run(
        "catalog", "import", "-", stdin='stores.main.eu_vat = ""', with_errors=True
    )

    assert 'charged no VAT. Set eu_vat to "home" or "oss"' in output
    assert "Set exchange_rates.JPY" in output
    assert "exchange_rates.USD" not in output
    assert "Choose how EU buyers are taxed" in await admin.text("/admin")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ('iban = "DE03 1203 0000 0000 2020 51"', "not an IBAN"),
        ('invoice_prefix = "RE-{year}"', "add a dash"),
        ("exchange_rates.USD = 0", "not a rate above 0"),
    ],
)
async def test_a_mistyped_store_key_is_refused(site, line, message):
    with pytest.raises(Refused, match=message):
        await site.load(f"stores.main.{line}")


async def test_numbers_restart_with_the_stores_new_year(site, guest, admin):
    numbers = []
    for instant in ("2027-12-31T22:59", "2027-12-31T22:59", "2027-12-31T23:00"):
        await site.set_clock(instant)
        order = await guest.order(PLAN)
        await admin.call("voidInvoice", invoice=order["invoice"]["id"])
        invoice = await guest.invoice(order["invoice"])
        numbers.append((invoice["number"], invoice["creditNotes"][0]["number"]))

    assert numbers[1:] == [
        ("RE-2027-000002", "RE-2027-CN-000002"),
        ("RE-2028-000001", "RE-2028-CN-000001"),
    ]


async def test_a_valid_number_has_the_first_invoice_reverse_charged(site, guest, admin, vies):
    await site.load("stores.main.vies = true")

    quote = await guest.quote(
        PLAN, select="total { amount } vatNumberStatus", country="AT", vatNumber="atu 135 856 27"
    )
    order = await guest.order(
        PLAN, customer=BUSINESS, quote={"country": "AT"}, expectedTotal="28.00"
    )

    assert quote == {"total": "28.00", "vatNumberStatus": "VALID"}
    page = await guest.text(f"/orders/{order['reference']}")
    for required in ("Reverse charge", AUSTRIAN, "DE136695976", "1010 Wien", "60311 Frankfurt"):
        assert required in page
    (customer,) = (await admin.get("customers", "nodes { id vatVerified }"))["nodes"]
    assert customer["vatVerified"]
    proof = await admin.get("vatChecks", "status name consultationNumber", customer=customer["id"])
    assert proof == [
        {"status": "VALID", "name": "Ada GmbH", "consultationNumber": "WAPIAAAA00000001"}
    ]
    assert vies.questions[0]["requesterNumber"] == "136695976"


async def test_vies_is_asked_only_where_its_answer_changes_the_tax(site, guest, vies):
    await guest.quote(PLAN, country="AT", vatNumber=AUSTRIAN)
    await site.load("stores.main.vies = true")
    for country, number in (("DE", "DE811569869"), ("FR", AUSTRIAN), ("AT", "ATU1358")):
        await guest.quote(PLAN, country=country, vatNumber=number)

    assert vies.questions == []


async def test_reverse_charge_needs_the_buyers_address(site, guest):
    await site.load("stores.main.vies = true")

    refused = await guest.order(PLAN, quote={"country": "AT", "vatNumber": AUSTRIAN})

    assert ("REQUIRED", "customer.address") in problems(refused)


async def test_checkout_shows_what_vies_said_and_bills_that(site, guest, vies):
    await site.load("stores.main.vies = true")
    vies.registered.clear()
    await guest.submit("/order/s", {"cycle": "monthly"})

    shown = await guest.submit("/checkout", BUSINESS | {"country": "AT", "action": "update"})
    placed = await guest.submit("/checkout", BUSINESS | {"country": "AT"})

    assert "does not know this VAT number" in text_of(shown)
    assert "Pay €33.60" in text_of(placed)
    assert len(vies.questions) == 1


@pytest.mark.parametrize(
    "outage",
    [
        "MS_UNAVAILABLE",
        Response("<html>", 503),
        JSONResponse({"valid": False, "userError": "TIMEOUT"}),
    ],
)
async def test_without_an_answer_vat_is_charged_and_can_be_put_right(site, cy, admin, vies, outage):
    await site.load("stores.main.vies = true")
    await admin.call(
        "saveCustomer", id="cy@example.com", input={"country": "AT", "vatNumber": AUSTRIAN}
    )
    vies.outage = outage

    order = await cy.order(PLAN)
    await cy.pay(order["invoice"])

    assert order["total"] == "33.60"
    assert "VAT numbers that VIES could not check 1" in await admin.text("/admin")
    vies.outage = None
    page = f"/admin/customers/{(await cy.get('me', 'id'))['id']}"
    assert "The number is valid" in text_of(await admin.submit(page, {"action": "vies"}))
    new = await admin.call(
        "reissueInvoice", "total { amount } status", on="Invoice", invoice=order["invoice"]["id"]
    )
    assert new == {"total": "28.00", "status": "PAID"}
    assert await cy.credit() == ["5.60"]
    assert "VIES could not" not in await admin.text("/admin")


async def test_a_reverse_charged_guest_stays_so_after_joining_an_account(site, guest, admin):
    await site.load("stores.main.vies = true")
    order = await guest.order(
        PLAN,
        customer=BUSINESS,
        quote={"country": "AT"},
        select="invoice { id } subscriptions { id }",
    )
    await guest.pay(order["invoice"])
    account = await site.as_customer(GUEST["email"], country="AT")
    await merge_guests(site.shop, await Customer.get(login=GUEST["email"]))

    await site.bill("2027-03-01")

    renewal = await account.last_invoice(order["subscriptions"][0]["id"])
    assert renewal["total"] == "28.00"
    assert (await account.get("invoice", "buyer { vatNumber city }", id=renewal["id"]))[
        "buyer"
    ] == {"vatNumber": AUSTRIAN, "city": "Wien"}


async def test_a_customer_without_a_number_cannot_be_checked(cy, admin):
    await admin.call("saveCustomer", id="cy@example.com", input={"vatNumber": ""})

    assert codes(
        await admin.call("checkVatNumber", "status", on="VatCheck", customer="cy@example.com")
    ) == ["INVALID_VAT_NUMBER"]


async def join(site):
    await site.as_customer(GUEST["email"], country="AT")
    await merge_guests(site.shop, await Customer.get(login=GUEST["email"]))


async def test_a_joined_guests_invoice_is_reissued_to_the_business(site, guest, admin):
    await site.load("stores.main.vies = true")
    orders = [
        await guest.order(chosen, customer=BUSINESS, quote={"country": "AT"})
        for chosen in (PLAN, item("goods", "one_time"))
    ]
    await join(site)

    def reissue(order):
        select = "buyer { city } tax { amount }"
        return admin.call("reissueInvoice", select, on="Invoice", invoice=order["invoice"]["id"])

    assert codes(await reissue(orders[1])) == ["TAX_WOULD_CHANGE"]
    corrected = {"vatNumber": AUSTRIAN, "vatVerified": True, "city": "Graz"}
    await admin.call("saveCustomer", id=GUEST["email"], input=corrected)
    for order in orders:
        assert await reissue(order) == {"buyer": {"city": "Graz"}, "tax": "0.00"}


async def test_an_unchecked_number_still_needs_attention_after_joining(site, guest, admin, vies):
    await site.load("stores.main.vies = true")
    vies.outage = "MS_UNAVAILABLE"
    await guest.order(PLAN, customer=BUSINESS, quote={"country": "AT"})

    await join(site)

    assert "VIES could not" in await admin.text("/admin")
    assert GUEST["name"] in await admin.text("/admin/customers?vat_unchecked=1")


async def test_a_one_off_invoice_asks_vies_as_an_order_does(site, admin):
    await site.load("stores.main.vies = true")
    await site.as_customer(country="AT", vat_number=AUSTRIAN)
    line = {"description": "Work", "quantity": 1, "unitPrice": "100"}

    def write():
        asked = {"customer": "cy@example.com", "lines": [line]}
        return admin.call("createInvoice", "total { amount }", on="Invoice", input=asked)

    assert codes(await write()) == ["REQUIRED"]
    await admin.call("saveCustomer", id="cy@example.com", input={"address": "Ring 1"})
    assert await write() == {"total": "100.00"}


async def test_postpaid_time_keeps_the_rate_that_it_was_supplied_under(site, cy):
    await site.load("""schedules.after = { name = "After", every = "1 month", billing = "postpaid" }
        products.s.prices.after.EUR = 100
        tax_rates.new = { name = "VAT", country = "DE", percent = 21, starts_on = 2027-03-01 }""")
    key = await cy.subscribe(item("s", "after"))

    await site.bill("2027-04-01")

    assert await cy.totals_of(key) == ["0.00", "119.00", "121.00"]


@pytest.mark.parametrize(
    ("busy", "total", "questions"),
    [
        (["MS_MAX_CONCURRENT_REQ", "GLOBAL_MAX_CONCURRENT_REQ_TIME"], "28.00", 3),
        (["GLOBAL_MAX_CONCURRENT_REQ"] * 9, "33.60", 3),
        (["IP_BLOCKED"], "33.60", 1),
    ],
)
async def test_a_busy_vies_is_asked_again_at_once(
    site, guest, vies, monkeypatch, busy, total, questions
):
    monkeypatch.setattr("tillhouse.integrations.vies._PAUSES", (0, 0), raising=False)
    await site.load("stores.main.vies = true")
    vies.busy = list(busy)

    order = await guest.order(PLAN, customer=BUSINESS, quote={"country": "AT"})

    assert (order["total"], len(vies.questions)) == (total, questions)


async def wait_for_retry(site):
    await VatCheck.filter(retry_at__isnull=False).update(retry_at=site.shop.clock.real_now())
    await run_billing(site.shop)


@pytest.fixture
async def unchecked(site, guest, vies):
    """An order that was charged VAT, because VIES gave no answer."""
    await site.load("stores.main.vies = true\nstores.main.e_invoices = false")
    vies.outage = "MS_UNAVAILABLE"
    select = "invoice { id } subscriptions { id }"
    order = await guest.order(PLAN, customer=BUSINESS, quote={"country": "AT"}, select=select)
    await guest.pay(order["invoice"])
    return order


async def test_a_number_is_verified_later_and_staff_are_left_to_reissue(
    site, guest, admin, vies, unchecked
):
    await wait_for_retry(site)
    vies.outage = None
    await wait_for_retry(site)
    await site.bill("2027-03-01")

    assert (await guest.last_invoice(unchecked["subscriptions"][0]["id"]))["total"] == "28.00"
    assert "VIES could not check 1" in await admin.text("/admin")
    page = f"/admin/customers/{(await Customer.get(vat_number=AUSTRIAN)).public_id}"
    assert "VIES has since confirmed" in await admin.text(page)
    await admin.call("reissueInvoice", invoice=unchecked["invoice"]["id"])
    assert "VIES could not" not in await admin.text("/admin")


async def test_staff_are_alerted_until_every_invoice_with_vat_is_reissued(
    site, guest, admin, vies, unchecked
):
    await site.bill("2027-03-01")
    renewal = await guest.last_invoice(unchecked["subscriptions"][0]["id"])
    vies.outage = None
    await wait_for_retry(site)

    for invoice in (unchecked["invoice"], renewal):
        assert "VIES could not" in await admin.text("/admin")
        await admin.call("reissueInvoice", invoice=invoice["id"])
    assert "VIES could not" not in await admin.text("/admin")


async def test_a_number_that_proves_invalid_later_needs_no_attention(site, admin, vies, unchecked):
    vies.outage, vies.registered = None, {}

    await wait_for_retry(site)

    assert "VIES could not" not in await admin.text("/admin")
    assert not await Customer.exists(vat_verified=True)


async def test_vies_is_not_asked_for_ever(site, vies, unchecked):
    for _ in range(8):
        await wait_for_retry(site)

    assert len(vies.questions) == 7


async def test_vies_is_not_asked_again_if_no_customer_waits(site, guest, vies, unchecked):
    await Customer.all().update(vat_unchecked=False)

    await wait_for_retry(site)

    assert (len(vies.questions), await VatCheck.exists(retry_at__isnull=False)) == (1, False)
