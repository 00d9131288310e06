"""The Transmitter on both of its clocks. Ports are opened on this machine only."""

import os
import socket
import threading
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from pathlib import Path

import pytest
import serial
from hypothesis import given, settings
from hypothesis import strategies as st

from dcrtx import DcrtxError, Frame, Impairments, InputError, Receiver, Simulation, Transmitter
from dcrtx.live import clocks
from dcrtx.message import LAlert, ReportTime, Tsunami, TsunamiForecast
from tests.live.processes import unix

START = datetime(2026, 9, 1, tzinfo=UTC)
"""GPS time is 18 seconds ahead, so the first slot starts two seconds later."""
KOCHI = {"category": "tsunami", "warning": "major_warning", "entries": ["Kochi"]}
EEW = {"category": "eew", "epicentre": "四国沖", "regions": ["Kochi"]}
FOG = {"category": "marine", "entries": [{"warning": "fog", "area": 1000}]}
MISSILE = {"category": "j_alert", "hazard": "missile attack", "prefectures": ["Kochi"]}
EVACUATION = {"category": "l_alert", "hazard": "tsunami", "municipality": "高知市"}
WARNING = "tsunami/20260901000304_VTSE41.xml"
READY = Tsunami(
    report_class=1,
    report_time=ReportTime(month=1, day=1, hour=7, minute=12),
    warning="warning",
    entries=[TsunamiForecast(region=610)],
)


@pytest.fixture
def tx():
    with Transmitter(clock="manual") as transmitter:
        yield transmitter


def categories(output):
    return [sent.frame.message.category for sent in output.frames]


def regions(message):
    return [entry.region for entry in message.entries]


@pytest.mark.parametrize(("after", "frame_ends"), [(0, 3), (1, 3), (2, 3), (3, 7), (6, 7), (7, 11)])
def test_what_is_sent_takes_the_next_slot(tx, after, frame_ends):
    assert tx.advance(after).messages == []
    tx.send(**KOCHI)

    [sent] = tx.advance(4).frames
    assert sent.time == START + timedelta(seconds=frame_ends)
    assert regions(sent.frame.message) == [610]


def test_a_regular_report_waits_for_the_slot_of_its_class(tx):
    tx.send(KOCHI)
    tx.advance(40)
    tx.send(FOG)
    assert categories(tx.advance(4 * 21)) == ["tsunami"] * 20 + ["marine"]


def test_on_air_is_exact_from_the_sending_to_the_end_of_the_lifetime(tx):
    tx.advance(2)
    assert tx.send(EEW) == "1"
    [report] = tx.on_air
    assert (report.id, report.category, report.since) == ("1", "eew", tx.now)
    assert "四国沖" in str(report)

    tx.advance(299)
    assert tx.on_air == [report]
    tx.advance(1)
    assert tx.on_air == []


@pytest.mark.parametrize("what", [READY, Frame(READY, "B", 3), [READY], {"message": READY}])
def test_a_message_goes_out_bit_for_bit(tx, what):
    tx.send(what, id="wave", lifetime="8s")
    assert [report.id for report in tx.on_air] == ["wave"]

    output = tx.advance(12)
    assert output.messages == [READY]
    assert categories(output) == ["tsunami", "tsunami", "null"]


def test_a_cancellation_repeats_the_body_and_an_end_sends_nothing(tx):
    wave = tx.send(KOCHI)
    [warning] = tx.advance("2m").messages

    tx.cancel(wave)
    minute = ReportTime(month=9, day=1, hour=0, minute=2)
    assert tx.advance(8).messages == [warning.replace(info_type="cancel", report_time=minute)]

    tx.end(tx.on_air[0])
    assert tx.on_air == []
    assert categories(tx.advance(8)) == ["null", "null"]


def test_a_lift_replaces_the_warning_in_its_areas(tx):
    wave = tx.send(KOCHI, entries=["Kochi", "Tokushima"])
    tx.lift(wave, "Tokushima")
    heard = {(message.warning, *regions(message)) for message in tx.advance("3m").messages}
    assert heard == {("major_warning", 610), ("lifted", 580)}

    tx.lift(wave)
    messages = tx.advance("3m").messages
    assert {(message.warning, message.report_class) for message in messages} == {("lifted", 3)}
    assert 610 in [region for message in messages for region in regions(message)]


