"""Lines and choices as stored JSON. Totals are in minor units, and the finer unit prices text."""

from dataclasses import asdict
from datetime import datetime
from decimal import Decimal

from tillhouse.core.records import Record, with_version, without_version
from tillhouse.money import Price
from tillhouse.pricing.lines import (
    EXEMPT,
    REVERSE_CHARGE,
    REVERSE_CHARGED,
    STANDARD,
    Adjustment,
    Line,
    LineKind,
)
from tillhouse.pricing.selection import Choice
from tillhouse.schedules.period import Period

_COPIED = ("description", "quantity", "item", "product", "cycle", "option", "resolver")


def line_record(line: Line) -> Record:
    """A line as it is stored."""
    record = {
        **{name: getattr(line, name) for name in _COPIED},
        "kind": line.kind.value,
        "includes_tax": line.includes_tax,
        "unit_price": f"{line.unit_price.amount:f}",
        "total": line.total.minor,
        "period": line.period and period_record(line.period),
        "adjustments": [
            {
                "type": each.type,
                "label": each.label,
                "amount": each.amount.minor,
                "included": each.included,
                "percent": None if each.percent is None else str(each.percent),
                "base": each.base and each.base.minor,
            }
            | ({"country": each.country, "category": each.category} if each.type == "tax" else {})
            for each in line.adjustments
        ],
    }
    if line.tax_date:
        record |= {"tax_date": line.tax_date.isoformat(), "tax_country": line.tax_country}
    return with_version(record)


def read_line(record: Record, currency: str, taxed_in: str = "") -> Line:
    """Reads a stored line. Its taxes are owed to `taxed_in`, unless they name a country."""
    record = without_version(record)
    return Line(
        **{name: record[name] for name in _COPIED},
        kind=LineKind(record["kind"]),
        includes_tax=record.get("includes_tax"),
        tax_date=datetime.fromisoformat(record["tax_date"]) if "tax_date" in record else None,
        tax_country=record.get("tax_country", taxed_in),
        unit_price=Price(record["unit_price"], currency),
        total=Price.from_minor(record["total"], currency),
        period=record["period"] and read_period(record["period"]),
        adjustments=tuple(
            Adjustment(
                each["type"],
                each["label"],
                Price.from_minor(each["amount"], currency),
                each["included"],
                None if each["percent"] is None else Decimal(each["percent"]),
                None if each.get("base") is None else Price.from_minor(each["base"], currency),
                (each.get("country") or taxed_in) if each["type"] == "tax" else "",
                each["category"] if "category" in each else _category_before_0_2(each, record),
            )
            for each in record["adjustments"]
        ),
    )


def _category_before_0_2(adjustment: Record, line: Record) -> str:
    """Release 0.1 stored no category, and wrote only English."""
    if adjustment["type"] != "tax":
        return ""
    if adjustment["percent"] is not None:
        return STANDARD if sum(each["type"] == "tax" for each in line["adjustments"]) == 1 else ""
    return {REVERSE_CHARGE: REVERSE_CHARGED, "Tax exempt": EXEMPT}.get(adjustment["label"], "")


def choice_record(choice: Choice) -> Record:
    """A chosen option as it is stored."""
    return with_version(asdict(choice))


def read_choice(record: Record) -> Choice:
    """Reads a stored choice."""
    return Choice(**without_version(record))


def period_record(period: Period) -> list[str]:
    """A period as it is stored."""
    return [period.start.isoformat(), period.end.isoformat()]


def read_period(record: list[str]) -> Period:
    """Reads a stored period."""
    return Period(*map(datetime.fromisoformat, record))
