package io.multicell.proto.codec;

import io.multicell.proto.wire.NodeSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A base station's statistics as 32-bit floats: for each user μ, v and ε, then each ρ and c that is not known at both ends. */
public final class StatisticsCodec {
    private final int users;
    private final int antennas;
    private final @Nullable Double knownCorrelation;
    private final @Nullable Double knownLocalCorrelation;
    private final double[] knownCoherence;
    private final int sentCoherences;

    public StatisticsCodec(NodeSettings settings) {
        users = settings.getServingCount();
        antennas = settings.getAntennas();
        knownCorrelation = settings.hasCorrelation() ? settings.getCorrelation() : null;
        double local = settings.hasLocalCorrelation() ? settings.getLocalCorrelation() : 1;
        knownLocalCorrelation = settings.getLocalCorrelationByLink() ? null : local;
        knownCoherence = LinkStatistics.coherence(settings.getCoherenceList());
        sentCoherences = settings.getCoherenceByLink()
                ? WireSubbands.of(settings).distinctWidths().size()
                : 0;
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
            writeFloats(out, Arrays.copyOf(link.coherence(), sentCoherences));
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
                    readCorrelation(in, knownLocalCorrelation),
                    sentCoherences == 0 ? knownCoherence : readCoherence(in)));
        }
        return links;
    }

    private double[] readCoherence(BitReader in) {
        double[] shares = readFloats(in, sentCoherences);
        if (Arrays.stream(shares).anyMatch(share -> share < 0 || share > 1)) {
            throw new MalformedMessage("a coherence is not from 0 to 1");
        }
        return shares;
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
