"""What the shop of every history sells."""

from fractions import Fraction

from books import oracle
from books.oracle import Coupon

CYCLES = ("monthly", "postpaid", "calendar", "trial", "daily", "ahead", "suspending")
PLANS = ("free", "s", "m", "l", "books")
# One account in each country, and a German school whose exemption comes and goes.
COUNTRIES = ("US", "DE", "CA", "BE", "school")
# The Belgian account is reverse charged.
VAT_NUMBERS = {"DE": "DE811569869", "BE": "BE0403170701"}
SELLER = """currencies = ["USD"], invoice_prefix = "INV-", country = "DE", e_invoices = true, \
vat_number = "DE136695976", email = "a@example.com", phone = "+49 69 123456", postal_code = "60311", \
city = "Frankfurt", iban = "DE02120300000000202051", exchange_rates.USD = "0.92\""""
COUPONS = {
    "FIRST": Coupon(percent=100),
    "ONLY_S": Coupon(percent=100, periods=2, only="s"),
    "THIRD": Coupon(percent=30, periods=3),
    "HALF": Coupon(percent=50, periods=float("inf")),
    "TEN": Coupon(amount=Fraction(10), periods=float("inf")),
    "SEVENTY": Coupon(amount=Fraction(70), periods=2),
}
CATALOGUE = f"""
stores.main = {{ name = "Main", {SELLER} }}
stores.other = {{ name = "Other", {SELLER} }}
webhooks.orders = {{ url = "http://127.0.0.1:9/", events = ["order.completed"] }}
schedules.postpaid = {{ name = "Postpaid", every = "1 month", billing = "postpaid" }}
schedules.calendar = {{ name = "Calendar", every = "1 month", anchor = "fixed", after_retries = "keep_active" }}
schedules.trial = {{ name = "Trial", every = "1 month", trial = "{oracle.TRIAL_DAYS} days" }}
schedules.daily = {{ name = "Daily", every = "1 day", retry_days = [1] }}
schedules.suspending = {{ name = "Suspending", every = "1 month", after_retries = "suspend", cancel_after_days = 30 }}
schedules.ahead = {{ name = "Ahead", every = "1 month", invoice_days_ahead = {oracle.DAYS_AHEAD} }}
registrars.unreliable.kind = "unreliable"
products.domain = {{ name = "Domain", type = "domain" }}
tlds.com = {{ registrar = "unreliable", register.USD = 9, renew.USD = 15, restore.USD = 80, grace_days = 5 }}
option_groups.more = {{ name = "More", options.addon = {{ name = "Add-on", type = "quantity" }} }}
products.goods = {{ name = "goods", prices.one_time.USD = 45 }}
price_lists.bulk.name = "Bulk"
coupons.FIRST = {{ percent = 100 }}
coupons.ONLY_S = {{ percent = 100, invoices = 2, products = ["s"] }}
coupons.THIRD = {{ percent = 30, invoices = 3 }}
coupons.HALF = {{ percent = 50, invoices = "all" }}
coupons.TEN = {{ amount.USD = 10, invoices = "all" }}
coupons.SEVENTY = {{ amount.USD = 70, invoices = 2 }}
tax_rates.de = {{ name = "VAT", country = "DE", percent = 19 }}
tax_rates.new = {{ name = "VAT", country = "DE", percent = {oracle.NEW_VAT}, starts_on = {oracle.NEW_VAT_FROM} }}
tax_rates.books = {{ name = "VAT", country = "DE", percent = 7, products = ["books"] }}
tax_rates.ca1 = {{ name = "Levy", country = "CA", percent = 2 }}
tax_rates.ca2 = {{ name = "Levy", country = "CA", percent = 2 }}
""" + "".join(f'products.{key} = {{ name = "{key}", option_groups = ["more"] }}\n' for key in PLANS)
