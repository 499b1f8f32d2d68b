"""A subscription's billing state as stored JSON."""

from dataclasses import asdict
from datetime import datetime
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any

import orjson

from tillhouse.catalog.entries.cycle import Cycle
from tillhouse.catalog.entries.product import STANDARD_KIND
from tillhouse.core.records import Record, with_version, without_version
from tillhouse.money import Price
from tillhouse.pricing.line_records import (
    choice_record,
    line_record,
    period_record,
    read_choice,
    read_line,
    read_period,
)
from tillhouse.pricing.totals import Discount
from tillhouse.subscriptions.state.billing import BillingState, Coverage, PlanChange, SetupFees
from tillhouse.subscriptions.state.plan import Plan
from tillhouse.subscriptions.state.rise import Rise, UnitPriceChange


def _plan_record(plan: Plan | None) -> Record | None:
    if plan is None:
        return None
    return {
        "type": plan.type,
        "product": plan.product,
        "name": plan.name,
        # Defaults too, so that a later release's defaults cannot move these periods.
        "cycle": {
            "key": plan.cycle.key,
            **plan.cycle.model_dump(mode="json", exclude_none=True, exclude={"translations"}),
        },
        "quantity": plan.quantity,
        "choices": [choice_record(choice) for choice in plan.choices],
        "lines": [line_record(line) for line in plan.lines],
    } | ({} if plan.kind == STANDARD_KIND else {plan.kind: plan.details})


def kind_of_plan(record: Record) -> str:
    """The kind of a stored plan. Any but the standard one keeps its details under its own name."""
    objects = (key for key, value in record.items() if isinstance(value, dict))
    return next((key for key in objects if key != "cycle"), STANDARD_KIND)


@lru_cache(maxsize=256)
def _read_cycle(text: bytes) -> Cycle:
    return Cycle.model_validate(orjson.loads(text))


def _read_plan(record: Record, currency: str) -> Plan:
    kind = kind_of_plan(record)
    return Plan(
        record["type"],
        record["product"],
        record["name"],
        _read_cycle(orjson.dumps(record["cycle"])),
        record["quantity"],
        tuple(read_choice(choice) for choice in record["choices"]),
        tuple(read_line(line, currency) for line in record["lines"]),
        kind,
        record.get(kind, {}),
    )


def _discount_record(discount: Discount | None) -> Record | None:
    if discount is None:
        return None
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


def _coverage_record(coverage: tuple[Coverage, ...] | None) -> list[Record] | None:
    if coverage is None:
        return None
    return [
        {
            "invoice_id": each.invoice_id,
            "lines": each.lines,
            "period": period_record(each.period),
            "share": str(each.share),
            "credited_before": each.credited_before,
            "non_refundable_before": each.non_refundable_before,
        }
        for each in coverage
    ]


def _read_coverage(records: list[Record] | None) -> tuple[Coverage, ...] | None:
    if records is None:
        return None
    return tuple(
        Coverage(
            each["invoice_id"],
            tuple(each["lines"]),
            read_period(each["period"]),
            Fraction(each["share"]),
            each["credited_before"],
            each.get("non_refundable_before", 0),
        )
        for each in records
    )


def _terms_record(terms: BillingState | PlanChange) -> Record:
    """The fields that a change shares with the billing state, because it replaces them."""
    return {
        "plan": _plan_record(terms.plan),
        "repriced": _plan_record(terms.repriced),
        "closing_plan": _plan_record(terms.closing_plan),
        "discount": _discount_record(terms.discount),
        "period_discount": _discount_record(terms.period_discount),
    }


def _read_terms(record: Record, currency: str) -> dict[str, Any]:
    plans = ("plan", "repriced", "closing_plan")
    discounts = ("discount", "period_discount")
    return {
        **{name: record[name] and _read_plan(record[name], currency) for name in plans},
        **{name: record[name] and _read_discount(record[name], currency) for name in discounts},
    }


def _change_record(change: PlanChange) -> Record:
    return {
        **_terms_record(change),
        "carried": _coverage_record(change.carried),
        "excess": str(change.excess),
        "invoice_id": change.invoice_id,
    }


def _read_change(record: Record, currency: str) -> PlanChange:
    return PlanChange(
        **_read_terms(record, currency),
        carried=_read_coverage(record["carried"]),
        excess=Fraction(record["excess"]),
        invoice_id=record["invoice_id"],
    )


def billing_record(billing: BillingState) -> Record:
    """A billing state as it is stored."""
    fees = billing.next_fees
    record: Record = {
        **_terms_record(billing),
        "time_zone": billing.time_zone,
        "starts_at": billing.starts_at.isoformat(),
        "period": period_record(billing.period),
        "billed_until": billing.billed_until.isoformat(),
        "next_plan": _plan_record(billing.next_plan),
        "next_fees": [line_record(line) for line in fees.lines],
        "next_fees_paid": fees.already_paid and fees.already_paid.minor,
        "unpaid_change": billing.unpaid_change and _change_record(billing.unpaid_change),
        "coverage": _coverage_record(billing.coverage),
    }
    if fees.product_fee:
        record["next_product_fee"] = line_record(fees.product_fee)
        record["next_kept_units_fee"] = fees.kept_units_fee
    if rise := billing.rise:
        record["rise"] = asdict(rise) | {
            "starts_at": rise.starts_at.isoformat(),
            "not_before": rise.not_before and rise.not_before.isoformat(),
        }
    return with_version(record)


def _read_rise(record: Record) -> Rise:
    prices = tuple(UnitPriceChange(**each) for each in record["prices"])
    not_before = datetime.fromisoformat(record["not_before"]) if record.get("not_before") else None
    return Rise(record["id"], datetime.fromisoformat(record["starts_at"]), prices, not_before)


def read_billing(
    record: Record, currency: str, ends_at: datetime | None, is_invoiced_ahead: bool = False
) -> BillingState:
    """Reads a stored billing state."""
    record = without_version(record)
    fees_paid, product_fee = record["next_fees_paid"], record.get("next_product_fee")
    return BillingState(
        **_read_terms(record, currency),
        time_zone=record["time_zone"],
        starts_at=datetime.fromisoformat(record["starts_at"]),
        period=read_period(record["period"]),
        billed_until=datetime.fromisoformat(record["billed_until"]),
        ends_at=ends_at,
        rise=_read_rise(record["rise"]) if "rise" in record else None,
        is_invoiced_ahead=is_invoiced_ahead,
        next_plan=record["next_plan"] and _read_plan(record["next_plan"], currency),
        next_fees=SetupFees(
            tuple(read_line(line, currency) for line in record["next_fees"]),
            None if fees_paid is None else Price.from_minor(fees_paid, currency),
            read_line(product_fee, currency) if product_fee else None,
            record.get("next_kept_units_fee", 0),
        ),
        unpaid_change=record["unpaid_change"] and _read_change(record["unpaid_change"], currency),
        coverage=_read_coverage(record["coverage"]),
    )
