"""A symbol-level precoder for QAM: zero forcing that moves an outer level further out whenever that saves power.

    multicell run --plugin examples/outer_levels.py --schemes outer-zf,comp,full-ci-qam \
        --set radio.modulation=16qam --set radio.sinr=17dB
"""

import multicell
import numpy as np


@multicell.symbol_precoder("outer-zf", qam=True)
def outer_zero_forcing(p: multicell.SchemeInput) -> multicell.ComplexArray:
    sites, users, antennas = p.h.shape
    inverse = np.linalg.pinv(p.h.transpose(1, 0, 2).reshape(users, -1))
    # Each user has two axes, the real part and then the imaginary one. An axis of 1 needs this vector.
    beams = np.stack([inverse, 1j * inverse], axis=2).reshape(-1, 2 * users)
    axes = p.symbols.view(np.float64)
    levels = axes * np.repeat(np.sqrt(p.sinr * p.noise_w), 2)

    # Square QAM of Q points has the levels ±1, ±3, … ±(√Q − 1), in this unit. Of the PSKs, only QPSK is square.
    order = np.repeat(2.0 ** p.bits, 2)
    outer = (abs(axes) > (np.sqrt(order) - 2) * np.sqrt(1.5 / (order - 1))) & (p.psk_order in (0, 4))

    # The received axes y cost the power y @ cost @ y. Each step is the best for one axis with the others held.
    cost = (beams.conj().T @ beams).real
    y = levels.copy()
    for _ in range(p.options.get("passes", 10)):
        for axis in np.flatnonzero(cost.diagonal()):
            best = y[:, axis] - y @ cost[axis] / cost[axis, axis]
            moves = outer[:, axis] & ((best - levels[:, axis]) * levels[:, axis] > 0)
            y[:, axis] = np.where(moves, best, levels[:, axis])

    x: multicell.ComplexArray = y @ beams.T
    return x.reshape(-1, sites, antennas)
