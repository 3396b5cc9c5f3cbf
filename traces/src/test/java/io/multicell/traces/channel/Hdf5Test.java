package io.multicell.traces.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multicell.input.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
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
        "hdf5/kinds.h5, tree",
        "hdf5/early.h5, compact",
        "hdf5/early.h5, committed",
        "hdf5/early.h5, tree",
        "hdf5/early.h5, checksum first",
        "hdf5/early.h5, swapped",
        "hdf5/early.h5, beside r and i",
        "hdf5/early.h5, #1",
        "hdf5/packed.h5, lz4",
        "hdf5/packed.h5, bitshuffle",
        "hdf5/packed.h5, bitshuffle-lz4"
    })
    void eachGivesWhatNumPySaved(String name, String variable) {
        Path file = FILES.resolve(name);
        assertThat(read(file, variable)).isEqualTo(read(file.resolveSibling("expected.npy"), null));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            unreadable.h5 | half      | holds complex32         | ['/half']; h = numpy.empty(d.shape, '<c16'); d.id.read(
            unreadable.h5 | long      | holds pairs of float128 | [('r', float), ('i', float)]); d.read_direct(h)
            unreadable.h5 | samples   | holds pairs of int16    | [('r', float), ('i', float)]); d.read_direct(h)
            unreadable.h5 | link      | holds a link            | 'H', in channel.variable, and 'absent.h5' in channel.file
            early.h5      | runs.last | holds a link            | '/runs/3/H', in channel.variable
            unreadable.h5 | external  | uses external storage   | import h5py; h5py.File('plain-unreadable.h5', 'w')['H'] =
            unreadable.h5 | virtual   | uses a virtual dataset  | unreadable.h5', 'r')['/virtual'][...]
            unreadable.h5 | blosc     | filter 'blosc'          | import h5py, hdf5plugin;
            packed.h5     | zstd      | 'bitshuffle with zstd'  | import h5py, hdf5plugin;
            level-4.mat   |           | is a level 4 .mat file  | savemat('plain-level-4.mat', scipy.io.loadmat(
            """)
    void whatCannotBeReadIsNamedWithTheLineThatSavesIt(String name, String variable, String cause, String line) {
        assertThatThrownBy(() -> read(FILES.resolve("hdf5").resolve(name), variable))
                .isInstanceOf(BadInput.class)
                .hasMessageContainingAll(cause, line)
                .hasMessageNotContaining("damaged");
    }

    @Test
    void theLineToPasteQuotesTheFilesName() throws IOException {
        Path file = Files.copy(FILES.resolve("hdf5/unreadable.h5"), folder.resolve("it's\n.h5"));
        assertThatThrownBy(() -> read(file, "virtual")).hasMessageContaining("File('plain-it\\'s\\u000a.h5', 'w')");
    }

    @Test
    void aUsersBlockMayHaveBeenPutInFrontLater() throws IOException {
        for (String name : List.of("hdf5/early.h5", "hdf5/kinds.h5")) {
            Path file = Files.write(folder.resolve("h.h5"), new byte[1024]);
            Files.write(file, Files.readAllBytes(FILES.resolve(name)), StandardOpenOption.APPEND);
            assertThat(read(file, "tree")).isEqualTo(read(FILES.resolve("hdf5/expected.npy"), null));
        }
    }

    @Test
    void aVastArrayOfFillValuesIsNotGoneThrough() {
        TraceRequest request = TraceRequest.of(
                FILES.resolve("hdf5/early.h5"), "vast", Axes.parse(List.of("0", "bs", "user", "antenna")));
        assertThatThrownBy(() -> new TraceLoader(note -> {}).read(request, 1)).hasMessageContaining("never written");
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
