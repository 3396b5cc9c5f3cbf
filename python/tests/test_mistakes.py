"""Each mistake ends the run with exit code 2, says what and where, and leaves nothing behind."""

import os
import shlex

from commands import SHORT, CommandTest


def beamformer(body: str) -> str:
    """The body is on line 5."""
    return f'@multicell.beamformer("mine")\ndef beams(p):\n    {body}\n'


def agent(on_frame: str, on_timer: str = "pass") -> str:
    """The body of on_frame is on line 8."""
    return (f'@multicell.agent("mine")\nclass Mine:\n    def __init__(self, node):\n        self.node = node\n'
            f'    def on_frame(self, p):\n        {on_frame}\n    def on_timer(self, tag):\n        {on_timer}\n')


def declared(arguments: str, source: str) -> str:
    return source.replace('"mine"', f'"mine", {arguments}')


class MistakesTest(CommandTest):
    def refused(self, source: str, *expected: str, **variables: str) -> None:
        self.write("mine.py", source)
        out, err = self.multicell(f"run {SHORT} --plugin mine.py --schemes mine --out out", code=2, **variables)
        for text in expected:
            self.assertIn(text, err)
        for ours in "<multicell>", "io.multicell", "<frozen":
            self.assertNotIn(ours, err)
        self.assertEqual(out, "")
        self.assertEqual([path.name for path in self.folder.rglob("*") if path.is_file() and path.stem != "python"],
                         ["mine.py"])
        self.assertEqual(self.processes(), [])

    def test_an_exception(self) -> None:
        self.refused(beamformer("return 1 / 0"), "multicell: mine raised ZeroDivisionError",
                     'mine.py", line 5, in beams\n    return 1 / 0')

    def test_an_exception_in_a_node_process(self) -> None:
        self.write("mine.py", agent("self.node.send(0, 'text')"))
        _, err = self.multicell(f"run {SHORT} --plugin mine.py --schemes mine --set network.cells=2"
                                " --set topology=mesh --transport grpc --node-timeout 60s --out out", code=2)
        self.assertIn('mine.py", line 8, in on_frame', err)
        self.assertIn("TypeError: node.send needs bytes, not str", err)
        self.assertNotIn("<multicell>", err)
        self.assertFalse((self.folder / "out").exists())

    def test_a_wrong_shape(self) -> None:
        self.refused(beamformer("return p.h"), "line 3, in beams",
                     "mine returned an array of shape (3, 6, 4), but w[user, bs, antenna] has shape (6, 3, 4)")

    def test_a_nan(self) -> None:
        self.refused(agent("return np.full(p.h.shape, np.nan)"), "mine returned NaN at w[0, 0]", "line 7, in on_frame")

    def test_beams_from_an_agent_with_symbols(self) -> None:
        self.refused(declared("symbols=True", agent("return p.h")), "line 7, in on_frame",
                     "mine returned an array of shape (6, 4), but x[period, antenna] has shape (70, 4)")

    def test_a_nan_from_an_agent_with_symbols(self) -> None:
        self.refused(declared("symbols=True", agent("return np.full((70, 4), np.nan)")), "mine returned NaN at x[0, 0]")

    def test_exchanges_without_on_measure(self) -> None:
        self.refused(declared("exchanges=2", agent("pass")), 'mine.py", line 3', "needs a method on_measure(self, p)")

    def test_an_exception_in_on_measure(self) -> None:
        self.refused(declared("exchanges=2", agent("pass")) + "    def on_measure(self, p):\n        1 / 0\n",
                     "mine raised ZeroDivisionError", "line 12, in on_measure", "That was at bs-")

    def test_a_count_out_of_range(self) -> None:
        measuring = agent("pass") + "    on_measure = on_frame\n"
        for arguments, *expected in (
            ("exchanges=2.5", 'mine.py", line 3', "exchanges must be a whole number from 0 to 1,000, not 2.5"),
            ("exchanges=lambda options: -1", "mine raised ValueError", "exchanges must be a whole number"),
            ("exchanges=lambda options: options['k']", "mine raised KeyError", 'mine.py", line 3'),
            ("exchanges=1, message_bytes=lambda cluster: None", "mine raised", "message_bytes must be a whole"),
        ):
            with self.subTest(arguments):
                self.refused(declared(arguments, measuring), *expected)

    def test_a_name_that_is_taken(self) -> None:
        self.refused(beamformer("pass").replace("mine", "comp"), "mine.py: the scheme name 'comp' is taken")

    def test_a_process_that_dies(self) -> None:
        self.refused(beamformer("os._exit(7)"), "mine: its Python process died with exit code 7")

    def test_messages_without_end(self) -> None:
        self.refused(agent("while True: self.node.send(self.node.peers[0], b'')"), "mine raised", "line 8", "10,000")

    def test_timers_without_end(self) -> None:
        self.refused(agent("self.node.set_timer(0)", "self.node.set_timer(0)"), "mine ", "10,000")

    def test_a_syntax_error(self) -> None:
        self.refused(beamformer("return ("), 'mine.py", line 5', "SyntaxError")

    def test_no_scheme(self) -> None:
        self.refused("", "mine.py: declares no scheme")

    def test_no_python(self) -> None:
        self.refused("", "cannot start ./absent", "MULTICELL_PYTHON", MULTICELL_PYTHON="./absent")

    def test_no_numpy(self) -> None:
        bare = self.folder / "python"
        bare.write_text(f'#!/bin/sh\nexec {shlex.quote(os.environ.get("MULTICELL_PYTHON", "python3"))} -S "$@"\n')
        bare.chmod(0o755)
        self.refused("", "cannot import NumPy", "MULTICELL_PYTHON", MULTICELL_PYTHON=str(bare))
