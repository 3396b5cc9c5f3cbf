#!/usr/bin/env python3
"""Checks the answers of `multicell choose` against plain runs. docs/reference/choose.md has the method and the figures."""

import argparse
import csv
import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

LIMIT = 0.01
ETAS = "0.8,0.9,0.95,0.99"
Z = 1.96


def multicell(options: argparse.Namespace, out: Path, *words: object) -> Path:
    """A folder that is already finished is kept, so that the check can be resumed."""
    if not any((out / name).exists() for name in ("choice.json", "summary.json", "sweep.csv")):
        subprocess.run([options.launcher, *map(str, words), "--out", str(out)], check=True, stdout=subprocess.DEVNULL)
    return out


def summary(folder: Path) -> dict[str, Any]:
    return json.loads((folder / "summary.json").read_text())["schemes"][0]


def grid_setting(options: argparse.Namespace, out: Path, entry: dict[str, Any], shared: list[str]) -> list[str] | None:
    """Tunes by a sweep of every target and eta, on a seed of its own."""
    lowest, highest = (round(4 * db) for db in options.targets)
    targets = ",".join(f"{step / 4}dB" for step in range(lowest, highest + 1))
    vary = ["--vary", f"radio.sinr={targets}"] + (["--vary", f"radio.eta={ETAS}"] if entry["eta"] else [])
    multicell(options, out, "sweep", *shared, "--schemes", entry["scheme"], "--set", "seed=3", *vary)
    with open(out / "sweep.csv", newline="") as file:
        rows = list(csv.DictReader(file))
    # A sweep gives the interval and not the standard error. Its lower half is the one that skew stretches less.
    passing = [row for row in rows if float(row["ser"]) + (float(row["ser"]) - float(row["ser_drops_low"])) / Z <= LIMIT]
    if not passing:
        return None
    best = min(passing, key=lambda row: float(row["power_dbm_median"]))
    return [key + "=" + best[key].lstrip("'") for key in ("radio.sinr", "radio.eta") if key in best]


def check(options: argparse.Namespace, out: Path, delay: str) -> bool:
    shared = [f"--set=links.delay={delay}", f"--set=drops={options.drops}", f"--set=frames={options.frames}"]
    choice = multicell(options, out / "choice", "choose", "--ser", LIMIT, "--schemes", options.schemes, *shared)
    point = json.loads((choice / "choice.json").read_text())["points"][0]
    if not point["best"]:
        print(f"{delay}: no scheme meets the limit, so there is nothing to check")
        return False

    fresh = summary(multicell(options, out / "fresh", "run", choice / "best.yaml", "--set=seed=2", "--set=drops=300"))
    good = fresh["ser_drops_low"] <= LIMIT
    print(
        f"{delay}: {fresh['scheme']} on 300 fresh drops has SER {fresh['ser']:.3%}"
        f" ({fresh['ser_drops_low']:.3%} to {fresh['ser_drops_high']:.3%}): {'ok' if good else 'FAILS'}",
        flush=True,
    )

    winner = point["schemes"][0]
    for entry in point["schemes"][1 : 1 + options.rivals]:
        name = entry["scheme"]
        setting = grid_setting(options, out / f"grid-{name}", entry, shared)
        if setting is None:
            print(f"  {name}: no setting of the grid passes; choose says meets = {entry['meets']}", flush=True)
            continue
        # With the default seed, a run plays the drops on which the winner was confirmed.
        sets = [f"--set={one}" for one in setting]
        rival = summary(multicell(options, out / f"rival-{name}", "run", *shared, "--schemes", name, *sets))
        lead = winner["power_dbm_median"] - rival["power_dbm_median"]
        allowed = 0 if entry["gap_db"] is None else entry["gap_db"] - entry["gap_db_low"]
        holds = rival["ser"] > LIMIT or lead <= allowed
        good &= holds
        print(
            f"  {name}: the grid takes {' '.join(setting)}, choose {entry['sinr_db']} dB and eta {entry['eta']};"
            f" SER {rival['ser']:.3%}, gap from {winner['scheme']} {-lead:+.2f} dB,"
            f" allowed {-allowed:+.2f}: {'ok' if holds else 'FAILS'}",
            flush=True,
        )
    return good


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter)
    parser.add_argument("--delays", nargs="+", default=["0ms", "5ms", "30ms"], help="one-way")
    parser.add_argument("--schemes", default="all", help="to choose among")
    parser.add_argument("--drops", type=int, default=100, help="of each stage, and of the grid")
    parser.add_argument("--frames", type=int, default=5, help="of each drop")
    parser.add_argument("--rivals", type=int, default=3, help="how many of the nearest are tuned by the grid")
    parser.add_argument("--targets", type=float, nargs=2, default=[4, 14], help="the grid's first and last, in dB")
    parser.add_argument("--out", type=Path, help="keep the runs here, and reuse those that are")
    parser.add_argument("--launcher", default=str(Path(__file__).resolve().parent.parent / "multicell"), help="to run")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        results = [check(options, (options.out or Path(scratch)) / delay, delay) for delay in options.delays]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
