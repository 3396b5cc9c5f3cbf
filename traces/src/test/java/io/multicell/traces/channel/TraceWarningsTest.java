package io.multicell.traces.channel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class TraceWarningsTest {
    /** A link has 8 numbers, a base station's links 24, and a frame 48. */
    private final Trace trace = TraceLoaderTest.expected(5);

    @Test
    void aBlockedLinkAndARealEntryAreOrdinary() {
        Arrays.fill(trace.values(), 0, 24, 0);
        trace.values()[25] = 0;
        assertThat(TraceWarnings.about(trace)).isEmpty();
    }

    @Test
    void magnitudesSavedAsComplexAreDoubted() {
        Arrays.setAll(trace.values(), i -> i % 2 == 0 ? trace.values()[i] : 0);
        assertThat(TraceWarnings.about(trace)).singleElement().asString().contains("every imaginary part is zero");
    }

    @Test
    void framesLeftUnfilledAreCounted() {
        Arrays.fill(trace.values(), 3 * 48, 5 * 48, 0);
        Arrays.fill(trace.values(), 48 + 8, 48 + 16, 0);
        Arrays.fill(trace.values(), 48 + 24 + 8, 48 + 24 + 16, 0);
        assertThat(TraceWarnings.about(trace))
                .singleElement()
                .asString()
                .contains("in 3 of its 5 frames, first in frame 1");
    }

    @Test
    void gainsWithoutAPathLossAreDoubted() {
        assertThat(TraceWarnings.about(new Trace(1, 1, 1, 1, new double[] {0.6, 0.8})))
                .singleElement()
                .asString()
                .contains("0 dB looks normalised");
        assertThat(TraceWarnings.about(new Trace(1, 1, 1, 1, new double[] {0.054, 0.072})))
                .isEmpty();
    }
}
