"""Validation errors as data, and the errors that stop a shop from starting."""

from __future__ import annotations

from dataclasses import dataclass, replace


@dataclass(frozen=True, slots=True)
class Problem:
    """One reason for a refusal: a stable code, a message for people, and the input it is about."""

    code: str
    message: str
    field: str | None = None

    def __str__(self) -> str:
        return f"{self.field}: {self.message}" if self.field else self.message


class Refused(Exception):
    """A use case declined its input and stored nothing."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__("\n".join(map(str, problems)))
        self.problems = problems

    @classmethod
    def because(cls, code: str, message: str, field: str | None = None) -> Refused:
        """A refusal with a single problem."""
        return cls(Problem(code, message, field))

    def within(self, path: str) -> Refused:
        """The same problems, seen from the input that holds this one at `path`."""
        return Refused(
            *(replace(p, field=f"{path}.{p.field}" if p.field else path) for p in self.problems)
        )


class SetupError(Exception):
    """The settings, database or plugins do not allow the shop to start."""


class UpgradeNeeded(SetupError):
    """A read-only command has found the database of an earlier release."""


class RestartNeeded(SetupError):
    """The database has changed under this process, so that it must not write any more."""


def quoted(text: str) -> str:
    """Someone's input, made short and printable for a message."""
    shown = "".join(letter if letter.isprintable() else "\ufffd" for letter in text[:60])
    return f"“{shown}{'…' if len(text) > 60 else ''}”"
