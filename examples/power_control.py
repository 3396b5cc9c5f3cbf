"""An agent: base stations choose their own beams, and agree on powers by telling each other what they leak.

Several times a frame each one raises or lowers its powers to meet its users' targets under the interference that it
last heard of, and says what that causes in the other cells. No channel estimate crosses the backhaul.

    multicell run --plugin examples/power_control.py --schemes power-control,slnr,cbf-pricing
"""

from typing import Optional

import multicell
import numpy as np


@multicell.agent("power-control", warm_up=True)
class PowerControl:
    def __init__(self, node: multicell.Node) -> None:
        self.node = node
        self.rounds = node.options.get("rounds", 3)
        self.heard: dict[int, tuple[float, multicell.RealArray]] = {}

    def on_frame(self, p: multicell.AgentInput) -> Optional[multicell.ComplexArray]:
        self.p = p
        self.own = p.serving == self.node.cell
        if not self.own.any():
            return np.zeros_like(p.h)

        # Regularised zero forcing, which steers away from the users of every cell. Channels are at unit noise.
        h = p.h / np.sqrt(p.noise_w)
        strength = (np.abs(h[self.own]) ** 2).sum(axis=1)
        if not strength.all():
            return None
        weight = (p.sinr[self.own] / strength).mean()
        directions = np.linalg.solve(np.eye(h.shape[1]) + weight * h.conj().T @ h, h[self.own].conj().T)
        directions /= np.linalg.norm(directions, axis=0)
        self.gains = np.abs(h @ directions) ** 2

        w = np.zeros_like(p.h)
        w[self.own] = (directions * np.sqrt(self.update())).T
        for later in range(1, self.rounds):
            self.node.set_timer(later * self.node.frame_s / self.rounds, "round")
        return w

    def on_timer(self, tag: object) -> None:
        self.update()

    def on_message(self, sender: int, data: bytes) -> None:
        # Messages may overtake each other, so only a newer one counts.
        if sender not in self.heard or self.node.sent_s > self.heard[sender][0]:
            self.heard[sender] = self.node.sent_s, np.frombuffer(data, "<f4").astype(float)

    def update(self) -> multicell.RealArray:
        """Finds the powers for what has been heard, and tells each neighbour what they cause at its users."""
        p, gains = self.p, self.gains[self.own]
        # Where the targets cannot all be met the cells would outbid each other, so each allows for only so much.
        interference = np.minimum(np.sum([values for _, values in self.heard.values()], axis=0), 30)
        rows = np.diag(gains.diagonal() * (1 + 1 / p.sinr[self.own])) - gains
        powers: multicell.RealArray = np.linalg.solve(rows, np.ones(len(rows)) + interference)
        if (powers <= 0).any():
            powers = p.sinr[self.own] * (1 + interference) / gains.diagonal()
        powers *= min(1, p.max_power_w / powers.sum())

        for cell in self.node.peers:
            self.node.send(cell, (self.gains[p.serving == cell] @ powers).astype("<f4").tobytes())
        return powers
