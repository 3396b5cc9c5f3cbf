package io.multicell.scenario;

import static io.multicell.input.Quantity.FREQUENCY;

import io.multicell.scenario.Scenario.Channel;
import io.multicell.scenario.Scenario.ModelChannel;
import io.multicell.scenario.Scenario.Ofdm;
import io.multicell.scenario.Scenario.TraceChannel;
import io.multicell.scenario.keys.DelayProfile;
import io.multicell.scenario.keys.KeyReader;
import io.multicell.scenario.keys.Keys;
import io.multicell.scenario.keys.Limits;
import io.multicell.scenario.keys.YamlValue;
import java.util.function.Consumer;

/** Reads {@code ofdm}, and holds it to what a trace already says. */
final class OfdmSection {
    private OfdmSection() {}

    /** @param notes is told of keys that the carrier leaves without effect */
    static Ofdm read(KeyReader keys, Channel channel, Consumer<String> notes) {
        keys.set(Keys.SUBCARRIERS, subcarriers(keys, channel));
        Ofdm ofdm = new Ofdm(keys.get(Keys.SUBCARRIERS), keys.get(Keys.SPACING), keys.get(Keys.SUBBAND));
        if (ofdm.isWide() && keys.changes(Keys.BANDWIDTH)) {
            notes.accept("radio.bandwidth has no effect on several subcarriers, whose bandwidth is "
                    + FREQUENCY.format(ofdm.subcarriers() * ofdm.spacingHz()));
        }
        boolean tapped = channel instanceof ModelChannel model && model.profile() != DelayProfile.FLAT;
        if (!ofdm.isWide() && (tapped || keys.changes(Keys.SPACING) || keys.changes(Keys.SUBBAND))) {
            notes.accept(
                    "ofdm.subcarriers is 1, so there is no frequency for a profile, a spacing or a subband to act on");
        }
        if (!tapped && keys.changes(Keys.DELAY_SPREAD)) {
            notes.accept("channel.delay_spread has no effect while channel.profile is flat");
        }
        return ofdm;
    }

    private static int subcarriers(KeyReader keys, Channel channel) {
        YamlValue value = keys.yaml(Keys.SUBCARRIERS);
        int asked = keys.get(Keys.SUBCARRIERS);
        int stored = channel instanceof TraceChannel traced ? traced.trace().subcarriers() : 1;
        if (stored > Limits.SUBCARRIERS) {
            throw keys.root()
                    .section("channel")
                    .get("file")
                    .refusal("has " + stored + " subcarriers, past the limit of " + Limits.SUBCARRIERS);
        } else if (stored > 1 && value.given() && asked != stored) {
            throw value.refusal("is " + asked + ", but the trace has " + stored
                    + " subcarriers; remove it (--set ofdm.subcarriers=default)");
        }
        return stored > 1 ? stored : asked;
    }
}
