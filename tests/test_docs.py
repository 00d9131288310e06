"""Runs the manual: each `sh` and `python` block of a page, in order, in a scratch folder."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import dcrtx
from dcrtx.cli import COMMANDS
from tools import make_bit_tables

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r'^```(\w+)(?: title="([^"]+)")?\n(.*?)^```', re.MULTILINE | re.DOTALL)
RUNNERS = {"sh": ["bash", "-euo", "pipefail", "-c"], "python": [sys.executable, "-c"]}


def blocks(page):
    return [found for found in BLOCK.findall(page.read_text(encoding="utf-8")) if found[1] or found[0] in RUNNERS]


@pytest.mark.skipif(not shutil.which("bash"), reason="the examples are written for bash")
@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page)], ids=lambda page: page.name)
def test_the_examples_run(page, tmp_path):
    for folder in "jma_xml_samples", "examples":
        shutil.copytree(ROOT / folder, tmp_path / folder)
    env = {**os.environ, "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    for language, name, text in blocks(page):
        if name:
            (tmp_path / name).write_text(text, encoding="utf-8")
        else:
            done = subprocess.run([*RUNNERS[language], text], cwd=tmp_path, env=env, capture_output=True, timeout=300)
            assert done.returncode == 0, f"{text}\n{done.stderr.decode()}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_manual_covers_each_page_command_and_public_name():
    def missing(page, words):
        return [word for word in words if word not in (ROOT / page).read_text(encoding="utf-8")]

    assert not missing("README.md", [f"docs/{page.name}" for page in PAGES[1:]])
    assert not missing("docs/commands.md", [f"`{command}" for command in COMMANDS])
    assert not missing("docs/python.md", dcrtx.__all__)


def test_the_bit_tables_are_current():
    assert make_bit_tables.PAGE.read_text(encoding="utf-8") == make_bit_tables.page()
