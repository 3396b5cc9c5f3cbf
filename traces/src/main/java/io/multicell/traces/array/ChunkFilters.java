package io.multicell.traces.array;

import com.ning.compress.lzf.util.ChunkDecoderFactory;
import io.jhdf.filter.BitShuffleFilter;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import io.multicell.input.BadInput;
import io.multicell.input.Names;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.zip.InflaterInputStream;
import net.jpountz.lz4.LZ4Factory;

/**
 * Undoes the filters of an HDF5 dataset's chunks. jHDF 0.13's own pipeline heeds neither the mask of filters that a chunk
 * skipped nor its checksum, and unpacks without a limit. It also takes bitshuffle's last block for plain numbers.
 */
final class ChunkFilters {
    private static final int GZIP = 1;
    private static final int SHUFFLE = 2;
    private static final int FLETCHER_32 = 3;
    private static final int LZF = 32000;
    private static final int LZ4 = 32004;
    private static final int BIT_SHUFFLE = 32008;

    /** HDF5 keeps the numbers below this for its own filters. */
    private static final int FIRST_PLUGIN = 256;

    /** Neither lzf nor LZ4 can shrink bytes by more. */
    private static final int MAX_RATIO = 256;

    private static final int MODULUS = 0xFFFF;

    /** The file does not spell out the names of HDF5's own filters, nor always those of plug-ins. */
    private static final Map<Integer, String> NAMES = Map.ofEntries(
            Map.entry(4, "szip"),
            Map.entry(5, "nbit"),
            Map.entry(6, "scaleoffset"),
            Map.entry(307, "bzip2"),
            Map.entry(32001, "blosc"),
            Map.entry(BIT_SHUFFLE, "bitshuffle with zstd"),
            Map.entry(32013, "zfp"),
            Map.entry(32015, "zstd"),
            Map.entry(32026, "blosc2"));

    /** In the order in which they were applied. */
    private final List<Decoder> decoders = new ArrayList<>();

    /** Of the filters, those that add a checksum. */
    private int checksumMask;

    private final int chunkBytes;

    private interface Decoder {
        /** @param bytes how many the filter was given, unless an earlier one had packed them */
        byte[] decode(byte[] data, int bytes) throws IOException;
    }

    ChunkFilters(Hdf5Object dataset, int chunkBytes, PlainCopy copy) {
        this.chunkBytes = chunkBytes;
        dataset.message(Hdf5Object.FILTERS).ifPresent(pipeline -> {
            for (FilterInfo filter : new FilterPipelineMessage(pipeline, new BitSet()).getFilters()) {
                checksumMask |= filter.getId() == FLETCHER_32 ? 1 << decoders.size() : 0;
                decoders.add(decoder(filter, copy));
            }
        });
    }

    /** @param skipped has a bit for each filter that this chunk did not go through */
    byte[] decode(ByteBuffer stored, int skipped) {
        byte[] data = new byte[stored.remaining()];
        stored.get(data);
        for (int filter = decoders.size() - 1; filter >= 0; filter--) {
            if ((skipped & (1 << filter)) == 0) {
                int checksums = Integer.bitCount(checksumMask & ~skipped & ((1 << filter) - 1));
                try {
                    data = decoders.get(filter).decode(data, chunkBytes + checksums * Integer.BYTES);
                } catch (IOException error) {
                    throw new BadInput("is damaged: a chunk cannot be unpacked", error);
                }
            }
        }
        return data;
    }

    private static Decoder decoder(FilterInfo filter, PlainCopy copy) {
        int id = filter.getId();
        // Those that are left out are 0.
        int[] options = Arrays.copyOf(filter.getData(), 5);
        if (id == BIT_SHUFFLE && options[4] <= BitShuffleFilter.LZ4_COMPRESSION) {
            return (data, bytes) -> bitsInOrder(data, options);
        }
        return switch (id) {
            case GZIP -> ChunkFilters::fromGzip;
            case SHUFFLE ->
                (data, bytes) -> options[0] > data.length ? data : new ByteShuffleFilter().decode(data, options);
            case FLETCHER_32 -> (data, bytes) -> withoutChecksum(data);
            case LZF -> ChunkFilters::fromLzf;
            case LZ4 -> (data, bytes) -> fromLz4(data, 1);
            default ->
                throw new BadInput("is packed with the HDF5 filter "
                        + Names.quote(NAMES.getOrDefault(id, filter.getName())) + " (number " + id
                        + "), which cannot be read; " + (id < FIRST_PLUGIN ? copy.advice() : copy.adviceWithPlugins()));
        };
    }

