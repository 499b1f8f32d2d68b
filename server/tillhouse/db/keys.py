"""The shop's keys, TILLHOUSE_SECRET_KEY, and key rotation."""

import hashlib
import secrets
from collections.abc import AsyncIterator, Mapping
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple

from pydantic import SecretStr
from tortoise.transactions import in_transaction

from tillhouse.core.encryption import (
    ENCRYPTED_TEXT,
    CannotDecrypt,
    decrypt,
    decrypt_or_empty,
    encrypt,
)
from tillhouse.core.problems import SetupError
from tillhouse.db.models import ShopState
from tillhouse.db.sql import fetch, is_postgres
from tillhouse.settings import Settings

ENCRYPTED_COLUMNS = (
    ("second_factor", "key"),
    ("secret_answer", "sealed"),
    ("service", "sealed_password"),
    ("service", "details"),
    ("domain", "sealed_code"),
    ("cart", "items"),
)


class Keys(NamedTuple):
    """What a shop signs and encrypts with."""

    signing: str
    """It never changes, since webhooks' secrets and passkeys follow from it."""
    encryption: str

    def __repr__(self) -> str:
        return "Keys(...)"


@lru_cache(maxsize=4)
def _derive_key(key: SecretStr, salt: str) -> str:
    """Derives a key with scrypt, which makes guessing slow if it is a passphrase."""
    phrase = key.get_secret_value().encode(errors="replace")
    return hashlib.scrypt(phrase, salt=salt.encode(), n=2**14, r=8, p=5).hex()


def key_columns(signing: str, key: SecretStr | None) -> dict[str, Any]:
    """How the shop's state row stores its signing secret, with this key or with none."""
    if key is None:
        return {"secret": signing, "encrypted_secret": None}
    salt = secrets.token_hex(16)
    return {"secret": "", "encrypted_secret": f"{salt}:{encrypt(_derive_key(key, salt), signing)}"}


def read_keys(state: Mapping[str, Any], key: SecretStr | None) -> Keys:
    """The keys of a shop's state row. Raises SetupError unless it is under this `key`."""
    salt, _, encrypted = (state.get("encrypted_secret") or "").partition(":")
    if key is None and not encrypted:
        return Keys(state["secret"], state["secret"])
    if key is None:
        raise SetupError("This shop's secrets are encrypted. Set TILLHOUSE_SECRET_KEY to its key.")
    if not encrypted:
        raise SetupError(
            "TILLHOUSE_SECRET_KEY is set, but this shop's secrets are not under a key yet. "
            "Stop every process, and run `tillhouse rotate-key`."
        )
    try:
        return Keys(decrypt(_derive_key(key, salt), encrypted), _derive_key(key, salt))
    except CannotDecrypt:
        raise SetupError(
            "TILLHOUSE_SECRET_KEY is not the key that this shop's secrets are encrypted with. "
            "To change keys, put the present one in TILLHOUSE_OLD_SECRET_KEY, and run "
            "`tillhouse rotate-key`."
        ) from None


async def stored_keys(key: SecretStr | None) -> Keys:
    """The keys of the open database."""
    return read_keys((await fetch("SELECT secret, encrypted_secret FROM shop_state"))[0], key)


async def rotate_key(settings: Settings) -> None:
    """Re-encrypts every secret under TILLHOUSE_SECRET_KEY, unless they are under it already."""
    with suppress(SetupError):
        await stored_keys(settings.secret_key)
        return
    is_encrypted = await ShopState.exists(encrypted_secret__isnull=False)
    try:
        old = await stored_keys(settings.old_secret_key if is_encrypted else None)
    except SetupError:
        message = "Set TILLHOUSE_OLD_SECRET_KEY to the key that these secrets are encrypted with."
        raise SetupError(message) from None
    columns = key_columns(old.signing, settings.secret_key)
    new = read_keys(columns, settings.secret_key)

    def re_encrypt(encrypted: str) -> str:
        text = decrypt_or_empty(old.encryption, encrypted)
        return encrypt(new.encryption, text) if text else encrypted

    async with in_transaction():
        await ShopState.all().update(**columns)
        async for table, column, row_id, text in _encrypted_cells():
            anew = ENCRYPTED_TEXT.sub(lambda found: re_encrypt(found[0]), text)
            await fetch(f'UPDATE {table} SET "{column}" = $1 WHERE id = $2', anew, row_id)
    if not is_postgres():
        # The old secret would stay in the file's free pages, and so in its backups.
        await fetch("VACUUM")
        await fetch("PRAGMA wal_checkpoint(TRUNCATE)")


async def _encrypted_cells() -> AsyncIterator[tuple[str, str, object, str]]:
    for table, column in ENCRYPTED_COLUMNS:
        text = f'CAST("{column}" AS TEXT)'
        for row in await fetch(
            f"SELECT id, {text} AS text FROM {table} WHERE {text} LIKE '%gAAAAA%'"
        ):
            yield table, column, row["id"], row["text"]


async def undecryptable_secrets(keys: Keys) -> AsyncIterator[str]:
    """Names each row whose secret cannot be decrypted. A cart can be filled in again."""
    async for table, _, row_id, text in _encrypted_cells():
        try:
            for encrypted in ENCRYPTED_TEXT.findall(text) if table != "cart" else ():
                decrypt(keys.encryption, encrypted)
        except CannotDecrypt:
            yield f"{table.replace('_', ' ')} {row_id}: its secret was encrypted with another key"
