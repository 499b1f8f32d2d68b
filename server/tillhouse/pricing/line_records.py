"""Lines as stored JSON. Totals are in minor units; unit prices, which may be finer, are text."""

from datetime import datetime
from decimal import Decimal
from typing import Any

from tillhouse.money import Price
from tillhouse.pricing.lines import Adjustment, Line, LineKind
from tillhouse.schedules.period import Period

Record = dict[str, Any]
_COPIED = ("description", "quantity", "item", "product", "cycle", "option", "resolver")


def line_record(line: Line) -> Record:
    return {
        **{name: getattr(line, name) for name in _COPIED},
        "kind": line.kind.value,
        "includes_tax": line.includes_tax,
        "unit_price": f"{line.unit_price.amount:f}",
        "total": line.total.minor,
        "period": line.period and [line.period.start.isoformat(), line.period.end.isoformat()],
        "adjustments": [
            {
                "type": each.type,
                "label": each.label,
                "amount": each.amount.minor,
                "included": each.included,
                "percent": None if each.percent is None else str(each.percent),
                "base": each.base and each.base.minor,
            }
            for each in line.adjustments
        ],
    }


def read_line(record: Record, currency: str) -> Line:
    return Line(
        **{name: record[name] for name in _COPIED},
        kind=LineKind(record["kind"]),
        includes_tax=record.get("includes_tax"),
        unit_price=Price(record["unit_price"], currency),
        total=Price.from_minor(record["total"], currency),
        period=record["period"] and Period(*map(datetime.fromisoformat, record["period"])),
        adjustments=tuple(
            Adjustment(
                each["type"],
                each["label"],
                Price.from_minor(each["amount"], currency),
                each["included"],
                None if each["percent"] is None else Decimal(each["percent"]),
                None if each.get("base") is None else Price.from_minor(each["base"], currency),
            )
            for each in record["adjustments"]
        ),
    )
