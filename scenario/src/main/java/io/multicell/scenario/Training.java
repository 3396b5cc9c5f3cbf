package io.multicell.scenario;

import io.multicell.input.Names;
import io.multicell.input.Quantity;
import io.multicell.scenario.Scenario.TraceChannel;
import io.multicell.scenario.keys.YamlValue;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The first entries of a trace, which give the statistics and are never scored.
 *
 * @param entries 0 for none: the statistics then come from the entries that are scored
 * @param automatic whether that number follows from the age of the CSI
 */
public record Training(int entries, boolean automatic) {
    /** A count, a share, none or auto, which starts as none. */
    static Training read(YamlValue value, int traceEntries) {
        if (value.is("auto") || value.is("none")) {
            return new Training(0, value.is("auto"));
        }
        double number = value.real(Quantity.FRACTION, 0, Integer.MAX_VALUE);
        boolean share = value.text().endsWith("%") || number < 1;
        if (share ? number > 1 : number != Math.rint(number)) {
            throw value.refusal("needs a whole number of entries, a share up to 100%, none or auto; got "
                    + Names.quote(value.text()));
        }
        return new Training(
                share && number > 0 ? (int) Math.max(1, Math.floor(number * traceEntries + 1e-9)) : (int) number,
                false);
    }

    /** Settles the training for scenarios that will be compared, so that a trace is scored on the same entries in all. */
    public static UnaryOperator<Scenario> among(List<Scenario> scenarios) {
        long longestNs = 0;
        boolean anyAges = false;
        for (Scenario scenario : scenarios) {
            if (scenario.channel() instanceof TraceChannel) {
                long ownNs = NodeSettingsFactory.longestLeadNs(scenario);
                longestNs = Math.max(longestNs, ownNs);
                anyAges |= Ageing.reachesOtherEntries(scenario, ownNs);
            }
        }
        long leadNs = longestNs;
        boolean ages = anyAges;
        return scenario -> scenario.channel() instanceof TraceChannel channel
                ? settled(scenario, channel, ages, leadNs)
                : scenario;
    }

    private static Scenario settled(Scenario scenario, TraceChannel channel, boolean ages, long leadNs) {
        long entries = channel.training().entries;
        if (channel.training().automatic) {
            entries = ages
                    ? Math.max(channel.trace().frames() / 2, new TraceTimeline(scenario, channel).entriesBack(leadNs))
                    : 0;
        }
        boolean leavesFrame =
                TraceTimeline.wholeFrames(scenario, channel, channel.trace().frames() - entries) > 0;
        Training training = new Training(leavesFrame ? (int) entries : 0, channel.training().automatic);
        return scenario.withChannel(new TraceChannel(
                channel.source(), channel.trace(), channel.intervalNs(), channel.intervalDoubtful(), training));
    }
}
