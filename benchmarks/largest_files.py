"""The memory and time of the largest files that each reader allows. See docs/performance.md."""

import io
import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from PIL import Image

from support.statements import as_ofx, camt, camt_entry
from support.workbooks import workbook
from tillhouse.sheets import file_limits as limits
from tillhouse_shop import CYCLES, catalog

CAP = 2_000_000_000
ROWS = limits.MOST_ROWS - 1
DRY_RUN = "--dry-run"


def price_rows():
    yield ["product", "cycle", "currency", "min_quantity", "price", "setup_fee", "list_price"]
    for n in range(ROWS):
        yield [f"p{n % 100}", CYCLES[0], "USD", n // 100 + 1, f"{n}.25", f"{n}.5", f"{n}.75"]


def subscription_rows():
    yield ["email", "name", "product", "cycle", "paid_until"]
    for n in range(limits.MOST_SUBSCRIPTIONS):
        yield [f"c{n}@example.com", f"Customer {n}", "p1", "monthly", "2090-01-01"]


def as_csv(rows):
    return "".join(",".join(map(str, row)) + "\n" for row in rows).encode()


def picture(kind, mode, megapixels, **options):
    Image.new(mode, (5000, megapixels * 200), "teal").save(content := io.BytesIO(), kind, **options)
    return content.getvalue()


def statement_rows():
    yield ["Date", "Amount", "Currency", "Name", "Text"]
    for n in range(ROWS):
        yield ["2026-01-01", "-9.99", "USD", f"Payer {n} \U0001f600", f"{n} {'and so on ' * 15}"]


def mt940():
    entries = "".join(f":61:260101D9,99NTRFNONREF\n:86:Number {n}\n" for n in range(ROWS))
    return f":20:1\n:25:1\n:60F:C260101USD0,\n{entries}:62F:C260101USD0,\n".encode()


def many_texts():
    texts = "".join(f"<si><t>{n:020}</t></si>" for n in range(999_000))
    rows = ([*row[:3], row[4][:20]] for row in statement_rows())
    return workbook(rows, shared_texts=texts)


PRICES = ("prices", "import", "--list", "bulk")
BANK, CATALOG = ("bank", "import"), ("catalog", "import")
FILES = {
    "Prices, CSV": (PRICES, lambda: as_csv(price_rows())),
    "Prices, xlsx": (PRICES, lambda: workbook(price_rows(), merged=["H2:Z1048576"])),
    "Subscriptions": (("subscriptions", "import", DRY_RUN), lambda: as_csv(subscription_rows())),
    "Statement, CSV": (BANK, lambda: as_csv(statement_rows())),
    "Statement, xlsx with a million texts": (BANK, many_texts),
    "Statement, OFX": (
        BANK,
        lambda: as_ofx(
            *(("-1", f"{n} \U0001f600 {'and so on ' * 9}") for n in range(ROWS))
        ).encode(),
    ),
    "Statement, MT940": (BANK, mt940),
    "Statement, CAMT": (
        BANK,
        lambda: camt(*(camt_entry("-1", "\U0001f600", f"r{n}") for n in range(60_000))).encode(),
    ),
    "Statement, CAMT of bare tags": (BANK, lambda: camt("<ab>x</ab>y" * 1_249_000).encode()),
    "Catalogue": (CATALOG, lambda: catalog(limits.MOST_TOML_PARTS // 29).encode()),
    "Catalogue of bare entries": (
        CATALOG,
        lambda: "".join(
            f'[products.n{n}]\nname="n"\n' for n in range(limits.MOST_ENTRIES)
        ).encode(),
    ),
    "JPEG": (None, lambda: picture("JPEG", "RGB", 50, progressive=True, subsampling=0)),
    "PNG": (None, lambda: picture("PNG", "RGB", 25)),
    "WebP": (None, lambda: picture("WEBP", "RGBA", 17)),
}


def run(folder, *arguments):
    """Runs a command under a cap on memory, and returns the most MB that it had."""
    env = os.environ | {"TILLHOUSE_DATA_DIR": str(folder), "TILLHOUSE_MODE": "test"}
    command = [sys.executable, "-m", "tillhouse", *arguments]
    process = subprocess.Popen(command, env=env, cwd=folder, stdout=subprocess.DEVNULL)
    resource.prlimit(process.pid, resource.RLIMIT_AS, (CAP, CAP))
    peak = 0
    while process.poll() is None:
        status = Path(f"/proc/{process.pid}/status").read_text()
        peak = max([peak, *map(int, status.partition("VmHWM:")[2].split()[:1])])
        time.sleep(0.05)
    assert process.returncode == 0, arguments
    return peak // 1000


for name, (command, make) in FILES.items():
    if all(word in name for word in sys.argv[1:]):
        with tempfile.TemporaryDirectory() as temporary:
            folder = Path(temporary)
            (folder / "shop.toml").write_text(catalog(100))
            (folder / "logo.toml").write_text('stores.main.logo = "file"')
            (folder / "file").write_bytes(make())
            run(folder, *CATALOG, "shop.toml")
            before = os.times()
            peak = run(folder, *(command or CATALOG), "file" if command else "logo.toml")
            seconds = os.times().children_user - before.children_user
            print(f"| {name} | {seconds:.0f} | {peak} |", flush=True)
