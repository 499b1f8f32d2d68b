"""Domains at a registry, through EPP. epptools blocks, so each session runs in a thread."""

from __future__ import annotations

import asyncio
import hashlib
import secrets
from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime
from typing import TYPE_CHECKING, Any, TypeVar
from urllib.parse import unquote, urlsplit

from tillhouse.plugins import (
    Availability,
    DomainOrder,
    DomainRefused,
    RegistrarAccess,
    Registration,
    ServerError,
)

if TYPE_CHECKING:
    from epptools import Client, Response

_Result = TypeVar("_Result")

_PORT = 700
_FEES = "urn:ietf:params:xml:ns:epp:fee-1.0"
_LOCK = "clientTransferProhibited"
_NOT_ELIGIBLE, _NOT_ALLOWED, _WRONG_CODE, _NO_TRANSFER = 2106, 2201, 2202, 2301
_EXISTS, _MISSING, _FORBIDDEN_BY_STATUS = 2302, 2303, 2304
# The server failed or closed the session, perhaps after doing the work.
_OUTCOME_UNKNOWN = (2400, 2500)


class EppRegistrar:
    """A registrar that speaks EPP. It logs in once for each call, over verified TLS."""

    name = "epp"
    url_schemes = ("epp",)
    settings = {"ca_file": str, "client_cert": str, "client_key": str}
    needs_address = True

    async def check(self, registrar: RegistrarAccess, name: str) -> Availability:
        """Checks whether a domain is available, and whether it is premium if the registry says."""

        def ask(client: Client) -> Availability:
            has_fees = client.greeting and _FEES in client.greeting.service_ext_uris()
            answer = client.domain.check([name], fee={"create": 1} if has_fees else None)
            if (is_free := answer.is_available(name)) is None:
                raise ServerError("The registry's answer does not name it.")
            if not is_free:
                return Availability.TAKEN
            return Availability.PREMIUM if answer.is_premium(name) else Availability.AVAILABLE

        return await _in_session(registrar, ask)

    async def look_up(self, order: DomainOrder) -> Registration | None:
        """Reads the domain, and compares its sponsor with our login."""
        login = _login(order.registrar)

        def ask(client: Client) -> Registration | None:
            info = _unless((_MISSING, _NOT_ALLOWED), lambda: client.domain.info(order.name))
            if info and info.sponsor() == login:
                return _registration(info)
            none = (_MISSING, _NOT_ALLOWED, _WRONG_CODE, _NO_TRANSFER)
            asked = _unless(none, lambda: client.domain.transfer("query", order.name))
            transfer = (asked.transfer() if asked else None) or {}
            is_coming = (transfer.get("status"), transfer.get("requested_by")) == ("pending", login)
            return Registration(expires_at=None) if is_coming else None

        return await _in_session(order.registrar, ask)

    async def register(self, order: DomainOrder, years: int) -> None:
        """Creates its contact and its name servers if they are missing, and then the domain."""

        def create(client: Client) -> None:
            contact = _ensure_contact(client, order)
            _ensure_hosts(client, order.name_servers)
            client.domain.create(
                order.name,
                years=years,
                registrant=contact,
                contacts={"admin": contact, "tech": contact},
                nameservers=list(order.name_servers),
                auth_info=_random_code(),
            )

        await _in_session(order.registrar, create, final=(_EXISTS,))

    async def transfer(self, order: DomainOrder, code: str) -> None:
        """Requests a transfer with the auth code. `look_up` then says when it is complete."""
        await _in_session(
            order.registrar,
            lambda client: client.domain.transfer("request", order.name, code, 1),
            final=(_NOT_ELIGIBLE, _WRONG_CODE, _MISSING, _FORBIDDEN_BY_STATUS),
        )

    async def renew(self, order: DomainOrder, years: int, current: Registration) -> None:
        """Renews or restores a domain. It sends the current expiry, so a repeat is refused."""
        assert current.expires_at is not None
        expiry = current.expires_at.date().isoformat()

        def extend(client: Client) -> None:
            # Restoring may add a year by itself, so the shop looks again before any is bought.
            if current.needs_restoring:
                client.domain.restore(order.name)
            else:
                client.domain.renew(order.name, expiry, years)

        await _in_session(order.registrar, extend)

    async def update(self, order: DomainOrder) -> None:
        """Updates the name servers, transfer lock and registrant, where they differ."""

        def change(client: Client) -> None:
            info, contact = client.domain.info(order.name), _ensure_contact(client, order)
            has, wants = {each.lower() for each in info.nameservers()}, set(order.name_servers)
            _ensure_hosts(client, tuple(sorted(wants - has)))
            is_locked = _LOCK in info.statuses()
            add = {"ns": sorted(wants - has), "statuses": [_LOCK] * (order.locked > is_locked)}
            remove = {"ns": sorted(has - wants), "statuses": [_LOCK] * (order.locked < is_locked)}
            owner = {} if info.registrant() == contact else {"registrant": contact}
            if owner or any(add.values()) or any(remove.values()):
                client.domain.update(order.name, add=add, rem=remove, chg=owner)

        await _in_session(order.registrar, change)

    async def transfer_code(self, order: DomainOrder) -> str:
        """Sets and returns a new auth code, since many registries never show the current one."""
        code = _random_code()
        await _in_session(
            order.registrar,
            lambda client: client.domain.update(order.name, chg={"auth_info": code}),
        )
        return code

    async def release(self, order: DomainOrder) -> None:
        """Deletes the domain, which starts the registry's redemption period."""
        await _in_session(order.registrar, lambda client: client.domain.delete(order.name))


