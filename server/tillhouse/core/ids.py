"""Unguessable public identifiers."""

import re
import secrets


def new_id(prefix: str) -> str:
    """Makes a public id that cannot be guessed."""
    return f"{prefix}_{secrets.token_hex(16)}"


def is_id(text: str) -> bool:
    """Whether a text has the form of a public id.

    Checked before a lookup, because PostgreSQL raises on some strings instead of missing.
    """
    return re.fullmatch(r"[a-z]{2,5}_[0-9a-f]{32}", text) is not None
