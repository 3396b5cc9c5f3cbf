"""Agents with exchanges and symbols, by the guide's own example."""

import filecmp
import re
from pathlib import Path

from commands import SHORT, CommandTest

GUIDE = (Path(__file__).parents[2] / "docs/guides/agents.md").read_text()
INVERSION = next(block for block in re.findall(r"```python\n(.*?)```", GUIDE, re.S) if "class Inversion" in block)

CENTRAL = """
@multicell.symbol_precoder("central", qam=True)
def central(p):
    x = p.symbols * np.sqrt(p.sinr * p.noise_w) @ np.linalg.pinv(np.hstack(p.h)).T
    return x.reshape(len(x), len(p.h), -1)
"""

# Its power follows from all that it has heard.
ROUNDS = """
@multicell.agent("rounds", exchanges=lambda options: options.get("rounds", 2), message_bytes=1)
class Rounds:
    def __init__(self, node):
        self.node = node
        self.heard = 0

    def on_measure(self, p):
        assert p.symbols.shape == (0, len(p.serving))
        assert abs(self.node.now_s + self.node.lead_s - p.frame * self.node.frame_s) < 1e-12
        self.errors = p.measured_error_std
        assert (p.error_std > p.measured_error_std).all() and not np.allclose(p.h, p.measured_h, atol=0)
        rounds = p.options.get("rounds", 2)
        for done in range(rounds):
            self.node.set_timer(self.node.lead_s * done / rounds, (p.frame, p.rng.integers(64)))

    def on_timer(self, tag):
        for cell in self.node.peers:
            self.node.send(cell, bytes([tag[0] % 4 * 64 + tag[1]]))

    def on_message(self, sender, data):
        assert self.node.sent_frame % 4 == data[0] // 64
        self.heard = (3 * self.heard + data[0]) % 101

    def on_frame(self, p):
        assert (p.h == p.measured_h).all() and (p.error_std == getattr(self, "errors", p.measured_error_std)).all()
        return (p.serving == self.node.cell)[:, None] * p.h.conj() * 1e4 * (1 + self.heard / 101)
"""


class AgentsTest(CommandTest):
    def test_sharing_and_inverting_has_the_errors_of_the_central_inversion(self) -> None:
        self.write("mine.py", INVERSION.replace("symbols=True", "symbols=True, qam=True") + CENTRAL)
        for out, settings in ("ideal", ""), ("slow", "--set links.delay=12ms --set radio.modulation=16qam"):
            self.multicell("run --plugin mine.py --schemes inversion,central --set csi.codec=exact --set drops=2"
                           f" --set frames=5 --set decision.bits=24 --set radio.sinr=6dB {settings} --out {out}")
            agents, central = self.summary(out).values()
            self.assertGreater(central["symbol_errors"], 0)
            for field in "symbol_errors", "lead_ms", "fallback", "rate_mean":
                self.assertEqual(agents[field], central[field], field)
            self.assertAlmostEqual(agents["power_w_mean"] / central["power_w_mean"], 1, delta=1e-5)

    def test_the_lead_and_the_bits_follow_an_option_and_the_warm_up_is_one_off(self) -> None:
        self.write("mine.py", ROUNDS)
        self.multicell(f"run {SHORT} --plugin mine.py --schemes rounds --set topology=mesh --set links.delay=3ms"
                       " --set options.rounds.rounds=5 --set warm_up.rounds=3 --out out")
        entry = self.summary("out")["rounds"]
        self.assertEqual(entry["lead_ms"], 15)
        self.assertEqual(entry["payload_bits"]["peer"], 2 * 5 * 6 * 8)
        self.assertEqual(entry["payload_bits"]["statistics"], 3 * 5 * 6 * 8)

    def test_lossy_links_give_the_same_bytes_on_both_transports(self) -> None:
        self.write("mine.py", INVERSION + ROUNDS)
        (self.folder / "lossy.yaml").write_text(
            "drops: 2\nframes: 6\nschemes: [inversion, rounds]\nnetwork: {cells: 2}\nwarm_up: {rounds: 2}\n"
            "links: {delay: 3ms, jitter: 4ms, loss: 10%, duplicate: 10%}\n"
            "faults: [{at: 25ms, for: 10ms, crash: bs-1}]")
        for out in "embedded", "grpc":
            self.multicell(f"run lossy.yaml --plugin mine.py --transport {out} --node-timeout 60s --out {out}")
        self.assertTrue(0 < self.summary("grpc")["inversion"]["fallback"] < 0.9)
        for name in "frames.csv", "links.csv", "summary.json":
            self.assertTrue(filecmp.cmp(self.folder / "embedded" / name, self.folder / "grpc" / name, False), name)

    def test_under_qam_an_agent_with_symbols_must_declare_it(self) -> None:
        self.write("mine.py", INVERSION)
        _, err = self.multicell("run --plugin mine.py --schemes inversion --set radio.modulation=16qam", code=2)
        self.assertIn("inversion takes only PSK", err)
