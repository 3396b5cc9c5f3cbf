package io.multicell.phy;

import java.util.List;

/** A constellation of mean power 1, whose points are numbered from 0. Implementations are immutable. */
public interface Modulation {
    /** A straight piece of the border between two decision regions. */
    record Boundary(double fromRe, double fromIm, double toRe, double toIm) {}

    /** The modulation of this {@link #name}. Scenarios and nodes both get theirs here. */
    static Modulation named(String name) {
        if (name.matches("\\d+psk")) {
            return new Psk(Integer.parseInt(name.substring(0, name.length() - "psk".length())));
        }
        throw new IllegalArgumentException("no modulation is called " + name);
    }

    /** What stands for it in the nodes' settings, such as {@code 8psk}. */
    String name();

    /** How many bits a symbol carries. */
    int bits();

    /** How many points there are. */
    default int order() {
        return 1 << bits();
    }

    double re(int index);

    double im(int index);

    /** The bits that a point carries. */
    int label(int index);

    /** The index of the nearest point. */
    int detect(double receivedRe, double receivedIm);

    /**
     * The amplitude at which the point itself would be as far from a wrong decision as the received value is. It is 0 if
     * that value lies outside the point's region.
     */
    double margin(double receivedRe, double receivedIm, int index);

    /** The borders of the decision regions, within the square that reaches this far along each axis. */
    List<Boundary> boundaries(double reach);

    /** Roughly the SNR at which noise alone gives this symbol error rate, which must be above 0. It only steers searches. */
    double snrDbFor(double ser);
}
