"""A shop with something of everything in it, and what it must still say in any later release."""

import base64

import pyotp

from support.api import INVOICE, PAYMENT, Typed, domain, item, link_in
from support.site import BULK_FILE, CATALOG_FILE
from support.statements import as_camt, outcomes
from support.storefront import SECRET, picture

ACCOUNT = {"email": "zoe@example.com", "password": "kept for ever"}
GUARDED = {"email": "jo@example.com", "password": "kept for ever"}
FULL_INVOICE = f"{INVOICE} language xmlPath footer replaces buyer {{ name country }} payments {{ {PAYMENT} }} creditNotes {{ number total {{ amount }} tax {{ amount }} }}"
EVERYTHING = f"""{{
  now
  orders {{ nodes {{ reference status customer {{ email name }} items {{ product quantity resolver choices {{ option answer }} }} }} }}
  invoices(first: 50) {{ nodes {{ {FULL_INVOICE} }} }}
  subscriptions {{ nodes {{ id status endsAt currentPeriod {{ start end }} paymentMethod {{ label }}
    plan {{ name price {{ amount }} }} nextPlan {{ name }} forecast {{ issuedAt total {{ amount }} }}
    service {{ state wantedState hasSecrets details {{ label value }} work {{ task account }} }}
    domain {{ name state expiresAt nameServers locked registrant {{ name city }} }} }} }}
  credit(customer: "zoe@example.com") {{ amount currency }}
  products {{ nodes {{ slug description prices(quantity: 1000) {{ cycle price {{ amount }} }} }} }}
  webhookSecret(key: "provisioning")
  staff {{ name role }}
  bankEntries {{ nodes {{ bookedOn amount {{ amount }} payer text status }} }}
  priceRises {{ nodes {{ status percent startsAt prices {{ nodes {{ old {{ amount }} new {{ amount }} }} }} }} }}
  search(text: "wolke.c") {{ domains {{ id }} }}
  customerTimeline(customer: "jo@example.com", first: 100) {{ nodes {{ kind amount {{ amount }} }} }}
}}"""
EUROPEAN_HOST = """
[stores.eu]
name = "Wolke"
currencies = ["EUR"]
languages = ["de", "en"]
country = "DE"
legal_name = "Wolke GmbH"
address = "Hauptstraße 1"
postal_code = "60311"
city = "Frankfurt am Main"
vat_number = "DE136695976"
iban = "DE02 1203 0000 0000 2020 51"
invoice_prefix = "RE-{year}-"
invoice_footer = "HRB 12345"
eu_vat = "oss"
e_invoices = true

[servers.staff]
kind = "manual"

[option_groups.machine]
name = "Machine"
options.root = { name = "Root password", type = "secret" }

[products.vm]
name = "Virtual Machine"
translations.de.name = "Virtuelle Maschine"
option_groups = ["machine"]
server = "staff"
stock = 5
prices.monthly.EUR = "10.00"

[products.domain]
name = "Domain"
type = "domain"

[registrars.test]
kind = "sandbox"
name_servers = ["ns1.example.net", "ns2.example.net"]

[tlds.com]
registrar = "test"
register.EUR = "9.00"
renew.EUR = "15.00"
"""


