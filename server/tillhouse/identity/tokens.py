"""Sessions, API tokens and the links in account mails."""

import hashlib
import secrets
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from tortoise.expressions import Q
from tortoise.queryset import QuerySet
from tortoise.transactions import in_transaction

from tillhouse.core.callers import Caller
from tillhouse.core.ids import is_id, new_id
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Forbidden, Permission, Role
from tillhouse.core.text import text_problems
from tillhouse.core.wording.words import translate
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_customer
from tillhouse.customers.save_customer import SignInChanged
from tillhouse.db.audit import record_change
from tillhouse.db.models import ShopState
from tillhouse.identity.models import Admin, Purpose, SecondFactor, Token
from tillhouse.registry import ApiCaller
from tillhouse.shop import Shop

CUSTOMER_COOKIE = "tillhouse_session"
ADMIN_COOKIE = "tillhouse_admin"

LIFETIMES = {
    Purpose.SESSION: timedelta(days=14),
    Purpose.RESET: timedelta(hours=1),
    Purpose.VERIFY: timedelta(days=7),
    Purpose.CHANGE_EMAIL: timedelta(days=1),
    Purpose.INVITE: timedelta(days=7),
    Purpose.SECOND_STEP: timedelta(minutes=10),
    Purpose.CHALLENGE: timedelta(minutes=30),
}
MAX_API_TOKENS = 50
_SIGNS_IN = (Purpose.SESSION, Purpose.API)


@dataclass(frozen=True, slots=True)
class Identity:
    """Who a request is from, and the token that says so."""

    caller: Caller
    customer: Customer | None = None
    admin: Admin | None = None
    token: Token | None = None

    @property
    def lacks_second_factor(self) -> bool:
        """Whether this is an admin who is treated as a guest until they set up a second factor."""
        return self.admin is not None and not self.caller.is_admin

    def for_plugins(self) -> ApiCaller:
        """Who this is, as plain values."""
        staff = self.admin.name if self.admin and self.caller.is_admin else None
        return ApiCaller(customer=self.customer.public_id if self.customer else None, staff=staff)

    @classmethod
    def guest(cls, address: str | None) -> "Identity":
        """Someone who is not signed in."""
        return cls(Caller(address=address))


def _digest(secret: str) -> str:
    # The secret is random and long, so a fast hash is enough.
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def owned_by(owner: Admin | Customer) -> dict[str, Any]:
    """The column that names the owner of a token or a second factor, with its value."""
    return {"admin" if isinstance(owner, Admin) else "customer": owner}


def tokens_of(owner: Admin | Customer) -> QuerySet[Token]:
    """All the tokens of an admin or an account."""
    return Token.filter(**owned_by(owner))


async def issue_token(
    shop: Shop, owner: Admin | Customer, purpose: Purpose, label: str = "", role: Role | None = None
) -> str:
    """Makes a token, and returns its secret."""
    secret, now = f"th_{secrets.token_urlsafe(32)}", shop.clock.real_now()
    await Token.create(
        public_id=new_id("tok"),
        digest=_digest(secret),
        purpose=purpose,
        label=label,
        role=role,
        created_at=now,
        expires_at=now + LIFETIMES[purpose] if purpose in LIFETIMES else None,
        **owned_by(owner),
    )
    return secret


async def find_token(shop: Shop, secret: str, *purposes: Purpose) -> Token | None:
    """The token with this secret, if it has one of these purposes and has not expired."""
    token = await Token.get_or_none(digest=_digest(secret))
    if token is None or token.purpose not in purposes:
        return None
    return None if token.expires_at and token.expires_at <= shop.clock.real_now() else token


async def identify(shop: Shop, secret: str | None, address: str | None) -> Identity | None:
    """Who a session's or API token's secret belongs to, if anyone."""
    token = await find_token(shop, secret, *_SIGNS_IN) if secret else None
    if token and token.admin_id:
        admin = await Admin.get(id=token.admin_id)
        if token.purpose is Purpose.SESSION and await _must_add_second_factor(admin):
            return Identity(Caller(address=address), None, admin, token)
        allowed = permissions_of(admin, token)
        caller = Caller(admin.name, True, address=address, permissions=allowed, admin_id=admin.id)
        return Identity(caller, None, admin, token)
    if token and token.customer_id:
        customer = await Customer.get(id=token.customer_id)
        caller = Caller(customer.email, customer_id=customer.id, address=address)
        return None if customer.archived else Identity(caller, customer, None, token)
    return None


