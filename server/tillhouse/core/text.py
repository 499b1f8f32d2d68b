"""Checking and decoding text that comes from outside."""

import codecs
import re
import unicodedata
from collections.abc import Iterable

from tillhouse.core.problems import Problem, Refused
from tillhouse.core.wording.words import translate, translate_plural

HIDDEN = "(hidden)"

_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff]")
_LINE_BREAK = re.compile(r"[\t\n\r\u2028\u2029]")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def why_text_is_invalid(text: str, limit: int, *, multiline: bool = False) -> str | None:
    """Why this text cannot be stored, if it cannot."""
    if _CONTROL.search(text):
        return "must not contain control characters"
    if not multiline and _LINE_BREAK.search(text):
        return "must be on one line"
    if len(text) > limit:
        return f"must be at most {limit} characters long"
    return None


def printable(text: str, limit: int) -> str:
    """What another system said, as one line that can be stored and shown."""
    return " ".join(_CONTROL.sub(" ", text).split())[:limit]


def fold_text(text: str) -> str:
    """Drops case and accents, so that `bucher` finds `Bücher`."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def mask_secrets(text: str, secrets: Iterable[str], mask: str = HIDDEN) -> str:
    """Replaces each secret in a text. The longest goes first, since it may contain another."""
    for secret in sorted(filter(None, secrets), key=len, reverse=True):
        # Masking a letter or two would only break up other things, such as an id to be hidden.
        text = text.replace(secret, mask) if len(secret) > 3 or text == secret else text
    return text


def text_problems(
    text: str,
    field: str,
    label: str,
    *,
    limit: int = 200,
    required: bool = False,
    multiline: bool = False,
    trimmed: bool = True,
) -> list[Problem]:
    """What is wrong with a typed text: missing, too long, or with characters not allowed."""
    text = text.strip() if trimmed else text
    if required and not text:
        return [Problem("REQUIRED", translate("%(field)s is required.", field=label), field)]
    if _CONTROL.search(text):
        message = translate("%(field)s must not contain control characters.", field=label)
    elif not multiline and _LINE_BREAK.search(text):
        message = translate("%(field)s must be on one line.", field=label)
    elif len(text) > limit:
        message = translate_plural(
            "%(field)s must be at most %(count)s character long.",
            "%(field)s must be at most %(count)s characters long.",
            limit,
            field=label,
        )
    else:
        return []
    return [Problem("INVALID_TEXT", message, field)]


def decode_file(data: bytes, encoding: str | None = None, *, guess: bool = False) -> str:
    """A file's text with plain newlines, from UTF-8, UTF-16 or UTF-32, or the given encoding.

    With `guess`, any other file is read as Windows-1252. That suits files in which only ASCII and
    currency signs matter: every legacy code page agrees on the first, and most on the second.
    """
    encoding = encoding or _unicode_encoding(data)
    try:
        text = data.decode(encoding)
    except LookupError:
        raise Refused.because("UNKNOWN_ENCODING", f"{encoding!r} is not an encoding.") from None
    except UnicodeError as error:
        if not guess:
            line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
            raise Refused.because(
                "UNREADABLE_FILE",
                f"Line {line} is not {encoding.upper()} text. Save the file as UTF-8, "
                "or name its encoding, as in --encoding cp1252.",
            ) from None
        text = data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")
    # Old DOS tools end a file with Ctrl-Z.
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def _unicode_encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # UTF-16 without a mark shows as a zero byte beside each ASCII character.
    head = data[:200]
    if head[1::2].count(0) > len(head) // 4:
        return "utf-16-le"
    if head[::2].count(0) > len(head) // 4:
        return "utf-16-be"
    return "utf-8"