async def fill(site):
    """Returns an admin's client, and the secret of an account's authenticator."""
    guest, admin = site.guest, await site.as_admin()
    await site.set_clock("2027-01-31T10:00")
    await site.load(CATALOG_FILE.read_text(encoding="utf-8"))
    await site.load("""coupons.SPRING25.invoices = "all"
        products.business.prices = { calendar_month.USD = 28, monthly_with_trial.USD = 9 }""")
    await site.load_prices(BULK_FILE.read_bytes())
    zoe = site.client(
        token=(await guest.call("register", "token", on="Session", name="Zoë", **ACCOUNT))["token"]
    )
    keys = [
        await zoe.subscribe(coupon="SPRING25", country="DE"),
        await zoe.subscribe(item(cycle="annual")),
        await guest.subscribe(item(), "ok_then_declined", currency="JPY"),
        await guest.subscribe(item(cycle="calendar_month")),
    ]
    await site.bill("2027-03-01")
    await guest.subscribe(item(cycle="monthly_with_trial"))
    await zoe.manage(
        "changeSubscription", input={"subscription": keys[0], "item": item(backups=True)}
    )
    await zoe.manage("cancelSubscription", input={"subscription": keys[1], "immediately": True})
    paid = await guest.pay((await guest.order(item("messages", "one_time", 12_000_000)))["invoice"])
    await admin.call("refundPayment", payment=paid["id"], amount="100")
    await guest.pay((await guest.order())["invoice"], "timeout")
    authenticator = await fill_european_host(site, admin)
    await site.load('webhooks.provisioning = { url = "https://example.com/hook", archived = true }')
    return admin, authenticator


async def fill_european_host(site, admin):
    """Adds a second store with services, a domain, corrections, a statement, staff and a price rise.

    Returns the secret of its customer's authenticator.
    """
    icon = base64.b64encode(picture()).decode()
    await site.load(EUROPEAN_HOST)
    await site.load(f'stores.eu.icon = "data:;base64,{icon}"')
    session = await site.guest.call("register", "token", on="Session", name="Jo", **GUARDED)
    jo, email = site.client(token=session["token"]), GUARDED["email"]
    mailed = link_in((await site.mails())[-1]).partition("token=")[2]
    await jo.call("verifyEmail", token=mailed)
    place = {"address": "Ring 1", "postalCode": "1010", "city": "Wien", "country": "AT"}
    await admin.call("saveCustomer", "id", on="Customer", id=email, input=place)

    async def buy(chosen):
        select = "invoice { id } subscriptions { id }"
        order = await jo.order(chosen, customer=None, quote={"store": "eu"}, select=select)
        await jo.pay(order["invoice"])
        return order["subscriptions"][0]["id"]

    delivered = await buy(item("vm"))
    await buy(item("vm", root=Typed(SECRET)))
    await buy(domain("wolke.com", years=2))
    await site.call_servers()
    work = (await admin.service(delivered, "work { revision }"))["work"]
    details = [{"label": "Address", "value": "192.0.2.7"}, {"label": "Password", "value": SECRET}]
    await admin.manage("completeServiceTask", subscription=delivered, details=details, **work)

    lines = [{"description": "Umzug", "unitPrice": "100.00"}]
    asked = {"customer": email, "store": "eu", "lines": lines}
    first = await admin.call("createInvoice", "id", on="Invoice", input=asked)
    second = await admin.call("reissueInvoice", "number", on="Invoice", invoice=first["id"])
    statement = as_camt(("120.00", second["number"], "A"), ("7.00", "Danke", "B"))
    booked = await outcomes(admin, statement.replace("2027-02-03", "2027-03-01"))
    assert booked == ["BOOKED", "WAITING"]

    rise = await admin.call(
        "draftPriceRise", "id", on="PriceRise", input={"product": "vm", "percent": "10"}
    )
    secret = (await jo.call("beginAuthenticator", "secret"))["secret"]
    proof = {"password": GUARDED["password"], "secret": secret, "code": pyotp.TOTP(secret).now()}
    done = [
        await admin.call("schedulePriceRise", id=rise["id"], noticeDays=20),
        await admin.call(
            "grantCredit", customer=email, amount="5", currency="EUR", reason="Outage"
        ),
        await admin.call("addCustomerNote", customer=email, text="Prefers mail."),
        await admin('mutation { inviteStaff(name: "newcomer", role: BILLING) { __typename } }'),
        await jo.call("addAuthenticator", **proof),
    ]
    assert {"__typename": "Refusal"} not in done
    await site.as_admin("support")
    return secret
