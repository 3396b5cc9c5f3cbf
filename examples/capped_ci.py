"""Constructive interference (CI) within each cell, under caps that the base stations exchange: a rival to partial-ci.

partial-ci has a coordinator plan the caps from every cell's channels. Here no channel and no symbol leaves its cell.
In a round, each base station precodes the coming frame's symbols, and pays a price for the peak that it leaks to each
foreign user. It announces those peaks as its caps, and what interference costs at its own users as their prices. At
the frame it keeps the caps that it last announced, and allows for those that it heard. Estimates are taken as exact.
It needs rounds.py. As in partial-ci the caps count as noise, but an agent's `target_met` is judged on the point
received with the leakage in it. So compare the two by SER and power.

    multicell run --plugin examples/capped_ci.py --schemes capped-ci,partial-ci-prob,cbf-prob --set topology=mesh \
        --set csi.error=0 --set csi.codec=exact --set frames=2
"""

from typing import Optional

import multicell
import numpy as np
from rounds import HEADER, Messages, Plan, Rounds, exchanges

AIM = 1.002
"""Solves aim 0.02 dB above the targets, since they stop a little short."""


def margin(z: multicell.ComplexArray, order: int) -> multicell.RealArray:
    """The amplitude of the plain PSK point that is as far from the decision boundaries. z is turned to the symbol 1."""
    amplitude: multicell.RealArray = z.real - abs(z.imag) / np.tan(np.pi / order)
    return amplitude


def constructive(z: multicell.ComplexArray, least: multicell.RealArray, order: int) -> multicell.ComplexArray:
    """The nearest points whose margin is `least` or more. They fill a wedge with its tip there."""
    edge = np.exp(1j * np.pi / order * np.where(z.imag < 0, -1, 1))
    return np.where(margin(z, order) >= least, z, least + edge * np.maximum(((z - least) / edge).real, 0))


class Caps(Plan):
    def __init__(self, node: multicell.Node, p: multicell.AgentInput) -> None:
        super().__init__(node, p)
        # Caps are [base station, user], as amplitudes over the noise. Prices are watts for a unit of their square.
        self.caps = np.ones((len(node.peers) + 1, len(p.serving)))
        self.alone = p.sinr / np.maximum(np.sum(abs(self.h) ** 2, axis=1), 1e-30)
        self.price = np.full(len(p.serving), self.alone.min())
        self.points = np.zeros_like(p.symbols)
        self.dual = np.zeros_like(p.symbols)

    def noise(self) -> multicell.RealArray:
        total: multicell.RealArray = 1 + np.sum(self.caps[self.node.peers] ** 2, axis=0)[self.own]
        return total

    def solve(self, h: multicell.ComplexArray, capped: bool, passes: int) -> multicell.ComplexArray:
        """x[period, antenna] at least mean power, either under the caps or with the price of its peaks added.

        It splits the problem by ADMM: least squares finds x for the received `points`, and each user then moves
        its points to where they may lie. It also renews the own users' prices.
        """
        own, symbols = self.own, self.p.symbols[:, self.own]
        least = AIM * np.sqrt(self.p.sinr[own] * self.noise())
        # The weights of the least squares set only how fast it converges.
        weight = 30 * self.alone / self.p.sinr + 5 * np.where(own, 0, self.price)
        fit = np.linalg.solve(np.eye(h.shape[1]) + h.conj().T * weight @ h, h.conj().T * weight).T
        # Clipping the n largest of a user's points is best at this share of their sum.
        share = 1 / (np.arange(1, len(symbols) + 1)[:, None] + len(symbols) * self.price / weight)
        for _ in range(passes):
            x: multicell.ComplexArray = (self.points - self.dual / weight) @ fit
            y = x @ h.T + self.dual / weight
            reach = np.maximum(abs(y), 1e-30)
            peak = self.caps[self.node.cell] if capped else np.max(np.sort(reach, 0)[::-1].cumsum(0) * share, 0)
            self.points = y * np.minimum(1, peak / reach)
            self.points[:, own] = symbols * constructive(y[:, own] / symbols, least, self.p.psk_order)
            self.dual = (y - self.points) * weight
        # By the multipliers, this is the mean power that one more unit of noise would cost.
        slope = -np.mean((self.dual[:, own] / symbols).real, axis=0) * least / self.noise()
        # Where the targets cannot all be met the cells would outbid each other, so a price has a limit.
        self.price[own] = np.clip(slope, 0, 30 * self.alone[own])
        return x

    def propose(self) -> Messages:
        peaks = abs(self.solve(self.h, capped=False, passes=30) @ self.h.T).max(axis=0)
        # The frame's solve meets other caps and fresher estimates, so it needs a little room.
        self.caps[self.node.cell] = np.hypot(1.05 * peaks, 0.1)
        return {peer: np.append(self.caps[self.node.cell, self.p.serving == peer], self.price[self.own])
                for peer in self.node.peers}

    def hear(self, messages: Messages) -> None:
        for peer, values in messages.items():
            self.caps[peer, self.own], self.price[self.p.serving == peer] = np.split(values, [self.own.sum()])

    def transmit(self, p: multicell.AgentInput) -> Optional[multicell.ComplexArray]:
        h, own = p.h / np.sqrt(p.noise_w), self.own
        x = self.solve(h, capped=True, passes=150)
        # A period that still passes a cap or the power limit is scaled down, at the cost of the own users.
        excess = np.max(abs(x @ h.T) / self.caps[self.node.cell], axis=1, where=~own, initial=1)
        x /= np.maximum(excess, np.linalg.norm(x, axis=1) / np.sqrt(p.max_power_w))[:, None]
        margins = margin(x @ h[own].T / p.symbols[:, own], p.psk_order)
        reached = np.min(margins / np.sqrt(p.sinr[own] * self.noise()), initial=1)
        if reached < 0.03:
            return None
        if reached < 1:
            self.node.backed_off(-20 * np.log10(reached))
        return x


def size(cluster: multicell.ClusterShape) -> int:
    return cluster.subbands * (HEADER.size + 4 * 2 * int(np.bincount(cluster.serving).max()))


@multicell.agent("capped-ci", exchanges=exchanges, symbols=True, message_bytes=size)
class CappedCi(Rounds):
    plan = Caps
