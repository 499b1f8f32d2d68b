"""The pricing grid, for products, options and option values."""

from dataclasses import dataclass

from tillhouse.catalog.editing.change_catalog import change_catalog
from tillhouse.catalog.entries.base.entry import Document, matrix_path
from tillhouse.catalog.entries.matrix import PRICE_FIELDS, Cells, each_cell
from tillhouse.core.problems import Problem, Refused
from tillhouse.money import Price
from tillhouse.web.admin.edit_session import EditSession
from tillhouse.web.admin.typed_values import amount_text, typed_price
from tillhouse.web.visit import Visit

WOULD_BE_FREE = "WOULD_BE_FREE"


def nest_under(path: tuple[str, ...], value: object) -> Document:
    """Wraps a value in a table for each step of a path."""
    return {path[0]: nest_under(path[1:], value) if path[1:] else value}


@dataclass
class Grid:
    """A price matrix as a form: a row for each cycle, and columns for each currency."""

    section: str
    key: str
    option: str
    value: str
    cells: Cells
    cycles: dict[str, str]
    currencies: list[str]
    editing: EditSession
    example: str

    @classmethod
    def of(
        cls, visit: Visit, section: str, key: str, option: str, value: str, cells: Cells
    ) -> "Grid":
        """The grid of one stored matrix."""
        own = (currency for _, currency, _ in each_cell(cells))
        currencies = list(dict.fromkeys([*visit.catalog.currencies, *own]))
        cycles = {cycle.key: cycle.name for cycle in visit.catalog.cycles.values()}
        texts = {
            f"{cycle}.{currency}.{name}": amount_text(
                visit, getattr(cells.get(cycle, {}).get(currency), name, None)
            )
            for cycle in cycles
            for currency in currencies
            for name in PRICE_FIELDS
        }
        example = amount_text(visit, Price("1234.50", "USD"))
        return cls(
            section, key, option, value, cells, cycles, currencies, EditSession(texts), example
        )

    @property
    def id(self) -> str:
        """Its id on a page that has several."""
        return "--".join(filter(None, ("grid", self.option, self.value)))

    async def save(self, visit: Visit) -> None:
        """Saves the cells that were edited."""
        self.editing = EditSession.of(visit, self.editing.current)
        prices = self._patch(visit)
        remaining = {(cycle, currency) for cycle, currency, _ in each_cell(self.cells)}
        for cycle, row in prices.items():
            for currency, cell in row.items():
                (remaining.discard if cell.get("price") == "" else remaining.add)((cycle, currency))
        if self.option and self.cells and not remaining and not visit.posted("make_free"):
            message = (
                "With no prices at all, this becomes free with every cycle. Nothing is saved yet. "
                "To stop offering it, archive it instead."
            )
            raise Refused.because(WOULD_BE_FREE, message)
        owner = (self.section, self.key)
        patch = nest_under((*owner, *matrix_path(self.option, self.value)), prices)
        await change_catalog(
            visit.shop, visit.caller, patch, revisions={owner: visit.catalog.revision(*owner)}
        )

    def _patch(self, visit: Visit) -> Document:
        prices: Document = {}
        problems = list(self.editing.conflicts)
        for name, text in self.editing.edited.items():
            cycle, currency, part = name.split(".")
            cell = prices.setdefault(cycle, {}).setdefault(currency, {})
            try:
                cell[part] = text.strip() and typed_price(visit, name, currency).amount
            except Refused as refusal:
                problems += refusal.problems
            price = f"{cycle}.{currency}.price"
            if part != "price" and text.strip() and not self.editing.shown[price].strip():
                problems.append(Problem("REQUIRED", "This cell needs a price too.", price))
        if problems:
            raise Refused(*problems)
        return prices
