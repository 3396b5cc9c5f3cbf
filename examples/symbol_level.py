"""A symbol-level precoder: zero forcing that lets a user's point lie further out whenever that saves power.

    multicell run --plugin examples/symbol_level.py --schemes outward-zf,comp,full-ci-prob
"""

import multicell
import numpy as np


@multicell.symbol_precoder("outward-zf")
def outward_zero_forcing(p: multicell.SchemeInput) -> multicell.ComplexArray:
    sites, users, antennas = p.h.shape
    inverse = np.linalg.pinv(p.h.transpose(1, 0, 2).reshape(users, -1))
    points = p.symbols * np.sqrt(p.sinr * p.noise_w)

    # Stretching the points by a[period, user] >= 1 costs the power a @ cost[period] @ a.
    cost = (points.conj()[:, :, None] * (inverse.conj().T @ inverse) * points[:, None, :]).real
    stretch = np.ones(points.shape)
    for _ in range(p.options.get("passes", 10)):
        # Each step is the best for one user with the others held, so the power never rises.
        for user in np.flatnonzero(cost[0].diagonal()):
            slope = (cost[:, user] * stretch).sum(axis=1)
            stretch[:, user] = np.maximum(1, stretch[:, user] - slope / cost[:, user, user])

    x: multicell.ComplexArray = (stretch * points) @ inverse.T
    return x.reshape(-1, sites, antennas)
