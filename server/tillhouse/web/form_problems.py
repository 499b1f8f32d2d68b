"""Validation errors to show on a page."""

from collections.abc import Iterable

from tillhouse.core.problems import Problem
from tillhouse.db.rate_limits import RATE_LIMITED


class FormProblems:
    """The validation errors to show on a page.

    Each is shown beside its field if the page has that field, and the rest at the top.
    """

    def __init__(self, problems: Iterable[Problem] = (), *, refused: bool = False) -> None:
        self.problems = list(problems)
        self.refused = refused

    def at(self, field: str | None) -> list[Problem]:
        """The problems of one field."""
        return [problem for problem in self.problems if problem.field == field]

    def besides(self, *fields: str) -> list[Problem]:
        """The problems that belong to none of these fields."""
        return [problem for problem in self.problems if problem.field not in fields]

    @property
    def status(self) -> int:
        """The HTTP status for a page that shows them."""
        if any(problem.code == RATE_LIMITED for problem in self.problems):
            return 429
        return 422 if self.refused else 200

    def __bool__(self) -> bool:
        return bool(self.problems)
