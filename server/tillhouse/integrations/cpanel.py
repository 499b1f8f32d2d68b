"""cPanel accounts, through WHM API 1."""

import html
import re
import secrets
import string
from typing import Any
from urllib.parse import urlsplit

from tillhouse.plugins import (
    AccountTaken,
    ServerAccess,
    ServerError,
    ServiceDetails,
    ServiceRequest,
    ServiceState,
)

# Creating and removing an account can take minutes.
_SECONDS = 240
_OUR_REASON = "Suspended by billing"
_PANEL_PORT = 2083
_OUTPUT_SHOWN = 250

Account = dict[str, Any]


class _Refusal(ServerError):
    def __init__(self, reason: str, output: str) -> None:
        super().__init__(f"{reason} Its output ended: {output}" if output else reason)
        self.reason = reason


class CpanelServer:
    """Sells one cPanel account for each subscription."""

    name = "cpanel"
    url_schemes = ("https",)
    makes_one_account = True
    settings = {"package": str, "parent_domain": str}

    async def test(self, server: ServerAccess) -> str:
        """Lists the packages that the token may sell."""
        packages = (await _call(server, "listpkgs")).get("pkg") or []
        return f"WHM answered. Its packages: {', '.join(p['name'] for p in packages) or 'none'}."

    async def name_account(self, request: ServiceRequest) -> str:
        """Picks a free username of eight characters, since WHM wants the first eight unique."""
        while True:
            # Starting with a u, it is neither a number nor "test", which WHM refuses.
            letters = (secrets.choice(string.ascii_lowercase + string.digits) for _ in range(7))
            if await _find_account(request.server, name := f"u{''.join(letters)}") is None:
                return name

    async def apply(self, request: ServiceRequest) -> ServiceDetails:
        """Creates, changes, suspends, resumes or removes the account, as far as is needed."""
        server, user = request.server, request.account
        account = await _find_account(server, user)
        # WHM keeps no mark of who made an account. Until we have seen it, its details must fit.
        if account and not request.was_created and not _fits(request, account):
            raise AccountTaken(f"The account {user} is for {account['domain']}, and is not ours.")
        if request.state is ServiceState.TERMINATED:
            if account:
                await _call(server, "removeacct", username=user, user=user)
            return ServiceDetails()
        if account is None and request.was_created:
            raise ServerError(f"The account {user} is missing. It is not created a second time.")
        if request.state is ServiceState.SUSPENDED:
            if account and not _is_suspended(account):
                await _call(server, "suspendacct", user=user, reason=_OUR_REASON)
            return ServiceDetails()
        if account is None:
            account = await _create(request)
        else:
            await _update(request, account)
        return _details(request, account)

    async def inspect(self, request: ServiceRequest) -> str | None:
        """Compares whether it exists, whether it is suspended, and its package."""
        account = await _find_account(request.server, request.account)
        if account is None:
            return f"The account {request.account} is missing." if request.was_created else None
        if _is_suspended(account) != (request.state is ServiceState.SUSPENDED):
            reason = account.get("suspendreason")
            return (
                f"It is suspended: {reason}" if _is_suspended(account) else "It is not suspended."
            )
        if request.state is ServiceState.ACTIVE and (package := _other_package(request, account)):
            return f"Its package is {account['plan']}, not {package}."
        return None

    async def sign_in_url(self, request: ServiceRequest) -> str:
        """Opens a cPanel session."""
        session = await _call(
            request.server, "create_user_session", user=request.account, service="cpaneld"
        )
        return str(session["url"])


