import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

ROOT = Path(__file__).parent.parent

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.register_profile("long", settings.get_profile("seeded"), derandomize=False, max_examples=5000)
settings.load_profile("seeded")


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
def cli():
    """Runs the command in a process of its own, and checks its exit code and that it prints no traceback."""

    def run(*args, code=0, stdin=None, binary=False, **options):
        stdin = stdin.encode() if isinstance(stdin, str) else stdin or b""
        command = [sys.executable, "-m", "dcrtx", *map(str, args)]
        done = subprocess.run(command, input=stdin, capture_output=True, timeout=300, **options)
        done.stderr = done.stderr.decode(errors="replace")
        assert "Traceback" not in done.stderr, done.stderr
        assert done.returncode == code, done.stderr
        if not binary:
            done.stdout = done.stdout.decode()
        return done

    return run
