"""Encrypting what buyers have entrusted to the shop, such as a server's first password."""

import base64
import hmac
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from cryptography.fernet import Fernet


def _cipher(shop_secret: str) -> "Fernet":
    # Imported here, because it is large, and many shops have no secrets to keep.
    from cryptography.fernet import Fernet

    key = hmac.digest(shop_secret.encode(), b"sealed answers", "sha256")
    return Fernet(base64.urlsafe_b64encode(key))


def seal(shop_secret: str, text: str) -> str:
    """Encrypts a text, so that no page, query log or dumped table shows it."""
    return _cipher(shop_secret).encrypt(text.encode(errors="replace")).decode()


def unseal(shop_secret: str, sealed: str) -> str:
    """The text that was sealed. Empty if this shop did not seal it."""
    from cryptography.fernet import InvalidToken

    try:
        return _cipher(shop_secret).decrypt(sealed.encode(errors="replace")).decode()
    except InvalidToken:
        return ""
