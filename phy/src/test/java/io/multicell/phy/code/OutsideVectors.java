package io.multicell.phy.code;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Compares the code with a folder of another implementation's tables and vectors, bit for bit. The
 * folder is not in the repository, so {@code .ci/nr-vectors} runs this and Maven does not.
 */
final class OutsideVectors {
    private OutsideVectors() {}

    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[0]);
        baseGraph(folder.resolve("base-graph-1.csv"), BaseGraph.ONE);
        baseGraph(folder.resolve("base-graph-2.csv"), BaseGraph.TWO);
        mcsTable(folder.resolve("mcs-table-2.csv"));
        blockSizes(folder.resolve("block-sizes.csv"));
        codewords(folder.resolve("codewords.csv"));
        try (Stream<Path> listing = Files.list(folder.resolve("transport-blocks"))) {
            List<Path> files = listing.sorted().toList();
            require(!files.isEmpty(), folder, "the number of transport blocks");
            for (Path file : files) {
                transportBlock(file);
            }
        }
    }

    private static void baseGraph(Path file, BaseGraph graph) throws IOException {
        List<String> ours = new ArrayList<>();
        for (int row = 0; row < graph.rows(); row++) {
            for (int e = 0; e < graph.columns(row).length; e++) {
                StringBuilder line = new StringBuilder(row + "," + graph.columns(row)[e]);
                for (int set = 0; set < 8; set++) {
                    line.append(',').append(graph.shifts(row, set)[e]);
                }
                ours.add(line.toString());
            }
        }
        table(file, ours);
    }

    private static void mcsTable(Path file) throws IOException {
        table(
                file,
                Mcs.TABLE.stream()
                        .map(m -> m.index() + "," + m.bitsPerSymbol() + "," + m.rate() * 1024)
                        .map(line -> line.replaceFirst("\\.0$", ""))
                        .toList());
    }

    /** The table is every size that up to 3,824 information bits can give. */
    private static void blockSizes(Path file) throws IOException {
        TreeSet<Integer> sizes = new TreeSet<>();
        for (int info = 1; info <= 3824; info++) {
            sizes.add(BlockSize.of(info, 2, 0.5));
        }
        table(
                file,
                sizes.stream().map(n -> sizes.headSet(n, true).size() + "," + n).toList());
    }

    private static void table(Path file, List<String> ours) throws IOException {
        List<String> theirs = rows(file);
        require(ours.size() == theirs.size(), file, "the number of rows");
        for (int i = 0; i < ours.size(); i++) {
            require(ours.get(i).equals(theirs.get(i)), file, "the row " + theirs.get(i));
        }
        System.out.println(file.getFileName() + ": " + ours.size() + " rows agree");
    }

    private static void codewords(Path file) throws IOException {
        List<String> rows = rows(file);
        require(!rows.isEmpty(), file, "the number of rows");
        for (String row : rows) {
            String[] fields = row.split(",", -1);
            int k = Integer.parseInt(fields[0]);
            int n = Integer.parseInt(fields[1]);
            BaseGraph graph = BaseGraph.of(k, (double) k / n);
            LdpcCode code = LdpcCode.of(graph, graph.liftingFor(k));
            RateMatching matching = new RateMatching(code, k, n, 1);
            byte[] sent = new byte[n];
            matching.select(code.encode(bits(fields[2], k), matching.rows()), sent, 0);
            require(Arrays.equals(sent, bits(fields[3], n)), file, "the word of k=" + k + ", n=" + n);
        }
        System.out.println(file.getFileName() + ": " + rows.size() + " words agree");
    }

    private static void transportBlock(Path file) throws IOException {
        String json = Files.readString(file);
        int size = integer(json, "tb_size");
        int length = integer(json, "coded_bits");
        double rate = Double.parseDouble(field(json, "target_rate"));
        TransportBlockCode code =
                new TransportBlockCode(size, rate, length, integer(json, "qm"), integer(json, "layers"));
        int seed = (integer(json, "n_rnti") << 15) + integer(json, "n_id");
        byte[] input = bits(field(json, "input_hex"), size);
        byte[] unscrambled = bits(field(json, "unscrambled_hex"), length);
        byte[] scrambled = bits(field(json, "scrambled_hex"), length);
        require(Arrays.equals(code.encodeUnscrambled(input), unscrambled), file, "unscrambled_hex");
        require(Arrays.equals(code.encode(input, seed), scrambled), file, "scrambled_hex");
        require(code.decode(Blocks.clean(scrambled), seed).matches(input), file, "the decoded block");
        System.out.println(file.getFileName() + ": " + length + " bits agree, and are decoded");
    }

    private static List<String> rows(Path file) throws IOException {
        return Files.readAllLines(file).stream().skip(1).toList();
    }

    private static int integer(String json, String name) {
        return Integer.parseInt(field(json, name));
    }

    private static String field(String json, String name) {
        Matcher matcher =
                Pattern.compile('"' + name + "\"\\s*:\\s*\"?([0-9a-f.]+)").matcher(json);
        if (!matcher.find()) {
            throw new AssertionError("no field " + name);
        }
        return matcher.group(1);
    }

    private static byte[] bits(String hex, int count) {
        byte[] bytes = HexFormat.of().parseHex(hex);
        byte[] bits = new byte[count];
        for (int i = 0; i < count; i++) {
            bits[i] = (byte) (bytes[i / 8] >> (7 - i % 8) & 1);
        }
        return bits;
    }

    private static void require(boolean agrees, Path file, String what) {
        if (!agrees) {
            throw new AssertionError(file + ": " + what + " differs");
        }
    }
}
