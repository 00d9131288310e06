import ast
import subprocess
import sys
from pathlib import Path

import dcrtx

PACKAGE = Path(dcrtx.__file__).parent
BASE = ["version", "language", "complaints", "errors"]
PACKAGES = [
    "files", "codes", "message", "inputs", "encoder", "scheduler", "receiver", "streams", "simulation", "display",
    "live", "vectors", "report", "channels", "cli",
]  # fmt: skip
ORDER = [*BASE, *PACKAGES, "pytest_plugin", "__main__", "__init__"]
AGAINST_THE_ORDER = {("receiver/notice.py", "dcrtx.display.notices.headline")}  # For str(notice), which is public.
WITHOUT_IO = ["message", "encoder", "scheduler", "receiver"]


def names_in(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


def imports(path, annotations=True):
    tree = ast.parse(path.read_text(encoding="utf-8"))
    if not annotations:
        tree.body = [node for node in tree.body if not ast.unparse(node).startswith("if TYPE_CHECKING")]
    return set(names_in(tree))


def part_of(path):
    return path.relative_to(PACKAGE).parts[0].removesuffix(".py")


def test_imports_follow_the_order():
    """A name from the package's top, such as the version, is in no earlier part either."""
    against = set()
    for path in PACKAGE.rglob("*.py"):
        part = part_of(path)
        allowed = ORDER[: ORDER.index(part) + 1]
        for name in imports(path, annotations=part != "display"):
            top, _, rest = name.partition(".")
            if top == "dcrtx" and rest.partition(".")[0] not in allowed:
                against.add((path.relative_to(PACKAGE).as_posix(), name))
    assert against == AGAINST_THE_ORDER
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} == set(PACKAGES)


def annotations_of(statement):
    if isinstance(statement, ast.FunctionDef):
        arguments = [node for node in ast.walk(statement.args) if isinstance(node, ast.arg)]
        return filter(None, [statement.returns, *(argument.annotation for argument in arguments)])
    return [statement.annotation] if isinstance(statement, ast.AnnAssign) else []


def names_bound_by(statement):
    if isinstance(statement, ast.FunctionDef | ast.ClassDef):
        return {statement.name}
    if isinstance(statement, ast.AnnAssign) and not statement.value:
        return set()
    return {node.id for node in ast.walk(statement) if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)}


def hidden_names(source):
    """The names in a class's annotations that the class binds only there or later."""
    for cls in (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.ClassDef)):
        bound = set()
        for statement in reversed(cls.body):
            bound |= names_bound_by(statement)
            used = {getattr(node, "id", None) for each in annotations_of(statement) for node in ast.walk(each)}
            yield from (f"{cls.name}.{name}" for name in used & bound)


def test_an_annotation_means_the_same_when_it_is_evaluated_late():
    """From Python 3.14 on that is after the class is complete, when its members hide the module's names."""
    assert list(hidden_names("class A:\n x: time.T\n def time(self): ...\n y: time")) == ["A.time"]
    assert [name for path in PACKAGE.rglob("*.py") for name in hidden_names(path.read_text(encoding="utf-8"))] == []


def test_the_model_does_no_io():
    doors = {"os", "sys", "io", "pathlib", "socket", "time", "shutil", "subprocess"}
    for part in WITHOUT_IO:
        for path in (PACKAGE / part).rglob("*.py"):
            assert not [name for name in imports(path) if name.partition(".")[0] in doors or "dcrtx.files" in name]


def test_only_the_pseudo_terminal_needs_unix():
    unix = {"fcntl", "termios", "tty", "pty", "resource", "pwd", "grp"}
    assert [path.name for path in PACKAGE.rglob("*.py") if unix & imports(path)] == ["terminal.py"]


def test_encode_loads_no_library_that_it_does_not_need(samples):
    command = [sys.executable, "-X", "importtime", "-m", "dcrtx", "encode", samples / "eew"]
    loaded = {line.split()[-1] for line in subprocess.run(command, capture_output=True).stderr.decode().splitlines()}
    assert "lxml" in loaded and not loaded & {"numpy", "simpy", "rich", "jinja2", "xmlschema", "serial", "azarashi"}


def test_each_public_name_exists():
    assert all(getattr(dcrtx, name) for name in dcrtx.__all__)
