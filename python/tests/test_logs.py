"""Logs and the note on an unread option, from the plug-in to the client's tables."""

import copy
import json
import pickle
import sys
import unittest
from math import inf, nan
from unittest import mock

import numpy as np
from client import multicell
from multicell import _calls
from test_client import SHORT, ClientTest

CENTRAL = """
    @multicell.beamformer("mine")
    def mine(p):
        p.log("target", p.sinr[0])
        if p.options.get("mode") == "odd":
            for value in np.nan, np.inf, -np.inf, np.float32(0.5), np.array(3), True, p.options["extra"]:
                p.log('=a,"é"', value)
        if p.sinr[0] <= p.options.get("most", np.inf):
            return p.h.conj().transpose(1, 0, 2)

    @multicell.symbol_precoder("symbols")
    def symbols(p):
        p.log("periods", len(p.symbols))
        return np.zeros((len(p.symbols), len(p.h), p.h.shape[2]))
"""

AGENT = """
    @multicell.agent("agent", exchanges=lambda options: options["rounds"],
                     message_bytes=lambda cluster: cluster.options["size"])
    class Logging:
        def __init__(self, node):
            self.node = node
            node.log("made", node.cell)

        def on_measure(self, p):
            self.p = p
            self.node.log("measured", p.rng.random())
            self.node.send(self.node.peers[0], b"")

        def on_message(self, sender, data):
            self.node.log("heard", self.node.options["late"])

        def on_frame(self, p):
            p.log("sent", p.frame)
            if hasattr(self, "p"):
                self.p.log("kept", self.p.frame)
            return np.zeros_like(p.h)
"""


def unread(result):
    return [note.split()[0] for note in result.notes if "never read" in note]


class Logs(ClientTest):
    def test_rows_reach_the_client_and_a_forced_run_removes_them(self):
        self.write("mine.py", CENTRAL)
        options = {"mode": "odd", "extra": 1e-300, "most": 9, "margn": 1}
        result = multicell.run(plugin="mine.py", schemes=["rzf", "mine", "symbols"], out="out", set={
            **SHORT, "radio.sinr": "10dB", "lead": "2ms", "options.mine": options})

        self.assertEqual(list(result.logs), multicell._results.LOG_COLUMNS)
        targets = result.logs[result.logs["name"] == "target"]
        self.assertEqual(targets[["node", "time_ms", "frame"]].values.tolist(),
                         [["controller", -2, 0]] * 2 + [["controller", 8, 1]] * 2)
        np.testing.assert_allclose(targets.value, [10, 10**0.9] * 2)
        np.testing.assert_array_equal(result.logs.value[result.logs["name"] == '=a,"é"'],
                                      [nan, inf, -inf, 0.5, 3, 1, 1e-300] * 4)
        self.assertEqual(list(result.logs.frame[result.logs.scheme == "symbols"]), [0, 1])
        self.assertIn(',"\'=a,""é""",NaN\n', (self.folder / "out/logs.csv").read_text("utf-8"))
        self.assertEqual(unread(result), ["options.mine.margn"])
        self.assertIn("options.mine.margn had no effect", result.text)

        multicell.run(schemes=["rzf"], out="out", force=True, set=SHORT)
        self.assertFalse((self.folder / "out/logs.csv").exists())

    def test_agents_in_clusters_log_the_same_bytes_on_both_transports(self):
        self.write("mine.py", AGENT)
        (self.folder / "lossy.yaml").write_text(
            "drops: 2\nframes: 3\nschemes: [agent]\nnetwork: {cells: 4, clusters: [[0, 2], [1, 3]]}\n"
            "topology: mesh\nwarm_up: {agent: 1}\nofdm: {subcarriers: 2, subband: 1}\nlead: 12ms\n"
            "links: {delay: 3ms, jitter: 2ms, loss: 20%}\noptions: {agent: {rounds: 1, size: 9, late: 4, typo: 1}}")
        results = [
            multicell.run("lossy.yaml", plugin="mine.py", transport=out, threads=threads, node_timeout="60s", out=out)
            for out, threads in (("embedded", 1), ("grpc", 3))]

        self.assertEqual(*((result.folder / "logs.csv").read_bytes() for result in results))
        self.assertEqual([unread(result) for result in results], [["options.agent.typo"]] * 2)
        logs = results[0].logs
        rows = dict(list(logs[logs["drop"] == 1].groupby("name")))
        self.assertTrue(logs[logs["drop"] == 1].time_ms.is_monotonic_increasing)
        self.assertEqual(rows["made"][["node", "value"]].values.tolist(),
                         [["bs-0", 0], ["bs-1", 0], ["bs-2", 1], ["bs-3", 1]])
        self.assertTrue(rows["made"].frame.isna().all() and rows["heard"].subband.isna().all())
        # Each appears once, although the lost messages make the drop be played again.
        for name, lead_ms in ("measured", 12), ("sent", 0):
            self.assertEqual(
                rows[name][["time_ms", "node", "frame", "subband"]].values.tolist(),
                [[10 * frame - lead_ms, f"bs-{cell}", frame, subband]
                 for frame in range(-1, 3) for cell in range(4) for subband in range(2)])
        self.assertEqual(list(rows["kept"].frame), list(rows["kept"].value))
        self.assertTrue((rows["heard"].time_ms - 10 * rows["heard"].frame).between(-11, -6).all())

    def test_a_grid_notes_only_what_no_point_read(self):
        self.write("mine.py", CENTRAL)
        grid = dict(plugin="mine.py", schemes=["mine"], vary={"options.mine.mode": ["even", "odd"]},
                    set={**SHORT, "options.mine": {"extra": 1, "margn": 1}})
        sweep = multicell.sweep(keep=True, **grid)

        self.assertEqual(list(sweep.logs.groupby("point").size()), [2, 16])
        self.assertEqual(unread(sweep), ["options.mine.margn"])
        self.assertEqual(unread(multicell.choose(ser="40%", **grid)), ["options.mine.margn"])

    def test_mistakes_name_their_line(self):
        for call, cause in (("p.log('x', 1j)", "one real number for 'x', not complex"),
                            ("p.log(1, 'x')", "a name of 1 to 200 characters"),
                            ("while True: p.log('x', 1)", "over 10,000 logged values")):
            self.write("bad.py", f"@multicell.beamformer('bad')\ndef bad(p):\n    {call}")
            with self.assertRaisesRegex(multicell.BadInput, f"(?s)line 5.*{cause}"):
                multicell.run(plugin="bad.py", schemes=["bad"], set=SHORT)


