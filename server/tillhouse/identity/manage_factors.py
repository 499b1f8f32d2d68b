"""Setting up two-factor authentication (2FA): TOTP apps, passkeys and recovery codes.

Each change needs the owner's password.
"""

import base64
import re
import secrets
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from dataclasses import dataclass
from typing import Any

from tortoise.transactions import in_transaction

from tillhouse.core.callers import Caller
from tillhouse.core.encryption import encrypt
from tillhouse.core.ids import is_id, new_id
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Permission
from tillhouse.core.text import printable
from tillhouse.core.wording.words import translate
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import require_verified_owner
from tillhouse.db.audit import record_change
from tillhouse.identity.models import Admin, FactorKind, Purpose, SecondFactor
from tillhouse.identity.passkeys import read_new_passkey
from tillhouse.identity.second_factors import (
    factors_of,
    recovery_digest,
    totp_step_of,
    wrong_second_factor,
)
from tillhouse.identity.sign_in import check_password, lock_if_password_unchanged, sign_in_name
from tillhouse.identity.tokens import Identity, owned_by, tokens_of
from tillhouse.shop import Shop

_RECOVERY_CODES = 10
_MOST_FACTORS = 20


@dataclass(frozen=True, slots=True)
class TotpSetup:
    """The TOTP secret for an authenticator app. It is stored only once a code confirms it."""

    secret: str
    uri: str


def _random_letters(size: int) -> str:
    return base64.b32encode(secrets.token_bytes(size)).decode()


def _is_secret(text: str) -> bool:
    return re.fullmatch("[A-Z2-7]{32}", text) is not None


def totp_setup(owner: Admin | Customer, store_name: str, secret: str = "") -> TotpSetup:
    """Makes a TOTP secret and its `otpauth:` URI, or reuses the secret of a refused form."""
    import pyotp

    secret = secret if _is_secret(secret) else _random_letters(20)
    name = owner.name if isinstance(owner, Admin) else owner.email
    return TotpSetup(
        secret, pyotp.TOTP(secret).provisioning_uri(name, issuer_name=store_name.replace(":", ""))
    )


@asynccontextmanager
async def _changing(shop: Shop, who: Identity, password: str) -> AsyncIterator[Admin | Customer]:
    owner = who.admin or who.customer
    assert owner is not None, "only those who are signed in come here"
    if isinstance(owner, Customer):
        # Else whoever registered a stranger's address could lock its owner out for good.
        require_verified_owner(who.caller, owner)
    else:
        # Factors guard the admin's sessions, which a narrowed token must not touch.
        for permission in owner.role.permissions:
            who.caller.check_role(permission)
    await check_password(shop, who.caller, sign_in_name(owner), owner, password)
    async with in_transaction():
        await lock_if_password_unchanged(owner)
        yield owner
        if isinstance(owner, Admin):
            staff = Caller(owner.name, is_admin=True)
            kinds = sorted({each.kind for each in await factors_of(owner)})
            await record_change(
                shop.clock, staff, "admin.factors", owner.name, None, {"kinds": kinds}
            )


async def _store(shop: Shop, owner: Admin | Customer, kind: FactorKind, **columns: Any) -> None:
    columns |= owned_by(owner)
    await SecondFactor.create(
        public_id=new_id("fac"), kind=kind, created_at=shop.clock.real_now(), **columns
    )


async def _add(
    shop: Shop, who: Identity, owner: Admin | Customer, kind: FactorKind, **columns: Any
) -> list[str]:
    """Adds a factor. The first also creates recovery codes, and ends the other sessions."""
    count = await factors_of(owner).exclude(kind=FactorKind.RECOVERY).count()
    if count >= _MOST_FACTORS:
        raise Refused.because("TOO_MANY_FACTORS", translate("Remove one of the others first."))
    await _store(shop, owner, kind, **columns)
    if count:
        return []
    others = tokens_of(owner).exclude(id=who.token.id if who.token else 0)
    await others.filter(purpose=Purpose.SESSION).delete()
    return await _new_recovery_codes(shop, owner)


async def _new_recovery_codes(shop: Shop, owner: Admin | Customer) -> list[str]:
    await factors_of(owner).filter(kind=FactorKind.RECOVERY).delete()
    codes = [
        "-".join(re.findall("....", _random_letters(10).lower())) for _ in range(_RECOVERY_CODES)
    ]
    for code in codes:
        await _store(shop, owner, FactorKind.RECOVERY, key=recovery_digest(code))
    return codes


async def add_totp_app(
    shop: Shop, who: Identity, password: str, secret: str, code: str
) -> list[str]:
    """Adds a TOTP authenticator app, replacing any earlier one. Returns any new recovery codes."""
    async with _changing(shop, who, password) as owner:
        if not (step := _is_secret(secret) and totp_step_of(shop, secret, code)):
            raise wrong_second_factor()
        columns = {"key": encrypt(shop.keys.encryption, secret), "counter": step}
        if await factors_of(owner).filter(kind=FactorKind.TOTP).update(**columns):
            return []
        return await _add(shop, who, owner, FactorKind.TOTP, **columns)


async def add_passkey(
    shop: Shop, who: Identity, password: str, answer: str, label: str
) -> list[str]:
    """Adds the passkey that a browser has just made. Returns any new recovery codes."""
    async with _changing(shop, who, password) as owner:
        if (columns := await read_new_passkey(shop, owner, answer)) is None:
            raise wrong_second_factor()
        return await _add(
            shop, who, owner, FactorKind.PASSKEY, label=printable(label, 100), **columns
        )


async def replace_recovery_codes(shop: Shop, who: Identity, password: str) -> list[str]:
    """Makes new recovery codes, if there is a factor to recover. The old ones stop working."""
    async with _changing(shop, who, password) as owner:
        return await _new_recovery_codes(shop, owner) if await factors_of(owner).exists() else []


async def remove_factor(shop: Shop, who: Identity, password: str, factor_id: str) -> None:
    """Removes an app or a passkey. The recovery codes go with the last."""
    async with _changing(shop, who, password) as owner:
        devices = factors_of(owner).exclude(kind=FactorKind.RECOVERY)
        if not (is_id(factor_id) and await devices.filter(public_id=factor_id).delete()):
            raise Refused.because("UNKNOWN_FACTOR", translate("This no longer exists."), "id")
        if not await devices.exists():
            await factors_of(owner).delete()


async def reset_factors(shop: Shop, caller: Caller, owner: Admin | Customer) -> None:
    """Removes all second factors of someone who is locked out, and ends their sessions."""
    caller.check_role(Permission.MANAGE_SHOP)
    async with in_transaction():
        await factors_of(owner).delete()
        await tokens_of(owner).filter(purpose__in=[Purpose.SESSION, Purpose.SECOND_STEP]).delete()
        subject = owner.name if isinstance(owner, Admin) else owner.email
        await record_change(shop.clock, caller, "second_factor.reset", subject, None, None)
    await shop.limit_on("sign_in", sign_in_name(owner)).reset()
