#!/usr/bin/env python3
"""Runs 3GPP's large-scale calibration under uma and umi, and holds every fifth percentile of users.csv to 3GPP's figures.

The figures are a CSV file with the columns scenario (UMa-6GHz, UMi-6GHz), metric (coupling_gain, sinr, sir), percentile
and mean_db.
"""

import argparse
import csv
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SCENARIO = ROOT / "examples/calibration.yaml"
LEAST_USERS = 50_000
PERCENTILES = range(5, 100, 5)
# By model: its name among the figures, and a base station's power.
MODELS = {"uma": ("UMa-6GHz", "49dBm"), "umi": ("UMi-6GHz", "44dBm")}
# By column of users.csv: its name among the figures, and the limit in dB.
COLUMNS = {"coupling_db": ("coupling_gain", 1.5), "geometry_db": ("sinr", 0.6), "sir_db": ("sir", 0.4)}

Rows = list[dict[str, str]]


def read(path: Path) -> Rows:
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def users_of_run(model: str, power: str) -> Rows:
    with tempfile.TemporaryDirectory() as scratch:
        out = Path(scratch, "results")
        settings = ["--set", f"channel.model={model}", "--set", f"radio.max_power={power}"]
        subprocess.run([ROOT / "multicell", "run", SCENARIO, *settings, "--out", out], stdout=subprocess.DEVNULL, check=True)
        return read(out / "users.csv")


def agrees(model: str, users: Rows, figures: Rows) -> bool:
    """Prints a line for each column."""
    print(f"{model}: {len(users):,} users, of at least {LEAST_USERS:,}")
    passed = len(users) >= LEAST_USERS
    for column, (metric, limit) in COLUMNS.items():
        theirs = {int(row["percentile"]): float(row["mean_db"]) for row in figures if row["metric"] == metric}
        ours = dict(zip(PERCENTILES, statistics.quantiles([float(user[column]) for user in users], n=20)))
        gaps = {percentile: ours[percentile] - theirs[percentile] for percentile in PERCENTILES}
        worst = max(gaps, key=lambda percentile: abs(gaps[percentile]))
        near = abs(gaps[worst]) <= limit
        print(
            f"  {column:<12} median {ours[50]:7.2f} (3GPP {theirs[50]:7.2f}); largest gap {gaps[worst]:+.2f} dB"
            f" at {worst}%, {'within' if near else 'PAST'} the limit of {limit}",
            flush=True,
        )
        passed = passed and near
    return passed


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("figures", type=Path)
    path = parser.parse_args().figures
    if not path.is_file():
        parser.error(f"{path}: no such file of 3GPP's figures")
    figures = read(path)
    verdicts = [
        agrees(model, users_of_run(model, power), [row for row in figures if row["scenario"] == name])
        for model, (name, power) in MODELS.items()
    ]
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