def permissions_of(admin: Admin, token: Token) -> frozenset[Permission]:
    """What an admin may do with one of their tokens, which may be narrower than their role."""
    return admin.role.permissions & (token.role or admin.role).permissions


async def _must_add_second_factor(admin: Admin) -> bool:
    is_required = await ShopState.exists(staff_need_second_factor=True)
    return is_required and not await SecondFactor.exists(admin=admin)


def is_same_origin(headers: Mapping[str, str]) -> bool:
    """Whether a request comes from this site's own pages, so that its cookies may count."""
    if site := headers.get("sec-fetch-site"):
        return site == "same-origin"
    origin = headers.get("origin")
    return origin is None or origin.partition("://")[2] == headers.get("host")


def read_bearer_token(authorization: str) -> str | None:
    """The token in an Authorization header, if it is a bearer token.

    Other schemes, such as a proxy's Basic, are not ours to judge.
    """
    scheme, _, secret = authorization.partition(" ")
    return secret.strip() if scheme.lower() == "bearer" else None


def live_tokens(shop: Shop, owner: Admin | Customer | None) -> QuerySet[Token]:
    """The sessions and API tokens that are still good; without an owner, all admins'."""
    tokens = tokens_of(owner) if owner else Token.filter(admin_id__isnull=False)
    unexpired = Q(expires_at=None) | Q(expires_at__gt=shop.clock.real_now())
    return tokens.filter(unexpired, purpose__in=_SIGNS_IN).order_by("-id")


async def lock_token_owner(owner: Admin | Customer) -> Admin | Customer | None:
    """Locks and reloads an admin or account, so that their tokens cannot be revoked meanwhile."""
    if isinstance(owner, Customer):
        return await lock_customer(owner.id)
    return await Admin.select_for_update().get_or_none(id=owner.id)


async def create_api_token(
    shop: Shop,
    caller: Caller,
    owner: Admin | Customer,
    label: str,
    using: Token | None = None,
    role: Role | None = None,
) -> str:
    """Creates an API token, and returns its secret. It inherits the role of the `using` token."""
    role = role or (using.role if using else None)
    if role and isinstance(owner, Admin) and not role.permissions <= owner.role.permissions:
        raise Forbidden(min(role.permissions - owner.role.permissions))
    if problems := text_problems(label, "label", translate("The label")):
        raise Refused(*problems)
    async with in_transaction():
        await lock_token_owner(owner)
        if using and not await Token.exists(id=using.id):
            raise Refused.because(
                "INVALID_TOKEN", translate("This session has just ended. Sign in again.")
            )
        if using and await tokens_of(owner).filter(purpose=Purpose.API).count() >= MAX_API_TOKENS:
            message = translate(
                "There can be up to %(most)s API tokens. Revoke one first.", most=MAX_API_TOKENS
            )
            raise Refused.because("TOO_MANY_TOKENS", message)
        subject = owner.name if isinstance(owner, Admin) else owner.public_id
        await record_change(
            shop.clock, caller, "token.create", subject, None, {"label": label.strip()}
        )
        return await issue_token(shop, owner, Purpose.API, label.strip(), role)


async def revoke_token(shop: Shop, caller: Caller, token_id: str) -> None:
    """Revokes a token. Customers can revoke only their own, and no token one with more rights."""
    token = await Token.get_or_none(public_id=token_id) if is_id(token_id) else None
    own = token and caller.customer_id is not None and token.customer_id == caller.customer_id
    if token is None or not (own or caller.is_admin):
        raise Refused.because("UNKNOWN_TOKEN", translate("There is no such token."), "id")
    if token.admin_id is None or token.admin_id != caller.admin_id:
        caller.check_role(Permission.MANAGE_SHOP if token.admin_id else Permission.EDIT_CUSTOMERS)
    else:
        for permission in permissions_of(await Admin.get(id=token.admin_id), token):
            caller.check_role(permission)
    async with in_transaction():
        await token.delete()
        before = {"purpose": token.purpose, "label": token.label}
        if token.customer_id:
            # So that erasing them finds the label.
            before["customer"] = (await Customer.get(id=token.customer_id)).public_id
        await record_change(shop.clock, caller, "token.revoke", token_id, before, None)


async def end_sessions(shop: Shop, event: SignInChanged) -> None:
    """Revokes every session, token and mailed link of an account whose sign-in has changed."""
    await tokens_of(event.customer).delete()
