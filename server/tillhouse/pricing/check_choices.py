"""Checking a buyer's answers against a product's options."""

from collections.abc import Mapping, Sequence

from tillhouse.catalog.entries.option import Option
from tillhouse.catalog.snapshot import Catalog
from tillhouse.core.domain_names import invalid_domain_name, read_domain_name
from tillhouse.core.problems import Problem, Refused, quoted
from tillhouse.core.text import text_problems
from tillhouse.core.wording.words import number_text, translate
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
    """Validates the answers. Returns each shown option with its choice and its input's path."""
    requests = item.options
    known = {option.key for option in options}
    asked: dict[str, int] = {}
    for index, request in enumerate(requests):
        field, name = f"options.{index}.option", quoted(request.option)
        if request.option not in known:
            message = translate("This product has no option %(name)s.", name=name)
            problems.append(Problem("UNKNOWN_OPTION", message, field))
        elif asked.setdefault(request.option, index) != index:
            message = translate("Option %(name)s is given twice.", name=name)
            problems.append(Problem("DUPLICATE_OPTION", message, field))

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
    """Validates and normalizes a typed answer. No message repeats a secret."""
    text = typed if option.type == "secret" else typed.strip()
    if not text:
        if option.required:
            raise Refused.because(
                "OPTION_REQUIRED", translate("%(field)s is required.", field=option.name), path
            )
        return ""
    if option.type == "domain":
        try:
            text = read_domain_name(text)
        except ValueError:
            raise invalid_domain_name(text, path) from None
    if problems := text_problems(text, path, option.name, limit=option.longest, trimmed=False):
        raise Refused(*problems)
    if not option.matches_pattern(text):
        message = translate("%(name)s is not in the form that we need.", name=option.name)
        if option.placeholder:
            message = translate(
                "%(name)s is not in the form that we need, such as %(example)s.",
                name=option.name,
                example=option.placeholder,
            )
        raise Refused.because("INVALID_TEXT", message, path)
    return text


def _check_choice(option: Option, request: OptionRequest, path: str, answered: bool) -> Choice:
    expected = _ANSWER_FIELD[option.type]
    for name in ("value", "checked", "quantity", "text"):
        if name != expected and getattr(request, name) is not None:
            message = translate(
                "%(option)s is a %(type)s option: give %(expected)s, not %(given)s.",
                option=option.name,
                type=option.type,
                expected=expected,
                given=name,
            )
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
            raise Refused.because(
                "OPTION_REQUIRED", translate("%(option)s needs a choice.", option=option.name), path
            )
        value = option.values.get(key)
        if value is None or value.archived:
            message = translate(
                "%(key)s is not a choice for %(option)s.", key=quoted(key), option=option.name
            )
            raise Refused.because("UNKNOWN_VALUE", message, path)
        return Choice(option.key, option.name, option.type, value.key, value.name, 1)

    given = getattr(request, expected)
    quantity = option.default_quantity if given is None else int(given)
    if not option.allows(quantity):
        values = {
            "name": option.name,
            "least": number_text(option.min),
            "most": number_text(option.highest),
        }
        message = translate("%(name)s must be a whole number from %(least)s to %(most)s.", **values)
        if option.step > 1:
            message = translate(
                "%(name)s must be a whole number from %(least)s to %(most)s, in steps of %(step)s.",
                **values,
                step=number_text(option.step),
            )
        raise Refused.because("QUANTITY_OUT_OF_RANGE", message, path)
    return Choice(option.key, option.name, option.type, "", "", quantity)


def required_answers(catalog: Catalog, product_key: str) -> tuple[str, ...]:
    """The keys of a product's typed options that may not be left blank."""
    product = catalog.products.get(product_key)
    return tuple(o.key for o in catalog.options_of(product) if o.required) if product else ()
