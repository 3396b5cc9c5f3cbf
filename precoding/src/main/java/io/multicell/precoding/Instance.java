package io.multicell.precoding;

import static io.multicell.precoding.AllowedValues.length;
import static io.multicell.precoding.AllowedValues.required;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A downlink as the solver knows it: N base stations of M antennas, and U single-antenna users. Immutable.
 *
 * <p>Users may come in any order, and cells may be empty. With no users at all the channels cannot show M, so it is 0
 * and the answers' vectors are empty.
 */
public final class Instance {
    private final double[][][] channels;
    private final double[][] errorStd;
    private final double @Nullable [][][] mean;
    private final double @Nullable [][] variance;
    private final int[] serving;
    private final double[] sinrDb;
    private final double[] eta;
    private final double delta;
    private final int pskOrder;
    private final int[] orders;
    private final double noiseW;
    private final double maxPowerW;

    private Instance(Builder from) {
        double[][][] h = required("channels", from.channels);
        if (h.length == 0) {
            throw new IllegalArgumentException("channels: needs at least one base station");
        }
        int users = required("channels[0]", h[0]).length;
        int reals = users == 0 ? 0 : required("channels[0][0]", h[0][0]).length;
        if (users > 0 && (reals == 0 || reals % 2 != 0)) {
            throw new IllegalArgumentException("channels[0][0]: needs re and im for each antenna, got " + reals);
        }
        channels = vectors("channels", h, h.length, users, reals);
        errorStd = from.errorStd == null ? new double[h.length][users] : table("errorStd", from.errorStd, users);
        mean = from.mean == null ? null : vectors("mean", from.mean, h.length, users, reals);
        variance = from.mean == null ? null : table("variance", required("variance", from.variance), users);
        serving = cells(required("serving", from.serving), users);
        sinrDb = AllowedValues.DECIBELS.row("sinrDb", from.sinrDb, users);
        eta = AllowedValues.CHANCE.row("eta", from.eta == null ? filled(users, 0.8) : from.eta, users);
        delta = AllowedValues.CHANCE.value("delta", from.delta);
        pskOrder = from.pskOrder;
        if (pskOrder < 2 || pskOrder > 1024) {
            throw new IllegalArgumentException("pskOrder: must be from 2 to 1024, got " + pskOrder);
        }
        orders = orders(from.qamOrders, users);
        noiseW = AllowedValues.POSITIVE.value("noiseW", required("noiseW", from.noiseW));
        maxPowerW = AllowedValues.POSITIVE.value("maxPowerW", required("maxPowerW", from.maxPowerW));
    }

    public static Builder builder() {
        return new Builder();
    }

    public int baseStations() {
        return channels.length;
    }

    public int users() {
        return serving.length;
    }

    public int antennas() {
        return serving.length == 0 ? 0 : channels[0][0].length / 2;
    }

    /** A copy of the link's estimate, {@code [2M]}. */
    public double[] channel(int bs, int user) {
        return channels[bs][user].clone();
    }

    public double errorStd(int bs, int user) {
        return errorStd[bs][user];
    }

    /** A copy of the link's long-term mean, {@code [2M]}. */
    public double[] mean(int bs, int user) {
        return required("statistics", mean)[bs][user].clone();
    }

    public double variance(int bs, int user) {
        return required("statistics", variance)[bs][user];
    }

    public int serving(int user) {
        return serving[user];
    }

    public double sinrDb(int user) {
        return sinrDb[user];
    }

    public double eta(int user) {
        return eta[user];
    }

    public double delta() {
        return delta;
    }

    public int pskOrder() {
        return pskOrder;
    }

    /** How many points the user's constellation has. */
    public int order(int user) {
        return orders[user];
    }

    /** Whether any user has QAM of 16 points or more. */
    public boolean hasQam() {
        return Arrays.stream(orders).anyMatch(order -> order != pskOrder);
    }

    public double noiseW() {
        return noiseW;
    }

    public double maxPowerW() {
        return maxPowerW;
    }

    /** Collects an instance's parts. {@link #build} checks and copies them. */
    public static final class Builder {
        private double @Nullable [][][] channels;
        private double @Nullable [][] errorStd;
        private double @Nullable [][][] mean;
        private double @Nullable [][] variance;
        private int @Nullable [] serving;
        private double @Nullable [] sinrDb;
        private double @Nullable [] eta;
        private double delta = 0.99;
        private int pskOrder = 4;
        private int @Nullable [] qamOrders;
        private @Nullable Double noiseW;
        private @Nullable Double maxPowerW;

