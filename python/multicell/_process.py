"""Runs the product as a child, passes on what it says while it works, and stops it on an interrupt."""

import codecs
import contextlib
import os
import re
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import BinaryIO

from . import _java
from ._errors import BadInput, Failure

BAD_INPUT = 2
POLL_S = 0.1
# Enough to cancel Slurm's jobs and end the nodes' processes.
STOP_WAIT_S = 60
PREFIX = "multicell: "
LAST_CHARACTERS = 2000


def execute(arguments: Sequence[str], scratch: Path, quiet: bool) -> str:
    """Returns standard output.

    The child stays in this process group, so that Ctrl-Z, a closed terminal and a restarted kernel reach it too. It
    writes to files, since a plug-in's own children might hold a pipe open.
    """
    shows_bar = not quiet and (_is_terminal() or "ipykernel" in sys.modules)
    with open(scratch / "out", "ab") as out, open(scratch / "err", "ab") as err, open(scratch / "err", "rb") as said:
        relay = _Relay(said)
        try:
            child = subprocess.Popen(_java.command(arguments, terminal=shows_bar), env=_java.environment(),
                                     stdin=subprocess.DEVNULL, stdout=out, stderr=err)
        except (_java.CannotStart, OSError) as error:
            raise Failure(str(error)) from None
        try:
            while child.poll() is None:
                with contextlib.suppress(subprocess.TimeoutExpired):
                    child.wait(POLL_S)
                relay.advance()
        except BaseException:
            _stop(child)
            # The product's own advice on resuming is for a command line.
            tell(re.sub(r"; to resume, repeat the command.*", "", relay.finish()))
            raise
        message = relay.finish()
    printed = (scratch / "out").read_text(encoding="utf-8", errors="replace")
    code = child.returncode
    if code == 0:
        tell(message)
        return printed
    message = re.sub(f"(?m)^{PREFIX}", "", message).strip()
    if code == BAD_INPUT and message:
        raise BadInput(message)
    # Java itself tells on standard output why it cannot start.
    last_words = (relay.recent + printed)[-LAST_CHARACTERS:].strip()
    ending = f"was ended by signal {-code}" if code < 0 else f"ended with exit code {code}"
    raise Failure(message or f"the emulator {ending}" + (last_words and f": {last_words}"))


def tell(text: str) -> None:
    """Writes to whatever sys.stderr is now, which in a notebook is the cell."""
    if text and sys.stderr:
        sys.stderr.write(text)
        sys.stderr.flush()


def _is_terminal() -> bool:
    return bool(getattr(sys.stderr, "isatty", bool)())


def _stop(child: "subprocess.Popen[bytes]") -> None:
    """An interrupt may have reached Python alone. The product takes SIGTERM as Ctrl-C, even where that is ignored."""
    try:
        with contextlib.suppress(subprocess.TimeoutExpired):
            if os.name == "nt":
                # There terminate() kills, so the console's own Ctrl-C gets time first.
                child.wait(3)
        child.terminate()
        with contextlib.suppress(subprocess.TimeoutExpired):
            child.wait(STOP_WAIT_S)
    finally:
        # A second interrupt comes straight here.
        child.kill()
        child.wait()


class _Relay:
    """Copies standard error, but holds back the product's last message, which becomes the exception's."""

    def __init__(self, file: BinaryIO) -> None:
        self._file = file
        self._decoder = codecs.getincrementaldecoder("utf-8")("replace")
        self._held = ""
        self.recent = ""

    def advance(self) -> None:
        text = self._held + self._decoder.decode(self._file.read()).replace("\r\n", "\n")
        # A message that the bar follows was not the last.
        found = re.compile(f"(?m)(?:^|(?<=\r)){PREFIX}").search(text, text.rfind("\r") + 1)
        line = max(text.rfind("\n"), text.rfind("\r")) + 1
        cut = found.start() if found else line if PREFIX.startswith(text[line:]) else len(text)
        shown, self._held = text[:cut], text[cut:]
        self.recent = (self.recent + re.sub(r"\r[^\r\n]*", "", shown))[-LAST_CHARACTERS:]
        tell(shown)

    def finish(self) -> str:
        self.advance()
        return self._held
