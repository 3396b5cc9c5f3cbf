package io.multicell.scenario.keys;

import io.multicell.phy.Modulation;
import io.multicell.phy.Qam;
import java.util.function.Consumer;

/** Settles the keys that choose the modulation, of which the later wins, and the fallback that suits it. */
public final class ModulationKeys {
    private ModulationKeys() {}

    public static void settle(KeyReader keys, Consumer<String> notes) {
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
        if (chosen instanceof Qam && keys.get(Keys.FALLBACK) == Keys.Fallback.UNCOORDINATED) {
            keys.set(Keys.FALLBACK, Keys.Fallback.SLNR);
            notes.accept("The fallback is slnr, since uncoordinated takes only PSK");
        }
    }
}
