package io.multicell.controller.exchange;

/** What base stations send. Each level includes those before it. */
public enum Sharing {
    NOTHING,
    STATISTICS,
    CSI,
    SYMBOLS;

    boolean includes(Sharing level) {
        return compareTo(level) >= 0;
    }
}
