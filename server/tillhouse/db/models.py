from typing import Any

from tortoise import Model, fields

from tillhouse.db.fields import Row


class ShopState(Model):
    """The one row that every process watches."""

    id = fields.IntField(primary_key=True, generated=False)
    mode = fields.CharField(4)
    # With TILLHOUSE_SECRET_KEY this is empty, and `encrypted_secret` has it. See `db/keys.py`.
    secret = fields.CharField(64)
    encrypted_secret: str | None = fields.TextField(null=True)
    catalog_version = fields.BigIntField(default=0)
    # How many of the steps in `db/upgrades` its rows have been through.
    data_version = fields.IntField(default=0)
    # What its stored minor units mean, by currency.
    currency_digits: Any = fields.JSONField(null=True)
    clock_stopped_at = fields.DatetimeField(null=True)
    staff_need_second_factor = fields.BooleanField(default=False)

    class Meta:
        table = "shop_state"


class Counter(Model):
    """A running number without gaps: a rollback takes the increment back, unlike a sequence."""

    name = fields.CharField(100, primary_key=True)
    value = fields.BigIntField()

    class Meta:
        table = "counter"


class IdempotencyKey(Model):
    """A key that has been used, with what it was used for and what that made."""

    digest = fields.CharField(64, primary_key=True)
    fingerprint = fields.CharField(64)
    result = fields.CharField(64)

    class Meta:
        table = "idempotency_key"


class AuditEntry(Row):
    """One change that an admin made."""

    at = fields.DatetimeField()
    actor = fields.CharField(254)
    action = fields.CharField(64)
    subject = fields.CharField(254, db_index=True)
    before: Any = fields.JSONField(null=True)
    after: Any = fields.JSONField(null=True)

    class Meta:
        table = "audit_entry"


class RateWindow(Model):
    """How many attempts a rate limit has counted in its present window."""

    key = fields.CharField(64, primary_key=True)
    ends_at = fields.BigIntField(db_index=True)
    hits = fields.IntField()

    class Meta:
        table = "rate_window"


# A background job's lease on a row, with no `tries`, or its wait for a retry. See `jobs/leases.py`.
# The docstrings of models are in the migrations, so they change only with one.
class JobFailure(Row):
    """A row whose due work keeps failing. It waits, so that it holds up no other."""

    job = fields.CharField(64)
    row_id = fields.BigIntField()
    tries = fields.IntField()
    error = fields.CharField(500)
    # In real time.
    retry_at = fields.DatetimeField()

    class Meta:
        table = "job_failure"
        unique_together = (("job", "row_id"),)


# `lane` is the name of a queue of background jobs.
class Heartbeat(Model):
    """When a lane of due work last got something done, or had nothing to do. In real time."""

    lane = fields.CharField(64, primary_key=True)
    at = fields.DatetimeField()

    class Meta:
        table = "heartbeat"
