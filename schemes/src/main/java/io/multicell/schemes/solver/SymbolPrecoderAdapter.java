package io.multicell.schemes.solver;

import io.multicell.precoding.frame.Outcome;
import io.multicell.precoding.problem.backoff.BackOff;
import io.multicell.scheme.SymbolPrecoder;

/** Runs a {@link SymbolPrecoder}. */
record SymbolPrecoderAdapter(SymbolPrecoder scheme) implements VectorSolver {
    @Override
    public String name() {
        return scheme.name();
    }

    @Override
    public boolean setsPower() {
        return SchemeCall.of(name(), "setsPower", scheme::setsPower);
    }

    @Override
    public boolean takesQam() {
        return SchemeCall.of(name(), "takesQam", scheme::takesQam);
    }

    @Override
    public boolean joint() {
        return true;
    }

    @Override
    public boolean keepsToMaxPower() {
        return false;
    }

    @Override
    public Outcome<double[][][]> vectors(SolverInput input) {
        return vectors(input, BackOff.MOST_DB);
    }

    Outcome<double[][][]> vectors(SolverInput input, int maxDb) {
        return SteppedBackOff.solve(
                name(),
                "x",
                input.symbols().length,
                input,
                maxDb,
                p -> SchemeCall.of(name(), "precode", () -> scheme.precode(p)));
    }
}
