import pytest

PLANS = """
[schedules]
postpaid = { name = "Postpaid", every = "1 month", billing = "postpaid" }
whole = { name = "Whole", every = "1 month", prorater = "full_price" }

[option_groups.addons]
name = "Add-ons"
options.kept = { name = "Kept", type = "checkbox", prices.monthly.USD = { price = 14, setup_fee = 3 } }
options.more = { name = "More", type = "quantity", prices.monthly.USD = { price = 4, setup_fee = 1 } }

[products.small]
name = "Small"
option_groups = ["addons"]
prices = { monthly.USD = 6, annual.USD = 60, postpaid.USD = 6, whole.USD = 6, monthly_with_trial.USD = { price = 6, setup_fee = 2 }, calendar_month.USD = 6 }

[products.large]
name = "Large"
option_groups = ["addons"]
prices = { monthly.USD = 10, postpaid.USD = 10, whole.USD = 10, monthly_with_trial.USD = 10, calendar_month.USD = 10 }
"""


@pytest.fixture
async def site(site):
    """On 1 April, so that the 16th is halfway through the month."""
    await site.load(PLANS)
    await site.set_clock("2027-04-01")
    yield site
    assert await site.faults_in_books() == []
