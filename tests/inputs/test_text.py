"""Text in any encoding, also where one file has several."""

import base64
import io
import json
from datetime import timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dcrtx import Simulation, decode
from dcrtx.files.text import LONGEST_LINE, decode_text, text_lines


class Trickle(io.BytesIO):
    """A pipe that gives a few bytes at a time."""

    def __init__(self, data, size):
        super().__init__(data)
        self._size = size

    def read1(self, size):
        return self.read(self._size)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
def test_lines_end_in_any_way_and_a_long_one_is_cut(encoding):
    data = f"震\r\nb\rc\n\n{'x' * 5 * LONGEST_LINE}\nend".encode(encoding)
    assert list(text_lines(io.BytesIO(data))) == ["震", "b", "c", "", "x" * LONGEST_LINE, "end"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp932", "euc_jp"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_lines_are_read_however_they_were_saved(encoding, end):
    """上, 不 and 」 have the byte of a line end in UTF-16, 一 has a zero, and … has two printable bytes."""
    lines = ["status", "上川地方「不明」一部", "lift wave 徳島県", "一", "…" * 40 + " 上陸", "あ…" * 40, "以上"]
    data = end.join(lines).encode(encoding)
    assert list(text_lines(Trickle(data, 3))) == lines
    assert decode_text(data) == end.join(lines)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-16-be"])
def test_a_line_is_given_before_the_next_has_begun(encoding):
    first = "status\r\n".encode(encoding)
    pipe = Trickle(first + bytes(100), len(first))
    assert next(text_lines(pipe)) == "status"
    assert pipe.tell() == len(first)


def test_a_long_line_of_utf_16_keeps_characters_that_take_two_units():
    line = "a𠮷" * 10_000
    assert list(text_lines(Trickle(line.encode("utf-16"), 1001))) == [line]


LINES = st.lists(
    st.sampled_from(["", "ok", "quit", "send 上川「不明」一部", "2026年9月1日 " + "0A" * 32, "$GPZDA,0003"]),
    min_size=1,
    max_size=4,
)


@settings(max_examples=300)
@given(
    st.sampled_from(["utf-16", "utf-8-sig", "utf-8"]),
    st.lists(st.tuples(LINES, st.sampled_from(["utf-8", "cp932", "utf-16-le", "utf-16"])), max_size=5),
    st.integers(1, 200),
)
def test_lines_that_windows_programs_added_to_one_file_are_all_read(first, additions, size):
    lines = ["log"]
    data = "log\r\n".encode(first)
    for added, encoding in additions:
        lines += added
        data += "".join(line + "\r\n" for line in added).encode(encoding)

    assert list(text_lines(Trickle(data, size))) == lines
    if 0 in data:
        assert decode_text(data).replace("\ufeff", "").splitlines() == lines


def test_an_undecodable_byte_after_a_change_of_encoding_is_placed_in_its_line():
    data = "one\r\ntwo\r\n".encode("utf-16") + b"three\r\nfour \x81 \r\n"
    with pytest.raises(UnicodeDecodeError) as caught:
        decode_text(data)
    assert data.count(b"\n", 0, caught.value.start) == 3


@pytest.fixture(scope="module")
def simulation(samples):
    return Simulation(samples / "tsunami", duration=timedelta(minutes=2))


ORDERS = [
    ("utf-16", "utf-8", "utf-16-le"),
    ("utf-8", "utf-16-le", "utf-8"),
    ("utf-8-sig", "utf-16", "cp932"),
    ("utf-16-be", "utf-8", "utf-8"),
    ("utf-32", "utf-8", "utf-16"),
    ("utf-8", "utf-16-be", "utf-8"),
    ("utf-8", "utf-32-le", "utf-8"),
]


@pytest.mark.parametrize("encodings", ORDERS, ids="+".join)
@pytest.mark.parametrize("end", ["\r\n", "\n"])
@pytest.mark.parametrize("format", ["nmea", "hex", "tsv", "jsonl"])
def test_a_log_that_several_programs_wrote_gives_every_frame(simulation, tmp_path, format, end, encodings):
    lines = b"".join(simulation.stream(format)).decode().splitlines()
    thirds = [end.join(lines[start : start + 10]) + end for start in (0, 10, 20)]
    (tmp_path / "log").write_bytes(b"".join(map(str.encode, thirds, encodings)))

    assert len(lines) == 30
    assert [sent.bits for sent in decode(tmp_path / "log")] == [sent.bits for sent in simulation.slots()]


@pytest.mark.parametrize("between", [b"ok\n", b"x", b"\0", "cut o".encode("utf-16-le"), "cut".encode("utf-16-le")[:-1]])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le"])
def test_a_few_stray_bytes_in_utf_16_cost_no_frame_after_their_line(simulation, tmp_path, between, encoding):
    frames = b"".join(simulation.stream("nmea")).decode()
    (tmp_path / "log").write_bytes(frames.encode("utf-16") + between + f"restarted\r\n{frames}".encode(encoding))
    assert len(list(decode(tmp_path / "log"))) == 60


def test_binary_packets_after_a_heading_in_utf_16_are_read(simulation, tmp_path):
    (tmp_path / "log").write_bytes("受信開始\r\n".encode("utf-16") + b"".join(simulation.stream("ubx")))
    assert len(list(decode(tmp_path / "log"))) == 30


def test_binary_noise_that_looks_like_utf_16_costs_no_frame(simulation, tmp_path):
    sentences = b"".join(simulation.stream("nmea")).splitlines(keepends=True)
    noise = [b"\xd3" * (number % 3) + b"A\0B\0C\0D\0" + b"\1\0"[: number % 4] for number in range(30)]
    (tmp_path / "log").write_bytes(b"".join(map(bytes.__add__, noise, sentences)))
    assert [sent.prn for sent in decode(tmp_path / "log")] == [186] * 30


def as_dmdata(telegram):
    body = base64.b64encode(telegram.encode()).decode()
    return json.dumps({"type": "data", "format": "xml", "encoding": "base64", "body": body})


@pytest.mark.parametrize("encodings", ORDERS[:3], ids="+".join)
@pytest.mark.parametrize("form", [str, as_dmdata])
def test_telegrams_that_several_programs_added_to_one_file_are_all_sent(cli, samples, tmp_path, form, encodings):
    files = sorted((samples / "tsunami").iterdir())[:3]
    texts = [form(file.read_text(encoding="utf-8")) + "\r\n" for file in files]
    (tmp_path / "all").write_bytes(b"".join(map(str.encode, texts, encodings)))
    assert cli("encode", tmp_path / "all", "-f", "hex").stdout == cli("encode", *files, "-f", "hex").stdout != ""


def test_the_reference_log_of_two_shells_has_60_frames(shared):
    assert len(list(decode(shared / "cases/user-logs/utf16-then-utf8.log"))) == 60
