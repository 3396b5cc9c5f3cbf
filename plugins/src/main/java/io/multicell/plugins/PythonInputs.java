package io.multicell.plugins;

import static java.util.Map.entry;

import io.multicell.scheme.AgentInput;
import io.multicell.scheme.ClusterShape;
import io.multicell.scheme.SchemeInput;
import io.multicell.schemes.solver.WatchedOptions;
import java.util.Arrays;
import java.util.Map;

/** A scheme's input as the fields of _inputs.py, with a seed in place of the generator. */
final class PythonInputs {
    private PythonInputs() {}

    static Map<String, Object> of(SchemeInput p) {
        return Map.ofEntries(
                entry("h", p.h()),
                entry("error_std", p.errorStd()),
                entry("mean", p.mean()),
                entry("variance", p.variance()),
                entry("serving", reals(p.serving())),
                entry("sinr", p.sinr()),
                entry("noise_w", p.noiseW()),
                entry("max_power_w", p.maxPowerW()),
                entry("psk_order", p.pskOrder()),
                entry("bits", reals(p.bits())),
                entry("symbols", p.symbols()),
                entry("options", WatchedOptions.unwatched(p.options())),
                entry("subband", p.subband()),
                entry("subbands", p.subbands()),
                entry("seed", p.rng().nextLong()));
    }

    static Map<String, Object> of(AgentInput p) {
        return Map.ofEntries(
                entry("h", p.h()),
                entry("error_std", p.errorStd()),
                entry("mean", p.mean()),
                entry("variance", p.variance()),
                entry("serving", reals(p.serving())),
                entry("sinr", p.sinr()),
                entry("noise_w", p.noiseW()),
                entry("max_power_w", p.maxPowerW()),
                entry("psk_order", p.pskOrder()),
                entry("bits", reals(p.bits())),
                entry("symbols", p.symbols()),
                entry("frame", p.frame()),
                entry("measured_h", p.measuredH()),
                entry("measured_error_std", p.measuredErrorStd()),
                entry("options", WatchedOptions.unwatched(p.options())),
                entry("subband", p.subband()),
                entry("subbands", p.subbands()),
                entry("seed", p.rng().nextLong()));
    }

    static Map<String, Object> of(ClusterShape cluster) {
        return Map.ofEntries(
                entry("cells", cluster.cells()),
                entry("antennas", cluster.antennas()),
                entry("serving", Arrays.stream(cluster.serving()).boxed().toList()),
                entry("subbands", cluster.subbands()),
                entry("periods", cluster.periods()),
                entry("options", WatchedOptions.unwatched(cluster.options())));
    }

    private static double[] reals(int[] numbers) {
        return Arrays.stream(numbers).asDoubleStream().toArray();
    }
}
