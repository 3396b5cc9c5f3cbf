"""The built-in wmmse and wmmse-cbf in NumPy. They give the same rates, so this is a checked place to start from.

    multicell run --plugin examples/wmmse.py --schemes py-wmmse,wmmse --set radio.power=full

The names of the variables are those of docs/design/model.md. Channels are scaled so that noise and P_max are 1.
"""

import multicell
import numpy as np
from multicell import ComplexArray
from numpy.typing import NDArray

Reals = NDArray[np.float64]


@multicell.beamformer("py-wmmse", sets_power=True)
def joint(p: multicell.SchemeInput) -> ComplexArray:
    h, variance = scaled(p)
    sites, users, _ = h.shape
    return best_pass(p, start(h, variance, np.arange(users)), [np.arange(users)] * sites)


@multicell.beamformer("py-wmmse-cbf", joint=False, sets_power=True)
def coordinated(p: multicell.SchemeInput) -> ComplexArray:
    h, variance = scaled(p)
    carried = [np.flatnonzero(p.serving == j) for j in range(len(h))]
    w = np.zeros_like(h).transpose(0, 2, 1)
    for j, own in enumerate(carried):
        if len(own):
            w[j][:, own] = start(h[[j]], variance[[j]], own)[0]
    return best_pass(p, w, carried)


def scaled(p: multicell.SchemeInput) -> tuple[ComplexArray, Reals]:
    return p.h * np.sqrt(p.max_power_w / p.noise_w), p.error_std ** 2 * p.max_power_w / p.noise_w


def start(h: ComplexArray, variance: Reals, served: NDArray[np.intp]) -> ComplexArray:
    """The directions of regularised zero forcing at equal powers, as [bs, antenna, served user]."""
    sites, users, antennas = h.shape
    rows = h.transpose(1, 0, 2).reshape(users, -1)
    spread = rows.conj().T @ rows + np.diag(np.repeat(variance.sum(axis=1), antennas))
    d = np.linalg.solve(np.eye(len(spread)) + sites / len(served) * spread, rows[served].conj().T)
    norms = np.linalg.norm(d, axis=0)
    w: ComplexArray = (d / np.where(norms > 0, norms, 1)).reshape(sites, antennas, -1)
    return w / (float(np.linalg.norm(w, axis=(1, 2)).max()) or 1)


def best_pass(p: multicell.SchemeInput, w: ComplexArray, carried: list[NDArray[np.intp]]) -> ComplexArray:
    """Improves w, [bs, antenna, user], where base station j carries the beams carried[j]."""
    h, variance = scaled(p)
    fair = p.options.get("utility", "fair") == "fair"
    counted = w.any(axis=(0, 1))
    best, most = w.copy(), -np.inf
    for left in range(p.options.get("passes", 30), -1, -1):
        g = (h @ w).sum(axis=0)
        signal = np.abs(g.diagonal()) ** 2
        rest = 1 + (np.abs(g - np.diag(g.diagonal())) ** 2).sum(axis=1) + (np.abs(w) ** 2).sum(axis=(1, 2)) @ variance
        nats = np.log1p(signal / rest)
        utility = np.log(nats[counted]).sum() if fair else nats.sum()
        if utility > most:
            best, most = w * np.exp(-1j * np.angle(g.diagonal())), utility
        if not left:
            break
        a, e = g.diagonal() / (signal + rest), rest / (signal + rest)
        b = 1 / (e * np.maximum(nats, 1e-6)) if fair else 1 / e
        price = b * np.abs(a) ** 2
        for j, own in enumerate(carried):
            g -= h[j] @ w[j]
            matrix = (h[j].conj().T * price) @ h[j] + price @ variance[j] * np.eye(h.shape[2])
            w[j][:, own] = within_power(matrix, h[j].conj().T @ (np.diag(b * a) - price[:, None] * g)[:, own])
            g += h[j] @ w[j]
    beams: ComplexArray = best.transpose(2, 0, 1) * np.sqrt(p.max_power_w)
    return beams


def within_power(matrix: ComplexArray, sides: ComplexArray) -> ComplexArray:
    """(matrix + mu I)^-1 sides, for the least mu that keeps the power within 1. At 0 that is the pseudo-inverse."""
    values, vectors = np.linalg.eigh(matrix)
    kept = values > 1e-14 * values[-1]
    values, vectors = values[kept], vectors[:, kept]
    along = vectors.conj().T @ sides
    weights = (np.abs(along) ** 2).sum(axis=1)
    # Newton's method on 1 / sqrt(power) rises to the root from any mu below it.
    mu = (np.sqrt(weights) - values).max(initial=0)
    while (power := weights @ (values + mu) ** -2) > 1 + 1e-12:
        mu += power * (np.sqrt(power) - 1) / (weights @ (values + mu) ** -3)
    w: ComplexArray = vectors @ (along / (values + mu)[:, None])
    return w
