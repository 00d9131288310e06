"""A decoder in a process of its own, which may crash, hang or flood its output without stopping the run."""

import os
import shlex
import shutil
import signal
import subprocess
import sys
from concurrent.futures import Future
from contextlib import suppress
from pathlib import Path
from queue import SimpleQueue
from threading import Thread
from typing import IO, Self, cast

from dcrtx.errors import DcrtxError, system_error
from dcrtx.files.text import decode_text
from dcrtx.language import _, fill
from dcrtx.vectors.decoders.protocol import (
    LONGEST_REPLY,
    START_FACTOR,
    VERSION,
    Broken,
    Crash,
    Hang,
    Reply,
    StrayOutput,
    reply_in,
)

_KEPT_OF_STDERR = 2000


def split_command(command: str) -> list[str] | str:
    """What to hand to the system, with no shell between. Windows splits a command line itself."""
    try:
        words = shlex.split(command, posix=sys.platform != "win32")
    except ValueError:
        raise DcrtxError(
            _("the command cannot be split into words: a quotation is not closed, or it ends in a backslash")
        ) from None
    if not words:
        raise DcrtxError(_("the command is empty"))
    return _with_full_program(command.lstrip(), words[0]) if sys.platform == "win32" else words


def _with_full_program(command: str, first_word: str) -> str:
    """A Windows command line with the path of its program.

    Windows looks beside the running interpreter before it looks in PATH. For `python` it would so find the base
    interpreter, which lacks the packages of a virtual environment. If none is activated, ours is meant.
    """
    name = first_word.strip('"')
    if "\\" in name or "/" in name:
        return command

    folders = os.get_exec_path()
    if sys.prefix != sys.base_prefix and "VIRTUAL_ENV" not in os.environ:
        folders.insert(0, str(Path(sys.executable).parent))

    program = shutil.which(name if "." in name else f"{name}.exe", path=os.pathsep.join(folders))
    return f'"{program}"{command.removeprefix(first_word)}' if program else command


def cannot_start(command: list[str] | str, error: OSError) -> str:
    return _("cannot start {program}: {cause}", program=error.filename or command, cause=system_error(error))


def how_it_ended(code: int | None, stderr: bytes) -> str:
    """A program's end, with the last line of its standard error. A code of None means that it still runs."""
    if code is None:
        how = _("the decoder closed its output")
    elif code < 0:
        how = _("the decoder ended with signal {number}", number=-code)
    else:
        how = _("the decoder ended with exit code {number}", number=code)

    lines = decode_text(stderr, errors="replace").strip().splitlines()
    return fill("{how}: {words}", how=how, words=lines[-1][-300:]) if lines else how


def end_with_children(process: "subprocess.Popen[bytes]") -> None:
    """For a process that was started in a session of its own. Windows finds its children only while it runs."""
    with suppress(OSError):
        if sys.platform != "win32":
            os.killpg(process.pid, signal.SIGKILL)
        elif process.poll() is None:
            subprocess.run(["taskkill", "/T", "/F", "/PID", str(process.pid)], capture_output=True, check=False)
    process.kill()
    process.wait()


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
        stdin = cast(IO[bytes], self._process.stdin)
        stdout = cast(IO[bytes], self._process.stdout)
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
            problem = _(
                "no answer within {seconds:g} s (does the decoder flush its output after each line?)", seconds=timeout
            )
            raise Hang(problem) from None

    def last_words(self) -> str:
        """How the program ended, and the last line of its standard error."""
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(1)
        self._draining.join(0.2)
        return how_it_ended(self._process.returncode, self._stderr)

    def stop(self, grace: float = 0) -> None:
        """Close the program's input, and after `grace` seconds end it and whatever it started."""
        self._requests.put(None)
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(grace)
        end_with_children(self._process)


class Process:
    """A Decoder. After anything has gone wrong, the next request starts the program afresh."""

    def __init__(self, command: str, timeout: float) -> None:
        self._command = split_command(command)
        self._timeout = timeout
        self._child: _Child | None = None
        self._number = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *details: object) -> None:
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
            raise Crash(cannot_start(self._command, error)) from None

    def _ask(self, child: _Child, request: str, timeout: float) -> Reply:
        self._number += 1
        line = child.exchange(f"{self._number} {request}", timeout)
        if not line:
            raise Crash(child.last_words())
        if len(line) > LONGEST_REPLY:
            raise StrayOutput(_("a line of more than {most} bytes", most=LONGEST_REPLY))
        text = decode_text(line, errors="replace").strip()
        reply = reply_in(text, self._number)
        if reply is None:
            raise StrayOutput(
                _('a line that is no JSON object with "id": {number}: {line!r}', number=self._number, line=text[:120])
            )
        return reply
