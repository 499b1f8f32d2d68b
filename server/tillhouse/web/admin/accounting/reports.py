"""Reports, and the exports for the accountant."""

import tempfile
from collections.abc import AsyncIterator, Iterator
from datetime import date
from typing import IO

from dateutil.relativedelta import relativedelta
from starlette.responses import Response, StreamingResponse

from tillhouse.accounting.days import Days
from tillhouse.accounting.exports import EXPORTS, ExportSpan
from tillhouse.accounting.journal import journal
from tillhouse.accounting.reports import ReportKind, make_report, report_days
from tillhouse.core.callers import Access
from tillhouse.core.roles import Permission
from tillhouse.web.admin.accounting.charts import charts_of
from tillhouse.web.admin.typed_values import typed_day
from tillhouse.web.responses import redirect, render
from tillhouse.web.routing import Pages, download, or_404
from tillhouse.web.visit import Visit

pages = Pages(Access.ADMIN)

_QUARTERS_OFFERED = 4
_PIECE = 2**16


def _asked_days(visit: Visit) -> tuple[date | None, date | None]:
    return typed_day(visit.url.query("from"), "from"), typed_day(visit.url.query("to"), "to")


@pages.get("/admin/export/{kind}.csv", Permission.READ_BOOKS)
async def accounting_export(visit: Visit) -> Response:
    """Downloads invoices or payments as CSV."""
    export = or_404(EXPORTS.get(visit.url.segment("kind")))
    span = ExportSpan(*_asked_days(visit), bool(visit.url.query("store_days")))

    async def with_mark() -> AsyncIterator[str]:
        # Without a byte-order mark, Excel reads UTF-8 as a legacy code page.
        yield "\ufeff"
        async for text in export(span):
            yield text

    headers = {"content-disposition": f"attachment; filename={visit.url.segment('kind')}.csv"}
    return StreamingResponse(with_mark(), headers=headers, media_type="text/csv")


@pages.get("/admin/export/journal.beancount", Permission.READ_BOOKS)
async def journal_export(visit: Visit) -> Response:
    """Downloads the journal."""
    # Written out first, so that a slow download does not keep the database's snapshot open.
    file = tempfile.TemporaryFile()  # noqa: SIM115
    async for text in journal(visit.shop, Days(*_asked_days(visit))):
        file.write(text.encode())
    headers = {"content-disposition": "attachment; filename=journal.beancount"}
    return StreamingResponse(_read_and_close(file), headers=headers, media_type="text/plain")


def _read_and_close(file: IO[bytes]) -> Iterator[bytes]:
    with file:
        file.seek(0)
        # In whole lines, so that no guest's id is split before it is masked.
        yield from iter(lambda: file.read(_PIECE) + file.readline(), b"")


@pages.get("/admin/reports", Permission.READ_BOOKS)
async def first_report(visit: Visit) -> Response:
    """Opens the income report."""
    return redirect(visit, f"/admin/reports/{ReportKind.INCOME}")


@pages.get("/admin/reports/{report}", Permission.READ_BOOKS)
async def show_report(visit: Visit) -> Response:
    """Shows a report as charts and a table, or downloads it as CSV."""
    kind = or_404(next((each for each in ReportKind if each == visit.url.segment("report")), None))
    days = report_days(visit.shop, kind, *_asked_days(visit))
    report = await make_report(visit.shop, kind, days, visit.url.query("store"))
    if visit.url.query("format") == "csv":
        return download(report.as_csv().encode("utf-8-sig"), f"{kind}.csv")
    this_quarter = report_days(visit.shop, ReportKind.VAT, None, None).since
    assert this_quarter is not None
    starts = (this_quarter - relativedelta(months=3 * n) for n in range(_QUARTERS_OFFERED))
    return render(
        visit,
        "admin/report.html",
        kind=kind,
        days=days,
        report=report,
        charts=charts_of(kind, report),
        quarters=[Days(start, start + relativedelta(months=3, days=-1)) for start in starts],
    )
