package io.multicell.emulator.report;

import io.multicell.emulator.results.Display;
import io.multicell.emulator.results.Proportion;
import io.multicell.emulator.results.SummaryEntry;
import io.multicell.scheme.Scheme;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The three figures on which schemes are compared.
 *
 * @param powerDbm the median; empty if the scheme was always silent
 * @param bits of payload, a frame
 * @param fallback the share of base-station frames in which the figures are the fallback's
 */
record Standing(Scheme scheme, Proportion ser, OptionalDouble powerDbm, double bits, double fallback) {
    private static final Comparator<Standing> BY_SER = Comparator.comparingDouble(one -> one.ser.value());
    /** Silence wins nothing. */
    private static final Comparator<Standing> BY_POWER =
            Comparator.comparingDouble(one -> one.powerDbm.orElse(Double.POSITIVE_INFINITY));

    static Standing of(SummaryEntry entry) {
        return new Standing(
                entry.scheme(), entry.ser(), entry.powerDbm(), entry.bitsPerFrame(), entry.number("fallback"));
    }

    static Standing fewestErrors(List<Standing> all) {
        return Collections.min(all, BY_SER.thenComparing(BY_POWER));
    }

    static Standing leastPower(List<Standing> all) {
        return Collections.min(all, BY_POWER.thenComparing(BY_SER).thenComparingDouble(Standing::fallback));
    }

    static Standing fewestBits(List<Standing> all) {
        return Collections.min(all, Comparator.comparingDouble(Standing::bits).thenComparing(BY_SER));
    }

    /** The other schemes whose 95% interval of SER overlaps this one's. */
    List<String> tiedWith(List<Standing> all) {
        return all.stream()
                .filter(other ->
                        !other.scheme.equals(scheme) && other.ser.low() <= ser.high() && ser.low() <= other.ser.high())
                .map(other -> other.scheme.name())
                .toList();
    }

    /** The other schemes that need at most so much more power. */
    List<String> closeInPower(List<Standing> all, double db) {
        return all.stream()
                .filter(other -> !other.scheme.equals(scheme)
                        && other.powerDbm.orElse(Double.NaN) <= powerDbm.orElse(Double.NaN) + db)
                .map(other -> other.scheme.name())
                .toList();
    }

    String describe() {
        String errors = ser.count() == 0
                ? "no error in " + Display.whole((double) ser.trials()) + " symbols"
                : "SER " + Display.ser(ser);
        String power = powerDbm.isEmpty() ? " while always silent" : " at " + Display.power(powerDbm) + " dBm";
        String fellBack =
                fallback == 0 ? "" : " It fell back in " + Display.percent(fallback) + " of base-station frames.";
        return scheme.name() + ", with " + errors + power + ", for " + Display.whole(bits) + " backhaul bits a frame."
                + fellBack;
    }
}
