import pytest

from support.api import codes
from tillhouse.core.callers import COMMAND_LINE
from tillhouse.core.problems import Refused
from tillhouse.importing.subscription_sheet import import_subscriptions
from tillhouse.sheets.reader import SheetOptions
from tillhouse.subscriptions.models import Subscription

SHEET = """email,name,product,options,description,unit_price,cycle,paid_until,payment
zoe@example.com,Zoë,business,disk=50gb backups=yes,,,monthly,2027-04-20,bank_transfer
zoe@example.com,Zoë,,,Old plan,7.50,annual,2027-05-02,bank_transfer
"""


async def create(site, admin, **fields):
    await site.as_customer()
    asked = {"customer": "cy@example.com", "cycle": "monthly", "bankTransfer": True, **fields}
    return await admin.manage("createSubscription", input=asked)


def move_in(site, text, **options):
    return import_subscriptions(site.shop, COMMAND_LINE, text.encode(), SheetOptions(**options))


async def test_a_standalone_subscription_starts_prorates_its_end_and_expires(site, admin):
    made = await create(
        site,
        admin,
        name="Retainer",
        unitPrice="30",
        startsAt="2027-05-01T00:00:00Z",
        endsAt="2027-06-11T00:00:00Z",
    )
    assert made["status"] == "PENDING"
    assert [each["total"] for each in made["forecast"]] == ["30.00", "10.00"]
    await site.bill("2027-07-01")
    assert await admin.status(made["id"]) == "EXPIRED"
    assert await admin.totals_of(made["id"]) == ["30.00", "10.00"]


async def test_time_paid_elsewhere_is_not_billed_and_the_day_is_kept(site, admin):
    made = await create(
        site,
        admin,
        product="large",
        startsAt="2026-01-31T00:00:00Z",
        paidUntil="2027-04-30T00:00:00Z",
    )
    assert made["status"] == "ACTIVE"
    assert await admin.totals_of(made["id"]) == []
    assert [(each["issuedAt"][:10], each["total"]) for each in made["forecast"]] == [
        ("2027-04-30", "10.00"), ("2027-05-31", "10.00"), ("2027-06-30", "10.00"),
    ]  # fmt: skip


async def test_a_mistyped_year_does_not_bill_decades(site, admin):
    assert codes(await create(site, admin, product="small", paidUntil="2007-04-30T00:00:00Z")) == [
        "INVALID_TIME"
    ]


async def test_a_sheet_imports_once_and_bills_from_each_paid_until_date(
    site, admin, command, tmp_path
):
    german = (
        SHEET.replace(",", ";")
        .replace("7.50", "7,50")
        .replace("2027-04-20", "20.04.2027")
        .replace("2027-05-02", "02.05.2027")
    )
    (tmp_path / "old.csv").write_bytes(german.encode("cp1252"))
    output = await command.run("subscriptions", "import", "old.csv", succeeds=False)
    assert "--encoding" in output
    output = await command.run("subscriptions", "import", "old.csv", "--encoding", "cp1252")
    assert "Zoë <zoe@example.com>: Old plan, 7.50 USD" in output
    assert await move_in(site, SHEET) == []
    assert [await site.bill(day) for day in ("2027-04-19", "2027-04-20", "2027-05-02")] == [0, 1, 1]
    assert (await admin.get("invoices", "nodes { total { amount } }"))["nodes"] == [
        {"total": "7.50"},
        {"total": "26.99"},
    ]


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [
        ("2027-05-02", "02/05/2027", "row 3, column paid_until: .* ambiguous.*--dates"),
        ("2027-05-02", "May 2027", "row 3, column paid_until: .* not a date"),
        ("2027-05-02", "", "row 3, column paid_until: is empty"),
        ("2027-05-02", "2026-05-02", "row 3, column paid_until: has passed.*--bill-past"),
        ("50gb", "5gb", "row 2, column options"),
        ("7.50", "", "row 3, column unit_price"),
        ("monthly", "quarterly", "row 2, column cycle"),
    ],
)
async def test_a_fault_names_its_cell_and_nothing_is_imported(site, right, wrong, message):
    with pytest.raises(Refused, match=message):
        await move_in(site, SHEET.replace(right, wrong))
    assert not await Subscription.exists()


async def test_the_order_of_day_and_month_can_be_stated(site):
    moves = await move_in(site, SHEET.replace("2027-05-02", "02/05/2027"), date_order="dmy")
    assert moves[1].billing.billed_until.date().isoformat() == "2027-05-02"
