package io.multicell.paper;

import io.multicell.paper.survey.ComparedScheme;
import io.multicell.paper.survey.Estimate;
import io.multicell.paper.survey.Trials;
import io.multicell.precoding.Status;
import io.multicell.report.page.Series;
import java.math.BigDecimal;
import java.math.MathContext;

/** What all the figures share: how a contender and an estimate are drawn, and what is left undrawn. */
final class Plots {
    private static final MathContext DIGITS = new MathContext(3);

    private Plots() {}

    static Series line(ComparedScheme compared) {
        return Series.line(compared.label()).like(compared.scheme()).hollow(compared == ComparedScheme.COMP_IMPERFECT);
    }

    /** As a table's cell, where a scheme gets its marker. */
    static Object cell(ComparedScheme compared) {
        return compared == ComparedScheme.COMP_IMPERFECT ? compared.label() : compared.scheme();
    }

    static Series add(Series series, double x, Estimate estimate) {
        return series.add(x, estimate.value(), estimate.low(), estimate.high());
    }

    /** The few drops that happen to be feasible are the easy ones, so what they show is not drawn beside the rest. */
    static boolean drawn(long feasible, int drops) {
        return 2 * feasible >= drops;
    }

    /** Such as "81", or "80 (1 failed)". */
    static String feasible(Trials trials) {
        long failed = trials.count(Status.FAILED);
        return trials.count(Status.OPTIMAL) + (failed == 0 ? "" : " (" + failed + " failed)");
    }

    /** To three significant digits. */
    static String number(double value) {
        return Double.isFinite(value) ? new BigDecimal(value, DIGITS).toPlainString() : "";
    }
}
