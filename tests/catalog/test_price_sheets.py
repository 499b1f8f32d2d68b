import io
from datetime import date

import openpyxl
import pytest

from support.api import item
from support.site import BULK_FILE
from tillhouse.catalog.cache import CatalogCache
from tillhouse.catalog.price_sheets.export_prices import export_prices
from tillhouse.core.clock import Clock
from tillhouse.core.problems import Refused
from tillhouse.sheets.writer import to_csv, to_xlsx

CLEAN = BULK_FILE.read_text()
HEADER, *ROWS = CLEAN.splitlines()
SHORT = "product,cycle,currency,price\n"


def exported(site, price_list="bulk"):
    return to_csv(export_prices(site.shop.catalog.snapshot, price_list))


def workbook(rows):
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Notes"])
    sheet = book.create_sheet()
    for row in rows:
        sheet.append(row)
    book.save(data)
    return data.getvalue()


def typed(cell):
    return float(cell) if cell.replace(".", "").isdigit() else cell or None


SAVED_AS = {
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16 tabs": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "code page": f"Preise für März\n\n{CLEAN}".encode("cp1252"),
    "remarks": CLEAN.replace("list_price", "list_price,Notiz")
    .replace("19.99", "19.99,Цена")
    .encode("cp1251"),
    "german": CLEAN.replace(",", ";").replace(".", ",").replace(";1000;", ";1.000;"),
    "excel hint": "sep=;\n" + CLEAN.replace(",", ";"),
    "empty rows": CLEAN.replace("\n", "\n,,,,,,,,\n\n"),
    "upper case": CLEAN.upper().replace("MIN_QUANTITY", "Min Quantity"),
    "reordered": "\n".join(",".join(line.split(",")[::-1]) for line in CLEAN.splitlines()),
    "padded": CLEAN.replace(",", " , "),
    "formatted": CLEAN.replace("17.50", "$17.50").replace("1000000", '"1,000,000"'),
    "full width": CLEAN.replace("17.50", "１７．５０")
    .replace("USD", "ＵＳＤ")
    .replace("business", "ｂｕｓｉｎｅｓｓ"),
    "joined": f"{CLEAN}\ufeff{CLEAN}",
    "xlsx": workbook(
        [["Prices"], [], *([typed(c) for c in x.split(",")] for x in CLEAN.splitlines())]
    ),
}


async def test_files_as_people_save_them_read_like_a_clean_one(site):
    for name, data in SAVED_AS.items():
        await site.load_prices(SHORT, prune=True)
        changes = await site.load_prices(data)
        assert len(changes) == 4, name
        assert exported(site) == CLEAN, name
    changes = await site.load_prices(CLEAN)
    assert changes == []


async def test_another_process_sees_rows_come_change_and_go(site):
    other = CatalogCache(Clock())
    for sheet in (
        CLEAN,
        CLEAN.replace("0.008", "0.007"),
        CLEAN.replace("0.008", "").replace("4.00", ""),
    ):
        await site.load_prices(sheet)
        assert (await other.fresh()).tiers == (await CatalogCache(Clock()).fresh()).tiers
    assert [len(tiers) for tiers in other.snapshot.tiers["bulk"].values()] == [1, 1]


async def test_a_euro_sign_as_german_excel_saves_it(site):
    await site.load_prices(
        "Product;Cycle;Currency;Price;Remarks\nbusiness;monthly;EUR;12,50 €;".encode("cp1252")
    )
    quoted = await site.guest.quote(item(), currency="EUR")
    assert quoted["total"] == "12.50"


async def test_an_ambiguous_number_needs_the_flag(site):
    sheet = SHORT + 'business,monthly,USD,"1,234"'
    for data in (sheet, sheet + "\nbusiness,annual,USD,9.99"):
        with pytest.raises(Refused, match=r"row 2, column price: '1,234' is ambiguous.*--decimal"):
            await site.load_prices(data)
    for decimal, price in ((",", "1.234"), (".", "1234.00")):
        await site.load_prices(sheet, decimal=decimal)
        quoted = await site.guest.quote(item())
        assert quoted["lines"][0]["unitPrice"] == price


FAULTS = [
    (SHORT + "busines,monthly,USD,1", "row 2, column product: .* did you mean business"),
    (SHORT + "business,monthly,USD,0.0000001", "row 2, column price: .* too many decimals"),
    (SHORT + "business,monthly,USD,-1", "row 2, column price: -1 is negative"),
    (SHORT + "business,monthly,USD,€5", "row 2, column price: '€5' is in another currency"),
    (SHORT + "business,monthly,USD,9,99", "row 2: has a value under no column"),
    (SHORT + "business,monthly,USD,1\nbusiness,monthly,USD,2", "row 3, .* same thing as row 2"),
    (f"{CLEAN}business,disk,1tb,monthly,USD,1,1,,", "row 6, column value"),
    (f"{CLEAN}business,,,monthly,USD,1.5,1,,", "row 6, column min_quantity"),
    (CLEAN.replace("setup_fee", "setup_fe"), "Did you mean setup_fee"),
    ("product,price\nbusiness,1", "columns: cycle, currency"),
    (b"", "No header row"),
    (b"PK\x03\x04broken", "not an .xlsx file"),
    (
        workbook([SHORT.strip().split(","), ["business", "monthly", "USD", date(2027, 5, 1)]]),
        "a date",
    ),
    (workbook([SHORT.strip().split(","), ["business", "monthly", "USD", "=1+1"]]), "not a number"),
]


