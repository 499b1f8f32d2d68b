"""Configurable options of products, and the values of dropdown and radio options."""

from functools import lru_cache
from typing import Annotated, Literal, Self

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    StrictBool,
    StrictInt,
    TypeAdapter,
    ValidationError,
    model_validator,
)
from pydantic_core import SchemaError

from tillhouse.catalog.entries.base.markers import ShownAs, Translated
from tillhouse.catalog.entries.base.translated_entry import TranslatedEntry
from tillhouse.catalog.entries.base.values import (
    MAX_QUANTITY,
    ErrorAt,
    Flag,
    Key,
    Keyed,
    Line,
    Metadata,
    Name,
    Paragraph,
    Whole,
)
from tillhouse.catalog.entries.matrix import Matrix

OptionType = Literal["dropdown", "radio", "checkbox", "quantity", "text", "domain", "secret"]


_DEFAULT_MAX_LENGTH = 255
_LONGEST_ANSWER = 4000
_Count = Annotated[Whole, Field(ge=0, le=MAX_QUANTITY)]


_Answer = StrictBool | StrictInt | Key


@lru_cache(maxsize=256)
def _matcher(pattern: str) -> TypeAdapter[str]:
    """pydantic's engine never backtracks, so no pattern can be made to run long."""
    TypeAdapter(Annotated[str, Field(pattern=pattern)])  # By itself too, so that `a)|(b` fails.
    return TypeAdapter(Annotated[str, Field(pattern=f"^(?:{pattern})$")])


def _check_pattern(pattern: str) -> str:
    try:
        _matcher(pattern)
    except SchemaError as error:
        cause = str(error).rpartition("error: ")[2].strip()
        if "size limit" in cause:
            cause = "it is too large; repeat with + or *, and limit the length with max_length"
        raise ValueError(f"cannot be used as a regular expression: {cause}") from None
    return pattern


def _read_conditions(table: object) -> object:
    for key, wanted in table.items() if isinstance(table, dict) else ():
        answers = wanted if isinstance(wanted, list | tuple) else [wanted]
        if not answers or not all(type(each) in (str, bool, int) for each in answers):
            raise ErrorAt(
                "must be a value's key, true or false, a quantity, or a list of them", key
            )
    return table


class OptionValue(TranslatedEntry):
    """One of the values of a dropdown or radio option."""

    name: Annotated[Name, Translated()] = Field(
        description="The value's name as customers see it, like 50 GB."
    )
    server_settings: Metadata = Field(
        default={},
        description="Provisioning settings that override the product's when this is chosen.",
    )
    prices: Matrix = {}


