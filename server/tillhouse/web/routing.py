"""Declaring pages. Each states who may see it, and every POST is checked for CSRF."""

import hmac
import mimetypes
from collections.abc import Awaitable, Callable, Mapping
from typing import TypeVar
from urllib.parse import quote, urlencode

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import JSONResponse, Response, StreamingResponse
from starlette.routing import Route

from tillhouse.core.callers import Access
from tillhouse.core.problems import Refused
from tillhouse.core.roles import Forbidden, Permission
from tillhouse.core.wording.not_found import no_such
from tillhouse.core.wording.words import set_request_language, translate
from tillhouse.customers.staff_references import hide_guest_ids, sees_references
from tillhouse.identity.tokens import ADMIN_COOKIE, CUSTOMER_COOKIE
from tillhouse.sheets.file_limits import MOST_UPLOAD_BYTES
from tillhouse.web.form_problems import FormProblems
from tillhouse.web.responses import redirect, render
from tillhouse.web.visit import Visit

Handler = Callable[[Visit], Awaitable[Response]]
Needs = Permission | Callable[[Mapping[str, str]], Permission | None] | None
"""What staff need to open a page, or a function from its path's parameters to that."""
_Thing = TypeVar("_Thing")

EVERY_ROLE = None

_MAX_FIELDS = 5000
_MAX_FILES = 12


class PageRoute(Route):
    """A route that checks access, permission and the CSRF token before it calls its page."""

    def __init__(
        self, path: str, handler: Handler, methods: list[str], access: Access, needs: Needs
    ) -> None:
        super().__init__(path, self._serve, methods=methods, name=handler.__name__)
        self.handler, self.access, self._needs = handler, access, needs

    def permission_for(self, parameters: Mapping[str, str]) -> Permission | None:
        """The permission that staff need to open the page. Use cases check each action on it."""
        if self.access is not Access.ADMIN:
            return None
        return self._needs(parameters) if callable(self._needs) else self._needs

    async def authenticate(self, visit: Visit) -> None:
        """Finds out who is asking."""
        await visit.authenticate(ADMIN_COOKIE if visit.url.area else CUSTOMER_COOKIE)

    async def read_form(self, visit: Visit) -> None:
        """Reads a posted form, and checks its CSRF token, unless the page has no cookies."""
        visit.form = await visit.request.form(max_files=_MAX_FILES, max_fields=_MAX_FIELDS)
        if not visit.url.is_embedded:
            _check_origin(visit)

    async def _serve(self, request: Request) -> Response:
        cache = request.state.shop.catalog
        await (cache.fresh() if self.access is Access.ADMIN else cache.current())
        visit = request.state.visit = Visit(request)
        await self.authenticate(visit)
        if not self.access.admits(visit.caller):
            if visit.identity.lacks_second_factor:
                return redirect(visit, "/admin/security")
            if visit.is_post or visit.identity.token:
                raise HTTPException(
                    403, translate("Sign in with an account that may do this, and try again.")
                )
            return redirect(
                visit, f"{visit.url.area or '/account'}/login?{urlencode({'next': visit.url.here})}"
            )
        try:
            if self.access is Access.ADMIN:
                request.state.body_limit = MOST_UPLOAD_BYTES
                if needed := self.permission_for(request.path_params):
                    visit.caller.check_role(needed)
            if visit.is_post:
                await self.read_form(visit)
            response = await self.handler(visit)
            if sees_references(visit.caller):
                await _hide_guest_ids_in(response)
            return visit.cookies.write_to(response)
        except Refused as refusal:
            status = FormProblems(refusal.problems, refused=True).status
            raise HTTPException(status, " ".join(p.message for p in refusal.problems)) from None
        except Forbidden as error:
            raise HTTPException(403, str(error)) from None
        finally:
            await visit.form.close()


async def _hide_guest_ids_in(response: Response) -> None:
    response.raw_headers[:] = [
        (n, await hide_guest_ids(value)) for n, value in response.raw_headers
    ]
    if isinstance(response, StreamingResponse):
        # Exports come in whole rows, so no id is split between two pieces.
        response.body_iterator = (
            await hide_guest_ids(piece.encode() if isinstance(piece, str) else bytes(piece))
            async for piece in response.body_iterator
        )
    else:
        response.body = await hide_guest_ids(bytes(response.body))


def _check_origin(visit: Visit) -> None:
    foreign = visit.request.headers.get("sec-fetch-site") in ("cross-site", "same-site")
    if foreign or not hmac.compare_digest(
        visit.posted("csrf").encode(), visit.cookies.csrf_token.encode()
    ):
        raise HTTPException(
            403,
            translate(
                "This form has expired, or cookies are blocked. Go back, reload and try again."
            ),
        )


class Pages:
    """The pages of one module. An admin's page is for owners, unless it says what it `needs`."""

    def __init__(self, access: Access) -> None:
        self._access = access
        self.routes: list[PageRoute] = []

    def _add(self, path: str, methods: list[str], needs: Needs) -> Callable[[Handler], Handler]:
        def add(handler: Handler) -> Handler:
            self.routes.append(PageRoute(path, handler, methods, self._access, needs))
            return handler

        return add

    def get(self, path: str, needs: Needs = Permission.MANAGE_SHOP) -> Callable[[Handler], Handler]:
        """Declares a page that is only read."""
        return self._add(path, ["GET"], needs)

    def post(
        self, path: str, needs: Needs = Permission.MANAGE_SHOP
    ) -> Callable[[Handler], Handler]:
        """Declares an address that only receives a form."""
        return self._add(path, ["POST"], needs)

    def form(
        self, path: str, needs: Needs = Permission.MANAGE_SHOP
    ) -> Callable[[Handler], Handler]:
        """Declares a page that shows a form and receives it."""
        return self._add(path, ["GET", "POST"], needs)


def or_404(thing: _Thing | None, what: str = "page") -> _Thing:
    """Returns what was found, or answers 404."""
    if thing is None:
        raise HTTPException(404, no_such(what))
    return thing


def download(content: bytes, name: str) -> Response:
    """A response that the browser saves as a file."""
    disposition = f"attachment; filename*=UTF-8''{quote(name, safe='')}"
    return Response(
        content, 200, {"content-disposition": disposition}, mimetypes.guess_type(name)[0]
    )


async def error_page(request: Request, error: Exception) -> Response:
    """Shows an HTTP error as a page, or on the API's address as JSON."""
    assert isinstance(error, HTTPException)
    # The page's own visit knows who is signed in, and so their language.
    visit: Visit = getattr(request.state, "visit", None) or Visit(request)
    set_request_language(visit.catalog.words)
    if error.status_code == 500:
        request_id = request.state.request_id
        error.detail = translate(
            "Something went wrong on our side (request %(id)s).", id=request_id
        )
    elif error.detail == "Not Found":
        error.detail = no_such("page")
    elif error.status_code == 405:
        error.detail = translate("This page cannot be opened that way.")
    if request.url.path in ("/graphql", "/graphql/shop"):
        body = {"errors": [{"message": error.detail}]}
        return JSONResponse(body, error.status_code, error.headers)
    visit.is_themed &= error.status_code != 500
    response = render(visit, "error.html", error.status_code, error=error)
    response.headers.update(error.headers or {})
    return visit.cookies.write_to(response)
