"""The real command, in processes of its own."""

import asyncio
import os
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

import httpx

from support.databases import free_port


class Command:
    def __init__(self, folder, database_url):
        self.folder, self.program = folder, [sys.executable, "-m", "tillhouse"]
        inherited = {k: v for k, v in os.environ.items() if not k.startswith("TILLHOUSE_")}
        self.env = inherited | {
            "TILLHOUSE_DATA_DIR": str(folder),
            "TILLHOUSE_DATABASE_URL": database_url,
            "TILLHOUSE_MODE": "test",
        }
        self._started = ExitStack()

    def spawn(self, arguments, env, files):
        """Starts the command, with these files as its input, output and errors."""
        with ExitStack() as stack:
            stdin, stdout, stderr = (
                stack.enter_context(path.open(mode))
                for path, mode in zip(files, "raa", strict=True)
            )
            return subprocess.Popen(
                [*self.program, *arguments],
                env=env,
                cwd=self.folder,
                stdin=stdin,
                stdout=stdout,
                stderr=stderr,
            )

    async def run(self, *arguments, succeeds=True, stdin=None, with_errors=False, **env):
        with tempfile.TemporaryDirectory() as folder:
            files = [Path(folder, name) for name in ("input", "output", "errors")]
            files[0].write_text(stdin or "")
            process = self.spawn(list(map(str, arguments)), self.env | env, files)
            self._started.callback(stop, process)
            status = await asyncio.to_thread(process.wait, 300)
            output, errors = (each.read_text() for each in files[1:])
        assert "Traceback" not in errors, errors
        assert (status == 0) == succeeds, output + errors
        return output if succeeds and not with_errors else output + errors

    def start(self, *arguments, **env):
        (log := self.folder / "processes.log").touch()
        process = self.spawn(
            list(map(str, arguments)), self.env | env, [Path(os.devnull), log, log]
        )
        self._started.callback(stop, process)
        return process

    @property
    def log(self):
        return (self.folder / "processes.log").read_text()

    async def serve(self, *arguments, port=None, **env):
        port = port or free_port()
        process = self.start("serve", "--port", port, *arguments, **env)
        process.url = f"http://127.0.0.1:{port}"

        async def answers():
            assert process.poll() is None, self.log
            try:
                return (await client.get(f"{process.url}/healthz")).is_success
            except httpx.TransportError:
                return False

        async with http_client() as client:
            await until(answers)
        return process

    def close(self):
        self._started.close()


def http_client(**options):
    # Plain HTTP on loopback: loading certificates and proxies would only cost time.
    return httpx.AsyncClient(verify=False, trust_env=False, timeout=60, **options)


def stop(process):
    process.terminate()
    try:
        process.wait(30)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()


async def until(condition, seconds=60, pause=0.05):
    """Waits for something that must happen. The deadline only stops a failure from hanging."""
    deadline = time.monotonic() + seconds
    while not (result := await condition()):
        assert time.monotonic() < deadline, "It never happened"
        await asyncio.sleep(pause)
    return result
