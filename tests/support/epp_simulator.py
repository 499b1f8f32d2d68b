"""A registry that speaks EPP over TLS on loopback, written from RFC 5730 to 5734, 3915 and 8748."""

import asyncio
import ssl
from collections import Counter
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime
from xml.etree import ElementTree
from xml.sax.saxutils import escape

from support.panels import self_signed

LOGIN, PASSWORD = "seller", "epp-secret"
URN = "urn:ietf:params:xml:ns:"
FEES = f"{URN}epp:fee-1.0"
GREETING = f"""<greeting><svID>Simulator</svID><svDate>2027-01-01T00:00:00Z</svDate><svcMenu>
<version>1.0</version><lang>en</lang><objURI>{URN}domain-1.0</objURI><objURI>{URN}contact-1.0</objURI>
<objURI>{URN}host-1.0</objURI><svcExtension><extURI>{URN}rgp-1.0</extURI><extURI>{FEES}</extURI>
</svcExtension></svcMenu><dcp><access><all/></access><statement><purpose><prov/></purpose>
<recipient><ours/></recipient><retention><stated/></retention></statement></dcp></greeting>"""


class Refusal(Exception):
    pass


@dataclass
class Name:
    sponsor: str
    expires_at: datetime
    code: str = "their-code"
    registrant: str = "their-contact"
    hosts: list = field(default_factory=list)
    statuses: set = field(default_factory=set)
    transfer: str = ""
    is_deleted: bool = False

    def add_years(self, years):
        self.expires_at = self.expires_at.replace(year=self.expires_at.year + years)


def texts(element, path):
    return [each.text for each in element.findall("/".join(f"{{*}}{p}" for p in path.split("/")))]


def text(element, path):
    return next(iter(texts(element, path)), None)


def data(kind, tag, body):
    return f'<resData><{tag} xmlns="{URN}{kind}-1.0">{body}</{tag}></resData>'


