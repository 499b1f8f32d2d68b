"""Histories of a shop, held to an oracle that prices each day on each plan by the rules.

`make soak` runs many more random ones, with `--histories` and `--history-seed`.
"""

import itertools
import shutil
from collections import Counter

import hypothesis
import pytest
from hypothesis.stateful import run_state_machine_as_test

from books.machine import STEPS
from books.rules import ShopMachine
from books.tours import TOURS
from tillhouse.settings import Settings

pytestmark = [pytest.mark.database, pytest.mark.slow]

STEPS_EACH = 40
# Some rules need several others to have gone first, so a long run goes on until each has acted.
LONG_RUN, MOST_FURTHER_ROUNDS, FURTHER_HISTORIES = 250, 50, 5


@pytest.fixture
def new_machine(postgres, migrated_database, tmp_path):
    """Makes machines, each with a new shop. They share one count of the rules that acted."""
    numbers, urls, acted = itertools.count(), [], Counter()

    def make():
        number = next(numbers)
        if postgres:
            postgres.drop(urls.pop()) if urls else None
            urls.append(url := postgres.create(migrated_database))
        else:
            url = f"sqlite://{shutil.copy(migrated_database.removeprefix('sqlite://'), tmp_path)}"
        settings = Settings(database_url=url, data_dir=tmp_path, mode="test", jobs=False)
        # The XML is the same on both databases, and slow to check.
        form = None if postgres else ("EN16931", "XRECHNUNG", "EN16931", "PEPPOL")[number % 4]
        return ShopMachine(settings, number % 3 != 2, form, acted)

    make.acted, make.numbers = acted, numbers
    return make


@pytest.mark.postgres
def test_every_rule_acts_in_the_written_histories(new_machine):
    for tour in TOURS:
        machine = new_machine()

        def go(rule, machine=machine, **arguments):
            before = machine.acted[rule]
            getattr(machine, rule)(chosen=0, **arguments)
            assert machine.acted[rule] > before, f"{rule} did nothing"
            machine.the_books_hold()

        try:
            tour(go)
        finally:
            machine.teardown()

    assert [name for name in STEPS if not new_machine.acted[name]] == []


def test_money_matches_what_was_delivered(request, new_machine):
    def run(seed, histories):
        run_state_machine_as_test(
            hypothesis.seed(seed)(new_machine),
            settings=hypothesis.settings(
                max_examples=histories,
                stateful_step_count=STEPS_EACH,
                phases=[hypothesis.Phase.generate],
            ),
        )

    def idle_rules():
        return [name for name in STEPS if not new_machine.acted[name]]

    seed, histories = map(request.config.getoption, ("--history-seed", "--histories"))
    run(seed, histories)
    if histories >= LONG_RUN:
        for further in range(MOST_FURTHER_ROUNDS):
            if idle_rules():
                run(f"{seed}.{further}", FURTHER_HISTORIES)
        assert idle_rules() == []
    acted = dict(new_machine.acted.most_common())
    print(f"{next(new_machine.numbers)} histories. Times that each rule acted: {acted}")
