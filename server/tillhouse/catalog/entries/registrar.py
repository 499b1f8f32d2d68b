"""The registrars that domains are bought from."""

from typing import Annotated

from pydantic import AfterValidator, Field

from tillhouse.catalog.entries.base.entry import Entry
from tillhouse.catalog.entries.base.markers import OneOf
from tillhouse.catalog.entries.base.values import Key, Line, Metadata
from tillhouse.catalog.entries.server import check_url
from tillhouse.core.domain_names import ascii_name, read_domain_name


def _check_host(text: str) -> str:
    try:
        return ascii_name(read_domain_name(text))
    except ValueError:
        raise ValueError(f"{text[:70]!r} is not a host name, such as ns1.example.com") from None


class Registrar(Entry):
    """A registrar or registry where domains are registered, renewed and updated."""

    kind: Annotated[Key, OneOf("registrar_kinds")] = Field(
        description="The integration that connects to it, such as epp or manual."
    )
    url: Annotated[Line, AfterValidator(check_url)] = Field(
        default="",
        title="URL",
        description="For epp, its address, like epp://USER@epp.example.com:700. For manual, an "
        "optional RDAP service that checks availability.",
    )
    name_servers: tuple[Annotated[Line, AfterValidator(_check_host)], ...] = Field(
        default=(), description="The default name servers of new domains."
    )
    settings: Metadata = Field(
        default={}, description="Extra settings for its integration, such as client_cert for epp."
    )

    @property
    def token_variable(self) -> str:
        """The environment variable that holds its password."""
        return f"TILLHOUSE_REGISTRAR_{self.key.upper().replace('-', '_')}_TOKEN"
