package io.multicell.scenario.warnings;

import static io.multicell.input.Quantity.FREQUENCY;

import io.multicell.scenario.Scenario;
import io.multicell.scenario.keys.ChannelModel;
import io.multicell.scenario.keys.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Where a scenario's channel, radio or lead gives figures that its author would take the wrong way. A line each. */
public final class ScenarioWarnings {
    private static final double DEFAULT_BANDWIDTH_HZ = 1e6;
    /** The default path loss, at 1 km, is that of this carrier. */
    private static final double DEFAULT_CARRIER_HZ = 2e9;

    private static final double DEFAULT_PATH_LOSS_DB = 128.1;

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
        lines.addAll(SlowLinkWarnings.of(scenario));
        ClusterWarnings.noBackhaul(scenario).ifPresent(lines::add);
        return lines;
    }
}
