"""Encrypting stored secrets, such as a server's first password."""

import base64
import hmac
import re
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from cryptography.fernet import Fernet


ENCRYPTED_TEXT = re.compile(r"gAAAAA[\w-]{90,}={0,2}")
"""Finds what `encrypt` wrote within a longer text."""


class CannotDecrypt(Exception):
    """A text was not encrypted with this key."""


def _cipher(root_key: str) -> "Fernet":
    # Imported here, because it is large, and many shops have no secrets to keep.
    from cryptography.fernet import Fernet

    key = hmac.digest(root_key.encode(), b"sealed answers", "sha256")
    return Fernet(base64.urlsafe_b64encode(key))


def encrypt(root_key: str, text: str) -> str:
    """Encrypts a text, so that no page, query log or dumped table shows it."""
    return _cipher(root_key).encrypt(text.encode(errors="replace")).decode()


def decrypt(root_key: str, encrypted: str) -> str:
    """Decrypts a text. Raises CannotDecrypt if it was encrypted with another key."""
    from cryptography.fernet import InvalidToken

    try:
        return _cipher(root_key).decrypt(encrypted.encode(errors="replace")).decode()
    except InvalidToken:
        raise CannotDecrypt("A stored secret was encrypted with another key") from None


def decrypt_or_empty(root_key: str, encrypted: str) -> str:
    """Decrypts a text that is only shown or can be typed again. Empty if that fails."""
    try:
        return decrypt(root_key, encrypted)
    except CannotDecrypt:
        return ""
