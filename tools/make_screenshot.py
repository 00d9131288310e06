"""Takes docs/timeline.png, the picture in the README. It needs Chromium on the PATH and a Japanese font."""

import os
import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

from dcrtx import Simulation
from dcrtx.report import write_page

ROOT = Path(__file__).parent.parent
CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
_FLAGS = (
    "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
    "--disable-component-update", "--disable-sync",
)  # fmt: skip


@contextmanager
def chromium() -> Iterator[Browser]:
    """A headless browser. Its sandbox cannot start for root, and is left out only then."""
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    with (
        sync_playwright() as playwright,
        playwright.chromium.launch(executable_path=CHROMIUM, args=_FLAGS, chromium_sandbox=not is_root) as browser,
    ):
        yield browser


def main() -> None:
    if CHROMIUM is None:
        sys.exit("chromium is not on the PATH")
    os.chdir(ROOT)
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        file, inputs = Path(folder, "timeline.html"), "jma_xml_samples/busy-day"
        write_page(Simulation(inputs), file, caption=f"{inputs}: synthetic telegrams of all twelve categories")
        page = browser.new_page(viewport={"width": 1440, "height": 1052})
        page.goto(file.as_uri())
        page.get_by_label("Filter: Reports").fill("new major 高知県")
        page.locator("#reports tbody button").first.click()
        page.get_by_role("button", name="Slots").click()
        page.evaluate("scrollTo(0, 0)")
        page.screenshot(path="docs/timeline.png")


if __name__ == "__main__":
    main()
