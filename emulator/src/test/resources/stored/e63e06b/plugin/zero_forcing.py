"""Zero forcing over the antennas of all base stations. It needs no more users than antennas in all.

    multicell run --plugin examples/zero_forcing.py --schemes zf,comp
"""

import multicell
import numpy as np


@multicell.beamformer("zf")
def zero_forcing(p: multicell.SchemeInput) -> multicell.ComplexArray:
    sites, users, antennas = p.h.shape
    h = p.h.transpose(1, 0, 2).reshape(users, sites * antennas)
    w: multicell.ComplexArray = np.linalg.pinv(h) * np.sqrt(p.sinr * p.noise_w)
    return w.T.reshape(users, sites, antennas)
