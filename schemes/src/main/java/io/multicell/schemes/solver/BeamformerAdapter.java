package io.multicell.schemes.solver;

import io.multicell.phy.Vectors;
import io.multicell.precoding.Instance;
import io.multicell.precoding.frame.Outcome;
import io.multicell.precoding.problem.backoff.BackOff;
import io.multicell.scheme.Beamformer;
import io.multicell.schemes.SchemeError;

/** Runs a {@link Beamformer}, and checks what it returns. */
record BeamformerAdapter(Beamformer scheme) implements BeamSolver {
    @Override
    public String name() {
        return scheme.name();
    }

    @Override
    public boolean setsPower() {
        return SchemeCall.of(name(), "setsPower", scheme::setsPower);
    }

    @Override
    public boolean joint() {
        return SchemeCall.of(name(), "joint", scheme::joint);
    }

    @Override
    public boolean keepsToMaxPower() {
        return false;
    }

    @Override
    public Outcome<double[][][]> beams(SolverInput input) {
        return beams(input, BackOff.MOST_DB);
    }

    Outcome<double[][][]> beams(SolverInput input, int maxDb) {
        Instance instance = input.instance();
        Outcome<double[][][]> outcome = SteppedBackOff.solve(
                name(),
                "w",
                instance.users(),
                input,
                maxDb,
                p -> SchemeCall.of(name(), "beams", () -> scheme.beams(p)));
        double[][][] w = outcome.value();
        if (w != null && !joint()) {
            checkOwnCellsOnly(w, instance);
        }
        return outcome;
    }

    /** The other parts would never be sent, so the results would be those of other beams. */
    private void checkOwnCellsOnly(double[][][] w, Instance instance) {
        for (int user = 0; user < w.length; user++) {
            for (int bs = 0; bs < w[user].length; bs++) {
                if (bs != instance.serving(user) && Vectors.power(w[user][bs]) > 0) {
                    throw new SchemeError(name() + " is not joint, but w[" + user + "][" + bs
                            + "] is outside the serving cell and not zero");
                }
            }
        }
    }
}