class WatchedOptions(unittest.TestCase):
    def read(self, use):
        _calls.begin()
        result = use(_calls.Options(a=1, b=2))
        keys = _calls.reply(None)[2]
        self.assertEqual(result, use({"a": 1, "b": 2}))
        return keys

    def test_a_look_up_reads_one(self):
        for use in (lambda o: o["a"], lambda o: o.get("a", 0), lambda o: "a" in o, lambda o: o.pop("a"),
                    lambda o: o.setdefault("a", 3), lambda o: "%(a)d" % o, "{a}".format_map):
            self.assertEqual(self.read(use), ["a"])
        self.assertEqual(self.read(lambda o: (len(o), isinstance(o, dict))), [])

    def test_going_through_or_copying_reads_all(self):
        for use in (dict, list, str, json.dumps, copy.copy, copy.deepcopy, lambda o: pickle.loads(pickle.dumps(o)),
                    lambda o: {**o}, lambda o: (lambda **given: given)(**o), lambda o: {"c": 3} | o, lambda o: o | {},
                    lambda o: o.copy(), lambda o: list(o.values()), lambda o: {} == o, lambda o: f"{o}"):
            self.assertIn("*", self.read(use))

    def test_yaml_writes_them_as_a_plain_dict(self):
        def dump(name, options):
            # A plug-in may import it only within the call.
            import yaml
            return getattr(yaml, name)(options)

        with mock.patch.dict(sys.modules):
            for module in [module for module in sys.modules if module.split(".")[0] == "yaml"]:
                del sys.modules[module]
            for name in "safe_dump", "dump":
                self.assertIn("*", self.read(lambda o: dump(name, o)))


class StarImport(unittest.TestCase):
    def test_it_hides_nothing_of_numpy(self):
        names = {}
        exec("from numpy import *; before = load, choose; from multicell import *", names)
        self.assertEqual((names["load"], names["choose"]), names["before"])
        self.assertIn("beamformer", names)
