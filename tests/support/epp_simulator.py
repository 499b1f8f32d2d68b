"""A registry for .com that speaks EPP over TLS on loopback.

It follows RFC 5730 to 5734, 3915, 5910 and 8748. Where those leave a choice, it refuses what
Nomulus refuses, with the same codes.
"""

import asyncio
import ssl
from collections import Counter
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from xml.etree import ElementTree
from xml.sax.saxutils import escape

from support.panels import self_signed

LOGIN, PASSWORD = "seller", "epp-secret"
URN = "urn:ietf:params:xml:ns:"
FEES, OLD_FEES = f"{URN}epp:fee-1.0", (f"{URN}fee-0.11", f"{URN}fee-0.6")
RGP, DNSSEC = f"{URN}rgp-1.0", f"{URN}secDNS-1.1"
GREETING = f"""<greeting><svID>Simulator</svID><svDate>2027-01-01T00:00:00Z</svDate><svcMenu>
<version>1.0</version><lang>en</lang><objURI>{URN}domain-1.0</objURI><objURI>{URN}contact-1.0</objURI>
<objURI>{URN}host-1.0</objURI><svcExtension>%s</svcExtension></svcMenu><dcp><access><all/></access>
<statement><purpose><prov/></purpose><recipient><ours/></recipient><retention><stated/></retention>
</statement></dcp></greeting>"""
DS_PARTS = ("keyTag", "alg", "digestType", "digest")
REPORT_PARTS = ["preData", "postData", "delTime", "resTime", "resReason", "statement", "statement"]


class Refusal(Exception):
    """Takes a result code, and perhaps the value that was refused and why."""


@dataclass
class Name:
    sponsor: str
    expires_at: datetime
    code: str = "their-code"
    registrant: str = "their-contact"
    hosts: list = field(default_factory=list)
    statuses: set = field(default_factory=set)
    transfer: str = ""
    transfer_to: str = LOGIN
    grace: str = ""
    """While it is deleted: redemptionPeriod, pendingRestore or pendingDelete."""
    ds_records: set = field(default_factory=set)

    @property
    def is_deleted(self):
        return bool(self.grace)

    def add_years(self, years):
        self.expires_at = self.expires_at.replace(year=self.expires_at.year + years)


def texts(element, path):
    return [each.text for each in element.findall("/".join(f"{{*}}{p}" for p in path.split("/")))]


def text(element, path):
    return next(iter(texts(element, path)), None)


def tag_of(element):
    return element.tag.rpartition("}")[2]


def ds_records_in(extension, block):
    found = () if extension is None else extension.findall(f"{{{DNSSEC}}}update/{{*}}{block}/*")
    return {tuple(text(each, part) for part in DS_PARTS) for each in found}


def data(kind, tag, body):
    return f'<resData><{tag} xmlns="{URN}{kind}-1.0">{body}</{tag}></resData>'