async def _call(server: ServerAccess, function: str, **parameters: str) -> dict[str, Any]:
    """Calls a function, and gives its data. WHM answers a failure with HTTP 200 too."""
    login = server.token if ":" in server.token else f"root:{server.token}"
    headers = {"authorization": f"whm {login}".strip()}
    async with server.http_client(headers=headers, timeout=_SECONDS) as client:
        # Posted, so that no password is in an address, where logs would keep it.
        response = await client.post(
            f"/json-api/{function}", params={"api.version": 1}, data=parameters
        )
    if response.is_server_error:
        raise ConnectionError(f"{function}: HTTP {response.status_code}")
    try:
        answer = response.json()
        result, reason = answer["metadata"]["result"], answer["metadata"].get("reason")
    except (ValueError, KeyError, TypeError):
        hint = "WHM refused the token" if response.status_code in (401, 403) else "this is not WHM"
        raise ServerError(f"HTTP {response.status_code}: {hint}.") from None
    if str(result) != "1":
        output = str((answer["metadata"].get("output") or {}).get("raw") or "")
        raise _Refusal(f"{function}: {reason}", _end_of(output, parameters.get("password")))
    return dict(answer.get("data") or {})


def _end_of(output: str, password: str | None) -> str:
    """The last words that WHM's scripts printed, as plain text and without passwords."""
    # They are hidden before the cut, since half of one would no longer be recognised.
    for spelling in (password, html.escape(password)) if password else ():
        output = output.replace(spelling, "(hidden)")
    output = re.sub(r"(?i)(pass(word|wd)? *[:=]).*", r"\1 (hidden)", output)
    text = " ".join(html.unescape(re.sub(r"</?[a-zA-Z][^<>]*>", " ", output)).split())
    if len(text) > _OUTPUT_SHOWN:
        return f"… {text[-_OUTPUT_SHOWN:].partition(' ')[2]}"
    return text


async def _find_account(server: ServerAccess, user: str) -> Account | None:
    try:
        accounts: list[Account] = (await _call(server, "accountsummary", user=user))["acct"]
    except _Refusal as error:
        # Any other failure says nothing of whether it exists.
        if "does not exist" in error.reason:
            return None
        raise
    return accounts[0]


def _is_suspended(account: Account) -> bool:
    return str(account["suspended"]) == "1"


def _domain(request: ServiceRequest) -> str:
    if request.domain:
        return request.domain
    if parent := request.settings.get("parent_domain"):
        return f"{request.account}.{parent}".lower()
    raise ServerError("It has no domain. Give its product a domain option, or set parent_domain.")


def _fits(request: ServiceRequest, account: Account) -> bool:
    """Whether the account has our email or our domain. The customer may have changed one."""
    return bool(account.get("email") == request.email or account["domain"] == _domain(request))


def _other_package(request: ServiceRequest, account: Account) -> str | None:
    """The package that it should have, if it has another."""
    package = request.settings.get("package")
    return str(package) if package and package != account["plan"] else None


async def _create(request: ServiceRequest) -> Account:
    domain, package = _domain(request), request.settings.get("package")
    created = await _call(
        request.server,
        "createacct",
        username=request.account,
        domain=domain,
        contactemail=request.email,
        password=request.secrets.get("password") or request.password,
        **({"plan": package} if package else {}),
    )
    return {"domain": domain, "ip": created.get("ip")}


async def _update(request: ServiceRequest, account: Account) -> None:
    server, user = request.server, request.account
    if _is_suspended(account):
        # Paying a bill must not lift a suspension for abuse.
        if (reason := account.get("suspendreason")) != _OUR_REASON:
            raise ServerError(f"Someone suspended it in WHM ({reason}). Lift that there.")
        await _call(server, "unsuspendacct", user=user)
    if package := _other_package(request, account):
        await _call(server, "changepackage", user=user, pkg=package)
    if password := request.secrets.get("password"):
        # By default MySQL's changes too, which would break the sites that use it.
        await _call(server, "passwd", user=user, password=password, db_pass_update="0")


def _details(request: ServiceRequest, account: Account) -> ServiceDetails:
    host = urlsplit(request.server.url).hostname or ""
    details = {
        "Domain": account["domain"],
        "Username": request.account,
        "IP address": account.get("ip") or "",
        "Control panel": f"https://{f'[{host}]' if ':' in host else host}:{_PANEL_PORT}",
    }
    if "password" in request.secrets:
        return ServiceDetails(details, {"Password": ""})
    return ServiceDetails(details, {"Password": request.password} if request.password else {})
