from typing import Any

from tortoise import fields

from tillhouse.core.records import without_version
from tillhouse.db.fields import Row
from tillhouse.provisioning.provisioner import ServiceState
from tillhouse.subscriptions.models import Subscription

FAILING_FROM = 3
"""After this many tries in a row, an admin is told."""


class SyncedRow(Row):
    """A row that a background job syncs with another system. Its times are real."""

    due_at = fields.DatetimeField(null=True)
    # While a call is under way. Its process keeps moving this on, so it soon passes if that dies.
    leased_until = fields.DatetimeField(null=True)
    # Counts the calls, so that one which has lost its lease can tell (a fencing token).
    calls = fields.IntField(default=0)
    # The failures in a row, and the last one's message.
    tries = fields.IntField(default=0, db_index=True)
    error = fields.CharField(500, default="")
    # The server or registrar is manual, and staff have a task to do.
    awaits_staff = fields.BooleanField(default=False, db_index=True)

    class Meta:
        abstract = True


class Service(SyncedRow):
    """A subscription's account on a server: the state that is wanted, and the one confirmed."""

    subscription: fields.OneToOneRelation[Subscription] = fields.OneToOneField(
        "models.Subscription", related_name=False, on_delete=fields.RESTRICT
    )
    subscription_id: int
    server = fields.CharField(64)
    # Its name there. It is stored before it is created, so that a lost answer can be reconciled.
    account = fields.CharField(200, default="", db_index=True)

    wanted = fields.CharEnumField(ServiceState, max_length=16, description="ServiceState")
    # A digest of the wanted plan, and the revision at which that or the state last changed.
    plan_digest = fields.CharField(64, default="")
    revision = fields.IntField(default=0)
    # When an ended service is to be removed, on the shop's clock.
    remove_at = fields.DatetimeField(null=True, db_index=True)

    state = fields.CharEnumField(ServiceState, max_length=16, description="ServiceState")
    confirmed_revision = fields.IntField(default=0)
    was_created = fields.BooleanField(default=False)
    is_adopted = fields.BooleanField(default=False)
    # An unanswered call may still take effect until then, so the state is sent once more then.
    repeat_at = fields.DatetimeField(null=True)
    # What the daily drift check found to differ.
    drift = fields.CharField(500, null=True, db_index=True)
    # Its server says that a change waits for a restart, and someone has asked for that.
    needs_restart = fields.BooleanField(default=False)
    restart_requested = fields.BooleanField(default=False)

    detail_record: Any = fields.JSONField(null=True, source_field="details")
    sealed_password: str | None = fields.TextField(null=True)

    class Meta:
        table = "service"
        indexes = (("server", "due_at"), ("due_at", "id"))

    @property
    def is_behind(self) -> bool:
        """Whether its server has yet to confirm what is wanted."""
        return self.confirmed_revision != self.revision

    @property
    def offers_restart(self) -> bool:
        """Whether it is running, and a change waits for a restart."""
        return self.needs_restart and self.state is self.wanted is ServiceState.ACTIVE

    @property
    def is_ending(self) -> bool:
        """Whether its account is to be terminated, now or after its server's `keep_days`."""
        return self.remove_at is not None or self.wanted is ServiceState.TERMINATED

    @property
    def details(self) -> dict[str, str]:
        """What the customer is shown, by label."""
        return self._read_details("details")

    @property
    def encrypted_details(self) -> dict[str, str]:
        """Passwords and the like by label, encrypted."""
        return self._read_details("sealed")

    def _read_details(self, part: str) -> dict[str, str]:
        # As pairs, since PostgreSQL does not keep the order of a JSON object's keys.
        return dict(without_version(self.detail_record)[part]) if self.detail_record else {}
