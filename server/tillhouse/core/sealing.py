"""Encrypting what buyers have entrusted to the shop, such as a server's first password."""

import base64
import hmac

from cryptography.fernet import Fernet, InvalidToken


def _cipher(shop_secret: str) -> Fernet:
    key = hmac.digest(shop_secret.encode(), b"sealed answers", "sha256")
    return Fernet(base64.urlsafe_b64encode(key))


def seal(shop_secret: str, text: str) -> str:
    """Encrypts a text, so that no page, query log or dumped table shows it."""
    return _cipher(shop_secret).encrypt(text.encode(errors="replace")).decode()


def unseal(shop_secret: str, sealed: str) -> str:
    """The text that was sealed. Empty if this shop did not seal it."""
    try:
        return _cipher(shop_secret).decrypt(sealed.encode(errors="replace")).decode()
    except InvalidToken:
        return ""
