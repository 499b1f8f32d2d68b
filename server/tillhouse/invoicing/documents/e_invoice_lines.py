"""A document's lines in the terms of EN 16931, which knows only net amounts."""

from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal
from typing import Any
from zoneinfo import ZoneInfo

from tillhouse.invoicing.documents.e_invoice_rules import VatGroup, is_all_untaxed, vat_group
from tillhouse.invoicing.models import NumberedDocument
from tillhouse.money import Price
from tillhouse.pricing.lines import Adjustment, Line
from tillhouse.pricing.tax.taxed_parts import (
    base_of,
    net_share,
    net_total,
    net_unit_price,
    taxed_parts,
)
from tillhouse.schedules.period import Period

BusinessTerms = dict[str, Any]
"""Values by the standard's own ids, such as BT-131, as factur-x takes them."""

_ONE_PIECE, _DISCOUNT = "C62", "95"
# How far Peppol lets quantity times price be from the line's amount, with a cent to spare.
_LEEWAY = Decimal("0.01")


def decimal_text(price: Price) -> str:
    """An amount as the XML has it. The library would round anything but text."""
    return f"{price.amount:f}"


def first_and_last_day(period: Period, zone: ZoneInfo) -> tuple[date, date]:
    """The days that a period touches. Its end is not part of it, and the standard's is."""
    last = max(period.start, period.end - timedelta(seconds=1))
    return period.start.astimezone(zone).date(), last.astimezone(zone).date()


def line_terms(document: NumberedDocument) -> Iterator[BusinessTerms]:
    """One entry for each line, and one more for each further rate that it takes tax back at."""
    zone, all_untaxed = ZoneInfo(document.time_zone), is_all_untaxed(document)
    for line in document.lines:
        main, *others = taxed_parts(line)
        days = first_and_last_day(line.period, zone) if line.period else (None, None)
        shared = {"BT-134": days[0], "BT-135": days[1], "BT-155": line.product}
        group = vat_group(main, all_untaxed=all_untaxed)
        yield single_amount(line.description, base_of(main), group) | shared | _pricing(line, main)
        for part in others:
            reasons = [each.label for each in line.adjustments if each.type == "subscription"]
            name = reasons[-1] if reasons else line.description
            group = vat_group(part, all_untaxed=all_untaxed)
            yield single_amount(name, base_of(part), group) | shared


def single_amount(name: str, net: Price, group: VatGroup) -> BusinessTerms:
    """A line of one unit. No price may be negative, so a quantity is instead."""
    category, percent = group
    return {
        "BT-153": name,
        "BT-129": "-1" if net.is_negative else "1",
        "BT-130": _ONE_PIECE,
        "BT-146": decimal_text(abs(net)),
        "BT-131": decimal_text(net),
        "BT-151": category,
        "BT-152": None if percent is None else f"{percent:f}",
    }


def _pricing(line: Line, main: Adjustment) -> BusinessTerms:
    """The quantity, price, allowances and charges that lead to the line's net amount."""
    before, price = net_total(line), net_unit_price(line)
    if before.is_negative or line.quantity < 0:
        return {}
    terms: BusinessTerms = {"BT-129": str(line.quantity), "BT-146": decimal_text(price)}
    if abs((price * line.quantity - before).amount) > _LEEWAY:
        terms |= {"BT-146": decimal_text(before), "BT-149": str(line.quantity)}
    steps = [each for each in line.adjustments if each.type != "tax"]
    amounts = [each.amount.portion(net_share(line)) for each in steps[:-1]]
    # The last takes up the rounding, and whatever of it has gone to a line of its own.
    amounts.append(base_of(main) - before - Price.sum(amounts, before.currency))
    for step, amount in zip(steps, amounts, strict=False):
        if not amount.is_zero:
            entry = {"amount": decimal_text(abs(amount)), "reason": step.label}
            if step.type == "promotion" and amount.is_negative:
                entry["reason_code"] = _DISCOUNT
            terms.setdefault("BG-27" if amount.is_negative else "BG-28", []).append(entry)
    return terms
