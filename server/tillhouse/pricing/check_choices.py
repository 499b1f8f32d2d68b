"""Checking a buyer's answers against a product's options."""

from collections.abc import Mapping, Sequence

from tillhouse.catalog.entries.option import Option
from tillhouse.catalog.snapshot import Catalog
from tillhouse.core.domain_names import read_domain_name
from tillhouse.core.problems import Problem, Refused, quoted
from tillhouse.core.text import why_text_is_invalid
from tillhouse.pricing.selection import Choice, ItemRequest, OptionRequest

_ANSWER_FIELD = {
    "dropdown": "value",
    "radio": "value",
    "checkbox": "checked",
    "quantity": "quantity",
    "text": "text",
    "domain": "text",
    "secret": "text",
}


def check_choices(
    options: Sequence[Option], item: ItemRequest, problems: list[Problem]
) -> list[tuple[Option, Choice, str]]:
    """A choice for every option that is shown, with defaults, and the path of its input."""
    requests = item.options
    known = {option.key for option in options}
    asked: dict[str, int] = {}
    for index, request in enumerate(requests):
        field, name = f"options.{index}.option", quoted(request.option)
        if request.option not in known:
            problems.append(Problem("UNKNOWN_OPTION", f"This product has no option {name}.", field))
        elif asked.setdefault(request.option, index) != index:
            problems.append(Problem("DUPLICATE_OPTION", f"Option {name} is given twice.", field))

    chosen = []
    for option in shown_options(options, requests):
        position = asked.get(option.key)
        request = OptionRequest(option.key) if position is None else requests[position]
        path = "options" if position is None else f"options.{position}.{_ANSWER_FIELD[option.type]}"
        try:
            choice = _check_choice(option, request, path, option.key in item.answered)
            chosen.append((option, choice, path))
        except Refused as refusal:
            problems += refusal.problems
    return chosen


def shown_options(options: Sequence[Option], requests: Sequence[OptionRequest]) -> list[Option]:
    """The options whose `shown_if` these answers meet. One that is hidden has no answer."""
    by_key, given = {each.key: each for each in options}, {each.option: each for each in requests}
    shown: dict[str, bool] = {}

    def is_shown(key: str) -> bool:
        if key not in shown:
            shown[key] = False
            shown[key] = key in by_key and all(
                is_shown(other) and _answer_of(by_key[other], given) in answers
                for other, answers in by_key[key].conditions.items()
            )
        return shown[key]

    return [option for option in options if not option.shown_if or is_shown(option.key)]


def _answer_of(option: Option, given: Mapping[str, OptionRequest]) -> object:
    answer = getattr(given.get(option.key), _ANSWER_FIELD[option.type], None)
    if option.has_values:
        return answer or option.default_value
    return option.default_quantity if answer is None else answer


def check_typed_answer(option: Option, typed: str, path: str) -> str:
    """Returns a typed answer in its usual form, or refuses it. No message repeats a secret."""
    text = typed if option.type == "secret" else typed.strip()
    if not text:
        if option.required:
            raise Refused.because("OPTION_REQUIRED", f"{option.name} is required.", path)
        return ""
    if option.type == "domain":
        try:
            text = read_domain_name(text)
        except ValueError:
            message = f"{quoted(text)} is not a domain name, such as example.com."
            raise Refused.because("INVALID_DOMAIN", message, path) from None
    if fault := why_text_is_invalid(text, option.longest):
        raise Refused.because("INVALID_TEXT", f"{option.name} {fault}.", path)
    if not option.matches_pattern(text):
        example = f", such as {option.placeholder}" if option.placeholder else ""
        message = f"{option.name} is not in the form that we need{example}."
        raise Refused.because("INVALID_TEXT", message, path)
    return text


def _check_choice(option: Option, request: OptionRequest, path: str, answered: bool) -> Choice:
    expected = _ANSWER_FIELD[option.type]
    for name in ("value", "checked", "quantity", "text"):
        if name != expected and getattr(request, name) is not None:
            message = f"{option.name} is a {option.type} option: give {expected}, not {name}."
            raise Refused.because(
                "WRONG_OPTION_INPUT", message, f"{path.rpartition('.')[0]}.{name}"
            )

    if option.is_typed:
        excused = answered and (request.text is None or option.type != "secret")
        text = request.text or ""
        text = text if excused else check_typed_answer(option, text, path)
        kept = "" if option.type == "secret" else text
        return Choice(
            option.key, option.name, option.type, "", "", int(excused or bool(text)), kept
        )

    if option.has_values:
        key = request.value or option.default_value
        if key is None:
            raise Refused.because("OPTION_REQUIRED", f"{option.name} needs a choice.", path)
        value = option.values.get(key)
        if value is None or value.archived:
            message = f"{quoted(key)} is not a choice for {option.name}."
            raise Refused.because("UNKNOWN_VALUE", message, path)
        return Choice(option.key, option.name, option.type, value.key, value.name, 1)

    given = getattr(request, expected)
    quantity = option.default_quantity if given is None else int(given)
    if not option.allows(quantity):
        steps = f", in steps of {option.step:,}" if option.step > 1 else ""
        allowed = f"from {option.min:,} to {option.highest:,}{steps}"
        message = f"{option.name} must be a whole number {allowed}."
        raise Refused.because("QUANTITY_OUT_OF_RANGE", message, path)
    return Choice(option.key, option.name, option.type, "", "", quantity)


def required_answers(catalog: Catalog, product_key: str) -> tuple[str, ...]:
    """The keys of a product's typed options that may not be left blank."""
    product = catalog.products.get(product_key)
    return tuple(o.key for o in catalog.options_of(product) if o.required) if product else ()
