package io.multicell.controller.exchange;

import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.precoding.frame.Outcome;
import io.multicell.proto.codec.BitReader;
import io.multicell.proto.codec.LinkStatistics;
import io.multicell.proto.codec.VectorEstimate;
import io.multicell.schemes.solver.BeamSolver;
import io.multicell.schemes.solver.CapPlanner;
import io.multicell.schemes.solver.Solver;
import io.multicell.schemes.solver.TeamSolver;
import io.multicell.schemes.solver.VectorSolver;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A way from reports to transmissions: what is shared, what the coordinator solves, and what it answers. */
public interface Exchange {
    /** The exchange that suits a solver's form, or null if it uses no backhaul. */
    static @Nullable Exchange of(Solver solver, boolean jointCellSchemes) {
        if (solver instanceof CapPlanner planner && !jointCellSchemes) {
            return new CapExchange(planner);
        }
        if (solver instanceof VectorSolver vectors) {
            return new VectorExchange(vectors);
        }
        if (solver instanceof TeamSolver team) {
            return new TeamExchange(team);
        }
        return solver instanceof BeamSolver beams ? new BeamExchange(beams) : null;
    }

    Sharing sharing();

    /** The answer for each of the cells heard, by cell. */
    Outcome<IntFunction<DecisionPayload>> solve(ReceivedReports reports, FramePrecoder precoder);

    /** The inverse of {@link DecisionPayload#write}, for one cell of a problem that had these cells. */
    DecisionPayload read(BitReader in, ClusterProtocol setup, int cell, CellSet cells);

    /** The users whose symbols an answer brings to one cell of a problem that had these cells. */
    default int[] forwardedUsers(ClusterProtocol setup, int cell, CellSet cells) {
        return new int[0];
    }

    /** What the coordinator's problem takes one reported link to be. */
    default VectorEstimate channel(LinkStatistics link, VectorEstimate report) {
        return link.predict(report);
    }

    /** Whether that is a prediction of the frame's channel, which earlier reports can improve. */
    default boolean predicts() {
        return true;
    }

    /** For how long an answer may be used. */
    default long lifetimeNs(ClusterProtocol setup) {
        return setup.settings().getFrameNs();
    }
}
