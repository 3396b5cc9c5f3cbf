"""admm.py and capped_ci.py reach what a coordinator does, keep what they agree, and outlast a bad backhaul."""

import csv
import math
import shutil
import statistics

from commands import EXAMPLES, CommandTest

ADMM, CAPPED = EXAMPLES / "admm.py", EXAMPLES / "capped_ci.py"
EXACT = "--set topology=mesh --set csi.error=0 --set csi.codec=exact --set decision.bits=24 --set frames=1"


class ExchangeExamplesTest(CommandTest):
    def rows(self, file: str, scheme: str) -> list[dict[str, str]]:
        with open(self.folder / file, newline="") as table:
            return [row for row in csv.DictReader(table) if row["scheme"] == scheme]

    def gaps_db(self, out: str, scheme: str, other: str) -> list[float]:
        """In the frames where neither lowered a target."""
        gaps = []
        for pair in zip(self.rows(f"{out}/frames.csv", scheme), self.rows(f"{out}/frames.csv", other)):
            if not any(float(row[key]) for row in pair for key in ("backed_off", "plan_backed_off", "fallback")):
                gaps.append(float(pair[0]["power_dbm"]) - float(pair[1]["power_dbm"]))
        return gaps

    def test_admm_approaches_the_central_optimum_from_above(self) -> None:
        for rounds in 4, 60:
            self.multicell(f"run --schemes cbf-prob,admm {EXACT} --set drops=20 --set options.admm.rounds={rounds}"
                           f" --out {rounds}", ADMM)
            # Six links, each with a header, four levels and two penalties of 32 bits.
            self.assertEqual(self.summary(str(rounds))["admm"]["payload_bits"]["peer"], 20 * rounds * 6 * 7 * 32)
        few, many = (self.gaps_db(out, "admm", "cbf-prob") for out in ("4", "60"))
        self.assertGreater(min(few + many), 0)
        self.assertGreater(statistics.median(few), 0.2)
        self.assertGreaterEqual(len(many), 19)
        self.assertLess(max(many), 0.05)
        for row in self.rows("4/frames.csv", "admm") + self.rows("60/frames.csv", "admm"):
            self.assertTrue(float(row["target_met"]) == 1 or float(row["backed_off"]) + float(row["fallback"]), row)
        residuals = [float(row["value"]) for row in self.rows("60/logs.csv", "admm")
                     if (row["drop"], row["node"], row["name"]) == ("0", "bs-0", "residual")]
        self.assertEqual(len(residuals), 60)
        self.assertLess(residuals[-1], residuals[0] / 100)

    def test_capped_ci_nears_partial_ci_and_has_at_most_the_error_rate_of_its_target(self) -> None:
        self.multicell(f"run --schemes partial-ci-prob,capped-ci {EXACT} --set drops=20 --set radio.sinr=5dB"
                       " --set options.capped-ci.rounds=16 --out out", CAPPED)
        gaps = self.gaps_db("out", "capped-ci", "partial-ci-prob")
        self.assertGreaterEqual(len(gaps), 19)
        self.assertAlmostEqual(statistics.median(gaps), 0, delta=0.2)
        # Every point is at least as far from the boundaries as plain QPSK's at the target.
        self.assertLess(self.summary("out")["capped-ci"]["ser"], 1 - (1 - math.erfc(math.sqrt(10 ** 0.5 / 2)) / 2) ** 2)

    def test_capped_ci_keeps_the_caps_that_its_peers_heard_even_when_it_backs_off(self) -> None:
        for name in "capped_ci.py", "rounds.py":
            shutil.copy(EXAMPLES / name, self.folder)
        self.write("watched.py", """
            from capped_ci import CappedCi

            @multicell.agent("watched", exchanges=8, symbols=True)
            class Watched(CappedCi):
                def on_message(self, sender, data):
                    print("cap", self.node.sent_frame, sender, self.node.cell, *np.frombuffer(data, "<f4")[1:3])
                    super().on_message(sender, data)

                def on_frame(self, p):
                    x = super().on_frame(p)
                    for cell in self.node.peers if x is not None else []:
                        leak = abs(x @ p.h[p.serving == cell].T).max(axis=0) / np.sqrt(p.noise_w)
                        print("leak", p.frame, self.node.cell, cell, *leak)
                    return x
            """)
        _, err = self.multicell("run --plugin watched.py --schemes watched --set drops=1 --set frames=8 --threads 1"
                                " --set channel.rice_factor=none --set links.delay=1ms --out out")
        last: dict[str, dict[tuple[str, ...], list[str]]] = {"cap": {}, "leak": {}}
        for kind, *words in (line.split() for line in err.splitlines() if line.startswith(("cap ", "leak "))):
            last[kind][tuple(words[:3])] = words[3:]
        shares = [float(leak) / float(cap) for link, leaks in last["leak"].items()
                  for leak, cap in zip(leaks, last["cap"][link])]
        self.assertGreater(self.summary("out")["watched"]["backed_off"], 0)
        self.assertGreater(len(shares), 80)
        self.assertAlmostEqual(max(shares), 1, delta=1e-6)

    def test_both_run_with_loss_a_crash_subbands_an_empty_cell_and_frames_that_overlap(self) -> None:
        self.multicell(
            "run --schemes admm,capped-ci --set drops=1 --set frames=6 --set network.users=[2,1,0] --set topology=mesh"
            " --set links.delay=3ms --set links.loss=20% --set links.duplicate=20% --set ofdm.subcarriers=2"
            " --set ofdm.subband=1 --set faults.0.crash=bs-1 --set faults.0.at=5ms --set faults.0.for=2ms --out out",
            ADMM, CAPPED)
        for scheme in "admm", "capped-ci":
            frames = self.rows("out/frames.csv", scheme)
            # The lead is 24 ms, so the restarted agent has measured no frame before the one at 40 ms.
            self.assertEqual([row["bs1_mode"] for row in frames], ["local"] + 3 * ["fallback"] + 2 * ["local"])
            self.assertLess(float(frames[-1]["ser"]), 0.02)