async def test_a_fault_names_its_row_and_nothing_is_written(site):
    for data, message in FAULTS:
        with pytest.raises(Refused, match=message):
            await site.load_prices(data)
    changes = await site.load_prices(CLEAN, dry_run=True)
    assert len(changes) == 4
    await site.shop.catalog.fresh()
    assert exported(site) == HEADER + "\n"


async def test_in_the_matrix_a_missing_column_stays_and_a_blank_deletes(site):
    await site.load_prices(SHORT + "business,one_time,USD,800\nbusiness,annual,USD,", None)
    quoted = await site.guest.quote(item(cycle="one_time"))
    assert quoted["total"] == "825.00"
    quoted = await site.guest.quote(item(cycle="annual"))
    assert "problems" in quoted
    with pytest.raises(Refused, match="no quantity tiers"):
        await site.load_prices(CLEAN, None)


@pytest.mark.parametrize("write", [to_csv, to_xlsx])
async def test_exports_import_without_change(site, write):
    await site.load('products.messages.prices.one_time.KWD = "1.250"')
    await site.load_prices(f"{CLEAN},ips,,monthly,USD,5,0.125,,")
    for price_list in ("bulk", None):
        data = write(export_prices(site.shop.catalog.snapshot, price_list))
        changes = await site.load_prices(data, price_list, prune=True)
        assert changes == []


def test_exported_text_cannot_run_as_a_formula():
    assert to_csv([["=1+1", " @x", "-2", -2]]) == "'=1+1,' @x,'-2,-2\n"
    assert to_csv([["a;=1"]]) == '"a;=1"\n'
    cell = openpyxl.load_workbook(io.BytesIO(to_xlsx([["=1+1"]]))).active["A1"]
    assert cell.value == "=1+1"
    assert cell.data_type == "s"


async def test_the_commands(site, command):
    output = await command.run("prices", "import", BULK_FILE, "--list", "bulk")
    assert "4 changes saved" in output
    output = await command.run("prices", "export", "--list", "bulk")
    assert output == CLEAN
    text = await command.run(
        "prices", "explain", "messages", "--cycle", "one_time", "--quantity", 5000
    )
    assert "price: 0.008 USD" in text
    assert "list Bulk, from 1,000 units" in text


@pytest.mark.parametrize(
    ("row", "price_list", "expected"),
    [
        ('business,monthly,JPY,"¥3,100"', None, "business,,,monthly,JPY,,3100,,"),
        ('business,monthly,JPY,"￥3,100"', "bulk", "business,,,monthly,JPY,1,3100,,"),
        ("business,monthly,USD,US$19.50", None, "business,,,monthly,USD,,19.50,,"),
        ("business,monthly,JPY,3.100", None, "business,,,monthly,JPY,,3100,,"),
        ("Business Hosting Plan,Semi-Annual,USD,99", None, "business,,,semi_annual,USD,,99.00,,"),
        (
            "business hosting plan,Every 6 months,USD,99",
            None,
            "business,,,semi_annual,USD,,99.00,,",
        ),
    ],
)
async def test_yen_and_names_are_read_as_people_write_them(site, row, price_list, expected):
    await site.load_prices(SHORT + row, price_list)

    assert expected in exported(site, price_list).splitlines()


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("business,monthly,USD,€19.50", "another currency than this row, which is in USD"),
        ("business,monthly,USD,19.50 EUR", "another currency"),
        ("business,monthly,USD,A$19.50", "another currency"),
        ("business,monthly,JPY,1.125", "ambiguous"),
        ("Message Credits,monthly,USD,1", "could be messages or twin"),
    ],
)
async def test_another_currency_or_a_shared_name_is_refused(site, row, message):
    await site.load('products.twin.name = "Message Credits"')

    with pytest.raises(Refused, match=message):
        await site.load_prices(SHORT + row)


async def test_merged_cells_read_like_repeated_ones(site):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in (
        ["Prices"],
        SHORT.strip().split(","),
        ["business", "monthly", "USD", 1],
        [None, "annual", None, 2],
    ):
        book.active.append(row)
    for cells in ("A1:D1", "A3:A4", "C3:C4"):
        book.active.merge_cells(cells)
    book.save(data)

    await site.load_prices(data.getvalue())

    assert exported(site).splitlines()[1:] == [
        "business,,,monthly,USD,1,1.00,,",
        "business,,,annual,USD,1,2.00,,",
    ]
