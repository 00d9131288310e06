"""Runs `dcrtx` on Unix with those differences of Windows that Python's documentation names.

    python simulated_windows.py ARGUMENT...

The folder in BASE_PYTHON stands for that of the base interpreter, in which Windows looks first for a program.
"""

import errno
import io
import os
import shlex
import shutil
import signal
import subprocess
import sys
import types
import zoneinfo
from pathlib import Path

import typer.core

from dcrtx.__main__ import main
from dcrtx.cli import COMMANDS, build_app


class Pipe(io.FileIO):
    """Writing to a closed pipe raises EINVAL."""

    def write(self, data):
        try:
            return super().write(data)
        except BrokenPipeError:
            raise OSError(errno.EINVAL, "Invalid argument") from None


class Popen(subprocess.Popen):
    """CreateProcess takes one command line, looks beside the running interpreter first, and knows no sessions."""

    def __init__(self, command, start_new_session=False, **options):
        line = command if isinstance(command, str) else subprocess.list2cmdline(command)
        program, *arguments = (word.strip('"') for word in shlex.split(line, posix=False))
        folders = os.pathsep.join([os.environ.get("BASE_PYTHON", ""), os.environ["PATH"]])
        super().__init__([which(f"{program}.exe", path=folders) or program, *arguments], **options)


def which(name, path):
    candidates = (Path(folder, name) for folder in path.split(os.pathsep))
    return next((str(each) for each in candidates if each.is_file()), None)


def pretend():
    build_app([name for name in sys.argv[1:2] if name in COMMANDS])  # Libraries choose their platform on import.
    sys.platform = "win32"
    typer.core.os = types.SimpleNamespace(**vars(os) | {"name": "nt"})

    sys.stdout = io.TextIOWrapper(io.BufferedWriter(Pipe(1, "w", closefd=False)), "utf-8")
    sys.stderr = io.TextIOWrapper(io.BufferedWriter(Pipe(2, "w", closefd=False)), "utf-8", line_buffering=True)
    subprocess.Popen = Popen
    shutil.which = which
    zoneinfo.reset_tzpath([])

    signal.SIGBREAK = signal.SIGQUIT
    del signal.SIGHUP, os.killpg


if __name__ == "__main__":
    pretend()
    main()
