"""What a plugin's author is told about the usual slips."""

import sys
from datetime import datetime

import pytest

from tillhouse.core.clock import Clock
from tillhouse.core.problems import SetupError
from tillhouse.plugins import Outcome, PaymentStatus, Registration, ServiceDetails
from tillhouse.settings import Settings
from tillhouse.startup import load_plugins


@pytest.fixture
def load(tmp_path, monkeypatch):
    def load_plugin(members, call):
        source = (
            f"class Part:\n    name = 'acme'\n    {members}\ndef register(registry):\n    {call}"
        )
        (tmp_path / "slips.py").write_text(source)
        monkeypatch.syspath_prepend(tmp_path)
        load_plugins(Settings(data_dir=tmp_path, mode="test", plugins=["slips"]), Clock())

    yield load_plugin
    sys.modules.pop("slips", None)


@pytest.mark.parametrize(
    ("members", "call", "said"),
    [
        (
            "",
            "registry.add_provisioner(Part())",
            "provisioner 'acme' lacks url_schemes, .* inspect",
        ),
        ("", "registry.add_registrar(Part)", r"is a class: register Part\(\)"),
        ("def check(self): ...", "registry.add_registrar(Part())", "needs check to be async"),
        ("", "1 / 0", r"division by zero \(.*slips.py, line 5\)"),
    ],
)
def test_these_stop_the_start(load, members, call, said):
    with pytest.raises(SetupError, match=said):
        load(members, call)


def test_a_gateway_that_release_0_1_took_still_loads_but_is_named(load, caplog):
    load("patience = 30", "registry.add_gateway(Part())")

    assert caplog.messages == [
        "The gateway 'acme' lacks label, offline, charge, refund, look_up, read_webhook.",
        "The gateway 'acme' needs its patience to be a timedelta.",
    ]


def test_a_wrong_value_in_an_answer_is_named_or_mended():
    assert ServiceDetails({"Port": 5432}).details == {"Port": "5432"}
    with pytest.raises(ValueError, match="needs a time zone"):
        Registration(expires_at=datetime.fromisoformat("2027-01-01"))
    with pytest.raises(TypeError, match="must be a Card"):
        Outcome(PaymentStatus.SUCCEEDED, "ch_1", card="tok")
