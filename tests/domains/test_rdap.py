"""Which RDAP service is asked about a name, and what its answer is worth."""

import pytest
from starlette.responses import JSONResponse, Response

from support.site import serving
from tillhouse.domains import search

HELD = {"/com/domain/uk.com", "/uk.com/domain/gone.uk.com", "/de/domain/gone.de"}
HELD |= {"/uk/domain/gone.co.uk", "/nl/domain/co.nl"}


@pytest.fixture
async def rdap():
    """IANA's list, which lacks .de, and a service for each registry."""

    async def answer(scope, receive, send):
        response = Response(status_code=404)
        if scope["path"] == "/dns.json":
            services = [[[tld], [f"{url}/{tld}/"]] for tld in ("com", "uk", "nl")]
            response = JSONResponse({"services": services})
        elif scope["path"] in HELD:
            response = JSONResponse({"objectClassName": "domain", "nameservers": [{}]})
        await response(scope, receive, send)

    async with serving(answer) as url:
        yield url


@pytest.fixture
def settings(settings, rdap):
    return settings.model_copy(update={"rdap_list_url": f"{rdap}/dns.json"})


@pytest.fixture(autouse=True)
async def manual(site):
    search._recent_answers.clear()
    sold = '{ registrar = "test", register.USD = 5, renew.USD = 5 }'
    tlds = "".join(f'tlds."{key}" = {sold}\n' for key in ("de", "uk.com", "co.nl"))
    await site.load(f'{tlds}registrars.test.kind = "manual"')


async def available(guest, *names):
    return [(await guest.get("domainSearch", "available", name=n))[0]["available"] for n in names]


async def test_a_registry_below_another_is_not_checked_at_that_one(site, guest, rdap):
    names = ("gone.uk.com", "gone.co.nl", "gone.co.uk", "new.co.uk")
    assert await available(guest, *names) == [None, None, False, True]

    await site.load(f'registrars.test.url = "{rdap}/com"')

    assert await available(guest, "gone.uk.com") == [None]


async def test_each_tld_can_name_its_service_and_staff_see_which_have_none(
    site, guest, admin, rdap
):
    assert "No RDAP service is known for .de, .uk.com, .co.nl" in await admin.text("/admin/tlds")

    await site.load(f"""tlds.de.rdap_url = "{rdap}/de"
        tlds."uk.com".rdap_url = "{rdap}/uk.com\"""")

    assert await available(guest, "gone.de", "new.de", "gone.uk.com") == [False, True, False]
    assert await admin.get("tldsWithoutRdap") == ["co.nl"]


async def test_a_name_without_a_record_is_subject_to_confirmation(guest):
    page = await guest.text("/domains?name=reserved.com")
    (first, *_) = await guest.get(
        "domainSearch", "available needsConfirmation", name="reserved.com"
    )

    assert "reserved.com Not registered" in page
    assert "subject to confirmation" in page
    assert first == {"available": True, "needsConfirmation": True}