@pytest.mark.parametrize(("order", "event"), [("lift", EVACUATION), ("cancel", EVACUATION), ("cancel", MISSILE)])
def test_a_dcx_alert_is_called_off_after_it_has_left_the_air(tx, order, event):
    alert = tx.send(event)
    assert categories(tx.advance("1m")).count(event["category"]) == 2
    assert tx.on_air == []

    getattr(tx, order)(alert)
    assert [message.alert_type for message in tx.advance(8).messages] == ["all_clear"]

    tx.send(FOG)
    tx.cancel("all")
    assert [message.category for message in tx.advance(8).messages] == ["marine"]


@pytest.mark.parametrize("drill", [False, True])
def test_a_lift_that_is_sent_as_an_event_ends_the_warning_of_a_telegram(samples, drill):
    with Transmitter(clock="manual", drill=drill) as tx:
        tx.send(samples / WARNING)
        tx.advance("1m")
        tx.send(KOCHI, id="lift", warning="lifted")

        heard = {(message.warning, *regions(message)) for message in tx.advance("3m").messages}
        assert heard == {("warning", 530, 580), ("lifted", 610)}


def test_a_lift_belongs_to_the_sending_of_its_warning(tx, samples):
    sending = tx.send(samples / WARNING)
    tx.lift(sending, "Kochi")
    assert [report.id for report in tx.on_air] == ["1.1", "1.1"]

    tx.end(sending)
    assert tx.on_air == []


def test_an_event_can_name_a_report_by_its_number(tx):
    tx.send(cancel=tx.send(KOCHI), at="1m")
    assert [message.info_type for message in tx.advance("2m").messages] == ["issue", "cancel"]


def test_what_is_left_of_a_partly_lifted_pool_still_expires(tx, samples):
    for name in "20260831221522_VPOA50.xml", "20260831223005_VPNO50.xml", "20260831214103_VPHW50.xml":
        tx.send(samples / "weather" / name)
    [pool] = tx.on_air
    tx.lift(pool, [pool.message.entries[0].region])
    assert [report.message.state for report in tx.on_air] == ["issued", "lifted"]

    tx.advance("25h")
    assert tx.on_air == []


def test_an_event_with_the_same_id_is_an_update_even_of_a_scenario(tx, samples):
    tx.send(samples / "scenarios/kochi.toml")
    tx.advance("6m")
    assert tx.send(KOCHI, id="wave", entries=["Iwate"]) == "wave"

    [report] = tx.on_air
    assert (report.id, regions(report.message)) == ("wave", [210])


def test_a_scenario_runs_from_its_sending(tx, tmp_path):
    path = tmp_path / "late.toml"
    event = 'at = "1m"\ncategory = "tsunami"\nwarning = "warning"\nentries = ["Kochi"]'
    path.write_text(f"version = 1\nstart = 2011-03-11T00:00:00Z\n[[event]]\n{event}\n")
    tx.advance("1h")
    tx.send(path)

    assert tx.advance(60).messages == []
    [message] = tx.advance(4).messages
    assert message.report_time == ReportTime(month=9, day=1, hour=1, minute=1)


def test_ending_a_sending_drops_what_is_still_to_come(tx, samples):
    scenario = tx.send(samples / "scenarios/kochi.toml")
    tx.send(FOG)
    tx.end(scenario)
    assert {message.category for message in tx.advance("20m").messages} == {"marine"}

    tx.send(KOCHI, at="1m")
    tx.end()
    assert tx.advance("2m").messages == []


def test_a_telegram_is_dated_now_so_that_a_receiver_takes_it(samples):
    receiver = Receiver()
    with Transmitter(clock="manual", start=datetime(2031, 5, 5, 12, tzinfo=UTC)) as tx:
        tx.send(samples / WARNING)
        notices = [notice for sent in tx.advance(8).frames for notice in receiver.receive(sent)]

    assert [notice.kind for notice in notices] == ["new", "new"]
    assert notices[0].message.report_time.resolve(tx.now) == datetime(2031, 5, 5, 11, 59, tzinfo=UTC)


