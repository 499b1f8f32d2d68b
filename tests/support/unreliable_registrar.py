"""A registrar that can refuse purchases, lose its answers, and lose names."""

from collections import Counter
from datetime import UTC, datetime

from dateutil.relativedelta import relativedelta

from tillhouse.domains import search
from tillhouse.domains.models import Domain
from tillhouse.plugins import Availability, CostTooHigh, Registration, ServerError


class UnreliableRegistrar:
    name, url_schemes, settings, needs_address = "unreliable", (), None, False

    def __init__(self, site):
        self.site, self.expiries, self.years_bought, self.released = site, {}, Counter(), []
        self.mode = "ok"
        """Or `refuse`, or `costly`, or `lose`, which buys and then loses the answer."""
        site.shop.registry.add_registrar(self)
        # The process remembers for a while what an earlier test's registrar said of a name.
        search._recent_answers.clear()

    async def check(self, registrar, name):
        return Availability.TAKEN if name in self.expiries else Availability.AVAILABLE

    async def look_up(self, order):
        expiry = self.expiries.get(order.name)
        return expiry and Registration(expires_at=expiry, name_servers=order.name_servers)

    async def register(self, order, years):
        await self._buy(order.name, self.site.shop.clock.now(), years)

    async def transfer(self, order, code):
        await self.register(order, 1)

    async def renew(self, order, years, current):
        await self._buy(order.name, self.expiries[order.name], years)

    async def _buy(self, name, since, years):
        if self.mode == "refuse":
            raise ServerError("The account has no funds.")
        if self.mode == "costly":
            raise CostTooHigh("It is above the ceiling.")
        self.expiries[name] = since + relativedelta(years=years)
        self.years_bought[name] += years
        await self.after_buying(name, years)
        if self.mode == "lose":
            raise TimeoutError

    async def after_buying(self, name, years):
        """For a test to look at the shop at that moment."""

    async def update(self, order):
        pass

    async def transfer_code(self, order):
        return "code"

    async def release(self, order):
        self.released.append(order.name)
        del self.expiries[order.name]

    async def look(self):
        """Has the shop take its daily look now."""
        await Domain.filter(due_at__isnull=False).update(due_at=datetime.now(UTC))
        await self.site.call_servers()
