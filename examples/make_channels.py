"""Writes street.npz, a small made-up channel file for docs/tutorial.md. It stands in for a ray tracer's export.

    python3 examples/make_channels.py

Two sites of 4 antennas stand at the ends of a street of 400 m. Four users are placed along it, 30 times over.
"""

import numpy as np

PLACEMENTS, USERS, ANTENNAS = 30, 4, 4
SITES_M = np.array([0, 400])

# Unlike the newer generators, this one draws the same numbers in every version of NumPy.
draws = np.random.RandomState(1)

# Two users in each half of the street.
users_m = np.array([40, 40, 200, 200]) + draws.uniform(0, 160, (PLACEMENTS, USERS))
distance_m = np.abs(users_m[:, None, :] - SITES_M[None, :, None])
gain_db = -113 - 37.6 * np.log10(distance_m / 1000)

shape = (PLACEMENTS, len(SITES_M), USERS, ANTENNAS)
rayleigh = (draws.standard_normal(shape) + 1j * draws.standard_normal(shape)) / np.sqrt(2)
np.savez("street.npz", H=10 ** (gain_db[..., None] / 20) * rayleigh, users_m=users_m)
print("Wrote street.npz")
