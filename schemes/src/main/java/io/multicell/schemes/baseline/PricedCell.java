package io.multicell.schemes.baseline;

import io.multicell.scheme.AgentInput;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** What {@link PriceRounds} asks of a base station that has users, for each subband in order. */
interface PricedCell {
    /** Answers what it has heard, on the estimates of a coming frame, and sends its messages after the last subband. */
    void round(AgentInput p, HeardPrices heard, BiConsumer<Integer, byte[]> send);

    /** The beams of the frame that starts now, or null to fall back. It sends nothing. */
    double @Nullable [][] transmit(AgentInput p, HeardPrices heard);
}
