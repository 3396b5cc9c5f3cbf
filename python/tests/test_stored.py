"""The stored run of a plug-in replays. StoredResultsTest replays the stored folders that need no Python."""

import csv
import json
import shutil
from pathlib import Path
from typing import Any

from commands import SHORT, CommandTest

STORED = Path(__file__).parents[2] / "emulator/src/test/resources/stored/e63e06b/plugin"


def read(file: Path) -> Any:
    text = file.read_text()
    if file.suffix == ".json":
        return json.loads(text)
    return [{column: float(cell) if "." in cell else cell for column, cell in row.items()}
            for row in csv.DictReader(text.splitlines())]


class StoredTest(CommandTest):
    def test_the_stored_run_of_a_plugin_gives_its_figures(self) -> None:
        shutil.copytree(STORED, self.folder / "stored")
        self.multicell("run stored/scenario.yaml --out out", self.folder / "stored/zero_forcing.py")
        for name in "summary.json", "frames.csv", "links.csv":
            self.assert_holds(name, read(STORED / name), read(self.folder / "out" / name))

    def test_a_plugin_named_wmmse_takes_the_built_in_schemes_place(self) -> None:
        source = (STORED / "zero_forcing.py").read_text()
        (self.folder / "mine.py").write_text(source.replace('"zf"', '"wmmse"'))
        (self.folder / "zf.py").write_text(source)
        run = f"run {SHORT} --plugin mine.py --plugin zf.py --schemes wmmse,zf"
        for transport in "embedded", "grpc":
            out, err = self.multicell(f"{run} --transport {transport} --out {transport}")
            self.assertIn("A plug-in takes the place of the built-in scheme wmmse", out + err)
            mine, zf = self.summary(transport).values()
            self.assertEqual({**mine, "scheme": "zf"}, zf)

    def assert_holds(self, place: str, before: Any, now: Any) -> None:
        """A later version may add fields, and may differ in the last digits."""
        if isinstance(before, dict):
            for key, value in before.items():
                self.assertIn(key, now, place)
                self.assert_holds(f"{place}/{key}", value, now[key])
        elif isinstance(before, list):
            self.assertEqual(len(now), len(before), place)
            for index, value in enumerate(before):
                self.assert_holds(f"{place}/{index}", value, now[index])
        elif isinstance(before, float):
            self.assertAlmostEqual(float(now), before, delta=1e-3 * abs(before), msg=place)
        else:
            self.assertEqual(now, before, place)
