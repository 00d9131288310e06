"""Every frame reaches its reader, or is counted in a warning. Ports are opened on this machine only."""

import errno
import os
import re
import socket
import struct
import sys
import threading
import time
import warnings
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, suppress
from datetime import UTC, datetime

import pytest

from dcrtx import DcrtxError, Transmitter
from dcrtx.live.outputs import Outputs
from dcrtx.live.ports import outlet
from dcrtx.live.ports.losses import Cause, Losses
from tests.live.processes import playing, port_of, unix

linux = pytest.mark.skipif(sys.platform != "linux", reason="only Linux tells what a socket has not sent")

SENTENCE = 78
"""The length of a $QZQSM sentence with its line end."""
PIECES = [b"%076d\r\n" % number for number in range(1000)]
"""More than a pseudo-terminal holds."""


def read_to_end(read, pause=0.0):
    data = b""
    with suppress(OSError):  # A pseudo-terminal ends with EIO.
        while chunk := read():
            data += chunk
            time.sleep(pause)
    return data


def narrow_client(port):
    """One whose system holds little for it, as that of a small device does."""
    client = socket.socket()
    client.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 2048)
    client.settimeout(60)
    client.connect(("127.0.0.1", int(port)))
    return client


def open_reader(path):
    return open(path, "r+b", buffering=0, opener=lambda name, flags: os.open(name, flags | os.O_NOCTTY))


def waiting_for(reader):
    import fcntl
    import termios

    return struct.unpack("i", fcntl.ioctl(reader, termios.FIONREAD, bytes(4)))[0]


def counted(warning):
    frames, size = re.search(r"([\d,]+) frames? .*\(([\d,]+) bytes\)", warning.replace(", ", " ")).groups()
    return int(frames.replace(",", "")), int(size.replace(",", ""))


@pytest.fixture
def said():
    return []


@pytest.fixture
def outputs(said):
    with closing(Outputs(said.append)) as outputs:
        yield outputs


TWENTY_MINUTES = "demo:nankai", "--duration", "20m", "-f", "nmea", "--wait", "--speed", "inf"


@unix
def test_a_slow_reader_of_the_pseudo_terminal_gets_the_end_of_the_stream(cli):
    """It takes the last 20 kB, which show no progress, in more than the two seconds that a run waits for a reader."""
    with playing(*TWENTY_MINUTES, "--pty") as process, open_reader(port_of(process)) as reader:
        data = read_to_end(lambda: reader.read(4096), pause=0.7)
        assert process.wait(60) == 0 and b"warning: pseudo" not in process.stderr.read()

    assert len(data) == 300 * SENTENCE
    assert data == cli("simulate", *TWENTY_MINUTES[:5], binary=True).stdout


def test_a_slow_tcp_client_that_keeps_sending_gets_the_end_of_the_stream():
    def ask():
        client.sendall(b"poll\r\n")
        return client.recv(1024)

    with playing(*TWENTY_MINUTES, "--tcp", 0) as process:
        with narrow_client(port_of(process)) as client:
            data = read_to_end(ask, pause=0.1)
        assert process.wait(60) == 0 and b"warning: TCP" not in process.stderr.read()
    assert len(data) == 300 * SENTENCE


