"""Passkeys, through WebAuthn. Each works on the host that it was made on.

The library is imported where it is used, because it is large and many shops have no passkeys.
"""

import hashlib
from typing import Any
from urllib.parse import urlsplit

import orjson

from tillhouse.customers.models import Customer
from tillhouse.identity.models import Admin, FactorKind, Purpose, SecondFactor
from tillhouse.identity.tokens import find_token, issue_token, tokens_of
from tillhouse.shop import Shop


def _listed(factors: list[SecondFactor]) -> list[Any]:
    from webauthn import base64url_to_bytes
    from webauthn.helpers.structs import PublicKeyCredentialDescriptor as Descriptor

    passkeys = (each for each in factors if each.kind is FactorKind.PASSKEY)
    return [Descriptor(id=base64url_to_bytes(each.credential)) for each in passkeys]


async def options_to_create(
    shop: Shop, owner: Admin | Customer, factors: list[SecondFactor], store_name: str
) -> str:
    """Builds the JSON for `navigator.credentials.create`. The page's own host is the RP ID."""
    import webauthn

    options = webauthn.generate_registration_options(
        rp_id="unnamed",
        rp_name=store_name,
        user_name=owner.name if isinstance(owner, Admin) else owner.email,
        user_id=hashlib.sha256(
            f"{shop.secret}:{type(owner).__name__}:{owner.id}".encode()
        ).digest(),
        challenge=(await issue_token(shop, owner, Purpose.CHALLENGE)).encode(),
        exclude_credentials=_listed(factors),
    )
    plain = orjson.loads(webauthn.options_to_json(options))
    del plain["rp"]["id"]
    return orjson.dumps(plain).decode()


async def options_to_sign_in(
    shop: Shop, owner: Admin | Customer, factors: list[SecondFactor]
) -> str:
    """The JSON for `navigator.credentials.get`. Empty if the owner has no passkey."""
    if not any(each.kind is FactorKind.PASSKEY for each in factors):
        return ""
    import webauthn

    options = webauthn.generate_authentication_options(
        rp_id="unnamed",
        challenge=(await issue_token(shop, owner, Purpose.CHALLENGE)).encode(),
        allow_credentials=_listed(factors),
    )
    plain = orjson.loads(webauthn.options_to_json(options))
    del plain["rpId"]
    return orjson.dumps(plain).decode()


async def _expected(shop: Shop, owner: Admin | Customer, answer: str) -> dict[str, Any] | None:
    """Returns the values to verify a response against, and uses up this owner's challenge."""
    from webauthn import base64url_to_bytes

    try:
        signed = orjson.loads(
            base64url_to_bytes(orjson.loads(answer)["response"]["clientDataJSON"])
        )
        challenge, origin = base64url_to_bytes(signed["challenge"]), urlsplit(signed["origin"])
        secret, host = challenge.decode(), origin.hostname or ""
    except (ValueError, KeyError, TypeError, AttributeError):
        return None
    token = await find_token(shop, secret, Purpose.CHALLENGE)
    if token is None or not await tokens_of(owner).filter(id=token.id).delete():
        return None
    return {
        "expected_challenge": challenge,
        "expected_rp_id": host,
        "expected_origin": signed["origin"],
    }


async def read_new_passkey(
    shop: Shop, owner: Admin | Customer, answer: str
) -> dict[str, Any] | None:
    """Verifies a new passkey from a browser, and returns its columns. None if it is invalid."""
    from webauthn import verify_registration_response
    from webauthn.helpers import bytes_to_base64url
    from webauthn.helpers.exceptions import WebAuthnException

    if (expected := await _expected(shop, owner, answer)) is None:
        return None
    try:
        made = verify_registration_response(credential=answer, **expected)
    except (WebAuthnException, ValueError, KeyError):
        return None
    return {
        "key": bytes_to_base64url(made.credential_public_key),
        "credential": bytes_to_base64url(made.credential_id),
        "host": expected["expected_rp_id"][:254],
        "counter": made.sign_count,
    }


async def passkey_is_right(
    shop: Shop, owner: Admin | Customer, factors: list[SecondFactor], answer: str
) -> bool:
    """Whether one of these passkeys has signed a fresh challenge, on its own host."""
    from webauthn import base64url_to_bytes, verify_authentication_response
    from webauthn.helpers.exceptions import WebAuthnException

    if (expected := await _expected(shop, owner, answer)) is None:
        return False
    named = (FactorKind.PASSKEY, orjson.loads(answer).get("id"), expected["expected_rp_id"])
    factor = next(
        (each for each in factors if (each.kind, each.credential, each.host) == named), None
    )
    if factor is None:
        return False
    try:
        checked = verify_authentication_response(
            credential=answer,
            credential_public_key=base64url_to_bytes(factor.key),
            credential_current_sign_count=factor.counter,
            **expected,
        )
    except (WebAuthnException, ValueError, KeyError):
        return False
    await SecondFactor.filter(id=factor.id).update(counter=checked.new_sign_count)
    return True
