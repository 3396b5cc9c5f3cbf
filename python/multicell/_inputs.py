"""What a scheme is given. User u receives the sum over j of h[j, u] @ x[j], with no conjugate."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _calls

ComplexArray = NDArray[np.complex128]
RealArray = NDArray[np.float64]


@dataclass
class _Input:
    h: ComplexArray
    """Channel estimates, as amplitude gains."""
    error_std: RealArray
    """The standard deviation of the error in one entry of h: estimation, quantisation and age."""
    mean: ComplexArray
    """The long-term mean of h."""
    variance: RealArray
    """The long-term variance of one entry of h."""
    serving: NDArray[np.int64]
    """Each user's base station."""
    sinr: RealArray
    """Each user's target as a ratio, less any back-off."""
    noise_w: float
    """On one subcarrier."""
    max_power_w: float
    """Of each base station, on one subcarrier."""
    psk_order: int
    """0 unless all users have one PSK."""
    options: dict[str, Any]
    """The scenario's options.SCHEME."""
    rng: np.random.Generator
    """Seeded for this call."""


@dataclass
class SchemeInput(_Input):
    """One subband of one frame as the coordinator decoded it, for the cells that it heard. The arrays are yours.

    h and mean are [bs, user, antenna]. error_std and variance are [bs, user].
    """

    symbols: ComplexArray
    """[period, user], as points of mean power 1, subcarrier after subcarrier. A beamformer gets no periods."""
    subband: int = 0
    """Which subband this is, from 0."""
    subbands: int = 1
    """How many the carrier has."""
    bits: NDArray[np.int64] = field(default_factory=lambda: np.zeros(0, np.int64))
    """Each user's bits a symbol. Where psk_order is 0, 2 bits are QPSK, and 4, 6 and 8 are square QAM.

    Under link adaptation a beamformer is told the most that the user may have.
    """

    def log(self, name: str, value: float) -> None:
        """Adds a row to logs.csv, with this frame and subband. It is no backhaul. A node may log 10,000 a frame."""
        _calls.log(name, value)


@dataclass
class AgentInput(_Input):
    """One subband of one frame as one base station has just measured it: its links to the users of all cells.

    h and mean are [user, antenna]. error_std and variance are [user].
    """

    subband: int = 0
    """Which subband this is, from 0."""
    subbands: int = 1
    """How many the carrier has."""
    bits: NDArray[np.int64] = field(default_factory=lambda: np.zeros(0, np.int64))
    """Each user's bits a symbol. Under link adaptation a foreign user counts with the most that it may have."""
    symbols: ComplexArray = field(default_factory=lambda: np.zeros((0, 0), np.complex128))
    """[period, user], subcarrier after subcarrier, and zero for foreign users. No periods without symbols=True."""
    frame: int = 0
    """The frame that is about to be sent, or is sent now. The first scored one is 0."""
    measured_h: ComplexArray = field(default_factory=lambda: np.zeros((0, 0), np.complex128))
    """The estimates as measured. In on_measure, h is their prediction for the frame. In on_frame the two are equal."""
    measured_error_std: RealArray = field(default_factory=lambda: np.zeros(0))
    """The error of measured_h, which has no part for the lead's age."""

    def log(self, name: str, value: float) -> None:
        """Adds a row to logs.csv, with this input's frame and subband, also in a later call. It is no backhaul."""
        _calls.log(name, value, self.frame, self.subband)


@dataclass
class ClusterShape:
    """The sizes of one cluster, from which an agent can tell how long its messages are."""

    cells: int
    antennas: int
    """At each base station."""
    serving: NDArray[np.int64]
    """Each user's base station."""
    subbands: int
    periods: int
    """The symbols that one user is sent in a frame, over all subcarriers."""
    options: dict[str, Any]
    """The scenario's options.SCHEME."""
