"""Checks comp-robust, rzf and slnr from `multicell solve` on hard random instances, with NumPy and SciPy alone.

usage: baselines.py SEED COUNT COMMAND...   where COMMAND starts multicell
"""

import json
import subprocess
import sys
from collections import Counter
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy.optimize import minimize

Array = np.ndarray
KINDS = ("plain", "binding", "large-error", "edge", "100-db", "exact", "overloaded", "edge-binding")
TOLERANCE = 1e-5


@dataclass(frozen=True)
class Network:
    """At unit noise."""

    h: Array  # [bs, user, antenna]
    err: Array  # [bs, user]
    cell: Array  # [user]
    target: Array  # [user], linear
    pmax: float

    def stacked(self) -> tuple[Array, Array]:
        """Estimates and error variances, [user, all antennas]."""
        return np.hstack(list(self.h)), np.repeat(self.err.T**2, self.h.shape[2], axis=1)

    def loads(self, w: Array) -> Array:
        return (abs(w.reshape(len(w), len(self.h), -1)) ** 2).sum(axis=(0, 2))


def directions(h: Array, var: Array, lam: Array, cost: Any = 1.0) -> Array:
    """Unit d_u as rows, with diag(cost) for I, from the singular values of the weighted channels."""
    scale = 1 / np.sqrt(cost + lam @ var)
    _, s, vh = np.linalg.svd(np.sqrt(lam)[:, None] * h * scale)
    shrink = 1 / (1 + np.pad(s, (0, len(vh) - len(s))) ** 2)
    d = (h.conj() * scale) @ vh.T * shrink @ vh.conj() * scale
    return d / np.linalg.norm(d, axis=1, keepdims=True)


def couplings(h: Array, var: Array, d: Array) -> tuple[Array, Array]:
    """Each user's signal, and [user, beam] what disturbs it."""
    gains = abs(h @ d.T) ** 2
    return np.diag(gains), gains * (1 - np.eye(len(h))) + var @ abs(d.T) ** 2


def tight(signal: Array, disturb: Array, noise: Array) -> Array:
    system = np.diag(signal) - disturb
    p = np.linalg.solve(system, noise)
    return p + np.linalg.solve(system, noise - system @ p)


def closed_form(net: Network, name: str) -> float:
    """The power of rzf or slnr, or infinity."""
    h, var = net.stacked()
    w, m = np.zeros_like(h), net.h.shape[2]
    cells = [(np.flatnonzero(net.cell == j), slice(j * m, j * m + m)) for j in set(net.cell)]
    for own, at in [(np.arange(len(h)), slice(None))] if name == "rzf" else cells:
        g, v = h[:, at], var[:, at]
        lam = net.target / (abs(g) ** 2).sum(1)
        d = np.array([directions(g, v, lam if name == "rzf" else np.full(len(g), lam[u]))[u] for u in own])
        signal, disturb = couplings(g[own], v[own], d)
        p = tight(signal / net.target[own], disturb, np.ones(len(own)))
        if p.min() <= 0:
            return np.inf
        w[own, at] = np.sqrt(p)[:, None] * d
    return net.loads(w).sum() if net.loads(w).max() <= net.pmax else np.inf


def balance(net: Network, cost: Array, total: float) -> tuple[float, Array]:
    """The largest common multiple of the targets that this weighted power meets, and its uplink powers."""
    h, var = net.stacked()
    lam = net.target / (abs(h) ** 2).sum(1)
    for _ in range(25):
        d = directions(h, var, lam, cost)
        signal, disturb = couplings(h, var, d)
        step = (net.target / signal)[:, None] * (disturb.T + (abs(d) ** 2 @ cost)[:, None] / total)
        for _ in range(40):  # The Perron vector, by squaring.
            step = step @ step
            step /= step.max()
        lam = step.sum(1) * total / step.sum()
    return (lam * signal / net.target / (disturb.T @ lam + abs(d) ** 2 @ cost)).min(), lam


def weighted_optimum(net: Network, weights: Array) -> Array | None:
    """Each base station's power where their weighted sum is least; None if that is far past what P_max allows."""
    h, var = net.stacked()
    cost = np.repeat(weights, net.h.shape[2])
    reached, lam = balance(net, cost, 4 * net.pmax * weights.sum())
    if reached < 1:
        return None
    for _ in range(25):
        d = directions(h, var, lam, cost)
        signal, disturb = couplings(h, var, d)
        lam = tight(signal / net.target, disturb.T, abs(d) ** 2 @ cost)
    return net.loads(np.sqrt(tight(signal / net.target, disturb, np.ones(len(h))))[:, None] * d)


