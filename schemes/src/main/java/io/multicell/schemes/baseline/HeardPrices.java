package io.multicell.schemes.baseline;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Each sender's numbers so far, smoothed. */
final class HeardPrices {
    /** @param messages those that were sent at this time, by which a duplicate is known */
    private record Heard(double sentS, Set<ByteBuffer> messages, double[] values) {}

    private final double smoothing;
    /** Stands in for a sender until it has been heard here. It has every sender that this has. */
    private final @Nullable HeardPrices general;

    private final Map<Integer, Heard> heard = new TreeMap<>();

    HeardPrices(double smoothing) {
        this(smoothing, null);
    }

    private HeardPrices(double smoothing, @Nullable HeardPrices general) {
        this.smoothing = smoothing;
        this.general = general;
    }

    /** For the messages about one frame. It starts from these, which must be given each message after it. */
    HeardPrices forOneFrame() {
        return new HeardPrices(smoothing, this);
    }

    /** False for a duplicate, and for a message that a newer one has overtaken. Those of one instant count as they come. */
    boolean receive(int sender, byte[] data, double sentS) {
        Heard last = heard.get(sender);
        Set<ByteBuffer> messages = last != null && sentS == last.sentS() ? last.messages() : new HashSet<>();
        if ((last != null && sentS < last.sentS()) || !messages.add(ByteBuffer.wrap(data))) {
            return false;
        }
        double[] values = PriceCode.decode(data);
        Heard held = last != null || general == null ? last : general.heard.get(sender);
        if (held != null) {
            Arrays.setAll(values, i -> (1 - smoothing) * held.values()[i] + smoothing * values[i]);
        }
        heard.put(sender, new Heard(sentS, messages, values));
        return true;
    }

    /** A further round in the same instant may say the same again, and is no duplicate. */
    void expectRepeats() {
        heard.values().forEach(last -> last.messages().clear());
    }

    boolean hasHeardFrom(int sender) {
        return (general == null ? heard : general.heard).containsKey(sender);
    }

    /** In order of sender. */
    void forEach(BiConsumer<Integer, double[]> reader) {
        (general == null ? heard : general.heard)
                .forEach((sender, held) ->
                        reader.accept(sender, heard.getOrDefault(sender, held).values()));
    }
}
