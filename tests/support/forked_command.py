"""The real command, in processes that are forked from one that has imported the shop already.

Importing takes about a second, which is most of what a short command costs.
"""

import functools
import multiprocessing.forkserver
import os
import subprocess
import sys
from unittest import mock

from support.processes import Command
from tillhouse.cli.main import main

_forks = multiprocessing.get_context("forkserver")


@functools.cache
def _start_fork_server():
    _forks.set_forkserver_preload(["support.preloaded"])
    with mock.patch.dict(os.environ, PYTHONPATH=os.pathsep.join(sys.path)):
        multiprocessing.forkserver.ensure_running()


def _run_command(arguments, env, folder, files):
    assert "support.preloaded" in sys.modules, "The fork server hides an ImportError."
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(env)
    sys.path[:0] = filter(None, env.get("PYTHONPATH", "").split(os.pathsep))
    for number, path in enumerate(files):
        os.dup2(os.open(path, os.O_RDWR | os.O_APPEND | os.O_CREAT), number)
    sys.stdin, sys.argv = os.fdopen(0), ["tillhouse", *arguments]
    sys.stderr.reconfigure(line_buffering=True)
    main()


class Fork(_forks.Process):
    """Answers as a `subprocess.Popen` does."""

    def poll(self):
        return self.exitcode

    def wait(self, timeout=None):
        self.join(timeout)
        if self.exitcode is None:
            raise subprocess.TimeoutExpired("tillhouse", timeout)
        return self.exitcode


class ForkedCommand(Command):
    def spawn(self, arguments, env, files):
        if "--workers" in arguments:
            # Uvicorn starts its workers by importing the main module again.
            return super().spawn(arguments, env, files)
        _start_fork_server()
        process = Fork(target=_run_command, args=(arguments, env, self.folder, files))
        process.start()
        return process
