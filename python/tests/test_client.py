"""The client's calls, made as a script makes them, on the product in MULTICELL_HOME."""

import contextlib
import gc
import io
import json
import os
import pickle
import signal
import subprocess
import sys
import tempfile
from unittest import mock

import numpy as np
from client import PACKAGES, multicell
from commands import ENVIRONMENT, CommandTest, default_signals

SHORT = {"drops": 1, "frames": 2}
SCHEME = """
    from multicell import RunResult, beamformer, run

    def plot(result: RunResult) -> None: ...

    @beamformer("NA")
    def matched(p):
        import sys
        assert "multicell._commands" not in sys.modules and "pandas" not in sys.modules
        assert sys.executable == p.options["python"], sys.executable
        assert p.options["words"] == ["a,b", "it's", "-x", "1", "null", "a\\nb", 1, 0.5, True], p.options
        return p.h.conj().transpose(1, 0, 2)
"""


class ClientTest(CommandTest):
    """It works in its own folder, with a temporary folder of its own."""

    def setUp(self):
        super().setUp()
        self.temporary = self.folder / "temporary"
        self.temporary.mkdir()
        self.stderr = io.StringIO()
        self.variables = {**ENVIRONMENT, "TMPDIR": str(self.temporary), "PYTHONPATH": str(PACKAGES)}
        self.variables.pop("MULTICELL_PYTHON", None)
        stack = contextlib.ExitStack()
        self.addCleanup(stack.close)
        stack.enter_context(mock.patch.dict(os.environ, self.variables, clear=True))
        stack.enter_context(mock.patch.object(tempfile, "tempdir", str(self.temporary)))
        stack.enter_context(contextlib.redirect_stderr(self.stderr))
        self.former = os.getcwd()
        os.chdir(self.folder)

    def tearDown(self):
        os.chdir(self.former)
        super().tearDown()

    def script(self, **keywords):
        return subprocess.Popen([sys.executable, "-B", "script.py"], text=True, start_new_session=True,
                                **{"preexec_fn": default_signals, "stderr": subprocess.PIPE, **keywords})


