"""Every reader has a limit, which is checked before the memory is spent."""

import base64
import io
import resource
import subprocess
import zipfile

import pytest
from PIL import Image

from support.statements import camt, camt_entry, read
from support.workbooks import workbook
from tillhouse.banking import known_entries
from tillhouse.banking.import_statement import import_statement
from tillhouse.banking.statement import StatementEntry
from tillhouse.core.callers import COMMAND_LINE
from tillhouse.core.problems import Refused
from tillhouse.sheets.reader import SheetOptions, read_sheet

HEADER = ["Date", "Amount", "Currency", "Text"]
ENTRY = ["2026-01-01", "1", "USD", "Hello"]


def padded(size):
    with zipfile.ZipFile(
        made := io.BytesIO(workbook([HEADER])), "a", zipfile.ZIP_DEFLATED, compresslevel=1
    ) as file:
        file.writestr("xl/more.xml", b" " * size)
    return made.getvalue()


TOO_LARGE = {
    "bytes when unpacked": lambda: padded(150_000_000),
    "1,048,576 rows": lambda: workbook([HEADER], more_rows='<row r="999999999"/>'),
    "15,000,000 cells": lambda: workbook([HEADER], more_rows='<row><c r="XFD1"/></row>' * 1000),
    "styles and the like": lambda: workbook([HEADER], merged=["A1:B1"] * 150_000),
    "bytes in one value": lambda: workbook([HEADER, ["x" * 1_200_000]]),
    "150,000 rows": lambda: b"Date,Amount,Text\n" + b"x\n" * 150_000,
    "columns": lambda: b"," * 20_000,
    "XML tags": lambda: b"<a/>" * 2_500_001,
    "150,000 entries": lambda: b"<OFX>" + b"<STMTTRN>" * 150_001,
    "entries": lambda: b":20:1\n:25:1\n" + b":61:\n" * 150_000,
}


@pytest.mark.parametrize("limit", TOO_LARGE)
def test_a_file_beyond_a_limit_is_refused_naming_it(limit):
    with pytest.raises(Refused, match=f"This file has more than .*{limit}"):
        read(TOO_LARGE[limit](), "USD")


def test_a_merged_cell_is_in_each_of_its_rows_and_makes_none():
    rows = [["a", "b"], ["x", "1"], ["", "2"], ["y", "3"], ["", "4"], ["", ""]]
    data = workbook(rows, merged=["A2:A3", "A4:A1048576", "F3:Z1048576"])
    sheet = read_sheet(data, ["a", "b"], ["a"], SheetOptions(), guess_encoding=False)
    assert [row.text("a") + row.text("b") for row in sheet.rows] == ["x1", "x2", "y3", "y4"]


@pytest.mark.one_database
def test_commands_keep_within_a_cap_on_memory(command, tmp_path):
    def run(*arguments, **given):
        def cap():
            resource.setrlimit(resource.RLIMIT_DATA, (500_000_000, 500_000_000))

        given |= {"env": command.env, "preexec_fn": cap, "capture_output": True, "text": True}
        done = subprocess.run([*command.program, *arguments], check=False, timeout=120, **given)
        return done.stdout + done.stderr

    (merged := tmp_path / "merged.xlsx").write_bytes(
        workbook([HEADER, ENTRY], merged=["F2:Z1048576"])
    )
    assert "1 waiting" in run("bank", "import", merged)
    assert "more than 32,000,000 bytes" in run("catalog", "import", "/dev/zero")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("a" + ".a" * 50_000 + " = 1", "more than 30 parts"),
        ("a = [" + "1," * 600_000 + "]", "keys and values"),
    ],
    ids=["deep", "wide"],
)
async def test_a_catalogue_file_has_limits(site, text, said):
    with pytest.raises(Refused, match=said):
        await site.load(text)


async def test_an_image_is_refused_by_its_size_before_it_is_decoded(site):
    Image.new("1", (5001, 5000)).save(content := io.BytesIO(), "PNG")
    with pytest.raises(Refused, match="25 megapixels as PNG"):
        await site.load(
            f'stores.main.logo = "data:;base64,{base64.b64encode(content.getvalue()).decode()}"'
        )


def test_each_entry_of_many_statements_is_looked_at_a_few_times(monkeypatch):
    hashed, own = [], StatementEntry.__hash__
    monkeypatch.setattr(StatementEntry, "__hash__", lambda entry: hashed.append(1) or own(entry))
    data = camt(*(camt_entry("1", "Hello", f"r{n}") for n in range(200))).encode()
    assert len(read(data)) == 200
    assert len(hashed) == 400


async def test_equal_payments_of_one_day_are_not_all_compared_with_each_other(site, monkeypatch):
    compared, own = [], known_entries.KnownEntries._is_same
    monkeypatch.setattr(
        known_entries.KnownEntries, "_is_same", lambda *given: compared.append(1) or own(*given)
    )
    rows = [f"2026-01-01,9.99,USD,Customer {n}x" for n in range(50)]
    for outcome, ordered in (("waiting", rows), ("known", rows[::-1])):
        data = "\n".join([",".join(HEADER), *ordered]).encode()
        imported = await import_statement(site.shop, COMMAND_LINE, data, SheetOptions())
        assert {each.outcome for each in imported.entries} == {outcome}
    assert len(compared) == 50


async def test_the_api_takes_an_admins_upload_of_up_to_20_mb(admin, guest):
    async def status_for(client, size):
        statement = base64.b64encode(camt(camt_entry("1", "Hi") + " " * size).encode()).decode()
        query = (
            "mutation($s: String!) { importBankStatement(input: { base64: $s }) { __typename } }"
        )
        response = await client.http.post(
            "/graphql", json={"query": query, "variables": {"s": statement}}
        )
        return response.status_code, "BankImport" in response.text

    assert await status_for(admin, 2_000_000) == (200, True)
    assert await status_for(admin, 15_000_000) == await status_for(guest, 2_000_000) == (413, False)
