"""Two-factor authentication: TOTP apps, passkeys and recovery codes."""

from datetime import datetime
from typing import Annotated

import strawberry

from tillhouse.identity import manage_factors, passkeys
from tillhouse.identity.models import FactorKind
from tillhouse.identity.second_factors import factors_of
from tillhouse.identity.sign_in import account_with_password
from tillhouse_graphql.common import ChangesMore, Done, DoneResult, Refusal, from_attributes
from tillhouse_graphql.context import Info, store_of
from tillhouse_graphql.declare import doc, output, public, result_union, signed_in

strawberry.enum(FactorKind, description="A two-factor method: TOTP app, passkey or recovery code.")


@output
class SecondFactor:
    """A two-factor method: an authenticator app (TOTP), a passkey, or an unused recovery code."""

    id: strawberry.ID = doc("Pass it to removeSecondFactor.")
    kind: FactorKind = doc("Its type. TOTP is an authenticator app.")
    label: str = doc("The name that a passkey was given. May be empty.")
    created_at: datetime = doc("When it was added.")


@output
class AuthenticatorSetup:
    """A new TOTP secret. Nothing is stored until addAuthenticator."""

    secret: str = doc("The secret, to type into the app.")
    uri: str = doc("The otpauth URI, to show as a QR code.")


@output
class RecoveryCodes(ChangesMore):
    """A second factor was added, or its recovery codes were replaced."""

    codes: list[str] = doc("The new codes, shown only once. Empty if the old ones stay valid.")


@output
class PasskeyChallenge:
    """A single-use WebAuthn challenge, to create or use a passkey."""

    options: str = doc("JSON, for PublicKeyCredential. Empty if there is no passkey to use.")


RecoveryCodesResult = Annotated[RecoveryCodes | Refusal, result_union("RecoveryCodesResult")]
PasskeyChallengeResult = Annotated[
    PasskeyChallenge | Refusal, result_union("PasskeyChallengeResult")
]


class Queries:
    @signed_in
    async def second_factors(self, info: Info) -> list[SecondFactor]:
        """Lists the caller's two-factor methods, oldest first."""
        return [
            from_attributes(SecondFactor, f)
            for f in await factors_of(info.context.user).order_by("id")
        ]


class Mutations:
    @signed_in
    def begin_authenticator(self, info: Info) -> AuthenticatorSetup:
        """Starts two-factor setup by generating a TOTP secret for an authenticator app."""
        setup = manage_factors.totp_setup(info.context.user, store_of(info).name)
        return AuthenticatorSetup(secret=setup.secret, uri=setup.uri)

    @signed_in
    async def add_authenticator(
        self, info: Info, password: str, secret: str, code: str
    ) -> RecoveryCodesResult:
        """Adds a TOTP app, given its secret and current code. A customer must be verified."""
        shop, who = info.context.shop, info.context.identity
        return RecoveryCodes(
            codes=await manage_factors.add_totp_app(shop, who, password, secret, code)
        )

    @signed_in
    async def begin_passkey(self, info: Info) -> PasskeyChallenge:
        """Starts adding a passkey, and returns the options for `navigator.credentials.create`."""
        shop, owner = info.context.shop, info.context.user
        options = await passkeys.options_to_create(
            shop, owner, await factors_of(owner), store_of(info).name
        )
        return PasskeyChallenge(options=options)

    @signed_in
    async def add_passkey(
        self, info: Info, password: str, passkey: str, label: str = ""
    ) -> RecoveryCodesResult:
        """Adds a passkey from the browser's JSON response. It works on the host it was made on."""
        shop, who = info.context.shop, info.context.identity
        return RecoveryCodes(
            codes=await manage_factors.add_passkey(shop, who, password, passkey, label)
        )

    @public
    async def passkey_challenge(
        self, info: Info, email: str, password: str
    ) -> PasskeyChallengeResult:
        """Returns the options for `navigator.credentials.get`. Pass its response to signIn."""
        shop = info.context.shop
        account = await account_with_password(shop, info.context.caller, email, password)
        return PasskeyChallenge(
            options=await passkeys.options_to_sign_in(shop, account, await factors_of(account))
        )

    @signed_in
    async def replace_recovery_codes(self, info: Info, password: str) -> RecoveryCodesResult:
        """Generates new two-factor recovery codes. The old ones stop working."""
        shop, who = info.context.shop, info.context.identity
        return RecoveryCodes(codes=await manage_factors.replace_recovery_codes(shop, who, password))

    @signed_in
    async def remove_second_factor(
        self, info: Info, password: str, id: strawberry.ID
    ) -> DoneResult:
        """Removes a TOTP app or a passkey. Removing the last one removes the recovery codes too."""
        await manage_factors.remove_factor(info.context.shop, info.context.identity, password, id)
        return Done()