def test_a_real_telegram_with_its_times_kept_gives_the_recorded_message(shared):
    rows = [line.split("\t") for line in (shared / "pairs.tsv").read_text().splitlines()]
    name = "20240101072232_VTSE41.xml"
    frames = [row[rows[0].index("frame")] for row in rows if name in row]

    with Transmitter(clock="manual", edition="016") as tx:
        tx.send(shared / "jma/real" / name, keep_times=True)
        assert tx.advance(12).messages == [Frame.from_hex(frame).message for frame in frames]


@pytest.mark.parametrize("order", ["cancel", "lift", "end"])
@pytest.mark.parametrize("telegram", [WARNING, "weather/20260831223005_VPNO50.xml"])
def test_a_telegram_can_be_sent_again_after_an_order(tx, samples, telegram, order):
    sending = tx.send(samples / telegram, keep_times=True)
    first = tx.advance("1m").messages

    getattr(tx, order)(sending)
    assert not set(first) & set(tx.advance("1m").messages)

    tx.send(samples / telegram, keep_times=True)
    assert first and set(first) <= set(tx.advance("1m").messages)


def test_a_pool_that_was_ended_does_not_come_back_when_an_entry_expires(tx, samples):
    for name in "20260831221522_VPOA50.xml", "20260831223005_VPNO50.xml":
        tx.send(samples / "weather" / name)
    tx.end("weather")
    assert tx.advance("4h").messages == []


def test_a_telegram_that_is_not_broadcast_gets_a_warning(tx, samples):
    tx.send(samples / WARNING)
    with pytest.warns(UserWarning, match="VPWW55.*not broadcast"):
        tx.send(samples / "weather-2026/20260831223003_VPWW55.xml")


@pytest.mark.parametrize(
    ("act", "message"),
    [
        (lambda tx: tx.send(KOCHI, entries=["Kouchi"]), "did you mean.*Kochi"),
        (lambda tx: tx.send([EEW, {"category": "tsunami"}]), "event 2"),
        (lambda tx: tx.send(KOCHI, at="-1m"), "has passed"),
        (lambda tx: tx.send("absent.xml"), "absent.xml"),
        (lambda tx: tx.send("-"), "expected a file"),
        (lambda tx: tx.send("a.xml", id="a"), "a path alone"),
        (lambda tx: tx.send(5), "expected a path, a message"),
        (lambda tx: tx.send(), "needs a path"),
        (lambda tx: tx.cancel("wave"), "no report has the ID 'wave'; on air: 1"),
        (lambda tx: tx.lift("1", "Atlantis"), "Atlantis"),
        (lambda tx: tx.advance(-1), "advance: expected"),
        (lambda tx: tx.advance(float("nan")), "advance: expected"),
        (lambda tx: tx.advance("soon"), "duration"),
    ],
)
def test_a_mistake_raises_and_changes_nothing(tx, act, message):
    tx.send(FOG)
    with pytest.raises(DcrtxError, match=message):
        act(tx)
    assert categories(tx.advance(8)) == ["marine", "marine"]


def test_a_folder_with_a_broken_file_or_with_nothing_is_refused(tx, samples, tmp_path):
    with pytest.raises(InputError, match="no telegram"):
        tx.send(tmp_path)
    with pytest.raises(InputError, match="no telegram"):
        Transmitter(tmp_path)

    (tmp_path / "good.xml").write_bytes((samples / WARNING).read_bytes())
    (tmp_path / "cut.xml").write_text("<Report")
    with pytest.raises(InputError, match=r"cut\.xml"):
        tx.send(tmp_path)
    assert tx.on_air == []


@pytest.mark.parametrize(
    "wrong",
    [{"clock": "fast"}, {"speed": 0}, {"speed": None}, {"clock": "manual", "speed": 2}, {"format": "l1s"},
     {"tcp": True}, {"wait": True}, {"module": "f9p", "format": "nmea"}, {"start": datetime(2026, 1, 1)}],
)  # fmt: skip
def test_wrong_settings_are_refused_at_once(wrong):
    with pytest.raises(DcrtxError):
        Transmitter(**wrong)


