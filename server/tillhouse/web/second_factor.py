"""Two-factor sign-in and setup (TOTP and passkeys), shared by customers and staff."""

from collections.abc import Awaitable
from typing import Any
from urllib.parse import urlencode

from markupsafe import Markup
from starlette.responses import Response

from tillhouse.core.wording.words import translate
from tillhouse.identity import manage_factors
from tillhouse.identity.models import Admin, FactorKind
from tillhouse.identity.passkeys import options_to_create, options_to_sign_in
from tillhouse.identity.second_factors import Proof, factors_of
from tillhouse.identity.sign_in import (
    SecondFactorNeeded,
    finish_sign_in,
    owner_awaiting_second_factor,
)
from tillhouse.identity.tokens import ADMIN_COOKIE, CUSTOMER_COOKIE
from tillhouse.web.responses import redirect, render
from tillhouse.web.visit import Visit

_SECOND_STEP_COOKIE = "tillhouse_halfway"
_SECOND_STEP_SECONDS = 600


def _home(visit: Visit) -> str:
    return visit.url.area or "/account"


async def complete_sign_in(visit: Visit, signing_in: Awaitable[str]) -> Response:
    """Starts the session that `signing_in` returns, or redirects to the two-factor step."""
    try:
        secret = await signing_in
    except SecondFactorNeeded as needed:
        visit.cookies.set(_SECOND_STEP_COOKIE, needed.secret, _SECOND_STEP_SECONDS)
        then = urlencode({"next": visit.url.next_path(_home(visit))})
        return redirect(visit, f"{_home(visit)}/second-step?{then}")
    visit.cookies.set(ADMIN_COOKIE if visit.url.area else CUSTOMER_COOKIE, secret)
    return redirect(visit, visit.url.next_path(_home(visit)))


async def second_step(visit: Visit) -> Response:
    """Asks someone whose password was right for their code or passkey."""
    owner = await owner_awaiting_second_factor(visit.shop, visit.cookies.get(_SECOND_STEP_COOKIE))
    if owner is None or isinstance(owner, Admin) != bool(visit.url.area):
        return redirect(visit, f"{_home(visit)}/login")
    if visit.is_post:
        with visit.noting_problems():
            proof = Proof(visit.posted("code"), visit.posted("passkey"))
            return await complete_sign_in(visit, finish_sign_in(visit.shop, owner, proof))
    options = await options_to_sign_in(visit.shop, owner, await factors_of(owner))
    return render(visit, "account/second_step.html", passkey_options=options)


async def perform_factor_action(visit: Visit) -> Response | None:
    """Handles a button on the two-factor card. None if the action is not one of those."""
    who, action = (visit.shop, visit.identity, visit.posted("confirm")), visit.posted("factor")
    if not action:
        return None
    codes: list[str] = []
    if action == "app":
        codes = await manage_factors.add_totp_app(
            *who, visit.posted("secret"), visit.posted("code")
        )
    elif action == "passkey":
        codes = await manage_factors.add_passkey(
            *who, visit.posted("passkey"), visit.posted("label")
        )
    elif action == "codes":
        codes = await manage_factors.replace_recovery_codes(*who)
    else:
        await manage_factors.remove_factor(*who, action)
    here = f"{_home(visit)}/security"
    if codes:
        return render(visit, "account/recovery_codes.html", codes=codes, back=here)
    return redirect(visit, here, translate("Your change is saved."))


async def factor_values(visit: Visit) -> dict[str, Any]:
    """The template values of the two-factor card."""
    owner = visit.identity.admin or visit.account
    factors, adding = await factors_of(owner).order_by("id"), visit.url.query("add")
    values: dict[str, Any] = {
        "factors": [each for each in factors if each.kind is not FactorKind.RECOVERY],
        "codes_left": sum(each.kind is FactorKind.RECOVERY for each in factors),
        "adding": adding,
    }
    if adding == "app":
        # Imported here, because few requests draw a QR code.
        import segno

        setup = manage_factors.totp_setup(owner, visit.store.name, visit.posted("secret"))
        values |= {
            "setup": setup,
            "qr": Markup(segno.make(setup.uri).svg_inline(scale=4, light="#fff")),
        }
    elif adding == "passkey":
        values["passkey_options"] = await options_to_create(
            visit.shop, owner, factors, visit.store.name
        )
    return values
