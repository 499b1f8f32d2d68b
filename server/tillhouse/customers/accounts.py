"""What customers change of their own accounts."""

from dataclasses import replace

from tortoise.transactions import in_transaction

from tillhouse.core.problems import Refused
from tillhouse.core.wording.words import translate
from tillhouse.customers.details import (
    CustomerDetails,
    apply_details,
    check_details,
)
from tillhouse.customers.models import Customer
from tillhouse.customers.ownership import lock_customer, refuse_if_erased


def email_taken() -> Refused:
    """The refusal for an address that already has an account."""
    message = translate(
        "There is already an account with this address. Sign in, or reset its password."
    )
    return Refused.because("EMAIL_TAKEN", message, "email")


async def update_details(customer: Customer, details: CustomerDetails) -> Customer:
    """Saves a customer's own details. Only an admin changes the address that they sign in with."""
    details = check_details(replace(details, email=customer.email))
    async with in_transaction():
        customer = await lock_customer(customer.id)
        refuse_if_erased(customer)
        apply_details(customer, details)
        await customer.save()
    return customer
