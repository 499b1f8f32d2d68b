"""Laying out a report as stacked bars, one chart for each currency."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from tillhouse.accounting.reports import Report, ReportKind, ReportRow
from tillhouse.money import Price

WIDTH = 1000
_MOST_SERIES = 6
_OTHERS = "All others"
_MOVES = ("new", "grown", "shrunk", "lost")


@dataclass(frozen=True, slots=True)
class Segment:
    """One series' part of a bar. Its place is in thousandths of the chart's width."""

    series: int
    amount: Price
    x: int
    width: int


@dataclass(frozen=True, slots=True)
class Bar:
    """One row of a chart. What is below zero runs left from the axis."""

    label: str
    total: Price
    segments: list[Segment]


@dataclass(frozen=True, slots=True)
class Chart:
    """The bars of one currency, and the names of their series."""

    currency: str
    series: list[str]
    bars: list[Bar]
    axis: int


def charts_of(kind: ReportKind, report: Report) -> list[Chart]:
    """A chart for each currency in a report."""
    values: dict[str, list[tuple[str, str, int]]] = {}
    for row in report.rows:
        values.setdefault(row.currency, []).extend(_points(kind, report, row))
    return [_lay_out(currency, points, kind) for currency, points in values.items()]


def _points(kind: ReportKind, report: Report, row: ReportRow) -> Iterator[tuple[str, str, int]]:
    """Yields a report row's chart points: the bar, the series and the amount in minor units."""
    amounts = {n: each.minor for n, each in zip(report.amount_columns, row.amounts, strict=True)}
    if kind is ReportKind.INCOME:
        yield row.labels[0], row.labels[1], amounts["net"]
    elif kind is ReportKind.RECURRING:
        yield from ((row.labels[0], move, amounts[move]) for move in _MOVES)
    else:
        yield " ".join(row.labels), "", row.amounts[-1].minor


def _lay_out(currency: str, points: list[tuple[str, str, int]], kind: ReportKind) -> Chart:
    sizes = Counter[str]()
    for _, name, amount in points:
        sizes[name] += abs(amount)
    series = list(_MOVES) if kind is ReportKind.RECURRING else [n for n, _ in sizes.most_common()]
    if len(series) > _MOST_SERIES:
        series[_MOST_SERIES - 1 :] = [_OTHERS]
    sums: dict[str, Counter[int]] = {}
    for label, name, amount in points:
        sums.setdefault(label, Counter())[series.index(name if name in series else _OTHERS)] += (
            amount
        )
    below = max(sum((-parts).values()) for parts in sums.values())
    span = below + max(sum((+parts).values()) for parts in sums.values()) or 1
    bars = []
    for label, parts in sums.items():
        left, right, segments = below, below, []
        for index, amount in sorted(parts.items()):
            start = right if amount > 0 else left + amount
            left, right = left + min(0, amount), right + max(0, amount)
            x, end = (WIDTH * edge // span for edge in (start, start + abs(amount)))
            if amount:
                segments.append(
                    Segment(index, Price.from_minor(amount, currency), x, max(2, end - x))
                )
        bars.append(Bar(label, Price.from_minor(parts.total(), currency), segments))
    return Chart(currency, series, bars, WIDTH * below // span)