class Calls(ClientTest):
    def test_a_run_has_the_commands_figures_and_notes_and_leaves_nothing(self):
        printed, _ = self.multicell("run field --schemes comp,rzf --set drops=1 --set frames=2 --set links.rate=9kbit/s"
                                    " --set network.users=[2,1,1] --messages --out plain")
        result = multicell.run(
            "field", schemes=["comp", "rzf"], messages=True, user_frames=False, threads=np.int64(1),
            set={**SHORT, "links.rate": "9kbit/s", "network.users": np.array([2, 1, 1])})

        self.assertEqual(result.schemes, self.summary("plain"))
        self.assertEqual(list(result.summary["payload_bits.csi"]),
                         [entry["payload_bits"]["csi"] for entry in result.schemes.values()])
        self.assertEqual((len(result.frames), len(result.users), len(result.logs)), (4, 8, 0))
        self.assertEqual(result.messages["bytes"].sum(), result.links.message_bytes.sum())
        self.assertEqual(result.text + "\nResults are in plain\n", printed)
        self.assertEqual(result.notes, printed.split("\n\n")[-2].splitlines())
        self.assertIn("overloaded", self.stderr.getvalue())
        self.assertEqual(multicell.load("plain").notes, result.notes)
        self.assertRaisesRegex(multicell.BadInput, "user_frames=True", getattr, result, "user_frames")

        pickled = pickle.dumps(result)
        del result
        gc.collect()
        self.assertEqual(list(self.temporary.iterdir()), [])
        self.assertEqual(sorted(os.listdir()), ["plain", "temporary"])
        self.assertTrue(pickle.loads(pickled).report.is_file())

    def test_an_array_is_a_channel_and_the_result_repeats(self):
        h = np.random.default_rng(1).normal(size=(2, 2, 3, 8)).view(complex).astype(np.complex64)
        result = multicell.run({"drops": 1, "frames": 2}, schemes="comp", channel=h, set={"channel.scale": "-100dB"})
        saved = result.save("saved")
        np.testing.assert_allclose(np.load(saved / "channel.npy").reshape(h.shape), h * 1e-5, rtol=1e-6)
        again = multicell.run(saved / "scenario.yaml", out="-again", quiet=True)
        self.assertEqual(again.schemes, result.schemes)
        self.assertEqual(again.folder, self.folder / "-again")

    def test_a_sweep_has_numbers_and_each_points_frames(self):
        vary = {"radio.sinr": ["-5dB", "10dB"], "lead": ["auto", "500us"], "network.users": [[1, 1, 1]],
                "frames": np.arange(2, 3)}
        result = multicell.sweep(vary=vary, schemes=["comp"], set=SHORT, keep=True, out="grid")
        table = result.table
        self.assertEqual(list(table["radio.sinr_db"]), [-5, -5, 10, 10])
        self.assertEqual(list(table["radio.sinr"]), ["-5dB", "-5dB", "10dB", "10dB"])
        np.testing.assert_array_equal(table["lead_ms"], [np.nan, 0.5] * 2)
        self.assertEqual(list(table["summary.lead_ms"]), [run.schemes["comp"]["lead_ms"] for run in result.points])
        self.assertEqual(list(table["network.users"]), ["[1,1,1]"] * 4)
        np.testing.assert_allclose(result.frames.groupby("point").power_w.mean(), table.power_w_mean, rtol=1e-7)
        self.assertEqual(result.notes, result.text.split("\n\n")[-1].splitlines())

        forced = multicell.sweep(vary={"seed": range(7, 9)}, schemes=["comp"], set=SHORT, out="grid", force=True)
        self.assertRaisesRegex(multicell.BadInput, "keep=True", lambda: forced.frames)
        self.assertRaisesRegex(multicell.BadInput, "replaced", result.save, "copy")

    def test_a_shard_leaves_the_results_to_a_later_call(self):
        shard = multicell.sweep(vary={"seed": [1, 2]}, schemes=["rzf"], set=SHORT, shard="0/2", out="grid")
        self.assertRaisesRegex(multicell.BadInput, "other jobs", lambda: shard.table)
        self.assertRaisesRegex(multicell.BadInput, "unfinished", multicell.load, "grid")
        self.assertRaisesRegex(multicell.BadInput, "another grid", multicell.sweep,
                               vary={"seed": [3]}, schemes=["rzf"], set=SHORT, out="grid")
        self.assertNotIn("repeat the call", self.stderr.getvalue())

    def test_a_map_of_choices_has_a_point_where_no_scheme_meets_the_limit(self):
        result = multicell.choose(
            ser=0.05, schemes=["comp"], set={"drops": 2, "frames": 2}, vary={"radio.max_power": ["-60dBm", "100W"]})
        self.assertEqual(result.best, [None, "comp"])
        self.assertEqual(result.points[0].nearest, "comp")
        self.assertIn("schemes: [comp]", result.points[1].scenario)
        self.assertEqual(list(result.table["radio.max_power_dbm"]), [-60, 50])
        self.assertEqual(list(result.table.chosen), [False, True])
        self.assertEqual(result.answer,
                         "For an SER of 5%, run comp (1 of 2 points). No scheme meets it at 1 of 2 points.")

    def test_a_scheme_that_only_the_caller_knows_is_explained(self):
        scheme = multicell.beamformer("here")(lambda p: None)
        for keywords in {"schemes": ["here"]}, {"schemes": [scheme]}, {"plugin": scheme}:
            self.assertRaisesRegex(multicell.BadInput, "plugin=__file__", multicell.run, **keywords)
        self.assertRaisesRegex(multicell.BadInput, r"^schemes: 'nowhere' .*\Z", multicell.run, schemes=["nowhere"])

    def test_mistakes_and_failures_are_told_apart(self):
        for message, keywords in [
            ("^radio.sinr: .*needs a unit", {"set": {"radio.sinr": 10}}),
            (r"^run\(\) has no keyword 'user_frame'; did you mean user_frames\?", {"user_frame": True}),
            ("^plugin: needs a path", {"plugin": print}),
            ("^set: takes text", {"set": {"seed": 1j}}),
            ("^set: numbers must be finite; got inf$", {"set": {"options.a.cap": [1, np.inf]}}),
            ("^scenario: .*not YAML text", {"scenario": "drops: 1\nframes: 2\n"}),
            ("^channel: needs a full array", {"channel": np.ma.masked_less([1, 2], 2)}),
            ("^channel: holds real numbers", {"channel": np.ones((1, 1, 1, 2))}),
        ]:
            self.assertRaisesRegex(multicell.BadInput, message, multicell.run, **keywords)
        os.environ["MULTICELL_JAVA_OPTS"] = "-Xmx1k"
        self.assertRaisesRegex(multicell.Failure, "heap", multicell.run)
        os.environ["JAVA_HOME"] = str(self.folder)
        self.assertRaisesRegex(multicell.Failure, "JAVA_HOME", multicell.run)
        self.assertEqual(list(self.temporary.iterdir()), [])


