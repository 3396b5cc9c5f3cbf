package io.multicell.paper.survey;

import io.multicell.backhaul.transport.EmbeddedTransport;
import io.multicell.backhaul.transport.Transport;
import io.multicell.engine.results.SchemeResult;
import io.multicell.engine.results.StationEvent;
import io.multicell.engine.run.Episode;
import io.multicell.engine.run.NodeFactory;
import io.multicell.engine.run.OrderedPool;
import io.multicell.proto.wire.Kind;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.ScenarioReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Payload bits counted on a running cluster's links in one frame, with three users a cell and codebook CSI. */
public final class Overhead {
    public static final List<Integer> CELLS = List.of(2, 3, 4, 5, 6, 7);
    private static final int CODEBOOK_BITS = 10;
    /** The size for which the paper quotes a figure. */
    public static final int QUOTED_CELLS = 5;
    /** The paper's range, since it does not say which size it used. */
    public static final List<Integer> QUOTED_BITS = List.of(2, 4, 6, 8, CODEBOOK_BITS);

    static final int STEPS = CELLS.size() * ComparedScheme.EIGHT.size();

    /** No solve fits in this lead. Reports go out and are metered all the same. */
    private static final List<String> UNSOLVED = List.of("lead=0ms", "controller.compute_time=1ms");

    /**
     * Bits in a frame.
     *
     * @param meshStatistics apart from the rest, since they are sent once in each statistics period
     */
    public record Cost(
            int cells,
            ComparedScheme compared,
            long formula,
            long meshCsi,
            long meshSymbols,
            long meshStatistics,
            long starUp,
            long starDown) {
        public long mesh() {
            return meshCsi + meshSymbols;
        }
    }

    private final List<Cost> costs = new ArrayList<>();
    private final Map<Alternative, List<Long>> quoted = new HashMap<>();

    /** @param step called {@link #STEPS} times */
    Overhead(int threads, Runnable step) {
        try (Transport transport = new EmbeddedTransport(NodeFactory::create, threads)) {
            int comparedSchemes = ComparedScheme.EIGHT.size();
            OrderedPool.run(
                    threads,
                    STEPS,
                    index -> cost(
                            transport,
                            CELLS.get((int) index / comparedSchemes),
                            ComparedScheme.EIGHT.get((int) index % comparedSchemes)),
                    cost -> {
                        costs.add(cost);
                        step.run();
                    });
            Assumption users = Assumption.USERS_A_CELL;
            Stream.concat(
                            Stream.of(users.assumed()),
                            users.directions().stream().flatMap(List::stream))
                    .forEach(count -> quoted.put(
                            count,
                            QUOTED_BITS.stream()
                                    .map(bits -> quotedBits(transport, bits, count))
                                    .toList()));
        }
    }

    public List<Cost> costs() {
        return List.copyOf(costs);
    }

    public Cost of(int cells, ComparedScheme compared) {
        return costs.get(CELLS.indexOf(cells) * ComparedScheme.EIGHT.size() + ComparedScheme.EIGHT.indexOf(compared));
    }

    /** Partial-ci's bits a frame in a mesh of {@link #QUOTED_CELLS}, for one of {@link #QUOTED_BITS}. */
    long quoted(int codebookBits, Alternative users) {
        return Objects.requireNonNull(quoted.get(users)).get(QUOTED_BITS.indexOf(codebookBits));
    }

    private static long quotedBits(Transport transport, int bits, Alternative users) {
        return Math.round(reports(transport, QUOTED_CELLS, ComparedScheme.PARTIAL_PROB, "mesh", bits, users.setting())
                .linkUse()
                .upBitsPerFrame());
    }

    private static Cost cost(Transport transport, int cells, ComparedScheme compared) {
        SchemeResult mesh = reports(transport, cells, compared, "mesh", CODEBOOK_BITS);
        return new Cost(
                cells,
                compared,
                mesh.paperBitsPerFrame(),
                mesh.traffic().of(Kind.KIND_CSI).payloadBits(),
                mesh.traffic().of(Kind.KIND_SYMBOLS).payloadBits(),
                mesh.traffic().of(Kind.KIND_STATISTICS).payloadBits(),
                Math.round(reports(transport, cells, compared, "star", CODEBOOK_BITS)
                        .linkUse()
                        .upBitsPerFrame()),
                decisionBits(transport, cells, compared));
    }

    private static SchemeResult reports(
            Transport transport, int cells, ComparedScheme compared, String topology, int bits, String... more) {
        List<String> settings = new ArrayList<>(UNSOLVED);
        settings.addAll(List.of("topology=" + topology, "csi.codec=codebook", "csi.bits=" + bits));
        settings.addAll(List.of(more));
        return frame(transport, cells, compared, settings);
    }

    /**
     * A codebook's error leaves most robust problems with no answer to send. A decision's size does not depend on the
     * CSI behind it, so this frame has exact CSI.
     */
    private static long decisionBits(Transport transport, int cells, ComparedScheme compared) {
        SchemeResult star = frame(transport, cells, compared, List.of("topology=star", "csi.codec=exact"));
        if (star.share(StationEvent.FALLBACK) > 0) {
            throw new IllegalStateException(
                    "no decision to meter for " + compared.label() + " in a star of " + cells + " cells");
        }
        return Math.round(star.linkUse().downBitsPerFrame());
    }

    /** The target is one that every scheme reaches at once. No message's size depends on it. */
    private static SchemeResult frame(Transport transport, int cells, ComparedScheme compared, List<String> settings) {
        Stream<String> common = Stream.of(
                "schemes=" + compared.scheme().name(),
                "network.cells=" + cells,
                "frames=1",
                "cell_schemes=caps",
                "fallback=silent",
                "radio.sinr=-20dB");
        Scenario scenario = ScenarioReader.read(
                "paper", Stream.concat(common, settings.stream()).toList());
        try (Episode episode = new Episode(scenario, compared.scheme(), 0, transport)) {
            SchemeResult result = new SchemeResult(episode.info());
            result.add(episode.next());
            return result;
        }
    }
}
