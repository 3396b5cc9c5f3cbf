package io.multicell.engine.choice;

import io.multicell.engine.results.BusiestLink;
import io.multicell.engine.results.SchemeResult;
import io.multicell.engine.sampling.Bootstrap;
import io.multicell.engine.sampling.Gap;
import io.multicell.engine.sampling.SampleFigures;
import io.multicell.input.Quantity;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a choice asks for.
 *
 * @param byMean whether schemes rank by mean power, and not by the median
 * @param maxBackhaulBps null for no limit
 */
public record Criteria(
        double serLimit, boolean byMean, @Nullable Long maxBackhaulBps) {
    /** With fewer errors expected at the limit, a scheme at the limit shows none at all in over 5% of runs. */
    private static final int LEAST_ERRORS = 3;

    /** Whether so many symbols can show that an SER is within the limit. */
    public boolean canBeShownBy(long symbols) {
        return serLimit * symbols >= LEAST_ERRORS;
    }

    boolean isMetBy(SampleFigures confirmed) {
        return confirmed.ser() <= serLimit && canBeShownBy(confirmed.symbols());
    }

    /** A link that is overloaded may still serve a few frames, so a short run would flatter its scheme. */
    boolean allows(SchemeResult result) {
        return (maxBackhaulBps == null || result.backhaulLoadBps() <= maxBackhaulBps)
                && BusiestLink.of(result).filter(BusiestLink::isOverloaded).isEmpty();
    }

    /** What is ranked. Silence comes last. */
    double powerDbm(SampleFigures figures) {
        double dbm = byMean ? figures.meanPowerDbm() : figures.medianPowerDbm();
        return Double.isNaN(dbm) ? Double.POSITIVE_INFINITY : dbm;
    }

    Optional<Gap> gap(Bootstrap of, Bootstrap from) {
        return byMean ? of.meanGap(from) : of.medianGap(from);
    }

    /** As options of the command. */
    String options() {
        return "--ser " + Quantity.PERCENTAGE.format(serLimit) + (byMean ? " --rank mean" : "")
                + (maxBackhaulBps == null ? "" : " --max-backhaul " + Quantity.RATE.format((long) maxBackhaulBps));
    }
}
