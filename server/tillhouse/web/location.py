"""Reads a request's URL: its path, query string, filters and page."""

import re
from enum import StrEnum
from typing import TypeVar
from urllib.parse import urlencode

from starlette.requests import Request
from tortoise import Model
from tortoise.queryset import QuerySet

from tillhouse.db.paging import ListPage, Paging, page_of_rows

_Row = TypeVar("_Row", bound=Model)
_Status = TypeVar("_Status", bound=StrEnum)

PAGE_SIZE = 50


class Location:
    """A request's path and query string."""

    def __init__(self, request: Request) -> None:
        self._request = request

    def query(self, name: str) -> str:
        """A parameter of the query string, or an empty text."""
        return (
            self._request.query_params.get(name, "") if self._request.scope["query_string"] else ""
        )

    def segment(self, name: str) -> str:
        """The part of the path that the route calls `name`."""
        return str(self._request.path_params[name])

    @property
    def search(self) -> str:
        """What was typed into a list's search box."""
        return self.query("search")

    def status_filter(self, statuses: type[_Status]) -> _Status | None:
        """The status that a list is asked to show, if it is one of these."""
        return next((status for status in statuses if status == self.query("status")), None)

    def paging(self, size: int = PAGE_SIZE) -> Paging:
        """Which page of a list the query string asks for."""
        return Paging(size, self.query("after"))

    async def page_of(self, rows: QuerySet[_Row]) -> ListPage[_Row]:
        """The page of a list that the query string asks for, newest first."""
        return await page_of_rows(rows, self.paging())

    @property
    def area(self) -> str:
        """What links to invoices and subscriptions start with: `/admin`, or nothing."""
        return "/admin" if self._request.scope["path"].startswith("/admin") else ""

    @property
    def is_embedded(self) -> bool:
        """Whether this is a page for a frame on the seller's site, which has no cookies."""
        return bool(self._request.scope["path"].startswith("/embed/"))

    @property
    def here(self) -> str:
        """The path with its query string."""
        url = self._request.url
        return f"{url.path}?{url.query}" if url.query else url.path

    @property
    def sign_in_path(self) -> str:
        """Where to sign in so as to come back here. From the front page, that opens the account."""
        path = self._request.scope["path"]
        if path == "/" or path.startswith("/account"):
            return self.passing_on_next("/account/login")
        return f"/account/login?{urlencode({'next': self.here})}"

    def passing_on_next(self, path: str) -> str:
        """A link from one sign-in page to another, which keeps where to go afterwards."""
        wanted = self.next_path("")
        return f"{path}?{urlencode({'next': wanted})}" if wanted else path

    def next_path(self, default: str) -> str:
        """Where to go after signing in: only ever a path of this site."""
        wanted = self.query("next")
        return wanted if re.fullmatch(r"/(?!/)[!-\[\]-~]*", wanted) else default
