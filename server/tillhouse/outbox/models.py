from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import Any

from tortoise import fields

from tillhouse.catalog.entries.webhook import host_only
from tillhouse.core.callers import Caller
from tillhouse.core.records import Record, with_version, without_version
from tillhouse.core.roles import Permission
from tillhouse.core.wording.words import ENGLISH
from tillhouse.db.fields import PublicRow

_LOG_LENGTH = 30


class Channel(StrEnum):
    """Whether a message is a mail or a webhook."""

    MAIL = "mail"
    WEBHOOK = "webhook"


class DeliveryStatus(StrEnum):
    """Whether a message has been delivered."""

    PENDING = "pending"
    DELIVERED = "delivered"
    FAILED = "failed"


@dataclass(frozen=True, slots=True)
class MailPayload:
    """What a mail is written from."""

    store: str
    language: str
    values: Record
    """They fill its template. A `token` is a link's secret, and `attach` a document's id."""


@dataclass(frozen=True, slots=True)
class WebhookPayload:
    """What is posted, and the key of the webhook that it is for."""

    webhook: str
    body: Record


@dataclass(frozen=True, slots=True)
class Attempt:
    """One attempt to deliver a message."""

    at: datetime
    outcome: str


class Message(PublicRow):
    """A mail or a webhook in the outbox."""

    channel = fields.CharEnumField(Channel, max_length=16, description="Channel")
    topic = fields.CharField(64)
    destination = fields.CharField(2000)
    payload: Any = fields.JSONField()
    status = fields.CharEnumField(DeliveryStatus, max_length=16, description="DeliveryStatus")
    created_at = fields.DatetimeField()
    # In real time. Null once it is delivered or given up.
    due_at = fields.DatetimeField(null=True, db_index=True)
    # The id of an invoice whose receipt this mail may be merged with, until its first attempt.
    held_for = fields.BigIntField(null=True, db_index=True)
    tries = fields.IntField(default=0)
    log: Any = fields.JSONField(default=list)

    class Meta:
        table = "outbox_message"

    @property
    def mail(self) -> MailPayload:
        """The payload of a mail."""
        values = without_version(self.payload)
        return MailPayload(values.pop("store"), values.pop("language", ENGLISH), values)

    @property
    def webhook(self) -> WebhookPayload:
        """The payload of a webhook."""
        return WebhookPayload(**without_version(self.payload))

    def destination_for(self, caller: Caller) -> str:
        """Where it goes. A webhook's URL often holds a key, so only owners see past its host."""
        is_shown = self.channel is Channel.MAIL or caller.may(Permission.MANAGE_SHOP)
        return self.destination if is_shown else host_only(self.destination)

    @property
    def attempts(self) -> list[Attempt]:
        """The latest attempts, oldest first."""
        records = map(without_version, self.log)
        return [Attempt(datetime.fromisoformat(each["at"]), each["outcome"]) for each in records]

    def note_attempt(self, attempt: Attempt) -> None:
        """Adds an attempt to the log, which keeps only the latest."""
        record = with_version({"at": attempt.at.isoformat(), "outcome": attempt.outcome})
        self.log = [*self.log, record][-_LOG_LENGTH:]

    def forget_token(self) -> bool:
        """Removes a sign-in link's token once the mail is sent. Returns whether it had one."""
        if has_token := "token" in self.payload:
            self.payload["token"] = None
        return has_token

    @property
    def has_lost_its_token(self) -> bool:
        """Whether its sign-in token was removed, so that it cannot be sent again."""
        return self.payload.get("token", "") is None
