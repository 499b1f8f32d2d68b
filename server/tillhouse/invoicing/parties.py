"""The seller or the buyer of an invoice or a credit note."""

from dataclasses import asdict, dataclass, fields

from tillhouse.catalog.entries.store import Store
from tillhouse.core.places import country_names
from tillhouse.core.records import Record, with_version, without_version
from tillhouse.core.wording.words import translate, visitors_words
from tillhouse.customers.details import CustomerDetails
from tillhouse.customers.models import Customer


@dataclass(frozen=True, slots=True, kw_only=True)
class Party:
    """A name and an address, as they were when the document was issued. Any part may be empty."""

    email: str
    name: str
    company: str = ""
    address: str = ""
    postal_code: str = ""
    city: str = ""
    region: str = ""
    country: str = ""
    vat_number: str = ""
    language: str = ""
    phone: str = ""
    iban: str = ""
    reference: str = ""
    """What the buyer wants invoices to quote, such as a Leitweg-ID."""

    @classmethod
    def of_store(cls, store: Store, language: str = "") -> "Party":
        """A store as the seller."""
        copied = (
            "email",
            "address",
            "postal_code",
            "city",
            "country",
            "vat_number",
            "phone",
            "iban",
        )
        details = {name: getattr(store, name) for name in copied}
        return cls(name=store.legal_name or store.name, language=language, **details)

    @classmethod
    def of(cls, customer: Customer) -> "Party":
        """Those of a customer's details that a document shows."""
        shown = {field.name for field in fields(cls)}
        details = asdict(CustomerDetails.of(customer))
        return cls(**{name: value for name, value in details.items() if name in shown})

    @classmethod
    def from_record(cls, record: Record) -> "Party":
        """Reads a stored party."""
        return cls(**without_version(record))

    def as_record(self) -> Record:
        """The party as it is stored."""
        return with_version(asdict(self))

    def as_text(self) -> str:
        """The party as the lines of an address block, in the visitor's language."""
        address = [" ".join(line.split()) for line in self.address.splitlines() if line.strip()]
        # An address of many short lines must still fit on the page.
        address = [*address[:7], ", ".join(address[7:])]
        parts = (
            self.company,
            self.name,
            *address,
            f"{self.postal_code} {self.city}".strip(),
            self.region,
            country_names(visitors_words().language).get(self.country),
            self.email,
            self.phone,
            self.vat_number and translate("VAT %(number)s", number=self.vat_number),
        )
        return "\n".join(filter(None, parts))


def taxed_country(seller: Record, buyer: Record) -> str:
    """Where a document between these stored parties was taxed."""
    return str(buyer.get("country") or seller.get("country", ""))
