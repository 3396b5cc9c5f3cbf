"""Reading results, which starts no Java."""

import csv
import importlib
import json
import re
import shutil
import tempfile
import unittest
from math import inf, nan
from pathlib import Path

import numpy as np
from client import multicell

CLONE = Path(__file__).parents[2]
STORED = CLONE / "emulator/src/test/resources/stored"
units = importlib.import_module("multicell._units")


class Stored(unittest.TestCase):
    def test_every_stored_run_opens_with_its_figures(self):
        summaries = sorted(STORED.rglob("summary.json"))
        self.assertGreaterEqual(len(summaries), 6)
        for file in summaries:
            with self.subTest(file.parent.name):
                result = multicell.load(file.parent)
                entries = json.loads(file.read_text())["schemes"]
                self.assertEqual(list(result.summary.ser), [entry["ser"] for entry in entries])
                by_scheme = result.frames.groupby("scheme", sort=False).symbol_errors.sum()
                self.assertEqual(list(by_scheme), list(result.summary.symbol_errors))
                self.assertEqual(result.links.message_bytes.sum(), result.summary.message_bytes.sum())
                self.assertIn("report.html", result.notes[0])

    def test_a_stored_sweep(self):
        table = multicell.load(STORED / "e63e06b/sweep").table
        self.assertEqual(list(table["links.delay_ms"]), [0, 5])
        self.assertEqual(list(table.power_dbm_median), [-15.315, -15.175])

    def test_a_stored_choice(self):
        result = multicell.load(STORED / "e63e06b/choice")
        self.assertEqual((result.best, result.answer), ("comp", "Run comp."))
        self.assertEqual(result.table.query("chosen").sinr_db.item(), 7.5)
        self.assertEqual(result.scenario, (STORED / "e63e06b/choice/best.yaml").read_text())
        self.assertIn("Optimistic", repr(result))


class Folders(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def refused(self, message, folder=""):
        self.assertRaisesRegex(multicell.BadInput, message, multicell.load, self.folder / folder)

    def test_other_folders_are_refused_with_the_cause(self):
        self.refused("No such file", "missing")
        self.refused("holds no results")
        (self.folder / ".unfinished-1").mkdir()
        self.refused("still running, or was killed")
        for text, message in [("{", "cannot be read"), ("[]", "cannot be read"), ('{"format": 2}', "install a newer")]:
            (self.folder / "summary.json").write_text(text)
            self.refused(message)
        self.refused("Not a directory", "summary.json")

    def test_text_stays_text(self):
        names = ["NA", "null", "true", "inf", "None"]
        with open(self.folder / "sweep.csv", "w", newline="") as file:
            csv.writer(file).writerows([
                ["radio.max_power", "options.a.b", "scheme", "ser"],
                *(["'-25dBm", "'-a,<b>'", name, ""] for name in names)])
        result = multicell.load(self.folder)
        self.assertEqual(list(result.table.scheme), names)
        self.assertEqual(result.table["radio.max_power_dbm"][0], -25)
        self.assertEqual(result.table["options.a.b"][0], "-a,<b>")
        self.assertEqual(result.table.ser.dtype, float)
        self.assertIn("&lt;b&gt;", result._repr_html_())
        self.assertNotIn("<b>", result._repr_html_())

    def test_logs_keep_their_names_and_any_number(self):
        shutil.copy(STORED / "format-1/model/summary.json", self.folder)
        (self.folder / "logs.csv").write_text(
            "scheme,drop,node,time_ms,frame,subband,name,value\n"
            "true,0,bs-0,0,,,'-gap,NaN\ntrue,0,bs-0,0,0,0,NaN,-Infinity\n")
        logs = multicell.load(self.folder).logs
        self.assertEqual((list(logs.scheme), list(logs["name"])), (["true", "true"], ["-gap", "NaN"]))
        np.testing.assert_array_equal(logs.value, [nan, -inf])


class Units(unittest.TestCase):
    def test_values_become_numbers_in_one_unit(self):
        for key, typed, suffix, numbers in [
            ("lead", ["0", "500µs", "5 ms", "1s", "auto"], "_ms", [0, 0.5, 5, 1000, nan]),
            ("links.rate", ["1.5Mbps", "10kbit/s", "unlimited"], "_bit_s", [1.5e6, 1e4, nan]),
            ("radio.max_power", ["−25dBm", "1mW", "10dBW", "2W/MHz"], "_dbm", [-25, 0, 40, nan]),
            ("radio.max_power", ["30dBm", "1mW"], "_w", [1, 0.001]),
            ("radio.noise_density", ["-174dBm/Hz"], "_dbm_hz", [-174]),
            ("channel.speed", ["3km/h", "10m/s"], "_km_h", [3, 36]),
            ("channel.scale", ["-80dB", "1e-5"], "_db", [-80, -100]),
            ("links.loss", ["0", "7%", "0.5"], "", [0, 0.07, 0.5]),
        ]:
            np.testing.assert_array_equal(units.columns(key, typed)[key + suffix], numbers, str(typed))

    def test_values_without_a_unit_keep_their_kind(self):
        typed = ["9007199254740993", "auto", "none", "16qam", "true", "[1,2]"]
        self.assertEqual(units.columns("k", typed), {"k": [9007199254740993, "auto", "none", "16qam", True, "[1,2]"]})

    def test_a_schemes_option_in_quotes_stays_text(self):
        for key in "options.a.cells", "tuned.options.a.cells":
            self.assertEqual(units.columns(key, ["'0,1'", '"007"', "7"]), {key: ["0,1", "007", 7]})
        self.assertEqual(units.columns("lead", ["'0,5ms'"])["lead_ms"], [0.5])

    def test_every_unit_of_the_product_is_known_with_its_size(self):
        source = (CLONE / "input/src/main/java/io/multicell/input/Quantity.java").read_text()
        quantities = re.findall(r"static final Quantity \w+ =(.*?);", source, re.DOTALL)
        self.assertGreater(len(quantities), 10)
        for quantity in quantities:
            ratios = []
            for words in re.findall(r"\.(?:written|read)\((.*?)\)", quantity):
                symbol, size, *others = json.loads(f"[{words}]")
                for spelling in symbol, *others:
                    columns = units.columns("k", ["1" + spelling])
                    ratios.append(columns.get("k_dbm_hz" if symbol == "dBm/Hz" else list(columns)[-1])[0] / float(size))
            np.testing.assert_allclose(ratios, ratios[0], rtol=1e-12, err_msg=quantity)
