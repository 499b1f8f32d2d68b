import pytest

from support.panels import http_panel

PLANS = """
stores.main = { name = "Main", currencies = ["USD"], bank_instructions = "Account 12345" }
schedules.trial = { name = "Trial", every = "1 month", trial = "3 days" }
products.s = { name = "S", option_groups = ["g"], prices = { monthly.USD = 28, trial.USD = 28 } }
products.m = { name = "M", option_groups = ["g"], prices.monthly.USD = 56 }
products.plain = { name = "Plain", prices.monthly.USD = 90 }

[option_groups.g]
name = "Hosting"
options.domain = { name = "Domain", type = "domain", required = false }
options.password = { name = "Password", type = "secret" }
options.disks = { name = "Disks", type = "quantity", prices.monthly.USD = 1 }
options.size = { name = "Size", type = "dropdown", default = "usual", values = { usual.name = "Usual", big.name = "Big" } }
"""
ON_SERVER = 'products.s.server = "one"\nproducts.m.server = "one"'


@pytest.fixture
def settings(settings):
    return settings.model_copy(update={"webhook_allow_private": True})


@pytest.fixture
async def site(empty_site):
    await empty_site.load(PLANS)
    await empty_site.set_clock("2027-02-01")
    yield empty_site
    assert await empty_site.faults_in_books() == []


@pytest.fixture
def use_server(site):
    """Puts the plans s and m on a server with these keys."""
    return lambda keys: site.load(f"servers.one = {{ {keys} }}\n{ON_SERVER}")


@pytest.fixture
async def panel(use_server):
    async with http_panel() as panel:
        await use_server(f'kind = "http", url = "{panel.url}/tillhouse"')
        yield panel


@pytest.fixture
async def cy(site):
    return await site.as_customer()


@pytest.fixture
def delivered(site, cy):
    """Buys something, has it set up, and gives the subscription's id."""

    async def buy(chosen, *how):
        key = await cy.subscribe(chosen, *how)
        await site.call_servers()
        return key

    return buy
