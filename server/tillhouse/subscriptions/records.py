"""A subscription's billing state as stored JSON."""

from dataclasses import asdict
from datetime import datetime
from decimal import Decimal
from functools import lru_cache

import orjson

from tillhouse.catalog.cycles import Cycle
from tillhouse.money import Price
from tillhouse.pricing.line_records import Record, line_record, read_line
from tillhouse.pricing.selection import Choice
from tillhouse.pricing.totals import Discount
from tillhouse.schedules.period import Period
from tillhouse.subscriptions.plan import Billing, Plan


def _plan_record(plan: Plan | None) -> Record | None:
    if plan is None:
        return None
    return {
        "type": plan.type,
        "product": plan.product,
        "name": plan.name,
        # Defaults too, so that a later release's defaults cannot move these periods.
        "cycle": {"key": plan.cycle.key, **plan.cycle.model_dump(mode="json", exclude_none=True)},
        "quantity": plan.quantity,
        "choices": [asdict(choice) for choice in plan.choices],
        "lines": [line_record(line) for line in plan.lines],
    }


@lru_cache(maxsize=256)
def _cycle(text: bytes) -> Cycle:
    return Cycle.model_validate(orjson.loads(text))


def _read_plan(record: Record, currency: str) -> Plan:
    return Plan(
        record["type"],
        record["product"],
        record["name"],
        _cycle(orjson.dumps(record["cycle"])),
        record["quantity"],
        tuple(Choice(**choice) for choice in record["choices"]),
        tuple(read_line(line, currency) for line in record["lines"]),
    )


def _discount_record(discount: Discount) -> Record:
    return {
        "code": discount.code,
        "percent": None if discount.percent is None else str(discount.percent),
        "amount": discount.amount.minor if discount.amount else None,
        "products": discount.products,
        "cycles": discount.cycles,
        "invoices": discount.invoices,
    }


def _read_discount(record: Record, currency: str) -> Discount:
    return Discount(
        record["code"],
        None if record["percent"] is None else Decimal(record["percent"]),
        None if record["amount"] is None else Price.from_minor(record["amount"], currency),
        tuple(record["products"]),
        tuple(record["cycles"]),
        record["invoices"],
    )


def billing_record(billing: Billing) -> Record:
    return {
        "plan": _plan_record(billing.plan),
        "time_zone": billing.time_zone,
        "starts_at": billing.starts_at.isoformat(),
        "period": [billing.period.start.isoformat(), billing.period.end.isoformat()],
        "billed_until": billing.billed_until.isoformat(),
        "discount": _discount_record(billing.discount) if billing.discount else None,
        "next_plan": _plan_record(billing.next_plan),
        "next_fees": [line_record(line) for line in billing.next_fees],
        "closing_plan": _plan_record(billing.closing_plan),
        "repriced": _plan_record(billing.repriced),
    }


def read_billing(record: Record, currency: str, ends_at: datetime | None) -> Billing:
    return Billing(
        plan=_read_plan(record["plan"], currency),
        time_zone=record["time_zone"],
        starts_at=datetime.fromisoformat(record["starts_at"]),
        period=Period(*map(datetime.fromisoformat, record["period"])),
        billed_until=datetime.fromisoformat(record["billed_until"]),
        ends_at=ends_at,
        discount=record["discount"] and _read_discount(record["discount"], currency),
        next_plan=record["next_plan"] and _read_plan(record["next_plan"], currency),
        repriced=record["repriced"] and _read_plan(record["repriced"], currency),
        next_fees=tuple(read_line(line, currency) for line in record["next_fees"]),
        closing_plan=record["closing_plan"] and _read_plan(record["closing_plan"], currency),
    )
