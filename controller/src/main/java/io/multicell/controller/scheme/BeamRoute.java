package io.multicell.controller.scheme;

import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.precoding.frame.Outcome;
import io.multicell.proto.codec.BitReader;
import io.multicell.proto.codec.BitWriter;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;

/** Linear precoding: a beam comes down for each user that the base station carries, with the symbols that it lacks. */
enum BeamRoute implements Route {
    /** Every base station carries every user, so symbols go up too. */
    NETWORK_WIDE,
    /** A base station carries its own users only. */
    CELL_WISE;

    @Override
    public Sharing sharing() {
        return this == NETWORK_WIDE ? Sharing.SYMBOLS : Sharing.CSI;
    }

    @Override
    public Outcome<IntFunction<Answer>> solve(Heard heard, FramePrecoder precoder) {
        Setup setup = heard.setup();
        Map<Integer, int[]> symbols = heard.symbolsByUser();
        return Outcomes.map(precoder.beams(setup.problem(), heard.instance()), w -> cell -> {
            Cells carried = carried(cell, heard.cells());
            Map<Integer, double[]> beams = new TreeMap<>();
            for (int user : setup.usersOf(carried)) {
                beams.put(user, w[heard.indexOf(user)][heard.cells().indexOf(cell)]);
            }
            Map<Integer, int[]> foreign = new TreeMap<>(symbols);
            foreign.keySet().removeIf(user -> setup.settings().getServing(user) == cell);
            return new Beams(setup, beams, foreign, carried);
        });
    }

    @Override
    public Answer read(BitReader in, Setup setup, int cell, Cells cells) {
        Cells carried = carried(cell, cells);
        int[] users = setup.usersOf(carried);
        Map<Integer, double[]> beams = new TreeMap<>();
        for (int user : users) {
            beams.put(
                    user, setup.decisionCodec().read(in, setup.fullAmplitude()).vector());
        }
        int[] foreign = Arrays.stream(users)
                .filter(user -> setup.settings().getServing(user) != cell)
                .toArray();
        return new Beams(setup, beams, CellView.readSymbols(in, setup, foreign), carried);
    }

    private Cells carried(int cell, Cells cells) {
        return this == NETWORK_WIDE ? cells : Cells.only(cell);
    }

    /** Both maps run in order of user number. */
    private record Beams(Setup setup, Map<Integer, double[]> beams, Map<Integer, int[]> foreignSymbols, Cells carried)
            implements Answer {
        @Override
        public BitWriter write() {
            BitWriter out = new BitWriter();
            beams.values().forEach(beam -> setup.decisionCodec().write(out, beam, setup.fullAmplitude()));
            CellView.writeSymbols(out, setup, foreignSymbols);
            return out;
        }

        @Override
        public Outcome<Signal> signal(LocalView local, FramePrecoder precoder) {
            Map<Integer, int[]> symbols = new TreeMap<>(foreignSymbols);
            symbols.putAll(local.symbols());
            return Outcomes.of(Signal.ofBeams(setup, beams, symbols, carried));
        }
    }
}
