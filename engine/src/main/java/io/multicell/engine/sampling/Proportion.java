package io.multicell.engine.sampling;

/** So many of so many, with Wilson's 95% interval for independent trials. */
public record Proportion(long count, long trials) {
    private static final double Z = 1.959963984540054;

    public double value() {
        return trials == 0 ? 0 : (double) count / trials;
    }

    public double low() {
        return count == 0 ? 0 : bound(-1);
    }

    public double high() {
        return count == trials ? 1 : bound(1);
    }

    public Interval interval() {
        return new Interval(low(), high());
    }

    private double bound(int side) {
        return (count + Z * Z / 2 + side * Z * Math.sqrt(count * (1 - value()) + Z * Z / 4)) / (trials + Z * Z);
    }
}
