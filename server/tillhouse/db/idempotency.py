"""Idempotency keys: a request takes effect once, however often it is repeated."""

import hashlib
from collections.abc import Awaitable, Callable
from dataclasses import dataclass, fields, is_dataclass
from typing import Any

import orjson
from tortoise.exceptions import IntegrityError

from tillhouse.core.problems import Refused
from tillhouse.core.text import text_problems
from tillhouse.core.wording.words import translate
from tillhouse.db.models import IdempotencyKey

ADDED_LATER = {"added_later": True}
"""Metadata for a request's new field, so that keys stored before it existed still match."""


def _as_json(value: object) -> bytes:
    options = orjson.OPT_SORT_KEYS | orjson.OPT_PASSTHROUGH_DATACLASS
    return orjson.dumps(value, default=_write_unusual, option=options)


def _write_unusual(value: Any) -> object:
    if not is_dataclass(value):
        return str(value)
    members = (
        _as_json(field.name) + b":" + _as_json(getattr(value, field.name))
        for field in fields(value)
        if field.metadata != ADDED_LATER or getattr(value, field.name) != field.default
    )
    return orjson.Fragment(b"{" + b",".join(members) + b"}")


def _digest(value: object) -> str:
    return hashlib.sha256(_as_json(value)).hexdigest()


@dataclass(frozen=True)
class IdempotentCall:
    """One caller's key for one operation. Without a key, nothing is remembered."""

    scope: str
    operation: str
    key: str | None
    request: object = None

    @property
    def _id(self) -> str:
        return _digest([self.scope, self.operation, self.key])

    async def run(self, work: Callable[[], Awaitable[str]]) -> str:
        """Does the work once, and returns the id that it made. `work` must `claim` first."""
        if self.key is None:
            return await work()
        if problems := text_problems(
            self.key, "idempotencyKey", translate("The key"), limit=255, required=True
        ):
            raise Refused(*problems)
        try:
            return await work()
        except (IntegrityError, Refused):
            # A repeat fails at its claim, or sooner if what it asks for no longer holds.
            if earlier := await self._replay():
                return earlier
            raise

    async def claim(self, result: str) -> None:
        """Records the key with the id that the work makes.

        Call in the transaction of the work's first effect. A duplicate's cannot commit.
        """
        if self.key is not None:
            await IdempotencyKey.create(
                digest=self._id, fingerprint=_digest(self.request), result=result
            )

    async def result(self) -> str | None:
        """What this key produced, whatever the request was."""
        row = await IdempotencyKey.get_or_none(digest=self._id)
        return row.result if row else None

    async def _replay(self) -> str | None:
        row = await IdempotencyKey.get_or_none(digest=self._id)
        if row and row.fingerprint != _digest(self.request):
            raise Refused.because(
                "IDEMPOTENCY_KEY_REUSED",
                translate("This key was already used for a different request."),
                "idempotencyKey",
            )
        return row.result if row else None
