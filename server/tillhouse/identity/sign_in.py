"""Signing in (login) with a password, and a second factor where there is one."""

from tortoise.transactions import in_transaction

from tillhouse.core.callers import Caller
from tillhouse.core.problems import Problem, Refused
from tillhouse.core.text import why_text_is_invalid
from tillhouse.core.wording.words import translate
from tillhouse.customers.details import check_email
from tillhouse.customers.models import Customer
from tillhouse.identity.models import Admin, Purpose
from tillhouse.identity.passwords import MAX_LENGTH, password_matches
from tillhouse.identity.second_factors import Proof, check_second_factor, factors_of
from tillhouse.identity.tokens import find_token, issue_token, lock_token_owner, tokens_of
from tillhouse.shop import Shop


async def find_account(email: str) -> Customer | None:
    """The account that signs in with this address, unless it is archived."""
    try:
        return await Customer.get_or_none(login=check_email(email).lower(), archived=False)
    except Refused:
        return None


class SecondFactorNeeded(Refused):
    """The password was right, but a second factor is needed. `secret` resumes the sign-in."""

    def __init__(self, secret: str) -> None:
        message = translate("Now give your second factor: a code, or a passkey.")
        super().__init__(Problem("SECOND_FACTOR_REQUIRED", message, "code"))
        self.secret = secret


def sign_in_name(owner: Admin | Customer) -> str:
    """The rate limit key that an owner's wrong passwords are counted under."""
    return f"admin:{owner.name}" if isinstance(owner, Admin) else f"customer:{owner.email_key}"


async def account_with_password(shop: Shop, caller: Caller, email: str, password: str) -> Customer:
    """The account with this address, if the password is right."""
    customer = await find_account(email)
    name = customer.email_key if customer else email.strip().lower()
    await check_password(shop, caller, f"customer:{name}", customer, password)
    assert customer is not None
    return customer


async def sign_in_customer(
    shop: Shop, caller: Caller, email: str, password: str, proof: Proof | None = None
) -> tuple[Customer, str]:
    """Checks a customer's password, and returns the account with a new session's secret."""
    customer = await account_with_password(shop, caller, email, password)
    return customer, await start_session(shop, customer, proof)


async def sign_in_admin(shop: Shop, caller: Caller, name: str, password: str) -> str:
    """Checks an admin's password, and returns a new session's secret."""
    name = name.strip().lower()
    admin = None if why_text_is_invalid(name, 200) else await Admin.get_or_none(name=name)
    await check_password(shop, caller, f"admin:{name}", admin, password)
    assert admin is not None
    return await start_session(shop, admin)


async def start_session(shop: Shop, owner: Admin | Customer, proof: Proof | None = None) -> str:
    """Starts a session for a checked password. Raises SecondFactorNeeded if that is not enough."""
    is_proven = proof is not None and await factors_of(owner).exists()
    if proof and is_proven:
        await check_second_factor(shop, owner, proof)
    async with in_transaction():
        await lock_if_password_unchanged(owner)
        if is_proven or not await factors_of(owner).exists():
            return await issue_token(shop, owner, Purpose.SESSION)
        secret = await issue_token(shop, owner, Purpose.SECOND_STEP)
    raise SecondFactorNeeded(secret)


async def owner_awaiting_second_factor(shop: Shop, secret: str) -> Admin | Customer | None:
    """Finds whose sign-in a `SecondFactorNeeded` secret resumes. None once it has expired."""
    token = await find_token(shop, secret, Purpose.SECOND_STEP)
    if token is None:
        return None
    return await (
        Admin.get(id=token.admin_id) if token.admin_id else Customer.get(id=token.customer_id)
    )


async def finish_sign_in(shop: Shop, owner: Admin | Customer, proof: Proof) -> str:
    """Checks the second factor after a right password, and returns a session's secret."""
    session = await start_session(shop, owner, proof)
    await tokens_of(owner).filter(purpose=Purpose.SECOND_STEP).delete()
    return session


async def lock_if_password_unchanged(owner: Admin | Customer) -> None:
    """Locks the owner of a password that has just been checked.

    Refuses if the password, or a customer's sign-in, has changed since `owner` was read.

    Checking a password takes long enough for a reset to get in between.
    """
    current = await lock_token_owner(owner)
    names = (
        ("password_hash", "login", "archived")
        if isinstance(owner, Customer)
        else ("password_hash",)
    )
    if current is None or any(getattr(current, name) != getattr(owner, name) for name in names):
        raise _wrong_credentials()


def _wrong_credentials() -> Refused:
    return Refused.because("WRONG_CREDENTIALS", translate("These sign-in details are not right."))


async def check_password(
    shop: Shop, caller: Caller, name: str, owner: Admin | Customer | None, password: str
) -> None:
    """Refuses a wrong password. Rate limits by account and by IP address stop brute force."""
    # Counted first, so that parallel guesses cannot all slip in before the first one fails.
    by_address = shop.limit_on("sign_in_address", caller.address)
    by_account = shop.limit_on("sign_in", name)
    await by_address.count()
    await by_account.count()
    stored = owner.password_hash if owner else None
    if not await password_matches(stored, password[: MAX_LENGTH + 1]):
        raise _wrong_credentials()
    await by_address.forgive()
    await by_account.reset()
