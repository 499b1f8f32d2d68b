"""The PDF of an e-invoice, validated as PDF/A-3B by veraPDF."""

import base64
import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest

from support.api import item
from support.storefront import picture

pytestmark = [pytest.mark.one_database, pytest.mark.slow]


@pytest.fixture
def verapdf(cannot_run):
    program = shutil.which(os.environ.get("VERAPDF", "verapdf"))
    if program is None:
        cannot_run("veraPDF was not found. Put it on the path, or set VERAPDF to its path.")

    def broken_clauses(folder):
        """The clauses of ISO 19005-3 that each file breaks. One run, since Java starts slowly."""
        # In a conda environment, its Java is beside it.
        path = f"{Path(program).parent}{os.pathsep}{os.environ['PATH']}"
        quick_start = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"
        run = subprocess.run(
            [program, "--flavour", "3b", "--format", "json", *folder.glob("*.pdf")],
            env=os.environ | {"PATH": path, "JAVA_OPTS": quick_start},
            capture_output=True,
            text=True,
            timeout=120,
        )
        assert run.stdout, run.stderr
        return {
            Path(job["itemDetails"]["name"]).stem: sorted(
                {rule["clause"] for rule in job["validationResult"][0]["details"]["ruleSummaries"]}
            )
            for job in json.loads(run.stdout)["report"]["jobs"]
        }

    return broken_clauses


async def test_invoices_and_credit_notes_are_pdf_a_in_any_script(site, admin, verapdf, tmp_path):
    logo = base64.b64encode(picture(color=(255, 255, 255, 200), mode="RGBA")).decode()
    look = {"logo": f"data:image/png;base64,{logo}", "accent": "FD0"}
    await admin.call("saveStore", "count", on="CatalogChange", key="main", input=look)
    await site.load("""stores.main.languages = ["en", "ar"]
        stores.main.bank_instructions = "Frankfurter Bank\"""")

    async def save(name, document):
        pdf = await admin.http.get(f"/documents/{document['id']}.pdf")
        (tmp_path / f"{name}.pdf").write_bytes(pdf.content)

    buyers = {
        "latin": ("en", "Zoë Søn"),
        "arabic": ("ar", "ليلى حداد"),
        "not in the font": ("en", "山田 राम"),
    }
    for script, (language, company) in buyers.items():
        buyer = await site.as_customer(f"{script[:3]}@example.com", company=company, country="DE")
        buyer.http.headers["accept-language"] = language
        invoice = (await buyer.order(item("s", ips=2)))["invoice"]
        # While it is open, it has a link and a QR code.
        await save(f"{script} invoice", invoice)
        await admin.call("voidInvoice", invoice=invoice["id"])
        notes = await admin.get("invoice", "creditNotes { id }", id=invoice["id"])
        await save(f"{script} credit note", notes["creditNotes"][0])
    await site.load("stores.main.e_invoices = false")
    await save("plain", invoice)

    broken = verapdf(tmp_path)

    # A plain PDF does not claim to be PDF/A, which shows that veraPDF can tell.
    assert "6.6.2.1" in broken.pop("plain")
    assert broken == {
        f"{each} {kind}": [] for each in buyers for kind in ("invoice", "credit note")
    }
