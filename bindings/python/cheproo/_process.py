"""A Node process, and the pipes to its standard streams."""

import contextlib
import io
import os
import subprocess
import sys
import threading
import weakref
from typing import Any, cast

import numpy as np

from . import _location
from ._protocol import HEAD, SIGNATURE, WORD, decode, encode
from .errors import NodeError

# A pipe of this size takes the totals of some 10,000 cells in one write.
PIPE_BYTES = 1 << 20
MOST_PIECES = 1024


def _command() -> list[str]:
    node = os.environ.get("CHEPROO_NODE") or (_location.NODE if os.access(_location.NODE, os.X_OK) else "node")
    package = os.environ.get("CHEPROO_PACKAGE") or _location.PACKAGE
    script = os.path.join(package, _location.SCRIPT)
    if not os.path.isfile(script):
        raise NodeError(_location.NO_PACKAGE % package)
    flags = []
    if sys.platform != "win32":
        import resource

        # Node reserves tens of GiB of address space for WebAssembly, unless it checks each access, which is slower.
        if resource.getrlimit(resource.RLIMIT_AS)[0] != resource.RLIM_INFINITY:
            flags.append("--disable-wasm-trap-handler")
    return [node, *flags, script, str(os.getpid()), "raises"]


def _widen(pipe: io.FileIO) -> None:
    if sys.platform == "linux":
        import fcntl

        with contextlib.suppress(OSError):
            fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, PIPE_BYTES)


def _end(child: subprocess.Popen[bytes], host: int) -> None:
    """Every answer is complete when it is sent, so the process has nothing left to finish."""
    if os.getpid() != host:
        return
    child.kill()
    child.wait()
    for pipe in (child.stdin, child.stdout):
        if pipe:
            pipe.close()


class NodeProcess:
    """It ends at `close`, when it is garbage, or when Python does."""

    def __init__(self) -> None:
        command = _command()
        try:
            self._child = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
        except OSError as error:
            raise NodeError(_location.NO_NODE % (command[0], error.strerror)) from None
        self._host = os.getpid()
        self._lock = threading.Lock()
        self._cause = ""
        self.deferred: list[object] = []
        """Requests to go before the next, whose answers are dropped. The garbage collector may not wait for a call."""
        self._finalizer = weakref.finalize(self, _end, self._child, self._host)
        self._requests = cast(io.FileIO, self._child.stdin)
        self._answers = cast(io.FileIO, self._child.stdout)
        _widen(self._requests)
        _widen(self._answers)
        try:
            refusal = self._receive()
        except EOFError:
            self.close()
            refusal = _location.NODE_DID_NOT_START % (command[0], self._cause)
        if refusal:
            self.close()
            raise NodeError(refusal)

    def close(self, cause: str = "") -> None:
        self._finalizer()
        status = self._child.returncode or 0
        self._cause = self._cause or cause or (f"signal {-status}" if status < 0 else f"exit status {status}")

    def exchange(self, request: object) -> Any:
        if os.getpid() != self._host:
            raise NodeError(_location.FORKED)
        parts = encode(request)
        with self._lock:
            if not self._cause:
                try:
                    while self.deferred:
                        self._send(encode(self.deferred.pop()))
                        self._receive()
                    self._send(parts)
                    return self._receive()
                except (EOFError, OSError):
                    self.close()
                except BaseException:
                    # After Ctrl-C the next answer would be that of this call.
                    self.close("a call was interrupted")
                    raise
        raise NodeError(_location.NODE_ENDED % self._cause)

    def _send(self, parts: list[memoryview]) -> None:
        # Where the pieces can go in one write, the arrays among them are not copied.
        written = 0
        if sys.platform != "win32":
            written = os.writev(self._requests.fileno(), parts[:MOST_PIECES])
        for part in parts:
            rest, written = part[written:], max(0, written - len(part))
            while rest:
                rest = rest[self._requests.write(rest) :]

    def _fill(self, rest: memoryview) -> None:
        while rest:
            length = self._answers.readinto(rest)
            if not length:
                raise EOFError
            rest = rest[length:]

    def _receive(self) -> Any:
        head = bytearray(WORD)
        self._fill(memoryview(head))
        signature, words = HEAD.unpack(head)
        if signature != SIGNATURE:
            self.close()
            raise NodeError(_location.OTHER_PROTOCOL)
        body = np.empty(words, np.float64).view(np.uint8).data
        self._fill(body)
        return decode(body)[0]
