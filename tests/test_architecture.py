import ast
import subprocess
import sys
from pathlib import Path

import dcrtx

PACKAGE = Path(dcrtx.__file__).parent
FLOW = "errors codes message encoder scheduler streams simulation receiver vectors report channels cli".split()  # noqa: SIM905


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            yield from (
                f"{node.module}.{alias.name}" if hasattr(node, "module") else alias.name for alias in node.names
            )


def test_imports_follow_the_flow():
    against = [
        (path.name, name)
        for index, part in enumerate(FLOW)
        for path in (PACKAGE / part).rglob("*.py")
        for name in imports(path)
        if name.startswith("dcrtx.") and name.split(".")[1] in FLOW[index + 1 :]
    ]
    assert not against
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} == set(FLOW[1:])


def test_only_the_pseudo_terminal_needs_unix():
    unix = {"fcntl", "termios", "tty", "pty", "resource", "pwd", "grp"}
    assert [path.name for path in PACKAGE.rglob("*.py") if unix & set(imports(path))] == ["terminal.py"]


def test_encode_loads_no_library_that_it_does_not_need(samples):
    command = [sys.executable, "-X", "importtime", "-m", "dcrtx", "encode", samples / "eew"]
    loaded = {line.split()[-1] for line in subprocess.run(command, capture_output=True).stderr.decode().splitlines()}
    assert "lxml" in loaded and not loaded & {"numpy", "simpy", "rich", "jinja2", "xmlschema", "serial", "azarashi"}


def test_each_public_name_exists():
    assert all(getattr(dcrtx, name) for name in dcrtx.__all__)
