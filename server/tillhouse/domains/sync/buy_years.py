"""Buying a term's years at a registrar. It checks first, so every step is safe to retry."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass, replace
from datetime import datetime

from tillhouse.domains.models import Domain, DomainTerm
from tillhouse.domains.registrar import (
    Availability,
    CostTooHigh,
    DomainOrder,
    DomainRefused,
    Registrar,
    Registration,
)
from tillhouse.provisioning.provisioner import ServerError

_DAYS_IN_A_YEAR = 365


def years_between(earlier: datetime, later: datetime) -> int:
    """The nearest whole number of years."""
    return round((later - earlier).days / _DAYS_IN_A_YEAR)


class DomainNotInAccount(ServerError):
    """The seller's registrar account does not have a domain that was to be renewed."""


class PremiumName(DomainRefused, CostTooHigh):
    """A name that was ordered at the usual price is premium. It is credited, and staff are told."""


@dataclass(frozen=True, slots=True)
class Purchase:
    """One attempt to buy one term. It is made outside any transaction."""

    registrar: Registrar
    order: DomainOrder
    term: DomainTerm

    async def reconcile(self, paid_until: datetime | None) -> Registration | None:
        """Finds the registration, if an earlier attempt bought this term. It buys nothing."""
        found = await self.registrar.look_up(self.order)
        if found is None or found.expires_at is None or paid_until is None or self.term.is_first:
            return found
        if found.is_restore_pending and self.term.restore_reported_at:
            return Registration(expires_at=None)
        return None if self._years_missing(found, paid_until) or found.needs_restoring else found

    async def register_or_transfer(self, code: str, *, was_pending: bool) -> Registration:
        """Registers or transfers a domain. Raises DomainRefused if it is unavailable."""
        if found := await self.registrar.look_up(self.order):
            if not self.term.was_sent:
                raise DomainRefused(
                    "The registrar account has this name already, for someone else."
                )
            return found
        if was_pending:
            raise DomainRefused("The transfer was rejected.")
        is_repeat = self.term.was_sent
        try:
            await self._request_domain(code)
        except DomainRefused:
            # It may have been taken by our own earlier request, which arrived late.
            if is_repeat and (found := await self.registrar.look_up(self.order)):
                return found
            raise
        return await self._confirm()

    async def _request_domain(self, code: str) -> None:
        if self.term.action == "transfer":
            if not code:
                raise DomainRefused("Its transfer code is no longer kept.")
            await self._send(self.registrar.transfer, code)
            return
        availability = await self.registrar.check(self.order.registrar, self.order.name)
        if availability is Availability.PREMIUM:
            raise PremiumName("The name is premium, or costs more than its TLD's max_cost.")
        if availability is not Availability.AVAILABLE:
            raise DomainRefused(f"The name is {availability}.")
        await self._send(self.registrar.register, self.term.years)

    async def extend(self, domain: Domain, now: datetime) -> Registration:
        """Adds the years that the registry lacks. It may have added them, for us or by itself."""
        paid_until = domain.expires_at
        assert paid_until is not None, "a first term that failed has ended its subscription"
        if (found := await self.registrar.look_up(self.order)) is None:
            raise DomainNotInAccount("The registrar does not show it as ours.")
        ends_at = found.expires_at or paid_until
        if not self.term.was_sent and years_between(paid_until, ends_at) > 1:
            # No registry adds that much by itself, so our date was wrong.
            await Domain.filter(id=self.term.domain_id).update(expires_at=ends_at)
            paid_until = ends_at
        if found.needs_restoring and not found.is_restore_pending:
            if found.deleted_at and not domain.deleted_at:
                domain.deleted_at = found.deleted_at
                await domain.save(update_fields=["deleted_at"])
            found = await self._request_restore(found, paid_until, now)
        if found.is_restore_pending and not self.term.restore_reported_at:
            found = await self._report_restore(found, domain.deleted_at or paid_until, now)
        if found.is_restore_pending:
            return Registration(expires_at=None)
        # Restoring may have added years by itself.
        if (missing := self._years_missing(found, paid_until)) and not found.needs_restoring:
            await self._send(self.registrar.renew, missing, found)
            found = await self._confirm()
        if self._years_missing(found, paid_until) or found.needs_restoring:
            raise ServerError("The registrar took the renewal, but does not show it.")
        return found

    async def _request_restore(
        self, found: Registration, paid_until: datetime, now: datetime
    ) -> Registration:
        if self.term.restore_requested_at:
            raise CostTooHigh(
                "A restore was requested, but it is still or back in redemption. "
                "Approving it pays for another restore."
            )
        years = self._years_missing(found, paid_until)
        # Noted first, since a request whose answer is lost may have cost its fee.
        await self._note(restore_requested_at=now)
        try:
            await self._send(self.registrar.renew, years, found)
        except ServerError:
            await self._note(restore_requested_at=None)
            raise
        return await self._confirm()

    async def _report_restore(
        self, found: Registration, deleted_at: datetime, now: datetime
    ) -> Registration:
        requested_at = self.term.restore_requested_at or now
        order = replace(self.order, deleted_at=deleted_at, restore_requested_at=requested_at)
        await replace(self, order=order)._send(self.registrar.renew, 0, found)
        await self._note(restore_requested_at=requested_at, restore_reported_at=now)
        return await self._confirm()

    async def _note(self, **values: object) -> None:
        await self.term.update_from_dict(values).save(update_fields=list(values))

    def _years_missing(self, found: Registration, paid_until: datetime) -> int:
        if found.expires_at is None:
            raise ServerError("Something is pending at the registry, so it cannot be renewed yet.")
        return max(0, self.term.years - max(0, years_between(paid_until, found.expires_at)))

    async def _send(self, purchase: Callable[..., Awaitable[None]], *arguments: object) -> None:
        """Commits `was_sent`, then calls the registrar. A refused first attempt clears it."""
        is_first_try = not self.term.was_sent
        await self._note(was_sent=True)
        try:
            await purchase(self.order, *arguments)
        except ServerError:
            if is_first_try:
                await self._note(was_sent=False)
            raise

    async def _confirm(self) -> Registration:
        if found := await self.registrar.look_up(self.order):
            return found
        raise ServerError("The registrar does not show it as ours.")
