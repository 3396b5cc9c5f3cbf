"""examples/required_power.py, on a sweep whose answer is known."""

import json
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from statistics import NormalDist

SCRIPT = Path(__file__).resolve().parents[2] / "examples/required_power.py"


class RequiredPowerTest(unittest.TestCase):
    def test_it_finds_the_crossing_and_pairs_the_drops(self) -> None:
        # Both curves cross 10% at a target of 1.25 dB. Drops differ by 10 dB, but b always spends 2 dB more than a.
        schemes, drops, targets = {"a": 0, "b": 2}, range(5), range(3)
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            (folder / "grid.json").write_text(json.dumps({"vary": [{"key": "radio.sinr"}]}))
            (folder / "sweep.csv").write_text(
                "radio.sinr,scheme\n" + "".join(f"{t}dB,{s}\n" for t in targets for s in schemes))
            for target in targets:
                point = folder / "points" / str(target)
                point.mkdir(parents=True)
                bler = NormalDist().cdf(NormalDist().inv_cdf(0.1) + 1.25 - target)
                rows = "scheme,drop,bler,power_dbm\n" + "".join(
                    f"{s},{d},{bler},{4 * target + 10 * d + more}\n" for s, more in schemes.items() for d in drops)
                (point / "users.csv").write_text(rows)
                (point / "frames.csv").write_text(rows)

            def lines(limit: str) -> list[list[str]]:
                out = subprocess.check_output([sys.executable, str(SCRIPT), name, "bler", limit, "a"], text=True)
                return [line.split() for line in out.splitlines()[1:]]

            self.assertEqual(lines("0.1"), [["a", "25.0"], ["b", "27.0", "+2.00", "+2.00", "to", "+2.00"]])
            self.assertEqual([line[1] for line in lines("0.0001")], ["needs", "needs"])