    /** The limit leaves room for an earlier filter that made the chunk longer. */
    private static byte[] fromGzip(byte[] data, int bytes) throws IOException {
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(data))) {
            byte[] plain = in.readNBytes(bytes + bytes / 2 + 64);
            if (in.read() >= 0) {
                throw wrongLength();
            }
            return plain;
        }
    }

    private static byte[] fromLzf(byte[] data, int bytes) throws IOException {
        byte[] plain = roomFor(data, bytes);
        ChunkDecoderFactory.safeInstance().decodeChunk(data, 0, data.length, plain, 0, bytes);
        return plain;
    }

    /** @param options two version numbers, the bytes of an entry, the entries of a block, and how they are packed */
    private static byte[] bitsInOrder(byte[] data, int[] options) {
        int entryBytes = options[2];
        boolean packed = options[4] == BitShuffleFilter.LZ4_COMPRESSION;
        byte[] shuffled = packed ? fromLz4(data, Byte.SIZE * entryBytes) : data;
        int blockEntries = packed ? ByteBuffer.wrap(data).getInt(Long.BYTES) / entryBytes : options[3];
        return new BitShuffleFilter()
                .decode(shuffled, new int[] {0, 0, entryBytes, blockEntries, BitShuffleFilter.NO_COMPRESSION});
    }

    /**
     * The whole length and that of a block come first, and then each block after its packed length. All are big-endian.
     *
     * @param unitBytes bitshuffle packs only whole units of 8 entries, and appends the rest. It is 1 for the filter LZ4,
     *     which instead leaves as it is a block that would not shrink.
     */
    private static byte[] fromLz4(byte[] data, int unitBytes) {
        ByteBuffer in = ByteBuffer.wrap(data);
        byte[] plain = roomFor(data, in.getLong());
        int blockBytes = in.getInt();
        int end = plain.length - plain.length % unitBytes;
        for (int at = 0; at < end; ) {
            int bytes = Math.min(blockBytes, end - at);
            int stored = in.getInt();
            if (unitBytes == 1 && stored == bytes) {
                in.get(in.position(), plain, at, bytes);
            } else if (LZ4Factory.safeInstance()
                            .safeDecompressor()
                            .decompress(data, in.position(), stored, plain, at, bytes)
                    != bytes) {
                throw wrongLength();
            }
            Hdf5Bytes.skip(in, stored);
            at += bytes;
        }
        in.get(plain, end, plain.length - end);
        return plain;
    }

    private static byte[] roomFor(byte[] packed, long bytes) {
        if (bytes < 0 || bytes > (long) MAX_RATIO * packed.length) {
            throw wrongLength();
        }
        return new byte[ArrayFile.checkBytes((double) bytes)];
    }

    static BadInput wrongLength() {
        return new BadInput("is damaged: a chunk does not have the length that its shape asks for");
    }

    /** Fletcher's two sums, over big-endian 16-bit words. */
    private static byte[] withoutChecksum(byte[] data) {
        int length = data.length - Integer.BYTES;
        int sum = 0;
        int sumOfSums = 0;
        for (int i = 0; i < length; i += 2) {
            int word =
                    (Byte.toUnsignedInt(data[i]) << Byte.SIZE) + (i + 1 < length ? Byte.toUnsignedInt(data[i + 1]) : 0);
            sum = (sum + word) % MODULUS;
            sumOfSums = (sumOfSums + sum) % MODULUS;
        }
        ByteBuffer stored = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
        if (stored.getChar(length) % MODULUS != sum || stored.getChar(length + 2) % MODULUS != sumOfSums) {
            throw new BadInput("is damaged: a chunk's checksum is wrong");
        }
        return Arrays.copyOf(data, length);
    }
}
