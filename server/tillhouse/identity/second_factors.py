"""Two-factor authentication (2FA, MFA): checking a TOTP code, a recovery code or a passkey."""

import hashlib
import hmac
import re
from dataclasses import dataclass, field

from tortoise.queryset import QuerySet

from tillhouse.core.encryption import decrypt_or_empty
from tillhouse.core.problems import Refused
from tillhouse.core.wording.words import translate
from tillhouse.customers.models import Customer
from tillhouse.identity.models import Admin, FactorKind, SecondFactor
from tillhouse.identity.passkeys import passkey_is_right
from tillhouse.identity.tokens import owned_by
from tillhouse.shop import Shop

_STEP_SECONDS = 30


@dataclass(frozen=True, slots=True)
class Proof:
    """What someone gives as their second factor."""

    code: str = field(default="", repr=False)
    """A TOTP code from an authenticator app, or a recovery code."""
    passkey: str = ""
    """A browser's answer to a challenge, as JSON."""


def factors_of(owner: Admin | Customer) -> QuerySet[SecondFactor]:
    """All the second factors of an admin or an account."""
    return SecondFactor.filter(**owned_by(owner))


def plain_code(typed: str) -> str:
    """A code without the spaces and dashes that it is shown with."""
    return re.sub(r"[\s-]", "", typed[:100]).lower()


def recovery_digest(code: str) -> str:
    """Hashes a recovery code. It is long and random, so a fast hash is enough."""
    return hashlib.sha256(plain_code(code).encode(errors="replace")).hexdigest()


def totp_step_of(shop: Shop, secret: str, code: str) -> int | None:
    """Returns the time step that a TOTP code is valid for, allowing one step of clock skew."""
    # Imported here, because many shops have no second factors.
    import pyotp

    app, now = pyotp.TOTP(secret), int(shop.clock.real_now().timestamp()) // _STEP_SECONDS
    typed = plain_code(code).encode(errors="replace")
    steps = (now, now - 1, now + 1)
    return next(
        (n for n in steps if hmac.compare_digest(app.generate_otp(n).encode(), typed)), None
    )


def wrong_second_factor() -> Refused:
    """The refusal of a code or a passkey."""
    message = translate("This code or passkey is not right, or has been used already.")
    return Refused.because("WRONG_SECOND_FACTOR", message, "code")


async def check_second_factor(shop: Shop, owner: Admin | Customer, proof: Proof) -> None:
    """Refuses a wrong second factor, and uses up a right one. Call it outside any transaction."""
    # Apart from the password's count, which a right password resets.
    limit = shop.limit_on("sign_in", f"second factor:{type(owner).__name__}:{owner.id}")
    await limit.count()
    factors = await factors_of(owner)
    if proof.passkey:
        is_right = await passkey_is_right(shop, owner, factors, proof.passkey)
    else:
        is_right = await _code_is_right(shop, factors, proof.code)
    if not is_right:
        raise wrong_second_factor()
    await limit.reset()


async def _code_is_right(shop: Shop, factors: list[SecondFactor], code: str) -> bool:
    for factor in factors:
        row = SecondFactor.filter(id=factor.id)
        if factor.kind is FactorKind.RECOVERY and factor.key == recovery_digest(code):
            return bool(await row.delete())
        is_app = factor.kind is FactorKind.TOTP
        secret = is_app and decrypt_or_empty(shop.keys.encryption, factor.key)
        if secret and (step := totp_step_of(shop, secret, code)):
            return bool(await row.filter(counter__lt=step).update(counter=step))
    return False
