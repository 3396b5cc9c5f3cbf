package io.multicell.controller.scheme;

import io.multicell.precoding.Problem;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Every scheme: its problem, and how it uses the backhaul. Results list them in this order. */
public enum Scheme {
    FULL_CI_PROB(Problem.FULL_CI_PROB, VectorRoute.NETWORK_WIDE),
    FULL_CI_DET(Problem.FULL_CI_DET, VectorRoute.NETWORK_WIDE),
    PARTIAL_CI_PROB(Problem.PARTIAL_CI_PROB, CapRoute.EACH_FRAME),
    PARTIAL_CI_DET(Problem.PARTIAL_CI_DET, CapRoute.EACH_FRAME),
    STAT_CI(Problem.STAT_CI, CapRoute.FROM_STATISTICS),
    COMP(Problem.COMP, BeamRoute.NETWORK_WIDE),
    CBF_PROB(Problem.CBF_PROB, BeamRoute.CELL_WISE),
    CBF_DET(Problem.CBF_DET, BeamRoute.CELL_WISE),
    UNCOORDINATED(Problem.UNCOORDINATED, null);

    private final Problem problem;

    @SuppressWarnings("ImmutableEnumChecker") // Routes are enum constants too.
    private final @Nullable Route route;

    Scheme(Problem problem, @Nullable Route route) {
        this.problem = problem;
        this.route = route;
    }

    public static Optional<Scheme> labelled(String label) {
        return Arrays.stream(values()).filter(s -> s.label().equals(label)).findFirst();
    }

    public String label() {
        return problem.label();
    }

    public Problem problem() {
        return problem;
    }

    /** Null if the scheme uses no backhaul. */
    @Nullable
    Route route(boolean jointCellSchemes) {
        return jointCellSchemes && route instanceof CapRoute ? VectorRoute.CELL_WISE : route;
    }

    Sharing sharing(boolean jointCellSchemes) {
        Route taken = route(jointCellSchemes);
        return taken == null ? Sharing.NOTHING : taken.sharing();
    }
}
