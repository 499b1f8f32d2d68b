import ast
import re

import pytest
from babel.messages.pofile import read_po
from jinja2 import Environment, nodes

from support.site import ROOT
from tillhouse.core.problems import SetupError
from tillhouse.core.resources import LOCALE, TEMPLATES
from tillhouse.core.wording.extract import TEMPLATE_FILE, messages_in_source
from tillhouse.core.wording.files import check_wording, forms_of, placeholders_in
from tillhouse.core.wording.words import words_in

# Their refusals reach only admins, and people at the command line.
FOR_ADMINS = """/db/keys.py /admin/ /cli/ /banking/ /accounting/ /privacy/ /checks/ grant_credit.py one_off_invoice.py
    refund_and_cancel.py reinstate_order.py reissue_invoice.py replace_invoice.py /catalog/editing/ /catalog/entries/ /price_sheets/ /sheets/ /jobs/
    /http/ /outbox/ core/text.py customers/save_customer.py identity/staff.py pricing/explain.py
    payments/record_transfer.py payments/refunds/refund_payment.py plan_refund.py payments/gateway_webhooks.py
    subscriptions/create.py importing/subscription_sheet.py subscriptions/manage.py dunning/suspension.py
    payments/refunds/refundable_lines.py pricing/tax/vat_numbers.py
    provisioning/manage_service.py provisioning/staff_tasks.py domains/staff_tasks.py
    domains/import_domain.py domains/product_kind.py
    domains/follow_billing.py provisioning/guards.py customers/notes.py customers/guests.py
    subscriptions/cancellation/reinstate.py /price_rises/ payments/later_charges.py"""


def read(path):
    with path.open("rb") as file:
        return read_po(file)


def ids_of(catalog):
    return {(message.context, *forms_of(message.id)) for message in catalog if message.id}


def tags_in(text):
    return sorted(re.findall(r"<[^>]*>", text))


def test_the_template_has_what_the_source_has():
    assert ids_of(read(TEMPLATE_FILE)) == ids_of(messages_in_source()), "Run make wording"


@pytest.mark.parametrize("language", ["de", "fr", "es", "ar"])
def test_a_language_is_complete_and_keeps_its_placeholders(language):
    catalog = read(LOCALE / f"{language}.po")

    assert ids_of(catalog) == ids_of(read(TEMPLATE_FILE))
    for message in (each for each in catalog if each.id):
        original, forms = forms_of(message.id)[-1], forms_of(message.string)
        # "Two days" can be one word.
        optional = {"count"} if message.pluralizable else set()
        assert len(forms) == (catalog.num_plurals if message.pluralizable else 1), original
        assert not message.fuzzy, original
        for form in forms:
            assert form.strip(), original
            assert placeholders_in(form) | optional == placeholders_in(original), original
            assert tags_in(form) == tags_in(original), original


def test_arabic_has_a_plural_form_for_each_kind_of_number():
    words = words_in("ar")

    forms = [
        words.translate_plural("every day", "every %(count)s days", n) for n in (1, 2, 3, 11, 100)
    ]

    assert len({re.sub(r"\d", "", form) for form in forms}) == 5


def test_no_customers_template_has_words_outside_a_message():
    unmarked = {}
    for path in (*TEMPLATES.rglob("*.html"), *TEMPLATES.rglob("*.txt")):
        if not re.search("admin/|graphiql|staff_", path.as_posix().removeprefix(str(TEMPLATES))):
            tree = Environment().parse(path.read_text())
            fixed = " ".join(each.data for each in tree.find_all(nodes.TemplateData))
            spoken = re.findall(r'(?:alt|aria-label|placeholder|title)="([^"]*)"', fixed)
            visible = re.sub(r'<[^>]*>|&\w+;|[\w-]+="[^"]*"|\brequired\b', " ", fixed)
            if words := re.findall("[A-Za-z]{2,}", " ".join([visible, *spoken])):
                unmarked[path.name] = words

    assert unmarked == {}


def test_no_refusal_that_a_customer_can_meet_is_a_bare_text():
    bare = []
    for path in (*ROOT.glob("server/**/*.py"), *ROOT.glob("graphql/**/*.py")):
        if any(part in "/" + path.relative_to(ROOT).as_posix() for part in FOR_ADMINS.split()):
            continue
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Call) and ast.unparse(node.func) in (
                "Problem",
                "Refused.because",
            ):
                message = node.args[1] if node.args[1:] else None
            elif isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == "message":
                message = node.value
            else:
                continue
            if isinstance(message, ast.Constant | ast.JoinedStr) and re.search(
                r"\w\..$", ast.unparse(message)
            ):
                bare.append(f"{path.name}: {ast.unparse(message)}")

    assert bare == []


@pytest.mark.parametrize(
    ("name", "translation", "fault"),
    [
        ("de.po", "Zahle %(betrag)s", r"line 1: %\(betrag\)s is not in the original"),
        ("de.po", "100% %(amount)s", "a percent sign as %%"),
        ("pt-BR.po", "Pagar", "like pt_BR.po"),
    ],
)
def test_a_themes_wording_that_would_fail_on_a_page_is_named_at_start(
    tmp_path, name, translation, fault
):
    (tmp_path / "locale").mkdir()
    (tmp_path / "locale" / name).write_text(f'msgid "Pay %(amount)s"\nmsgstr "{translation}"\n')

    with pytest.raises(SetupError, match=fault):
        check_wording(tmp_path)
