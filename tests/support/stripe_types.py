"""Holds each request that goes through Stripe's SDK to the SDK's own parameter types."""

import inspect
import sys
import types
import typing
from typing import Literal, NotRequired, Union, get_args, get_origin, get_type_hints

import stripe.params
import stripe.params.checkout
from typing_extensions import is_typeddict

# Names that the SDK's base class of all parameters imports only for type checkers.
INHERITED = {"StripeContext": stripe.StripeContext, "Mapping": typing.Mapping}


def fits(value, kind):
    origin, parts = get_origin(kind), get_args(kind)
    if origin in (Union, types.UnionType):
        # The SDK adds `str` beside its known words, for words that Stripe has yet to invent.
        has_words = any(get_origin(part) is Literal and get_args(part) != ("",) for part in parts)
        return any(fits(value, part) for part in parts if not (has_words and part is str))
    if origin is NotRequired:
        return fits(value, parts[0])
    if origin is Literal:
        return value in parts
    if origin is list:
        return isinstance(value, list) and all(fits(each, parts[0]) for each in value)
    if origin is dict:
        return isinstance(value, dict) and all(fits(each, parts[1]) for each in value.values())
    if is_typeddict(kind):
        fields = get_type_hints(
            kind, vars(sys.modules[kind.__module__]), INHERITED, include_extras=True
        )
        required = {name for name, each in fields.items() if get_origin(each) is not NotRequired}
        return (
            isinstance(value, dict)
            and required <= value.keys() <= fields.keys()
            and all(fits(each, fields[name]) for name, each in value.items())
        )
    return type(value) is (origin or kind)


class TypeChecked:
    """Stands in for one of the SDK's services, and notes each request that does not fit."""

    def __init__(self, service, checked, misfits):
        self._service, self.checked, self.misfits = service, checked, misfits

    def __getattr__(self, name):
        member = getattr(self._service, name)
        if not name.endswith("_async"):
            return TypeChecked(member, self.checked, self.misfits)

        def call(*arguments):
            signature = inspect.signature(member)
            if (params := signature.bind(*arguments).arguments.get("params")) is not None:
                named = signature.parameters["params"].annotation
                name = named if isinstance(named, str) else get_args(named)[0].__forward_arg__
                kind = getattr(
                    stripe.params.checkout if name.startswith("Session") else stripe.params, name
                )
                self.checked.add(name)
                if not fits(params, kind):
                    self.misfits.append((name, params))
            return member(*arguments)

        return call
