"""Registering, signing in, and tokens."""

from dataclasses import replace
from datetime import datetime
from typing import Annotated

import strawberry

from tillhouse.core.roles import Permission
from tillhouse.customers import models
from tillhouse.customers.details import CustomerDetails
from tillhouse.customers.save_customer import update_details
from tillhouse.identity import registration, tokens
from tillhouse.identity.models import Purpose
from tillhouse.identity.second_factors import Proof
from tillhouse.identity.sign_in import sign_in_customer
from tillhouse.identity.tokens import Identity
from tillhouse.subscriptions.contact_support import contact_support
from tillhouse_graphql.account.customers import Customer, CustomerResult, DetailsInput
from tillhouse_graphql.common import ChangesMore, Done, DoneResult, Refusal, from_attributes
from tillhouse_graphql.context import Info, store_of
from tillhouse_graphql.declare import doc, for_customers, output, public, result_union, signed_in


@output
class Session:
    """A signed-in customer."""

    token: str = doc("Send it as `Authorization: Bearer TOKEN`. It lasts 14 days.")
    customer: Customer = doc("Who is signed in.")


SessionResult = Annotated[Session | Refusal, result_union("SessionResult")]


def _session(customer: models.Customer, token: str) -> Session:
    return Session(token=token, customer=Customer.of(customer))


@output
class TokenInfo:
    """A session or an API token, without its secret."""

    id: strawberry.ID = doc("Pass this to revokeToken.")
    api: bool = doc("True for an API token, which does not expire. False for a session.")
    label: str = doc("What it is for.")
    created_at: datetime = doc("When it was made.")
    current: bool = doc("Whether this request uses it.")


@output
class NewToken(ChangesMore):
    """An API token."""

    token: str = doc("The token, shown only once. Only its hash is stored.")


NewTokenResult = Annotated[NewToken | Refusal, result_union("NewTokenResult")]


def _account(info: Info) -> models.Customer:
    assert info.context.customer is not None, "the field's guard admits only customers"
    return info.context.customer


class Queries:
    @public
    def me(self, info: Info) -> Customer | None:
        """Gets the signed-in customer, if there is one."""
        return Customer.of(info.context.customer) if info.context.customer else None

    @signed_in
    async def tokens(self, info: Info) -> list[TokenInfo]:
        """Lists the caller's sessions and API tokens, newest first."""
        return [
            from_attributes(
                TokenInfo,
                row,
                api=row.purpose is Purpose.API,
                current=row == info.context.identity.token,
            )
            for row in await tokens.live_tokens(info.context.shop, info.context.user)
        ]


class Mutations:
    @public
    async def register(
        self, info: Info, email: str, name: str, password: str, store: str | None = None
    ) -> SessionResult:
        """Creates an account, signs it in, and mails a link to verify its address."""
        shop, caller, key = info.context.shop, info.context.caller, store_of(info, store).key
        return _session(
            *await registration.register(shop, caller, key, CustomerDetails(email, name), password)
        )

    @public
    async def sign_in(
        self,
        info: Info,
        email: str,
        password: str,
        code: str | None = None,
        passkey: str | None = None,
    ) -> SessionResult:
        """Signs a customer in. After SECOND_FACTOR_REQUIRED, repeat it with a TOTP or recovery
        `code`, or with the `passkey` JSON that answers passkeyChallenge."""
        shop, caller = info.context.shop, info.context.caller
        proof = Proof(code or "", passkey or "") if code or passkey else None
        return _session(*await sign_in_customer(shop, caller, email, password, proof))

    @signed_in
    async def sign_out(self, info: Info) -> DoneResult:
        """Revokes the session or token that this request uses."""
        if token := info.context.identity.token:
            await token.delete()
        info.context.identity = Identity.guest(info.context.caller.address)
        return Done()

    @public
    async def request_password_reset(
        self, info: Info, email: str, store: str | None = None
    ) -> DoneResult:
        """Mails a password reset link if the account exists, without revealing whether it does."""
        await registration.request_reset(
            info.context.shop, info.context.caller, store_of(info, store).key, email
        )
        return Done()

    @public
    async def reset_password(self, info: Info, token: str, password: str) -> SessionResult:
        """Sets a password with a reset link's token, and revokes other sessions and tokens. With
        two-factor on, it is set but the result is SECOND_FACTOR_REQUIRED: use signIn."""
        return _session(*await registration.reset_password(info.context.shop, token, password))

    @for_customers
    async def change_password(self, info: Info, current: str, password: str) -> SessionResult:
        """Changes the caller's password, ends all their sessions, and starts a new one."""
        shop, caller, account = info.context.shop, info.context.caller, _account(info)
        return _session(
            account, await registration.change_password(shop, caller, account, current, password)
        )

    @for_customers
    async def request_email_verification(self, info: Info, store: str | None = None) -> DoneResult:
        """Mails the caller a new link to verify their email address."""
        await registration.request_verification(
            info.context.shop, store_of(info, store).key, _account(info)
        )
        return Done()

    @for_customers
    async def verify_email(self, info: Info, token: str) -> CustomerResult:
        """Verifies or changes the address with a mailed token, and merges its guest orders."""
        return Customer.of(
            await registration.verify_email(info.context.shop, _account(info), token)
        )

    @for_customers
    async def update_details(self, info: Info, input: DetailsInput) -> CustomerResult:
        """Changes the caller's billing details. Issued invoices stay as they are."""
        changes = input.changes()
        contacts = changes.pop("billing_emails", None)
        details = replace(CustomerDetails.of(_account(info)), **changes)
        return Customer.of(await update_details(_account(info), details, contacts))

    @for_customers
    async def change_email(
        self, info: Info, email: str, password: str, store: str | None = None
    ) -> DoneResult:
        """Mails a new address a link. `verifyEmail` with its token then makes the change."""
        shop, caller, key = info.context.shop, info.context.caller, store_of(info, store).key
        await registration.change_email(shop, caller, key, _account(info), email, password)
        return Done()

    @public(staff_need=Permission.EDIT_CUSTOMERS)
    async def contact_support(
        self,
        info: Info,
        message: str,
        subscription: strawberry.ID | None = None,
        store: str | None = None,
    ) -> DoneResult:
        """Mails a customer's message to the store's help desk. A guest must name a subscription."""
        shop, caller = info.context.shop, info.context.caller
        await contact_support(shop, caller, store_of(info, store), message, subscription)
        return Done()

    @signed_in
    async def create_token(self, info: Info, label: str = "") -> NewTokenResult:
        """Creates an API token with the caller's permissions. Each user may have up to 50."""
        shop, caller, using = info.context.shop, info.context.caller, info.context.identity.token
        return NewToken(
            token=await tokens.create_api_token(shop, caller, info.context.user, label, using)
        )

    @signed_in
    async def revoke_token(self, info: Info, id: strawberry.ID) -> DoneResult:
        """Revokes a session or an API token immediately."""
        await tokens.revoke_token(info.context.shop, info.context.caller, id)
        return Done()
