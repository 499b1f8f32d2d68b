"""Registration, email verification, password reset, and changing a password or an address."""

from tortoise.exceptions import IntegrityError
from tortoise.transactions import in_transaction

from tillhouse.core.callers import Caller
from tillhouse.core.problems import Refused
from tillhouse.core.text import text_problems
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
from tillhouse.customers.save_customer import AddressChanged, email_taken, note_address_left
from tillhouse.db.audit import write_audit_entry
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


async def _mail_link(
    shop: Shop, store: str, customer: Customer, purpose: Purpose, **values: str
) -> None:
    token = await issue_token(shop, customer, purpose)
    await send_mail(
        shop, purpose.value, customer.email, store, visitors_words().language, token=token, **values
    )


async def request_verification(shop: Shop, store: str, customer: Customer) -> None:
    """Mails an account the link that verifies its email address."""
    await shop.limit_on("account_mail", customer.email_key).count()
    async with in_transaction():
        await _mail_link(shop, store, customer, Purpose.VERIFY)


async def request_reset(
    shop: Shop, caller: Caller, store: str, email: str, next_path: str = ""
) -> None:
    """Mails a link for choosing a new password, which then leads to `next_path`.

    Answers alike whether or not there is such an account.
    """
    email = check_email(email)
    await shop.limit_on_caller("account_mail", caller).count()
    await shop.limit_on("account_mail", email.lower()).count()
    if customer := await find_account(email):
        async with in_transaction():
            await _mail_link(shop, store, customer, Purpose.RESET, next=next_path)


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
    """Marks an account's email address as verified, or changes it, and merges its guests into it.

    It needs the signed-in account as well as the link. Otherwise a stranger could register
    someone's address, and gain their orders when they click.
    """
    change = await find_token(shop, secret, Purpose.CHANGE_EMAIL)
    purpose = Purpose.CHANGE_EMAIL if change else Purpose.VERIFY
    async with in_transaction():
        customer = await _use_link(shop, secret, purpose, customer.id)
        if change:
            await _move_to_address(shop, customer, change.label)
        return await _mark_verified(shop, customer)


async def change_email(
    shop: Shop, caller: Caller, store: str, customer: Customer, email: str, password: str
) -> None:
    """Mails a new address the link with which `verify_email` makes it the account's."""
    await check_password(shop, caller, sign_in_name(customer), customer, password)
    email = check_email(email)
    if problems := text_problems(email, "email", translate("The email address")):
        raise Refused(*problems)
    await shop.limit_on_caller("account_mail", caller).count()
    await shop.limit_on("account_mail", email.lower()).count()
    if email == customer.email or await Customer.exists(login=email.lower(), id__not=customer.id):
        raise email_taken()
    async with in_transaction():
        await lock_if_password_unchanged(customer)
        await tokens_of(customer).filter(purpose=Purpose.CHANGE_EMAIL).delete()
        token = await issue_token(shop, customer, Purpose.CHANGE_EMAIL, email)
        # By the id, erasing the customer finds this mail.
        values = {"token": token, "customer": customer.public_id}
        await send_mail(shop, "change_email", email, store, visitors_words().language, **values)


async def _move_to_address(shop: Shop, customer: Customer, email: str) -> None:
    old = customer.email
    customer.email, customer.email_key, customer.login = email, email.lower(), email.lower()
    try:
        await customer.save()
    except IntegrityError:
        raise email_taken() from None
    # The old address may still have a link that resets the password.
    await tokens_of(customer).exclude(purpose__in=(Purpose.SESSION, Purpose.API)).delete()
    if old.lower() != customer.email_key:
        await shop.events.emit(shop, AddressChanged(customer, old))
        await note_address_left(shop, "the customer", customer, old)
    # An export or an erasure finds their past addresses by this entry.
    before, after = {"email": old}, {"email": email}
    await write_audit_entry(shop.clock, "the customer", "customer.save", email, before, after)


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
        if not customer.email_verified:
            # Whoever registered this address may be a stranger, and have named themselves.
            customer.billing_emails = ""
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