        private Builder() {}

        /** The estimates, {@code [bs][user][2M]}, as amplitude gains. Required. */
        public Builder channels(double[][][] channels) {
            this.channels = channels;
            return this;
        }

        /** Standard deviation of one complex entry's error, {@code [bs][user]}. Zero by default. */
        public Builder errorStd(double[][] errorStd) {
            this.errorStd = errorStd;
            return this;
        }

        /** Long-term mean {@code [bs][user][2M]} and variance of one entry {@code [bs][user]}. For stat-ci only. */
        public Builder statistics(double[][][] mean, double[][] variance) {
            this.mean = mean;
            this.variance = variance;
            return this;
        }

        /** Each user's base station. Required. */
        public Builder serving(int[] serving) {
            this.serving = serving;
            return this;
        }

        /** Each user's SINR target. Required. */
        public Builder sinrDb(double[] sinrDb) {
            this.sinrDb = sinrDb;
            return this;
        }

        /** Each user's chance of meeting its target in the prob problems; cbf-prob needs 0.5 or more. 0.8 by default. */
        public Builder eta(double[] eta) {
            this.eta = eta;
            return this;
        }

        /** Probability of the error ball that the worst-case rows cover. 0.99 by default. */
        public Builder delta(double delta) {
            this.delta = delta;
            return this;
        }

        /** Q, where symbol q is exp(iπ(2q+1)/Q). 4 by default. */
        public Builder pskOrder(int pskOrder) {
            this.pskOrder = pskOrder;
            return this;
        }

        /**
         * Gives each user square QAM of 4, 16, 64 or 256 points, in place of the PSK. Four points are QPSK, and keep its
         * numbering. A larger QAM's symbol is the number whose binary digits TS 38.211 §5.1 maps, with b(0) highest.
         */
        public Builder qamOrders(int[] qamOrders) {
            this.qamOrders = qamOrders;
            return this;
        }

        /** Noise power at each user. Required. */
        public Builder noiseW(double noiseW) {
            this.noiseW = noiseW;
            return this;
        }

        /** The limit on each base station's power. Required. */
        public Builder maxPowerW(double maxPowerW) {
            this.maxPowerW = maxPowerW;
            return this;
        }

        /**
         * Checks and copies the parts.
         *
         * @throws IllegalArgumentException naming the field and place of a wrong shape or value
         */
        public Instance build() {
            return new Instance(this);
        }
    }

    private int[] cells(int[] from, int users) {
        length("serving", from.length, users);
        int[] copy = from.clone();
        for (int u = 0; u < users; u++) {
            if (copy[u] < 0 || copy[u] >= channels.length) {
                throw new IllegalArgumentException(
                        "serving[" + u + "]: must be from 0 to " + (channels.length - 1) + ", got " + copy[u]);
            }
        }
        return copy;
    }

    private int[] orders(int @Nullable [] qamOrders, int users) {
        if (qamOrders == null) {
            int[] same = new int[users];
            Arrays.fill(same, pskOrder);
            return same;
        }
        length("qamOrders", qamOrders.length, users);
        if (pskOrder != 4) {
            throw new IllegalArgumentException("pskOrder: must be 4 under QAM, got " + pskOrder);
        }
        int[] copy = qamOrders.clone();
        for (int u = 0; u < users; u++) {
            if (copy[u] != 4 && copy[u] != 16 && copy[u] != 64 && copy[u] != 256) {
                throw new IllegalArgumentException("qamOrders[" + u + "]: must be 4, 16, 64 or 256, got " + copy[u]);
            }
        }
        return copy;
    }

    private double[][] table(String name, double[][] from, int users) {
        return AllowedValues.NON_NEGATIVE.rows(name, from, channels.length, users);
    }

    private static double[][][] vectors(String name, double[][][] from, int stations, int users, int reals) {
        length(name, from.length, stations);
        double[][][] copy = new double[stations][][];
        for (int j = 0; j < stations; j++) {
            copy[j] = AllowedValues.FINITE.rows(name + "[" + j + "]", from[j], users, reals);
        }
        return copy;
    }

    private static double[] filled(int size, double value) {
        double[] row = new double[size];
        Arrays.fill(row, value);
        return row;
    }
}
