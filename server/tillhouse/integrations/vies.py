"""Asking VIES, the EU's register of VAT numbers, through its REST interface."""

import asyncio
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import httpx

_SECONDS = 8
_PAUSES = (0.5, 1, 2)
# In the codes that mean it was too busy to process the question.
_BUSY = "_MAX_CONCURRENT_REQ"
_NOT_DISCLOSED = "---"


class ViesUnavailable(Exception):
    """VIES, or the member state behind it, did not say whether a number is valid."""


async def ask_vies(url: str, vat_number: str, requester: str) -> dict[str, str] | None:
    """Validates a VAT number. Returns the proof, or None if invalid. Raises without an answer."""
    # Imported here, because it is large and many shops never ask.
    import httpx

    question = {"countryCode": vat_number[:2], "vatNumber": vat_number[2:]}
    if requester:
        question |= {"requesterMemberStateCode": requester[:2], "requesterNumber": requester[2:]}
    async with asyncio.timeout(_SECONDS), httpx.AsyncClient(timeout=None) as client:
        address = f"{url}/check-vat-number"
        for pause in _PAUSES:
            try:
                return _read_answer(await client.post(address, json=question))
            except ViesUnavailable as error:
                if _BUSY not in str(error):
                    raise
            await asyncio.sleep(pause)
        return _read_answer(await client.post(address, json=question))


def _read_answer(response: "httpx.Response") -> dict[str, str] | None:
    try:
        answer = dict(response.json())
    except (ValueError, TypeError):
        raise ViesUnavailable(f"HTTP {response.status_code}") from None
    # Errors come with any status, 200 included, and some come beside `"valid": false`.
    errors = [str(each.get("error")) for each in answer.get("errorWrappers") or ()]
    if answer.get("userError") not in (None, "VALID", "INVALID"):
        errors.append(str(answer["userError"]))
    if errors or not response.is_success or not isinstance(answer.get("valid"), bool):
        raise ViesUnavailable(", ".join(errors) or f"HTTP {response.status_code}")
    if not answer["valid"]:
        return None
    names = {"consultation_number": "requestIdentifier", "name": "name", "address": "address"}
    proof = {ours: str(answer.get(theirs) or "") for ours, theirs in names.items()}
    return {name: "" if text == _NOT_DISCLOSED else text for name, text in proof.items()}