class Registry:
    def __init__(self, clock):
        self.clock, self.names, self.contacts, self.hosts = clock, {}, {}, {}
        self.years_billed, self.frames, self.restores = Counter(), [], 0
        self.loses, self.refuses = set(), {}
        """The commands whose next answer is lost, and the codes that others are refused with."""
        self.extensions, self.keeps_contacts, self.longest_code = [RGP, DNSSEC, FEES], True, 255
        self.currency, self.yearly_fee, self.restore_fee, self.charged = "USD", 8, 40, 0
        self.premium_fees = {}
        """Yearly fees by name, which it quotes without a class. None cannot be quoted."""
        self.after_restore_request, self.after_restore_report = "pendingRestore", ""
        self.reports, self.queue, self.messages_queued = [], {}, 0

    def add_foreign(self, name, **more):
        self.names[name] = Name("other", datetime(2027, 9, 9, tzinfo=UTC), **more)
        return self.names[name]

    def approve_transfer(self, name):
        found = self.names[name]
        found.sponsor, found.transfer = LOGIN, "serverApproved"
        found.add_years(1)
        self.years_billed[name] += 1

    def announce(self, words, details=""):
        self.messages_queued += 1
        self.queue[f"m-{self.messages_queued}"] = self.clock.now(), words, details

    def transfer_away(self, name, status):
        """Another registrar's request for one of the seller's names reaches a status."""
        found = self.names[name]
        found.transfer, found.transfer_to = status, "other"
        if status.endswith("Approved"):
            found.sponsor = "other"
        self.announce(f"Transfer {status}.", self.transfer_data(name))

    async def converse(self, reader, writer):
        def send(body):
            frame = f'<?xml version="1.0"?><epp xmlns="{URN}epp-1.0">{body}</epp>'.encode()
            writer.write((len(frame) + 4).to_bytes(4) + frame)
            self.frames.append(frame)

        send(GREETING % "".join(f"<extURI>{each}</extURI>" for each in self.extensions))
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
                why, body = ("", body) if code < 2000 else (body or "", "")
                result = f'<result code="{code}"><msg>Result {code}</msg>{why}</result>'
                send(f"<response>{result}{body or ''}{ids}</response>")
        writer.close()

    def handle(self, command, is_logged_in):
        verb = command[0]
        name = tag_of(verb)
        if name == "login":
            is_right = (text(verb, "clID"), text(verb, "pw")) == (LOGIN, PASSWORD)
            return name, 1000 if is_right else 2200, None
        if name == "logout" or not is_logged_in:
            return name, 1500 if is_logged_in else 2002, None
        if name == "poll":
            return self.poll(verb)
        name = f"{verb[0].tag.split(':')[-1].partition('-')[0]}_{name}"
        if name == "domain_transfer":
            name = f"transfer_{verb.get('op')}"
        try:
            if name in self.refuses:
                raise Refusal(self.refuses[name])
            body = getattr(self, name)(verb[0], command.find("{*}extension"))
        except Refusal as refusal:
            code, *why = refusal.args
            detail = "<extValue><value><refused>{}</refused></value><reason>{}</reason></extValue>"
            return name, code, why and detail.format(*why)
        return name, 1001 if name == "transfer_request" else 1000, body

    def find(self, asked, own=True):
        found = self.names.get(text(asked, "name"))
        if found is None or (own and found.sponsor != LOGIN):
            raise Refusal(2303 if found is None else 2201)
        return found

    def poll(self, verb):
        name = f"poll_{verb.get('op')}"
        if name in self.refuses:
            return name, self.refuses[name], None
        if name == "poll_ack":
            return name, 1000 if self.queue.pop(verb.get("msgID"), None) else 2303, None
        for key, (at, words, details) in self.queue.items():
            body = f"<qDate>{at:%Y-%m-%dT%H:%M:%S}Z</qDate><msg>{escape(words)}</msg>"
            return name, 1301, f'<msgQ count="{len(self.queue)}" id="{key}">{body}</msgQ>{details}'
        return name, 1300, None

    def fees(self, name, command, years):
        """A restore that adds a year has two."""
        yearly = self.premium_fees.get(name, self.yearly_fee)
        if command != "restore":
            return {command: yearly * years}
        adds_year = name in self.names and not self.after_restore_request
        return {"restore": self.restore_fee} | ({"renew": yearly} if adds_year else {})

    def charge(self, name, command, years, extension):
        """Fees that a command states must be those of the check, one by one."""
        fees = self.fees(name, command, years)
        stated = () if extension is None else extension.findall("*/{*}fee")
        if stated and (
            {each.get("description"): each.text for each in stated}
            != {kind: f"{amount}.00" for kind, amount in fees.items()}
            or extension.findtext("*/{*}currency") != self.currency
        ):
            raise Refusal(2004)
        if not stated and name.startswith("gold"):
            raise Refusal(2003)
        self.charged += sum(fees.values())

    def quote(self, name, asked):
        version, wanted = asked.tag[1:].partition("}")[0], asked.find(".//{*}command")
        command, years = wanted.get("name") or wanted.text, asked.findtext(".//{*}period")
        if version not in self.extensions or (version, command, years) == (FEES, "restore", "1"):
            raise Refusal(2001)
        currency = f"<currency>{self.currency}</currency>"
        if self.premium_fees.get(name, 0) is None:
            body = f'{currency}<cd avail="0"><objID>{name}</objID><reason>Ask us</reason></cd>'
            return f'<extension><chkData xmlns="{version}">{body}</chkData></extension>'
        fees = f'<period unit="y">{years}</period>' * bool(years) + "".join(
            f'<fee description="{kind}">{amount}.00</fee>'
            for kind, amount in self.fees(name, command, int(years or 1)).items()
        )
        kind = "<class>premium</class>" * name.startswith("gold")
        body = {
            FEES: f"""{currency}<cd><objID>{name}</objID>{kind}
                <command name="{command}">{fees}</command></cd>""",
            OLD_FEES[0]: f"""<cd avail="1"><object><name xmlns="{URN}domain-1.0">{name}</name>
                </object><command>{command}</command>{currency}{fees}{kind}</cd>""",
            OLD_FEES[1]: f"""<cd><name>{name}</name>{currency}
                <command>{command}</command>{fees}{kind}</cd>""",
        }[version]
        return f'<extension><chkData xmlns="{version}">{body}</chkData></extension>'

    def domain_check(self, asked, extension):
        name = text(asked, "name")
        answer = f'<cd><name avail="{int(name not in self.names)}">{name}</name></cd>'
        fees = "" if extension is None else self.quote(name, extension[0])
        return data("domain", "chkData", answer) + fees

    def hosts_under(self, name):
        return [each for each in self.hosts if each.endswith(f".{name}")]

    def domain_info(self, asked, extension):
        name, found = text(asked, "name"), self.find(asked, own=False)
        hosts = "".join(f"<hostObj>{each}</hostObj>" for each in found.hosts)
        statuses = ["pendingDelete"] if found.is_deleted else found.statuses or ["ok"]
        body = f"""<name>{name}</name><roid>D1-SIM</roid>
            {"".join(f'<status s="{each}"/>' for each in statuses)}
            {f"<registrant>{found.registrant}</registrant>" if found.registrant else ""}
            {hosts and f"<ns>{hosts}</ns>"}
            {"".join(f"<host>{each}</host>" for each in self.hosts_under(name))}
            <clID>{found.sponsor}</clID><exDate>{found.expires_at:%Y-%m-%dT%H:%M:%S}.0Z</exDate>"""
        more = found.grace and f'<infData xmlns="{RGP}"><rgpStatus s="{found.grace}"/></infData>'
        records = "".join(
            f"<dsData>{''.join(map('<{0}>{1}</{0}>'.format, DS_PARTS, each))}</dsData>"
            for each in sorted(found.ds_records)
        )
        more += records and f'<infData xmlns="{DNSSEC}">{records}</infData>'
        return data("domain", "infData", body) + (more and f"<extension>{more}</extension>")

    def require_known(self, hosts, contacts):
        if contacts and not self.keeps_contacts:
            raise Refusal(2306)
        if not (self.hosts.keys() >= set(hosts) and self.contacts.keys() >= set(contacts)):
            raise Refusal(2303)

    def domain_create(self, asked, extension):
        name, years = text(asked, "name"), int(text(asked, "period"))
        hosts, code = texts(asked, "ns/hostObj"), text(asked, "authInfo/pw")
        if name in self.names or len(code) > self.longest_code:
            raise Refusal(2302 if name in self.names else 2306)
        self.require_known(hosts, texts(asked, "registrant") + texts(asked, "contact"))
        self.charge(name, "create", years, extension)
        self.names[name] = Name(LOGIN, self.clock.now(), code, text(asked, "registrant"), hosts)
        self.names[name].add_years(years)
        self.years_billed[name] += years

    def domain_renew(self, asked, extension):
        found, years = self.find(asked), int(text(asked, "period"))
        if found.is_deleted or text(asked, "curExpDate") != found.expires_at.date().isoformat():
            raise Refusal(2304 if found.is_deleted else 2306)
        self.charge(text(asked, "name"), "renew", years, extension)
        found.add_years(years)
        self.years_billed[text(asked, "name")] += years

    def restore(self, name, found, extension):
        asked = extension.find(".//{*}restore")
        if asked.get("op") == "report":
            if found.grace != "pendingRestore" or list(map(tag_of, asked[0])) != REPORT_PARTS:
                raise Refusal(2304 if found.grace != "pendingRestore" else 2001)
            self.reports.append({tag_of(each): each.text for each in asked[0]})
            found.grace = self.after_restore_report
            return
        if found.grace != "redemptionPeriod":
            raise Refusal(2304)
        self.charge(name, "restore", 1, extension)
        found.grace, found.statuses = self.after_restore_request, set()
        self.restores += 1
        if not found.grace:
            found.add_years(1)
            self.years_billed[name] += 1

    def domain_update(self, asked, extension):
        found = self.find(asked)
        if extension is not None and extension.find(".//{*}restore") is not None:
            return self.restore(text(asked, "name"), found, extension)
        if found.is_deleted or found.transfer == "pending":
            raise Refusal(2304)
        added, removed = texts(asked, "add/ns/hostObj"), texts(asked, "rem/ns/hostObj")
        self.require_known(added, texts(asked, "chg/registrant"))
        signed, unsigned = ds_records_in(extension, "add"), ds_records_in(extension, "rem")
        if (signed or unsigned) and DNSSEC not in self.extensions:
            raise Refusal(2103)
        if signed & found.ds_records or unsigned - found.ds_records:
            raise Refusal(2306)
        if any(algorithm == "1" for _, algorithm, *_ in signed):
            raise Refusal(2306, "1", "Algorithm not allowed")
        found.ds_records = found.ds_records - unsigned | signed
        found.hosts = [each for each in found.hosts if each not in removed] + added
        found.statuses |= {each.get("s") for each in asked.findall("{*}add/{*}status")}
        found.statuses -= {each.get("s") for each in asked.findall("{*}rem/{*}status")}
        found.registrant = text(asked, "chg/registrant") or found.registrant
        found.code = text(asked, "chg/authInfo/pw") or found.code
        return None

    def domain_delete(self, asked, extension):
        """Within the grace period of its own renewal, the registry takes that year back."""
        found = self.find(asked)
        if self.hosts_under(text(asked, "name")):
            raise Refusal(2305)
        found.grace = "redemptionPeriod"
        found.add_years(-1)
        self.years_billed[text(asked, "name")] -= 1

    def transfer_request(self, asked, extension):
        found = self.find(asked, own=False)
        if found.transfer == "pending" or text(asked, "authInfo/pw") != found.code:
            raise Refusal(2300 if found.transfer == "pending" else 2202)
        self.charge(text(asked, "name"), "transfer", 1, extension)
        found.transfer, found.transfer_to = "pending", LOGIN
        return self.transfer_query(asked, extension)

    def transfer_query(self, asked, extension):
        if not self.find(asked, own=False).transfer:
            raise Refusal(2002)
        return self.transfer_data(text(asked, "name"))

    def transfer_reject(self, asked, extension):
        found = self.find(asked)
        if found.transfer != "pending":
            raise Refusal(2301)
        found.transfer = "clientRejected"

    def transfer_data(self, name):
        found, now = self.names[name], self.clock.now()
        decided_at = now + timedelta(days=5 * (found.transfer == "pending"))
        body = f"""<name>{name}</name><trStatus>{found.transfer}</trStatus>
            <reID>{found.transfer_to}</reID><reDate>{now:%Y-%m-%dT%H:%M:%S}Z</reDate>
            <acID>{"other" if found.transfer_to == LOGIN else LOGIN}</acID>
            <acDate>{decided_at:%Y-%m-%dT%H:%M:%S}Z</acDate>"""
        return data("domain", "trnData", body)

    def contact_create(self, asked, extension):
        if text(asked, "id") in self.contacts or not self.keeps_contacts:
            raise Refusal(2302 if self.keeps_contacts else 2306)
        if (postcode := text(asked, "postalInfo/addr/pc")) == "99999":
            raise Refusal(2005, postcode, "No such postcode")
        self.contacts[text(asked, "id")] = text(asked, "postalInfo/name")

    def host_check(self, asked, extension):
        rows = (
            f'<cd><name avail="{int(name not in self.hosts)}">{escape(name)}</name></cd>'
            for name in texts(asked, "name")
        )
        return data("host", "chkData", "".join(rows))

    def host_create(self, asked, extension):
        name, addresses = text(asked, "name"), texts(asked, "addr")
        if name in self.hosts:
            raise Refusal(2302)
        if name.endswith(".com") and ".".join(name.split(".")[-2:]) not in self.names:
            raise Refusal(2303, name, "Its parent domain does not exist")
        if name.endswith(".com") != bool(addresses):
            raise Refusal(2004 if addresses else 2003, name, "Only hosts in .com have addresses")
        self.hosts[name] = set(addresses)

    def find_host(self, asked):
        if text(asked, "name") not in self.hosts:
            raise Refusal(2303)
        return self.hosts[text(asked, "name")]

    def host_info(self, asked, extension):
        addresses = "".join(
            f'<addr ip="v{6 if ":" in each else 4}">{each}</addr>' for each in self.find_host(asked)
        )
        body = f"""<name>{text(asked, "name")}</name><roid>H1-SIM</roid><status s="ok"/>{addresses}
            <clID>{LOGIN}</clID><crID>{LOGIN}</crID><crDate>2027-01-01T00:00:00Z</crDate>"""
        return data("host", "infData", body)

    def host_update(self, asked, extension):
        addresses = self.find_host(asked)
        addresses -= set(texts(asked, "rem/addr"))
        addresses |= set(texts(asked, "add/addr"))

    def host_delete(self, asked, extension):
        self.find_host(asked)
        if any(text(asked, "name") in each.hosts for each in self.names.values()):
            raise Refusal(2305)
        del self.hosts[text(asked, "name")]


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