class Registry:
    def __init__(self, clock):
        self.clock, self.names, self.contacts, self.hosts = clock, {}, {}, set()
        self.years_billed, self.frames, self.restores = Counter(), [], 0
        self.loses, self.refuses = set(), {}
        """The commands whose next answer is lost, and the codes that others are refused with."""

    def add_foreign(self, name, **more):
        self.names[name] = Name("other", datetime(2027, 9, 9, tzinfo=UTC), **more)
        return self.names[name]

    def approve_transfer(self, name):
        found = self.names[name]
        found.sponsor, found.transfer = LOGIN, "serverApproved"
        found.add_years(1)
        self.years_billed[name] += 1

    async def converse(self, reader, writer):
        def send(body):
            frame = f'<?xml version="1.0"?><epp xmlns="{URN}epp-1.0">{body}</epp>'.encode()
            writer.write((len(frame) + 4).to_bytes(4) + frame)
            self.frames.append(frame)

        send(GREETING)
        is_logged_in = False
        with suppress(asyncio.IncompleteReadError, ConnectionError, ssl.SSLError):
            while True:
                frame = await reader.readexactly(int.from_bytes(await reader.readexactly(4)) - 4)
                self.frames.append(frame)
                command = ElementTree.fromstring(frame)[0]
                name, code, body = self.handle(command, is_logged_in)
                is_logged_in |= name == "login" and code == 1000
                if name in self.loses:
                    self.loses.remove(name)
                    break
                ids = (
                    f"<trID><clTRID>{text(command, 'clTRID')}</clTRID><svTRID>sv-1</svTRID></trID>"
                )
                result = f'<result code="{code}"><msg>Result {code}</msg></result>'
                send(f"<response>{result}{body or ''}{ids}</response>")
        writer.close()

    def handle(self, command, is_logged_in):
        verb = command[0]
        name = verb.tag.rpartition("}")[2]
        if name == "login":
            is_right = (text(verb, "clID"), text(verb, "pw")) == (LOGIN, PASSWORD)
            return name, 1000 if is_right else 2200, None
        if name == "logout" or not is_logged_in:
            return name, 1500 if is_logged_in else 2002, None
        name = f"{verb[0].tag.split(':')[-1].partition('-')[0]}_{name}"
        if name == "domain_transfer":
            name = f"transfer_{verb.get('op')}"
        try:
            if name in self.refuses:
                raise Refusal(self.refuses[name])
            body = getattr(self, name)(verb[0], command.find("{*}extension"))
        except Refusal as refusal:
            return name, refusal.args[0], None
        return name, 1001 if name == "transfer_request" else 1000, body

    def find(self, asked, own=True):
        found = self.names.get(text(asked, "name"))
        if found is None or (own and found.sponsor != LOGIN):
            raise Refusal(2303 if found is None else 2201)
        return found

    def domain_check(self, asked, extension):
        name = text(asked, "name")
        fee_class = "premium" if name.startswith("gold") else "standard"
        fees = f"""<extension><chkData xmlns="{FEES}"><currency>USD</currency><cd><objID>{name}</objID>
            <class>{fee_class}</class></cd></chkData></extension>"""
        answer = f'<cd><name avail="{int(name not in self.names)}">{name}</name></cd>'
        return data("domain", "chkData", answer) + ("" if extension is None else fees)

    def domain_info(self, asked, extension):
        found = self.find(asked, own=False)
        hosts = "".join(f"<hostObj>{each}</hostObj>" for each in found.hosts)
        body = f"""<name>{text(asked, "name")}</name><roid>D1-SIM</roid>
            {"".join(f'<status s="{each}"/>' for each in found.statuses or ["ok"])}
            <registrant>{found.registrant}</registrant>{hosts and f"<ns>{hosts}</ns>"}
            <clID>{found.sponsor}</clID><exDate>{found.expires_at:%Y-%m-%dT%H:%M:%S}.0Z</exDate>"""
        grace = f'<infData xmlns="{URN}rgp-1.0"><rgpStatus s="redemptionPeriod"/></infData>'
        return (
            data("domain", "infData", body) + f"<extension>{grace}</extension>" * found.is_deleted
        )

    def require_known(self, hosts, contacts):
        if not (self.hosts.issuperset(hosts) and self.contacts.keys() >= set(contacts)):
            raise Refusal(2303)

    def domain_create(self, asked, extension):
        name, years, hosts = (
            text(asked, "name"),
            int(text(asked, "period")),
            texts(asked, "ns/hostObj"),
        )
        if name in self.names:
            raise Refusal(2302)
        self.require_known(hosts, texts(asked, "registrant") + texts(asked, "contact"))
        code, registrant = text(asked, "authInfo/pw"), text(asked, "registrant")
        self.names[name] = Name(LOGIN, self.clock.now(), code, registrant, hosts)
        self.names[name].add_years(years)
        self.years_billed[name] += years

    def domain_renew(self, asked, extension):
        found, years = self.find(asked), int(text(asked, "period"))
        if found.is_deleted or text(asked, "curExpDate") != found.expires_at.date().isoformat():
            raise Refusal(2304 if found.is_deleted else 2306)
        found.add_years(years)
        self.years_billed[text(asked, "name")] += years

    def domain_update(self, asked, extension):
        found = self.find(asked)
        if extension is not None and extension.find(".//{*}restore") is not None:
            found.is_deleted, self.restores = False, self.restores + 1
            return
        added, removed = texts(asked, "add/ns/hostObj"), texts(asked, "rem/ns/hostObj")
        self.require_known(added, texts(asked, "chg/registrant"))
        found.hosts = [each for each in found.hosts if each not in removed] + added
        found.statuses |= {each.get("s") for each in asked.findall("{*}add/{*}status")}
        found.statuses -= {each.get("s") for each in asked.findall("{*}rem/{*}status")}
        found.registrant = text(asked, "chg/registrant") or found.registrant
        found.code = text(asked, "chg/authInfo/pw") or found.code

    def domain_delete(self, asked, extension):
        """Within the grace period of its own renewal, the registry takes that year back."""
        found = self.find(asked)
        found.is_deleted = True
        found.add_years(-1)
        self.years_billed[text(asked, "name")] -= 1

    def transfer_request(self, asked, extension):
        found = self.find(asked, own=False)
        if found.transfer == "pending" or text(asked, "authInfo/pw") != found.code:
            raise Refusal(2300 if found.transfer == "pending" else 2202)
        found.transfer = "pending"
        return self.transfer_query(asked, extension)

    def transfer_query(self, asked, extension):
        if not (status := self.find(asked, own=False).transfer):
            raise Refusal(2301)
        body = f"""<name>{text(asked, "name")}</name><trStatus>{status}</trStatus><reID>{LOGIN}</reID>
            <reDate>2027-02-01T00:00:00Z</reDate><acID>other</acID><acDate>2027-02-06T00:00:00Z</acDate>"""
        return data("domain", "trnData", body)

    def contact_create(self, asked, extension):
        if text(asked, "id") in self.contacts:
            raise Refusal(2302)
        self.contacts[text(asked, "id")] = text(asked, "postalInfo/name")

    def host_check(self, asked, extension):
        rows = (
            f'<cd><name avail="{int(name not in self.hosts)}">{escape(name)}</name></cd>'
            for name in texts(asked, "name")
        )
        return data("host", "chkData", "".join(rows))

    def host_create(self, asked, extension):
        self.hosts.add(text(asked, "name"))


@asynccontextmanager
async def epp_registry(clock, folder):
    registry, tls = Registry(clock), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    registry.certificate, key, _ = self_signed(folder)
    tls.load_cert_chain(registry.certificate, key)
    server = await asyncio.start_server(registry.converse, "127.0.0.1", 0, ssl=tls)
    registry.url = f"epp://{LOGIN}@127.0.0.1:{server.sockets[0].getsockname()[1]}"
    try:
        yield registry
    finally:
        server.close()
