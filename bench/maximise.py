#!/usr/bin/env python3
"""Checks `multicell choose --maximise` against an independent simulator and plain runs. docs/reference/tuning.md has the figures."""

import argparse
import csv
import itertools
import json
import sys
import tempfile
from pathlib import Path
from typing import Any

from choice import multicell, summary
from network import CORNER, FIELDS, ROWS, Row

# Reference figures that differ by less may be ranked either way.
DISTINCT = 0.05
# A scheme that sends nothing has this fair rate in corner clusters at any delay.
LOCAL_IN_CORNERS = 2.80
FIGURE = "throughput_fair"


def point(folder: Path) -> dict[str, Any]:
    return json.loads((folder / "choice.json").read_text())["points"][0]


def check_ranking(options: argparse.Namespace, out: Path, row: Row) -> bool:
    """Whether the WMMSE schemes are ranked by rate_fair as the reference ranks them."""
    fair = FIELDS.index("rate_fair")
    reference = {name: rates[fair] for name, rates in row.reference.items() if name.startswith("wmmse")}
    if CORNER in row.settings:
        reference["wmmse-local"] = LOCAL_IN_CORNERS
    pairs = [(a, b) for a, b in itertools.permutations(reference, 2) if reference[a] > (1 + DISTINCT) * reference[b]]
    if not pairs:
        print(f"{row.name}: the reference has no two WMMSE schemes to rank", flush=True)
        return True
    settings = [f"--set={setting}" for setting in row.settings]
    multicell(options, out, "choose", "urban-macro", "--maximise", "rate_fair", "--schemes", ",".join(reference), *settings)
    rates = {entry["scheme"]: entry["rate_fair"] for entry in point(out)["schemes"]}
    order = list(rates)
    wrong = [f"{a} after {b}" for a, b in pairs if order.index(a) > order.index(b)]
    ranking = ", ".join(f"{name} {rate:.2f}" for name, rate in rates.items())
    print(f"{row.name}: {ranking}; {len(pairs)} pairs: {'FAILS, ' + ', '.join(wrong) if wrong else 'ok'}", flush=True)
    return not wrong


def span(entry: dict[str, Any]) -> str:
    return f"{entry[FIGURE]:.3f} ({entry[FIGURE + '_low']:.3f} to {entry[FIGURE + '_high']:.3f})"


def check_tuning(options: argparse.Namespace, out: Path, delay: str) -> bool:
    """Whether the confirmed throughput holds on another seed, and no plain grid of the tuned keys clearly passes it."""
    scenario = ["urban-coded", f"--set=links.delay={delay}", f"--set=network.cells={options.cells}"]
    among = ["--schemes", options.schemes] if options.schemes else []
    choice = multicell(options, out / "choice", "choose", *scenario, "--maximise", FIGURE, *among)
    entries = point(choice)["schemes"]
    chosen = next(entry for entry in entries if entry["scheme"] == point(choice)["chosen"])
    fresh = summary(multicell(options, out / "fresh", "run", choice / "best.yaml", "--set=seed=2"))
    good = fresh[FIGURE + "_low"] <= chosen[FIGURE + "_high"] and chosen[FIGURE + "_low"] <= fresh[FIGURE + "_high"]
    print(f"{delay}: {chosen['scheme']} confirmed {span(chosen)}, on another seed {span(fresh)}: {'ok' if good else 'FAILS'}",
          flush=True)

    values = {"radio.mcs_margin": options.margins, "radio.sinr_offset": options.offsets}
    for entry in entries[:2]:
        name = entry["scheme"]
        vary = [f"--vary={key}=" + ",".join(f"{db}dB" for db in values[key]) for key in entry["tuned"]]
        # With the default seed a sweep plays the confirming drops, so the grid picks its best with hindsight.
        grid = multicell(options, out / f"grid-{name}", "sweep", *scenario, "--schemes", name, *vary)
        with open(grid / "sweep.csv", newline="") as file:
            best = max(csv.DictReader(file), key=lambda row: float(row[FIGURE]))
        holds = float(best[FIGURE]) <= entry[FIGURE + "_high"]
        good &= holds
        print(f"  {name}: choose has {span(entry)} at {' '.join(entry['tuned'].values())}, and the grid"
              f" {float(best[FIGURE]):.3f} at {' '.join(best[key] for key in entry['tuned'])}: {'ok' if holds else 'FAILS'}",
              flush=True)
    return good


def main() -> int:
    names = [row.name for row in ROWS]
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter)
    parser.add_argument("--rows", nargs="*", choices=names, default=names, help="of the reference, to rank in urban-macro")
    parser.add_argument("--delays", nargs="*", default=["0ms", "5ms"], help="one-way, to check the tuning in urban-coded")
    parser.add_argument("--cells", type=int, choices=[21, 57], default=57, help="of urban-coded")
    parser.add_argument("--schemes", help="to choose among in urban-coded, if not the preset's")
    parser.add_argument("--margins", type=float, nargs="+", default=[step / 2 for step in range(3, 13)], help="the grid's, in dB")
    parser.add_argument("--offsets", type=float, nargs="+", default=list(range(-12, 7, 3)), help="the grid's, in dB")
    parser.add_argument("--out", type=Path, help="keep the runs here, and reuse those that are")
    parser.add_argument("--launcher", default=str(Path(__file__).resolve().parent.parent / "multicell"), help="to run")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        out = options.out or Path(scratch)
        results = [check_ranking(options, out / row.name, row) for row in ROWS if row.name in options.rows]
        results += [check_tuning(options, out / delay, delay) for delay in options.delays]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
