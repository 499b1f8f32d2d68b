"""The epp kind of registrar."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from tillhouse.integrations.epp.contacts import ensure_contact, random_code, set_registrant
from tillhouse.integrations.epp.dnssec import change_ds, ds_records_of
from tillhouse.integrations.epp.fees import ask_quote, is_above_ceiling, within_ceiling
from tillhouse.integrations.epp.hosts import (
    delete_host,
    delete_with_hosts,
    ensure_hosts,
    glue_records_of,
    set_glue,
    set_name_servers,
)
from tillhouse.integrations.epp.poll import read_next
from tillhouse.integrations.epp.restore import report_restore, request_restore
from tillhouse.integrations.epp.session import (
    EXISTS,
    FORBIDDEN_BY_STATUS,
    MISSING,
    NO_TRANSFER,
    NOT_ALLOWED,
    NOT_ELIGIBLE,
    TLS_SETTINGS,
    WRONG_CODE,
    WRONG_USE,
    in_session,
    login_of,
    raising,
    read_time,
    unless,
)
from tillhouse.plugins import (
    Availability,
    DomainOrder,
    DomainRefused,
    DsRecord,
    GlueRecord,
    PollMessage,
    RegistrarAccess,
    Registration,
    SettingsRefused,
)

if TYPE_CHECKING:
    from epptools import Client, Response

_LOCK = "clientTransferProhibited"
_NOT_TRANSFERABLE = {
    NOT_ELIGIBLE: "not_eligible",
    NOT_ALLOWED: "not_authorized",
    WRONG_CODE: "wrong_code",
    MISSING: "not_registered",
    FORBIDDEN_BY_STATUS: "locked",
}


class EppRegistrar:
    """A registrar that speaks EPP. It logs in once for each call, over verified TLS."""

    name = "epp"
    url_schemes = ("epp",)
    settings = dict.fromkeys(TLS_SETTINGS, str) | {
        "contacts": bool,
        "fees": bool,
        "poll": bool,
        "auth_code_length": int,
    }
    needs_address = True

    async def check(self, registrar: RegistrarAccess, name: str) -> Availability:
        """Checks whether a domain is available, and whether its class or fee makes it premium."""

        def ask(client: Client) -> Availability:
            quote = ask_quote(client, registrar, name, "create")
            if not quote.is_available:
                return Availability.TAKEN
            is_costly = is_above_ceiling(client, registrar, quote)
            return Availability.PREMIUM if quote.is_premium or is_costly else Availability.AVAILABLE

        return await in_session(registrar, ask)

    async def look_up(self, order: DomainOrder) -> Registration | None:
        """Reads the domain, and compares its sponsor with our login."""
        login = login_of(order.registrar)

        def ask(client: Client) -> Registration | None:
            info = unless((MISSING, NOT_ALLOWED), lambda: client.domain.info(order.name))
            if info and info.sponsor() == login:
                return _registration(client, info)
            # Nomulus answers WRONG_USE for a name that was never transferred.
            none = (MISSING, NOT_ALLOWED, WRONG_CODE, NO_TRANSFER, WRONG_USE)
            asked = unless(none, lambda: client.domain.transfer("query", order.name))
            transfer = (asked.transfer() if asked else None) or {}
            is_coming = (transfer.get("status"), transfer.get("requested_by")) == ("pending", login)
            return Registration(expires_at=None) if is_coming else None

        return await in_session(order.registrar, ask)

    async def register(self, order: DomainOrder, years: int) -> None:
        """Creates its contact and its name servers if they are missing, and then the domain."""

        def create(client: Client) -> None:
            purchase = within_ceiling(client, order, "create", years)
            contact = ensure_contact(client, order)
            hosts = list(order.name_servers)
            try:
                ensure_hosts(client, hosts)
            except SettingsRefused:
                hosts = []  # The name comes first. The update that follows reports them.
            with raising(_lasting, (EXISTS, NOT_ALLOWED)):
                purchase.create(
                    order.name,
                    years=years,
                    registrant=contact,
                    contacts={"admin": contact, "tech": contact} if contact else None,
                    nameservers=list(hosts),
                    auth_info=random_code(order.registrar),
                )

        await in_session(order.registrar, create)

    async def transfer(self, order: DomainOrder, code: str) -> None:
        """Requests a transfer with the auth code. `look_up` then says when it is complete."""

        def request(client: Client) -> None:
            with raising(_lasting, _NOT_TRANSFERABLE):
                purchase = within_ceiling(client, order, "transfer")
                purchase.transfer("request", order.name, code, 1)

        await in_session(order.registrar, request)

    async def renew(self, order: DomainOrder, years: int, current: Registration) -> None:
        """Renews or restores a domain. It sends the current expiry, so a repeat is refused."""
        assert current.expires_at is not None
        expiry = current.expires_at.date().isoformat()

        def extend(client: Client) -> None:
            # Restoring may add a year by itself, so the shop looks again before any is bought.
            if current.is_restore_pending:
                report_restore(client, order)
            elif current.needs_restoring:
                request_restore(client, order)
            else:
                within_ceiling(client, order, "renew", years).renew(order.name, expiry, years)

        await in_session(order.registrar, extend)

    async def update(self, order: DomainOrder) -> None:
        """Updates the lock, registrant and name servers apart, so that none holds up another."""

        def change(client: Client) -> None:
            from epptools import CommandException

            info = client.domain.info(order.name)
            refusals: list[SettingsRefused] = []
            failure = None
            for step in (_set_lock, set_registrant, set_name_servers):
                try:
                    step(client, order, info)
                except SettingsRefused as refusal:
                    refusals.append(refusal)
                except CommandException as error:
                    failure = failure or error
            if failure:
                raise failure
            if refusals:
                settings = (name for each in refusals for name in each.settings)
                raise SettingsRefused(" ".join(map(str, refusals)), *settings)

        await in_session(order.registrar, change)

    async def set_glue_record(self, order: DomainOrder, record: GlueRecord) -> None:
        """Creates a host object, or changes its addresses."""
        await in_session(order.registrar, lambda client: set_glue(client, record))

    async def remove_glue_record(self, order: DomainOrder, host: str) -> None:
        """Deletes a host object."""
        await in_session(order.registrar, lambda client: delete_host(client, host))

    async def change_ds_records(
        self, order: DomainOrder, add: Sequence[DsRecord], remove: Sequence[DsRecord]
    ) -> None:
        """Adds and removes DS records."""
        await in_session(order.registrar, lambda client: change_ds(client, order.name, add, remove))

    async def transfer_code(self, order: DomainOrder) -> str:
        """Sets and returns a new auth code, since many registries never show the current one."""
        code = random_code(order.registrar)
        await in_session(
            order.registrar,
            lambda client: client.domain.update(order.name, chg={"auth_info": code}),
        )
        return code

    async def release(self, order: DomainOrder) -> None:
        """Deletes the domain, which starts the registry's redemption period."""
        await in_session(order.registrar, lambda client: delete_with_hosts(client, order.name))

    async def next_message(
        self, registrar: RegistrarAccess, acknowledge: str | None
    ) -> PollMessage | None:
        """Reads the poll queue, unless that is left to another client."""
        if not registrar.settings.get("poll", True):
            return None
        login = login_of(registrar)
        return await in_session(registrar, lambda client: read_next(client, login, acknowledge))

    async def reject_transfer(self, order: DomainOrder) -> None:
        """Rejects a pending transfer away."""

        def reject(client: Client) -> None:
            unless((NO_TRANSFER,), lambda: client.domain.transfer("reject", order.name))

        await in_session(order.registrar, reject)


def _lasting(words: str, code: int) -> DomainRefused:
    return DomainRefused(words, reason=_NOT_TRANSFERABLE.get(code, ""))


def _set_lock(client: Client, order: DomainOrder, info: Response) -> None:
    if order.locked and _LOCK not in info.statuses():
        client.domain.update(order.name, add={"statuses": [_LOCK]})
    elif not order.locked and _LOCK in info.statuses():
        client.domain.update(order.name, rem={"statuses": [_LOCK]})


def _registration(client: Client, info: Response) -> Registration:
    expiry = info.expiry_date()
    if expiry is None or "pendingCreate" in info.statuses():
        return Registration(expires_at=None)
    states = {*info.statuses(), *info.rgp_status()}
    changed_at = info.updated_date() if "redemptionPeriod" in states else None
    return Registration(
        expires_at=read_time(expiry),
        name_servers=tuple(each.lower() for each in info.nameservers()),
        needs_restoring=bool(states & {"redemptionPeriod", "pendingRestore", "pendingDelete"}),
        is_restore_pending="pendingRestore" in states,
        deleted_at=read_time(changed_at) if changed_at else None,
        glue_records=glue_records_of(client, info),
        ds_records=tuple(ds_records_of(info)),
    )
