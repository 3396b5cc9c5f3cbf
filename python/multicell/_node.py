"""An agent's handle on its base station."""

import math
import operator
from typing import Any

import numpy as np

from . import _calls

_MOST_REQUESTS = 10_000


class Node:
    """What an agent knows of its base station, and can ask of it during a call."""

    def __init__(
        self, cell: int, peers: list[int], frame_s: float, options: dict[str, Any], rng: np.random.Generator
    ) -> None:
        self.cell = cell
        """This base station's number."""
        self.peers = peers
        """The other base stations' numbers."""
        self.options = options
        """The scenario's options.SCHEME."""
        self.rng = rng
        """Seeded for this base station and drop."""
        self.now_s = 0.0
        """Virtual seconds from the first scored frame's start; negative in the warm-up."""
        self.frame_s = frame_s
        """Seconds from one frame's start to the next."""
        self.lead_s = 0.0
        """Seconds from on_measure to that frame's start. It is 0 on ideal links, and with no exchanges."""
        self.sent_s = 0.0
        """In on_message, the sender's now_s. It tells a newer message from an older one, and is no payload."""
        self.sent_frame = 0
        """In on_message, the frame that the message is about. It is no payload either."""
        self._peers = tuple(peers)
        self._requests: list[list[object]] = []
        self._tags: dict[int, object] = {}
        self._timers = 0

    def send(self, cell: int, data: bytes) -> None:
        """Each byte counts 8 payload bits. The message may be late, repeated or lost."""
        if not isinstance(data, (bytes, bytearray, memoryview)):
            raise TypeError(f"node.send needs bytes, not {type(data).__name__}; an array has .tobytes()")
        if operator.index(cell) not in self._peers:
            raise ValueError(f"node.send needs one of node.peers, {list(self._peers)}, not {cell}")
        self._request("send", operator.index(cell), bytes(data))

    def set_timer(self, seconds: float, tag: object = None) -> None:
        """Has on_timer(tag) called after so long on the virtual clock. The tag may be any object."""
        if not 0 <= seconds < math.inf:
            raise ValueError(f"node.set_timer needs a finite time of 0 s or more, not {seconds}")
        self._timers += 1
        self._tags[self._timers] = tag
        self._request("set_timer", float(seconds), self._timers)

    def backed_off(self, db: float) -> None:
        """Says that this frame's beams are for targets lowered by so much."""
        if not 0 <= db < math.inf:
            raise ValueError(f"node.backed_off needs a finite number of 0 dB or more, not {db}")
        self._requests.append(["backed_off", float(db)])

    def log(self, name: str, value: float) -> None:
        """Adds a row to logs.csv, with the call's frame and subband, where it has them. It is no backhaul."""
        _calls.log(name, value)

    def _request(self, *request: object) -> None:
        # The base station counts over the whole frame, but would never hear of a loop that does not end.
        if len(self._requests) > _MOST_REQUESTS:
            raise RuntimeError(f"over {_MOST_REQUESTS:,} messages and timers at one node in one frame")
        self._requests.append(list(request))
