"""The examples and the template run, and give the figures that theory or a built-in scheme gives."""

import json
import math

from commands import EXAMPLES, SHORT, CommandTest


class ExamplesTest(CommandTest):
    def test_zero_forcing_with_exact_csi_has_the_error_rate_of_its_target(self) -> None:
        self.multicell(
            "run --schemes zf,outward-zf --set csi.error=0 --set csi.codec=exact --set decision.bits=24"
            " --set drops=20 --set frames=20 --out out", EXAMPLES / "zero_forcing.py", EXAMPLES / "symbol_level.py")
        zf, outward = self.summary("out").values()
        ser = 1 - (1 - math.erfc(math.sqrt(10 / 2)) / 2) ** 2
        self.assertAlmostEqual(zf["ser"], ser, delta=3 * math.sqrt(ser / zf["symbols"]))
        # Under the same noise, a point that is further out is never wrong where the nearer one is right.
        self.assertLessEqual(outward["ser"], zf["ser"])
        self.assertLess(outward["power_w_mean"], zf["power_w_mean"])

    def test_the_precoder_for_qam_finds_what_full_ci_qam_does_for_mixed_modulations(self) -> None:
        self.multicell(
            f"run --schemes full-ci-qam,outer-zf {SHORT} --set radio.mcs=[2,5,12,20,5,2] --set network.antennas=3"
            " --set options.outer-zf.passes=200 --out out", EXAMPLES / "outer_levels.py")
        built_in, python = self.summary("out").values()
        self.assertAlmostEqual(python["power_w_mean"] / built_in["power_w_mean"], 1, delta=1e-6)
        self.assertEqual(python["symbol_errors"], built_in["symbol_errors"])

    def test_under_qam_only_a_precoder_that_declares_it_runs(self) -> None:
        plugins = EXAMPLES / "symbol_level.py", EXAMPLES / "outer_levels.py"
        self.multicell(f"run {SHORT} --set radio.modulation=16qam --out out", *plugins)
        self.assertEqual({"outward-zf", "outer-zf"} & self.summary("out").keys(), {"outer-zf"})
        _, err = self.multicell("run --schemes outward-zf --set radio.modulation=16qam", *plugins, code=2)
        self.assertIn("outward-zf takes only PSK", err)

    def test_solve_scales_all_base_stations_alike_under_qam(self) -> None:
        (self.folder / "one.jsonl").write_text(json.dumps({
            "h": [[[[2, 0]]], [[[1, 0]]]], "serving": [0], "symbols": [0], "qam_order": 16, "sinr_db": 40,
            "noise_w": 1, "max_power_w": 8}))
        out, _ = self.multicell("solve one.jsonl --scheme outer-zf", EXAMPLES / "outer_levels.py")
        self.assertAlmostEqual(json.loads(out)["power_w"], 8 + 2)
        _, err = self.multicell("solve one.jsonl --scheme outward-zf", EXAMPLES / "symbol_level.py", code=2)
        self.assertIn("outward-zf is for PSK", err)

    def test_rzf_in_python_gives_the_built_in_figures_also_when_it_backs_off(self) -> None:
        self.multicell("run --schemes rzf,py-rzf --set links.delay=30ms --set channel.rice_factor=none --out out",
                       EXAMPLES / "regularised.py")
        built_in, python = self.summary("out").values()
        self.assertGreater(built_in["backed_off"], 0)
        for field in "symbol_errors", "backed_off", "fallback", "payload_bits":
            self.assertEqual(python[field], built_in[field], field)
        self.assertAlmostEqual(python["power_w_mean"] / built_in["power_w_mean"], 1, delta=1e-6)

    def test_the_agent_gains_by_its_messages_and_pays_for_each(self) -> None:
        run = "run --schemes power-control --set topology=mesh --set frames=10"
        self.multicell(f"{run} --out heard", EXAMPLES / "power_control.py")
        self.multicell(f"{run} --set links.loss=100% --out deaf", EXAMPLES / "power_control.py")
        heard, deaf = (self.summary(out)["power-control"] for out in ("heard", "deaf"))
        # Three rounds on six links, each of two 32-bit numbers.
        self.assertEqual(heard["payload_bits"]["peer"], heard["frames"] * 3 * 6 * 64)
        self.assertLess(heard["ser"], deaf["ser"] / 2)

    def test_each_form_keeps_its_own_power_only_if_it_says_so(self) -> None:
        self.write("quiet.py", """
            for own in True, False:
                @multicell.beamformer(f"beams-{own}", sets_power=own)
                def beams(p):
                    return np.full((1, 1, 1), 0.5)

                @multicell.symbol_precoder(f"vectors-{own}", sets_power=own)
                def vectors(p):
                    return 0.5 * p.symbols.reshape(-1, 1, 1)

                @multicell.agent(f"agent-{own}", sets_power=own)
                class Agent:
                    def __init__(self, node):
                        pass

                    def on_frame(self, p):
                        return np.full((1, 1), 0.5)
            """)
        self.multicell(
            f"run {SHORT} --plugin quiet.py --set radio.power=full --set radio.max_power=2W --set topology=mesh"
            " --set network.cells=1 --set network.antennas=1 --set network.users=1 --out out --schemes "
            + ",".join(f"{form}-{own}" for form in ("beams", "vectors", "agent") for own in (True, False)))
        entries = self.summary("out")
        self.assertEqual(len(entries), 6)
        for name, entry in entries.items():
            self.assertAlmostEqual(entry["power_w_mean"], 0.25 if name.endswith("True") else 2, delta=1e-6, msg=name)

    def test_a_scheme_gets_one_subband_at_a_time(self) -> None:
        self.write("wide.py", """
            @multicell.symbol_precoder("wide")
            def wide(p):
                print("solve", p.subband, p.subbands, len(p.symbols))
                return np.zeros((len(p.symbols), 3, 4))

            @multicell.agent("each")
            class Each:
                def __init__(self, node):
                    self.node = node

                def on_frame(self, p):
                    if self.node.cell == 0:
                        print("frame", p.subband, p.subbands)
            """)
        _, err = self.multicell(
            "run --plugin wide.py --schemes wide,each --set drops=1 --set frames=1 --set ofdm.subcarriers=20"
            " --threads 1")
        self.assertEqual(
            [line for line in err.splitlines() if line.startswith(("solve", "frame "))],
            ["solve 0 2 840", "solve 1 2 560", "frame 0 2", "frame 1 2"])

    def test_the_template_and_the_java_example_take_options_in_a_sweep(self) -> None:
        self.multicell("init --plugin my_scheme.py")
        self.multicell(
            f"sweep {SHORT} --plugin my_scheme.py --schemes my-scheme,mrt --out out"
            " --vary options.my-scheme.margin_db=0,3 --vary options.mrt.margin_db=0,3",
            EXAMPLES / "java/target/maximum-ratio.jar")
        header, *rows = (line.split(",") for line in (self.folder / "out/sweep.csv").read_text().splitlines())
        power = [float(row[header.index("power_dbm_median")]) for row in rows]
        for scheme in 0, 1:
            self.assertAlmostEqual(power[6 + scheme] - power[scheme], 3, delta=0.05)

    def test_compose_mounts_a_python_file_with_its_folder_in_every_container(self) -> None:
        out, _ = self.multicell("compose --image any", EXAMPLES / "zero_forcing.py")
        self.assertEqual(out.count('"--plugin=/plugins/0/zero_forcing.py"'), 5)
        self.assertEqual(out.count(f'source: "{EXAMPLES.resolve()}", target: "/plugins/0"'), 5)

    def test_solve_gives_an_instance_to_a_plug_in(self) -> None:
        (self.folder / "one.jsonl").write_text(json.dumps(
            {"h": [[[[0, 2]]]], "serving": [0], "symbols": [0], "sinr_db": 10, "noise_w": 1, "max_power_w": 100}))
        out, _ = self.multicell("solve one.jsonl --scheme outward-zf", EXAMPLES / "symbol_level.py")
        # 2i x = sqrt(10) exp(i pi / 4)
        [[[re, im]]] = json.loads(out)["x"]
        self.assertAlmostEqual(complex(re, im), math.sqrt(5) / 2 * (1 - 1j))
