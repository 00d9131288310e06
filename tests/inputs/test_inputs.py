"""The forms in which users bring telegrams, and what is refused."""

import gzip
import io
import random
import re
import sys
import zipfile

import pytest
from lxml import etree

from tests.encoder.helpers import QUAKE, edited, encode, last, sent
from tools.samples import seismic, volcanic, weather
from tools.samples.stories import STORIES, at

DAY = [sample for sample in STORIES["busy-day"]() if sample.name.endswith(".xml")]
GOOD = seismic.hypocentre(at("09:03"), QUAKE)
TYPHOON = weather.typhoon(at("06:45"), "2615", [weather.Fix(0, "+2830+13250/", 940, 45, 65)])


def declared(text, encoding):
    return text.replace('encoding="UTF-8"', f'encoding="{encoding}"').encode(encoding)


def prefixed(text):
    """Every namespace declared on the root, with a prefix."""
    root = etree.fromstring(text.encode())
    spaces = sorted({etree.QName(element).namespace for element in root.iter("{*}*")})
    copy = etree.Element(root.tag, nsmap={f"n{number}": space for number, space in enumerate(spaces)})
    copy.extend(root)
    assert b"<n1:" in etree.tostring(copy) and b"xmlns=" not in etree.tostring(copy)
    return etree.tostring(copy)


def reindented(text):
    """As pretty-printers do that put even text on a line of its own."""
    return re.sub(r"(?<=>)([^<]*)(?=<)", lambda match: f"\n\t  {match[1].strip()}\n  ", text).encode()


def zipped(members):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return buffer.getvalue()


FORMS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: declared(text, "UTF-16"),
    "utf-16 declared as utf-8": lambda text: text.encode("utf-16"),
    "utf-16-be without a mark": lambda text: text.encode("utf-16-be"),
    "shift_jis": lambda text: declared(text, "Shift_JIS"),
    "cp932 declared as utf-8": lambda text: text.encode("cp932"),
    "euc-jp": lambda text: declared(text, "EUC-JP"),
    "utf-8 declared as shift_jis": lambda text: text.replace("UTF-8", "Shift_JIS").encode(),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "no declaration": lambda text: text.partition("\n")[2].encode(),
    "no declaration, euc-jp": lambda text: text.partition("\n")[2].encode("euc_jp"),
    "declaration on two lines": lambda text: text.replace("<?xml ", "<?xml\n").encode(),
    "prefixes": prefixed,
    "re-indented": reindented,
    "wmo heading": lambda text: b"VXSE53 RJTD 010724\r\r\n" + text.encode(),
    "wmo envelope": lambda text: b"\x01\r\r\n123\r\r\nVXSE53 RJTD 010724 CCA\r\r\n" + text.encode() + b"\r\r\n\x03",
    "gzip": lambda text: gzip.compress(text.encode()),
    "gzip of utf-16": lambda text: gzip.compress(text.encode("utf-16")),
}


def write(folder, samples, save=str.encode):
    folder.mkdir(parents=True, exist_ok=True)
    for sample in samples:
        (folder / sample.name).write_bytes(save(sample.text))
    return folder


@pytest.fixture(scope="module")
def expected(tmp_path_factory):
    return sent(encode(write(tmp_path_factory.mktemp("plain"), DAY)))


@pytest.fixture
def stdin(monkeypatch):
    return lambda data: monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))


@pytest.mark.parametrize("form", FORMS)
def test_the_same_frames_however_the_files_were_saved(tmp_path, expected, form):
    assert sent(encode(*write(tmp_path, DAY, FORMS[form]).iterdir())) == expected


@pytest.mark.parametrize("form", ["utf-16", "cp932 declared as utf-8", "prefixes", "re-indented", "crlf"])
def test_the_same_frames_from_jmas_files(shared, tmp_path, form):
    by_kind = {path.name[-10:]: path for path in sorted((shared / "jma/official").glob("*.xml"), reverse=True)}
    for path in by_kind.values():
        text = re.sub(r"<\?xml.*?>", '<?xml version="1.0" encoding="UTF-8"?>', path.read_text(encoding="utf-8-sig"))
        (tmp_path / path.name).write_bytes(FORMS[form](text.replace("\u301c", "\uff5e")))
    assert sent(encode(tmp_path)) == sent(encode(*by_kind.values()))


