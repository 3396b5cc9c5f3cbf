package io.multicell.scenario;

import io.multicell.scenario.Scenario.Frame;
import io.multicell.scenario.Scenario.ModelChannel;
import io.multicell.scenario.Scenario.TraceChannel;
import java.util.OptionalDouble;

/** How fast CSI goes out of date, as far as a scenario's settings say. */
public final class Ageing {
    private static final double LIGHT_MPS = 299_792_458;

    private Ageing() {}

    public static double dopplerHz(Scenario scenario, ModelChannel model) {
        return model.speedMps() * scenario.radio().carrierHz() / LIGHT_MPS;
    }

    /** ρ between CSI of this age at a frame's start and the channel that the frame is sent over. A trace's differs by link. */
    public static OptionalDouble commonCorrelation(Scenario scenario, long ageNs) {
        if (scenario.channel() instanceof TraceChannel traced) {
            return new TraceTimeline(scenario, traced).lags(ageNs).lastKey() == 0
                    ? OptionalDouble.of(1)
                    : OptionalDouble.empty();
        }
        double dopplerHz = dopplerHz(scenario, (ModelChannel) scenario.channel());
        return OptionalDouble.of(
                scenario.movesWithinFrame()
                        ? meanCorrelation(dopplerHz, scenario.frame(), ageNs)
                        : besselJ0(2 * Math.PI * dopplerHz * ageNs * 1e-9));
    }

    /** The mean of J₀(2π f_D (a + t)) over the frame's symbol periods. */
    public static double meanCorrelation(double dopplerHz, Frame frame, long ageNs) {
        double sum = 0;
        for (int period = 0; period < frame.symbols(); period++) {
            sum += besselJ0(2 * Math.PI * dopplerHz * (ageNs + frame.periodMiddleNs(period)) * 1e-9);
        }
        return sum / frame.symbols();
    }

    /** Whether CSI of this age comes from another entry of a trace than the one that is scored. */
    public static boolean reachesOtherEntries(Scenario scenario, long ageNs) {
        return scenario.channel() instanceof TraceChannel
                && commonCorrelation(scenario, ageNs).isEmpty();
    }

    /** J₀(x), to 10⁻¹² below 1000 and 10⁻⁵ above. */
    public static double besselJ0(double x) {
        if (x > 1000) {
            return Math.sqrt(2 / (Math.PI * x)) * StrictMath.cos(x - Math.PI / 4);
        }
        // The mean of cos(x cos α) is periodic, so the midpoint rule is exact once it has more points than x.
        int points = (int) x + 20;
        double sum = 0;
        for (int n = 0; n < points; n++) {
            sum += StrictMath.cos(x * StrictMath.cos(Math.PI * (n + 0.5) / points));
        }
        return sum / points;
    }
}
