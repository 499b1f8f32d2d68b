"""Parsing domain names, including internationalized ones (IDN)."""

import re

import idna

from tillhouse.core.problems import Refused, quoted
from tillhouse.core.wording.words import translate

_AROUND_HOST = re.compile(r"(?:[a-z][a-z0-9+.-]*://)?([^/?#]*?)(?::[0-9]{1,5})?(?:[/?#].*)?", re.I)
_LONGEST_TYPED = 2000


def read_domain_name(typed: str) -> str:
    """The name in Unicode and lower case, without the rest of a URL. Raises ValueError."""
    found = _AROUND_HOST.fullmatch(typed.strip()) if len(typed) <= _LONGEST_TYPED else None
    if found is None:
        raise ValueError("not a domain name")
    name = idna.encode(found[1], uts46=True).decode().removesuffix(".")
    if "." not in name or name.rpartition(".")[2].isdigit():
        raise ValueError("not a domain name")
    return idna.decode(name)


def ascii_name(name: str) -> str:
    """A name that `read_domain_name` gave, in punycode, as registries and DNS write it."""
    return idna.encode(name, uts46=True).decode()


def invalid_domain_name(typed: str, field: str) -> Refused:
    """The refusal of a text that is not a domain name."""
    message = translate("%(text)s is not a domain name, such as example.com.", text=quoted(typed))
    return Refused.because("INVALID_DOMAIN", message, field)
