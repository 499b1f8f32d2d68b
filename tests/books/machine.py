"""The state machine: a shop, a way to declare its rules, and what must hold after each."""

import asyncio
from contextlib import AsyncExitStack

from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, precondition, rule

from books import domains, invariants
from books.history import History
from books.services import check_services
from support.site import running

STEPS = []


def step(among=None, **arguments):
    """A rule whose coroutine says whether the shop acted. It gets one of the things `among` lists."""

    def declare(action):
        def as_rule(machine, chosen, **given):
            history, machine.holds = machine.history, False
            things = [pick(among(history), chosen)] if among else []
            machine.do(history.tick())
            machine.acted[action.__name__] += bool(machine.do(action(history, *things, **given)))

        as_rule.__name__ = action.__name__
        STEPS.append(action.__name__)
        picked = {"chosen": st.integers(0, 4)} if among else {"chosen": st.none()}
        is_possible = precondition(lambda machine: not among or bool(among(machine.history)))
        return is_possible(rule(**arguments, **picked)(as_rule))

    return declare


def pick(things, position):
    """Counted from the newest."""
    return things[-1 - position % len(things)]


class CheckedShop(RuleBasedStateMachine):
    def __init__(self, settings, one_trial, e_invoice_format, acted):
        super().__init__()
        self.e_invoice_format, self.acted = e_invoice_format, acted
        self._runner, self._stack = asyncio.Runner(), AsyncExitStack()
        self.do = self._runner.run
        self.history = History(self.do(self._stack.enter_async_context(running(settings))))
        self.do(self.history.begin(one_trial))
        self.holds = False

    def teardown(self):
        try:
            if self.holds:
                self.history.server.mode = self.history.registrar.mode = "ok"
                self.the_books_hold()
                self.do(invariants.check_tax_categories(self.history))
                self.do(invariants.check_with_outside_tools(self.history, self.e_invoice_format))
        finally:
            self.do(self._stack.aclose())
            self._runner.close()

    @invariant()
    def the_books_hold(self):
        history, self.holds = self.history, False
        self.do(history.site.call_servers())
        if history.domains:
            # The second of two orders for one name learns at its next try that it has lost.
            self.do(history.site.call_servers())
            self.do(history.observe())
        self.do(check_services(history))
        self.do(domains.check_domains(history))
        self.do(invariants.check_sources(history))
        self.do(invariants.check_money(history))
        invariants.check_cancellations(history)
        self.do(invariants.check_documents(history))
        self.holds = True
