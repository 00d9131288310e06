"""Caps on a child process's memory, processor time and open files. A module that imports this needs Unix."""

import pytest

resource = pytest.importorskip("resource")
MB = 10**6


def cap():
    for limit, value in ((resource.RLIMIT_AS, 500 * MB), (resource.RLIMIT_CPU, 10), (resource.RLIMIT_NOFILE, 100)):
        resource.setrlimit(limit, (value, value))
