package io.multicell.scenario.keys;

import io.multicell.input.Names;
import io.multicell.phy.Modulation;
import io.multicell.phy.Qam;
import io.multicell.phy.code.BlockFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Settles the keys that choose the modulation and the code, of which the later wins, and the fallback that suits them. */
public final class ModulationKeys {
    /** {@code radio.mcs} says what these say together. */
    private static final List<Key<?>> RIVALS_OF_MCS = List.of(Keys.PSK, Keys.MODULATION, Keys.CODE_RATE);

    private ModulationKeys() {}

    public static void settle(KeyReader keys, Consumer<String> notes) {
        // A wrong value is refused even where another key replaces it.
        RIVALS_OF_MCS.forEach(keys::get);
        if (keys.get(Keys.MCS).isSet()) {
            settleMcs(keys, notes);
        }
        Modulation psk = Modulation.named(keys.get(Keys.PSK) + "psk");
        Modulation named = keys.get(Keys.MODULATION);
        Modulation chosen = keys.isLater(Keys.MODULATION, Keys.PSK) ? named : psk;
        if (!chosen.equals(named)
                && keys.yaml(Keys.MODULATION).given()
                && keys.yaml(Keys.PSK).isFromFile()) {
            notes.accept("radio.psk stands after radio.modulation, so the modulation is " + chosen.name());
        }
        keys.set(Keys.MODULATION, chosen);
        keys.set(Keys.PSK, chosen instanceof Qam ? 4 : chosen.order());
        if ((fixedQam(keys).isPresent() || keys.get(Keys.MCS).auto())
                && keys.get(Keys.FALLBACK) == Keys.Fallback.UNCOORDINATED) {
            keys.set(Keys.FALLBACK, Keys.Fallback.SLNR);
            notes.accept("The fallback is slnr, since uncoordinated takes only PSK");
        }
    }

    /** The QAM that some user has in every frame, once the keys are settled. */
    static Optional<Modulation> fixedQam(KeyReader keys) {
        return Stream.concat(
                        Stream.of(keys.get(Keys.MODULATION)),
                        keys.get(Keys.MCS).byUser().stream()
                                .map(index -> BlockFormat.TABLE.get(index).modulation()))
                .filter(Qam.class::isInstance)
                .findFirst();
    }

    /** The MCS takes the rivals before it back to their defaults, and gives way to any after it. */
    private static void settleMcs(KeyReader keys, Consumer<String> notes) {
        List<String> later = RIVALS_OF_MCS.stream()
                .filter(key -> keys.isLater(key, Keys.MCS))
                .filter(key -> !(keys.yaml(key).isFromFile() && keys.yaml(key).is("none")))
                .map(Key::name)
                .toList();
        List<String> overruled = RIVALS_OF_MCS.stream()
                .filter(key -> !keys.isLater(key, Keys.MCS) && keys.changes(key))
                .map(Key::name)
                .toList();
        if (!keys.isLater(Keys.PSK, Keys.MCS)) {
            keys.set(Keys.PSK, 4);
        }
        if (!keys.isLater(Keys.MODULATION, Keys.MCS)) {
            keys.set(Keys.MODULATION, Modulation.ofBits(2));
        }
        if (!keys.isLater(Keys.CODE_RATE, Keys.MCS)) {
            keys.set(Keys.CODE_RATE, Optional.empty());
        }
        if (!overruled.isEmpty()) {
            notes.accept("radio.mcs comes after " + Names.list(overruled) + ", and replaces "
                    + (overruled.size() == 1 ? "it" : "them"));
        }
        if (!later.isEmpty()) {
            keys.set(Keys.MCS, McsSetting.NONE);
            notes.accept("radio.mcs is replaced by the later " + Names.list(later)
                    + (later.contains(Keys.CODE_RATE.name()) ? "" : ", so there is no code without radio.code_rate"));
        }
    }
}