@pytest.mark.filterwarnings("ignore:a DCX alert is left out")
@settings(max_examples=6)
@given(st.lists(st.integers(0, 900), min_size=1, max_size=30), st.sampled_from([0, 8]), st.integers(0, 3000))
def test_any_steps_give_the_stream_of_a_simulation(samples, steps, delay, opens_after):
    inputs = samples / "eew", samples / "tsunami", samples / "earthquake", samples / "scenarios/dcx.toml"
    model = {"delay": timedelta(seconds=delay), "start": START + timedelta(seconds=opens_after), "phase": 5}
    stream = {"prns": [184, 186], "impairments": Impairments(loss=0.2, bit_errors=1e-3, seed=4)}
    simulation = Simulation(*inputs, duration=timedelta(seconds=sum(steps)), **model)

    with Transmitter(*inputs, clock="manual", format="ubx", **model, **stream) as tx:
        outputs = [tx.advance(step) for step in steps]

    assert b"".join(output.data for output in outputs) == b"".join(simulation.stream("ubx", **stream))
    assert [sent for output in outputs for sent in output.frames] == list(simulation.slots(**stream))


def test_what_ended_before_the_start_is_not_on_air(samples):
    with Transmitter(samples / "scenarios/kochi.toml", clock="manual", start=START + timedelta(minutes=6)) as tx:
        assert [report.id for report in tx.on_air] == ["wave"]
        tx.cancel("1")
        assert [message.category for message in tx.advance(20).messages] == ["tsunami"]


def test_a_ground_delay_holds_sendings_and_orders_back():
    with Transmitter(clock="manual", delay=timedelta(seconds=8), drill=True) as tx:
        wave = tx.send(KOCHI)
        assert tx.on_air == []
        tx.advance(4)
        tx.cancel(wave)
        messages = tx.advance(12).messages
    assert [(message.info_type, message.report_class) for message in messages] == [("issue", 7), ("cancel", 7)]


def test_fractions_of_a_second_add_up(tx):
    for _step in range(30):
        tx.advance(0.1)
    assert tx.now == START + timedelta(seconds=3)


def test_a_tcp_client_has_each_byte_when_advance_returns():
    with Transmitter(clock="manual", tcp=0, module="f9p") as tx:
        client = socket.create_connection(("127.0.0.1", tx.tcp_port), 60)
        tx.send(KOCHI)
        data = tx.advance(8).data

    with client, client.makefile("rb") as stream:
        assert data and stream.read() == data


@unix
def test_a_pty_can_be_read_by_the_test_itself_however_much_has_gone_out(tmp_path):
    link = tmp_path / "gnss"
    with Transmitter(clock="manual", pty=link, module="spresense") as tx, serial.Serial(str(link), timeout=60) as port:
        data = tx.advance("5m").data
        assert len(data) > 100_000 and port.read(len(data)) == data
    assert not link.is_symlink()


def test_the_wall_clock_sends_every_slot_while_orders_come():
    threads = threading.active_count()
    with Transmitter(speed=400) as tx:
        assert abs(tx.now - datetime.now(UTC)) < timedelta(days=1)
        wave = tx.send(KOCHI)
        first = tx.advance(8)
        tx.cancel(wave)
        second = tx.advance(8)

    seconds = [sent.second for sent in first.frames + second.frames]
    assert seconds == list(range(seconds[0], seconds[-1] + 1, 4))
    assert [message.info_type for message in first.messages] == ["issue"]
    assert second.messages[-1].info_type == "cancel"
    assert threading.active_count() <= threads

    with pytest.raises(DcrtxError, match="closed"):
        tx.send(KOCHI)


def test_the_wall_clock_waits_for_its_first_reader():
    with Transmitter(KOCHI, speed=1000, tcp=0, wait=True, format="tsv") as tx:
        assert tx.now == START
        with socket.create_connection(("127.0.0.1", tx.tcp_port), 60) as client:
            assert client.makefile().readline().startswith("2026-09-01T00:00:03Z\t186\t")


