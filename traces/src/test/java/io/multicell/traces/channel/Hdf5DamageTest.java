package io.multicell.traces.channel;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.jhdf.checksum.ChecksumUtils;
import io.multicell.input.BadInput;
import io.multicell.traces.array.Variable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Damages HDF5's structures and renews their checksums, which otherwise keep a fuzzer from what lies behind them. */
class Hdf5DamageTest {
    private static final int TRIALS =
            Integer.getInteger("test.trials", Boolean.getBoolean("test.allSeeds") ? 500 : 100);
    private static final Pattern SIGNATURE = Pattern.compile("OHDR|OCHK|FA(HD|DB)|EA(HD|IB|SB|DB)|BT(HD|IN|LF)|FRHP");
    private static final int LONGEST_STRUCTURE = 2048;
    private static final byte[] EXTREMES = {0, 1, 2, 0x3F, 0x7F, -0x80, -1};

    @TempDir
    Path folder;

    /** Its checksum follows its end. */
    private record Structure(int start, int end) {}

    @ParameterizedTest
    @ValueSource(
            strings = {
                "hdf5/kinds.h5",
                "hdf5/among-others.h5",
                "hdf5/early.h5",
                "hdf5/packed.h5",
                "traces/cells-7.3.mat",
                "traces/octave-cells.h5"
            })
    void noDamageExhaustsTheMemoryOrEscapesAsAnotherError(String name) throws IOException {
        Path whole = Path.of("src/test/resources", name);
        byte[] original = Files.readAllBytes(whole);
        List<Structure> structures = structures(original);
        List<Variable> arrays =
                TraceOverview.arrays(whole).stream().filter(Variable::complex).toList();
        Random random = new Random(1);
        List<String> refusals = new ArrayList<>();
        for (int trial = 0; trial < TRIALS; trial++) {
            Path file = Files.write(folder.resolve("h.h5"), damaged(original, structures, random));
            refusals.add(refusal(() -> TraceOverview.arrays(file)));
            for (Variable array : arrays) {
                TraceRequest request = TraceRequest.of(file, array.name(), Axes.parse(List.of()));
                refusals.add(refusal(() -> new TraceLoader(note -> {}).read(request, 1)));
            }
        }
        assertThat(refusals)
                .anyMatch(String::isEmpty)
                .anyMatch(refusal -> refusal.contains("damaged") && !refusal.contains("hecksum"))
                .noneMatch(refusal -> refusal.contains("does not fit in memory"));
    }

    private static String refusal(Runnable reading) {
        try {
            reading.run();
            return "";
        } catch (BadInput refused) {
            return refused.getMessage();
        }
    }

    private static byte[] damaged(byte[] original, List<Structure> structures, Random random) {
        byte[] bytes = original.clone();
        for (int change = 0; change < 3; change++) {
            Structure place = structures.isEmpty() || random.nextInt(4) == 0
                    ? new Structure(0, bytes.length)
                    : structures.get(random.nextInt(structures.size()));
            bytes[random.nextInt(place.start, place.end)] =
                    random.nextBoolean() ? EXTREMES[random.nextInt(EXTREMES.length)] : (byte) random.nextInt();
        }
        ByteBuffer words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        structures.forEach(it -> words.putInt(it.end, checksum(bytes, it.start, it.end)));
        return bytes;
    }

    /** A structure ends where the checksum of what came since its signature is found. */
    private static List<Structure> structures(byte[] bytes) {
        ByteBuffer words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        List<Structure> found = new ArrayList<>();
        for (Matcher signature = SIGNATURE.matcher(new String(bytes, ISO_8859_1)); signature.find(); ) {
            int start = signature.start();
            for (int end = signature.end(); end <= Math.min(start + LONGEST_STRUCTURE, bytes.length - 4); end++) {
                if (checksum(bytes, start, end) == words.getInt(end)) {
                    found.add(new Structure(start, end));
                    break;
                }
            }
        }
        return found;
    }

    private static int checksum(byte[] bytes, int start, int end) {
        return ChecksumUtils.checksum(Arrays.copyOfRange(bytes, start, end));
    }
}