@unix
def test_a_stalled_reader_of_the_pseudo_terminal_misses_whole_frames_and_they_are_counted(outputs, said):
    with open_reader(outputs.open_pty(settling=0)) as reader, ThreadPoolExecutor() as pool:
        for piece in PIECES:
            outputs.send(piece)
        outputs.drain(patience=0.2)
        data = reader.read(100)

        closed = pool.submit(outputs.close)
        while not closed.done() and waiting_for(reader) != 2 * SENTENCE - 100:
            time.sleep(0.001)
        data += read_to_end(lambda: reader.read(10), pause=0.02)
        closed.result()

    [warning] = said
    frames, size = counted(warning)
    assert "dropped for a slow reader" in warning
    assert b"".join(PIECES).startswith(data)
    assert (len(data) + size, len(data) // SENTENCE + frames) == (1000 * SENTENCE, 1000)


@unix
def test_the_count_holds_when_the_reader_is_in_a_read_as_the_terminal_closes(outputs, said, monkeypatch):
    """Linux then answers another read with EAGAIN, although bytes wait."""
    real_read = os.read

    def refuse_once(*_):
        monkeypatch.setattr(os, "read", real_read)
        raise BlockingIOError

    with open_reader(outputs.open_pty(settling=0)):
        for piece in PIECES[:10]:
            outputs.send(piece)
        assert outputs.flush()

        monkeypatch.setattr(os, "read", refuse_once)
        outputs.close()
    assert [counted(warning) for warning in said] == [(10, 10 * SENTENCE)]


@unix
def test_frames_for_a_reader_that_never_comes_are_counted(outputs, said):
    path = outputs.open_pty()
    for piece in PIECES[:3]:
        outputs.send(piece, frames=2)
    outputs.drain(patience=0.1)
    outputs.close()
    assert said == [f"pseudo-terminal {path}: 6 frames dropped, because a reader had left or not yet come (234 bytes)"]


@unix
def test_what_a_reader_leaves_unread_is_counted(outputs, said):
    with open_reader(outputs.open_pty(settling=0)) as reader:
        for piece in PIECES[:10]:
            outputs.send(piece)
        assert outputs.flush()
        assert reader.read(SENTENCE) == PIECES[0]

    outputs.send(PIECES[10])
    outputs.drain()
    outputs.close()
    assert [counted(warning) for warning in said] == [(10, 10 * SENTENCE)]


def test_frames_before_the_first_tcp_client_are_counted(outputs, said):
    port = outputs.open_tcp("127.0.0.1", 0)
    outputs.send(PIECES[0])
    with narrow_client(port) as client:
        outputs.send(PIECES[1])
        outputs.drain()
        outputs.close()
        assert read_to_end(lambda: client.recv(1024)) == PIECES[1]
    assert [counted(warning) for warning in said] == [(1, SENTENCE)]


@linux
def test_what_a_stalled_tcp_client_has_no_room_for_is_counted(outputs, said):
    with narrow_client(outputs.open_tcp("127.0.0.1", 0)) as client:
        for piece in PIECES:
            outputs.send(piece)
        outputs.drain(patience=0.5)
        outputs.close()
        held = client.recv(1 << 20, socket.MSG_PEEK)

    frames, size = map(sum, zip(*map(counted, said), strict=True))
    assert (len(held) + size, len(held) // SENTENCE + frames) == (1000 * SENTENCE, 1000)


@unix
def test_frames_beyond_the_backlog_are_dropped_whole(outputs, said, monkeypatch):
    monkeypatch.setattr(outlet, "BACKLOG", 10)
    path = outputs.open_pty(settling=0)
    for piece in PIECES[:50]:
        outputs.send(piece)

    with open_reader(path) as reader, ThreadPoolExecutor() as pool:
        reading = pool.submit(read_to_end, lambda: reader.read(4096))
        outputs.drain()
        outputs.close()
        lines = reading.result().splitlines(keepends=True)

    assert len(lines) in (10, 11) and set(lines) < set(PIECES)
    assert [counted(warning) for warning in said] == [(50 - len(lines), (50 - len(lines)) * SENTENCE)]


@unix
def test_a_serial_port_takes_in_what_the_far_end_sends():
    """As with a virtual pair, the far end blocks once the port's input is full."""
    cable, port = os.openpty()
    tx = Transmitter(clock="manual", serial=os.ttyname(port))
    with os.fdopen(cable, "r+b", buffering=0) as far_end, os.fdopen(port, "rb"), tx:
        for _ in range(100):
            far_end.write(b"set-up\r\n" * 1000)
        data = tx.advance(4).data
        assert far_end.read(4096) == data


@unix
def test_a_transmitter_warns_of_what_a_connected_reader_did_not_take():
    tx = Transmitter(clock="manual", pty=True)
    with open_reader(tx.pty_path):
        tx.advance(40)
        with pytest.warns(UserWarning, match=r"10 frames dropped for a slow reader \(780 bytes\)"):
            tx.close()


@linux
def test_a_transmitter_warns_of_what_a_tcp_client_had_no_room_for():
    tx = Transmitter(clock="manual", tcp=0)
    with narrow_client(tx.tcp_port):
        tx.advance("20m")
        with pytest.warns(UserWarning, match="may not have reached the reader"):
            tx.close()


@pytest.mark.parametrize(("size", "seconds"), [(0, 5), (9600, 15), (10**6, 141.5)])
def test_a_tcp_client_is_waited_for_as_long_as_9600_baud_need_for_what_its_socket_can_hold(size, seconds):
    """Linux opens the window of a full socket only once nearly all of it is read."""
    queue = outlet.Outlet(len, lambda: 0, Losses())
    queue.send(bytes(size), frames=1)
    assert queue.patience(outlet.SOCKET_HOLDS) == pytest.approx(seconds, abs=0.1)
    queue.close(Cause.NO_READER)


@pytest.fixture
def exclusive(monkeypatch):
    """As after a reader's TIOCEXCL, which does not bind root."""

    def refuse(terminal):
        raise OSError(errno.EBUSY, "Device or resource busy")

    monkeypatch.setattr("dcrtx.live.ports.terminal.PseudoTerminal._readers_end", refuse)


@unix
@pytest.mark.parametrize("is_waited_for", [True, False])
def test_a_reader_with_exclusive_use_is_given_the_time_that_9600_baud_need(exclusive, outputs, said, is_waited_for):
    with open_reader(outputs.open_pty(settling=0)):
        for piece in PIECES[: 5 if is_waited_for else 100]:
            outputs.send(piece)
        outputs.drain(None if is_waited_for else 0.2)
        outputs.close()
    assert ["may not have reached" in warning for warning in said] == ([] if is_waited_for else [True])


@pytest.mark.parametrize("leaving", ["close", "reset", "send and close"])
def test_the_next_client_is_served_after_70_have_come_and_gone(leaving):
    with warnings.catch_warnings(action="error"), Transmitter(clock="manual", tcp=0) as tx:
        for _ in range(70):
            with socket.create_connection(("127.0.0.1", tx.tcp_port), 60) as client:
                if leaving == "reset":
                    client.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
                if leaving == "send and close":
                    client.sendall(b"set-up\r\n")

        with socket.create_connection(("127.0.0.1", tx.tcp_port), 60) as client, client.makefile("rb") as stream:
            data = tx.advance(8).data
            assert len(data) == 2 * SENTENCE and stream.read(len(data)) == data


def test_connections_that_windows_fails_to_accept_do_not_hold_up_the_next(monkeypatch):
    accept = socket.socket.accept
    reset = iter(range(70))

    def accept_or_fail(server):
        connection, address = accept(server)
        if next(reset, None) is None:
            return connection, address
        connection.close()
        raise ConnectionResetError

    monkeypatch.setattr(socket.socket, "accept", accept_or_fail)
    with Transmitter(clock="manual", tcp=0) as tx:
        for _ in range(70):
            narrow_client(tx.tcp_port).close()
        with narrow_client(tx.tcp_port) as client:
            data = tx.advance(4).data
            assert client.recv(1024) == data


def test_a_client_that_only_listens_is_still_served():
    with Transmitter(clock="manual", tcp=0) as tx, narrow_client(tx.tcp_port) as client:
        client.shutdown(socket.SHUT_WR)
        for _ in range(3):
            data = tx.advance(4).data
            assert client.recv(1024) == data


def test_a_client_that_is_turned_away_is_reported():
    tx = Transmitter(clock="manual", tcp=0)
    with ExitStack() as stack:
        clients = [stack.enter_context(narrow_client(tx.tcp_port)) for _ in range(65)]
        assert clients[-1].recv(1) == b""
    with pytest.warns(UserWarning, match="1 client was turned away"):
        tx.close()


@pytest.mark.parametrize("settings", [{"clock": "manual"}, {"speed": 20_000}])
def test_two_threads_that_advance_get_every_frame_between_them(settings):
    """The long call outlasts the hour for which the wall clock keeps what nobody waits for."""
    both = threading.Barrier(2)

    def advance(steps):
        both.wait()
        return [sent.second for step in steps for sent in tx.advance(step).frames]

    with Transmitter(start=datetime(2026, 9, 1, tzinfo=UTC), **settings) as tx, ThreadPoolExecutor() as pool:
        parts = list(pool.map(advance, [["3h"], [4] * 50]))

    seconds = sorted(parts[0] + parts[1])
    assert len(seconds) >= 2700
    assert seconds == list(range(seconds[0], seconds[-1] + 1, 4))


def test_a_thread_that_waits_in_advance_is_told_when_another_closes():
    with Transmitter() as tx, ThreadPoolExecutor() as pool:
        waiting = pool.submit(tx.advance, "1h")
        tx.close()
        with pytest.raises(DcrtxError, match="closed"):
            waiting.result()
