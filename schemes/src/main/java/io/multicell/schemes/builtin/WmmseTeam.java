package io.multicell.schemes.builtin;

import io.multicell.precoding.Instance;
import io.multicell.precoding.frame.Outcome;
import io.multicell.precoding.problem.rate.RateSolver;
import io.multicell.precoding.problem.rate.StationLinks;
import io.multicell.schemes.baseline.Wmmse;
import io.multicell.schemes.solver.BeamSolver;
import io.multicell.schemes.solver.Solver;
import io.multicell.schemes.solver.SolverInput;
import io.multicell.schemes.solver.TeamSolver;
import java.util.Map;

/** The coordinator solves as for wmmse. Each base station then makes a few passes over its own part, on fresh estimates. */
final class WmmseTeam implements TeamSolver {
    private static final int LOCAL_PASSES = 3;
    private static final BeamSolver CENTRAL = (BeamSolver) Solver.of(Wmmse.JOINT);

    @Override
    public String name() {
        return "wmmse-team";
    }

    @Override
    public void checkOptions(Map<String, Object> options) {
        Wmmse.JOINT.checkOptions(options);
    }

    @Override
    public boolean setsPower() {
        return true;
    }

    @Override
    public Outcome<double[][][]> beams(SolverInput input) {
        return CENTRAL.beams(input);
    }

    @Override
    public double[][] correct(Instance fresh, double[][] beams, Contribution others, Map<String, Object> options) {
        return new RateSolver(Wmmse.isFair(options), LOCAL_PASSES)
                .corrected(StationLinks.of(fresh, 0), beams, others.gains(), others.errorPowers());
    }
}
