package io.multicell.controller.exchange;

import io.multicell.precoding.Problem;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Every scheme: its problem, and how it uses the backhaul. Results list them in this order. */
public enum Scheme {
    FULL_CI_PROB(Problem.FULL_CI_PROB, VectorExchange.NETWORK_WIDE),
    FULL_CI_DET(Problem.FULL_CI_DET, VectorExchange.NETWORK_WIDE),
    PARTIAL_CI_PROB(Problem.PARTIAL_CI_PROB, CapExchange.EACH_FRAME),
    PARTIAL_CI_DET(Problem.PARTIAL_CI_DET, CapExchange.EACH_FRAME),
    STAT_CI(Problem.STAT_CI, CapExchange.FROM_STATISTICS),
    COMP(Problem.COMP, BeamExchange.NETWORK_WIDE),
    CBF_PROB(Problem.CBF_PROB, BeamExchange.CELL_WISE),
    CBF_DET(Problem.CBF_DET, BeamExchange.CELL_WISE),
    UNCOORDINATED(Problem.UNCOORDINATED, null);

    private final Problem problem;

    @SuppressWarnings("ImmutableEnumChecker") // Exchanges are enum constants too.
    private final @Nullable Exchange exchange;

    Scheme(Problem problem, @Nullable Exchange exchange) {
        this.problem = problem;
        this.exchange = exchange;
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
    Exchange exchange(boolean jointCellSchemes) {
        return jointCellSchemes && exchange instanceof CapExchange ? VectorExchange.CELL_WISE : exchange;
    }

    Sharing sharing(boolean jointCellSchemes) {
        Exchange taken = exchange(jointCellSchemes);
        return taken == null ? Sharing.NOTHING : taken.sharing();
    }
}
