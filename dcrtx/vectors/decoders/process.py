"""A decoder in a process of its own, which may crash, hang or flood its output without stopping the run."""

import json
import os
import shlex
import signal
import subprocess
import sys
from concurrent.futures import Future
from contextlib import suppress
from queue import SimpleQueue
from threading import Thread
from typing import IO, Self, cast

from dcrtx.errors import DcrtxError
from dcrtx.vectors.decoders.protocol import VERSION, Broken, Hang, Reply, StrayOutput

LONGEST_REPLY = 1 << 16
START_FACTOR = 4
"""How many times the timeout a decoder may take to start."""
_KEPT_OF_STDERR = 2000


def split_command(command: str) -> list[str] | str:
    """What to hand to the system, with no shell between. Windows splits a command line itself."""
    try:
        words = shlex.split(command, posix=sys.platform != "win32")
    except ValueError as error:
        raise DcrtxError(f"the command cannot be split into words: {str(error).lower()}") from None
    if not words:
        raise DcrtxError("the command is empty")
    return command if sys.platform == "win32" else words


class _Child:
    """One run of the program. Only its two threads touch the pipes, so that nothing else can block on them."""

    def __init__(self, command: list[str] | str) -> None:
        pipe = subprocess.PIPE
        self._process = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe, start_new_session=True)
        self._requests: SimpleQueue[tuple[bytes, Future[bytes]] | None] = SimpleQueue()
        self._stderr = b""
        self._draining = Thread(target=self._drain, daemon=True)
        self._draining.start()
        Thread(target=self._converse, daemon=True).start()

    def _drain(self) -> None:
        with cast(IO[bytes], self._process.stderr) as stderr:
            while chunk := os.read(stderr.fileno(), 1 << 16):
                self._stderr = (self._stderr + chunk)[-_KEPT_OF_STDERR:]

    def _converse(self) -> None:
        stdin, stdout = cast(IO[bytes], self._process.stdin), cast(IO[bytes], self._process.stdout)
        with suppress(OSError), stdout, stdin:
            while request := self._requests.get():
                line, answer = request
                with suppress(OSError):
                    stdin.write(line)
                    stdin.flush()
                answer.set_result(stdout.readline(LONGEST_REPLY + 1))

    def exchange(self, line: str, timeout: float) -> bytes:
        answer: Future[bytes] = Future()
        self._requests.put((f"{line}\n".encode(), answer))
        try:
            return answer.result(timeout)
        except TimeoutError:
            raise Hang(f"no answer within {timeout:g} s (does the decoder flush its output after each line?)") from None

    def last_words(self) -> str:
        """How the program ended, and the last line of its standard error."""
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(1)
        self._draining.join(0.2)
        code, lines = self._process.returncode, self._stderr.decode(errors="replace").strip().splitlines()
        how = "closed its output" if code is None else f"ended with {'signal' if code < 0 else 'exit code'} {abs(code)}"
        return f"the decoder {how}{f': {lines[-1][-300:]}' if lines else ''}"

    def stop(self, grace: float = 0) -> None:
        """Close the program's input, and after `grace` seconds end it and whatever it started."""
        self._requests.put(None)
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(grace)
        if sys.platform != "win32":
            with suppress(OSError):
                os.killpg(self._process.pid, signal.SIGKILL)
        self._process.kill()
        self._process.wait()


class Process:
    """A Decoder. After anything has gone wrong, the next request starts the program afresh."""

    def __init__(self, command: str, timeout: float) -> None:
        self._command, self._timeout = split_command(command), timeout
        self._child: _Child | None = None
        self._number = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._child:
            self._child.stop(grace=1)

    def __call__(self, *words: str) -> Reply:
        try:
            if self._child is None:
                self._child = self._start()
                greeting = self._ask(self._child, f"hello {VERSION}", self._timeout * START_FACTOR)
                if words[0] == "hello":
                    return greeting
            return self._ask(self._child, " ".join(words), self._timeout)
        except Broken:
            if self._child:
                self._child.stop()
            self._child = None
            raise

    def _start(self) -> _Child:
        try:
            return _Child(self._command)
        except OSError as error:
            raise Broken(f"cannot start {error.filename or self._command}: {error.strerror}") from None

    def _ask(self, child: _Child, request: str, timeout: float) -> Reply:
        self._number += 1
        line = child.exchange(f"{self._number} {request}", timeout)
        if not line:
            raise Broken(child.last_words())
        if len(line) > LONGEST_REPLY:
            raise StrayOutput(f"a line of more than {LONGEST_REPLY} bytes")
        text = line.decode("utf-8-sig", errors="replace").strip()
        with suppress(ValueError, RecursionError):
            reply = json.loads(text)
            if isinstance(reply, dict) and reply.get("id") == self._number:
                return reply
        raise StrayOutput(f'a line that is no JSON object with "id": {self._number}: {text[:120]!r}')
