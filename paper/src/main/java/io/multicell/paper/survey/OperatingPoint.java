package io.multicell.paper.survey;

import io.multicell.engine.results.Numbers;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.ScenarioReader;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The {@code paper} preset with a few settings changed.
 *
 * @param users in all
 * @param error of an estimate, relative to the root of the link's gain
 * @param alternative null if all is as assumed
 */
public record OperatingPoint(
        int users,
        double targetDb,
        double error,
        Variant variant,
        @Nullable Alternative alternative) {
    public static final int CELLS = 3;
    public static final OperatingPoint PAPER = new OperatingPoint(9, 20, 0.01, Variant.PLAIN, null);
    /** A target that the cell-wise schemes can reach. */
    static final double EASY_DB = 5;

    public static final List<OperatingPoint> BOTH_TARGETS = List.of(PAPER, PAPER.withTarget(EASY_DB));
    /** Where the paper quotes its feasibility figures. */
    public static final OperatingPoint HARDEST = PAPER.withTarget(50).withError(0.001);

    /** 250 m from bs-0 or bs-1, at the bearing of the corner that all three cells share and 15° to each side. */
    private static final String EDGE_POSITIONS =
            "[[241m,65m],[217m,125m],[177m,177m],[259m,65m],[283m,125m],[323m,177m]]";

    /** How a point differs from the preset, other than in a number that a figure varies. */
    public enum Variant {
        PLAIN,
        /** Three users at the edge of each of two cells, and none in the third. */
        EDGE,
        /** 1 MW for each base station instead of 100 W. */
        AMPLE_POWER
    }

    public OperatingPoint withTarget(double db) {
        return new OperatingPoint(users, db, error, variant, alternative);
    }

    OperatingPoint withError(double value) {
        return new OperatingPoint(users, targetDb, value, variant, alternative);
    }

    OperatingPoint withUsers(double count) {
        return new OperatingPoint((int) count, targetDb, error, variant, alternative);
    }

    public OperatingPoint atEdge() {
        return new OperatingPoint(6, targetDb, error, Variant.EDGE, alternative);
    }

    public OperatingPoint withAmplePower() {
        return new OperatingPoint(users, targetDb, error, Variant.AMPLE_POWER, alternative);
    }

    OperatingPoint with(Alternative other) {
        return new OperatingPoint(users, targetDb, error, variant, other);
    }

    /** Such as "20 dB". */
    public String target() {
        return Numbers.rounded(targetDb) + " dB";
    }

    public Scenario scenario() {
        List<String> settings = new ArrayList<>(
                List.of("frame.symbols=1", "radio.sinr=" + target(), "csi.error=" + Numbers.rounded(error)));
        if (variant == Variant.EDGE) {
            settings.addAll(List.of("network.users=[3,3,0]", "channel.positions=" + EDGE_POSITIONS));
        } else {
            // Dealt to the cells in turn, so that a drop with more users keeps those it had, and their channels.
            settings.add("network.users=" + users / CELLS);
            settings.add("network.serving="
                    + IntStream.range(0, users).mapToObj(user -> user % CELLS).toList());
        }
        if (variant == Variant.AMPLE_POWER) {
            settings.add("radio.max_power=1000000W");
        }
        if (alternative != null) {
            settings.add(alternative.setting());
        }
        return ScenarioReader.read("paper", settings);
    }
}
