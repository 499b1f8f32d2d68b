"""Checks that span entries."""

from collections import Counter
from collections.abc import Collection, Iterator

from tillhouse.catalog.entries.option import Option
from tillhouse.catalog.entries.option_group import OptionGroup
from tillhouse.catalog.entries.product import Product
from tillhouse.catalog.entries.sections import catalog_problem, did_you_mean
from tillhouse.catalog.entries.store import YEAR, Store
from tillhouse.catalog.snapshot import Catalog, ChangedEntries
from tillhouse.core.problems import Problem
from tillhouse.registry import Registry


def inconsistencies(
    catalog: Catalog, changed: ChangedEntries, registry: Registry
) -> Iterator[Problem]:
    """Yields each conflict between the changed entries and the rest of the catalogue.

    Entries are never deleted, so only a changed one can refer to something missing.
    """
    for (section, key), row in changed.items():
        for field, source, name in row.entry.references():
            if fault := _why_unknown(catalog, registry, source, name):
                yield catalog_problem(fault, section, key, field)
        if isinstance(row.entry, Store) and row.entry.number_prefix.endswith(YEAR):
            yield catalog_problem(
                "must not end in the year; add a dash", section, key, "invoice_prefix"
            )

    groups = {key for section, key in changed if section == "option_groups"}
    for product in catalog.products.values():
        if ("products", product.key) in changed or not groups.isdisjoint(product.option_groups):
            yield from _repeated_options(catalog, product)
            yield from _unmet_conditions(catalog, product)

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


def exposed_secrets(before: Catalog, changed: ChangedEntries) -> Iterator[Problem]:
    """Rejects changing a secret option's type, which would reveal the secrets in carts."""
    for (section, key), row in changed.items():
        old, new = before.entry(section, key), row.entry
        if isinstance(old, OptionGroup) and isinstance(new, OptionGroup):
            for option in old.options.values():
                if option.type == "secret" and new.options[option.key].type != "secret":
                    message = "a secret stays one; archive it, and add an option with another key"
                    yield catalog_problem(message, section, key, "options", option.key, "type")


def plugin_lists(registry: Registry) -> dict[str, Collection[str]]:
    """The lists of plugins' names that a field can choose from with `OneOf`."""
    return {
        "anchors": registry.schedules,
        "provisioners": registry.provisioners,
        "registrar_kinds": registry.registrars,
        "product_kinds": registry.product_kinds,
        "proraters": registry.proraters,
        "subscription_types": registry.subscription_types,
    }


def _why_unknown(catalog: Catalog, registry: Registry, source: str, name: str) -> str | None:
    if (known := plugin_lists(registry).get(source)) is not None:
        return None if name in known else f"{name!r} is not one of {', '.join(known)}"
    is_fallback = source == "stores" and name in catalog.stores
    if catalog.entry(source, name) is not None or is_fallback:
        return None
    hint = did_you_mean(name, (entry.key for entry in catalog.entries(source)))
    return f"there is no {name!r} in {source}{hint}"


def _repeated_options(catalog: Catalog, product: Product) -> Iterator[Problem]:
    keys = Counter(option.key for option in catalog.options_of(product))
    for key in (key for key, count in keys.items() if count > 1):
        message = f"two of its groups have an option called {key!r}"
        yield catalog_problem(message, "products", product.key, "option_groups")


def _unmet_conditions(catalog: Catalog, product: Product) -> Iterator[Problem]:
    options = {option.key: option for option in catalog.options_of(product)}
    for group in catalog.groups_of(product):
        for option in group.live_options:
            if fault := _why_never_shown(option, options, product):
                yield catalog_problem(
                    fault, "option_groups", group.key, "options", option.key, "shown_if"
                )


def _why_never_shown(option: Option, options: dict[str, Option], product: Product) -> str | None:
    for key, answers in option.conditions.items():
        if key not in options:
            return f"the product {product.key} has no option {key!r}{did_you_mean(key, options)}"
        for answer in answers:
            if not options[key].can_be_answered(answer):
                return f"the {options[key].type} option {key} is never {answer!r}"
    reached, unread = set(), list(option.shown_if)
    while unread:
        if (key := unread.pop()) == option.key:
            return "it depends on itself"
        if key in options and key not in reached:
            reached.add(key)
            unread += options[key].shown_if
    return None
