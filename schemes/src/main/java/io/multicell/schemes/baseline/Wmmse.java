package io.multicell.schemes.baseline;

import io.multicell.precoding.Instance;
import io.multicell.precoding.Problem;
import io.multicell.precoding.RateDesign;
import io.multicell.precoding.Solution;
import io.multicell.precoding.Status;
import io.multicell.scheme.Beamformer;
import io.multicell.scheme.SchemeInput;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The coordinator maximises the users' rates. The model of a {@link Beamformer} that sets its own power. */
public final class Wmmse implements Beamformer {
    public static final Wmmse JOINT = new Wmmse(Problem.WMMSE);
    public static final Wmmse CBF = new Wmmse(Problem.WMMSE_CBF);

    static final int MAX_PASSES = 10_000;

    private final Problem problem;

    private Wmmse(Problem problem) {
        this.problem = problem;
    }

    /** The solver that the options {@code utility} and {@code passes} ask for. */
    static RateDesign design(Map<String, Object> given) {
        return new RateDesign(isFair(given), options(given).whole("passes", 30, 0, MAX_PASSES));
    }

    /** Whether the option {@code utility} asks for Σ log(rate). */
    public static boolean isFair(Map<String, Object> given) {
        return options(given).word("utility", "fair", "sum").equals("fair");
    }

    private static Options options(Map<String, Object> given) {
        return new Options(given, "utility", "passes");
    }

    /** An instance for a problem that ignores targets. */
    static Instance instance(double[][][] h, double[][] errorStd, int[] serving, double noiseW, double maxPowerW) {
        return Instance.builder()
                .channels(h)
                .errorStd(errorStd)
                .serving(serving)
                .sinrDb(new double[serving.length])
                .noiseW(noiseW)
                .maxPowerW(maxPowerW)
                .build();
    }

    @Override
    public String name() {
        return problem.label();
    }

    @Override
    public void checkOptions(Map<String, Object> options) {
        design(options);
    }

    @Override
    public boolean setsPower() {
        return true;
    }

    @Override
    public boolean joint() {
        return problem == Problem.WMMSE;
    }

    @Override
    public double @Nullable [][][] beams(SchemeInput p) {
        Solution solution = design(p.options())
                .solve(problem, instance(p.h(), p.errorStd(), p.serving(), p.noiseW(), p.maxPowerW()));
        return solution.status() == Status.OPTIMAL ? solution.w() : null;
    }
}
