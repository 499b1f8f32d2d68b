"""Detects conflicting edits when two admins have the same form open."""

from collections.abc import Callable
from dataclasses import dataclass, field

import orjson

from tillhouse.core.problems import Problem, Refused
from tillhouse.web.visit import Visit

Texts = dict[str, str]


@dataclass
class EditSession:
    """One admin's edit of a form that others may have open too.

    A form remembers the texts that it opened with, so only what was edited is saved.

    A field that someone else also changed is a conflict: saving again then overwrites knowingly.
    """

    current: Texts
    edited: Texts = field(default_factory=dict)
    conflicts: list[Problem] = field(default_factory=list)

    @classmethod
    def of(
        cls, visit: Visit, current: Texts, typed: Callable[[str], str] | None = None
    ) -> "EditSession":
        """Compares what was posted with what the form opened with, and with what is stored now."""
        editing = cls(current)
        if not visit.is_post:
            return editing
        try:
            seen = dict(orjson.loads(visit.posted("seen")))
        except (ValueError, TypeError):
            raise Refused.because("INVALID_FORM", "This form is incomplete. Reload it.") from None
        for name in (name for name in current if name in seen):
            text = (typed or visit.posted)(name).replace("\r\n", "\n")
            if text.strip() != str(seen[name]).strip() and text != current[name]:
                editing.edited[name] = text
                if current[name] != seen[name]:
                    theirs = current[name] or "blank"
                    message = (
                        f"Someone else just changed this to {theirs}. Save again to replace it."
                    )
                    editing.conflicts.append(Problem("CONFLICT", message, name))
        return editing

    @property
    def shown(self) -> Texts:
        """The texts to show: what is stored, with the admin's edits on top."""
        return self.current | self.edited

    @property
    def seen(self) -> str:
        """What the form opens with, for a hidden field to post back."""
        return orjson.dumps(self.current).decode()
