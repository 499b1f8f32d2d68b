"""Holds this code to every release under releases/. `make release VERSION=x.y` saves another."""

import copy
import gzip
import json
import re
from datetime import UTC, datetime
from pathlib import Path

import pyotp
import pytest
from graphql import build_schema, find_breaking_changes

from promises import saved_shop
from promises.restoring import restore_shop
from promises.surface import surface
from support.journal import account_balances
from support.site import running
from support.storefront import SECRET
from tillhouse.db.backups import back_up
from tillhouse.db.config import Database
from tillhouse.invoicing.models import Invoice
from tillhouse_graphql.schema import schema

FOLDER = Path(__file__).with_name("releases")
RELEASES = sorted(FOLDER.iterdir())
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)


@each_release
def test_the_schema_has_no_breaking_change(release):
    released = build_schema((release / "schema.graphql").read_text())
    assert [
        change.description
        for change in find_breaking_changes(released, build_schema(schema.as_str()))
    ] == []


@each_release
def test_the_python_api_commands_settings_routes_and_formats_remain(release):
    released, now = set((release / "surface.txt").read_text().splitlines()), set(surface())
    assert sorted(released - now) == []

    def owner(fact):
        """The function, command or section that a parameter, flag or key belongs to."""
        return re.sub(r"(\(.*|[. ][\w-]+, \w+)$", "", fact)

    known = {owner(fact) for fact in released}
    assert [
        fact for fact in now - released if fact.endswith(", required") and owner(fact) in known
    ] == []


def without_doubtful_forecasts(answer):
    """Release 0.1 forecast invoices for after the day on which dunning would end a subscription."""
    answer = copy.deepcopy(answer)
    for each in answer["data"]["subscriptions"]["nodes"]:
        if each["status"] == "PAST_DUE":
            del each["forecast"]
    return answer


@each_release
async def test_a_saved_shop_opens_whole_and_goes_on(release, settings, postgres):
    expected = restore_shop(release, settings, postgres)
    async with running(settings) as site:
        admin = site.client(token=expected["token"])
        body = await admin.raw(expected["query"])
        assert without_doubtful_forecasts(body) == without_doubtful_forecasts(expected["answer"])
        answered = await site.guest.call("signIn", "token", on="Session", **saved_shop.ACCOUNT)
        assert "token" in answered
        changes = await site.load(expected["catalog"], prune=True)
        assert changes == []
        promised = [
            invoice
            for subscription in body["data"]["subscriptions"]["nodes"]
            for invoice in subscription["forecast"]
            if invoice["issuedAt"] < "2027-04-02"
        ]
        # Step by step, as a running shop would, so that dunning ends on the day that was forecast.
        before = await Invoice.all().count()
        await admin.call("advanceClock", to="2027-04-01T00:00:00Z")
        assert await Invoice.all().count() - before == len(promised) > 0
        sent = await site.mails()
        assert len(sent) > 10
        assert await site.faults_in_books() == []
        assert "Income:Sales" in str(await account_balances(admin))


@pytest.mark.parametrize("release", RELEASES[1:], ids=lambda path: path.name)
async def test_what_a_saved_shop_has_sealed_can_still_be_read(release, settings, postgres):
    """Release 0.1 sealed nothing."""
    expected = restore_shop(release, settings, postgres)
    async with running(settings) as site:
        admin = site.client(token=expected["token"])
        # The next code, since the present one may be the one that the saved shop has seen.
        code = pyotp.TOTP(expected["authenticator"]).at(datetime.now(UTC), counter_offset=1)
        without = await site.guest.call("signIn", "token", on="Session", **saved_shop.GUARDED)
        answered = await site.guest.call(
            "signIn", "token", on="Session", code=code, **saved_shop.GUARDED
        )
        assert ("token" in without, "token" in answered) == (False, True)

        jo, secrets = site.client(token=answered["token"]), []
        for each in (
            await jo.get("subscriptions", "nodes { id service { details { value secret } } }")
        )["nodes"]:
            if each["service"]:
                secrets += [
                    detail["value"] for detail in each["service"]["details"] if detail["secret"]
                ]
                answers = await admin.get("secretAnswers", "value", subscription=each["id"])
                secrets += [answer["value"] for answer in answers]
        assert secrets == [SECRET, SECRET]


async def test_a_shop_can_be_saved_as_a_release(empty_site, settings, postgres, tmp_path, request):
    version = request.config.getoption("--release")
    release, database = FOLDER / version if version else tmp_path, Database(settings.database_url)
    admin, authenticator = await saved_shop.fill(empty_site)
    expected = {
        "authenticator": authenticator,
        "token": admin.http.headers["authorization"].split()[1],
        "catalog": await admin.get("catalogFile"),
        "query": saved_shop.EVERYTHING,
        "answer": await admin.raw(saved_shop.EVERYTHING),
    }
    assert "errors" not in expected["answer"]
    assert await empty_site.faults_in_books() == []
    if not postgres:
        back_up(settings, tmp_path / "copy")
    release.mkdir(exist_ok=True)
    saved = postgres.dump(database.url) if postgres else (tmp_path / "copy").read_bytes()
    (release / f"{database.dialect}.gz").write_bytes(gzip.compress(saved, mtime=0))
    (release / f"{database.dialect}.json").write_text(
        json.dumps(expected, ensure_ascii=False) + "\n"
    )
    (release / "schema.graphql").write_text(schema.as_str() + "\n")
    (release / "surface.txt").write_text("\n".join(sorted(set(surface()))) + "\n")
