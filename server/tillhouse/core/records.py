"""The version that each stored JSON record carries.

A reader takes every older version. A new key with a default needs no new version: raise it when a
key changes its meaning, so that an older server refuses the record rather than misread it.
"""

from typing import Any

Record = dict[str, Any]

_VERSION = "record_version"


class NewerRecord(Exception):
    """A later release wrote a record, in a form that this one would misread."""


def with_version(record: Record, version: int = 1) -> Record:
    """The record as it is stored."""
    return {_VERSION: version, **record}


def without_version(record: Record, newest: int = 1) -> Record:
    """A stored record's own keys. Release 0.1 wrote no version, and its records are version 1."""
    own = dict(record)
    if (version := own.pop(_VERSION, 1)) > newest:
        raise NewerRecord(f"A stored record has version {version}. Upgrade Tillhouse to read it.")
    return own
