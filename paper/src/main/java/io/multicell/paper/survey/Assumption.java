package io.multicell.paper.survey;

import io.multicell.engine.results.Numbers;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;

/** Something that the paper leaves open, with the value that we assume and the others that a claim is tried with. */
public enum Assumption {
    /** Rayleigh fading is assumed, and no value lies halfway to it. */
    RICE_FACTOR("the Rice factor", "a Rice factor of %s dB", Double.NEGATIVE_INFINITY, 0, 10, 20, 30),
    /** In dB lost on every link, whether to antennas, walls or a noise figure. */
    LINK_BUDGET("the link budget", "a link budget %s dB worse", 0, 0.25, 10, 20, 30),
    SITE_DISTANCE("the site distance", "sites %s m apart", 500, 10, 1000, 2000),
    MIN_DISTANCE("the users' distance", "users %s m or more from a site", 35, 5, 150),
    SLOPE("the path-loss slope", "a path-loss slope of %s dB a decade", 37.6, 1, 25, 50),
    SHADOWING("the shadowing", "%s dB of shadowing", 8, 1, 0, 12),
    MODULATION("the modulation", "%s-PSK", 4, 0, 2, 8),
    /** The paper gives it for its figure of SINRs alone. */
    ETA("eta", "eta = %s", 0.8, 0.05, 0.6, 0.95),
    /** For each base station: a transmit vector has 4, a matrix 16, and a matrix for each of three users 48. */
    UNKNOWNS("Table I's n", "n = %s for each base station", 16, 0, 4, 48),
    /** 1 takes the N² in the stat-ci row as printed, and 0 reads it as the n² that every other row has. */
    STAT_ROW("how Table I is read", "the N^2 in the stat-ci row taken as printed", 0, 0, 1),
    /** In the figure of overhead. */
    USERS_A_CELL("the number of users", "%s users a cell", 3, 0, 2, 4);

    /** Those that change a drop's problems. */
    public static final List<Assumption> RADIO = List.copyOf(EnumSet.range(RICE_FACTOR, ETA));

    private static final double ANTENNA_GAIN_DB = 15;

    private final String label;
    private final String wording;
    private final double assumed;
    private final double resolution;

    @SuppressWarnings("ImmutableEnumChecker") // Never written to or handed out.
    private final double[] others;

    /**
     * @param wording with %s for the value
     * @param resolution the finest step between values, or 0 if only those listed are tried
     * @param others on each side of the assumed value, the nearest first
     */
    Assumption(String label, String wording, double assumed, double resolution, double... others) {
        this.label = label;
        this.wording = wording;
        this.assumed = assumed;
        this.resolution = resolution;
        this.others = others;
    }

    public String label() {
        return label;
    }

    public Alternative assumed() {
        return new Alternative(this, assumed);
    }

    /** The values below the assumed one, and those above it, each leading away from it. */
    public List<List<Alternative>> directions() {
        return List.of(others(value -> value < assumed), others(value -> value > assumed));
    }

    /** Nothing if the two are as close as values get. */
    public Optional<Alternative> between(Alternative one, Alternative other) {
        if (resolution == 0 || Math.abs(one.value() - other.value()) < 1.5 * resolution) {
            return Optional.empty();
        }
        return Optional.of(
                new Alternative(this, resolution * Math.rint((one.value() + other.value()) / 2 / resolution)));
    }

    String worded(double value) {
        return wording.replace("%s", digits(value));
    }

    /** As {@code --set} takes it. Empty if this is no part of a scenario. */
    String setting(double value) {
        return switch (this) {
            case RICE_FACTOR -> "channel.rice_factor=" + (Double.isFinite(value) ? digits(value) + "dB" : "none");
            case LINK_BUDGET -> "channel.antenna_gain=" + digits(ANTENNA_GAIN_DB - value) + "dB";
            case SITE_DISTANCE -> "channel.site_distance=" + digits(value) + "m";
            case MIN_DISTANCE -> "channel.min_distance=" + digits(value) + "m";
            case SLOPE -> "channel.path_loss_slope=" + digits(value) + "dB";
            case SHADOWING -> "channel.shadowing=" + digits(value) + "dB";
            case MODULATION -> "radio.psk=" + digits(value);
            case ETA -> "radio.eta=" + digits(value);
            case USERS_A_CELL -> "network.users=" + digits(value);
            case UNKNOWNS, STAT_ROW -> "";
        };
    }

    private List<Alternative> others(DoublePredicate chosen) {
        return Arrays.stream(others)
                .filter(chosen)
                .mapToObj(value -> new Alternative(this, value))
                .toList();
    }

    private static String digits(double value) {
        return Numbers.rounded(value).toPlainString();
    }
}
