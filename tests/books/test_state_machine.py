"""Random histories of a shop, held to an oracle that prices each day on each plan by the rules.

`make soak` runs many more, with `--histories` and `--history-seed`.
"""

import itertools
import shutil
from collections import Counter

import hypothesis
import pytest
from hypothesis.stateful import run_state_machine_as_test

from books.machine import STEPS, ShopMachine
from tillhouse.settings import Settings

STEPS_EACH = 40
# Some rules need several others to have gone first, so a short run goes on until each has acted.
MOST_FURTHER_ROUNDS, FURTHER_HISTORIES = 12, 5


@pytest.mark.database
def test_money_matches_what_was_delivered(request, postgres, migrated_database, tmp_path):
    numbers, urls, acted = itertools.count(), [], Counter()

    def new_machine():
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

    def run(seed, histories):
        run_state_machine_as_test(
            hypothesis.seed(seed)(new_machine),
            settings=hypothesis.settings(
                max_examples=histories,
                stateful_step_count=STEPS_EACH,
                phases=[hypothesis.Phase.generate],
            ),
        )

    seed = request.config.getoption("--history-seed")
    run(seed, request.config.getoption("--histories"))
    for further in range(MOST_FURTHER_ROUNDS):
        if len(+acted) < len(STEPS):
            run(f"{seed}.{further}", FURTHER_HISTORIES)
    print(f"{next(numbers)} histories. Times that each rule acted: {dict(acted.most_common())}")
    assert [name for name in STEPS if not acted[name]] == []
