#!/usr/bin/env python3
"""Holds the preset urban-macro to an independent simulator's rates. docs/design/calibration.md has the method and the figures."""

import argparse
import json
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

FIELDS = ("rate_mean", "rate_edge", "rate_fair")
# How far twenty other drops move each field, as a share of it.
SPREADS = (0.05, 0.25, 0.05)
# With old CSI, comp-robust's edge collapses. The reference then gives its mean alone, and less surely.
SPREAD_OF_LONE_MEAN = 0.10


@dataclass(frozen=True)
class Row:
    name: str
    settings: tuple[str, ...]
    reference: dict[str, tuple[float, ...]]


CORNER = "network.clusters=corner"
# The first two rows hold at any delay, so they run with one.
ROWS = (
    Row("none", ("network.clusters=none", "links.delay=5ms"), {
        "wmmse": (3.80, 0.52, 2.79), "comp-robust": (3.75, 0.48, 2.71)}),
    Row("site", ("network.clusters=site", "links.delay=5ms"), {
        "wmmse": (5.23, 0.59, 3.61), "wmmse-team": (5.23, 0.59, 3.61), "wmmse-cbf": (4.36, 0.50, 3.09),
        "wmmse-pricing": (4.23, 0.56, 3.09), "comp-robust": (4.51, 0.44, 3.20)}),
    Row("corner", (CORNER,), {
        "wmmse": (4.15, 0.67, 3.18), "wmmse-team": (4.14, 0.67, 3.18), "wmmse-cbf": (3.91, 0.53, 2.91),
        "wmmse-local": (3.76, 0.58, 2.80), "wmmse-pricing": (3.86, 0.58, 2.92), "comp-robust": (3.95, 0.43, 2.87)}),
    Row("corner-1ms", (CORNER, "links.delay=1ms"), {
        "wmmse": (3.90, 0.68, 3.06), "wmmse-team": (4.13, 0.68, 3.18), "wmmse-cbf": (3.70, 0.53, 2.82),
        "wmmse-pricing": (3.86, 0.58, 2.92), "comp-robust": (3.2,)}),
    Row("corner-5ms", (CORNER, "links.delay=5ms"), {
        "wmmse": (2.72, 0.51, 2.17), "wmmse-team": (4.02, 0.65, 3.08), "wmmse-cbf": (2.65, 0.42, 2.04),
        "wmmse-pricing": (3.85, 0.59, 2.90), "comp-robust": (1.5,)}),
    Row("corner-history", (CORNER, "links.delay=5ms", "csi.history=4"), {
        "wmmse": (4.00, 0.67, 3.12), "wmmse-team": (4.14, 0.67, 3.19), "wmmse-cbf": (3.78, 0.54, 2.86),
        "comp-robust": (3.7,)}),
    Row("all-5ms", ("network.clusters=all", "links.delay=5ms"), {"wmmse-pricing": (4.48, 0.51, 3.41)}),
)


def check(row: Row, launcher: str, seed: int, out: Path) -> bool:
    """Prints a line for each scheme, and returns whether all lie within the spread."""
    settings = [f"--set={setting}" for setting in (*row.settings, f"seed={seed}")]
    command = [launcher, "run", "urban-macro", "--schemes", ",".join(row.reference), *settings, "--out", str(out)]
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    entries = {entry["scheme"]: entry for entry in json.loads((out / "summary.json").read_text())["schemes"]}
    agrees = True
    for scheme, reference in row.reference.items():
        spreads = SPREADS if len(reference) > 1 else (SPREAD_OF_LONE_MEAN,)
        cells = []
        for field, expected, spread in zip(FIELDS, reference, spreads):
            rate = entries[scheme][field]
            within = abs(rate / expected - 1) <= spread
            agrees &= within
            cells.append(f"{rate:5.2f} {expected:5.2f} {rate / expected - 1:+6.1%} {' ' if within else '!'}")
        print(f"{row.name:15} {scheme:14} " + "  ".join(cells), flush=True)
    return agrees


def main() -> int:
    names = [row.name for row in ROWS]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", nargs="+", choices=names, default=names)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--launcher", default=str(Path(__file__).resolve().parent.parent / "multicell"))
    options = parser.parse_args()
    print("For each of " + ", ".join(FIELDS) + ": ours, the reference, the difference, and ! if that is past the spread")
    with tempfile.TemporaryDirectory() as scratch:
        agreed = [check(row, options.launcher, options.seed, Path(scratch, row.name))
                  for row in ROWS if row.name in options.rows]
    return 0 if all(agreed) else 1


if __name__ == "__main__":
    sys.exit(main())
