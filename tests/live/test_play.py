"""Live output, to ports that the tests open themselves on this machine."""

import json
import os
import re
import select
import signal
import socket
import subprocess
import sys
import time
from contextlib import ExitStack, closing
from datetime import UTC, datetime, timedelta

from dcrtx import Event, Frame, Simulation
from dcrtx.live import watch
from dcrtx.live.pace import Pace
from dcrtx.live.playing import LiveSimulation
from dcrtx.live.ports import outlet
from dcrtx.live.ports.losses import Cause
from dcrtx.live.ports.tcp import TcpPort
from dcrtx.message.clock import to_gps
from dcrtx.simulation.streaming import Streaming
from tests.live.processes import playing, port_of, unix


def played(simulation, pace, runs=None):
    wire = simulation.wire(Streaming())
    for run in runs or simulation.runs():
        for _second, frames in wire.paced(run, pace):
            yield frames[0]


def watched(simulation, folder, steps, **options):
    """The runs of a simulation that watches a folder."""
    return simulation.attended_runs(simulation.studio(steps.append), [watch.Watcher(folder, **options)])


def expected(path, minutes, **options):
    return b"".join(Simulation(path, duration=timedelta(minutes=minutes)).stream("nmea", **options))


def test_standard_output_gets_the_stream_that_simulate_writes(cli, samples):
    options = samples / "busy-day", "--duration", "2h", "--prn", "184,189", "--loss", "0.1", "-f", "ubx"
    assert cli("play", *options, "--speed", "1e6", binary=True).stdout == cli("simulate", *options, binary=True).stdout


def test_it_does_not_drift_however_late_each_wake_is(samples):
    now = [0.0]

    def oversleep(seconds):
        now[0] += seconds + 0.05

    simulation = LiveSimulation(samples / "tohoku-2011", duration=timedelta(hours=10))
    frames = played(simulation, Pace(10, lambda: now[0], oversleep))
    lateness = [now[0] - (sent.second + 1 - to_gps(simulation.start)) / 10 for sent in frames]
    assert len(lateness) == 9000 and 0 <= min(lateness) <= max(lateness) < 0.051


@unix
def test_azarashi_reads_the_pseudo_terminal_with_no_frame_lost(samples):
    scenario = samples / "scenarios/kochi.toml"
    with playing(scenario, "--pty", "--wait", "--speed", 2000, "--duration", "20m", "--delay", 0) as process:
        reader = [sys.executable, "-m", "azarashi", "nmea", "--json", "-f", port_of(process)]
        lines = subprocess.run(reader, capture_output=True, timeout=120).stdout.splitlines()
        assert process.wait(60) == 0
    sent = Simulation(scenario, duration=timedelta(minutes=20), delay=timedelta()).slots()
    assert [re.search(r"[0-9A-F]{63}", json.dumps(json.loads(line)))[0] for line in lines] == [s.hex for s in sent]


@unix
def test_a_serial_port_gets_the_stream(samples):
    master, device = os.openpty()
    wanted, data = expected(samples / "eew", 5), b""
    with playing(samples / "eew", "--serial", os.ttyname(device), "--speed", 1000, "--duration", "5m") as process:
        while len(data) < len(wanted):
            data += os.read(master, 4096)
        assert process.wait(60) == 0 and data == wanted


def test_dropped_follow_ups_keep_the_origin_time_of_their_event(samples):
    steps = []
    simulation = LiveSimulation(shift_to=datetime(2030, 1, 1, tzinfo=UTC), duration=timedelta(seconds=20))
    list(watched(simulation, samples / "earthquake", steps, keep_times=False))

    events = [step for step in steps if isinstance(step, Event)]
    origins = [(event.key, event.messages[0].origin_time) for event in events if "intensity" in event.key]
    assert len(origins) > len(set(origins)) == len(dict(origins)) == 2


def test_tcp_gives_the_stream_and_ignores_what_a_client_sends(samples):
    with playing(samples / "eew", "--tcp", 0, "--wait", "--speed", "inf", "--duration", "5m") as process:
        with socket.create_connection(("127.0.0.1", int(port_of(process))), 60) as client:
            client.sendall(b"set-up\r\n")
            assert client.makefile("rb").read() == expected(samples / "eew", 5)
        assert process.wait(60) == 0


def test_a_stalled_and_a_vanished_tcp_client_do_not_stall_a_third(monkeypatch):
    monkeypatch.setattr(outlet, "BACKLOG", 10)
    with closing(TcpPort("127.0.0.1", 0)) as port, ExitStack() as stack:
        address = "127.0.0.1", int(port.name.rpartition(":")[2])
        _stalled, vanished, good = (stack.enter_context(socket.create_connection(address, 60)) for _ in range(3))
        vanished.close()
        while not select.select([good], [], [], 0.5)[0]:
            port.send(b"\n")
        reader = good.makefile("rb")
        for number in range(500):
            port.send(line := b"%099999d\n" % number)
            assert next(found for found in reader if found != b"\n") == line
        assert port.losses.frames[Cause.SLOW_READER] > 0


def test_a_65th_tcp_client_is_turned_away():
    with closing(TcpPort("127.0.0.1", 0)) as port, ExitStack() as stack:
        address = "127.0.0.1", int(port.name.rpartition(":")[2])
        *served, extra = (stack.enter_context(socket.create_connection(address, 60)) for _ in range(65))
        assert extra.recv(1) == b""
        port.send(b"x")
        assert [client.recv(1) for client in served] == [b"x"] * 64


@unix
def test_a_telegram_that_is_written_slowly_goes_on_air_and_ctrl_c_ends_it(samples, tmp_path):
    telegram = min((samples / "eew").iterdir()).read_bytes()
    with playing("--watch", tmp_path, "--speed", 100, "-f", "hex") as process:

        def next_category():
            return Frame.from_hex(process.stdout.readline().decode().strip()).message.category

        with (tmp_path / "new.xml").open("wb", buffering=0) as file:
            file.write(telegram[:500])
            assert {next_category() for _ in range(10)} == {"null"}
            file.write(telegram[500:])
        while (category := next_category()) == "null":
            pass
        assert category == "eew"
        process.send_signal(signal.SIGINT)
        errors = process.communicate(timeout=60)[1].decode()
        assert process.returncode == 0 and "start" in errors and "error" not in errors and "Traceback" not in errors


def test_a_dropped_telegram_takes_the_next_slot_and_a_broken_one_is_reported(samples, tmp_path, monkeypatch):
    monkeypatch.setattr(watch, "GIVE_UP_AFTER", 0.1)
    steps = []
    simulation = LiveSimulation(delay=timedelta())
    frames = played(simulation, Pace(float("inf")), watched(simulation, tmp_path, steps))
    assert next(frames).frame.message.category == "null"
    (tmp_path / "broken.xml").write_text("<Report")
    (tmp_path / "good.xml").write_bytes(min((samples / "eew").iterdir()).read_bytes())
    for kind in "eew", "eew":
        time.sleep(0.15)
        assert next(frames).frame.message.category == kind
    assert [step.error.source for step in steps if getattr(step, "error", None)] == [str(tmp_path / "broken.xml")]


@unix
def test_a_terminal_shows_what_is_on_air(samples):
    master, device = os.openpty()
    with playing(samples / "eew", "--tcp", 0, "--speed", 20, stderr=device, env={**os.environ, "TERM": "xterm"}):
        shown = b""
        while not re.search(rb"(?s)On air at 2026-09-01 .*Report.*Earthquake early warning", shown):
            shown += os.read(master, 4096)
    assert b"Playing nmea on TCP 127.0.0.1:" in shown
