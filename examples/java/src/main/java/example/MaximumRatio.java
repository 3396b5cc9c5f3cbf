package example;

import io.multicell.scheme.Beamformer;
import io.multicell.scheme.SchemeInput;
import java.util.Arrays;

/** Maximum-ratio transmission: each base station points a beam along the channel of each of its own users. */
public final class MaximumRatio implements Beamformer {
    @Override
    public String name() {
        return "mrt";
    }

    @Override
    public boolean joint() {
        return false;
    }

    @Override
    public double[][][] beams(SchemeInput p) {
        double marginDb = ((Number) p.options().getOrDefault("margin_db", 0)).doubleValue();
        double[][][] w = new double[p.serving().length][p.h().length][p.h()[0][0].length];
        for (int user = 0; user < w.length; user++) {
            int bs = p.serving()[user];
            double[] h = p.h()[bs][user];
            double gain = Arrays.stream(h).map(part -> part * part).sum();
            double receivedW = p.sinr()[user] * p.noiseW() * StrictMath.pow(10, marginDb / 10);
            double scale = gain == 0 ? 0 : Math.sqrt(receivedW) / gain;
            // Complex vectors run re, im, re, im, so this is the conjugate.
            Arrays.setAll(w[user][bs], i -> (i % 2 == 0 ? scale : -scale) * h[i]);
        }
        return w;
    }
}
