"""Runs multicell as a user does. MULTICELL_HOME holds the launcher and examples/; by default it is this clone."""

import contextlib
import json
import os
import signal
import subprocess
import tempfile
import textwrap
import time
import unittest
from pathlib import Path
from typing import Any, Callable

HOME = Path(os.environ.get("MULTICELL_HOME", Path(__file__).parents[2]))
EXAMPLES = HOME / "examples"
SHORT = "--set drops=1 --set frames=2"
# The runs are too short for the optimising compiler to pay.
ENVIRONMENT = {**os.environ, "MULTICELL_JAVA_OPTS": "-XX:TieredStopAtLevel=1"}


def default_signals() -> None:
    """Under nohup or in the background the tests inherit ignored signals, which a user's terminal does not have."""
    for number in signal.SIGHUP, signal.SIGINT:
        signal.signal(number, signal.SIG_DFL)


class CommandTest(unittest.TestCase):
    """Each test has a folder of its own, and fails if it leaves a process that works there."""

    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory(prefix="my plug-ins ")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name).resolve()

    def tearDown(self) -> None:
        self.wait_for(lambda: not self.processes(), "every process to end")

    def processes(self) -> list[str]:
        found = []
        for entry in Path("/proc").glob("[0-9]*"):
            # It may have ended, or be somebody else's.
            with contextlib.suppress(OSError):
                if os.readlink(entry / "cwd") == str(self.folder):
                    found.append(entry.name)
        return found

    def wait_for(self, condition: Callable[[], bool], what: str) -> None:
        deadline = time.monotonic() + 60
        while not condition():
            self.assertLess(time.monotonic(), deadline, f"gave up waiting for {what}")
            time.sleep(0.05)

    def write(self, name: str, source: str) -> None:
        """The given source starts on line 3."""
        (self.folder / name).write_text("import os, multicell\nimport numpy as np\n" + textwrap.dedent(source).lstrip())

    def start(self, arguments: str, *plugins: Path, **variables: str) -> "subprocess.Popen[str]":
        return subprocess.Popen(
            [str(HOME / "multicell"), *arguments.split(), *(f"--plugin={plugin}" for plugin in plugins)],
            cwd=self.folder, env={**ENVIRONMENT, **variables}, text=True, start_new_session=True,
            preexec_fn=default_signals,
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE)

    def multicell(self, arguments: str, *plugins: Path, code: int = 0, **variables: str) -> tuple[str, str]:
        """Standard output and standard error."""
        with self.start(arguments, *plugins, **variables) as process:
            try:
                out, err = process.communicate(timeout=300)
            finally:
                process.kill()
        self.assertEqual(process.returncode, code, err)
        return out, err

    def summary(self, out: str) -> dict[str, Any]:
        entries = json.loads((self.folder / out / "summary.json").read_text())["schemes"]
        return {entry["scheme"]: entry for entry in entries}
