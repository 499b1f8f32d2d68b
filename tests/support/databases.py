"""Empty databases: SQLite files, or databases in a PostgreSQL of the tests' own."""

import os
import pwd
import shutil
import socket
import subprocess
import tempfile
import uuid
from pathlib import Path


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def postgres_programs():
    """The folder with PostgreSQL's server and clients. Debian keeps the server off the path."""
    debian = Path("/usr/lib/postgresql").glob("*/bin")
    newest_first = sorted(debian, key=lambda folder: float(folder.parent.name), reverse=True)
    usual = os.pathsep.join([os.environ["PATH"], *map(str, newest_first)])
    initdb = shutil.which("initdb", path=os.environ.get("POSTGRES_BIN") or usual)
    if initdb is None:
        raise FileNotFoundError("initdb was not found. Install PostgreSQL, or set POSTGRES_BIN.")
    return Path(initdb).resolve().parent


def memory_folder():
    """A folder in memory, if one has room. Each test copies a database, and syncs its writes."""
    has_room = Path("/dev/shm").is_dir() and shutil.disk_usage("/dev/shm").free > 2 * 1024**3
    return "/dev/shm" if has_room else None


class Postgres:
    def __init__(self, durable=False):
        self._programs = postgres_programs()
        parent = None if durable else memory_folder()
        self.folder = Path(tempfile.mkdtemp(prefix="tillhouse-pg-", dir=parent))
        self.port, self.durable = free_port(), durable
        self._owner = {}
        if os.geteuid() == 0:
            self._hand_to_nobody()
        self._run(
            "initdb", "-D", "data", "-U", "test", "-A", "trust", "-E", "UTF8", "-N", "--no-locale"
        )
        # Whoever buys a database from the example plugin needs its password.
        rules = self.folder / "data" / "pg_hba.conf"
        rules.write_text(f"host sameuser all 127.0.0.1/32 scram-sha-256\n{rules.read_text()}")
        self.start()

    def _hand_to_nobody(self):
        """PostgreSQL will not run as root."""
        nobody = pwd.getpwnam("nobody")
        os.chown(self.folder, nobody.pw_uid, nobody.pw_gid)
        self._owner = {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}

    def _run(self, program, *arguments):
        command = [self._programs / program, *arguments]
        # Changing user makes a slow fork of the whole test process, and clients do not need it.
        owner = self._owner if program in ("initdb", "pg_ctl") else {}
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, **owner)
        assert done.returncode == 0, done.stderr

    def start(self):
        options = f"-h 127.0.0.1 -p {self.port} -k '' -c fsync={'on' if self.durable else 'off'}"
        self._run("pg_ctl", "-D", "data", "-l", "log", "-o", options, "-w", "start")

    def stop(self):
        """Like a crash: nothing is flushed and no client is told."""
        self._run("pg_ctl", "-D", "data", "-m", "immediate", "stop")

    @property
    def pid(self):
        return int((self.folder / "data" / "postmaster.pid").read_text().split()[0])

    def close(self):
        self.stop()
        shutil.rmtree(self.folder)

    def _client(self, program, *arguments):
        self._run(program, "-h", "127.0.0.1", "-p", str(self.port), "-U", "test", *arguments)

    def execute(self, url, statement):
        self._client("psql", "-c", statement, url.rpartition("/")[2])

    def create(self, copy_of="/template1"):
        name = f"shop_{uuid.uuid4().hex}"
        template = copy_of.rpartition("/")[2]
        self._client("createdb", "--strategy", "file_copy", "--template", template, name)
        return f"postgres://test@127.0.0.1:{self.port}/{name}"

    def dump(self, url):
        self._client("pg_dump", "--no-owner", "-f", "dump.sql", url.rpartition("/")[2])
        return (self.folder / "dump.sql").read_bytes()

    def restore(self, url, dump):
        (self.folder / "restore.sql").write_bytes(dump)
        self._client("psql", "-v", "ON_ERROR_STOP=1", "-f", "restore.sql", url.rpartition("/")[2])

    def drop(self, url):
        self._client("dropdb", "--force", url.rpartition("/")[2])
