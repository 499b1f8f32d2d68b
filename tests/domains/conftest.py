import pytest

from support.epp_simulator import PASSWORD, epp_registry
from tillhouse.domains import search

SHOP = """
stores.main = { name = "Main", currencies = ["USD"], bank_instructions = "Account 12345" }
schedules.trial = { name = "Trial", every = "1 year", trial = "3 days" }
option_groups.g = { name = "Site", options.domain = { name = "Domain", type = "domain" } }
registrars.test = { kind = "sandbox", name_servers = ["ns1.example.net", "ns2.example.net"] }
products.domain = { name = "Domain", type = "domain" }

[products.web]
name = "Web"
option_groups = ["g"]
prices = { monthly.USD = 5, annual.USD = 50, trial.USD = 50 }
free_domain_tlds = ["com"]
free_domain_cycles = ["annual", "trial"]

[tlds]
com = { registrar = "test", register.USD = 9, renew.USD = 15, transfer.USD = 12, restore.USD = 80 }
uk = { registrar = "test", register.USD = 5, renew.USD = 6, grace_days = 0 }
"co.uk" = { registrar = "test", register.USD = 7, renew.USD = 10, min_years = 2, max_years = 5 }
"""


@pytest.fixture
async def site(empty_site):
    await empty_site.load(SHOP)
    await empty_site.set_clock("2027-02-01")
    yield empty_site
    assert await empty_site.faults_in_books() == []


@pytest.fixture
async def cy(site):
    address = {"address": "Weg 2", "postal_code": "10115", "city": "Köln", "country": "DE"}
    return await site.as_customer(**address)


@pytest.fixture
def bought(site, cy):
    """Orders and pays for a domain, has it registered, and gives the subscription's id."""

    async def buy(chosen, *how):
        key = await cy.subscribe(chosen, *how)
        await site.call_servers()
        return key

    return buy


@pytest.fixture
def expiry(admin):
    async def day_of(key):
        instant = (await admin.subscription(key, "domain { expiresAt }"))["domain"]["expiresAt"]
        return instant and instant[:10]

    return day_of


@pytest.fixture
async def registry(site, tmp_path, monkeypatch):
    search._recent_answers.clear()
    monkeypatch.setenv("TILLHOUSE_REGISTRAR_TEST_TOKEN", PASSWORD)
    async with epp_registry(site.shop.clock, tmp_path) as registry:
        await site.load(f"""[registrars.test]
            kind = "epp"
            url = "{registry.url}"
            settings.ca_file = "{registry.certificate}\"""")
        yield registry


@pytest.fixture
def look_again(site, admin):
    async def look(key):
        await admin.manage("retryDomain", subscription=key)
        await site.call_servers()
        return (await admin.subscription(key, "domain { state work { error drift } }"))["domain"]

    return look
