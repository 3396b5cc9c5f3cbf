"""A scheme of your own. It runs as it stands:

    multicell run --plugin THIS_FILE --schemes my-scheme,comp
    multicell sweep --plugin THIS_FILE --schemes my-scheme --vary options.my-scheme.margin_db=0,1,2

docs/reference/plug-ins.md also describes @multicell.symbol_precoder, and @multicell.agent for schemes with
no coordinator.
"""

from typing import Optional

import multicell
import numpy as np


# The coordinator calls a beamformer once a frame, and all base stations transmit its beams together.
@multicell.beamformer("my-scheme")
def beams(p: multicell.SchemeInput) -> Optional[multicell.ComplexArray]:
    # p holds what the coordinator decoded from the backhaul:
    #   p.h[bs, user, antenna]    channel estimates; user u receives the sum over j of h[j, u] @ x[j]
    #   p.error_std[bs, user]     the error in one entry of those, from estimation, quantisation and age
    #   p.serving[user]           each user's base station
    #   p.sinr[user]              each user's target, as a ratio
    #   p.noise_w, p.max_power_w  the noise at each user, and the limit of each base station
    #   p.options                 a dict of what the scenario has under options.my-scheme
    #   p.rng                     a NumPy generator, seeded so that runs repeat
    sites, users, antennas = p.h.shape
    h = p.h.transpose(1, 0, 2).reshape(users, sites * antennas)

    # Zero forcing. Receivers do not correct phase, so h[u] @ w[u] should be real and positive.
    target = p.sinr * 10 ** (p.options.get("margin_db", 0) / 10)
    w: multicell.ComplexArray = (np.linalg.pinv(h) * np.sqrt(target * p.noise_w)).T.reshape(users, sites, antennas)

    # None says that the targets cannot be met. The call is then repeated with each 1 dB lower.
    if (np.abs(w) ** 2).sum(axis=(0, 2)).max() > p.max_power_w:
        return None

    # w[user, bs, antenna], in square roots of watts. Anything that you print goes to standard error.
    return w
