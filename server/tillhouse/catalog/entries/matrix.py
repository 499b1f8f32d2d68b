"""A price matrix: billing schedules by currencies."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import PlainSerializer, PlainValidator

from tillhouse.catalog.entries.base.values import ErrorAt, check_currency, check_key
from tillhouse.money import AmountError, Price
from tillhouse.money.parsing import storable_price

PriceField = Literal["price", "setup_fee", "list_price"]
PRICE_FIELDS: tuple[PriceField, ...] = ("price", "setup_fee", "list_price")


class Cell(NamedTuple):
    """The amounts for one cycle in one currency."""

    price: Price
    setup_fee: Price | None = None
    list_price: Price | None = None


Cells = dict[str, dict[str, Cell]]
"""By cycle, then by currency. A combination without a cell is not for sale."""


def each_cell(cells: Cells) -> Iterator[tuple[str, str, Cell]]:
    """Yields each cell of a matrix as (cycle, currency, cell)."""
    for cycle, row in cells.items():
        for currency, cell in row.items():
            yield cycle, currency, cell


def _is_blank(value: object) -> bool:
    return value is None or (isinstance(value, str) and not value.strip())


def _read_amount(value: Any, currency: str, *path: str) -> Price | None:
    if isinstance(value, bool | list | dict):
        raise ErrorAt('must be an amount, like "9.99"', *path)
    try:
        return None if _is_blank(value) else storable_price(value, currency)
    except AmountError as error:
        raise ErrorAt(str(error), *path) from None


def _read_cell(value: object, cycle: str, currency: str) -> Cell | None:
    try:
        check_key(cycle)
        check_currency(currency)
    except ValueError as error:
        raise ErrorAt(str(error), cycle, currency) from None
    if isinstance(value, Cell):
        return value
    parts = value if isinstance(value, dict) else {"price": value}
    if unknown := parts.keys() - PRICE_FIELDS:
        raise ErrorAt(
            "unknown key; a cell has price, setup_fee and list_price", cycle, currency, min(unknown)
        )
    if "price" not in parts:
        raise ErrorAt("is required", cycle, currency, "price")
    price, setup_fee, list_price = (
        _read_amount(parts.get(name), currency, cycle, currency, name) for name in PRICE_FIELDS
    )
    return None if price is None else Cell(price, setup_fee, list_price)


def _read_matrix(table: object) -> Cells:
    if not isinstance(table, dict):
        raise ValueError('must be a table of cycles, like { monthly.USD = "9.99" }')
    cells: Cells = {}
    for cycle, row in table.items():
        if not isinstance(row, dict):
            raise ErrorAt('needs a currency, like { USD = "9.99" }', cycle)
        for currency, value in row.items():
            if cell := _read_cell(value, cycle, currency):
                cells.setdefault(cycle, {})[currency] = cell
    return cells


def _write_matrix(cells: Cells) -> dict[str, Any]:
    return {
        cycle: {
            currency: {
                name: f"{amount.amount:f}"
                for name, amount in zip(PRICE_FIELDS, cell, strict=True)
                if amount is not None
            }
            for currency, cell in row.items()
        }
        for cycle, row in cells.items()
    }


def _read_amounts(table: object) -> dict[str, Price]:
    if not isinstance(table, dict):
        raise ValueError('needs a currency, like { USD = "5.00" }')
    amounts = {
        code: _read_amount(value, check_currency(code), code) for code, value in table.items()
    }
    return {code: amount for code, amount in amounts.items() if amount is not None}


def _write_amounts(amounts: dict[str, Price]) -> dict[str, str]:
    return {code: f"{amount.amount:f}" for code, amount in amounts.items()}


Matrix = Annotated[Cells, PlainValidator(_read_matrix), PlainSerializer(_write_matrix)]
Amounts = Annotated[
    dict[str, Price], PlainValidator(_read_amounts), PlainSerializer(_write_amounts)
]
