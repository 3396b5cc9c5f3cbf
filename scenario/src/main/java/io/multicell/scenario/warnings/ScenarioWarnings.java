package io.multicell.scenario.warnings;

import static io.multicell.input.Quantity.FREQUENCY;

import io.multicell.input.Names;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.keys.ChannelModel;
import io.multicell.scenario.keys.Limits;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.solver.Solver;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Where a scenario's channel, radio or lead gives figures that its author would take the wrong way. A line each. */
public final class ScenarioWarnings {
    private static final double DEFAULT_BANDWIDTH_HZ = 1e6;
    /** The default path loss, at 1 km, is that of this carrier. */
    private static final double DEFAULT_CARRIER_HZ = 2e9;

    private static final double DEFAULT_PATH_LOSS_DB = 128.1;

    /** With fewer periods, the gain that is fitted to a subband takes up a noticeable part of its noise. */
    private static final int FEWEST_FITTED_PERIODS = 24;

    private ScenarioWarnings() {}

    public static List<String> of(Scenario scenario) {
        List<String> lines = new ArrayList<>(ChannelWarnings.of(scenario));
        Scenario.Radio radio = scenario.radio();
        long subcarriers = (long) (radio.bandwidthHz() / scenario.ofdm().spacingHz());
        if (!scenario.ofdm().isWide() && radio.bandwidthHz() > DEFAULT_BANDWIDTH_HZ && subcarriers > 1) {
            lines.add("radio.bandwidth sets only the noise, so the backhaul is that of one subcarrier and not of "
                    + FREQUENCY.format(radio.bandwidthHz()) + "; for the whole carrier set "
                    + (subcarriers <= Limits.SUBCARRIERS
                            ? "ofdm.subcarriers: " + subcarriers
                            : "ofdm.subcarriers, with a wider ofdm.spacing"));
        }
        if (scenario.channel() instanceof Scenario.ModelChannel model
                && model.kind() == ChannelModel.SIMPLE
                && radio.carrierHz() != DEFAULT_CARRIER_HZ
                && model.pathLossDb() == DEFAULT_PATH_LOSS_DB) {
            lines.add(String.format(
                    Locale.ROOT,
                    "radio.carrier sets only the Doppler shift, so the path loss is still that of 2GHz; for %s set"
                            + " channel.path_loss, which free-space scaling puts at %.1fdB",
                    FREQUENCY.format(radio.carrierHz()),
                    DEFAULT_PATH_LOSS_DB + 20 * StrictMath.log10(radio.carrierHz() / DEFAULT_CARRIER_HZ)));
        }
        lines.addAll(ofEqualising(scenario));
        lines.addAll(LinkTraceWarnings.of(scenario));
        lines.addAll(SlowLinkWarnings.of(scenario));
        FaultWarnings.tooFewFrames(scenario).ifPresent(lines::add);
        ClusterWarnings.noBackhaul(scenario).ifPresent(lines::add);
        ClusterWarnings.remoteControllerOfOneCell(scenario).ifPresent(lines::add);
        lines.addAll(CodeWarnings.of(scenario));
        return lines;
    }

    private static List<String> ofEqualising(Scenario scenario) {
        List<String> lines = new ArrayList<>();
        if (!scenario.radio().equalises()) {
            return lines;
        }
        int periods = scenario.ofdm().subbands().width(0) * scenario.frame().symbols();
        if (periods < FEWEST_FITTED_PERIODS && !scenario.schemes().stream().allMatch(ScenarioWarnings::isLinear)) {
            lines.add("Under a symbol-level signal a user's gain is fitted to a subband's "
                    + Names.count(periods, "period", "periods") + ", too few to trust its SINR or its errors;"
                    + " raise frame.symbols or ofdm.subband to make " + FEWEST_FITTED_PERIODS + " or more");
        }
        if (scenario.radio().phaseErrorDeg() > 0
                && scenario.radio().pilots() == 0
                && scenario.schemes().stream().anyMatch(ScenarioWarnings::isLinear)) {
            lines.add("Optimistic: users of a linear scheme know their true gain and phase at no cost; radio.pilots"
                    + " takes periods for that");
        }
        return lines;
    }

    private static boolean isLinear(Scheme scheme) {
        return Solver.of(scheme).isLinear();
    }
}
