"""Servers on loopback that keep accounts, and that can be told to hang, fail or lose answers."""

import asyncio
import hashlib
import json
import re
from collections import Counter
from contextlib import asynccontextmanager

from fakepve.certs import make_cert
from starlette.requests import Request
from starlette.responses import JSONResponse, Response

from support.site import serving

WHM_TOKEN = "root:WHMTOKEN"


class Panel:
    def __init__(self):
        self.accounts, self.created, self.calls, self.url = {}, Counter(), [], None
        self.mode = "ok"
        """Or `hang`, `fail`, or `lose`, which does the work and then loses the answer."""

    async def asgi(self, scope, receive, send):
        request = Request(scope, receive)
        await request.body()
        self.calls.append(request)
        while self.mode == "hang":
            await asyncio.sleep(0.02)
        response = self.failure() if self.mode == "fail" else await self.answer(request)
        if self.mode == "lose" and self.changes_something(request):
            response = Response(status_code=504)
        await response(scope, receive, send)


class HttpPanel(Panel):
    """A seller's own system."""

    def __init__(self):
        super().__init__()
        self.sent, self.reply = [], {"details": {"Address": "192.0.2.7"}}

    def failure(self):
        return JSONResponse({"message": "The disk is full"}, 507)

    def changes_something(self, request):
        return request.method == "PUT"

    async def answer(self, request):
        key = request.url.path.rpartition("/")[2]
        if request.method == "GET":
            known = key in self.accounts
            return JSONResponse(self.accounts[key]) if known else Response(status_code=404)
        self.accounts[key] = wanted = json.loads(await request.body())
        self.sent.append(wanted)
        return JSONResponse(self.reply)


class Refusal(Exception):
    pass


class Whm(Panel):
    """WHM API 1, written from cPanel's documentation. It has never been compared with a real WHM."""

    packages = ("small", "large", "default")
    output = ""
    """What the system's own scripts printed."""

    def failure(self):
        return self._reply(0, "The license has expired.")

    def changes_something(self, request):
        return not request.url.path.endswith("accountsummary")

    def _reply(self, result, reason, data=None):
        metadata = {"result": result, "reason": reason, "version": 1}
        metadata |= {"output": {"raw": self.output}} if self.output else {}
        return JSONResponse({"metadata": metadata} | ({"data": data} if data else {}))

    async def answer(self, request):
        if request.headers.get("authorization") != f"whm {WHM_TOKEN}":
            return JSONResponse({"cpanelresult": {"error": "Access denied"}}, 403)
        assert request.query_params["api.version"] == "1"
        function = getattr(self, request.url.path.removeprefix("/json-api/"))
        try:
            return self._reply(1, "OK", function(**await request.form()))
        except Refusal as refusal:
            return self._reply(0, str(refusal))

    def _account(self, user):
        if user not in self.accounts:
            raise Refusal("Account does not exist.")
        return self.accounts[user]

    def listpkgs(self):
        return {"pkg": [{"name": name} for name in self.packages]}

    def accountsummary(self, user):
        return {"acct": [{k: v for k, v in self._account(user).items() if "password" not in k}]}

    def createacct(self, username, domain, contactemail, password, plan="default"):
        if not re.fullmatch("(?!test)[a-z][a-z0-9]{0,15}", username):
            raise Refusal(f"“{username}” is not a valid username on this system.")
        if any(name[:8] == username[:8] for name in self.accounts):
            raise Refusal("This system already has an account that starts like that.")
        if any(each["domain"] == domain for each in self.accounts.values()):
            raise Refusal(f"The domain “{domain}” already exists in the userdata.")
        if plan not in self.packages:
            raise Refusal(f"No package {plan} (was asked with the password {password}).")
        self.created[contactemail] += 1
        self.accounts[username] = {
            "user": username,
            "domain": domain,
            "email": contactemail,
            "password": password,
            "mysql_password": password,
            "plan": plan,
            "ip": "192.0.2.8",
            "suspended": 0,
            "suspendreason": "not suspended",
        }
        return {"ip": "192.0.2.8", "package": plan}

    def suspendacct(self, user, reason):
        self._account(user).update(suspended=1, suspendreason=reason)

    def unsuspendacct(self, user):
        self._account(user).update(suspended=0, suspendreason="not suspended")

    def changepackage(self, user, pkg):
        self._account(user)["plan"] = pkg

    def passwd(self, user, password, db_pass_update="1"):
        self._account(user)["password"] = password
        if db_pass_update == "1":
            self._account(user)["mysql_password"] = password

    def removeacct(self, username, user=None):
        self._account(username)
        del self.accounts[username]

    def create_user_session(self, user, service):
        assert service == "cpaneld"
        return {"url": f"{self.url}/cpsess1/login/?session={self._account(user)['user']}"}


def self_signed(folder):
    """A certificate's file, its key's file, and its fingerprint."""
    certificate, key, der = make_cert(str(folder))
    return certificate, key, hashlib.sha256(der).hexdigest()


@asynccontextmanager
async def http_panel():
    panel = HttpPanel()
    async with serving(panel.asgi) as panel.url:
        yield panel
        panel.mode = "ok"


@asynccontextmanager
async def whm_simulator(folder):
    whm = Whm()
    certificate, key, whm.fingerprint = self_signed(folder)
    async with serving(whm.asgi, ssl_certfile=certificate, ssl_keyfile=key) as whm.url:
        yield whm
        whm.mode = "ok"
