package io.multicell.traces.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multicell.input.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files of a current h5py. Those in hdf5/ come from write_hdf5.py, and .ci/h5py-test tries many more. */
class Hdf5Test {
    private static final Path FILES = Path.of("src/test/resources");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "cases/arrays/latest.h5,",
        "cases/arrays/latest-gzip.h5,",
        "cases/arrays/native-complex.h5,",
        "hdf5/among-others.h5,",
        "hdf5/kinds.h5, compact",
        "hdf5/kinds.h5, committed",
        "hdf5/kinds.h5, implicit",
        "hdf5/kinds.h5, single",
        "hdf5/kinds.h5, roomy",
        "hdf5/kinds.h5, extensible",
        "hdf5/kinds.h5, tree"
    })
    void eachGivesWhatNumPySaved(String name, String variable) {
        Path file = FILES.resolve(name);
        assertThat(read(file, variable)).isEqualTo(read(file.resolveSibling("expected.npy"), null));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            unreadable.h5 | half     | holds complex32         | numpy.save(
            unreadable.h5 | long     | holds pairs of float128 | numpy.save(
            unreadable.h5 | samples  | holds pairs of int16    | numpy.save(
            unreadable.h5 | link     | holds a link            | numpy.save(
            unreadable.h5 | external | uses external storage   | h5py.File(
            unreadable.h5 | virtual  | uses a virtual dataset  | h5py.File(
            unreadable.h5 | blosc    | filter 'blosc'          | h5py.File(
            level-4.mat   |          | is a level 4 .mat file  | '-v7'
            """)
    void whatCannotBeReadIsNamedWithTheLineThatSavesIt(String name, String variable, String cause, String line) {
        assertThatThrownBy(() -> read(FILES.resolve("hdf5").resolve(name), variable))
                .isInstanceOf(BadInput.class)
                .hasMessageContainingAll(cause, line)
                .hasMessageNotContaining("damaged");
    }

    @Test
    void aFileCutShortIsRefused() throws IOException {
        byte[] bytes = Files.readAllBytes(FILES.resolve("cases/arrays/latest.h5"));
        Path file = Files.write(folder.resolve("h.h5"), Arrays.copyOf(bytes, bytes.length - 16));
        assertThatThrownBy(() -> read(file, null)).hasMessageContaining("cut short");
    }

    /** The headers, the tree and its chunks all have checksums. */
    @Test
    void aChangedBitIsRefusedOrHarmless() throws IOException {
        Path whole = FILES.resolve("hdf5/kinds.h5");
        Trace expected = read(whole, "tree");
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 200; trial++) {
            byte[] bytes = Files.readAllBytes(whole);
            bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(Byte.SIZE));
            try {
                assertThat(read(Files.write(folder.resolve("h.h5"), bytes), "tree"))
                        .isEqualTo(expected);
            } catch (BadInput refusal) {
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }

    private static Trace read(Path file, String variable) {
        return new TraceLoader(note -> {})
                .read(TraceRequest.of(file, variable, Axes.parse(List.of())), 1)
                .trace();
    }
}
