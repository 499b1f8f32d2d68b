"""Contacts at a registry, and the auth codes that guard them and their domains."""

from __future__ import annotations

import hashlib
import secrets
import string
from typing import TYPE_CHECKING, Any

from tillhouse.integrations.epp.session import (
    EXISTS,
    MALFORMED,
    UNACCEPTABLE,
    login_of,
    raising,
    unless,
)
from tillhouse.plugins import DomainOrder, RegistrarAccess, SettingsRefused

if TYPE_CHECKING:
    from epptools import Client, Response

_KINDS_OF_CHARACTER = (string.ascii_lowercase, string.ascii_uppercase, string.digits, "-+=!")
# Of these 66 characters, 24 hold more than the 128 random bits of RFC 9154.
_CODE_LENGTH, _SHORTEST_CODE = 24, 8


def ensure_contact(client: Client, order: DomainOrder) -> str | None:
    """Creates the registrant's contact if it is missing. Gives its id, a hash of its details."""
    if not order.registrar.settings.get("contacts", True):
        return None
    person = order.registrant
    identity = f"{login_of(order.registrar)} {order.name} {person!r}"
    contact = f"th{hashlib.sha256(identity.encode()).hexdigest()[:14]}"
    postal: dict[str, Any] = {
        "name": person.name,
        "org": person.company or None,
        "street": person.address.splitlines()[:3],
        "city": person.city,
        "sp": person.region or None,
        "pc": person.postal_code or None,
        "cc": person.country,
    }
    try:
        with raising(_refused, MALFORMED):
            unless(
                (EXISTS,),
                lambda: client.contact.create(
                    contact,
                    **postal,
                    type="int" if str(postal).isascii() else "loc",
                    voice=person.phone or None,
                    email=person.email,
                    auth_info=random_code(order.registrar),
                ),
            )
    except ValueError:
        # An imported domain's customer may have given none.
        raise _refused("A postal address is required.") from None
    return contact


def set_registrant(client: Client, order: DomainOrder, info: Response) -> None:
    """Changes a domain's registrant, if it differs."""
    if (contact := ensure_contact(client, order)) not in (None, info.registrant()):
        with raising(_refused, UNACCEPTABLE):
            client.domain.update(order.name, chg={"registrant": contact})


def _refused(reason: str, code: int = 0) -> SettingsRefused:
    return SettingsRefused(reason, "registrant")


def random_code(registrar: RegistrarAccess) -> str:
    """Makes an auth code. Many registries want each kind of character in it."""
    length = max(_SHORTEST_CODE, registrar.settings.get("auth_code_length", _CODE_LENGTH))
    while True:
        code = "".join(secrets.choice("".join(_KINDS_OF_CHARACTER)) for _ in range(length))
        if all(set(code) & set(kind) for kind in _KINDS_OF_CHARACTER):
            return code
