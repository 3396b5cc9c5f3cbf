package io.multicell.paper.survey;

/** One value for one assumption, with all the others as assumed. */
public record Alternative(Assumption assumption, double value) {
    /** Such as "a Rice factor of 20 dB". */
    public String label() {
        return assumption.worded(value);
    }

    /** Such as "channel.rice_factor=20dB". Empty if it is no part of a scenario. */
    public String setting() {
        return assumption.setting(value);
    }

    /** The value that any assumption has here. */
    double of(Assumption any) {
        return any == assumption ? value : any.assumed().value;
    }
}
