package io.multicell.schemes.solver;

import io.multicell.precoding.Instance;
import io.multicell.precoding.frame.FramePrecoder;
import java.util.Map;

/**
 * One subband of one frame as a {@link Solver} gets it.
 *
 * @param symbols the numbers of the modulation's points, [period][user]; no periods if the solve is not for given symbols
 * @param seed for whatever the solver samples
 * @param workspace the calling node's own, since a solver is shared between threads
 * @param options the scenario's for this scheme
 */
public record SolverInput(
        Instance instance,
        int[][] symbols,
        long seed,
        FramePrecoder workspace,
        Map<String, Object> options,
        int subband,
        int subbands,
        SchemeLog log) {
    /** With no options, on a carrier of one subband. Nobody reads what it logs. */
    public SolverInput(Instance instance, int[][] symbols, long seed, FramePrecoder workspace) {
        this(instance, symbols, seed, workspace, Map.of(), 0, 1, new SchemeLog(1));
    }
}
