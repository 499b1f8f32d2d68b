"""The records that a registry publishes for a domain besides its name servers: glue and DS."""

from collections.abc import Sequence
from dataclasses import dataclass

from tillhouse.core.records import Record
from tillhouse.domains.registrar import DsRecord, GlueRecord, Registration


@dataclass(frozen=True, slots=True)
class DnsRecords:
    """A domain's glue records and DS records, sorted."""

    glue: tuple[GlueRecord, ...] = ()
    ds: tuple[DsRecord, ...] = ()

    @classmethod
    def of(cls, found: Registration) -> "DnsRecords":
        """Those that a registrar has found."""
        return cls(tuple(sorted(found.glue_records)), tuple(sorted(found.ds_records)))

    @classmethod
    def read(cls, record: Record) -> "DnsRecords":
        """Reads what `asdict` made of them. An empty record has none."""
        return cls(
            tuple(GlueRecord(r["host"], tuple(r["addresses"])) for r in record.get("glue", ())),
            tuple(DsRecord(**each) for each in record.get("ds", ())),
        )

    def without(self, other: "DnsRecords") -> "DnsRecords":
        """Those that the other lacks, or has with other addresses."""
        return DnsRecords(
            tuple(each for each in self.glue if each not in other.glue),
            tuple(each for each in self.ds if each not in other.ds),
        )

    def among(self, *others: "DnsRecords") -> "DnsRecords":
        """Those that any of the others has, with whatever addresses."""
        hosts = {each.host for other in others for each in other.glue}
        return DnsRecords(
            tuple(each for each in self.glue if each.host in hosts),
            tuple(each for each in self.ds if any(each in other.ds for other in others)),
        )

    def changes_to(self, wanted: "DnsRecords") -> tuple["DnsRecords", "DnsRecords"]:
        """What to add or replace, and what to remove, to arrive at the wanted ones."""
        return wanted.without(self), self.without(self.among(wanted))

    def with_glue(self, host: str, addresses: tuple[str, ...]) -> "DnsRecords":
        """These, with a host's addresses replaced. Without any, the host is left out."""
        others = [each for each in self.glue if each.host != host]
        own = [GlueRecord(host, addresses)] if addresses else []
        return DnsRecords(tuple(sorted(others + own)), self.ds)

    def with_ds(self, add: Sequence[DsRecord], remove: Sequence[DsRecord]) -> "DnsRecords":
        """These, with DS records added and removed."""
        return DnsRecords(self.glue, tuple(sorted({*self.ds, *add} - {*remove})))