class Scripts(ClientTest):
    def test_one_file_is_script_and_plugin_without_pandas_and_shows_progress_on_a_terminal(self):
        self.write("script.py", SCHEME + """
    if __name__ == "__main__":
        import sys
        sys.modules["pandas"] = None
        words = ["a,b", "it's", "-x", "1", "null", "a\\nb", np.int8(1), np.float32(0.5), np.True_]
        result = run(plugin=__file__, schemes=["NA"], out="out",
                     set={"drops": 1, "frames": 2, "options.NA": {"python": sys.executable, "words": words}})
        print(result)
        result.summary
        """)
        terminal, end = os.openpty()
        with self.script(stdout=subprocess.PIPE, stderr=end) as script, open(terminal, "rb", buffering=0) as screen:
            os.close(end)
            shown = b""
            with contextlib.suppress(OSError):
                while more := screen.read(4096):
                    shown += more
            self.assertRegex(script.stdout.read(), r"\n +NA +-?\d", shown)
        self.assertRegex(shown.decode(), r"(?s)\rframes 100%.*ImportError: .*pip install pandas")
        self.assertEqual(list(multicell.load("out").frames.scheme), ["NA", "NA"])

    def test_a_call_outside_the_main_guard_is_explained(self):
        self.write("script.py", "multicell.run(plugin=__file__)")
        with self.script() as script:
            self.assertRegex(script.stderr.read(), r'(?s)multicell.BadInput: .*if __name__ == "__main__"')

    def test_an_interrupt_stops_the_product_and_keeps_finished_points(self):
        self.write("script.py", """
            import json, time

            @multicell.beamformer("stuck")
            def stuck(p):
                while p.options["wait"] and not os.path.exists("go"):
                    open("waiting", "w").close()
                    time.sleep(0.1)
                return p.h.conj().transpose(1, 0, 2)

            if __name__ == "__main__":
                h = np.full((1, 1, 1, 2), 1e-5j)
                multicell.sweep(plugin=__file__, schemes=["stuck"], vary={"options.stuck.wait": [False, True]},
                                channel=h, set={"drops": 1, "frames": 1}, threads=1, **json.loads(os.environ["MORE"]))
        """)
        os.environ["MORE"] = "{}"
        # A terminal signals the whole group. A notebook may signal Python alone.
        for send in os.killpg, os.kill:
            with self.script() as script:
                try:
                    self.wait_for(lambda: os.path.exists("waiting") and list(self.temporary.rglob("point-0.json")),
                                  "the second point")
                    send(script.pid, signal.SIGINT)
                    said = script.communicate(timeout=60)[1]
                finally:
                    with contextlib.suppress(ProcessLookupError):
                        if script.poll() is None:
                            os.killpg(script.pid, signal.SIGKILL)
            self.wait_for(lambda: self.processes() == [str(os.getpid())], "the product to end")
            os.remove("waiting")
            [kept] = self.temporary.glob("*/results")
            self.assertIn("1 of 2 points are kept\n", said)
            self.assertIn(f"repeat the call with out={str(kept)!r}", said)
            self.assertRegex(said, "KeyboardInterrupt\n$")
            os.environ["MORE"] = json.dumps({"out": str(kept)})
        open("go", "w").close()
        with self.script() as script:
            self.assertIn("Resuming: 1 of 2", script.stderr.read())
        self.assertEqual(list(multicell.load(kept).table["options.stuck.wait"]), [False, True])
