"""Checking the URLs and settings of servers and registrars against their integrations."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any
from urllib.parse import urlsplit

from tillhouse.catalog.entries.option import Option, OptionValue
from tillhouse.catalog.entries.option_group import OptionGroup
from tillhouse.catalog.entries.product import Product
from tillhouse.catalog.entries.registrar import Registrar
from tillhouse.catalog.entries.sections import catalog_problem, did_you_mean
from tillhouse.catalog.entries.server import Server
from tillhouse.catalog.snapshot import Catalog, ChangedEntries
from tillhouse.core.problems import Problem
from tillhouse.registry import Registry

if TYPE_CHECKING:
    from tillhouse.domains import registrar as registrars
    from tillhouse.provisioning.provisioner import Provisioner

_THIS_MACHINE = ("localhost", "127.0.0.1", "::1")
_TYPE_NAMES = {str: "text, in quotes", int: "a whole number", bool: "true or false"}


def server_problems(
    catalog: Catalog, changed: ChangedEntries, registry: Registry
) -> Iterator[Problem]:
    """Yields each URL and setting that a server's or registrar's integration cannot use."""
    for (section, key), row in changed.items():
        entry = row.entry
        if isinstance(entry, Server) and (kind := registry.provisioners.get(entry.kind)):
            if fault := _why_url_is_unusable(entry, kind):
                yield catalog_problem(fault, section, key, "url")
            yield from _setting_problems(entry.settings, kind, section, key, "settings")
        if isinstance(entry, Registrar) and (registrar := registry.registrars.get(entry.kind)):
            if registrar.url_schemes and urlsplit(entry.url).scheme not in registrar.url_schemes:
                fault = f"must start with {registrar.url_schemes[0]}://"
                yield catalog_problem(fault, section, key, "url")
            yield from _setting_problems(entry.settings, registrar, section, key, "settings")
        server = catalog.server(entry.server) if isinstance(entry, Product) else None
        if isinstance(entry, Product) and server and server.kind in registry.provisioners:
            kind = registry.provisioners[server.kind]
            yield from _setting_problems(
                entry.server_settings, kind, section, key, "server_settings"
            )


def option_setting_problems(
    catalog: Catalog, changed: ChangedEntries, registry: Registry
) -> Iterator[Problem]:
    """Yields each setting of an option that none of its products' servers can use."""
    for group in (row.entry for row in changed.values() if isinstance(row.entry, OptionGroup)):
        servers = (
            catalog.server(p.server)
            for p in catalog.products.values()
            if group.key in p.option_groups
        )
        kinds = [
            registry.provisioners[s.kind] for s in servers if s and s.kind in registry.provisioners
        ]
        for option in group.live_options if kinds else ():
            entries: list[Option | OptionValue] = [option, *option.live_values.values()]
            for entry in entries:
                within = () if entry is option else ("values", entry.key)
                path = (
                    "option_groups",
                    group.key,
                    "options",
                    option.key,
                    *within,
                    "server_settings",
                )
                for name, value in entry.server_settings.items():
                    faults = [list(_setting_problems({name: value}, kind, *path)) for kind in kinds]
                    yield from faults[0] if all(faults) else ()


def _why_url_is_unusable(server: Server, kind: "Provisioner") -> str | None:
    url = urlsplit(server.url)
    # On this machine, nobody can listen in.
    scheme = "https" if url.scheme == "http" and url.hostname in _THIS_MACHINE else url.scheme
    if kind.url_schemes and scheme not in kind.url_schemes:
        return f"a {kind.name} server needs one that starts with {kind.url_schemes[0]}://"
    if server.fingerprint and url.scheme == "http":
        return "must start with https:// to be pinned by a fingerprint"
    return None


def _setting_problems(
    given: Mapping[str, Any], kind: "Provisioner | registrars.Registrar", *path: str
) -> Iterator[Problem]:
    for name, value in given.items() if kind.settings is not None else ():
        wanted = (kind.settings or {}).get(name)
        if wanted is None:
            hint = did_you_mean(name, kind.settings) or f"; it has {', '.join(kind.settings or ())}"
            yield catalog_problem(f"{kind.name} has no such setting{hint}", *path, name)
        elif type(value) is not wanted:
            yield catalog_problem(
                f"must be {_TYPE_NAMES.get(wanted, wanted.__name__)}", *path, name
            )
