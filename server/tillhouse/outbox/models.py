from enum import StrEnum
from typing import Any

from tortoise import Model, fields


class Channel(StrEnum):
    MAIL = "mail"
    WEBHOOK = "webhook"


class DeliveryStatus(StrEnum):
    PENDING = "pending"
    DELIVERED = "delivered"
    FAILED = "failed"


class Message(Model):
    id = fields.BigIntField(primary_key=True)
    public_id = fields.CharField(40, unique=True)
    channel = fields.CharEnumField(Channel, max_length=16, description="Channel")
    topic = fields.CharField(64)
    destination = fields.CharField(2000)
    payload: Any = fields.JSONField()
    status = fields.CharEnumField(DeliveryStatus, max_length=16, description="DeliveryStatus")
    created_at = fields.DatetimeField()
    # In real time. Null once it is delivered or given up.
    due_at = fields.DatetimeField(null=True, db_index=True)
    tries = fields.IntField(default=0)
    log: Any = fields.JSONField(default=list)

    class Meta:
        table = "outbox_message"