class Option(TranslatedEntry):
    """A configurable option or add-on that the buyer chooses when ordering a product."""

    name: Annotated[Name, Translated()] = Field(description="The option's label on the order form.")
    description: Annotated[Paragraph, Translated()] = Field(
        default="", description="Help text on the order form, in plain text."
    )
    type: OptionType = Field(description="The kind of input that the order form shows.")
    default: str | bool | int | None = Field(
        default=None,
        description="The preselected answer: a value's key, true or false, or a quantity.",
    )
    min: _Count = Field(
        default=0, title="Minimum", description="The lowest quantity, for a quantity option."
    )
    max: _Count | None = Field(
        default=None, title="Maximum", description="The highest quantity, for a quantity option."
    )
    step: Annotated[_Count, Field(ge=1)] = Field(
        default=1, description="The step between allowed quantities, counted from the minimum."
    )
    slider: Flag = Field(
        default=False, description="Shows a quantity option as a slider. It needs a maximum."
    )
    required: Flag = Field(
        default=False, description="Makes a text, domain or secret option mandatory."
    )
    max_length: Annotated[Whole, Field(ge=1, le=_LONGEST_ANSWER)] | None = Field(
        default=None,
        title="Maximum length",
        description="The most characters in a text, domain or secret option. The default is 255.",
    )
    pattern: Annotated[Line, AfterValidator(_check_pattern)] = Field(
        default="",
        description="A regular expression that a whole text, domain or secret answer must match.",
    )
    placeholder: Annotated[Line, Translated()] = Field(
        default="", description="An example shown in an empty text, domain or secret field."
    )
    shown_if: Annotated[
        dict[Key, _Answer | tuple[_Answer, ...]],
        BeforeValidator(_read_conditions),
        ShownAs("conditions"),
    ] = Field(
        default={},
        description="Shows and charges the option only if other options have these answers.",
    )
    server_settings: Metadata = Field(
        default={},
        description="Provisioning settings. For a checkbox, they override the product's when it "
        "is ticked. For a quantity, the numbers are added once for each unit.",
    )
    values: Annotated[dict[Key, OptionValue], Keyed] = {}
    prices: Matrix = {}

    @property
    def has_values(self) -> bool:
        """Whether it is answered by picking one of its values."""
        return self.type in ("dropdown", "radio")

    @property
    def is_typed(self) -> bool:
        """Whether it is answered by typing: a text, a domain or a secret."""
        return self.type in ("text", "domain", "secret")

    @property
    def longest(self) -> int:
        """The most characters that a typed answer may have."""
        return self.max_length or _DEFAULT_MAX_LENGTH

    def matches_pattern(self, text: str) -> bool:
        """Whether a typed answer fits the pattern, if there is one."""
        try:
            return not self.pattern or _matcher(self.pattern).validate_python(text) == text
        except ValidationError:
            return False

    @property
    def conditions(self) -> dict[str, tuple[str | bool | int, ...]]:
        """For each option that it depends on, the answers that show it."""
        return {k: v if isinstance(v, tuple) else (v,) for k, v in self.shown_if.items()}

    def can_be_answered(self, answer: str | bool | int) -> bool:
        """Whether a buyer could ever give this answer, even if its value is archived now."""
        if self.has_values:
            return answer in self.values
        return type(answer) is {"checkbox": bool, "quantity": int}.get(self.type)

    @property
    def live_values(self) -> dict[str, OptionValue]:
        """Its values that are not archived."""
        return {key: value for key, value in self.values.items() if not value.archived}

    @property
    def default_value(self) -> str | None:
        """The key of the preselected value, if there is one."""
        return self.default if isinstance(self.default, str) else None

    @property
    def default_quantity(self) -> int:
        """The preselected quantity. A ticked checkbox counts as 1."""
        return int(self.default) if isinstance(self.default, int) else self.min

    @property
    def highest(self) -> int:
        """The largest quantity that it allows."""
        return MAX_QUANTITY if self.max is None else self.max

    def allows(self, quantity: int) -> bool:
        """Whether a quantity fits its minimum, maximum and step."""
        return self.min <= quantity <= self.highest and (quantity - self.min) % self.step == 0

    @model_validator(mode="after")
    def _fits_its_type(self) -> Self:
        if self.type != "quantity" and (self.min, self.max, self.step) != (0, None, 1):
            raise ValueError("only a quantity option has min, max and step")
        if self.slider and self.max is None:
            raise ErrorAt("needs a quantity option with a max", "slider")
        for name in ("required", "max_length", "pattern", "placeholder"):
            if getattr(self, name) and not self.is_typed:
                raise ErrorAt("applies only to text, domain and secret options", name)
        if self.server_settings and self.type not in ("checkbox", "quantity"):
            raise ErrorAt("applies only to checkboxes, quantities and values", "server_settings")
        if self.type == "quantity" and {type(n) for n in self.server_settings.values()} - {int}:
            raise ErrorAt("must be whole numbers, which are added for each unit", "server_settings")
        if self.is_typed and self.default is not None:
            raise ErrorAt(f"a {self.type} option has no default; use a placeholder", "default")
        if self.min > self.highest:
            raise ErrorAt(f"is below min, which is {self.min}", "max")
        if self.has_values and self.prices:
            raise ErrorAt(f"a {self.type} has its prices on its values", "prices")
        if self.has_values and not self.live_values:
            raise ErrorAt(f"a {self.type} needs at least one value", "values")
        if self.live_values and not self.has_values:
            raise ErrorAt(f"a {self.type} has no values", "values")
        if self.default is not None:
            self._check_default(self.default)
        return self

    def _check_default(self, default: str | bool | int) -> None:
        if self.has_values and default not in self.live_values:
            raise ErrorAt(f"{default!r} is not one of {', '.join(self.live_values)}", "default")
        if self.type == "checkbox" and not isinstance(default, bool):
            raise ErrorAt("must be true or false", "default")
        if self.type == "quantity" and (type(default) is not int or not self.allows(default)):
            raise ErrorAt("must be a quantity that min, max and step allow", "default")
