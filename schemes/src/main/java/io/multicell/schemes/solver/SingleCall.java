package io.multicell.schemes.solver;

import io.multicell.precoding.Instance;
import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.scheme.Beamformer;
import io.multicell.scheme.Scheme;
import io.multicell.scheme.SymbolPrecoder;
import org.jspecify.annotations.Nullable;

/** Calls a {@link Beamformer} or a {@link SymbolPrecoder} on a problem as stated: with no back-off and no options. */
public final class SingleCall {
    private SingleCall() {}

    /**
     * @param symbols of one period; a beamformer gets none
     * @return the checked w, or x for that period; null if the scheme had none
     */
    public static double @Nullable [][][] of(Scheme scheme, Instance instance, int[] symbols) {
        int[][] periods = scheme instanceof Beamformer ? new int[0][] : new int[][] {symbols};
        SolverInput input = new SolverInput(instance, periods, 0, new FramePrecoder());
        return (scheme instanceof Beamformer beamformer
                        ? new BeamformerAdapter(beamformer).beams(input, 0)
                        : new SymbolPrecoderAdapter((SymbolPrecoder) scheme).vectors(input, 0))
                .value();
    }
}
