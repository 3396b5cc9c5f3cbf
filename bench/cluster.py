#!/usr/bin/env python3
"""What a process for each node costs in time and memory. Needs Linux. Usage: bench/cluster.py [REPEATS]"""

import filecmp
import json
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

MULTICELL = str(Path(__file__).resolve().parent.parent / "multicell")
SEVEN = ["--set=network.cells=7", "--set=drops=1", "--schemes=full-ci-prob,partial-ci-prob,stat-ci,comp"]
MOST_NODE_MIB = 256
POLL_S = 0.25


@dataclass
class Cost:
    wall_s: float
    node_mib: float


def read(path: Path) -> str:
    """Empty once the process has gone."""
    try:
        return path.read_text(encoding="utf-8", errors="replace")
    except OSError:
        return ""


def statuses_of_children(parent: int) -> list[Path]:
    return [path for path in Path("/proc").glob("[0-9]*/status") if f"\nPPid:\t{parent}\n" in read(path)]


def peak_mib(status: Path) -> float:
    return sum(int(line.split()[1]) / 1024 for line in read(status).splitlines() if line.startswith("VmHWM:"))


def run(out: Path, transport: str, arguments: list[str]) -> Cost:
    """One whole command, with the start of its processes."""
    command = [MULTICELL, "run", f"--transport={transport}", f"--out={out}", "--force", *arguments]
    node_mib = 0.0
    began = time.monotonic()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as emulator:
        while emulator.returncode is None:
            node_mib = max([node_mib, *map(peak_mib, statuses_of_children(emulator.pid))])
            try:
                emulator.wait(POLL_S)
            except subprocess.TimeoutExpired:
                continue
    if emulator.returncode != 0:
        sys.exit(f"{' '.join(command)} failed")
    return Cost(time.monotonic() - began, node_mib)


def compare(name: str, arguments: list[str], repeats: int) -> float:
    """Prints a row, and returns the largest node's peak resident MiB."""
    embedded: list[Cost] = []
    grpc: list[Cost] = []
    with tempfile.TemporaryDirectory() as folder:
        one, many = Path(folder, "embedded"), Path(folder, "grpc")
        for _ in range(repeats):
            embedded.append(run(one, "embedded", arguments))
            grpc.append(run(many, "grpc", arguments))
            outages = json.loads(read(many / "measured.json"))["real_outages"]
            if outages or not filecmp.cmp(one / "frames.csv", many / "frames.csv", shallow=False):
                sys.exit(f"{name}: the results differ, with {outages} outages")
    embedded_s, grpc_s = (statistics.median(cost.wall_s for cost in costs) for costs in (embedded, grpc))
    node_mib = max(cost.node_mib for cost in grpc)
    print(f"{name:<14}{embedded_s:>9.1f} s{grpc_s:>7.1f} s{grpc_s / embedded_s:>8.2f}{node_mib:>11.0f} MiB", flush=True)
    return node_mib


def main() -> None:
    repeats = int(sys.argv[1]) if len(sys.argv) > 1 else 3
    # Builds the jar, if need be, before anything is timed.
    subprocess.run([MULTICELL, "--version"], check=True)
    print(f"{'scenario':<14}{'embedded':>11}{'gRPC':>9}{'ratio':>8}{'largest node':>15}")
    default_mib = compare("default", [], repeats)
    star_mib = compare("7 cells, star", SEVEN, 1)
    mesh_mib = compare("7 cells, mesh", [*SEVEN, "--set=topology=mesh"], 1)
    if max(default_mib, star_mib, mesh_mib) >= MOST_NODE_MIB:
        sys.exit(f"a node took {MOST_NODE_MIB} MiB or more")


if __name__ == "__main__":
    main()
