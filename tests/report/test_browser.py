"""The page in headless Chromium."""

import shutil
from datetime import timedelta

import pytest
from playwright.sync_api import expect

from dcrtx import Simulation
from dcrtx.report import Listener, write_page
from dcrtx.report.tables import wait
from tests.report.stories import tables
from tools.make_screenshot import CHROMIUM, chromium

pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="chromium is not on the PATH")
MODEL = "await Model.load(byId('data').textContent)"


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def show(browser, tmp_path):
    """Opens the page of a simulation. It must raise no error and ask for no other file."""
    page, file, problems = browser.new_page(offline=True), tmp_path / "page.html", []
    page.on("pageerror", lambda error: problems.append(error))
    page.on("console", lambda message: problems.append(message.text) if message.type == "error" else None)
    page.on("request", lambda request: problems.append(request.url) if request.url != file.as_uri() else None)

    def open_page(simulation, width=1400, **options):
        write_page(simulation, file, **options)
        page.set_viewport_size({"width": width, "height": 1000})
        page.goto(file.as_uri())
        page.wait_for_selector("#waiting", state="detached")
        return page

    yield open_page
    page.close()
    assert problems == []


def test_every_frame_on_the_page_is_that_of_the_stream(show, samples):
    paths = [samples / name for name in ("eew", "earthquake", "tsunami", "scenarios/dcx.toml")]
    simulation = Simulation(*paths, duration=timedelta(minutes=40), counter=9)
    stream = [sent for sent in simulation.slots() if sent.frame.message.category != "null"]
    found = show(simulation).evaluate(
        f"""async (seconds) => {{
            const model = {MODEL};
            return seconds.map((s) => [`${{model.bits(model.frameAt(s).part, s)}}`, model.stamp(s + 1, 0)]);
        }}""",
        [sent.second for sent in stream],
    )
    assert len(stream) > 600
    assert found == [[str(sent.bits), f"{sent.time:%Y-%m-%d %H:%M:%S}"] for sent in stream]


def test_each_category_has_a_lane_and_a_layout_of_250_bits(show, samples):
    page = show(Simulation(samples / "busy-day", samples / "scenarios/dcx.toml"))
    layouts = page.evaluate(f"async () => ({MODEL}).lanes.map((lane) => lane.layout)")
    assert len(layouts) == 12 + 5
    for layout in layouts:
        assert [bit for offset, width, _, _ in layout for bit in range(offset, offset + width)] == list(range(250))


def test_by_keyboard_from_the_whole_run_to_one_message(show, samples):
    simulation = Simulation(samples / "tohoku-2011", edition="008")
    page = show(simulation)
    details, keys = page.locator("#details"), page.keyboard
    whole = page.inner_text("#range")
    for key in ["Tab"] * 7 + ["ArrowDown", "Enter", "."]:
        keys.press(key)
    expect(page.locator("#range")).to_contain_text("2011-03-11 14:48")
    expect(details).to_contain_text("Report 2: Tsunami")
    expect(details).to_contain_text("Message 2 of 2")
    expect(details).to_contain_text("茨城県 (300)")
    expect(details).to_contain_text("20110311054900_VTSE41.xml")
    expect(details).to_contain_text("by report 3")
    second = next(s for s in simulation.slots() if getattr(s.frame.message, "warning", None) == "warning")
    assert page.inner_text(".hex") == second.hex
    assert "".join(page.locator(".bits code").all_inner_texts()) == f"{second.bits:0250b}"
    expect(details).to_contain_text(
        f"First transmission, starting at 2011-03-11 14:49:{second.time.second - 1} JST (05:49:"
    )
    keys.press("0")
    expect(page.locator("#range")).to_have_text(whole)


def test_by_pointer(show, samples):
    page = show(Simulation(samples / "tohoku-2011", edition="008"))
    chart, whole = page.locator("#chart"), page.inner_text("#range")
    point = {"x": chart.bounding_box()["width"] - 40, "y": 92}
    colour = "([x, y]) => [...byId('chart').getContext('2d').getImageData(x, y, 1, 1).data]"
    assert page.evaluate(colour, list(point.values())) == [0x56, 0xB4, 0xE9, 255]
    chart.click(position=point)
    expect(page.locator("#details")).to_contain_text("Report 23: Tsunami")
    expect(page.locator("#details")).to_contain_text("Repeat, starting at 2011-03-13")
    chart.dblclick(position=point)
    expect(page.locator("#range")).not_to_have_text(whole)
    zoomed = page.inner_text("#range")
    chart.drag_to(chart, source_position={"x": 300, "y": 150}, target_position={"x": 600, "y": 150})
    expect(page.locator("#range")).not_to_have_text(zoomed)


def test_the_tables_on_a_narrow_window(show, samples):
    listener = Listener(areas=["Kochi"], loss=0.1, trials=100)
    expected = tables(samples / "busy-day", listener)
    page = show(Simulation(samples / "busy-day"), 360, listener=listener)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    row = expected.receiver[0]
    cells = page.locator("#receiver tbody tr").first.locator("td").all_inner_texts()
    assert cells[6:9] == [wait(row.median), wait(row.p95), wait(row.p99)]
    assert page.locator("#skipped td:last-child").all_inner_texts() == [row.reason for row in expected.skipped] != []
    page.locator("#reports").get_by_text("Show more").click()
    expect(page.locator("#reports tbody tr")).to_have_count(len(expected.reports))
    page.get_by_label("Filter: Reports").fill("incomplete")
    (row,) = (row for row in expected.reports if not row.complete)
    page.locator("#reports tbody button").click()
    expect(page.locator("#details")).to_contain_text(f"Report {row.report}:")
    expect(page.locator("#details")).to_contain_text("not all parts went out")


def test_text_from_telegrams_stays_text(show, samples, tmp_path):
    markup, folder = "</script><b id=planted>", tmp_path / "in"
    folder.mkdir()
    text = (samples / "nankai/20260901003005_VYSE50.xml").read_text(encoding="utf-8")
    escaped = markup.replace("<", "&lt;")
    (folder / "a&amp;.xml").write_text(text.replace("<Text>", "<Text>&lt;b id=planted>", 1), encoding="utf-8")
    (folder / "b.xml").write_text(text.replace("<Title>", f"<Title>{escaped}", 1), encoding="utf-8")
    page = show(Simulation(folder), caption=markup)
    page.get_by_text("Its text").click()
    expect(page.locator("#details dd", has_text="<b id=planted>")).to_be_visible()
    expect(page.locator("#details pre")).to_contain_text("<Control>")
    expect(page.locator("#details")).to_contain_text("a&amp;.xml")
    expect(page.locator("#skipped")).to_contain_text(markup)
    expect(page.locator("#caption")).to_have_text(markup)
    assert page.locator("#planted").count() == 0


def test_a_run_in_which_nothing_goes_on_air(show, samples, tmp_path):
    page = show(Simulation(shutil.copy(samples / "eew/20260901000302_VXSE43.xml", tmp_path)))
    expect(page.get_by_text("Nothing went on air.")).to_be_visible()
    expect(page.locator("#skipped")).to_contain_text("it cancels a telegram that is missing")
