"""The address on the Peppol network that a VAT number stands for."""

import re

# Codes of the Electronic Address Scheme list, by the VAT number's prefix.
_VAT_SCHEMES = {
    "AT": "9914", "BG": "9926", "CY": "9928", "CZ": "9929", "DE": "9930", "EE": "9931",
    "EL": "9933", "ES": "9920", "FR": "9957", "GB": "9932", "HR": "9934", "HU": "9910",
    "IE": "9935", "IT": "0211", "LT": "9937", "LU": "9938", "LV": "9939", "MT": "9943",
    "NL": "9944", "PL": "9945", "PT": "9946", "RO": "9947", "SI": "9949", "SK": "9950",
}  # fmt: skip
# These go by the company number, which is the start of the VAT number's digits.
_COMPANY_SCHEMES = {"BE": ("0208", 10), "DK": ("0184", 8), "SE": ("0007", 10)}


def compact(vat_number: str) -> str:
    """A VAT number without the spaces and marks that people put in it."""
    return re.sub(r"[\s./-]", "", vat_number.upper())


def peppol_address(vat_number: str) -> tuple[str, str] | None:
    """The scheme and the identifier. None if there is no scheme for the number's country."""
    number = compact(vat_number)
    country, digits = number[:2], number[2:]
    if country in _COMPANY_SCHEMES:
        scheme, length = _COMPANY_SCHEMES[country]
        return scheme, digits[:length].zfill(length)
    if country == "FI":
        return "0216", f"0037{digits}"
    return (_VAT_SCHEMES[country], number) if country in _VAT_SCHEMES else None
