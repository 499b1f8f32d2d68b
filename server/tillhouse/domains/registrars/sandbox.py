"""A registrar for test shops. It keeps its own record, and follows the shop's clock."""

import hashlib
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from datetime import UTC, timedelta

from tortoise.transactions import in_transaction

from tillhouse.core.clock import Clock
from tillhouse.core.records import with_version
from tillhouse.domains.dns_records import DnsRecords
from tillhouse.domains.models import SandboxDomain
from tillhouse.domains.registrar import (
    Availability,
    DomainOrder,
    DomainRefused,
    DsRecord,
    GlueRecord,
    RegistrarAccess,
    Registration,
)
from tillhouse.schedules.interval import Interval

SANDBOX = "sandbox"
# The longest grace that a TLD can have, and the time to restore it.
_KEPT_AFTER_EXPIRY = timedelta(days=120)


@dataclass(frozen=True)
class SandboxRegistrar:
    """Domains that start with `taken` are taken, `premium` premium, and `unknown` unanswered."""

    clock: Clock

    name = SANDBOX
    url_schemes = ()
    settings = None
    needs_address = False

    async def _find(self, name: str) -> SandboxDomain | None:
        since = self.clock.now() - _KEPT_AFTER_EXPIRY
        return await SandboxDomain.get_or_none(name=name, expires_at__gt=since)

    async def check(self, registrar: RegistrarAccess, name: str) -> Availability:
        """Answers from the name itself, and from its record."""
        if name.startswith("unknown"):
            raise ConnectionError("The sandbox gives no answer about this name.")
        if name.startswith("taken") or await self._find(name):
            return Availability.TAKEN
        return Availability.PREMIUM if name.startswith("premium") else Availability.AVAILABLE

    async def look_up(self, order: DomainOrder) -> Registration | None:
        """Reads its record."""
        row = await self._find(order.name)
        if row is None:
            return None
        return Registration(
            expires_at=row.expires_at,
            name_servers=tuple(row.name_servers.split()),
            glue_records=row.records.glue,
            ds_records=row.records.ds,
        )

    async def register(self, order: DomainOrder, years: int) -> None:
        """Records a domain that is available."""
        async with in_transaction():
            if await self._find(order.name):
                raise DomainRefused("The name is taken.")
            row = await SandboxDomain.get_or_none(name=order.name) or SandboxDomain(name=order.name)
            row.expires_at, row.name_servers = self.clock.now(), " ".join(order.name_servers)
            row.dns_record = None
            await _add_years(row, years)

    async def transfer(self, order: DomainOrder, code: str) -> None:
        """Transfers a domain at once, with any auth code but `wrong`."""
        if code == "wrong":
            raise DomainRefused("The transfer code is wrong.")
        await self.register(order, 1)

    async def renew(self, order: DomainOrder, years: int, current: Registration) -> None:
        """Adds years. Asked twice it adds them twice, so a repeat would show in the check."""
        await _add_years(await SandboxDomain.get(name=order.name), years)

    async def update(self, order: DomainOrder) -> None:
        """Records the name servers."""
        await SandboxDomain.filter(name=order.name).update(
            name_servers=" ".join(order.name_servers)
        )

    async def set_glue_record(self, order: DomainOrder, record: GlueRecord) -> None:
        """Records a host's addresses."""
        if row := await self._find(order.name):
            await _put_records(row, row.records.with_glue(record.host, record.addresses))

    async def remove_glue_record(self, order: DomainOrder, host: str) -> None:
        """Forgets a host."""
        await self.set_glue_record(order, GlueRecord(host, ()))

    async def change_ds_records(
        self, order: DomainOrder, add: Sequence[DsRecord], remove: Sequence[DsRecord]
    ) -> None:
        """Records the DS records."""
        if row := await self._find(order.name):
            await _put_records(row, row.records.with_ds(add, remove))

    async def transfer_code(self, order: DomainOrder) -> str:
        """Derives an auth code from the domain."""
        return f"sandbox-{hashlib.sha256(order.name.encode()).hexdigest()[:8]}"

    async def release(self, order: DomainOrder) -> None:
        """Does nothing, since it never auto-renews."""


async def _put_records(row: SandboxDomain, records: DnsRecords) -> None:
    row.dns_record = with_version(asdict(records))
    await row.save(update_fields=["dns_record"])


async def _add_years(row: SandboxDomain, years: int) -> None:
    row.expires_at = Interval(years, "year").after(row.expires_at, UTC)
    row.years_bought += years
    await row.save()
