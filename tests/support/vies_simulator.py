"""VIES's REST interface, as its documentation and its clients describe it."""

from starlette.requests import Request
from starlette.responses import JSONResponse, Response


class Vies:
    def __init__(self):
        self.registered, self.questions = {}, []
        self.outage = None
        """An error code, or a whole response."""
        self.busy = []
        """The error codes with which it turns away the next questions."""

    async def asgi(self, scope, receive, send):
        request = Request(scope, receive)
        assert (request.method, request.url.path) == ("POST", "/check-vat-number")
        self.questions.append(asked := await request.json())
        await self._answer(asked)(scope, receive, send)

    def _answer(self, asked):
        if isinstance(self.outage, Response):
            return self.outage
        if error := self.busy.pop(0) if self.busy else self.outage:
            return JSONResponse({"actionSucceed": False, "errorWrappers": [{"error": error}]})
        name = self.registered.get(asked["countryCode"] + asked["vatNumber"])
        is_proven = name and "requesterNumber" in asked
        return JSONResponse(
            {
                "countryCode": asked["countryCode"],
                "vatNumber": asked["vatNumber"],
                "requestDate": "2027-02-01T09:00:00.000Z",
                "valid": name is not None,
                "requestIdentifier": f"WAPIAAAA{len(self.questions):08}" if is_proven else "",
                "name": name or "---",
                "address": "---",
            }
        )
