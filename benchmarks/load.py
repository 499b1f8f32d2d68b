"""A small load generator for 127.0.0.1. Its own cost is kept low, since it shares the cores."""

import asyncio
import contextlib
import random
import time
from dataclasses import dataclass

import orjson
import psutil


class Connection:
    def __init__(self, port, seed=0):
        self.port, self.random, self.headers, self.state = port, random.Random(seed), {}, None

    async def __aenter__(self):
        self._reader, self._writer = await asyncio.open_connection("127.0.0.1", self.port)
        return self

    async def __aexit__(self, *_):
        self._writer.close()

    async def send(self, method, path, body=b"", **headers):
        lines = {"host": "127.0.0.1", "content-length": len(body), **self.headers, **headers}
        head = "".join(f"{name.replace('_', '-')}: {value}\r\n" for name, value in lines.items())
        self._writer.write(f"{method} {path} HTTP/1.1\r\n{head}\r\n".encode() + body)
        status, *fields = (await self._reader.readuntil(b"\r\n\r\n")).decode().split("\r\n")[:-2]
        self.answer = [
            (name.lower(), value) for name, _, value in (f.partition(": ") for f in fields)
        ]
        content = await self._reader.readexactly(int(dict(self.answer)["content-length"]))
        assert " 200 " in status, (status, content[:500])
        return content

    async def graphql(self, path, query, **variables):
        body = orjson.dumps({"query": query, "variables": variables})
        answer = orjson.loads(await self.send("POST", path, body, content_type="application/json"))
        assert "errors" not in answer, answer["errors"]
        return answer["data"]


def family(pid):
    root = psutil.Process(pid)
    return [root, *root.children(recursive=True)]


def cpu_seconds(pid):
    """Of a process and its children, living or ended."""
    total = 0
    for process in family(pid):
        with contextlib.suppress(psutil.NoSuchProcess):
            total += sum(process.cpu_times()[:4])
    return total


def megabytes(pid):
    return sum(process.memory_info().rss for process in family(pid)) / 1e6


@dataclass
class Result:
    per_second: float
    p50: float
    p99: float
    slowest: float
    application: float
    database: float
    memory: float

    @property
    def cpu(self):
        return self.application + self.database


async def measure(server, database, work, connections, seconds, *, warm_up=3, afterwards=None):
    """Times and CPU are in milliseconds for one call of `work`, which checks its own answer."""
    times = []

    async def repeat(connection, until):
        async with connection:
            while (started := time.perf_counter()) < until:
                await work(connection)
                times.append((time.perf_counter() - started) * 1000)

    clients = [Connection(server.port, n) for n in range(connections)]
    for length in (warm_up, seconds):
        times.clear()
        before = [cpu_seconds(pid) for pid in (server.pid, database.pid)]
        started = time.perf_counter()
        await asyncio.gather(*(repeat(each, started + length) for each in clients))
        elapsed, memory = time.perf_counter() - started, megabytes(server.pid)
        if afterwards:
            await afterwards()
    spent = [
        (cpu_seconds(pid) - was) * 1000 / len(times)
        for pid, was in zip((server.pid, database.pid), before, strict=True)
    ]
    times.sort()
    return Result(
        len(times) / elapsed,
        times[len(times) // 2],
        times[len(times) * 99 // 100],
        times[-1],
        *spent,
        memory,
    )
