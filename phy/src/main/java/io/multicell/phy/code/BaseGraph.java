package io.multicell.phy.code;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;

/** One of the two LDPC base graphs of TS 38.212 §5.3.2. */
final class BaseGraph {
    /** Table 5.3.2-1: set i holds the lifting sizes SET_BASES[i] × 2^j, up to 384. */
    private static final List<Integer> SET_BASES = List.of(2, 3, 5, 7, 9, 11, 13, 15);

    static final int MAX_LIFTING = 384;

    static final BaseGraph ONE = new BaseGraph("base-graph-1.txt", 22);
    static final BaseGraph TWO = new BaseGraph("base-graph-2.txt", 10);

    private final int messageColumns;

    /** For each row, its columns in rising order, and then their shifts in each set. */
    private final List<int[]> lines;

    private BaseGraph(String resource, int messageColumns) {
        this.messageColumns = messageColumns;
        try (InputStream in = requireNonNull(BaseGraph.class.getResourceAsStream(resource), resource)) {
            lines = new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip().split(" +", -1))
                    .map(words ->
                            Arrays.stream(words).mapToInt(Integer::parseInt).toArray())
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** §7.2.2, for a block without its CRC. */
    static BaseGraph of(int blockBits, double rate) {
        return blockBits <= 292 || (blockBits <= 3824 && rate <= 0.67) || rate <= 0.25 ? TWO : ONE;
    }

    /** The set that holds a lifting size, or −1 if none does. */
    static int setOf(int lifting) {
        if (lifting < 2 || lifting > MAX_LIFTING) {
            return -1;
        }
        int odd = lifting >> Integer.numberOfTrailingZeros(lifting);
        return SET_BASES.indexOf(odd == 1 ? 2 : odd);
    }

    /**
     * §5.2.2: the least lifting size Z with K_b × Z ≥ K′. The clause takes K_b from the whole block's
     * B, but where B and K′ differ both are above 640.
     */
    int liftingFor(int codeBlockBits) {
        int used = this == ONE || codeBlockBits > 640
                ? messageColumns
                : codeBlockBits > 560 ? 9 : codeBlockBits > 192 ? 8 : 6;
        for (int lifting = (codeBlockBits + used - 1) / used; lifting <= MAX_LIFTING; lifting++) {
            if (setOf(lifting) >= 0) {
                return lifting;
            }
        }
        throw new IllegalArgumentException("no code block has " + codeBlockBits + " bits");
    }

    int messageColumns() {
        return messageColumns;
    }

    int rows() {
        return lines.size() / (1 + SET_BASES.size());
    }

    /** A row's columns, in rising order. The caller must not change them. */
    int[] columns(int row) {
        return lines.get(row * (1 + SET_BASES.size()));
    }

    /** V(i,j) for each of a row's columns. The caller must not change them. */
    int[] shifts(int row, int set) {
        return lines.get(row * (1 + SET_BASES.size()) + 1 + set);
    }
}
