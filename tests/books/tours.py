"""Written histories that between them make every rule act, which a few random ones seldom do.

Each takes `go`, which runs one rule on the newest thing that it can act on, and checks the books.
"""

from fractions import Fraction

ALL, THIRD = Fraction(1), Fraction(1, 3)


def plan(product="m", cycle="monthly", guest_from=None):
    choice = (product, cycle, 1, 0)
    return {"country": "DE", "choice": choice, "coupon": None, "store": "main"} | {
        "guest_from": guest_from
    }


def paying_and_refunding(go):
    go("order", order=plan(), way="slow")
    go("decide_charge", outcome="succeeded")
    go("refund_slowly", share=THIRD, ends=False)
    go("decide_refund", outcome="succeeded")
    go("bounce_refund")
    go("dispute", status="succeeded", share=THIRD)
    go("pay_on_hosted_page")
    go("reverse", reversal=("refund", "succeeded"), share=THIRD)
    go("order", order=plan("s"), way="hosted")
    go("finish_hosted_pages")
    go("order_goods", country="BE")
    go("pay", way="card")
    go("refund_unit", line=0, ends=False)
    go("write_invoice", country="CA", quantity=7)
    go("transfer", share=THIRD)
    go("undo_transfer")
    go("import_transfer", other=0, share=ALL)
    go("refund", share=THIRD, ends=False)


def in_the_account(go):
    go("order", order=plan(), way="card")
    go("renew_now", way=None)
    go("write_invoice", country="DE", quantity=1)
    go("pay_together", way="declined")
    go("pay_together", way="slow")
    go("decide_charge", outcome="succeeded")
    go("dispute", status="succeeded", share=ALL)
    go("top_up", country="DE", amount="90.00", way="timeout")
    go("wait", days=31)
    go("top_up", country="DE", amount="90.00", way="card")
    go("refund", share=THIRD, ends=False)
    go("dispute", status="pending", share=ALL)


def correcting(go):
    go("order", order=plan(), way=None)
    go("cancel_order")
    go("reinstate_order", share=ALL)
    go("write_invoice", country="DE", quantity=1)
    go("import_transfer_ahead")
    go("write_invoice", country="DE", quantity=1)
    go("reissue")
    go("void")
    go("grant_credit", amount="5.00")
    go("order", order=plan("s", guest_from="DE"), way="card")
    go("merge_guests")
    go("disown")


def changing(go):
    go("order", order=plan("s"), way="ok_then_declined")
    go("change_product", plan="m", after=3)
    go("call_off_change")
    go("change", plan="l", quantity=1, addons=1, cycle=None)
    go("apply_unpaid_change")
    go("create_subscription", country="BE", plan="s", cycle="monthly")
    go("cancel", immediately=True)
    go("reinstate_subscription")


def dunning(go):
    go("order", order=plan("s"), way="ok_then_declined")
    go("wait", days=31)
    go("retry_payment")
    go("pay_after_dunning")


def suspending(go):
    go("order", order=plan("s", "suspending"), way="ok_then_declined")
    go("wait", days=64)
    go("postpone_suspension", days=3)
    go("wait", days=40)


def running_on(go):
    go("order", order=plan(), way="card")
    go("outage", days=65)
    go("set_tax", includes_tax=True, vat=16)
    go("change_exemption", plan=None)
    go("change_quantity", more=1, pay_after=None)
    go("set_price", thing="m", price=99)
    go("reprice")
    go("raise_prices")
    go("suspend_or_resume")
    go("server_behaves", mode="lose")
    go("suspend_or_resume")
    go("cancel", immediately=False)
    go("undo_cancellation")
    go("cancel_and_reinstate", after=3)
    go("order_and_invoice_ahead", country="DE", plan="s", way="card")


def domains(go):
    go("move_domain_in", country="DE", days_left=10)
    go("wait", days=1)
    go("pay", way="card")
    go("lose_year")
    go("refund_refused_domain", country="BE", years=3, share=THIRD)
    go("registrar_behaves", mode="lose")
    go("order_domain", country="DE", name="a", years=1, way="card")
    go("lose_name")
    go("restore_domain", country="DE", share=THIRD)
    go("registrar_behaves", mode="costly")
    go("order_domain", country="DE", name="b", years=1, way="card")
    go("registrar_behaves", mode="ok")


TOURS = (
    paying_and_refunding,
    in_the_account,
    correcting,
    changing,
    dunning,
    suspending,
    running_on,
    domains,
)
