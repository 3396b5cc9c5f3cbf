"""What a plug-in remembers stays with one node, and what it prints stays out of the results."""

import filecmp

from commands import EXAMPLES, SHORT, CommandTest

# Each kind of state that a process might share between nodes changes the beams.
CARELESS = """
    import random
    import neighbour
    calls = 0
    table = np.random.rand(3)

    def gain(p):
        global calls
        import late
        calls += 1
        neighbour.seen.append(p.rng.random())
        late.seen.append(np.random.rand() + random.random())
        return 1 + (calls + sum(neighbour.seen) + sum(late.seen) + table[0] + hash("a") % 7) / 100

    @multicell.beamformer("own-cell", joint=False)
    def own_cell(p):
        mask = p.serving[:, None, None] == np.arange(len(p.h))[None, :, None]
        return mask * p.h.transpose(1, 0, 2).conj() * 1e4 * gain(p)

    @multicell.agent("gossip")
    class Gossip:
        cells = []
        heard = []

        def __init__(self, node):
            self.node = node
            self.cells.append(node.cell)

        def on_frame(self, p):
            assert self.cells == [self.node.cell]
            self.node.set_timer(0.003, ("any", "object"))
            return (p.serving == self.node.cell)[:, None] * p.h.conj() * 1e4 * (gain(p) + sum(self.heard) / 1e4)

        def on_timer(self, tag):
            assert tag == ("any", "object")
            for cell in 2 * self.node.peers:
                self.node.send(cell, self.node.rng.bytes(1))

        def on_message(self, sender, data):
            self.heard.append(data[0])
"""

LOSSY = """
drops: 4
frames: 8
schemes: [own-cell, gossip, zf, outward-zf, power-control, mrt]
links: {profile: fibre, loss: 20%, jitter: 2ms, duplicate: 10%}
faults: [{at: 25ms, for: 20ms, crash: bs-1}, {at: 40ms, for: 10ms, partition: [bs-0], scheme: gossip}]
"""


class IsolationTest(CommandTest):
    def test_results_are_the_same_on_any_threads_and_transport(self) -> None:
        self.write("careless.py", CARELESS)
        self.write("neighbour.py", "seen = []")
        self.write("late.py", "seen = []")
        (self.folder / "lossy.yaml").write_text(LOSSY)
        plugins = [EXAMPLES / name for name in
                   ("zero_forcing.py", "symbol_level.py", "power_control.py", "java/target/maximum-ratio.jar")]
        ways = {"one": "--threads 1", "three": "--threads 3", "grpc": "--threads 2 --transport grpc --node-timeout 60s"}
        for topology, outs in ("star", ["one", "three", "grpc"]), ("mesh", ["one", "grpc"]):
            for out in outs:
                self.multicell(f"run lossy.yaml --set topology={topology} --plugin careless.py {ways[out]}"
                               f" --out {out} --force", *plugins)
                for name in "frames.csv", "links.csv", "summary.json":
                    self.assertTrue(filecmp.cmp(self.folder / out / name, self.folder / "one" / name, shallow=False),
                                    f"{name} of {out} differs in a {topology}")

    def test_a_scheme_gets_typed_options_and_one_thread_and_prints_to_standard_error(self) -> None:
        self.write("loud.py", """
            import ctypes, sys

            @multicell.beamformer("loud")
            def loud(p):
                print("options", sorted(p.options.items()), os.environ["OPENBLAS_NUM_THREADS"], repr(sys.stdin.read()))
                ctypes.CDLL(None).puts(b"from C")
                return p.h.transpose(1, 0, 2).conj()
        """)
        out, err = self.multicell(
            f"run {SHORT} --plugin loud.py --schemes loud --set options.loud.a=[1,2.5,true,text]",
            OPENBLAS_NUM_THREADS="8")
        self.assertEqual(err.splitlines(), 2 * ["options [('a', [1, 2.5, True, 'text'])] 1 ''", "from C"])
        self.assertNotIn("from C", out)
        self.assertFalse((self.folder / "__pycache__").exists())

    def test_a_busy_host_ends_when_the_emulator_is_killed(self) -> None:
        self.write("stuck.py", """
            @multicell.beamformer("stuck")
            def stuck(p):
                open("began", "w").close()
                sum(range(10**11))  # In C, and never lets go of the interpreter's lock.
        """)
        with self.start(f"run {SHORT} --plugin stuck.py --schemes stuck") as emulator:
            try:
                self.wait_for((self.folder / "began").exists, "the scheme's call")
                self.assertEqual(len(self.processes()), 3, "the emulator, the host and its supervisor")
            finally:
                emulator.kill()
        self.wait_for(lambda: not self.processes(), "the host to end")
