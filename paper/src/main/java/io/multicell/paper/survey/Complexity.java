package io.multicell.paper.survey;

import io.multicell.scenario.Scenario;

/**
 * The paper's Table I, ln(1/ε) β (n c₃ + n² c₂ + n³), for its own semidefinite forms of the five proposed problems. The
 * paper leaves n and ε open. We assume n = NM², the entries of one M × M matrix for each base station, and ε = 10⁻⁷.
 *
 * @param n base stations
 * @param k users in each cell
 * @param m antennas
 * @param unknownsEach the table's n, for each base station
 * @param asPrinted whether the stat-ci row has N² where the others have n²
 */
public record Complexity(double n, double k, double m, double unknownsEach, boolean asPrinted) {
    private static final double ACCURACY = 1e-7;

    public static Complexity at(OperatingPoint point) {
        return at(point, Assumption.UNKNOWNS.assumed());
    }

    static Complexity at(OperatingPoint point, Alternative reading) {
        Scenario.Network network = point.scenario().network();
        return new Complexity(
                network.cells(),
                (double) network.users() / network.cells(),
                network.antennas(),
                reading.of(Assumption.UNKNOWNS),
                reading.of(Assumption.STAT_ROW) == 1);
    }

    /** Only for a proposed scheme. */
    public double operations(ComparedScheme compared) {
        double unknowns = n * unknownsEach;
        double squared = asPrinted && compared == ComparedScheme.STAT ? n * n : unknowns * unknowns;
        return -StrictMath.log(ACCURACY)
                * Math.sqrt(n * barrier(compared))
                * (unknowns * sizes(compared, 3) + squared * sizes(compared, 2) + unknowns * unknowns * unknowns);
    }

    /** β², as text. */
    public static String barrierText(ComparedScheme compared) {
        return switch (compared) {
            case FULL_PROB -> "N(1 + K(M + 4N + 3))";
            case FULL_DET -> "N(5 + 4N + K(M + 1))";
            case PARTIAL_PROB -> "N(1 + K((N−1)M² + 6M + 10))";
            case PARTIAL_DET -> "N(2 + M + K(5M + 10))";
            case STAT -> "N(2 + M + K(4M + 9))";
            default -> throw notInTable(compared);
        };
    }

    /** c₂ and c₃, as text with p for the power. */
    public static String sizesText(ComparedScheme compared) {
        return switch (compared) {
            case FULL_PROB -> "N + NK(2(2N+1)ᵖ + (M+1)ᵖ)";
            case FULL_DET -> "N + NK(2(2N+1)ᵖ + (M+1)ᵖ + 2)";
            case PARTIAL_PROB -> "N + NK(2(2M+1)ᵖ + (M+1)ᵖ + ((N−1)M²+1)ᵖ + 10)";
            case PARTIAL_DET -> "N + NK(2(2M+1)ᵖ + 2(M+1)ᵖ + 3ᵖ + 4)";
            case STAT -> "N + NK(2(2M+1)ᵖ + (M+1)ᵖ + 3ᵖ + 4)";
            default -> throw notInTable(compared);
        };
    }

    /** β² / N */
    private double barrier(ComparedScheme compared) {
        return switch (compared) {
            case FULL_PROB -> 1 + k * (m + 4 * n + 3);
            case FULL_DET -> 5 + 4 * n + k * (m + 1);
            case PARTIAL_PROB -> 1 + k * ((n - 1) * m * m + 6 * m + 10);
            case PARTIAL_DET -> 2 + m + k * (10 + 5 * m);
            case STAT -> 2 + m + k * (4 * m + 9);
            default -> throw notInTable(compared);
        };
    }

    /** c₂ or c₃: the constraints' sizes, each to that power, summed. */
    private double sizes(ComparedScheme compared, int power) {
        double network = 2 * StrictMath.pow(2 * n + 1, power);
        double cell = 2 * StrictMath.pow(2 * m + 1, power);
        double lifting = StrictMath.pow(m + 1, power);
        double small = 4 + StrictMath.pow(3, power);
        double eachUser = switch (compared) {
            case FULL_PROB -> network + lifting;
            case FULL_DET -> network + 2 + lifting;
            case PARTIAL_PROB -> 10 + StrictMath.pow((n - 1) * m * m + 1, power) + cell + lifting;
            case PARTIAL_DET -> small + 2 * lifting + cell;
            case STAT -> small + cell + lifting;
            default -> throw notInTable(compared);
        };
        return n + n * k * eachUser;
    }

    private static IllegalArgumentException notInTable(ComparedScheme compared) {
        return new IllegalArgumentException("Table I has no row for " + compared.label());
    }
}
