package io.multicell.controller.exchange;

import io.multicell.precoding.Instance;
import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.precoding.frame.Outcome;
import io.multicell.proto.codec.BitReader;
import io.multicell.proto.codec.BitWriter;
import io.multicell.proto.codec.CapCodec;
import io.multicell.proto.codec.LinkStatistics;
import io.multicell.proto.codec.VectorEstimate;
import io.multicell.schemes.solver.CapPlanner;
import io.multicell.schemes.solver.SolverInput;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** No symbols go up. The coordinator plans caps on leakage, and each base station solves for its own symbols under them. */
record CapExchange(CapPlanner planner) implements Exchange {
    private static final int LIFETIME_FRAMES = 10;
    private static final int LIFETIME_PERIODS = 3;

    @Override
    public Sharing sharing() {
        return planner.plansFromStatistics() ? Sharing.STATISTICS : Sharing.CSI;
    }

    @Override
    public VectorEstimate channel(LinkStatistics link, VectorEstimate report) {
        return link.asSample(report);
    }

    @Override
    public boolean predicts() {
        return false;
    }

    @Override
    public long lifetimeNs(ClusterProtocol setup) {
        return planner.plansFromStatistics()
                ? LIFETIME_PERIODS * setup.settings().getStatisticsPeriodNs()
                : LIFETIME_FRAMES * setup.settings().getFrameNs();
    }

    @Override
    public Outcome<IntFunction<DecisionPayload>> solve(ReceivedReports reports, FramePrecoder precoder) {
        ClusterProtocol setup = reports.setup();
        return Outcomes.map(planner.planCaps(reports.withoutSymbols(precoder)), t -> cell -> {
            double[] caps = new double[setup.users()];
            Arrays.setAll(caps, user -> cap(reports, t, cell, user));
            return new Caps(planner, setup, cell, caps);
        });
    }

    @Override
    public DecisionPayload read(BitReader in, ClusterProtocol setup, int cell, CellSet cells) {
        double[] caps = new double[setup.users()];
        Arrays.setAll(caps, user -> CapCodec.read(in));
        return new Caps(planner, setup, cell, caps);
    }

    private static double cap(ReceivedReports reports, double[][] t, int cell, int user) {
        int u = reports.indexOf(user);
        if (u < 0) {
            // The plan knows nothing of a cell that did not report, so its users go unprotected.
            return Double.POSITIVE_INFINITY;
        }
        return reports.setup().settings().getServing(user) == cell
                ? Math.sqrt(Arrays.stream(t).mapToDouble(row -> row[u] * row[u]).sum())
                : t[reports.cells().indexOf(cell)][u];
    }

    /** @param caps by user, in noise amplitudes: leakage to a foreign user, or all interference at an own one */
    private record Caps(CapPlanner planner, ClusterProtocol setup, int cell, double[] caps) implements DecisionPayload {
        @Override
        public void write(BitWriter out) {
            // Each is rounded the way that loosens it, so that a tight plan stays feasible.
            for (int user = 0; user < caps.length; user++) {
                if (isOwn(user)) {
                    CapCodec.writeRoundedDown(out, caps[user]);
                } else {
                    CapCodec.writeRoundedUp(out, caps[user]);
                }
            }
        }

        @Override
        public Outcome<TransmitSignal> signal(LocalMeasurement local, FramePrecoder precoder) {
            ReceivedReports alone = local.alone();
            if (!alone.hasUsers()) {
                return Outcomes.of(TransmitSignal.SILENCE);
            }
            boolean[] own = new boolean[caps.length];
            for (int user = 0; user < own.length; user++) {
                own[user] = isOwn(user);
            }
            Instance links = alone.instance(IntStream.range(0, own.length).toArray(), user -> 0);
            return Outcomes.map(
                    planner.underCaps(new SolverInput(links, alone.symbolsByPeriod(), 0, precoder), own, caps),
                    x -> TransmitSignal.ofVectors(setup, PowerLimit.ownVectors(setup, x), alone.cells()));
        }

        @Override
        public boolean isPlan() {
            return true;
        }

        private boolean isOwn(int user) {
            return setup.settings().getServing(user) == cell;
        }
    }
}
