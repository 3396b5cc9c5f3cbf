#!/usr/bin/env python3
"""Whole commands beside another build's, in alternating runs. Usage: bench/against.py OTHER_LAUNCHER [REPEATS [ROW...]]"""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

MULTICELL = str(Path(__file__).resolve().parent.parent / "multicell")
# Scheme, drops and frames.
ROWS = [("comp", 1, 1), ("comp", 20, 500), ("full-ci-prob", 20, 500), ("partial-ci-prob", 20, 100), ("cbf-det", 20, 100)]


def seconds(launcher: str, scheme: str, drops: int, frames: int) -> float:
    with tempfile.TemporaryDirectory() as out:
        command = [launcher, "run", f"--schemes={scheme}", f"--set=drops={drops}", f"--set=frames={frames}", f"--out={out}"]
        began = time.monotonic()
        subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
        return time.monotonic() - began


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    other = sys.argv[1]
    repeats = int(sys.argv[2]) if len(sys.argv) > 2 else 3
    # Either may first have to be built.
    for launcher in other, MULTICELL:
        seconds(launcher, *ROWS[0])
    for row in [ROWS[int(number)] for number in sys.argv[3:]] or ROWS:
        pairs = [(seconds(other, *row), seconds(MULTICELL, *row)) for _ in range(repeats)]
        theirs, ours = (statistics.median(times) for times in zip(*pairs))
        ratios = [before / now for before, now in pairs]
        print(
            f"{row[0]}, {row[1]} drops of {row[2]} frames: {theirs:.2f} s against {ours:.2f} s,"
            f" {theirs / ours:.2f} times as fast (pairs from {min(ratios):.2f} to {max(ratios):.2f})", flush=True)


if __name__ == "__main__":
    main()
