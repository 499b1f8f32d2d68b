"""Registration, email verification, password reset and changing a password."""

from tortoise.exceptions import IntegrityError
from tortoise.transactions import in_transaction

from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused
from tillhouse.core.wording.words import translate, visitors_words
from tillhouse.customers.details import (
    CustomerDetails,
    check_details,
    check_email,
    new_customer,
)
from tillhouse.customers.guests import merge_guests
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_customer
from tillhouse.customers.save_customer import email_taken
from tillhouse.identity.models import Purpose, Token
from tillhouse.identity.passwords import hash_password
from tillhouse.identity.sign_in import (
    check_password,
    find_account,
    lock_if_password_unchanged,
    sign_in_name,
    start_session,
)
from tillhouse.identity.tokens import find_token, issue_token, tokens_of
from tillhouse.outbox.enqueue import send_mail
from tillhouse.shop import Shop


async def register(
    shop: Shop, caller: Caller, store: str, details: CustomerDetails, password: str
) -> tuple[Customer, str]:
    """Makes an account, and returns it with a session's secret."""
    customer = await new_account(shop, caller, check_details(details), password)
    async with in_transaction():
        await save_account(shop, store, customer)
        return customer, await issue_token(shop, customer, Purpose.SESSION)


async def new_account(
    shop: Shop, caller: Caller, details: CustomerDetails, password: str
) -> Customer:
    """Makes an account from checked details, not yet saved. Call it outside any transaction."""
    customer = new_customer(details, shop.clock.now())
    await shop.limit_on_caller("account_mail", caller).count()
    customer.login, customer.password_hash = customer.email_key, await hash_password(password)
    return customer


async def save_account(shop: Shop, store: str, customer: Customer) -> None:
    """Saves a new account, and mails the link that verifies it. A refusal ends the transaction."""
    if len(shop.catalog.snapshot.store_of_record(store).languages) > 1:
        customer.language = customer.language or visitors_words().language
    try:
        await customer.save()
    except IntegrityError:
        raise email_taken() from None
    await _mail_link(shop, store, customer, Purpose.VERIFY)


async def _mail_link(shop: Shop, store: str, customer: Customer, purpose: Purpose) -> None:
    token = await issue_token(shop, customer, purpose)
    await send_mail(
        shop, purpose.value, customer.email, store, visitors_words().language, token=token
    )


async def request_verification(shop: Shop, store: str, customer: Customer) -> None:
    """Mails an account the link that verifies its email address."""
    await shop.limit_on("account_mail", customer.email_key).count()
    async with in_transaction():
        await _mail_link(shop, store, customer, Purpose.VERIFY)


async def request_reset(shop: Shop, caller: Caller, store: str, email: str) -> None:
    """Mails a link for choosing a new password.

    Answers alike whether or not there is such an account.
    """
    email = check_email(email)
    await shop.limit_on_caller("account_mail", caller).count()
    await shop.limit_on("account_mail", email.lower()).count()
    if customer := await find_account(email):
        async with in_transaction():
            await _mail_link(shop, store, customer, Purpose.RESET)


async def _use_link(
    shop: Shop, secret: str, purpose: Purpose, owner: int | None = None
) -> Customer:
    token = await find_token(shop, secret, purpose)
    if token and token.customer_id and owner in (None, token.customer_id):
        customer = await lock_customer(token.customer_id)
        if await Token.filter(id=token.id).delete():
            return customer
    message = translate("This link has expired, was already used, or is for another account.")
    raise Refused.because("INVALID_TOKEN", message, "token")


async def verify_email(shop: Shop, customer: Customer, secret: str) -> Customer:
    """Marks an account's email address as verified, and merges its guests into it.

    It needs the signed-in account as well as the link. Otherwise a stranger could register
    someone's address, and gain their orders when they click.
    """
    async with in_transaction():
        return await _mark_verified(
            shop, await _use_link(shop, secret, Purpose.VERIFY, customer.id)
        )


async def reset_password(shop: Shop, secret: str, password: str) -> tuple[Customer, str]:
    """Sets a new password from a mailed link, and ends every session and token.

    The link also verifies the email address, but it does not replace a second factor.
    """
    hashed = await hash_password(password)
    async with in_transaction():
        customer = await _use_link(shop, secret, Purpose.RESET)
        # An account that staff made or imported counts as verified, but has merged no guests yet.
        was_proven = customer.email_verified and customer.password_hash is not None
        customer.password_hash = hashed
        await tokens_of(customer).delete()
        await (customer.save() if was_proven else _mark_verified(shop, customer))
    await shop.limit_on("sign_in", sign_in_name(customer)).reset()
    return customer, await start_session(shop, customer)


async def change_password(
    shop: Shop, caller: Caller, customer: Customer, current: str, password: str
) -> str:
    """Changes a password, ends the other sessions, and returns a new one's secret."""
    await check_password(shop, caller, sign_in_name(customer), customer, current)
    hashed = await hash_password(password)
    async with in_transaction():
        await lock_if_password_unchanged(customer)
        await Customer.filter(id=customer.id).update(password_hash=hashed)
        await tokens_of(customer).exclude(purpose=Purpose.API).delete()
        return await issue_token(shop, customer, Purpose.SESSION)


async def _mark_verified(shop: Shop, customer: Customer) -> Customer:
    """Marks the email address as verified, and merges the guest orders placed with it."""
    customer.email_verified = True
    await merge_guests(shop, customer)
    await customer.save()
    return customer
