"""The built-in rzf, written in Python. The two give the same figures, so this is a checked place to start from.

    multicell run --plugin examples/regularised.py --schemes py-rzf,rzf
"""

from typing import Optional

import multicell
import numpy as np


@multicell.beamformer("py-rzf")
def regularised(p: multicell.SchemeInput) -> Optional[multicell.ComplexArray]:
    sites, users, antennas = p.h.shape
    # Both are [user, antenna of any base station], at unit noise.
    h = p.h.transpose(1, 0, 2).reshape(users, -1) / np.sqrt(p.noise_w)
    error_variance = np.repeat(p.error_std.T ** 2, antennas, axis=1) / p.noise_w
    strength = (np.abs(h) ** 2).sum(axis=1)
    if not strength.all():
        return None

    weights = p.sinr / strength
    covariance = np.diag(1 + weights @ error_variance) + (h.conj().T * weights) @ h
    directions = np.linalg.solve(covariance, h.conj().T)
    directions /= np.linalg.norm(directions, axis=0)

    # The powers at which every user just meets its target, with CSI error counted as noise.
    gains = np.abs(h @ directions) ** 2
    rows = np.diag(gains.diagonal() * (1 + 1 / p.sinr)) - gains - error_variance @ np.abs(directions) ** 2
    powers = np.linalg.solve(rows, np.ones(users))
    if (powers <= 0).any():
        return None
    w: multicell.ComplexArray = (directions * np.sqrt(powers)).T.reshape(users, sites, antennas)
    return w if (np.abs(w) ** 2).sum(axis=(0, 2)).max() <= p.max_power_w else None
