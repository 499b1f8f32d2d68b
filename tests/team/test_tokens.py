"""What a person made ends with them, and a narrowed token does nothing to a wider one."""

import pytest

from support.api import text_of
from tillhouse.core.callers import COMMAND_LINE
from tillhouse.core.roles import Role
from tillhouse.db.upgrades.invitations import record_invitations_makers
from tillhouse.identity.models import Admin, Token
from tillhouse.identity.staff import change_role, remove_admin, save_admin
from tillhouse.identity.tokens import create_api_token

PASSWORD = "a long enough secret"


async def works(client):
    return (await client.http.post("/graphql", json={"query": "{ now }"})).status_code == 200


async def invitation(admin, name):
    link = (await admin.call("inviteStaff", "url", on="Invitation", name=name))["url"]
    return link[link.index("/admin") :]


async def test_a_new_password_ends_api_tokens(site, admin):
    support, viewer = await site.as_admin("support"), await site.as_admin("viewer")
    await save_admin(site.shop, COMMAND_LINE, "support", PASSWORD)
    link = await invitation(admin, "viewer")
    assert (await works(support), await works(viewer)) == (False, True)
    await site.client().submit(link, {"password": PASSWORD})
    assert not await works(viewer)


@pytest.mark.parametrize(
    "end",
    [
        lambda shop: remove_admin(shop, COMMAND_LINE, "owner"),
        lambda shop: save_admin(shop, COMMAND_LINE, "owner", PASSWORD),
        lambda shop: change_role(shop, COMMAND_LINE, "owner", Role.BILLING),
    ],
    ids=["removed", "reset", "demoted"],
)
async def test_an_invitation_ends_with_whoever_made_it(site, admin, end):
    await site.as_admin("viewer")
    theirs = await invitation(await site.as_admin("owner"), "boss")
    anothers = await invitation(admin, "viewer")
    await end(site.shop)
    assert "has expired" in text_of(await site.client().submit(theirs, {"password": PASSWORD}))
    assert (await site.client().submit(anothers, {"password": PASSWORD})).url.path == "/admin"


async def test_a_narrowed_token_revokes_only_what_is_no_wider(site):
    await save_admin(site.shop, COMMAND_LINE, "boss", PASSWORD)
    admin, boss = await site.as_admin(), await Admin.get()
    secret = await create_api_token(site.shop, COMMAND_LINE, boss, "narrow", role=Role.VIEWER)
    narrow = site.client(token=secret)
    ids = {each["label"]: each["id"] for each in await admin.get("tokens", "id label")}
    revoke = "mutation($id: ID!) { revokeToken(id: $id) { __typename } }"
    assert await narrow.error(revoke, id=ids[""]) == "FORBIDDEN"
    codes = "mutation($p: String!) { replaceRecoveryCodes(password: $p) { __typename } }"
    assert await narrow.error(codes, p=PASSWORD) == "FORBIDDEN"
    await narrow(revoke, id=ids["narrow"])
    assert (await works(admin), await works(narrow)) == (True, False)


async def test_the_upgrade_finds_who_made_an_invitation(site, admin):
    await site.as_admin("viewer")
    await invitation(await site.as_admin("owner"), "boss")
    await invitation(admin, "viewer")
    invitations = Token.filter(purpose="invite")
    await invitations.update(label="")
    await remove_admin(site.shop, COMMAND_LINE, "owner")
    await record_invitations_makers()
    assert await invitations.values_list("label", "admin__name") == [("boss", "viewer")]
