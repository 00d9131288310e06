import compileall
import os
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

ROOT = Path(__file__).parent.parent
FRESH = [sys.executable, "-m", "dcrtx"]

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.register_profile("long", settings.get_profile("seeded"), derandomize=False, max_examples=5000)
settings.load_profile("seeded")


def let_commands_receive_signals():
    """A background job ignores these signals, and its children would too. They do not inherit a handler."""
    for number in signal.Signals:
        if number.name in ("SIGINT", "SIGQUIT", "SIGHUP") and signal.getsignal(number) is signal.SIG_IGN:
            signal.signal(number, lambda *_: None)


def pytest_configure(config):
    if hasattr(config, "workerinput"):
        return

    let_commands_receive_signals()
    # Where Python is told to write no bytecode, each command would otherwise compile the package anew.
    compileall.compile_dir(ROOT / "dcrtx", quiet=2)


@pytest.fixture(scope="session")
def shared():
    """The reference material beside the checkout: JMA's telegrams and schemas, and recordings."""
    folder = ROOT.parent / "shared"
    if not (folder / "pairs.tsv").exists():
        pytest.skip("the reference material in ../shared is absent")
    return folder


@pytest.fixture(scope="session")
def samples():
    return ROOT / "jma_xml_samples"


@pytest.fixture(scope="session")
def quick_command():
    """The words that start dcrtx through the launcher, where there is fork."""
    if sys.platform != "linux":
        yield FRESH
        return

    launcher = str(ROOT / "tests/launcher.py")
    with tempfile.TemporaryDirectory() as folder:
        address = f"{folder}/socket"
        with subprocess.Popen([sys.executable, "-P", launcher, "serve", address], stdout=subprocess.PIPE) as server:
            try:
                assert server.stdout.readline() == b"ready\n"
                yield [sys.executable, "-I", "-S", launcher, "run", address]
            finally:
                server.terminate()


def needs_its_own_interpreter(cwd=None, env=None, **others):
    """Limits, and the variables of Python and of the locale, take effect only as an interpreter starts."""
    changed = {name for name, _ in (env or os.environ).items() ^ os.environ.items()}
    return bool(others) or any(name.startswith(("PYTHON", "LC_", "LANG")) for name in changed)


@pytest.fixture(scope="session")
def cli(quick_command):
    """Runs the command in a process of its own, and checks its exit code and that it prints no traceback."""

    def run(*args, code=0, stdin=None, binary=False, **options):
        stdin = stdin.encode() if isinstance(stdin, str) else stdin or b""
        start = FRESH if needs_its_own_interpreter(**options) else quick_command
        command = [*start, *map(str, args)]
        done = subprocess.run(command, input=stdin, capture_output=True, timeout=300, **options)
        done.stderr = done.stderr.decode(errors="replace")
        assert "Traceback" not in done.stderr, done.stderr
        assert done.returncode == code, done.stderr
        if not binary:
            done.stdout = done.stdout.decode()
        return done

    return run