def dual_optimum(net: Network) -> float:
    """comp-robust's power as the most of its Lagrange dual over the prices of P_max, or infinity."""
    n = len(net.h)
    free = weighted_optimum(net, np.ones(n))
    if free is None or free.max() <= net.pmax:
        return np.inf if free is None else free.sum()

    def loss(logs: Array) -> tuple[float, Array]:
        weights = np.exp(logs)
        loads = weighted_optimum(net, weights)
        if loads is None or weights @ loads > net.pmax * weights.sum():
            raise OverflowError
        return (weights - 1).sum() - weights @ loads / net.pmax, weights * (1 - loads / net.pmax)

    try:
        options = dict(ftol=1e-14, gtol=1e-9)
        return -minimize(loss, np.zeros(n), jac=True, bounds=[(0, 18)] * n, options=options).fun * net.pmax
    except OverflowError:
        return np.inf


def draw(rng: np.random.Generator, kind: str) -> Network:
    n, m = rng.integers(2, 5), rng.integers(1, 3 if kind == "overloaded" else 7)
    users = n * m + rng.integers(1, 4) if kind == "overloaded" else rng.integers(2, min(9, n * m) + 1)
    cell = rng.integers(n, size=users)
    range_db, spread_db = (100, 100) if kind == "100-db" else (30, 25)
    gain_db = rng.uniform(0, range_db, users) - rng.uniform(0, spread_db, (n, users))
    gain_db[cell, np.arange(users)] = gain_db.max(0)
    size = 10 ** (gain_db / 20 + 1)
    h = size[..., None] * (rng.standard_normal((n, users, m)) + 1j * rng.standard_normal((n, users, m))) / 2**0.5
    error = {"exact": 0, "large-error": rng.uniform(0.1, 0.8)}.get(kind, 10 ** rng.uniform(-4, -0.7))
    level = rng.uniform(-12, 5) if kind in ("overloaded", "large-error") else rng.uniform(-5, 25)
    net = Network(h, error * size, cell, 10 ** ((level + rng.uniform(-3, 3, users)) / 10), 100.0)
    if kind.startswith("edge"):
        off_db = 10 ** rng.uniform(-3, -1) * (rng.choice([-1, 1]) if kind == "edge" else -1)
        net = replace(net, target=net.target * balance(net, np.ones(n * m), net.pmax)[0] * 10 ** (off_db / 10))
    free = weighted_optimum(net, np.ones(n)) if kind.endswith("binding") else None
    return net if free is None else replace(net, pmax=free.max() * (0.999 - 0.4 * rng.random() ** 3))


def json_line(net: Network) -> str:
    h = np.stack([net.h.real, net.h.imag], -1)
    arrays = dict(h=h, error_std=net.err, serving=net.cell, sinr_db=10 * np.log10(net.target))
    return json.dumps({key: a.tolist() for key, a in arrays.items()} | dict(noise_w=1, max_power_w=net.pmax))


def shortfall(net: Network, name: str, pairs: Array) -> float:
    """The share by which the beams miss their worst row, power limit or phase."""
    h, var = net.stacked()
    w = (pairs[..., 0] + 1j * pairs[..., 1]).reshape(h.shape)
    signal, disturb = couplings(h, var, w)
    if name == "slnr":
        disturb = disturb * (net.cell[:, None] == net.cell)
    rows = 1 - signal / net.target / (1 + disturb.sum(1))
    return max(rows.max(), net.loads(w).max() / net.pmax - 1, abs(np.angle((h * w).sum(1))).max())


def main(seed: int, count: int, command: list[str]) -> int:
    rng = np.random.default_rng(seed)
    nets = [draw(rng, KINDS[k % len(KINDS)]) for k in range(count)]
    lines = "\n".join(map(json_line, nets))
    sound = True
    for name in ("comp-robust", "rzf", "slnr"):
        out = subprocess.check_output([*command, "solve", "-", "--scheme", name], input=lines, text=True)
        counts: Counter[str] = Counter()
        worst = 0.0
        for k, (net, answer) in enumerate(zip(nets, map(json.loads, out.splitlines()), strict=True)):
            expected = dual_optimum(net) if name == "comp-robust" else closed_form(net, name)
            agrees = answer["status"] == "infeasible" and expected == np.inf
            if answer["status"] == "optimal":
                error = abs(answer["power_w"] / expected - 1)
                worst = max(worst, error)
                agrees = error <= TOLERANCE and shortfall(net, name, np.array(answer["w"])) <= 2e-6
            counts[answer["status"] if agrees else "differing"] += 1
            if not agrees:
                sound = False
                print(f"{name} {k} {KINDS[k % len(KINDS)]}: {answer['status']} {answer['power_w']}, not {expected}")
        print(f"{name:12} {dict(sorted(counts.items()))}, powers within {worst:.0e}")
    return 0 if sound else 1


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]), int(sys.argv[2]), sys.argv[3:]))
