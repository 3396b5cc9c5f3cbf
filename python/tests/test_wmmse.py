"""examples/wmmse.py shares no code with the built-in solver, so each checks the other."""

import json
from typing import Any

import numpy as np
from commands import EXAMPLES, CommandTest


def instance(seed: int) -> dict[str, Any]:
    """From 30 dB under the noise to 70 dB over it, with far more antennas than users or fewer, and zero channels."""
    rng = np.random.default_rng(seed)
    sites, users, antennas = [(3, 6, 4), (2, 3, 32), (2, 7, 2), (1, 4, 4), (4, 3, 1)][seed % 5]
    size = 10 ** ((-10 + 20 * (seed // 5 % 5) - rng.uniform(0, 20, (sites, users))) / 20)
    h = rng.normal(size=(sites, users, antennas, 2)) * size[..., None, None]
    if seed % 3 == 0:
        h[:, 0] = h[0, 1] = 0
    return {"h": h.tolist(), "error_std": (size * 0.1 * (seed % 2)).tolist(), "sinr_db": 0,
            "serving": rng.integers(sites, size=users).tolist(), "noise_w": 2, "max_power_w": 3}


def rates(task: dict[str, Any], answer: str) -> Any:
    h, w = (np.array(parts) @ [1, 1j] for parts in (task["h"], json.loads(answer)["w"]))
    received = np.abs(np.einsum("jum,vjm->uv", h, w)) ** 2
    error = (np.abs(w) ** 2).sum(axis=(0, 2)) @ np.square(task["error_std"])
    others = (received - np.diag(received.diagonal())).sum(axis=1)
    return np.log2(1 + received.diagonal() / (task["noise_w"] + error + others))


class WmmseTest(CommandTest):
    def test_solve_gives_each_user_the_built_in_rate(self) -> None:
        tasks = [instance(seed) for seed in range(50)]
        (self.folder / "all.jsonl").write_text("\n".join(map(json.dumps, tasks)))
        for scheme in "wmmse", "wmmse-cbf":
            built_in, python = (
                self.multicell(f"solve all.jsonl --scheme {name}", EXAMPLES / "wmmse.py")[0].splitlines()
                for name in (scheme, f"py-{scheme}"))
            self.assertEqual((len(built_in), len(python)), (len(tasks), len(tasks)))
            for seed, task in enumerate(tasks):
                with self.subTest(scheme=scheme, seed=seed):
                    np.testing.assert_allclose(
                        rates(task, built_in[seed]), rates(task, python[seed]), rtol=1e-5, atol=1e-9)

    def test_a_run_gives_the_built_in_rates_under_each_utility(self) -> None:
        found = []
        for utility in "fair", "sum":
            self.multicell(
                "run --schemes wmmse,py-wmmse --set radio.power=full --set drops=3 --set frames=2"
                f" --set options.wmmse.utility={utility} --set options.py-wmmse.utility={utility} --out {utility}",
                EXAMPLES / "wmmse.py")
            built_in, python = self.summary(utility).values()
            for field in "rate_mean", "rate_fair", "power_w_mean":
                self.assertAlmostEqual(python[field] / built_in[field], 1, delta=1e-5, msg=field)
            found.append(built_in["rate_mean"])
        self.assertGreater(found[1], found[0])
