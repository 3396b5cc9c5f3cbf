package io.multicell.scenario;

import io.multicell.proto.wire.CsiHistory;
import io.multicell.scenario.Scenario.Frame;
import io.multicell.scenario.Scenario.ModelChannel;
import io.multicell.scenario.Scenario.TraceChannel;
import io.multicell.scenario.keys.Keys;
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

    /** Between the reports that a prediction rests on. */
    static int historyStepFrames(Scenario scenario) {
        double frames =
                (double) scenario.get(Keys.CSI_HISTORY_STEP) / scenario.frame().durationNs();
        return (int) Math.max(1, Math.round(frames));
    }

    /** The correlations that a coordinator needs to predict from several reports, of which the latest is one lead old. */
    static CsiHistory history(Scenario scenario, ModelChannel model, long leadNs) {
        CsiHistory.Builder history = CsiHistory.newBuilder().setStepFrames(historyStepFrames(scenario));
        for (int steps = 0; steps < scenario.get(Keys.CSI_HISTORY); steps++) {
            long lagNs = scenario.frame().durationNs() * steps * history.getStepFrames();
            history.addCorrelation(commonCorrelation(scenario, leadNs + lagNs).orElseThrow());
            history.addLagCorrelation(besselJ0(2 * Math.PI * dopplerHz(scenario, model) * lagNs * 1e-9));
        }
        return history.build();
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
