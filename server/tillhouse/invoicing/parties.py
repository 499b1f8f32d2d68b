"""The seller or buyer of a document, as lines of text."""

from tillhouse.core.places import country_names


def party_text(party: dict[str, str]) -> str:
    address = [" ".join(line.split()) for line in party["address"].splitlines() if line.strip()]
    # An address of many short lines must still fit on the page.
    address = [*address[:7], ", ".join(address[7:])]
    vat_number = party["vat_number"] and f"VAT {party['vat_number']}"
    country = country_names().get(party["country"])
    parts = (
        party["company"],
        party["name"],
        *address,
        party["region"],
        country,
        party["email"],
        vat_number,
    )
    return "\n".join(filter(None, parts))
