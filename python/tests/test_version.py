"""The root pom's version is that of everything else."""

import json
import re
from pathlib import Path

from commands import HOME, SHORT, CommandTest

VERSION = re.search("<revision>(.+)</revision>", (Path(__file__).parents[2] / "pom.xml").read_text())[1]


class VersionTest(CommandTest):
    def test_the_citation_names_it(self):
        self.assertIn(f"version: {VERSION}", (HOME / "CITATION.cff").read_text().splitlines())

    def test_the_command_the_results_and_the_package_name_it(self):
        self.write("mine.py", f"""
            assert multicell.__version__ == "{VERSION}", multicell.__version__

            @multicell.beamformer("mine")
            def mine(p):
                return None
            """)
        self.multicell(f"run {SHORT} --schemes mine --plugin mine.py --out results")
        measured = json.loads((self.folder / "results/measured.json").read_text())
        self.assertEqual(measured["version"], VERSION)
        self.assertRegex(measured["commit"], "^([0-9a-f]{12}(-modified)?)?$")
        commit = f" (commit {measured['commit']})" if measured["commit"] else ""
        self.assertEqual(self.multicell("--version")[0], f"multicell {VERSION}{commit}\n")
