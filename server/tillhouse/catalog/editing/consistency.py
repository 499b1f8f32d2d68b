"""Checks that span entries."""

from collections import Counter
from collections.abc import Iterator

from tillhouse.catalog.entries.cycle import Cycle
from tillhouse.catalog.entries.entry import Entry
from tillhouse.catalog.entries.product import Product
from tillhouse.catalog.entries.sections import catalog_problem, did_you_mean
from tillhouse.catalog.snapshot import Catalog, ChangedEntries
from tillhouse.core.problems import Problem
from tillhouse.registry import Registry


def inconsistencies(
    catalog: Catalog, changed: ChangedEntries, registry: Registry
) -> Iterator[Problem]:
    """Entries are never deleted, so only a changed one can refer to something missing."""
    for (section, key), row in changed.items():
        for field, target, name in row.entry.references():
            if catalog.entry(target, name) is None and not _is_fallback(catalog, target, name):
                hint = did_you_mean(name, (entry.key for entry in catalog.entries(target)))
                yield catalog_problem(
                    f"there is no {name!r} in {target}{hint}", section, key, field
                )
        for field, name, known in _plugin_names(row.entry, registry):
            if name not in known:
                yield catalog_problem(
                    f"{name!r} is not one of {', '.join(known)}", section, key, field
                )

    groups = {key for section, key in changed if section == "option_groups"}
    for product in catalog.products.values():
        if ("products", product.key) in changed or not groups.isdisjoint(product.option_groups):
            yield from _repeated_options(catalog, product)

    codes = Counter(code.upper() for code in catalog.stored["coupons"])
    for section, key in changed:
        if section == "coupons" and codes[key.upper()] > 1:
            yield catalog_problem(
                "another coupon has this code, and codes ignore case", section, key
            )

    if catalog.stored["stores"] and all(store.archived for store in catalog.entries("stores")):
        yield catalog_problem("a shop needs at least one store that is not archived", "stores")
    hosts = Counter(host for store in catalog.stores.values() for host in store.hosts)
    for host in (host for host, count in hosts.items() if count > 1):
        yield catalog_problem(f"two stores have the host {host}", "stores")


def _is_fallback(catalog: Catalog, section: str, key: str) -> bool:
    return section == "stores" and key in catalog.stores


def _plugin_names(entry: Entry, registry: Registry) -> Iterator[tuple[str, str, list[str]]]:
    if isinstance(entry, Cycle):
        yield "anchor", entry.anchor, list(registry.schedules)
        yield "prorater", entry.prorater, list(registry.proraters)
    elif isinstance(entry, Product):
        yield "subscription_type", entry.subscription_type, list(registry.subscription_types)


def _repeated_options(catalog: Catalog, product: Product) -> Iterator[Problem]:
    keys = Counter(option.key for option in catalog.options_of(product))
    for key in (key for key, count in keys.items() if count > 1):
        message = f"two of its groups have an option called {key!r}"
        yield catalog_problem(message, "products", product.key, "option_groups")
