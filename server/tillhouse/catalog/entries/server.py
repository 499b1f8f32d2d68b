"""The servers that services are delivered on."""

from typing import Annotated
from urllib.parse import urlsplit

from pydantic import AfterValidator, Field

from tillhouse.catalog.entries.base.entry import Entry
from tillhouse.catalog.entries.base.markers import OneOf
from tillhouse.catalog.entries.base.values import Fingerprint, Key, Line, Metadata, Whole


def check_url(text: str) -> str:
    """Returns an outside system's address, or raises ValueError."""
    url = urlsplit(text)
    if text and not (url.scheme and url.hostname and url.port != 0 and " " not in text):
        raise ValueError("must be an address like https://panel.example.com:2087")
    if url.password or url.query or url.fragment:
        raise ValueError("must hold no password or query; its token comes from the environment")
    return text.rstrip("/")


class Server(Entry):
    """A panel, a hypervisor or your own system, where sold services get their accounts."""

    kind: Annotated[Key, OneOf("provisioners")] = Field(description="How it is spoken to.")
    url: Annotated[Line, AfterValidator(check_url)] = Field(
        default="", title="URL", description="Where it is. A manual server has none."
    )
    fingerprint: Fingerprint = Field(
        default="",
        description="The SHA-256 of its certificate, if no authority has signed that.",
    )
    keep_days: Annotated[Whole, Field(ge=0, le=3650)] = Field(
        default=14, description="An ended service is suspended this long before it is removed."
    )
    settings: Metadata = Field(default={}, description="Defaults for its products' settings.")

    @property
    def token_variable(self) -> str:
        """The environment variable that holds its token."""
        return f"TILLHOUSE_SERVER_{self.key.upper().replace('-', '_')}_TOKEN"
