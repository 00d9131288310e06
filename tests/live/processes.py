"""`dcrtx play` in a process of its own."""

import os
import re
import subprocess
import sys
from contextlib import contextmanager

import pytest

unix = pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal or Unix signals")


@contextmanager
def playing(*args, **streams):
    command = [sys.executable, "-m", "dcrtx", "play", *map(str, args)]
    with subprocess.Popen(command, **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **streams}) as process:
        try:
            yield process
        finally:
            process.kill()


def port_of(process):
    return re.search(r"on (?:TCP 127\.0\.0\.1:|pseudo-terminal )(\S+)", process.stderr.readline().decode())[1]