def _login(registrar: RegistrarAccess) -> str:
    return unquote(urlsplit(registrar.url).username or "")


async def _in_session(
    registrar: RegistrarAccess, work: Callable[[Client], _Result], final: tuple[int, ...] = ()
) -> _Result:
    """Logs in, does the work and logs out. An EPP code in `final` is a permanent refusal."""
    try:
        from epptools import Client, CommandException, Config, EppException, ValidationException
    except ModuleNotFoundError:
        raise ServerError("EPP needs epptools: install Tillhouse with the [epp] extra.") from None
    url = urlsplit(registrar.url)
    config = Config(
        url.hostname or "",
        _login(registrar),
        registrar.token,
        url.port or _PORT,
        **registrar.settings,
    )

    def session() -> _Result:
        client = Client(config)
        try:
            client.connect()
            client.login()
            return work(client)
        except CommandException as error:
            if error.epp_code in _OUTCOME_UNKNOWN:
                raise
            raise (DomainRefused if error.epp_code in final else ServerError)(str(error)) from None
        except ValidationException as error:
            raise ServerError(str(error)) from None
        finally:
            with suppress(EppException):
                if client.is_logged_in():
                    client.logout()
            client.disconnect()

    return await asyncio.to_thread(session)


def _unless(codes: tuple[int, ...], command: Callable[[], Response]) -> Response | None:
    """A command's answer, or None if it fails with one of these codes."""
    from epptools import CommandException

    try:
        return command()
    except CommandException as error:
        if error.epp_code in codes:
            return None
        raise


def _registration(info: Response) -> Registration:
    expiry = info.expiry_date()
    if expiry is None or "pendingCreate" in info.statuses():
        return Registration(expires_at=None)
    instant = datetime.fromisoformat(expiry)
    return Registration(
        expires_at=instant.replace(tzinfo=instant.tzinfo or UTC, microsecond=0).astimezone(UTC),
        name_servers=tuple(each.lower() for each in info.nameservers()),
        needs_restoring="redemptionPeriod" in info.rgp_status(),
    )


def _ensure_contact(client: Client, order: DomainOrder) -> str:
    """Creates the registrant's contact if it is missing. Its id is a hash of its details."""
    person = order.registrant
    identity = f"{_login(order.registrar)} {order.name} {person!r}"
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
    _unless(
        (_EXISTS,),
        lambda: client.contact.create(
            contact,
            **postal,
            type="int" if str(postal).isascii() else "loc",
            voice=person.phone or None,
            email=person.email,
            auth_info=_random_code(),
        ),
    )
    return contact


def _ensure_hosts(client: Client, hosts: tuple[str, ...]) -> None:
    for host, is_missing in client.host.check(list(hosts)).availability().items() if hosts else ():
        if is_missing:
            client.host.create(host)


def _random_code() -> str:
    """Makes an auth code. Registries want each kind of character in it, and at most 16."""
    return f"{secrets.token_hex(6)}-aZ7"
