"""Reads off a sweep the power that each scheme needs for an error rate, and its gap from another scheme.

    ./multicell sweep --schemes full-ci-prob,comp --set radio.code_rate=0.5 --set drops=50 --set frames=1 \\
      --vary radio.sinr=1dB,2dB,3dB,4dB,5dB --keep --out curves
    python3 examples/required_power.py curves bler 0.1 comp

The last varied key must be the target, in rising order. Median power is interpolated between the two targets on either
side of the error rate, against the rate's normal quantile, in which a code's curve is nearly straight.

The gap's 95% interval resamples the drops, alike for all schemes and targets. So it holds only where each drop is a
placement of its own, as in the built-in channel models.
"""

from __future__ import annotations

import argparse
import csv
import json
import math
import random
from collections import defaultdict
from pathlib import Path
from statistics import NormalDist, fmean, median
from typing import Dict, List, Sequence, Tuple

RESAMPLES = 1000

# A column's values by drop, and for each target those of the error rate and of the power.
ByDrop = Dict[int, List[float]]
Curve = List[Tuple[ByDrop, ByDrop]]


def read(file: Path, scheme: str, column: str) -> ByDrop:
    values: ByDrop = defaultdict(list)
    with file.open(encoding="utf-8", newline="") as lines:
        for row in csv.DictReader(lines):
            if row["scheme"] == scheme and row[column]:
                values[int(row["drop"])].append(float(row[column]))
    if not values:
        raise SystemExit(f"{file} has no {column} for {scheme}")
    return values


def required_dbm(curve: Curve, drops: Sequence[int], limit: float) -> float:
    """Is NaN unless one target misses the limit and the next meets it, both at rates between 0 and 1."""
    rates = [fmean(rate for drop in drops for rate in errors[drop]) for errors, _ in curve]
    for i in range(len(curve) - 1):
        if 1 > rates[i] > limit >= rates[i + 1] > 0:
            low, high = (median(dbm for drop in drops for dbm in powers[drop]) for _, powers in curve[i:i + 2])
            before, wanted, after = map(NormalDist().inv_cdf, (rates[i], limit, rates[i + 1]))
            return low + (high - low) * (before - wanted) / (before - after)
    return math.nan


def interval(gaps: list[float]) -> str:
    """A resample that has no gap counts against both ends."""
    known = sorted(gap for gap in gaps if not math.isnan(gap))
    tail = len(gaps) // 40 - (len(gaps) - len(known))
    return f"{known[tail]:+.2f} to {known[-1 - tail]:+.2f}" if tail >= 0 else "needs more targets or drops"


def curves(folder: Path, metric: str) -> dict[str, dict[str, Curve]]:
    """By the setting of the other varied keys, and then by scheme."""
    keys = [varied["key"] for varied in json.loads((folder / "grid.json").read_text(encoding="utf-8"))["vary"]]
    found: dict[str, dict[str, Curve]] = defaultdict(lambda: defaultdict(list))
    points: dict[tuple[str, ...], int] = {}
    with (folder / "sweep.csv").open(encoding="utf-8", newline="") as lines:
        for row in csv.DictReader(lines):
            point = folder / "points" / str(points.setdefault(tuple(row[key] for key in keys), len(points)))
            setting, scheme = ", ".join(f"{key} = {row[key]}" for key in keys[:-1]), row["scheme"]
            found[setting][scheme].append(
                (read(point / "users.csv", scheme, metric), read(point / "frames.csv", scheme, "power_dbm")))
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, help="of a sweep that was run with --keep")
    parser.add_argument("metric", choices=["bler", "ser", "ber"])
    parser.add_argument("limit", type=float, help="the error rate, such as 0.1")
    parser.add_argument("baseline", help="the scheme that gaps are taken from")
    args = parser.parse_args()
    if not ((args.folder / "points").is_dir() and (args.folder / "sweep.csv").is_file()):
        parser.error(f"{args.folder} is not a finished sweep that was run with --keep")
    for setting, schemes in curves(args.folder, args.metric).items():
        if args.baseline not in schemes:
            parser.error(f"the sweep has no {args.baseline}; it has {', '.join(schemes)}")
        drops = sorted(schemes[args.baseline][0][0])
        draws = random.Random(1)
        samples = [drops] + [draws.choices(drops, k=len(drops)) for _ in range(RESAMPLES)]
        dbm = {name: [required_dbm(curve, some, args.limit) for some in samples] for name, curve in schemes.items()}
        print(f"{setting}\n{'scheme':18}{'dBm':>7}{'gap, dB':>9}  95% interval".lstrip())
        for name, powers in dbm.items():
            gaps = [own - other for own, other in zip(powers, dbm[args.baseline])]
            if math.isnan(powers[0]):
                print(f"{name:18}  needs wider or closer targets, or more drops")
            elif name == args.baseline or math.isnan(gaps[0]):
                print(f"{name:18}{powers[0]:7.1f}")
            else:
                print(f"{name:18}{powers[0]:7.1f}{gaps[0]:+9.2f}  {interval(gaps[1:])}")


if __name__ == "__main__":
    main()
