#!/usr/bin/env python3
"""Time and memory of whole networks and of real array sizes. docs/design/performance.md has the figures."""

import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

MULTICELL = str(Path(__file__).resolve().parent.parent / "multicell")
PRESET_SECONDS = 60
PRESET_MIB = 1024
# From 21 cells to 57, the clusters grow 2.7 times, and the radio links 7.4 times.
SOLVING_RATIO = 3.3
COMMAND_RATIO = 8
FRAME_MIB = 2048

SCHEMES = ("rzf", "comp-robust", "wmmse")
ONE_FRAME = ("radio.power=full", "drops=1", "frames=1")
# Each is a preset and its settings.
SIZES = {
    "3 cells of 64 antennas and 8 users, 273 blocks": (
        "nr-20mhz", "network.antennas=64", "network.users=8", "ofdm.subcarriers=3276"),
    "57 cells of 32 antennas and 4 users, 1 block": ("urban-macro", "network.antennas=32", "network.users=4"),
    "57 cells of 4 antennas and 2 users, 51 blocks": ("urban-macro", "ofdm.subcarriers=612", "channel.profile=tdl-c"),
}


@dataclass(frozen=True)
class Cost:
    seconds: float
    processor_seconds: float
    # The sum of all solves' wall times, as measured.json has them.
    solving_seconds: float
    mebibytes: float

    def __str__(self) -> str:
        return (f"{self.seconds:.1f} s, {self.processor_seconds:.1f} s of processor time,"
                f" {self.solving_seconds:.2f} s of solving, {self.mebibytes:.0f} MiB")


def run(preset: str, *settings: str) -> Cost:
    with tempfile.TemporaryDirectory() as out:
        command = [MULTICELL, "run", preset, *(f"--set={setting}" for setting in settings), f"--out={out}"]
        began = time.monotonic()
        with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
            _, status, usage = os.wait4(process.pid, 0)
        seconds = time.monotonic() - began
        if status != 0:
            sys.exit("bench/scale.py: this failed: " + " ".join(command))
        schemes = json.loads(Path(out, "measured.json").read_text())["schemes"]
    solves = [scheme[place] for scheme in schemes for place in ("coordinator_solves", "local_solves")]
    solving_us = sum(times["count"] * times.get("mean_us", 0) for times in solves)
    # macOS counts bytes, and Linux kibibytes.
    mebibytes = usage.ru_maxrss / (1 << 20 if sys.platform == "darwin" else 1 << 10)
    return Cost(seconds, usage.ru_utime + usage.ru_stime, solving_us / 1e6, mebibytes)


def holds(name: str, value: float, limit: float) -> bool:
    print(f"{name}: {value:.2f}, {'within' if value <= limit else 'PAST'} the limit of {limit}", flush=True)
    return value <= limit


def growth(repeats: int) -> bool:
    """The preset at 21 cells and at 57, in turn."""
    pairs = []
    for _ in range(repeats):
        pairs.append((run("urban-macro", "network.cells=21"), run("urban-macro")))
        print("21 cells: {}\n57 cells: {}".format(*pairs[-1]), flush=True)
    median = statistics.median
    return all([
        holds("57 cells, seconds", median(large.seconds for _, large in pairs), PRESET_SECONDS),
        holds("57 cells, MiB", max(large.mebibytes for _, large in pairs), PRESET_MIB),
        holds("57 cells over 21, solving",
              median(large.solving_seconds / small.solving_seconds for small, large in pairs), SOLVING_RATIO),
        holds("57 cells over 21, the command",
              median(large.seconds / small.seconds for small, large in pairs), COMMAND_RATIO),
    ])


def sizes() -> bool:
    """One frame of each scheme at each size, as a command of its own."""
    most = 0.0
    for name, size in SIZES.items():
        for scheme in SCHEMES:
            cost = run(*size, *ONE_FRAME, f"schemes={scheme}")
            print(f"{name}, {scheme}: {cost}", flush=True)
            most = max(most, cost.mebibytes)
    return holds("One frame, MiB", most, FRAME_MIB)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=("growth", "sizes"))
    parser.add_argument("--repeats", type=int, default=3, help="of the pair of runs at 21 and 57 cells")
    options = parser.parse_args()
    # The first command may have to build the jar.
    run("default", "schemes=comp", "drops=1", "frames=1")
    print(f"Load average: {os.getloadavg()[0]:.1f} on {os.cpu_count()} cores", flush=True)
    grows_slowly = options.only == "sizes" or growth(options.repeats)
    fits = options.only == "growth" or sizes()
    return 0 if grows_slowly and fits else 1


if __name__ == "__main__":
    sys.exit(main())
