"""A mail server and a webhook receiver on loopback, which can be told to fail or hang."""

import asyncio
import email.policy
from contextlib import asynccontextmanager

from aiosmtpd.smtp import SMTP
from starlette.requests import Request
from starlette.responses import Response

from support.site import serving


class Peer:
    def __init__(self):
        self.received, self.url = [], None
        self.mode = "ok"
        self.refusal = None
        """For mail, a command and its reply. For webhooks, a status and headers."""

    def _reply(self, command):
        return self.refusal[1] if self.refusal and self.refusal[0] == command else None

    async def handle_MAIL(self, server, session, envelope, address, options):
        envelope.mail_from = self.sender = address
        return self._reply("MAIL") or "250 OK"

    async def handle_RCPT(self, server, session, envelope, address, options):
        envelope.rcpt_tos.append(address)
        return self._reply("RCPT") or "250 OK"

    async def behaves(self):
        while self.mode == "hang":
            await asyncio.sleep(0.05)
        return self.mode == "ok"

    async def handle_DATA(self, server, session, envelope):
        if not await self.behaves():
            return "451 Try again later"
        if reply := self._reply("DATA"):
            return reply
        self.received.append(
            (
                envelope.rcpt_tos,
                email.message_from_bytes(envelope.content, policy=email.policy.default),
            )
        )
        return "250 OK"

    async def asgi(self, scope, receive, send):
        request = Request(scope, receive)
        body = await request.body()
        if accepted := await self.behaves():
            self.received.append((dict(request.headers), body))
        status = 204 if accepted else 307 if self.mode == "redirect" else 500
        status, headers = self.refusal or (status, {"location": "/elsewhere"})
        await Response(status_code=status, headers=headers)(scope, receive, send)


@asynccontextmanager
async def mail_server():
    peer = Peer()
    server = await asyncio.get_running_loop().create_server(
        lambda: SMTP(peer, hostname="mail.test", enable_SMTPUTF8=False), "127.0.0.1", 0
    )
    peer.url = f"smtp://127.0.0.1:{server.sockets[0].getsockname()[1]}"
    try:
        yield peer
    finally:
        server.close()


@asynccontextmanager
async def webhook_receiver():
    peer = Peer()
    async with serving(peer.asgi) as peer.url:
        yield peer
