package io.multicell.phy;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The modulations that have been asked for, by name. */
final class Modulations {
    private static final Map<String, Modulation> MADE = new ConcurrentHashMap<>();

    private Modulations() {}

    static Modulation named(String name) {
        return MADE.computeIfAbsent(name, Modulations::make);
    }

    private static Modulation make(String name) {
        if (!name.matches("(2|4|8|16|32|64|128|256)psk|(16|64|256)qam")) {
            throw new IllegalArgumentException("no modulation is called " + name);
        }
        int order = Integer.parseInt(name.substring(0, name.length() - "psk".length()));
        return name.endsWith("psk") ? new Psk(order) : new Qam(order);
    }
}
