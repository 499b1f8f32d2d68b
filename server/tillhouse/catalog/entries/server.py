"""The servers that services are provisioned on."""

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
    """A control panel, hypervisor or custom system that services are provisioned on."""

    kind: Annotated[Key, OneOf("provisioners")] = Field(
        description="The integration that provisions on it, such as cpanel or proxmox."
    )
    url: Annotated[Line, AfterValidator(check_url)] = Field(
        default="",
        title="URL",
        description="The address of its API. Leave empty for a manual server.",
    )
    fingerprint: Fingerprint = Field(
        default="",
        description="The SHA-256 fingerprint of its TLS certificate, if that is self-signed.",
    )
    keep_days: Annotated[Whole, Field(ge=0, le=3650)] = Field(
        default=14,
        description="How many days an ended service stays suspended before it is terminated.",
    )
    settings: Metadata = Field(
        default={}, description="Default provisioning settings, which its products can override."
    )

    @property
    def token_variable(self) -> str:
        """The environment variable that holds its token."""
        return f"TILLHOUSE_SERVER_{self.key.upper().replace('-', '_')}_TOKEN"
