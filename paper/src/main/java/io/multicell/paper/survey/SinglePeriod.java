package io.multicell.paper.survey;

import io.multicell.controller.exchange.CellSet;
import io.multicell.engine.air.Air;
import io.multicell.engine.air.RadiatedSignal;
import io.multicell.engine.air.Receivers;
import io.multicell.engine.air.Reception;
import io.multicell.precoding.Instance;
import io.multicell.precoding.Precoder;
import io.multicell.precoding.Problem;
import io.multicell.precoding.Solution;
import io.multicell.precoding.Status;
import io.multicell.precoding.problem.ProblemSolver;
import io.multicell.proto.codec.LinkStatistics;
import io.multicell.scenario.Scenario;
import io.multicell.schemes.builtin.BuiltInSchemes;
import io.multicell.schemes.builtin.ProblemScheme;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The first symbol period of one drop, as a joint problem: fresh, unquantised CSI, no backhaul and no back-off. */
final class SinglePeriod {
    private final Scenario scenario;
    private final Air air;
    private final Instance estimated;
    private final Instance exact;
    private final int[] symbols;

    SinglePeriod(Scenario scenario, int drop) {
        this.scenario = scenario;
        air = new Air(scenario, drop);
        int cells = scenario.network().cells();
        int users = scenario.network().users();
        double[][][] truth = new double[cells][users][];
        double[][][] estimates = new double[cells][users][];
        double[][][] mean = new double[cells][users][];
        double[][] variance = new double[cells][users];
        double[][] errorStd = new double[cells][users];
        for (int bs = 0; bs < cells; bs++) {
            for (int user = 0; user < users; user++) {
                LinkStatistics link = air.statistics(bs, user, 0);
                truth[bs][user] = air.channel(bs, user, 0);
                estimates[bs][user] = air.estimate(bs, user, 0, 0);
                mean[bs][user] = link.mean();
                variance[bs][user] = link.variance();
                errorStd[bs][user] = link.errorStd();
            }
        }
        exact = requirements().channels(truth).build();
        estimated = requirements()
                .channels(estimates)
                .errorStd(errorStd)
                .statistics(mean, variance)
                .build();
        symbols = IntStream.range(0, users)
                .map(user -> air.symbols(user, 0).indices()[0])
                .toArray();
    }

    /** Solves it for the time that takes. */
    Status solve(ComparedScheme compared, ProblemSolver solver) {
        Problem problem = compared.scheme().problem();
        return problem.linear()
                ? solver.beams(problem, instance(compared)).status()
                : solver.transmit(problem, instance(compared), new int[][] {symbols})
                        .status();
    }

    /** @param scored whether to find each user's SINR, which takes longer than most solves */
    Trial trial(ComparedScheme compared, Precoder precoder, boolean scored) {
        Solution solution = precoder.solve(compared.scheme().problem(), instance(compared), symbols);
        if (solution.status() != Status.OPTIMAL) {
            return new Trial(solution.status(), new double[0], new double[0]);
        }
        List<RadiatedSignal> stations = IntStream.range(0, scenario.network().cells())
                .mapToObj(bs -> radiated(compared.scheme(), solution, bs))
                .toList();
        return new Trial(
                Status.OPTIMAL,
                stations.stream().mapToDouble(RadiatedSignal::limitedPowerW).toArray(),
                scored ? excessDb(stations) : new double[0]);
    }

    private Instance instance(ComparedScheme compared) {
        return compared == ComparedScheme.COMP ? exact : estimated;
    }

    /** By user. */
    private double[] excessDb(List<RadiatedSignal> stations) {
        List<Reception> users =
                new Receivers(scenario, air, scenario.detector(true), air::symbols).receive(0, subband -> stations);
        return IntStream.range(0, users.size())
                .mapToDouble(user -> 10 * StrictMath.log10(users.get(user).sinr()[0])
                        - scenario.radio().sinrDb().get(user))
                .toArray();
    }

    private RadiatedSignal radiated(ProblemScheme scheme, Solution solution, int bs) {
        if (scheme.problem().linear()) {
            Map<Integer, double[]> beams = new TreeMap<>();
            for (int user = 0; user < symbols.length; user++) {
                beams.put(user, solution.w()[user][bs]);
            }
            return RadiatedSignal.ofBeams(beams, scenario.network().antennas());
        }
        boolean forAll = scheme.equals(BuiltInSchemes.FULL_CI_PROB) || scheme.equals(BuiltInSchemes.FULL_CI_DET);
        CellSet intended = forAll ? CellSet.first(scenario.network().cells()) : CellSet.only(bs);
        return RadiatedSignal.ofVectors(solution.x()[bs], scenario.network().antennas(), intended);
    }

    private Instance.Builder requirements() {
        Scenario.Radio radio = scenario.radio();
        return Instance.builder()
                .serving(scenario.network().serving().stream()
                        .mapToInt(cell -> cell)
                        .toArray())
                .sinrDb(radio.sinrDb().stream().mapToDouble(db -> db).toArray())
                .eta(radio.eta().stream().mapToDouble(eta -> eta).toArray())
                .delta(radio.delta())
                .pskOrder(radio.psk())
                .noiseW(scenario.noiseW())
                .maxPowerW(radio.maxPowerW());
    }
}
