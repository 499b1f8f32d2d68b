"""Masking guests' ids with references, for staff who may not move money.

Whoever has a guest's id can pay, change or cancel without signing in. A reference has the form of
an id, but holds only the row's number, and opens nothing without a member of staff's sign-in.
"""

import re
from collections import defaultdict
from typing import NamedTuple

import orjson
from tortoise import Model

from tillhouse.core.callers import Caller
from tillhouse.core.roles import Permission
from tillhouse.db.sql import fetch


class _Table(NamedTuple):
    name: str
    column: str = "public_id"
    of_invoice: bool = True
    """Whether it belongs to a guest by way of its invoice."""


# By the prefix of their ids, the tables whose rows a guest opens.
_TABLES = {
    "inv": _Table("invoice", of_invoice=False),
    "sub": _Table("subscription", of_invoice=False),
    "ord": _Table("customer_order", "reference"),
    "crn": _Table("credit_note"),
    "pmt": _Table("payment"),
}
# A bank may write it in capitals, and has no underscore.
_ID = re.compile(rf"({'|'.join(_TABLES)})([_ .-]?)([0-9a-f]{{32}})".encode(), re.IGNORECASE)
# Another system's message may be cut off inside an id, and the few digits left could be guessed.
_PART_OF_ID = re.compile(rf"(?<=(?:{'|'.join(_TABLES)})_)[0-9a-f]{{8,31}}(?![0-9a-f])".encode())
# And a bank may break it across lines.
_BROKEN_ID = re.compile(
    rf"(?:\b|(?<=\\n))({'|'.join(_TABLES)})[_ .-]?(?![0-9a-f]{{32}})"
    r"((?:[0-9a-f](?:\s|\\n)?){20,})".encode(),
    re.IGNORECASE,
)
# A customer may have quoted any link that is a key: a billing contact's, a cart's or a mailed one.
_KEY_IN_LINK = re.compile(
    rb"(inv_[0-9a-f]{32}\.(?=[0-9a-f]{8})|/carts/|/(?:cancel|reset|verify)\?token=)([\w.~%-]{16,})"
)
_REFERENCE = re.compile(rf"({'|'.join(_TABLES)})_0{{17}}([0-9]{{15}})")
_IDS_AT_ONCE = 500


def sees_references(caller: Caller) -> bool:
    """Whether a caller is shown references in place of guests' ids."""
    return caller.is_admin and not caller.may(Permission.MOVE_MONEY)


async def hide_guest_ids(content: bytes) -> bytes:
    """Replaces each guest's id in a response with its reference, which is as long."""
    found, references = defaultdict[str, set[str]](set), dict[bytes, bytes]()
    for each in _ID.finditer(content):
        found[each[1].decode().lower()].add(_as_id(each).decode())
    for prefix, ids in found.items():
        table, listed = _TABLES[prefix], list(ids)
        owned = "JOIN invoice o ON o.id = t.invoice_id" if table.of_invoice else ""
        owner = "o" if table.of_invoice else "t"
        for start in range(0, len(listed), _IDS_AT_ONCE):
            some = listed[start : start + _IDS_AT_ONCE]
            places = ", ".join(f"${number}" for number, _ in enumerate(some, 1))
            # A merged order is the guest's again if the account disowns it.
            for row in await fetch(
                f"SELECT t.id, t.{table.column} AS key FROM {table.name} t {owned} "
                f"JOIN customer c ON c.id = {owner}.customer_id "
                f"WHERE t.{table.column} IN ({places}) "
                f"AND (c.login IS NULL OR {owner}.guest_id IS NOT NULL)",
                *some,
            ):
                references[row["key"].encode()] = f"{row['id']:032}".encode()
    content = _BROKEN_ID.sub(_crossed_out, content)
    content = _PART_OF_ID.sub(lambda part: b"x" * len(part[0]), content)
    content = _KEY_IN_LINK.sub(lambda link: link[1] + b"x" * len(link[2]), content)
    return _ID.sub(lambda each: each[1] + each[2] + references.get(_as_id(each), each[3]), content)


def _crossed_out(found: re.Match[bytes]) -> bytes:
    """Hides the digits, unless they are only decimal, as in a list of invoice numbers."""
    if not re.search(b"(?i)[a-f]", found[2]):
        return found[0]
    return found[0].removesuffix(found[2]) + re.sub(b"(?i)[0-9a-f]", b"x", found[2])


def _as_id(found: re.Match[bytes]) -> bytes:
    return b"_".join((found[1], found[3])).lower()


async def hide_guest_ids_in_row(row: Model) -> None:
    """Does the same to a row's texts before they go into a compressed file. Do not save it."""
    for name in row._meta.fields_db_projection:
        if type(value := getattr(row, name)) in (str, list, dict):
            setattr(row, name, orjson.loads(await hide_guest_ids(orjson.dumps(value))))


def select_id_of(text: str) -> str | None:
    """SQL for the id that a reference stands for. None if the text is no reference."""
    if (found := _REFERENCE.fullmatch(text)) is None:
        return None
    table = _TABLES[found[1]]
    return f"SELECT {table.column} AS key FROM {table.name} WHERE id = {int(found[2])}"


async def real_id(caller: Caller, text: str) -> str:
    """Resolves a reference from staff to the real id. Returns any other text unchanged."""
    select = select_id_of(text) if caller.is_admin else None
    rows = await fetch(select) if select else []
    return str(rows[0]["key"]) if rows else text
