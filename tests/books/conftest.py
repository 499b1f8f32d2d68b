import pytest

PLANS = """
stores.main = { name = "Main", currencies = ["USD"], bank_instructions = "Account 12345" }
schedules.hourly = { name = "Hourly", every = "1 hour" }
schedules.postpaid = { name = "Postpaid", every = "1 month", billing = "postpaid" }
schedules.calendar = { name = "Calendar", every = "1 month", anchor = "fixed" }
schedules.whole = { name = "Whole", every = "1 month", prorater = "full_price" }
schedules.trial = { name = "Trial", every = "1 month", trial = "3 days", one_trial = true }
products.free = { name = "free", prices.monthly.USD = 0 }
products.s = { name = "s", prices = { monthly.USD = 28, postpaid.USD = 28, calendar.USD = 28, whole.USD = 28, trial.USD = 28, hourly.USD = 1 } }
products.m = { name = "m", prices = { monthly.USD = 56, postpaid.USD = 56, whole.USD = 56, trial.USD = 56 } }
products.l = { name = "l", prices.monthly.USD = 84 }
products.goods = { name = "goods", prices.one_time.USD = 1000 }
tax_rates.de = { name = "VAT", country = "DE", percent = 19 }
"""


@pytest.fixture
async def site(empty_site):
    """Plans s, m and l cost 28, 56 and 84 a month. It is 1 February, so the 15th is halfway."""
    await empty_site.load(PLANS)
    await empty_site.set_clock("2027-02-01")
    yield empty_site
    assert await empty_site.faults_in_books() == []


@pytest.fixture
async def cy(site):
    return await site.as_customer()