@pytest.mark.parametrize("encoding", ["cp932", "euc_jp"])
def test_free_text_keeps_jmas_characters(tmp_path, encoding):
    sample = seismic.nankai(at("09:30"), 130, "１\uff5e２週間")
    (tmp_path / "a.xml").write_bytes(sample.text.replace("\uff5e", "\u301c").encode(encoding))
    assert sent(encode(tmp_path)) == [*last(sample).messages]


def test_any_order_names_and_duplicates(tmp_path, expected):
    copies = [save(sample.text) for sample in DAY for save in (str.encode, reindented, prefixed)]
    random.Random(1).shuffle(copies)
    for number, data in enumerate(copies):
        (tmp_path / str(number)).write_bytes(data)
    outcomes = encode(tmp_path)
    assert sent(outcomes) == expected
    assert sum((outcome.reason or "").startswith("a duplicate of") for outcome in outcomes) == 2 * len(DAY)


def test_telegrams_of_one_second_go_by_what_they_say(tmp_path):
    first, full = (
        seismic.intensity(GOOD.time, QUAKE, {39: "4"}),
        seismic.hypocentre_and_intensity(GOOD.time, QUAKE, {39: "7"}),
    )
    for name, sample in zip("abcd", (full.cancelled(GOOD.time), full, GOOD, first), strict=True):
        (tmp_path / f"{name}.xml").write_bytes(sample.text.encode())
    assert [outcome.source[-5] for outcome in encode(tmp_path)] == list("dcba")


def test_nested_folders_archives_and_stray_files(tmp_path, expected):
    write(tmp_path / "a" / "b", DAY[:10])
    inner = zipped({f"{sample.name}.gz": gzip.compress(sample.text.encode()) for sample in DAY[10:20]})
    members = {f"day/{sample.name}": sample.text for sample in DAY[20:]}
    (tmp_path / "all.zip").write_bytes(zipped({**members, "inner.zip": inner, "__MACOSX/._x.xml": b"\0\5"}))
    strays = {"README": b"notes", ".DS_Store": b"\0\0\0\1Bud1", "a/plan.toml": b"version = 1", "a/sheet.xlsx": inner}
    for name, data in strays.items():
        (tmp_path / name).write_bytes(data)
    outcomes = encode(tmp_path)
    assert sent(outcomes) == expected
    assert sum(str(outcome.reason).startswith("passed over: ") for outcome in outcomes) == len(strays) + 1


def test_a_pattern_that_the_shell_did_not_expand(tmp_path, expected):
    assert sent(encode(write(tmp_path, DAY) / "*.xml")) == expected


@pytest.mark.skipif(sys.platform == "win32", reason="needs symbolic links")
def test_links_that_loop_or_lead_nowhere(tmp_path):
    (write(tmp_path, [GOOD]) / "loop").symlink_to(tmp_path)
    (tmp_path / "gone.xml").symlink_to(tmp_path / "nowhere")
    (tmp_path / "itself").symlink_to(tmp_path / "itself")
    gone, good = encode(tmp_path)
    assert "gone.xml: cannot be read" in str(gone.error) and good.messages


@pytest.mark.parametrize(
    "pack",
    [
        lambda: b"".join(sample.text.encode() for sample in DAY),
        lambda: b"".join(sample.text.encode("utf-8-sig") for sample in DAY),
        lambda: b"".join(FORMS["wmo envelope"](sample.text) for sample in DAY),
        lambda: zipped({sample.name: sample.text for sample in DAY}),
    ],
)
def test_standard_input_holds_many_telegrams(stdin, expected, pack):
    stdin(pack())
    assert sent(encode("-")) == expected


def test_a_last_telegram_cut_off_on_standard_input_spoils_only_itself(stdin):
    stdin(GOOD.text.encode() + TYPHOON.text.encode()[:900])
    cut, good = encode("-")
    assert good.messages and re.match(r"<stdin>#2:\d+: truncated XML", str(cut.error))


