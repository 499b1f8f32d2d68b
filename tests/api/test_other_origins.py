"""A frontend that has one address for the API, and an origin of its own."""

import pytest

from support.api import item

FRONTEND = {"origin": "https://app.test"}


@pytest.fixture
def settings(settings):
    return settings.model_copy(update={"cors_origins": ["https://app.test"]})


async def test_documents_are_open_to_it_and_pages_are_not(site, guest):
    cy = await site.as_customer()
    pdf = f"/documents/{(await cy.order(item()))['invoice']['id']}.pdf"
    asking = FRONTEND | {
        "access-control-request-method": "GET",
        "access-control-request-headers": "authorization, apollo-require-preflight",
    }

    for path, status in ((pdf, 200), ("/graphql", 200), ("/account", 405)):
        assert (await guest.http.options(path, headers=asking)).status_code == status
    fetched, page = [await cy.http.get(path, headers=FRONTEND) for path in (pdf, "/account")]

    assert fetched.content.startswith(b"%PDF")
    assert fetched.headers["access-control-allow-origin"] == "https://app.test"
    assert "access-control-allow-credentials" not in fetched.headers
    assert "access-control-allow-origin" not in page.headers


async def test_the_address_can_name_the_store_for_fields_that_cannot(site, guest):
    await site.load('stores.eu = { name = "EU", currencies = ["EUR"], languages = ["de"] }')
    signing_in = """mutation { signIn(email: "no@example.com", password: "wrong password") {
        ... on Refusal { problems { message } } } }"""

    async def ask(store, query):
        return await guest.http.post("/graphql", params={"store": store}, json={"query": query})

    assert "Anmeldedaten" in (await ask("eu", signing_in)).text
    assert "Anmeldedaten" not in (await ask("", signing_in)).text
    assert (await ask("eu", "{ store { name } }")).json()["data"]["store"]["name"] == "EU"
    unknown = await ask("nowhere", "{ store { name } }")
    assert (unknown.status_code, "nowhere" in unknown.text) == (400, True)
