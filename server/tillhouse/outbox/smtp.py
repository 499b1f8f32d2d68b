"""Handing mails to the SMTP server, over one connection."""

import re
from contextlib import suppress
from urllib.parse import unquote, urlsplit

import aiosmtplib

from tillhouse.outbox.deliver import NotDelivered, Undeliverable

_TIMEOUT_SECONDS = 20
_GOODBYE_SECONDS = 1
_SIGN_IN_NEEDED = (530, 534, 535, 538)
_SENDERS_FAULT = re.compile(r"5\.4\.5|relay|sending limit|sending quota", re.IGNORECASE)
_NO_SUCH_MAILBOX = "5.1.1 "
_PORTS = {"smtp": 587, "smtps": 465}


class SmtpSession:
    """A connection that is opened for the first mail, and again after any failure."""

    def __init__(self, smtp_url: str) -> None:
        self._url = urlsplit(smtp_url)
        self._client: aiosmtplib.SMTP | None = None

    async def send(self, sender: str, recipient: str, content: bytes) -> str:
        """Sends one mail, and returns the server's reply."""
        options = [] if (sender + recipient).isascii() else ["SMTPUTF8"]
        try:
            if self._client is None or not self._client.is_connected:
                self._client = self._new_client()
                await self._client.connect()
            _, reply = await self._client.sendmail(
                sender, [recipient], content, mail_options=options
            )
        except BaseException as error:
            self._drop()
            if isinstance(error, aiosmtplib.SMTPRecipientsRefused):
                raise _classify_refusal(error.recipients[0]) from None
            if isinstance(error, aiosmtplib.SMTPDataError):
                raise _classify_refusal(error) from None
            raise
        return reply

    async def close(self) -> None:
        """Ends the connection. What the server has accepted stays accepted, whatever it says."""
        try:
            with suppress(aiosmtplib.SMTPException, OSError):
                if self._client:
                    await self._client.quit(timeout=_GOODBYE_SECONDS)
        finally:
            self._drop()

    def _drop(self) -> None:
        if self._client:
            self._client.close()
        self._client = None

    def _new_client(self) -> aiosmtplib.SMTP:
        url = self._url
        local = url.hostname in ("localhost", "127.0.0.1", "::1")
        return aiosmtplib.SMTP(
            hostname=url.hostname,
            port=url.port or _PORTS[url.scheme],
            username=url.username and unquote(url.username),
            password=url.password and unquote(url.password),
            use_tls=url.scheme == "smtps",
            # A password never crosses a network in the clear.
            start_tls=False if url.scheme == "smtps" or local else bool(url.username) or None,
            timeout=_TIMEOUT_SECONDS,
        )


def _classify_refusal(refusal: aiosmtplib.SMTPResponseException) -> Exception:
    """A 5xx for this recipient or mail is final. One about the sender's account is not."""
    is_senders = refusal.code in _SIGN_IN_NEEDED or _SENDERS_FAULT.search(refusal.message)
    is_final = refusal.code >= 500 and (not is_senders or _NO_SUCH_MAILBOX in refusal.message)
    return (Undeliverable if is_final else NotDelivered)(f"{refusal.code} {refusal.message}")
