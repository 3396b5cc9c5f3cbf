package io.multicell.controller.exchange;

import io.multicell.controller.exchange.BeamExchange.Beams;
import io.multicell.phy.Symbols;
import io.multicell.phy.Vectors;
import io.multicell.precoding.Instance;
import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.precoding.frame.Outcome;
import io.multicell.precoding.matrix.VectorMath;
import io.multicell.proto.codec.BitReader;
import io.multicell.proto.codec.BitWriter;
import io.multicell.proto.codec.BlockFloat;
import io.multicell.proto.codec.CapCodec;
import io.multicell.proto.codec.MalformedMessage;
import io.multicell.schemes.solver.TeamSolver;
import io.multicell.schemes.solver.TeamSolver.Contribution;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;

/** Joint beams come down with what the other base stations contribute, so that each can correct its own part. */
record TeamExchange(TeamSolver solver) implements Exchange {
    /** In noise amplitudes. It centres the codec's range, so that gains from −190 to 190 dB fit. */
    private static final double GAIN_REFERENCE = 1 << 16;

    @Override
    public Sharing sharing() {
        return Sharing.SYMBOLS;
    }

    @Override
    public Outcome<IntFunction<DecisionPayload>> solve(ReceivedReports reports, FramePrecoder precoder) {
        return Outcomes.map(new BeamExchange(solver).beams(reports, precoder), central -> {
            List<Beams> beams = new ArrayList<>();
            List<Contribution> contributions = new ArrayList<>();
            Instance links = reports.instance();
            for (int cell = 0; cell < reports.setup().settings().getCells(); cell++) {
                if (reports.cells().contains(cell)) {
                    Beams own = central.apply(cell);
                    contributions.add(contribution(links, beams.size(), own.beams()));
                    beams.add(own);
                }
            }
            return cell -> {
                int bs = reports.cells().indexOf(cell);
                return new TeamBeams(solver, beams.get(bs), allBut(bs, contributions, links.users()));
            };
        });
    }

    @Override
    public DecisionPayload read(BitReader in, ClusterProtocol setup, int cell, CellSet cells) {
        Beams central = new BeamExchange(solver).read(in, setup, cell, cells);
        int users = central.beams().size();
        Contribution others = new Contribution(new double[users][], new double[users]);
        for (int u = 0; u < users; u++) {
            others.gains()[u] = gainCodec(central).read(in, GAIN_REFERENCE).vector();
            double amplitude = CapCodec.read(in);
            if (Double.isInfinite(amplitude)) {
                throw new MalformedMessage("an error term is not finite");
            }
            others.errorPowers()[u] = amplitude * amplitude;
        }
        return new TeamBeams(solver, central, others);
    }

    @Override
    public int[] forwardedUsers(ClusterProtocol setup, int cell, CellSet cells) {
        return new BeamExchange(solver).forwardedUsers(setup, cell, cells);
    }

    /** One user's gains share a scale, since users differ far more than the beams that reach one of them. */
    private static BlockFloat gainCodec(Beams central) {
        return new BlockFloat(central.beams().size(), central.setup().settings().getDecisionBits());
    }

    private static Contribution contribution(Instance links, int bs, Map<Integer, double[]> beams) {
        int users = links.users();
        double power = PowerLimit.power(beams);
        Contribution own = new Contribution(new double[users][2 * users], new double[users]);
        for (int u = 0; u < users; u++) {
            double[] h = Vectors.scaled(links.channel(bs, u), 1 / Math.sqrt(links.noiseW()));
            int at = 0;
            for (double[] beam : beams.values()) {
                own.gains()[u][at++] = VectorMath.gainRe(h, beam);
                own.gains()[u][at++] = VectorMath.gainIm(h, beam);
            }
            own.errorPowers()[u] = links.errorStd(bs, u) * links.errorStd(bs, u) * power / links.noiseW();
        }
        return own;
    }

    private static Contribution allBut(int bs, List<Contribution> contributions, int users) {
        Contribution sum = new Contribution(new double[users][2 * users], new double[users]);
        for (int j = 0; j < contributions.size(); j++) {
            for (int u = 0; j != bs && u < users; u++) {
                Vectors.add(sum.gains()[u], 1, 0, contributions.get(j).gains()[u]);
                sum.errorPowers()[u] += contributions.get(j).errorPowers()[u];
            }
        }
        return sum;
    }

    private record TeamBeams(TeamSolver solver, Beams central, Contribution others) implements DecisionPayload {
        @Override
        public void write(BitWriter out) {
            central.write(out);
            for (int u = 0; u < others.gains().length; u++) {
                gainCodec(central).write(out, others.gains()[u], GAIN_REFERENCE);
                CapCodec.writeRoundedDown(out, Math.sqrt(others.errorPowers()[u]));
            }
        }

        @Override
        public Outcome<TransmitSignal> signal(LocalMeasurement local, FramePrecoder precoder) {
            int[] users = central.setup().usersOf(central.carried());
            if (users.length == 0) {
                return central.signal(local, precoder);
            }
            double[][] corrected = solver.correct(
                    local.alone().instance(users, user -> 0),
                    central.beams().values().toArray(double[][]::new),
                    others,
                    central.setup().options());
            Map<Integer, double[]> beams = new TreeMap<>();
            for (int u = 0; u < users.length; u++) {
                beams.put(users[u], corrected[u]);
            }
            return central.with(beams).signal(local, precoder);
        }

        @Override
        public Collection<Symbols> forwardedSymbols() {
            return central.forwardedSymbols();
        }

        @Override
        public boolean scaledDown() {
            return central.scaledDown();
        }
    }
}
