"""The most that a registry may charge for a domain, so that no premium name is bought unawares."""

from dataclasses import replace

from tillhouse.catalog.entries.tld import Tld
from tillhouse.domains.registrar import RegistrarAccess
from tillhouse.money import Price

# Leaves room for a TLD that is sold at a loss, or whose fee has risen.
_TIMES_THE_PRICE = 2


def with_ceilings(
    access: RegistrarAccess, tld: Tld, own_price: Price | None = None
) -> RegistrarAccess:
    """Adds a TLD's ceilings. By default, a domain may also cost its own yearly renewal price."""
    prices = (*tld.register.values(), *tld.renew.values(), *tld.transfer.values())
    limits = [each * _TIMES_THE_PRICE for each in prices]
    yearly: dict[str, Price] = {}
    for limit in (*limits, *([own_price] if own_price else [])):
        if limit.is_positive:
            yearly[limit.currency] = max(limit, yearly.get(limit.currency, limit))
    restore = {
        currency: each * _TIMES_THE_PRICE
        for currency, each in tld.restore.items()
        if each.is_positive
    }
    return replace(
        access, max_cost=yearly | tld.max_cost, max_restore_cost=restore | tld.max_restore_cost
    )
