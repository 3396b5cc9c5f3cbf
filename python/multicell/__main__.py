"""The `multicell` command."""

import os
import signal
import sys

from . import _java


def main() -> None:
    # A signal that comes before Java has started must remove a half-made archive of classes, as Ctrl-C does.
    for name in "SIGTERM", "SIGHUP":
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) == signal.SIG_DFL:
            signal.signal(getattr(signal, name), signal.default_int_handler)
    try:
        become(_java.command(sys.argv[1:], terminal=os.isatty(2)), _java.environment())
    except (_java.CannotStart, OSError) as error:
        sys.exit(f"multicell: {error}")
    except KeyboardInterrupt:
        sys.exit(130)


def become(command: list[str], environment: dict[str, str]) -> None:
    """Java takes this process's place, so that signals reach it and its exit code is the command's."""
    if sys.platform == "win32":
        import subprocess

        # Windows cannot replace a process. Its Ctrl-C reaches Java too, which needs time to keep its results.
        signal.signal(signal.SIGINT, lambda *_: None)
        sys.exit(subprocess.call(command, env=environment))
    else:
        # Python ignores these, and Java would inherit that.
        for number in signal.SIGPIPE, signal.SIGXFSZ:
            signal.signal(number, signal.SIG_DFL)
        os.execve(command[0], command, environment)


if __name__ == "__main__":
    main()
