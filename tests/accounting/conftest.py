import pytest

SHOP = """
[stores.main]
name = "Wolke"
currencies = ["EUR", "USD", "KWD", "JPY"]
country = "DE"
time_zone = "Europe/Berlin"
eu_vat = "oss"
legal_name = "Wolke Süd GmbH"
address = "Hauptstraße 1"
postal_code = "60311"
city = "Frankfurt"
phone = "+49 69 123456"
email = "billing@wolke.example"
vat_number = "DE136695976"
iban = "DE02 1203 0000 0000 2020 51"
invoice_prefix = "RE-{year}-"
invoice_footer = "HRB 12345"
e_invoices = true
exchange_rates.USD = "0.9213"

[schedules]
calendar = { name = "Calendar", every = "1 month", anchor = "fixed" }

[option_groups.more]
name = "More"
options.ips = { name = "IPs", type = "quantity", prices.monthly.EUR = { price = "9.99", setup_fee = "9.99" } }

[products]
s = { name = "Small", option_groups = ["more"], prices = { monthly = { EUR = 28, USD = 30, KWD = "9.125", JPY = 3001 }, calendar.EUR = 28 } }
m = { name = "Medium", option_groups = ["more"], prices.monthly.EUR = 56 }
goods = { name = "Goods", prices.one_time.EUR = "9.99" }

[coupons]
THIRD = { percent = 30, invoices = "all" }
"""


@pytest.fixture
async def site(empty_site):
    """A German shop. It is 1 February 2027 there, so the 15th is halfway."""
    await empty_site.load(SHOP)
    await empty_site.set_clock("2027-01-31T23:00")
    yield empty_site
    assert await empty_site.faults_in_books() == []


@pytest.fixture
async def cy(site):
    """A German business."""
    address = {"address": "Weg 2", "postal_code": "10115", "city": "Berlin", "country": "DE"}
    return await site.as_customer(company="Cy & Söhne <KG>", vat_number="DE811569869", **address)
