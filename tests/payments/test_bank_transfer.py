"""The API and the invoice's page say the same about paying by transfer."""

import base64
import io

import zxingcpp
from PIL import Image

from support.api import item

TRANSFER = "bankTransfer { instructions iban payee reference amount { amount } qrCode }"
BANK = """[stores.main]
iban = "DE02 1203 0000 0000 2020 51"
legal_name = "Wolke GmbH"
bank_instructions = "Example Bank"
languages = ["en", "de"]
translations.de.bank_instructions = "Beispielbank"
"""


async def transfer_of(client, invoice):
    return (await client.get("invoice", TRANSFER, id=invoice["id"]))["bankTransfer"]


async def test_a_transfer_is_for_what_is_still_owed(site, guest, admin):
    await site.load(BANK)
    invoice = (await guest.order(item(), quote={"currency": "EUR"}))["invoice"]
    await admin.call("recordPayment", invoice=invoice["id"], amount="8.50")

    shown = await transfer_of(guest, invoice)
    picture = base64.b64decode(shown.pop("qrCode").removeprefix("data:image/png;base64,"))
    code = zxingcpp.read_barcode(Image.open(io.BytesIO(picture))).text.split("\n")

    assert shown == {
        "instructions": "Example Bank\nIBAN DE02 1203 0000 0000 2020 51",
        "iban": "DE02120300000000202051",
        "payee": "Wolke GmbH",
        "reference": "MAIN-000001",
        "amount": "10.00",
    }
    assert [code[n] for n in (5, 6, 7, 10)] == ["Wolke GmbH", shown["iban"], "EUR10", "MAIN-000001"]
    page = await guest.text(f"/invoices/{invoice['id']}?transfer=1")
    assert "Transfer €10.00, quoting MAIN-000001 : Example Bank IBAN DE02" in page
    assert "scan the code" in page
    guest.http.headers["accept-language"] = "de"
    assert (await transfer_of(guest, invoice))["instructions"].startswith("Beispielbank")
    await admin.call("recordPayment", invoice=invoice["id"], amount="10")
    assert await transfer_of(guest, invoice) is None


async def test_only_euros_have_a_qr_code_and_only_a_store_with_a_bank_takes_transfers(site, guest):
    await site.load(BANK)
    invoice = (await guest.order(item()))["invoice"]
    shown = await transfer_of(guest, invoice)
    assert (shown["amount"], shown["qrCode"]) == ("19.99", None)
    await site.load('stores.main = { iban = "", bank_instructions = "", translations = {} }')
    assert await transfer_of(guest, invoice) is None
