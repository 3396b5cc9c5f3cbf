package io.multicell.schemes.baseline;

import io.multicell.precoding.Instance;
import io.multicell.precoding.Precoder;
import io.multicell.precoding.Problem;
import io.multicell.precoding.Solution;
import io.multicell.precoding.Status;
import io.multicell.scheme.Beamformer;
import io.multicell.scheme.SchemeInput;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Regularised zero forcing from all base stations. The model of a {@link Beamformer} that hands its problem to a solver. */
public final class Rzf implements Beamformer {
    @Override
    public String name() {
        return "rzf";
    }

    @Override
    public double @Nullable [][][] beams(SchemeInput p) {
        Instance instance = Instance.builder()
                .channels(p.h())
                .errorStd(p.errorStd())
                .serving(p.serving())
                .sinrDb(Arrays.stream(p.sinr())
                        .map(sinr -> 10 * StrictMath.log10(sinr))
                        .toArray())
                .noiseW(p.noiseW())
                .maxPowerW(p.maxPowerW())
                .build();
        // A scheme is called from several threads, and a Precoder is for one.
        Solution solution = new Precoder().solve(Problem.RZF, instance, new int[0]);
        // On null the cluster calls again with lower targets.
        return solution.status() == Status.OPTIMAL ? solution.w() : null;
    }
}
