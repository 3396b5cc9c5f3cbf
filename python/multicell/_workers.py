"""Lets the workers that multiprocessing starts afresh, by spawn or forkserver, import the plug-in."""

import contextlib
import os
import signal
import sys
import traceback
from typing import Any

from ._copies import PluginFile, seed_global_generators


def publish(file: PluginFile, source: bytes, folder: str) -> None:
    """Writes a module that stands for the file, which may have changed or have a name that cannot be imported.

    The folder holds this package too. Workers find both, since they are given this process's import path.
    """
    with contextlib.suppress(OSError):
        with open(os.path.join(folder, file.module_name + ".py"), "w", encoding="ascii") as module:
            module.write(f"__import__('importlib').import_module({__name__!a})"
                         f".load(globals(), {file.path!a}, {source!a}, {os.getpid()})\n")
        sys.path.insert(0, folder)


def load(variables: dict[str, Any], path: str, source: bytes, host: int) -> None:
    """Runs the file in a worker, as the host ran it."""
    variables["__file__"] = path
    seed_global_generators(0)
    try:
        exec(compile(source, path, "exec", dont_inherit=True), variables)
    except Exception:
        traceback.print_exc()
        print(f"{path}: a worker process cannot load this file. Each worker runs it anew, so start workers"
              " inside a function, not at the top level.", file=sys.stderr)
        # A pool would replace the worker, and wait for ever for the task that it had taken.
        os.kill(host, signal.SIGTERM)
        os._exit(1)
