package io.multicell.schemes.solver;

import io.multicell.phy.Modulation;
import io.multicell.precoding.Instance;
import io.multicell.precoding.frame.FramePrecoder;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One subband of one frame as a {@link Solver} gets it.
 *
 * @param symbols the numbers of the modulation's points, [period][user]; no periods if the solve is not for given symbols
 * @param modulations by user
 * @param seed for whatever the solver samples
 * @param workspace the calling node's own, since a solver is shared between threads
 * @param options the scenario's for this scheme
 */
public record SolverInput(
        Instance instance,
        int[][] symbols,
        List<Modulation> modulations,
        long seed,
        FramePrecoder workspace,
        Map<String, Object> options,
        int subband,
        int subbands) {
    /** With the instance's modulations and no options, on a carrier of one subband. */
    public SolverInput(Instance instance, int[][] symbols, long seed, FramePrecoder workspace) {
        this(
                instance,
                symbols,
                IntStream.range(0, instance.users())
                        .map(instance::order)
                        .mapToObj(order -> Modulation.named(order + (order == instance.pskOrder() ? "psk" : "qam")))
                        .toList(),
                seed,
                workspace,
                Map.of(),
                0,
                1);
    }
}
