"""Random instances on a hexagonal grid, and their form as JSON."""

import json
from dataclasses import dataclass
from typing import Any

import numpy as np

from cone import Array

SITE_DISTANCE = 500.0


@dataclass(frozen=True)
class Instance:
    h: Array  # [bs, user, antenna] estimate
    err: Array  # [bs, user] standard deviation of one entry's error
    mean: Array  # [bs, user, antenna] long-term mean
    var: Array  # [bs, user] long-term variance of one entry
    cell: Array  # [user] serving base station
    symbols: Array  # [user] PSK index
    sinr_db: Array  # [user]
    order: int = 4
    noise: float = 10 ** (-17.4 - 3) * 1e6
    pmax: float = 100.0
    eta: float = 0.8
    delta: float = 0.99


@dataclass(frozen=True)
class Kind:
    """What is fixed about a drop. The defaults are the paper's set-up."""

    users: tuple[int, ...] = (3, 3, 3)  # by cell, for up to seven cells
    antennas: int = 4
    sinr_db: float = 20
    error: float = 0.01
    order: int = 4
    rice_db: float | None = None


DEFAULT = Kind(users=(2, 2, 2), sinr_db=10, rice_db=10)


def _place(rng: np.random.Generator) -> complex:
    """Uniform in a hexagonal cell, at least 35 m from its site."""
    while True:
        p = complex(*rng.uniform(-SITE_DISTANCE / 3**0.5, SITE_DISTANCE / 3**0.5, 2))
        if abs(p) >= 35 and ((p * np.exp(-1j * np.arange(6) * np.pi / 3)).real <= SITE_DISTANCE / 2).all():
            return p


def drop(rng: np.random.Generator, kind: Kind) -> Instance:
    n = len(kind.users)
    sites = SITE_DISTANCE * np.append(0, np.exp(1j * np.arange(6) * np.pi / 3))[:n]
    cell = np.repeat(np.arange(n), kind.users)
    offset = np.array([sites[i] + _place(rng) for i in cell])[None] - sites[:, None]
    path_db = 15 - 128.1 - 37.6 * np.log10(abs(offset) / 1e3)
    beta_db = path_db + 8 * rng.standard_normal(offset.shape)
    for u, i in enumerate(cell):
        while beta_db[:, u].argmax() != i:
            beta_db[:, u] = path_db[:, u] + 8 * rng.standard_normal(n)
    beta = 10 ** (beta_db / 10)
    rice = 0 if kind.rice_db is None else 10 ** (kind.rice_db / 10)
    phase = np.pi * np.sin(np.angle(offset))[..., None] * np.arange(kind.antennas)
    steering = np.exp(1j * (phase + rng.uniform(0, 2 * np.pi, offset.shape)[..., None]))
    mean, var = np.sqrt(beta * rice / (1 + rice))[..., None] * steering, beta / (1 + rice)
    h = mean + np.sqrt(var / 2)[..., None] * (rng.standard_normal(mean.shape) + 1j * rng.standard_normal(mean.shape))
    symbols, targets = rng.integers(kind.order, size=len(cell)), np.full(len(cell), float(kind.sinr_db))
    return Instance(h, kind.error * np.sqrt(beta), mean, var, cell, symbols, targets, kind.order)


def json_line(name: str, p: Instance, expected: dict[str, dict[str, Any]]) -> str:
    def pairs(a: Array) -> Any:
        return np.stack([a.real, a.imag], -1).tolist()

    fields = dict(
        id=name,
        noise_w=p.noise,
        max_power_w=p.pmax,
        psk_order=p.order,
        eta=p.eta,
        delta=p.delta,
        serving=p.cell.tolist(),
        symbols=p.symbols.tolist(),
        sinr_db=p.sinr_db.tolist(),
        h=pairs(p.h),
        error_std=p.err.tolist(),
        mean=pairs(p.mean),
        variance=p.var.tolist(),
        expected=expected,
    )
    return json.dumps(fields, separators=(",", ":"))
