"""Ctrl-C, threads, forks and the end of Python. Each script runs in a Python of its own."""

import os
import select
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from polygraph import Polyhedron

PRELUDE = """
import multiprocessing, os, signal, sys, threading
import numpy, polygraph
from polygraph import Polyhedron

def length(n):
    return Polyhedron.from_points([[0], [n]]).volume()

def endless():
    Polyhedron.from_points(numpy.eye(45)).f_vector()

def when_asked(action):
    "Runs an action once the endless question is on its way."
    write = os.write
    def watched(fd, data):
        count = write(fd, data)
        if b'"faces"' in bytes(data):
            action()
        return count
    os.write = watched

assert length(1) == 1
server = polygraph._batch._server._process.pid
"""

posix = pytest.mark.skipif(sys.platform == "win32", reason="it takes signals or forks")


def run(script):
    """Runs a script, and returns its status once every process that has its standard error has ended."""
    command = [sys.executable, "-W", "error::ResourceWarning", "-W", "ignore::DeprecationWarning", "-c"]
    done = subprocess.run([*command, PRELUDE + script], capture_output=True, timeout=120, start_new_session=True)
    assert done.stderr.decode() == ""
    return done.returncode


def test_threads():
    with ThreadPoolExecutor(8) as pool:
        lengths = pool.map(lambda n: Polyhedron.from_points([[0], [n]]).volume(), range(200))
    assert list(lengths) == list(range(200))


def test_long_request_and_answer():
    assert len(Polyhedron.from_points([[k, k * k] for k in range(6000)]).A) == 6000


@posix
def test_ctrl_c_stops_a_call_and_the_next_works():
    script = """
signal.signal(signal.SIGINT, signal.default_int_handler)
when_asked(threading.Timer(0.05, os.killpg, [0, signal.SIGINT]).start)
try:
    endless()
except KeyboardInterrupt:
    assert length(2) == 2
    try:
        os.kill(server, 0)
    except ProcessLookupError:
        sys.exit(7)
"""
    assert run(script) == 7


@posix
def test_process_that_dies_is_an_error_once():
    script = """
when_asked(lambda: os.kill(server, signal.SIGKILL))
try:
    endless()
except polygraph.PolygraphError as error:
    assert "ended with status -9" in str(error) and length(2) == 2
    sys.exit(7)
"""
    assert run(script) == 7


@posix
def test_fork_while_another_thread_asks():
    script = """
asked = threading.Event()
when_asked(asked.set)
threading.Thread(target=endless, daemon=True).start()
assert asked.wait(60)
with multiprocessing.get_context("fork").Pool(2) as pool:
    assert pool.map(length, range(20)) == list(range(20))
"""
    assert run(script) == 0


@posix
def test_child_that_exits_leaves_the_parent_its_process():
    script = """
if os.fork() == 0:
    sys.exit(int(length(3)))
assert os.waitstatus_to_exitcode(os.wait()[1]) == 3
assert length(2) == 2 and polygraph._batch._server._process.pid == server
"""
    assert run(script) == 0


@posix
def test_process_does_not_outlive_a_killed_python():
    assert run("when_asked(lambda: os.kill(os.getpid(), signal.SIGKILL)); endless()") == -signal.SIGKILL


@posix
def test_forked_child_does_not_keep_the_process_alive():
    script = """
if os.fork() == 0:
    os.close(2)
    sys.stdin.read()
os._exit(0)
"""
    command = [sys.executable, "-W", "ignore", "-c", PRELUDE + script]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stderr=subprocess.PIPE) as python:
        assert select.select([python.stderr], [], [], 120)[0]
        assert python.stderr.read() == b""


def test_missing_command_is_named():
    script = "import polygraph; polygraph.Polyhedron.catalog('cube_1')"
    env = {**os.environ, "POLYGRAPH_COMMAND": "no-such-command"}
    done = subprocess.run([sys.executable, "-c", script], env=env, capture_output=True, text=True)
    assert "PolygraphError: cannot start no-such-command" in done.stderr
