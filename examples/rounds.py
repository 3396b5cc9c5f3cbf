"""What admm.py and capped_ci.py share: an agent that plays rounds of messages about each frame before it is sent.

It holds no scheme. Keep it in the folder of a plug-in that imports it.
"""

import struct
from abc import ABC, abstractmethod
from typing import Any, Mapping, Optional

import multicell
import numpy as np

Messages = dict[int, multicell.RealArray]
"""Numbers for each peer, or from each."""
HEADER = struct.Struct("<HH")
"""Subband and round. Its 32 bits are metered with the numbers, which have 32 each."""


class Plan(ABC):
    """One base station's side of the rounds about one subband of one frame. Channels are at unit noise."""

    def __init__(self, node: multicell.Node, p: multicell.AgentInput) -> None:
        self.node, self.p = node, p
        # The frame is solved on fresh estimates, so the rounds need no prediction.
        self.h = p.measured_h / np.sqrt(p.noise_w)
        self.own = p.serving == node.cell

    @abstractmethod
    def propose(self) -> Messages:
        """Starts a round."""

    @abstractmethod
    def hear(self, messages: Messages) -> None:
        """Ends a round, with the messages that came in time."""

    @abstractmethod
    def transmit(self, p: multicell.AgentInput) -> Optional[multicell.ComplexArray]:
        """Answers on_frame, whose estimates are fresher than those of the rounds."""


def exchanges(options: Mapping[str, Any]) -> int:
    rounds = options.get("rounds", 8)
    if not isinstance(rounds, int) or rounds < 1:
        raise ValueError(f"rounds must be a whole number from 1, and not {rounds!r}")
    return rounds


class Rounds:
    """A subclass names its plan, and is declared with `exchanges=exchanges`."""

    plan: type[Plan]

    def __init__(self, node: multicell.Node) -> None:
        self.node = node
        self.rounds = exchanges(node.options)
        # Under a long lead several frames are open at once, so all state is by frame and subband.
        self.plans: dict[tuple[int, int], Plan] = {}
        self.round: dict[tuple[int, int], int] = {}
        self.inbox: dict[tuple[Any, ...], Messages] = {}

    def on_measure(self, p: multicell.AgentInput) -> None:
        self.plans[p.frame, p.subband] = self.plan(self.node, p)
        self.start(p.frame, p.subband, 0)

    def start(self, frame: int, subband: int, number: int) -> None:
        self.round[frame, subband] = number
        for cell, values in self.plans[frame, subband].propose().items():
            self.node.send(cell, HEADER.pack(subband, number) + values.astype("<f4").tobytes())
        # A message may be lost, so a round also ends at its share of the lead.
        self.node.set_timer(self.node.lead_s / self.rounds, (frame, subband, number))

    def on_message(self, sender: int, data: bytes) -> None:
        tag = self.node.sent_frame, *HEADER.unpack_from(data)
        heard = self.inbox.setdefault(tag, {})
        heard[sender] = np.frombuffer(data, "<f4", offset=HEADER.size).astype(float)
        if len(heard) == len(self.node.peers):
            self.on_timer(tag)

    def on_timer(self, tag: Any) -> None:
        frame, subband, number = tag
        # The last round stays open until the frame.
        if self.round.get((frame, subband)) == number < self.rounds - 1:
            self.plans[frame, subband].hear(self.inbox.pop(tag, {}))
            self.start(frame, subband, number + 1)

    def on_frame(self, p: multicell.AgentInput) -> Optional[multicell.ComplexArray]:
        key = p.frame, p.subband
        if key not in self.plans:
            # After a restart, this frame was never measured.
            return None
        plan = self.plans.pop(key)
        plan.hear(self.inbox.get((*key, self.round.pop(key)), {}))
        self.inbox = {tag: heard for tag, heard in self.inbox.items() if tag[:2] > key}
        return plan.transmit(p)
