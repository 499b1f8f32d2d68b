"""Checking what plugins have registered, so that a mistake is named at start."""

import logging
from collections.abc import Iterable, Iterator
from datetime import timedelta
from inspect import iscoroutinefunction, isfunction

from tillhouse.core.problems import SetupError
from tillhouse.domains.registrar import Registrar
from tillhouse.payments.gateway import Gateway
from tillhouse.pricing.resolvers import Resolver
from tillhouse.provisioning.provisioner import Provisioner
from tillhouse.registry import Registry

log = logging.getLogger(__name__)


def check_parts(registry: Registry) -> None:
    """Refuses a provisioner or registrar that does not fit its Protocol, and warns of other parts.

    Those only get a warning because release 0.1 ran with one that lacked what was never called.
    """
    for mismatch in (
        *_mismatches(registry.gateways.values(), Gateway),
        *_mismatches(registry.resolvers, Resolver),
    ):
        log.warning("%s", mismatch)
    if mismatches := [
        *_mismatches(registry.provisioners.values(), Provisioner),
        *_mismatches(registry.registrars.values(), Registrar),
    ]:
        raise SetupError(" ".join(mismatches))


def _mismatches(parts: Iterable[object], protocol: type) -> Iterator[str]:
    for part in parts:
        called = f"The {protocol.__name__.lower()} {getattr(part, 'name', part)!r}"
        yield from (f"{called} {fault}." for fault in _faults_of(part, protocol))


def _faults_of(part: object, protocol: type) -> Iterator[str]:
    if isinstance(part, type):
        yield f"is a class: register {part.__name__}()"
    members = {name: each for name, each in vars(protocol).items() if not name.startswith("_")}
    if missing := [name for name in members if not hasattr(part, name)]:
        yield f"lacks {', '.join(missing)}"
    for name, wanted in members.items():
        given = getattr(part, name, None)
        is_plain = isfunction(getattr(given, "__func__", given)) and not iscoroutinefunction(given)
        if iscoroutinefunction(wanted) and is_plain:
            yield f"needs {name} to be async"
    if protocol is Gateway and not isinstance(getattr(part, "patience", timedelta()), timedelta):
        yield "needs its patience to be a timedelta"
