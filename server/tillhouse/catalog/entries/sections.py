"""The catalogue's sections, and validation of an entry against its section."""

from difflib import get_close_matches
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from tillhouse.catalog.entries.base.entry import Entry
from tillhouse.catalog.entries.base.values import ErrorAt, with_key
from tillhouse.catalog.entries.category import Category
from tillhouse.catalog.entries.coupon import Coupon
from tillhouse.catalog.entries.customer_group import CustomerGroup
from tillhouse.catalog.entries.cycle import Cycle
from tillhouse.catalog.entries.number_format import Format
from tillhouse.catalog.entries.option import Option, OptionValue
from tillhouse.catalog.entries.option_group import OptionGroup
from tillhouse.catalog.entries.price_list import PriceList
from tillhouse.catalog.entries.product import Product
from tillhouse.catalog.entries.registrar import Registrar
from tillhouse.catalog.entries.server import Server
from tillhouse.catalog.entries.store import Store
from tillhouse.catalog.entries.tax_rate import TaxRate
from tillhouse.catalog.entries.tld import Tld
from tillhouse.catalog.entries.webhook import Webhook
from tillhouse.core.problems import Problem, Refused

SECTIONS: dict[str, type[Entry]] = {
    "stores": Store,
    "formats": Format,
    "schedules": Cycle,
    "option_groups": OptionGroup,
    "servers": Server,
    "registrars": Registrar,
    "tlds": Tld,
    "categories": Category,
    "products": Product,
    "customer_groups": CustomerGroup,
    "price_lists": PriceList,
    "coupons": Coupon,
    "tax_rates": TaxRate,
    "webhooks": Webhook,
}
OWNERS_SECTIONS = ("servers", "registrars", "webhooks")
NESTED: dict[type[Entry], tuple[str, type[Entry]]] = {
    OptionGroup: ("options", Option),
    Option: ("values", OptionValue),
}

_MESSAGES = {
    "missing": "is required",
    "string_type": "must be text, in quotes",
    "int_type": "must be a whole number, without quotes",
    "bool_type": "must be true or false, without quotes",
    "tuple_type": "must be a list, in square brackets",
    "dict_type": "must be a table",
    "model_type": "must be a table",
    "too_short": "must not be empty",
    "string_pattern_mismatch": "must be a single punctuation mark",
}


def catalog_problem(message: str, *path: object) -> Problem:
    """A problem with the catalogue key at this path."""
    return Problem("INVALID_CATALOG", message, ".".join(map(str, path)))


def did_you_mean(word: str, choices: Any) -> str:
    """The end of a message that suggests the closest choice. Empty if none is close."""
    close = get_close_matches(word, list(choices), n=1)
    return f"; did you mean {close[0]}?" if close else ""


def read_entry(section: str, key: str, document: object) -> Entry:
    """Checks a document as an entry of its section, or refuses with every problem in it."""
    try:
        kind = SECTIONS[section]
        return kind.model_validate(with_key(kind.check_key(key), document))
    except ValidationError as error:
        raise Refused(*(_explain_error(section, key, fault) for fault in error.errors())) from None
    except ValueError as error:
        raise Refused(
            catalog_problem(str(error), section, *getattr(error, "path", [key]))
        ) from None


def _explain_error(section: str, key: str, fault: ErrorDetails) -> Problem:
    path = [str(part) for part in fault["loc"] if part != "[key]"]
    cause = fault.get("ctx", {}).get("error")
    if isinstance(cause, ErrorAt):
        path += cause.path
    if cause is not None:
        message = str(cause)
    elif fault["type"] == "extra_forbidden":
        owner = (SECTIONS[section], Option, OptionValue)[len(path) // 2]
        message = "unknown key" + did_you_mean(path[-1], owner.model_fields.keys() - {"key"})
    elif fault["type"] == "too_long":
        message = f"must have at most {fault.get('ctx', {}).get('max_length')} items"
    else:
        message = _MESSAGES.get(fault["type"], fault["msg"].replace("Input should", "must"))
    return catalog_problem(message, section, key, *path)
