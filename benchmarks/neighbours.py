"""What stands beside the shop in a benchmark, each in a process of its own on 127.0.0.1."""

import multiprocessing
import socket
import sys
import threading
import time
from contextlib import contextmanager, suppress
from subprocess import Popen

from support.databases import free_port
from support.processes import stop


@contextmanager
def mail_sink():
    """Gives the URL of an SMTP server that accepts everything."""
    address = f"127.0.0.1:{free_port()}"
    sink = Popen(
        [sys.executable, "-m", "aiosmtpd", "-n", "-l", address, "-c", "aiosmtpd.handlers.Sink"]
    )
    try:
        yield f"smtp://{address}"
    finally:
        stop(sink)


@contextmanager
def far_away(port, seconds):
    """Gives a port that leads to `port`, and adds this long to each round trip."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        relay = multiprocessing.get_context("fork").Process(
            target=_relay, args=(listener, port, seconds)
        )
        relay.start()
        try:
            yield listener.getsockname()[1]
        finally:
            relay.kill()


def _relay(listener, port, seconds):
    # Threads, because an event loop's timers count whole milliseconds.
    def pass_on(source, target, delay):
        target.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        with suppress(OSError):
            while data := source.recv(65536):
                if delay:
                    time.sleep(delay)
                target.sendall(data)
            target.shutdown(socket.SHUT_WR)

    while True:
        near, far = listener.accept()[0], socket.create_connection(("127.0.0.1", port))
        for way in ((near, far, seconds), (far, near, 0)):
            threading.Thread(target=pass_on, args=way, daemon=True).start()
