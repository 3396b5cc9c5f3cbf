"""Prints instances solved by CVXOPT as JSON Lines: instances.py SEED COPIES. ECOS confirms all but the cbf answers."""

import sys
from dataclasses import replace
from typing import Any

import numpy as np

from cone import cvxopt
from drops import DEFAULT, Instance, Kind, drop, json_line
from ecos import ecos
from model import PROBLEMS

PAIRS = (2, 2, 2)
KINDS = {
    "default": DEFAULT,
    "paper-5db": Kind(sinr_db=5),
    "paper-20db": Kind(),
    "paper-50db": Kind(sinr_db=50, error=1e-3),
    "exact-csi": Kind(PAIRS, sinr_db=10, error=0),
    "rough-csi": Kind(PAIRS, sinr_db=6, error=0.1),
    "bpsk": Kind(PAIRS, sinr_db=8, order=2),
    "8psk": Kind(PAIRS, antennas=6, sinr_db=14, order=8, rice_db=13),
    "16psk": Kind((1, 1), antennas=3, sinr_db=22, order=16),
    "one-cell": Kind((3,), sinr_db=15),
    "one-antenna": Kind((1, 1, 1), antennas=1, sinr_db=0),
    "overloaded": Kind((5, 5, 5), sinr_db=3),
    "empty-cell": Kind((3, 2, 0), sinr_db=8),
    "mixed-targets": Kind(PAIRS, rice_db=6),
    "power-limited": Kind(PAIRS, sinr_db=8, rice_db=10),
    "seven-cells": Kind((1,) * 7, sinr_db=6, rice_db=10),
}
WITH_CAPS = ("default", "rough-csi", "bpsk", "mixed-targets", "paper-5db")


def make(kind: str, rng: np.random.Generator) -> Instance:
    p = drop(rng, KINDS[kind])
    if kind == "mixed-targets":
        return replace(p, sinr_db=rng.integers(0, 13, len(p.cell)).astype(float))
    if kind == "power-limited":
        return replace(p, pmax=0.9 * PROBLEMS["full-ci-prob"](p, cvxopt).peak_watts)
    return p


def settled(name: str, p: Instance) -> dict[str, Any] | None:
    """The answer, unless it is no fair test: on the edge of feasibility, not of rank one, or in dispute."""
    solve = PROBLEMS[name]
    answer = solve(p, cvxopt)
    shifted = solve(replace(p, sinr_db=p.sinr_db + (0.1 if answer.watts else -0.1)), cvxopt)
    second = answer if name.startswith("cbf") else solve(p, ecos)
    if answer.status == "unknown" or {shifted.status, second.status} != {answer.status}:
        return None
    if not (answer.watts and shifted.watts and second.watts):
        return dict(status=answer.status)
    fair = shifted.watts <= 1.25 * answer.watts and answer.off_rank <= 1e-5
    agreed = abs(second.watts / answer.watts - 1) <= 5e-6
    return dict(status="optimal", power_w=answer.watts) if fair and agreed else None


def main(seed: int, copies: int) -> None:
    rng = np.random.default_rng(seed)
    for kind in KINDS:
        for copy in range(copies):
            p = make(kind, rng)
            answers = {name: settled(name, p) for name in PROBLEMS if kind in WITH_CAPS or not name.endswith("/caps")}
            print(json_line(f"{kind}-{copy}", p, {name: a for name, a in answers.items() if a}), flush=True)


if __name__ == "__main__":
    main(int(sys.argv[1]), int(sys.argv[2]))