def test_the_wall_clock_keeps_little_of_what_nobody_takes(monkeypatch):
    monkeypatch.setattr(clocks, "KEPT_SECONDS", 40)
    with Transmitter(speed=float("inf"), start=START) as tx:
        while tx.now < START + timedelta(seconds=1000):
            threading.Event().wait(0.01)
        assert tx.advance(0).frames[0].time > START + timedelta(seconds=900)


SENDINGS = [KOCHI, KOCHI | {"id": "w"}, KOCHI | {"warning": "lifted"}, MISSILE | {"id": "w"}, FOG, "demo:missile"]
ACTS = st.one_of(
    st.tuples(st.just("send"), st.sampled_from(SENDINGS)),
    st.tuples(st.sampled_from(["cancel", "lift", "end"]), st.sampled_from(["w", "1", "2", "tsunami", "all"])),
    st.tuples(st.just("advance"), st.sampled_from([1, 4, 9, 300])),
)


@settings(max_examples=40)
@given(st.lists(ACTS, max_size=15), st.sampled_from([0, 8]))
def test_after_any_orders_ending_all_leaves_only_idle_frames(acts, delay):
    with Transmitter(clock="manual", delay=timedelta(seconds=delay)) as tx:
        for name, argument in acts:
            with suppress(DcrtxError):
                getattr(tx, name)(argument)

        tx.end()
        tx.advance(delay)
        assert tx.on_air == []
        assert tx.advance("20m").messages == []


@pytest.mark.parametrize(
    ("event", "areas", "cause"), [(MISSILE, (), "missile_passed"), (EVACUATION, "高知市", "whole")]
)
def test_a_lift_that_an_all_clear_would_misstate_is_refused(tx, event, areas, cause):
    alert = tx.send(event)
    tx.advance("1m")
    with pytest.raises(DcrtxError, match=cause):
        tx.lift(alert, areas)
    assert tx.advance("1m").messages == []


def test_a_recorded_frame_goes_out_with_its_own_mask(tx):
    recorded = "53B0C0CDE1A4119A200000000000000000000C0A4000000000000010941DBCC"
    of_2024 = Frame(LAlert(hazard=44, municipality=39201)).to_hex()
    for text in recorded, of_2024, Frame.from_hex(of_2024).to_nmea().decode():
        tx.send(text)
        [message] = tx.advance("1m").messages
        assert Frame(message).to_hex()[2:55] in text


def test_the_id_that_send_returns_drops_what_is_still_to_come(tx):
    tx.cancel(tx.send(KOCHI, id="later", at="10s"))
    assert tx.advance("1m").messages == []


def test_a_number_is_not_given_where_a_user_has_it_as_an_id(tx):
    tx.send(KOCHI, id="2")
    tx.end(tx.send(EEW))
    assert [report.category for report in tx.on_air] == ["tsunami"]

    with pytest.raises(DcrtxError, match="all reports"):
        tx.send(EEW, id="all")


def test_a_warning_points_at_the_line_that_sent(tx):
    with pytest.warns(UserWarning, match="reserved") as caught:
        tx.send(EVACUATION, hazard=120)
    assert [warning.filename for warning in caught] == [__file__]


@unix
@pytest.mark.parametrize("settings", [{"clock": "manual"}, {"speed": 500}])
def test_a_serial_port_gets_the_bytes_at_its_baud_rate(settings):
    import termios

    cable, port = os.openpty()
    with os.fdopen(cable, "rb") as far_end, os.fdopen(port, "rb"):
        with Transmitter(KOCHI, serial=Path(os.ttyname(port)), baud=9600, **settings) as tx:
            output = tx.advance(8)
            assert termios.tcgetattr(port)[5] == termios.B9600
        assert [message.category for message in output.messages] == ["tsunami"]
        assert far_end.read(len(output.data)) == output.data


@unix
def test_a_serial_port_that_is_unplugged_raises_once_and_time_goes_on():
    cable, port = os.openpty()
    with os.fdopen(port, "rb"), Transmitter(KOCHI, clock="manual", serial=os.ttyname(port)) as tx:
        os.close(cable)
        with pytest.raises(DcrtxError, match="serial port"):
            for _ in range(100):
                tx.advance(4)
        assert tx.advance(4).messages
