"""Coordinated beamforming at least power, by the alternating direction method of multipliers (ADMM).

Cells are coupled only by the level of interference that each causes at each other cell's user. Both cells hold a copy
of that level. In a round each solves its own beams with a penalty on leaving the agreed levels, and they average their
copies. At the frame the agreed levels are hard caps, and a cell that cannot meet its targets under them backs off.
With more rounds that gets rarer, and the power nears that of cbf-prob with exact channels. Estimates are taken as
exact. The method follows Shen, Chang, Wang, Qiu and Chi (2012), but levels are amplitudes. It needs rounds.py.
Each round logs its `residual`: the distance between this cell's copies and its peers'.

    multicell sweep --plugin examples/admm.py --schemes admm,cbf-prob --set topology=mesh \
        --set csi.error=0 --set csi.codec=exact --set frames=2 --vary options.admm.rounds=2,8,32
"""

from typing import Optional

import multicell
import numpy as np
from rounds import HEADER, Messages, Plan, Rounds, exchanges

RELAXATION = 1.6
"""Plain ADMM has 1. A longer step takes fewer rounds."""
AIM = 1.002
"""Solves aim 0.01 dB above the targets, since they stop a little short."""


class Consensus(Plan):
    def __init__(self, node: multicell.Node, p: multicell.AgentInput) -> None:
        super().__init__(node, p)
        # Levels are [base station, user], as amplitudes over the noise. Two cells share those between them.
        self.agreed = np.ones((len(node.peers) + 1, len(p.serving)))
        self.copy = self.agreed.copy()
        self.dual = np.zeros_like(self.agreed)
        cells = np.arange(len(self.agreed))[:, None]
        self.shared = {peer: (cells == peer) & self.own | (cells == node.cell) & (p.serving == peer)
                       for peer in node.peers}
        # A user's penalty follows the power that it would need alone. Its cell tells the others, who till then guess.
        alone = p.sinr / np.maximum(np.sum(abs(self.h) ** 2, axis=1), 1e-30)
        self.penalty = node.options.get("penalty", 6) * np.where(self.own, alone, alone.min())
        self.price = np.where(self.own, alone, 0)

    def solve(self, h: multicell.ComplexArray, wanted: multicell.RealArray, penalty: multicell.RealArray,
              passes: int) -> multicell.ComplexArray:
        """The beams w[antenna, own user] and the copy that minimise power + Σ penalty (copy − wanted)².

        It iterates on the constraints' multipliers, `price`, which by uplink-downlink duality give the beams.
        """
        own, sinr, cell = self.own, AIM * self.p.sinr, self.node.cell
        for _ in range(passes):
            directions = np.linalg.solve(np.eye(h.shape[1]) + h.conj().T * self.price @ h, h.conj().T)
            received = h @ directions
            self.copy = np.maximum(wanted, 0) * penalty / (penalty + self.price)
            noise = 1 + np.sum(self.copy[self.node.peers] ** 2, axis=0)[own]

            # These powers meet the own users' targets exactly. Early directions may allow none.
            gains = abs(received[:, own]) ** 2
            direct = gains[own].diagonal()
            powers = np.linalg.lstsq(np.diag(direct * (1 + 1 / sinr[own])) - gains[own], noise, rcond=1e-30)[0]
            if (powers <= 0).any():
                powers = sinr[own] * noise / np.maximum(direct, 1e-30)
            leak = np.sqrt(gains @ powers)
            self.copy[cell] = np.maximum(leak, wanted[cell])

            # Without its own price, a user would have the uplink gain `gain` and get the leakage `free`.
            rest = np.maximum(1 - self.price * received.diagonal().real, 1e-12)
            gain, free = np.maximum(received.diagonal().real / rest, 1e-30), leak / rest
            foreign = (free - wanted[cell]) / np.maximum(free / penalty + wanted[cell] * gain, 1e-30)
            # All prices move at once, so a whole step could oscillate.
            self.price = (self.price + np.clip(np.where(own, sinr / gain, foreign), 0, 1e4 * self.penalty)) / 2
        w: multicell.ComplexArray = directions[:, own] * np.sqrt(powers)
        return w

    def propose(self) -> Messages:
        self.solve(self.h, self.agreed - self.dual, self.penalty, passes=5)
        return {peer: np.append(self.copy[shared], self.penalty[self.own]) for peer, shared in self.shared.items()}

    def hear(self, messages: Messages) -> None:
        squares = 0.0
        for peer, values in messages.items():
            shared = self.shared[peer]
            theirs, self.penalty[self.p.serving == peer] = np.split(values, [shared.sum()])
            mine = self.copy[shared]
            self.agreed[shared] += RELAXATION * ((mine + theirs) / 2 - self.agreed[shared])
            self.dual[shared] += RELAXATION * (mine - theirs) / 2
            squares += np.sum((mine - theirs) ** 2)
        if messages:
            self.p.log("residual", np.sqrt(squares))

    def transmit(self, p: multicell.AgentInput) -> Optional[multicell.ComplexArray]:
        h, own = p.h / np.sqrt(p.noise_w), self.own
        w: multicell.ComplexArray = np.zeros_like(h)
        if not own.any():
            return w
        # A steep penalty stands for the caps. What it leaves is scaled away, at the cost of the own users.
        caps = np.maximum(self.agreed, 0.01)
        w[own] = self.solve(h, caps, 1e5 * self.penalty, passes=30).T
        gains = abs(h @ w.T) ** 2
        excess = max(np.max(gains.sum(axis=1) / caps[self.node.cell] ** 2, where=~own, initial=1),
                     np.sum(abs(w) ** 2) / p.max_power_w)
        others = gains.sum(axis=1) - gains.diagonal()
        sinr = gains.diagonal() / (others + excess * (1 + np.sum(caps[self.node.peers] ** 2, axis=0)))
        reached = np.min(sinr[own] / p.sinr[own])
        if reached < 1e-3:
            return None
        if reached < 1:
            self.node.backed_off(-10 * np.log10(reached))
        w /= np.sqrt(excess)
        return w


def size(cluster: multicell.ClusterShape) -> int:
    return cluster.subbands * (HEADER.size + 4 * 3 * int(np.bincount(cluster.serving).max()))


@multicell.agent("admm", exchanges=exchanges, message_bytes=size)
class Admm(Rounds):
    plan = Consensus
