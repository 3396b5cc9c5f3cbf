"""The first code that a host runs. It arrives on standard input, and so does the package.

It answers with one line: the greeting alone, or the greeting and why this Python will not do.
"""

import atexit
import contextlib
import faulthandler
import os
import select
import shutil
import signal
import sys
import tempfile
import threading
import time
from types import ModuleType

GREETING = "multicell-host"
PR_SET_PDEATHSIG = 1
GRACE_S = 1


def fork_host(requests: int, replies: int, folder: str) -> None:
    """Returns in a new process, the host, which leads a process group. This process stays behind as its supervisor.

    The supervisor runs none of the plug-in's code, so it can act even while that is in a loop that never ends.
    """
    # A terminal signals all of its processes, but a live run needs the host to finish its frames.
    with contextlib.suppress(PermissionError):
        os.setsid()
    host = os.fork()
    if host:
        os.close(replies)
        code = supervise(host, requests)
        shutil.rmtree(folder, ignore_errors=True)
        os._exit(code)
    os.setpgid(0, 0)
    if sys.platform == "linux":
        with contextlib.suppress(ImportError, OSError):
            import ctypes

            ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, int(signal.SIGKILL))
    nothing = os.open(os.devnull, os.O_RDWR)

    def drop_pipes() -> None:
        """The emulator learns of the host's death when the pipes close, so no child may hold them."""
        for pipe in requests, replies:
            os.dup2(nothing, pipe, inheritable=False)

    os.register_at_fork(after_in_child=drop_pipes)


def supervise(host: int, requests: int) -> int:
    """Ends the host once the emulator has gone, and the host's group once the host has. Returns a shell's exit code."""
    def kill_host(*signal_and_frame: object) -> None:
        with contextlib.suppress(OSError):
            os.kill(host, signal.SIGKILL)

    def await_hang_up() -> None:
        pipe = select.poll()
        pipe.register(requests, select.POLLHUP)
        pipe.poll()
        # An idle host sees the end of its input too, and may use this time to run exit handlers and flush files.
        time.sleep(GRACE_S)
        kill_host()

    signal.signal(signal.SIGTERM, kill_host)
    if hasattr(select, "poll"):
        threading.Thread(target=await_hang_up, daemon=True).start()
    status = os.waitpid(host, 0)[1]
    # Signalling fails once the group is empty. SIGTERM comes first, so that multiprocessing frees its shared memory.
    with contextlib.suppress(OSError):
        os.killpg(host, signal.SIGTERM)
        deadline = time.monotonic() + GRACE_S
        while time.monotonic() < deadline:
            time.sleep(0.01)
            os.killpg(host, 0)
        os.killpg(host, signal.SIGKILL)
    return 128 + os.WTERMSIG(status) if os.WIFSIGNALED(status) else os.WEXITSTATUS(status)


def unpack(sources: "list[tuple[str, bytes]]") -> str:
    """A new folder with the package, for workers that multiprocessing starts afresh. Empty if none can be written."""
    folder = ""
    try:
        folder = tempfile.mkdtemp(prefix="multicell-")
        os.mkdir(os.path.join(folder, "multicell"))
        for name, source in sources:
            with open(os.path.join(folder, "multicell", name + ".py"), "wb") as file:
                file.write(source)
        return folder
    except OSError:
        shutil.rmtree(folder, ignore_errors=True)
        return ""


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
    folder = unpack(sources)
    if hasattr(os, "fork"):
        fork_host(requests.fileno(), replies.fileno(), folder)
    else:
        # On Windows, Ctrl-C reaches every process of the console.
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        atexit.register(shutil.rmtree, folder, ignore_errors=True)
    faulthandler.enable(all_threads=False)
    refusal = unsuitable()
    replies.write(("\n%s %s\n" % (GREETING, refusal)).encode())
    replies.flush()
    if not refusal:
        install(sources)
        sys.modules["multicell._host"].serve(requests, replies, folder)


if __name__ == "__main__":
    main()
