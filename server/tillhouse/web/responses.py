"""Answering a visit with a page or a redirect."""

import secrets
from typing import Any

from starlette.responses import HTMLResponse, RedirectResponse, Response
from tortoise.queryset import QuerySet

from tillhouse.web.templating import page_templates
from tillhouse.web.visit import Visit


def render(visit: Visit, template: str, status: int | None = None, **values: Any) -> Response:
    """Renders a template, with the request's validation errors."""
    form_problems = values.setdefault("form_problems", visit.form_problems)
    # A form posts it back as its idempotency key.
    values.setdefault("nonce", secrets.token_hex(8))
    theme = visit.shop.settings.theme if visit.is_themed else None
    templates = page_templates(
        visit.shop.template_folders(themed=visit.is_themed), theme, visit.catalog.words
    )
    page = templates.get_template(template)
    # To htmx, an error status means that there is nothing to show.
    usual_status = 200 if visit.is_htmx else form_problems.status
    return HTMLResponse(page.render(visit=visit, **values), status or usual_status)


async def render_list(visit: Visit, template: str, rows: QuerySet[Any], **values: Any) -> Response:
    """Renders a template with `page`: the page of the rows that the query string asks for."""
    return render(visit, template, page=await visit.url.page_of(rows), **values)


def redirect(visit: Visit, url: str, notice: str | None = None) -> Response:
    """Redirects the browser. The next page shows the notice as a flash message."""
    if notice:
        visit.cookies.set_flash_message(notice)
    return Response(headers={"hx-redirect": url}) if visit.is_htmx else RedirectResponse(url, 303)
