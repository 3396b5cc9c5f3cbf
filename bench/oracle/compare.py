"""Times multicell and its peers on the same instances: compare.py CLASSPATH [ROW]..."""

import json
import pathlib
import statistics
import subprocess
import sys
import tempfile
from dataclasses import replace

import numpy as np

from cone import cvxopt
from drops import DEFAULT, Kind, drop, json_line
from ecos import ecos
from model import PROBLEMS

INSTANCES = 60
EXACT = "exact-csi"
SUBBAND = "full-ci-prob/subband"
ROWS = {
    "full-ci-prob": Kind(),
    SUBBAND: Kind(),
    "full-ci-det": Kind(),
    "comp": DEFAULT,
    "partial-ci-prob": DEFAULT,
    "partial-ci-det": DEFAULT,
    "stat-ci": DEFAULT,
    "partial-ci-prob/caps": DEFAULT,
    "cbf-prob": DEFAULT,
    "cbf-det": DEFAULT,
    EXACT: replace(Kind(), error=0),
}


def time_peers(name: str, kind: Kind, file: pathlib.Path) -> dict[str, float]:
    """Writes feasible instances with CVXOPT's answers, and returns each peer's median in microseconds."""
    peers = {"CVXOPT": cvxopt} if name.startswith("cbf") else {"ECOS": ecos, "CVXOPT": cvxopt}
    seconds: dict[str, list[float]] = {peer: [] for peer in peers}
    rng = np.random.default_rng(1)
    lines: list[str] = []
    while len(lines) < INSTANCES:
        p = drop(rng, kind)
        answers = {peer: PROBLEMS[name](p, solver) for peer, solver in peers.items()}
        if all(answer.watts and answer.off_rank <= 1e-5 for answer in answers.values()):
            lines.append(json_line(str(len(lines)), p, {name: dict(power_w=answers["CVXOPT"].watts)}))
            for peer, answer in answers.items():
                seconds[peer].append(answer.seconds)
    file.write_text("\n".join(lines))
    return {peer: 1e6 * statistics.median(times) for peer, times in seconds.items()}


def time_java(classpath: str, method: str, name: str, file: pathlib.Path) -> float:
    """The JMH median in microseconds. JMH first checks every answer against the file's."""
    report = file.with_suffix(".json")
    options = ["-p", f"name={name}", "-p", f"file={file}", "-foe", "true", "-rf", "json", "-rff", str(report)]
    command = ["java", "-cp", classpath, "org.openjdk.jmh.Main", f"SolveBenchmark.{method}", *options]
    run = subprocess.run(command, capture_output=True, text=True, check=False)
    if run.returncode:
        sys.exit(run.stdout + run.stderr)
    return float(json.loads(report.read_text())[0]["primaryMetric"]["scorePercentiles"]["50.0"])


def main(classpath: str, rows: list[str]) -> None:
    if unknown := set(rows) - set(ROWS):
        sys.exit(f"no row {min(unknown)}; the rows are {', '.join(ROWS)}")
    print(f"Median of {INSTANCES} instances, in microseconds, and how many times multicell's time that is")
    with tempfile.TemporaryDirectory() as folder:
        file = pathlib.Path(folder, "instances.jsonl")
        for row in rows or ROWS:
            name = "full-ci-prob" if row in (EXACT, SUBBAND) else row
            peers = time_peers(name, ROWS[row], file)
            if row == EXACT:
                peers["ojAlgo"] = time_java(classpath, "ojAlgo", name, file)
            ours = time_java(classpath, "subband" if row == SUBBAND else "multicell", name, file)
            others = "".join(f"  {peer:>6} {time:7.0f} {time / ours:6.1f}x" for peer, time in peers.items())
            print(f"{row:21} multicell {ours:7.1f}{others}", flush=True)


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2:])
