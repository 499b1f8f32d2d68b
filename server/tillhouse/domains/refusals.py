"""What a customer is told of a registry's refusal. Its own words are only for owners."""

from tillhouse.core.wording.words import translatable

_SENTENCES = {
    "wrong_code": translatable("The registry says that the transfer code is wrong."),
    "locked": translatable("The registry says that the domain is locked."),
    "not_eligible": translatable("The registry does not allow this domain to be transferred now."),
    "not_registered": translatable("The registry says that the domain is not registered."),
    "not_authorized": translatable("The registry did not authorise us to get this domain."),
    "name_servers": translatable(
        "The registry refused the name servers, so they stay as they were. Check their spelling, "
        "and that those that need a glue record have one."
    ),
    "registrant": translatable(
        "The registry refused the registrant's details. Please correct the address, the postal "
        "code or the phone number."
    ),
    "glue_records": translatable(
        "The registry refused a glue record. One that any domain uses cannot be removed."
    ),
    "ds_records": translatable("Not every change to the DS records was made. Check them."),
}


def explain_refusals(reasons: str) -> list[str]:
    """The untranslated sentence for each known one of these reasons, which spaces separate."""
    return [_SENTENCES[each] for each in reasons.split() if each in _SENTENCES]