ENTITY = '<!DOCTYPE Report [\n<!ENTITY a "b">]>\n<Report '
REFUSALS = [
    (GOOD.text[:1000], r":9: truncated XML"),
    (edited(GOOD, "</Hypocenter>", ""), r":9: broken XML: .*mismatch"),
    (edited(GOOD, "震源に関する情報", "府県天気予報")[:1000], r":9: truncated XML"),
    ("", r":1: not a JMA telegram: it is empty"),
    ("hello", r":1: not a JMA telegram: it is not XML"),
    ("<html>\n</html>", r": this is a web page"),
    ("<kml>\n</kml>", r":1: not a JMA telegram: the root element is kml"),
    (edited(GOOD, "<Report xmlns=", "<Report xmlns:a="), r":3: not a JMA telegram"),
    (edited(GOOD, "<Status>通常</Status>", ""), r":4: Control: the element Status is missing"),
    (edited(GOOD, "jmx_eb:Magnitude", "Size"), r":9: Earthquake: the element Magnitude is missing"),
    (edited(GOOD, ">902<", "><"), r":9: Code: the element is empty"),
    (edited(GOOD, ">7.8<", ">big<"), r":9: Magnitude: expected a number, not 'big'"),
    (edited(GOOD, ">7.8<", ">-1.0<"), r":9: Magnitude: magnitude -1.0 does not fit"),
    (edited(GOOD, "+32.8", "+92.8"), r":9: Coordinate: latitude 92.8 .* do not fit"),
    (edited(GOOD, "00:03:00Z", "00:03:00"), r":4: DateTime: .* has no time zone"),
    (edited(TYPHOON, ">940<", ">1940<"), r":\d+: Pressure: pressure 1940 does not fit"),
    (
        volcanic.ash_fall(at("09:00"), 506, at("08:50"), {7: {71: [4620100]}}, True).text,
        r":\d+: AshInfo: hours after 7",
    ),
    (edited(GOOD, "<Report ", ENTITY), r":4: entity declarations are not accepted"),
    (edited(GOOD, "<Report ", ENTITY).encode("utf-16"), r":4: entity declarations are not accepted"),
    (GOOD.text.encode().replace(b"902", b"\x81\xff\xff"), r":9: the text is not valid UTF-8"),
    (gzip.compress(GOOD.text.encode())[:-30], r": cannot be read"),
    (zipped({"a.xml": GOOD.text})[:-30], r": cannot be read"),
]


@pytest.mark.parametrize(("data", "error"), REFUSALS, ids=[error for _, error in REFUSALS])
def test_a_refusal_names_file_line_and_cause_while_the_rest_runs(tmp_path, data, error):
    (tmp_path / "bad.xml").write_bytes(data.encode() if isinstance(data, str) else data)
    outcomes = encode(tmp_path / "bad.xml", write(tmp_path / "good", [GOOD.drill()]))
    (found,) = [str(outcome.error) for outcome in outcomes if outcome.error]
    assert re.search(rf"bad\.xml{error}", found), found
    assert sum(len(outcome.messages) for outcome in outcomes) == 1


def test_a_missing_file(tmp_path):
    assert "none.xml: cannot be read: No such file" in str(encode(tmp_path / "none.xml")[0].error)


def test_parsing_reads_no_other_file(tmp_path):
    """Reading the DTD would fail the parse, and reading the inclusion would change the epicentre."""
    (dtd := tmp_path / "other.dtd").write_text("<<< not a DTD")
    (code := tmp_path / "code.txt").write_text("1")
    include = f'902<include xmlns="http://www.w3.org/2001/XInclude" href="{code.as_uri()}" parse="text"/>'
    text = edited(edited(GOOD, "<Report ", f'<!DOCTYPE Report SYSTEM "{dtd.as_uri()}"><Report '), "902", include)
    assert last(text).messages == last(GOOD).messages
    (tmp_path / "a.xml").write_bytes(edited(text, ">7.8<", ">7&x;.8<").encode())
    assert "entity references are not accepted" in str(encode(tmp_path / "a.xml")[0].error)


def test_the_command_goes_on_after_bad_input_and_exits_with_1(cli, tmp_path):
    (write(tmp_path, [GOOD]) / "cut.xml").write_bytes(GOOD.text.encode()[:600])
    done = cli("encode", tmp_path, "-", "--format", "hex", stdin=TYPHOON.text, code=1)
    assert len(done.stdout.split()) == 2
    assert re.fullmatch(r"error: .*cut\.xml:\d+: truncated XML: .*\n", done.stderr)
