package io.multicell.traces.channel;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multicell.input.BadInput;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files come from write_traces.py, which states the channel that they hold, and write_traces.m. */
class TraceLoaderTest {
    static final Path FILES = Path.of("src/test/resources/traces");

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    static Trace expected(int frames) {
        double[] values = new double[frames * 2 * 3 * 4 * 2];
        for (int i = 0; i < values.length / 2; i++) {
            int n = 1000 * (i / 24) + 100 * (i / 12 % 2) + 10 * (i / 4 % 3) + i % 4 + 1;
            values[2 * i] = n / 0x1p30;
            values[2 * i + 1] = -(n + 0.5) / 0x1p30;
        }
        return new Trace(frames, 2, 3, 4, values);
    }

    private Trace read(Path file, String variable, String axes) {
        return new TraceLoader(notes::add)
                .read(
                        TraceRequest.of(
                                file, variable, Axes.parse(axes == null ? List.of() : List.of(axes.split(" ")))),
                        1)
                .trace();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            plain.npy                         |           |                             | ''
            fortran.npy                       |           |                             | ''
            single.npy                        |           |                             | ''
            big-endian.npy                    |           |                             | ''
            big-endian-single-fortran.npy     |           |                             | ''
            version-2.npy                     |           |                             | ''
            version-3.npy                     |           |                             | ''
            user-antenna-bs-frame.npy         |           | Users antenna BS frame      | ''
            parts-last.npy                    |           | frame bs user antenna re_im | ''
            plain.npz                         |           |                             | , from variable arr_0
            with-others.npz                   |           |                             | , from variable h
            two-channels.npz                  | truth     |                             | , from variable truth
            sionna.npz                        |           | Sionna                      | , from variable h_freq, taking rx_ant 0 of 2, symbol 0 of 2, subcarrier 0 of 3
            sionna-with-delays.npz            |           | sionna                      | , from variable h_freq, taking rx_ant 0 of 2, symbol 0 of 2, subcarrier 0 of 3
            sionna-paths.npz                  |           | frame user 0 bs antenna 0 0 | , from variable a, taking axis 2 at index 0 of 2, axis 5 at index 0 of 2, axis 6 at index 0 of 3
            sionna-rt.npy                     |           | sionna                      | ''
            sionna-one-batch.npy              |           | batch rx rx_ant tx tx_ant symbol subcarrier | ''
            sionna.mat                        |           | sionna                      | , from variable H
            six-axes.mat                      |           | user 0 bs antenna frame 0   | , from variable H, taking axis 5 at index 0 of 2
            level-5.mat                       | h         |                             | , from variable H
            compressed-single.mat             |           |                             | , from variable H
            struct.mat                        |           |                             | , from variable results.H
            struct.mat                        | results.H |                             | , from variable results.H
            struct-and-beams.mat              |           |                             | , from variable results.H
            octave-cells.mat                  |           | bs user antenna frame       | , from variable H
            octave-cells.h5                   |           | bs user antenna frame       | , from variable H
            octave-cells.mat                  | site.g    | bs frame user antenna       | , from variable site.g
            octave-cells.h5                   | site.g    | bs frame user antenna       | , from variable site.g
            cells-7.3.mat                     |           | bs user antenna frame       | , from variable H
            cells-7.3.mat                     | site.g    | bs frame user antenna       | , from variable site.g
            cells-7.3.mat                     | runs{2}.g |                             | , from variable runs{2}.g
            cells.mat                         | Site.H    | bs user frame antenna       | , from variable site.h
            cells.mat                         | runs{1,2}(1).h |                        | , from variable runs{1,2}(1).h
            cells.mat                         | columns   | frame bs user antenna       | , from variable columns
            chunks.h5                         | single    |                             | , from variable single
            chunks.h5                         | implicit  |                             | , from variable implicit
            chunks.h5                         | fixed     |                             | , from variable fixed
            chunks.h5                         | paged     |                             | , from variable paged
            chunks.h5                         | extensible |                            | , from variable extensible
            chunks.h5                         | tree      |                             | , from variable tree
            version-7.3.mat                   |           |                             | , from variable H
            version-7.3-compressed-single.mat |           |                             | , from variable H
            h5py.h5                           | /room/h   |                             | , from variable room.h
            octave.mat                        |           |                             | , from variable H
            octave.h5                         |           |                             | , from variable H
            octave-struct.h5                  |           |                             | , from variable results.H
            plain.csv                         |           |                             | ''
            savetxt.csv                       |           |                             | ''
            """)
    void everyFormatGivesTheSameTrace(String name, String variable, String axes, String remark) {
        assertThat(read(FILES.resolve(name), variable, axes)).isEqualTo(expected(5));
        assertThat(notes).containsExactly("read " + name + " as [frame 5, bs 2, user 3, antenna 4]" + remark);
    }

    @Test
    void axesMayBeLeftOutPickedOrJoined() {
        assertThat(read(FILES.resolve("first-frame.npy"), null, "bs user antenna"))
                .isEqualTo(expected(1));
        assertThat(read(FILES.resolve("fortran.npy"), null, "3 bs user antenna").channel(0, 1, 2))
                .isEqualTo(expected(5).channel(3, 1, 2));
        Trace joined = read(FILES.resolve("fortran.npy"), null, "frame bs frame antenna");
        assertThat(joined).hasToString("[frame 15, bs 2, user 1, antenna 4]");
        assertThat(joined.channel(3 * 4 + 2, 1, 0)).isEqualTo(expected(5).channel(4, 1, 2));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            nan.npy          |      |                         | [frame 3, bs 1, user 2, antenna 0], counting from 0, is NaN
            first-frame.npy  |      |                         | lengths [2, 3, 4], not [frame, bs, user, antenna]
            sionna.npz       |      |                         | channel.axes, such as sionna
            sionna.mat       |      |                         | variable H: the array's axes have lengths [5, 3, 1, 2, 4]
            plain.npy        |      | sionna                  | Sionna's layout is
            six-axes.mat     |      | sionna                  | could mean two ways
            sionna-paths.npz |      | sionna                  | variable a: is an impulse response
            parts-and-noise.npz |   |                         | any of H [5, 2, 3, 4, 2], noise [5, 2, 3, 4]; name one
            octave-binary.mat |     |                         | Octave's own format
            plain.csv.gz     |      |                         | compressed with gzip
            plain.npy        |      | bs user antenna         | names 3 axes
            plain.npy        |      | 5 bs user antenna       | takes index 5 (from 0) of an axis of length 5
            plain.npy        |      | frame re_im user antenna | complex already
            plain.npy        | H    |                         | channel.variable does not apply
            plain.csv        |      | sionna                  | channel.axes does not apply
            magnitudes.npy   |      |                         | holds real numbers
            magnitudes.npy   |      | frame bs user re_im     | must have length 2
            integers.npy     |      |                         | holds int32
            with-others.npz  | notes |                        | holds Python objects
            two-channels.npz |      |                         | any of estimate [5, 2, 3, 4], truth [5, 2, 3, 4]; name one
            level-5.mat      | G    |                         | named 'G'; it has H [5, 2, 3, 4]
            cells.mat        | runs.h |                       | runs{1}.h is [2, 3, 4], but runs{2}.h is [5, 2, 3, 4]
            cells.mat        | runs{3}.h |                    | variable runs: has no element '3'
            cells.mat        | runs{0}.h |                    | elements count from 1
            cells.mat        | runs{2}.h(1) |                 | is not a cell or struct array
            cells.mat        | G    |                         | it has site.h [2, 3, 5, 4], runs.h
            cells.mat        | site(2,3).h |                  | variable site(2,3).h: the array's axes have lengths [5, 4]
            matrix-and-beams.mat |  |                         | variable H: the array's axes have lengths [3, 4]
            sparse-and-beams.mat |  |                         | any of H [3, 4], W [5, 2, 3, 4]
            scalars.mat      |      |                         | only fc (a scalar), h (a scalar)
            cells-7.3.mat    | note |                         | holds a MATLAB string
            chunks.h5        | scaled | frame bs user antenna re_im | HDF5 filter 'scaleoffset'
            chunks.h5        | changed |                      | checksum is wrong
            virtual.h5       |      |                         | a virtual dataset
            no-header.csv    |      |                         | has rows of numbers but no header
            absent.npy       |      |                         | no such file
            .                |      |                         | is a folder
            ../../../../pom.xml |      |                         | nor CSV with a header
            """)
    void whatIsUnclearIsRefusedWithItsPlace(String name, String variable, String axes, String cause) {
        assertRefused(FILES.resolve(name), variable, axes, cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain.npy", "plain.npz", "level-5.mat", "struct.mat", "version-7.3.mat"})
    void aFileCutShortIsRefused(String name) throws IOException {
        byte[] bytes = Files.readAllBytes(FILES.resolve(name));
        assertRefused(
                Files.write(folder.resolve(name), Arrays.copyOf(bytes, bytes.length / 2)), null, null, "cut short");
    }

    @Test
    void chunksThatWereNeverWrittenHoldTheFillValue() {
        Trace trace = read(FILES.resolve("chunks.h5"), "gaps", null);
        assertThat(trace.channel(4, 1, 2)).isEqualTo(expected(5).channel(4, 1, 2));
        assertThat(trace.channel(4, 1, 1)).containsOnly(0x1p-20);
    }

    @Test
    void aDamagedArchiveIsRefused() throws IOException {
        byte[] bytes = Files.readAllBytes(FILES.resolve("plain.npz"));
        bytes[500] ^= 1;
        assertRefused(Files.write(folder.resolve("h.npz"), bytes), null, null, "checksum");
    }

    @Test
    void sizesPastTheLimitAreRefusedBeforeAnythingIsAllocated() throws IOException {
        Path file = folder.resolve("h.npy");
        String plain = Files.readString(FILES.resolve("plain.npy"), ISO_8859_1);
        Files.writeString(file, plain.replace("(5, 2, 3, 4), }        ", "(999999999, 2, 3, 4), }"), ISO_8859_1);
        assertRefused(file, null, null, "too few bytes for the shape [999999999, 2, 3, 4]");
        Files.writeString(file, "frame,bs,user,antenna,re,im\n0,0,0,0,1,1\n99999,63,99,3,1,1\n");
        assertRefused(file, null, null, "line 3: [frame 100000, bs 64, user 100, antenna 4] is past the limit");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength((1L << 30) + 1);
        }
        assertRefused(file, null, null, "limit of 1 GiB");
    }

    @Test
    void whatIsWrittenIsWhatNumPyWrites() throws IOException {
        NpyWriter.write(expected(5), folder.resolve("h.npy"));
        assertThat(folder.resolve("h.npy")).hasSameBinaryContentAs(FILES.resolve("plain.npy"));
    }

    @Test
    void aFileIsReadOnceAndScaledAsAsked() throws IOException {
        Path file = Files.copy(FILES.resolve("plain.npy"), folder.resolve("h.npy"));
        TraceLoader files = new TraceLoader(notes::add);
        TraceRequest usual = TraceRequest.of(file, null, Axes.parse(List.of()));
        Trace first = files.read(usual, 1).trace();
        Files.delete(file);

        assertThat(files.read(usual, 1).trace()).isSameAs(first);
        assertThat(files.read(usual, 0x1p30).trace().channel(0, 0, 0)).startsWith(1, -1.5);
        assertThat(notes).hasSize(3).last().asString().contains("looks normalised");
    }

    @Test
    void usersAttachByMeanPowerNotByThePowerOfTheMean() throws IOException {
        // User 0 has ±3 from bs-0 and a steady 2 from bs-1. User 1 hears only bs-1.
        Trace trace = new Trace(2, 2, 2, 1, new double[] {3, 0, 0, 0, 2, 0, 0, 1, -3, 0, 0, 0, 2, 0, 0, 1});
        assertThat(trace.strongestCells()).containsExactly(0, 1);

        NpyWriter.write(new Trace(1, 1, 2, 1, new double[] {1, 0, 0, 0}), folder.resolve("h.npy"));
        assertRefused(folder.resolve("h.npy"), null, null, "user 1 (from 0) has a zero channel");
    }

    private void assertRefused(Path file, String variable, String axes, String cause) {
        assertThatThrownBy(() -> read(file, variable, axes))
                .isInstanceOf(BadInput.class)
                .hasMessageStartingWith(file + ": ")
                .hasMessageContaining(cause);
    }
}
