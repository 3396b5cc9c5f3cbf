package io.multicell.controller.exchange;

import io.multicell.phy.Symbols;
import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.precoding.frame.Outcome;
import io.multicell.proto.codec.BitReader;
import io.multicell.proto.codec.BitWriter;
import io.multicell.schemes.solver.BeamSolver;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;

/** Linear precoding: a beam comes down for each user that the base station carries, with the symbols that it lacks. */
record BeamExchange(BeamSolver solver) implements Exchange {
    @Override
    public Sharing sharing() {
        return solver.joint() ? Sharing.SYMBOLS : Sharing.CSI;
    }

    @Override
    public Outcome<IntFunction<DecisionPayload>> solve(ReceivedReports reports, FramePrecoder precoder) {
        return Outcomes.map(beams(reports, precoder), byCell -> byCell::apply);
    }

    Outcome<IntFunction<Beams>> beams(ReceivedReports reports, FramePrecoder precoder) {
        ClusterProtocol setup = reports.setup();
        Map<Integer, Symbols> symbols = reports.symbolsByUser();
        return Outcomes.map(solver.beams(reports.withoutSymbols(precoder)), w -> {
            double loudestW = setup.fullPower() ? PowerLimit.loudestOfBeams(w) : 0;
            double factor = PowerLimit.factor(setup, loudestW);
            return cell -> {
                CellSet carried = carried(cell, reports.cells());
                Map<Integer, double[]> beams = new TreeMap<>();
                for (int user : setup.usersOf(carried)) {
                    beams.put(user, w[reports.indexOf(user)][reports.cells().indexOf(cell)]);
                }
                Map<Integer, Symbols> foreign = new TreeMap<>(symbols);
                foreign.keySet().removeIf(user -> setup.settings().getServing(user) == cell);
                if (setup.fullPower()) {
                    return new Beams(
                            setup,
                            PowerLimit.scaled(beams, factor),
                            foreign,
                            carried,
                            PowerLimit.isAskedTooMuch(setup, loudestW));
                }
                boolean over = !solver.keepsToMaxPower() && PowerLimit.isPassedByBeams(setup, beams);
                return new Beams(setup, over ? PowerLimit.beams(setup, beams) : beams, foreign, carried, over);
            };
        });
    }

    @Override
    public Beams read(BitReader in, ClusterProtocol setup, int cell, CellSet cells) {
        CellSet carried = carried(cell, cells);
        int[] users = setup.usersOf(carried);
        Map<Integer, double[]> beams = new TreeMap<>();
        for (int user : users) {
            beams.put(
                    user, setup.decisionCodec().read(in, setup.fullAmplitude()).vector());
        }
        int[] foreign = forwardedUsers(setup, cell, cells);
        return new Beams(setup, beams, CellReport.readSymbols(in, setup, foreign), carried, false);
    }

    @Override
    public int[] forwardedUsers(ClusterProtocol setup, int cell, CellSet cells) {
        return setup.usersOf(
                new CellSet(carried(cell, cells).mask() & ~CellSet.only(cell).mask()));
    }

    private CellSet carried(int cell, CellSet cells) {
        return solver.joint() ? cells : CellSet.only(cell);
    }

    /** Both maps run in order of user number. */
    record Beams(
            ClusterProtocol setup,
            Map<Integer, double[]> beams,
            Map<Integer, Symbols> foreignSymbols,
            CellSet carried,
            boolean scaledDown)
            implements DecisionPayload {
        Beams with(Map<Integer, double[]> others) {
            return new Beams(setup, others, foreignSymbols, carried, scaledDown);
        }

        @Override
        public void write(BitWriter out) {
            for (double[] beam : beams.values()) {
                setup.decisionCodec().write(out, beam, setup.fullAmplitude());
            }
            CellReport.writeSymbols(out, foreignSymbols);
        }

        @Override
        public Collection<Symbols> forwardedSymbols() {
            return foreignSymbols.values();
        }

        @Override
        public Outcome<TransmitSignal> signal(LocalMeasurement local, FramePrecoder precoder) {
            Map<Integer, Symbols> symbols = new TreeMap<>(foreignSymbols);
            symbols.putAll(local.symbols());
            return Outcomes.of(TransmitSignal.ofBeams(setup, beams, symbols, carried));
        }
    }
}
