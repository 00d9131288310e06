"""Starts `dcrtx` for the tests in a tenth of the time, by forking a process that has imported it already.

    python launcher.py serve SOCKET
    python launcher.py run SOCKET ARGUMENT...

The forked command gets the standard streams, the folder and the environment of `run`, which exits with its code.
"""

import json
import os
import signal
import socket
import sys
import warnings


def run(address, arguments):
    request = {"arguments": arguments, "folder": os.getcwd(), "environment": dict(os.environ)}  # noqa: PTH109
    with socket.socket(socket.AF_UNIX) as server:
        server.connect(address)
        socket.send_fds(server, [b"."], [0, 1, 2])
        server.sendall(json.dumps(request).encode() + b"\n")
        sys.exit(server.recv(1)[0])


def import_everything():
    import gc
    import pkgutil
    from importlib import import_module

    import dcrtx
    from dcrtx.message.frame import MODELS

    for module in pkgutil.walk_packages(dcrtx.__path__, "dcrtx."):
        import_module(module.name)
    for model in MODELS.values():
        model.model_rebuild()
    import_module("typer.rich_utils")
    gc.freeze()


def next_client(listener):
    """Returns only in a new process, whose parent tells the client how it ended."""
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    while True:
        client, _ = listener.accept()
        if os.fork() == 0:
            break
        client.close()

    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    command = os.fork()
    if command == 0:
        return client

    _, status = os.waitpid(command, 0)
    client.sendall(bytes([os.waitstatus_to_exitcode(status) % 256]))
    os._exit(0)


def take_the_place_of(client):
    _, streams, _, _ = socket.recv_fds(client, 1, 3)
    for number, stream in enumerate(streams):
        os.dup2(stream, number)
        os.close(stream)
    sys.stdin = os.fdopen(0, closefd=False)
    sys.stdout = os.fdopen(1, "w", closefd=False)
    sys.stderr = os.fdopen(2, "w", buffering=1, errors="backslashreplace", closefd=False)

    with client, client.makefile() as lines:
        request = json.loads(lines.readline())
    os.chdir(request["folder"])
    os.environ.clear()
    os.environ.update(request["environment"])
    sys.argv = ["dcrtx", *request["arguments"]]


def serve(address):
    warnings.filterwarnings("error", category=DeprecationWarning, module="dcrtx")
    import_everything()
    from dcrtx.__main__ import main

    with socket.socket(socket.AF_UNIX) as listener:
        listener.bind(address)
        listener.listen()
        print("ready", flush=True)
        client = next_client(listener)

    take_the_place_of(client)
    main()


if __name__ == "__main__":
    role, address, *arguments = sys.argv[1:]
    if role == "serve":
        serve(address)
    else:
        run(address, arguments)
