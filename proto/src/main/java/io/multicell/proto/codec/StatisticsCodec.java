package io.multicell.proto.codec;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A base station's statistics as 32-bit floats: for each user μ, v and ε, then each ρ that is not known at both ends. */
public final class StatisticsCodec {
    private final int users;
    private final int antennas;
    private final @Nullable Double knownCorrelation;
    private final @Nullable Double knownLocalCorrelation;

    public StatisticsCodec(
            int users, int antennas, @Nullable Double knownCorrelation, @Nullable Double knownLocalCorrelation) {
        this.users = users;
        this.antennas = antennas;
        this.knownCorrelation = knownCorrelation;
        this.knownLocalCorrelation = knownLocalCorrelation;
    }

    public BitWriter write(List<LinkStatistics> links) {
        BitWriter out = new BitWriter();
        for (LinkStatistics link : links) {
            writeFloats(out, link.mean());
            writeFloats(out, link.variance(), link.errorStd());
            if (knownCorrelation == null) {
                writeFloats(out, link.correlation());
            }
            if (knownLocalCorrelation == null) {
                writeFloats(out, link.localCorrelation());
            }
        }
        return out;
    }

    public List<LinkStatistics> read(BitReader in) {
        List<LinkStatistics> links = new ArrayList<>();
        for (int user = 0; user < users; user++) {
            double[] mean = readFloats(in, 2 * antennas);
            double[] spread = readFloats(in, 2);
            if (spread[0] < 0 || spread[1] < 0) {
                throw new MalformedMessage("a variance or error level is negative");
            }
            links.add(new LinkStatistics(
                    mean,
                    spread[0],
                    spread[1],
                    readCorrelation(in, knownCorrelation),
                    readCorrelation(in, knownLocalCorrelation)));
        }
        return links;
    }

    private static double[] readCorrelation(BitReader in, @Nullable Double known) {
        return known == null ? readFloats(in, 2) : new double[] {known, 0};
    }

    private static void writeFloats(BitWriter out, double... values) {
        for (double value : values) {
            out.write(Float.floatToIntBits((float) value), Float.SIZE);
        }
    }

    private static double[] readFloats(BitReader in, int count) {
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            values[i] = Float.intBitsToFloat((int) in.read(Float.SIZE));
            if (!Double.isFinite(values[i])) {
                throw new MalformedMessage("a statistic is not finite");
            }
        }
        return values;
    }
}
