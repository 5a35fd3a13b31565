"""The one `polygraph batch` process that answers all questions."""

import atexit
import json
import os
import subprocess
import sys
import threading
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TypedDict, cast

from ._errors import InputError, LimitError, PolygraphError

Table = Sequence[Sequence[str]]
Argument = str | Table | Mapping[str, str | Sequence[str] | Table]


class Reply(TypedDict, total=False):
    status: int
    error: str
    result: object
    text: str
    messages: list[str]


def _program() -> str:
    own = Path(__file__).parent / "bin" / ("polygraph.exe" if sys.platform == "win32" else "polygraph")
    return os.environ.get("POLYGRAPH_COMMAND") or str(own)


class _Server:
    """Starts the process when it is needed, and lets one thread at a time talk to it.

    The process ends with its standard input, and so with Python, however that ends. The pipes have no buffers, so a
    forked child can close its copies without writing to them.
    """

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._turn = threading.Lock()
        self._starting = threading.RLock()  # A fork waits for this, or its child would hold pipes that it knows not of.

    def exchange(self, request: bytes) -> bytes:
        with self._turn:
            try:
                return self._exchange(request)
            except BaseException:  # After Ctrl-C, the answer would be taken for that of the next request.
                self.stop()
                raise

    def _exchange(self, request: bytes) -> bytes:
        process = self._running()
        assert process.stdin and process.stdout
        rest, pieces = memoryview(request), [b""]
        try:
            while rest:
                rest = rest[os.write(process.stdin.fileno(), rest) :]
            while not pieces[-1].endswith(b"\n"):
                pieces.append(os.read(process.stdout.fileno(), 1 << 16))
                if not pieces[-1]:
                    raise BrokenPipeError
        except BrokenPipeError:
            raise PolygraphError(f"the polygraph process ended with status {process.wait()}") from None
        return b"".join(pieces)

    def _running(self) -> "subprocess.Popen[bytes]":
        if self._process is None or self._process.poll() is not None:
            self.stop()
            with self._starting:
                self._process = _start()
        return self._process

    def stop(self) -> None:
        with self._starting:
            process, self._process = self._process, None
            if process is not None:
                process.kill()
                _close(process)
                process.wait()

    def stop_at_exit(self) -> None:
        if self._turn.acquire(blocking=False):  # Otherwise a daemon thread is using the pipes.
            self.stop()
            self._turn.release()

    def before_fork(self) -> None:
        self._starting.acquire()

    def after_fork_in_parent(self) -> None:
        self._starting.release()

    def after_fork_in_child(self) -> None:
        if self._process is not None:
            _close(self._process)
            self._process.returncode = 0  # It is not the child's to wait for.
        self._process, self._turn, self._starting = None, threading.Lock(), threading.RLock()


def _start() -> "subprocess.Popen[bytes]":
    """Starts the process apart from the terminal, so that Ctrl-C reaches only Python."""
    flags = 0
    if sys.platform == "win32":
        flags = subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW
    try:
        return subprocess.Popen(
            [_program(), "batch", "--attached"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            bufsize=0,
            start_new_session=True,
            creationflags=flags,
            env={**os.environ, "TERM": "dumb"},  # so that it shows no progress
        )
    except OSError as error:
        raise PolygraphError(f"cannot start {_program()}: {error.strerror}; install the package with pip") from error


def _close(process: "subprocess.Popen[bytes]") -> None:
    for pipe in process.stdin, process.stdout:
        if pipe is not None:
            pipe.close()


_server = _Server()
atexit.register(_server.stop_at_exit)
if sys.platform != "win32":
    os.register_at_fork(
        before=_server.before_fork,
        after_in_parent=_server.after_fork_in_parent,
        after_in_child=_server.after_fork_in_child,
    )

_encode = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode


def send(*args: Argument) -> Reply:
    """Runs a command line, and raises the exception for any error."""
    reply = cast(Reply, json.loads(_server.exchange(_encode({"args": args}).encode() + b"\n")))
    if reply["status"] == 0:
        return reply
    message = reply["error"]
    if reply["status"] == 2:
        raise InputError(message)
    raise (PolygraphError if message.startswith("internal error") else LimitError)(message)


def ask(*args: Argument) -> object:
    """Returns the JSON that a command line writes."""
    return send(*args)["result"]
