"""The first code that a host runs. It arrives on standard input, and so does the package, so nothing is unpacked.

It answers with one line: the greeting alone, or the greeting and why this Python will not do.
"""

import faulthandler
import os
import select
import signal
import sys
import threading
import time
from types import ModuleType

GREETING = "multicell-host"
PR_SET_PDEATHSIG = 1


def end_with_parent(requests: int) -> None:
    """Also while a scheme is in a loop that never ends."""
    if sys.platform == "linux":
        try:
            import ctypes

            # This needs no turn at the interpreter's lock, which C code may hold for ever.
            ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, int(signal.SIGKILL))
        except (ImportError, OSError):
            pass

    def await_hang_up() -> None:
        pipe = select.poll()
        pipe.register(requests, select.POLLHUP)
        pipe.poll()
        # An idle host sees the end of its input too, and may use this time to run exit handlers and flush files.
        time.sleep(1)
        os._exit(0)

    if hasattr(select, "poll"):
        threading.Thread(target=await_hang_up, daemon=True).start()
    # A terminal signals every child, but a live run needs this one to finish its frames.
    for name in "SIGINT", "SIGHUP":
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), signal.SIG_IGN)


def unsuitable() -> str:
    if sys.version_info[:2] < (3, 9):
        return "is Python %d.%d, and 3.9 or newer is needed" % sys.version_info[:2]
    try:
        __import__("numpy.typing")
    except ImportError as error:
        return "cannot import NumPy 1.21 or newer (%s); install it" % " ".join(str(error).split())
    return ""


def install(sources: "list[tuple[str, bytes]]") -> None:
    """Each module comes after those that it imports, and so the package's own comes last."""
    package = sys.modules["multicell"] = ModuleType("multicell")
    package.__path__ = []
    for name, source in sources:
        module = package if name == "__init__" else ModuleType("multicell." + name)
        module.__package__ = "multicell"
        sys.modules[module.__name__] = module
        exec(compile(source, "<multicell>/%s.py" % name, "exec"), vars(module))


def main() -> None:
    sources = []
    for line in iter(sys.stdin.buffer.readline, b"\n"):
        name, length = line.decode().split()
        sources.append((name, sys.stdin.buffer.read(int(length))))
    # The pipes move to descriptors of their own, so that not even C code can read or write them by accident.
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    end_with_parent(requests.fileno())
    faulthandler.enable(all_threads=False)
    refusal = unsuitable()
    replies.write(("\n%s %s\n" % (GREETING, refusal)).encode())
    replies.flush()
    if not refusal:
        install(sources)
        sys.modules["multicell._host"].serve(requests, replies)


if __name__ == "__main__":
    main()
