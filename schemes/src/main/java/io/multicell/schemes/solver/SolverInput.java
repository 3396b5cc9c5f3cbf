package io.multicell.schemes.solver;

import io.multicell.precoding.Instance;
import io.multicell.precoding.frame.FramePrecoder;

/**
 * One frame as a {@link Solver} gets it.
 *
 * @param symbols PSK indices, [period][user]; no periods if the solve is not for given symbols
 * @param seed for whatever the solver samples
 * @param workspace the calling node's own, since a solver is shared between threads
 */
public record SolverInput(Instance instance, int[][] symbols, long seed, FramePrecoder workspace) {}
