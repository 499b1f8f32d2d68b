"""Values that both an invoice's page and its PDF derive: net prices and the date of supply."""

from tillhouse.core.places import EU_COUNTRIES
from tillhouse.invoicing.models import Invoice, NumberedDocument
from tillhouse.money import Price, currency_digits
from tillhouse.money.parsing import UNIT_PRICE_DIGITS
from tillhouse.pricing.lines import Line, is_tax
from tillhouse.pricing.tax.taxed_parts import net_total, net_unit_price


def shown_net_price(line: Line) -> Price | None:
    """Returns a line's net unit price if it was sold with tax included, otherwise None."""
    holds_tax = any(
        each.type == "tax" and (each.included or (each.amount.is_negative and not is_tax(each)))
        for each in line.adjustments
    )
    if not holds_tax or line.total.is_zero:
        return None
    # With as few decimals as still multiply out to the line's net amount.
    exact, total = net_unit_price(line), net_total(line)
    rounded = (
        exact.round(digits=n) for n in range(currency_digits(exact.currency), UNIT_PRICE_DIGITS)
    )
    return next((each for each in rounded if (each * line.quantity).round() == total), exact)


def shows_supply_date(document: NumberedDocument) -> bool:
    """Whether it must show a date of supply: an EU invoice with a line that has no period."""
    return (
        isinstance(document, Invoice)
        and document.seller.country in EU_COUNTRIES
        and not all(line.period for line in document.lines)
    )
