"""The audit log, or audit trail, of what admins changed."""

from tillhouse.core.callers import Caller
from tillhouse.core.clock import Clock
from tillhouse.db.models import AuditEntry


async def record_change(
    clock: Clock, caller: Caller, action: str, subject: str, before: object, after: object
) -> None:
    """Writes an admin's change to the audit log.

    Call in the transaction of the change. What customers do for themselves is not recorded.
    """
    if caller.is_admin:
        await write_audit_entry(clock, caller.name, action, subject, before, after)


async def write_audit_entry(
    clock: Clock, actor: str, action: str, subject: str, before: object, after: object
) -> None:
    """Writes to the audit log, whoever acted."""
    await AuditEntry.create(
        at=clock.real_now(), actor=actor, action=action, subject=subject, before=before, after=after
    )
