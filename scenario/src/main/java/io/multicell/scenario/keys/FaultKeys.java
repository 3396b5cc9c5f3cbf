package io.multicell.scenario.keys;

import java.util.List;

/** The keys of a fault, which scenarios, the live API and the command line share. */
public final class FaultKeys {
    /** Each key of a fault. One with a kind of value and a line of help is also an option of {@code multicell fault add}. */
    private static final String KEYS = """
            link LINKS A node's links, one direction as 'bs-0>controller', a shared link, or all.
            delay TIME Added to those links, such as 20ms.
            jitter TIME A further random delay of up to this.
            loss CHANCE Of each message, such as 10%%.
            burst TIME Lose everything in spells of this mean length, which fill the share --loss of the time.
            rate RATE Such as 1Mbit/s.
            queue SIZE That may wait for the rate, such as 10kB.
            duplicate CHANCE Of each message.
            corrupt CHANCE Of each message.
            partition NODES Cut these nodes or sites off from the rest.
            crash NODE It loses its state, and restarts when the fault ends.
            at TIME From the first frame. Default: the next frame.
            for TIME Default: until it is cleared.
            scheme NAME Only this scheme meets it.
            step
            drop
            """;

    private FaultKeys() {}

    /** Each as its name, and then its kind of value and its help if it has them. */
    public static List<String[]> all() {
        return KEYS.lines().map(line -> line.split(" ", 3)).toList();
    }
}
