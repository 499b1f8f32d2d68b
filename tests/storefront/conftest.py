import pytest

HOSTING = """
categories.web = { name = "Web" }
categories.servers = { name = "Servers" }

[option_groups.site]
name = "Site"
options.domain = { name = "Domain", type = "domain", required = true }

[option_groups.machine]
name = "Machine"
options.host = { name = "Hostname", type = "text", required = true, max_length = 20, pattern = "[a-z0-9-]+", placeholder = "web-1" }
options.root = { name = "Root password", type = "secret", required = true, pattern = ".{8,}" }
options.os = { name = "System", type = "radio", default = "linux", values = { linux.name = "Linux", windows.name = "Windows" } }
options.seats = { name = "Seats", type = "quantity", min = 1, max = 9, slider = true, shown_if = { os = "windows" }, prices.monthly.USD = 7 }
options.office = { name = "Office", type = "checkbox", default = true, shown_if = { seats = [1, 2] }, prices.monthly.USD = 100 }

[products]
s = { name = "S", category = "web", option_groups = ["site"], prices = { monthly.USD = 5, annual.USD = 50 } }
m = { name = "M", category = "web", option_groups = ["site"], prices.monthly.USD = 9, description = "For **Bücher** shops" }
vm = { name = "VM", category = "servers", option_groups = ["machine"], prices = { monthly.USD = 20, one_time.USD = 200 } }
big = { name = "Big", category = "servers", option_groups = ["machine"], prices.monthly.USD = 40 }
"""


@pytest.fixture
async def site(site):
    await site.load(HOSTING)
    await site.set_clock("2027-04-01")
    return site
